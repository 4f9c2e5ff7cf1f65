"""The moment-curvature curves of a deck beam, sagging and hogging."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.codes.port.pipe_laws import Corners
from taishin.core.text import Message, message
from taishin.core.trace import note, rely_on, topic
from taishin.engine import Model
from taishin.inputs.bars import BARS
from taishin.inputs.wharf import BeamSection, DeckBeam
from taishin.inputs.wharf.deck import DeckBars
from taishin.materials.concrete import flexural_tensile_strength
from taishin.materials.fibers import STRIPS, Fibers, bend
from taishin.materials.laws import SLACK, Law, flat_topped
from taishin.materials.skeleton import cracking_curvature, cracking_moment, ordered_skeleton

PEAK_SHARE, PEAK_STRAIN, CRUSHING_STRAIN = 0.85, 0.002, 0.0035
"""The concrete of limit-state design: a parabola up to 0.85 f'ck, then flat."""


@dataclass(frozen=True)
class BeamCurves:
    """Cracking, yield and ultimate (curvature, moment) of each sign, as magnitudes."""

    sagging: Corners
    hogging: Corners

    def _secant(self, point: int) -> float:
        return sum(curve[point][1] / curve[point][0] for curve in (self.sagging, self.hogging)) / 2

    @property
    def first_stiffness(self) -> float:
        """M1/φ1, the mean of both signs, kN·m2."""
        return self._secant(0)

    @property
    def yield_stiffness(self) -> float:
        """M2/φ2, the mean of both signs, kN·m2."""
        return self._secant(1)


def _concrete(strength: float) -> Law:
    shares = np.linspace(1, 0, 20, endpoint=False)
    stresses = -PEAK_SHARE * strength * shares * (2 - shares)
    return Law(
        (-1.0, *(-PEAK_STRAIN * shares).tolist(), SLACK, 1.0), (stresses[0], *stresses.tolist(), 0.0, 0.0)
    )


def _section_curve(
    beam: DeckBeam,
    section: BeamSection,
    depth: float,
    pressed: Sequence[DeckBars],
    pulled: Sequence[DeckBars],
) -> Corners:
    """The curve with no axial force, with the bars `pressed` on the compressed side."""
    faces = [(1, bars) for bars in pressed] + [(-1, bars) for bars in pulled]
    positions = np.array([side * (depth / 2 - bars.cover) for side, bars in faces])
    areas = np.array([bars.count * BARS[bars.size].area for _, bars in faces])
    steel, gross = areas * section.steel.modulus / beam.modulus, beam.width * depth
    area = note("transformed_section_area", "A_t", gross + steel.sum(), "m2")
    centroid = float(steel @ positions) / area
    inertia = gross * (depth**2 / 12 + centroid**2) + float(steel @ (positions - centroid) ** 2)
    note("transformed_section_inertia", "I_t", inertia, "m4")
    strength = flexural_tensile_strength(section.concrete.strength)
    cracking = cracking_moment(inertia, depth / 2 + centroid, strength, 0.0, area)
    cracked = cracking_curvature(cracking, beam.modulus, inertia)

    # The compressed zone of a beam is thin, so the strips are thinnest at that face.
    edges = depth / 2 - depth * np.linspace(0, 1, STRIPS + 1) ** 2
    strips = tuple(((edges[:-1] + edges[1:]) / 2).tolist()), tuple((-beam.width * np.diff(edges)).tolist())
    bars = flat_topped(section.steel.modulus, section.steel.yield_strength)
    fibers = (
        Fibers(_concrete(section.concrete.strength), *strips),
        Fibers(bars, tuple(positions.tolist()), tuple(areas.tolist())),
    )
    yield_strain = float(positions.min()), section.steel.yield_strength / section.steel.modulus
    yielding, ultimate = bend(fibers, 0.0, ((yield_strain,), ((depth / 2, -CRUSHING_STRAIN),)))
    assert ultimate is not None
    curve = ordered_skeleton((cracked, cracking), yielding, ultimate)
    for point, index in (("yield", "y"), ("ultimate", "u")):
        note(f"{point}_moment", f"M_{index}", getattr(curve, f"{point}_moment"), "kN·m")
        note(f"{point}_curvature", f"φ_{index}", getattr(curve, f"{point}_curvature"), "1/m")
    return list(zip(curve[::2], curve[1::2], strict=True))


def beam_curves(beam: DeckBeam, depth: float, span: int) -> BeamCurves | None:
    """The curves as given, or computed from the section in the live domain; None if it has neither."""
    if beam.curve:
        curves = beam.curve, beam.hogging_curve or beam.curve
        return BeamCurves(*([(point.curvature, point.moment) for point in curve] for curve in curves))
    if not (section := beam.section):
        return None
    rely_on("rule_deck_section")
    found = []
    faces = section.top, section.bottom
    for sign, (pressed, pulled) in (("deck_sagging", faces), ("deck_hogging", faces[::-1])):
        with topic(label=message("wharf_span_bending", number=span, sign=Message(sign))):
            found.append(_section_curve(beam, section, depth, pressed, pulled))
    return BeamCurves(*found)


def add_beam_law(model: Model, curves: BeamCurves) -> int:
    """A material that follows the curves, and unloads along its first slope."""
    points = [
        sign * value
        for sign, curve in ((1, curves.sagging), (-1, curves.hogging))
        for curvature, moment in curve
        for value in (moment, curvature)
    ]
    return model.material("Hysteretic", *points, 1.0, 1.0, 0.0, 0.0, 0.0, shared=True)
