"""The ground's motion, and a stage's own loads, in a time history. Exported scripts embed this module."""

from collections.abc import Sequence

from taishin.engine.commands import Command, numbers_after
from taishin.engine.session import AnalysisFailed, Array
from taishin.engine.stiffness import Mesh

SHAKING_TAG = 1_000_000
"""The tag of the ground motion's series and pattern."""


class Excitation:
    """Shakes the ground in X by a `record`, and in any way that the stage's `commands` add."""

    def __init__(self, mesh: Mesh, record: Array, step: float, commands: Sequence[Command]) -> None:
        self.mesh, ops = mesh, mesh.ops
        if any(command[0] in ("sp", "imposedMotion", "imposedSupportMotion") for command in commands):
            raise AnalysisFailed("a time history cannot move one support. Shake the ground, or load a node")
        self.own = [command for command in commands if command[:2] == ("pattern", "UniformExcitation")]
        ops.timeSeries("Path", SHAKING_TAG, "-dt", step, "-values", *record.tolist())
        ground = ("pattern", "UniformExcitation", SHAKING_TAG, 1, "-accel", SHAKING_TAG)
        if not mesh.carried_masses.size:
            ops.pattern(*ground[1:])
            return
        for command in self.own:
            ops.remove("loadPattern", command[2])
        for command in (*self.own, ground):
            self._as_loads(*command[2:])

    def _as_loads(self, tag: int, direction: int, *options: float | str) -> None:
        """The loads −M r. OpenSees 3.7 shakes the mass of an elastic beam twice, so it is not left to it."""
        series = numbers_after("-accel", options)
        if direction > 2 or not series or {*options[::2]} - {"-accel", "-fact"}:
            raise AnalysisFailed(
                f'with mass in the elements, pattern {tag} must be in X or Y, with only "-accel" and "-fact"'
            )
        factor = numbers_after("-fact", options) or [1.0]
        self.mesh.ops.pattern("Plain", tag, series[0])
        loads = -factor[0] * self.mesh.inertia(direction - 1).reshape(-1, 3)
        for node, forces in zip(self.mesh.nodes, loads.tolist(), strict=True):
            self.mesh.ops.load(node, *forces)

    def stop(self) -> None:
        """Still the ground: unlike a load, its motion cannot be held for the next stage."""
        for tag in (SHAKING_TAG, *(command[2] for command in self.own)):
            self.mesh.ops.remove("loadPattern", tag)
        self.mesh.ops.remove("timeSeries", SHAKING_TAG)
