"""One bent of a piled wharf. x runs landward, and levels upward."""

from taishin.inputs.wharf.bent import Bent
from taishin.inputs.wharf.deck import BeamSection, DeckBeam, DeckSpan, WharfDeck
from taishin.inputs.wharf.design import DesignPoint, DesignPoints, SeismicDesign, WharfRules
from taishin.inputs.wharf.ground import Slope, WharfLayer, WharfSoil
from taishin.inputs.wharf.loads import GroundShift, Loads, NodalLoad, PileLoad, Pushover, SpanLoad
from taishin.inputs.wharf.piles import AxialSupport, CorrosionZone, PileSegment, PileType, WharfPile

__all__ = [
    "AxialSupport",
    "BeamSection",
    "Bent",
    "CorrosionZone",
    "DeckBeam",
    "DeckSpan",
    "DesignPoint",
    "DesignPoints",
    "GroundShift",
    "Loads",
    "NodalLoad",
    "PileLoad",
    "PileSegment",
    "PileType",
    "Pushover",
    "SeismicDesign",
    "Slope",
    "SpanLoad",
    "WharfDeck",
    "WharfLayer",
    "WharfPile",
    "WharfRules",
    "WharfSoil",
]
