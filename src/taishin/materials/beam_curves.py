"""The moment-curvature curves of a deck beam, sagging and hogging."""

from dataclasses import dataclass

from taishin.codes.port.pipe_laws import Corners
from taishin.engine import Model
from taishin.inputs.wharf import Beam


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


def beam_curves(beam: Beam, depth: float) -> BeamCurves | None:
    """The curves as given, or computed from the section; None if the beam has neither."""
    if beam.curve:
        curves = beam.curve, beam.hogging_curve or beam.curve
        return BeamCurves(*([(point.curvature, point.moment) for point in curve] for curve in curves))
    return None


def add_beam_law(model: Model, curves: BeamCurves) -> int:
    """A material that follows the curves, and unloads along its first slope."""
    points = [
        sign * value
        for sign, curve in ((1, curves.sagging), (-1, curves.hogging))
        for curvature, moment in curve
        for value in (moment, curvature)
    ]
    return model.material("Hysteretic", *points, 1.0, 1.0, 0.0, 0.0, 0.0, shared=True)
