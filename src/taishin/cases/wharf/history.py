"""The recorders' readings as an engineer's quantities. Step 0 is the state under the permanent loads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin.builders.wharf import PERMANENT, SIGNS, BentLayout
from taishin.builders.wharf.piles import FORCES
from taishin.builders.wharf.placing import BentPile
from taishin.builders.wharf.spans import PlacedSpan
from taishin.codes.port.capacity import buckling_strain
from taishin.core.trace import untraced
from taishin.engine import Model, Response
from taishin.engine.session import Array
from taishin.inputs.wharf.loads import Direction


def at_step(values: Array, step: float) -> Array:
    """A quantity whose first index is the step, between two steps."""
    low = min(int(step), len(values) - 1)
    between: Array = values[low] + (step - low) * (values[min(low + 1, len(values) - 1)] - values[low])
    return between


@dataclass(frozen=True)
class PileHistory:
    """One pile. Arrays are indexed by step, then by node or element.

    Compression is positive, and so is a moment that stretches the seaward face. `spring_force` is what
    the axial spring would carry if it had no limits.
    """

    pile: BentPile
    movements: Array
    forces: Array
    spring_force: Array

    def per_element(self, values: list[float]) -> Array:
        """A value of each stretch, for each of its elements."""
        return np.repeat(values, [len(stretch.elements) for stretch in self.pile.stretches])

    @cached_property
    def axial_forces(self) -> Array:
        return -self.forces[..., 0]

    @cached_property
    def moments(self) -> Array:
        """At the nodes."""
        return np.column_stack([-self.forces[:, 0, 1], self.forces[..., 2]])

    @cached_property
    def shears(self) -> Array:
        """Landward on the part below."""
        shears: Array = np.diff(self.moments) / np.diff(self.pile.distances)
        return shears

    @cached_property
    def end_moments(self) -> Array:
        """The larger magnitude at the two ends of each element."""
        sizes: Array = np.abs(self.forces[..., 1:]).max(axis=-1)
        return sizes

    @cached_property
    def middle_moments(self) -> Array:
        """The magnitude that each element's law acts on."""
        return np.abs(self.moments[:, 1:] + self.moments[:, :-1]) / 2

    @cached_property
    def end_stresses(self) -> Array:
        """|N|/A + |M|/Ze at the top and the bottom of each element, as if it stayed elastic."""
        sections = [stretch.section for stretch in self.pile.stretches]
        areas = self.per_element([section.area for section in sections])
        moduli = self.per_element([section.elastic_modulus for section in sections])
        return (np.abs(self.axial_forces) / areas)[..., None] + np.abs(self.forces[..., 1:]) / moduli[:, None]

    @cached_property
    def strengths(self) -> tuple[Array, Array]:
        """My and Mp of each element. Mp is that of the step before where that is less, as in the model."""
        yielding, plastic = np.empty((2, *self.axial_forces.shape))
        for stretch in self.pile.stretches:
            span, curve = stretch.span, stretch.segment.curve
            if curve:
                yielding[:, span], plastic[:, span] = curve[0].moment, curve[-1].moment
            else:
                yielding[:, span], plastic[:, span] = stretch.section.moments(self.axial_forces[:, span])
        plastic[1:] = np.minimum(plastic[1:], plastic[:-1])
        return yielding, plastic

    @cached_property
    def _elastic_strains(self) -> Array:
        return self.axial_forces / self.per_element([s.section.axial_stiffness for s in self.pile.stretches])

    @cached_property
    def axial_displacements(self) -> Array:
        """Towards the toe. Kv holds the elastic shortening, so that of fibers is not shown a second time."""
        fibers = self.per_element([stretch.segment.law == "fiber" for stretch in self.pile.stretches])
        shortening = np.cumsum(self._elastic_strains * fibers * np.diff(self.pile.distances), axis=1)
        moved: Array = self.movements[..., :2] @ self.pile.axis + np.pad(shortening, ((0, 0), (1, 0)))
        return moved

    def strains(self, diameters: float) -> Array:
        """The compressive strain at the face of each element. Tension is not counted in its favour.

        An element that is shorter than `diameters` times D takes the mean over that length, so that the
        strain of a hinge does not grow as the mesh is refined.
        """
        pile, stretches, distances = self.pile, self.pile.stretches, self.pile.distances
        widths = self.per_element([diameters * stretch.segment.diameter for stretch in stretches])
        widths = np.clip(widths, np.diff(distances), distances[-1])
        tops = np.clip(pile.middles - widths / 2, 0.0, distances[-1] - widths)
        # Column i of `slopes` turns nodal values into their mean gradient around element i.
        slopes = (
            np.array(
                [
                    np.interp(tops + widths, distances, one) - np.interp(tops, distances, one)
                    for one in np.eye(len(distances))
                ]
            )
            / widths
        )
        radii = self.per_element([stretch.section.outer_radius for stretch in stretches])
        axial = self._elastic_strains - self.axial_displacements @ slopes
        strains: Array = np.abs(self.movements[..., 2] @ slopes) * radii + np.maximum(axial, 0.0)
        return strains

    @cached_property
    def strain_limits(self) -> Array:
        sections = [stretch.section for stretch in self.pile.stretches]
        with untraced():
            return self.per_element([buckling_strain(s.thickness, 2 * s.outer_radius) for s in sections])


