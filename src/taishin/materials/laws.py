"""Piecewise-linear laws with no hysteresis. They suit a push one way, and never a time history."""

from dataclasses import dataclass

from taishin.engine import Model

SLACK = 1e-9
"""Where a law's corner goes in place of zero strain, so that the unloaded state has a stiffness."""

RESIDUAL = 1e-6
"""The slope of a flat branch as a share of the first, so that a mechanism is not a singular matrix."""

CREEP = 5e-4
"""For the same reason, what a flat-topped law gains per unit of deformation, as a share of its limit."""


@dataclass(frozen=True)
class Law:
    """Points in rising order of deformation, with tension positive. The end slopes go on for ever."""

    deformations: tuple[float, ...]
    forces: tuple[float, ...]

    def add_to(self, model: Model, times: float = 1.0) -> int:
        """Add the law of `times` members side by side as a material, and return its tag."""
        forces = (times * force for force in self.forces)
        return model.material(
            "ElasticMultiLinear", 0.0, "-strain", *self.deformations, "-stress", *forces, shared=True
        )


def flat_topped(stiffness: float, limit: float, negative_limit: float | None = None) -> Law:
    """Linear up to `limit`, and down to minus `negative_limit` (by default the same); flat beyond."""
    low, high = -(limit if negative_limit is None else negative_limit), limit
    ends = [force * (1 + CREEP * abs(force) / stiffness) for force in (low, high)]
    return Law(
        (2 * low / stiffness, low / stiffness, high / stiffness, 2 * high / stiffness),
        (ends[0], low, high, ends[1]),
    )
