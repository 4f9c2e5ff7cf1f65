"""One bent of a piled wharf. x runs landward, and levels upward."""

from taishin.inputs.wharf.bent import Bent
from taishin.inputs.wharf.deck import Beam, BeamSection, Deck, Span
from taishin.inputs.wharf.design import Design, DesignPoint, DesignPoints, WharfRules
from taishin.inputs.wharf.ground import Slope, WharfLayer, WharfSoil
from taishin.inputs.wharf.loads import GroundShift, Loads, NodalLoad, PileLoad, Pushover, SpanLoad
from taishin.inputs.wharf.piles import AxialSupport, CorrosionZone, PileSegment, PileType, WharfPile

__all__ = [
    "AxialSupport",
    "Beam",
    "BeamSection",
    "Bent",
    "CorrosionZone",
    "Deck",
    "Design",
    "DesignPoint",
    "DesignPoints",
    "GroundShift",
    "Loads",
    "NodalLoad",
    "PileLoad",
    "PileSegment",
    "PileType",
    "Pushover",
    "Slope",
    "Span",
    "SpanLoad",
    "WharfLayer",
    "WharfPile",
    "WharfRules",
    "WharfSoil",
]