@dataclass(frozen=True)
class SpanHistory:
    """One span. `forces` are each element's N, V and M at its two ends, in OpenSees' local axes."""

    span: PlacedSpan
    rotations: Array
    forces: Array

    @cached_property
    def lengths(self) -> Array:
        return np.array([piece.end - piece.start for piece in self.span.pieces])

    @cached_property
    def moments(self) -> Array:
        """At the nodes; sagging is positive."""
        return np.column_stack([-self.forces[:, 0, 2], self.forces[..., 5]])

    @cached_property
    def middle_moments(self) -> Array:
        return (self.moments[:, 1:] + self.moments[:, :-1]) / 2 + self.span.load * self.lengths**2 / 8

    @cached_property
    def curvatures(self) -> Array:
        curvatures: Array = np.diff(self.rotations) / self.lengths
        return curvatures


@dataclass(frozen=True)
class BentHistory:
    """A push. `displacements` and `forces` count in its direction; `joints` are in global axes.

    `first` is the row of the recorders that is step 0.
    """

    layout: BentLayout
    first: int
    displacements: Array
    forces: Array
    joints: Array
    piles: list[PileHistory]
    spans: list[SpanHistory]

    @property
    def steps(self) -> Array:
        return np.arange(len(self.forces), dtype=float)

    def step_at(self, displacement: float) -> float:
        """The fractional step at a displacement, or the last step if the push ended sooner."""
        return float(np.interp(displacement, self.displacements, self.steps))

    def point(self, step: float) -> tuple[float, float]:
        """The displacement and the force at a fractional step."""
        return float(at_step(self.displacements, step)), float(at_step(self.forces, step))


def read_history(layout: BentLayout, direction: Direction, model: Model, response: Response) -> BentHistory:
    first = int((response.stages == PERMANENT).sum()) - 1

    def split(recorder: str, counts: list[int]) -> list[Array]:
        return np.split(response.array(recorder)[first:], np.cumsum(counts)[:-1], axis=1) if counts else []

    nodes = [len(pile.distances) for pile in layout.piles]
    stiffnesses = [tags["axial_spring_stiffness"] for tags in model.parts["piles"]]
    springs = -response.array("axial_springs")[first:, :, 0] * stiffnesses
    pile_parts = split("pile_nodes", nodes), split(FORCES, [count - 1 for count in nodes]), springs.T
    pieces = [len(span.pieces) for span in layout.spans]
    rotations = [part[..., 0] for part in split("deck_nodes", [count + 1 for count in pieces])]
    joints = response.array("joints")[first:]
    return BentHistory(
        layout,
        first,
        SIGNS[direction] * joints[:, 0, 0] + 0.0,
        np.concatenate([[0.0], response.times[first + 1 :] * layout.weight]),
        joints,
        [PileHistory(*parts) for parts in zip(layout.piles, *pile_parts, strict=True)],
        [
            SpanHistory(*parts)
            for parts in zip(layout.spans, rotations, split("deck_forces", pieces), strict=True)
        ],
    )
