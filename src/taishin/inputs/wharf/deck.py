"""The deck beam of a wharf."""

from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.bars import Bar
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import (
    Count,
    Distance,
    Length,
    Quantity,
)
from taishin.inputs.reinforcement import BarSteel, ConcreteGrade
from taishin.inputs.wharf.ground import Level
from taishin.inputs.wharf.piles import Curve, Inertia, curve_faults

BeamSize = Annotated[float, Quantity("length", 0.1, 20)]
BothEnds = Annotated[tuple[Distance, ...], Field(min_length=2, max_length=2)]


class DeckBars(Input):
    """One layer of bars."""

    size: Bar
    """Their size, such as "D25"."""
    count: Count
    """How many."""
    cover: Length
    """From the nearest face of the beam to their centres, m."""


class BeamSection(Input):
    """The reinforced concrete from which a rectangular beam's curves are computed."""

    concrete: ConcreteGrade
    """Such as { strength = "24 N/mm2" }. Its modulus is the beam's."""
    steel: BarSteel
    """The bars, such as { yield_strength = "345 N/mm2" }."""
    top: Annotated[tuple[DeckBars, ...], Field(min_length=1, max_length=6)]
    """The layers of top bars."""
    bottom: Annotated[tuple[DeckBars, ...], Field(min_length=1, max_length=6)]
    """The layers of bottom bars."""


class DeckBeam(Input):
    """The section of the deck beam."""

    width: BeamSize
    """Width, m."""
    modulus: Annotated[float, Quantity("stress", 1e4, 2.5e5, "N/mm2")]
    """Young's modulus, such as "25 kN/mm2"."""
    area: Annotated[float, Quantity("area", 0.001, 1000)] | None = None
    """A, m2, in place of the rectangle's."""
    inertia: Inertia | None = None
    """I of the linear zones, m4, in place of the rectangle's."""
    curve: Curve | None = None
    """Cracking, yield and ultimate points, for both signs unless `hogging_curve` is given."""
    hogging_curve: Curve | None = None
    """The same three points, as magnitudes, with the top in tension."""
    section: BeamSection | None = None
    """The concrete and bars, from which both curves are computed."""

    @consistency
    def _one_source_of_curves(self) -> Faults:
        if self.section and (self.curve or self.hogging_curve):
            yield "section", "and a curve are both given. Keep one."
        elif self.hogging_curve and not self.curve:
            yield "curve", "is missing. Add the sagging curve beside the hogging one."
        yield from curve_faults("curve", self.curve)
        yield from curve_faults("hogging_curve", self.hogging_curve)


class DeckSpan(Input):
    """What sets one span apart from the others."""

    span: Count
    """Its number, counted from the sea."""
    beam: DeckBeam | None = None
    """Its own section."""
    rigid_lengths: BothEnds | None = None
    """The rigid zones at its seaward and landward ends, m."""
    nonlinear_lengths: BothEnds | None = None
    """The trilinear zones at its seaward and landward ends, m."""


class WharfDeck(Input):
    """The beam that joins the pile heads."""

    level: Level
    """Level of the soffit, where the piles' heads are, m."""
    depth: BeamSize
    """Depth, m. The piles are rigid from the soffit to the axis, at half this depth."""
    model: Literal["nonlinear", "linear", "yield-stiffness"]
    """"nonlinear": rigid, trilinear and linear zones. "linear": EI between the rigid zones.
    "yield-stiffness": the same with M2/φ2 for EI."""
    beam: DeckBeam
    """The section."""
    rigid_length: Distance | None = None
    """From a pile's axis to the end of the rigid zone, m. Without it, the pile's radius."""
    nonlinear_length: Distance | None = None
    """Length of each trilinear zone, m. Without it, 1.5 times the depth, or as much as fits."""
    divisions: Annotated[int, Field(strict=True, ge=1, le=40)] = 5
    """Elements in each trilinear zone: the hinge, whose length is `rules.deck_hinge_length`, and the rest."""
    spans: Annotated[tuple[DeckSpan, ...], Field(max_length=40)] = ()
    """The spans that differ."""

    @property
    def beams(self) -> dict[str, DeckBeam]:
        """Each section, by its key."""
        return {"beam": self.beam} | {
            f"spans[{n}].beam": s.beam for n, s in enumerate(self.spans, 1) if s.beam
        }

    @consistency
    def _beams_suit_the_model(self) -> Faults:
        for at, beam in self.beams.items():
            if self.model != "linear" and not (beam.curve or beam.section):
                yield f"{at}.curve", f'is missing. A "{self.model}" deck needs a curve or a section.'
            if beam.section:
                for face in ("top", "bottom"):
                    for number, bars in enumerate(getattr(beam.section, face), 1):
                        if bars.cover >= self.depth / 2:
                            mend = 'puts the bars past the axis. Write it in m, or as "100 mm".'
                            yield f"{at}.section.{face}[{number}].cover", mend

    @consistency
    def _spans_are_named_once(self) -> Faults:
        numbers = [span.span for span in self.spans]
        for index, number in enumerate(numbers):
            if number in numbers[:index]:
                yield f"spans[{index + 1}].span", f"{number} is given twice. Merge the two."

    def span(self, number: int) -> DeckSpan:
        return next((span for span in self.spans if span.span == number), DeckSpan(span=number))
