"""A plane frame's tables as a Model.

`parts` has "nodes" and "members" (tags by name), "damping" (each element's tag and damping ratio) and
"skeletons" (each hinge's M-θ points, by name).
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from typing import Any

from taishin.codes.highway_1996.hinge import hinge_skeleton
from taishin.core.errors import InputError
from taishin.core.text import message
from taishin.core.trace import topic
from taishin.engine import Model
from taishin.inputs.dynamics import Hysteresis
from taishin.inputs.frame import Beam, Bearing, Frame, Hinge, MotionType, NonlinearBeam, SoilSpring
from taishin.inputs.kinematics import leaders
from taishin.inputs.members import Points
from taishin.materials.hysteretic import hysteretic_arguments
from taishin.materials.takeda import TakedaSprings

Replacement = Callable[[Model, Any], int | None]
"""Builds a member in another way: `(model, row)`, with the nodes' tags in `model.parts["nodes"]`.

It returns the element whose forces are reported. The ties of a hinge or a bearing are made without it.
Its elements get the row's damping ratio, unless it adds its own to `model.parts["damping"]`.
"""


def build_frame(
    frame: Frame,
    motion_type: MotionType,
    hysteresis: Hysteresis | None = None,
    replace: Mapping[str, Replacement] | None = None,
    condense: bool = False,
) -> Model:
    """The unloaded frame with one motion type's skeletons. `replace` is by the member's name.

    With `condense`, each straight run of equal, unnamed-support beams with no weight between is one beam.
    """
    builder = _Builder(frame, motion_type, hysteresis or Hysteresis())
    members = frame.members
    if condense:
        members = [*_condensed(frame, replace or {}), *members[len(frame.beams) :]]
    model, parts = builder.model, builder.model.parts
    builder.add_nodes({getattr(row, end, None) for row in members for end in ("start", "end", "node")})
    builder.add_ties()
    for row in members:
        commands, damped = len(model.commands), len(parts["damping"])
        tag = replace[row.name](model, row) if replace and row.name in replace else builder.add(row)
        if tag is not None:
            parts["members"][row.name] = tag
        own = {element for element, _ in parts["damping"][damped:]}
        made = [command[2] for command in model.commands[commands:] if command[0] == "element"]
        parts["damping"] += [[element, row.damping] for element in made if element not in own]
    if builder.springs.elements:
        model.controllers.append(builder.springs)
    return model


def add_springs(model: Model, start: int, end: int, materials: Mapping[int, int]) -> int:
    """A zeroLength element with a material in each of some directions, and with Rayleigh damping."""
    return model.element(
        "zeroLength", start, end, "-mat", *materials.values(), "-dir", *materials, "-doRayleigh", 1
    )


def spring_skeleton(frame: Frame, hinge: Hinge, motion_type: MotionType) -> Points:
    """A hinge's M-θ points, converted from M-φ where they were given so."""
    height = next(support.height for support in frame.supports if support.name == hinge.support)
    if hinge.measure == "rotation" or not (hinge.length and height):
        return hinge.points(motion_type)
    with topic("hinge_spring", message("place_and_type", place=hinge.support, motion_type=motion_type)):
        points = hinge_skeleton(hinge.points(motion_type), hinge.length, height)
    cracked, cracking, yielded, yielding, last, ultimate = points
    if (ultimate - yielding) * (yielded - cracked) >= (yielding - cracking) * (last - yielded):
        raise InputError(
            f"hinge {hinge.name}: its spring is no softer after yield, for Type {motion_type} motion. "
            "Check its ultimate curvature and moment, or give the rotations."
        )
    return points


def _condensed(frame: Frame, kept: Collection[str]) -> list[Beam]:
    """The beams, with those joined that meet in line at a node which nothing else needs."""
    places, beams = frame.places, {beam.name: beam for beam in frame.beams}
    meeting = defaultdict(list)
    for row in frame.members:
        for node in (row.node,) if isinstance(row, SoilSpring) else (row.start, row.end):
            meeting[node].append(row.name)
    tops = {support.top for support in frame.supports}
    # The forces of a beam at a hinge are reported, so it stays as it was given.
    kept = {*kept, *(name for hinge in frame.hinges for name in meeting[hinge.start] + meeting[hinge.end])}
    for joint in frame.nodes:
        names = meeting[joint.name]
        plain = all(name in beams and name not in kept and not beams[name].support for name in names)
        if joint.weight or joint.fixed or joint.name in tops or len(names) != 2 or not plain:
            continue
        first, second = (beams[name] for name in names)
        start, end = (beam.end if beam.start == joint.name else beam.start for beam in (first, second))
        span = math.dist(places[start], places[end])
        detour = (
            math.dist(places[start], places[joint.name]) + math.dist(places[joint.name], places[end]) - span
        )
        alike = all(
            getattr(first, key) == getattr(second, key) for key in ("modulus", "area", "inertia", "damping")
        )
        if alike and detour < 1e-12 * span:
            beams[first.name] = first.model_copy(update={"start": start, "end": end})
            del beams[second.name]
            meeting[end][meeting[end].index(second.name)] = first.name
    return list(beams.values())


class _Builder:
    def __init__(self, frame: Frame, motion_type: MotionType, hysteresis: Hysteresis) -> None:
        self.frame, self.hysteresis = frame, hysteresis
        self.motion_type: MotionType = motion_type
        self.nodes: dict[str, int] = {}
        self.model = Model()
        skeletons = {hinge.name: spring_skeleton(frame, hinge, motion_type) for hinge in frame.hinges}
        self.model.parts = {"nodes": self.nodes, "members": {}, "damping": [], "skeletons": skeletons}
        self.springs = TakedaSprings(
            [], [], hysteresis.exponent, hysteresis.unloading, hysteresis.inner_loops
        )

    def add_nodes(self, used: set[Any]) -> None:
        for node in self.frame.nodes:
            if node.name in used:
                self.nodes[node.name] = tag = self.model.node(node.x, node.y)
                if mass := node.weight / self.frame.gravity:
                    self.model.command("mass", tag, mass, mass, 0.0)

    def add_ties(self) -> None:
        """Tie each freedom straight to one leading node, or to the ground: OpenSees cannot follow a chain."""
        frame = self.frame
        pins = [*frame.hinges, *(bearing for bearing in frame.bearings if bearing.kind == "fixed")]
        held, tied = defaultdict(set), defaultdict(list)
        for freedom, (letter, rows) in enumerate(
            zip("xyr", (pins, [*frame.hinges, *frame.bearings], []), strict=True), 1
        ):
            leader = leaders(self.nodes, [(row.start, row.end) for row in rows])
            grounded = {leader[node.name] for node in frame.nodes if letter in (node.fixed or "")}
            for name, tag in self.nodes.items():
                if leader[name] in grounded:
                    held[tag].add(freedom)
                elif leader[name] != name:
                    tied[self.nodes[leader[name]], tag].append(freedom)
        for tag, fixed in held.items():
            self.model.command("fix", tag, *(int(freedom in fixed) for freedom in (1, 2, 3)))
        for pair, freedoms in tied.items():
            self.model.command("equalDOF", *pair, *freedoms)

    def add(self, row: Any) -> int | None:
        if isinstance(row, SoilSpring):
            node = self.nodes[row.node]
            ground = self.model.node(*self.model.nodes[node], fix=(1, 1, 1))
            materials = {freedom: self.elastic(k) for freedom, k in enumerate(row.stiffnesses, 1) if k}
            return add_springs(self.model, ground, node, materials)
        ends = self.nodes[row.start], self.nodes[row.end]
        if isinstance(row, Bearing):
            # Even with no stiffness the element is needed: OpenSees orders its equations by elements alone.
            spring = add_springs(self.model, *ends, {1: self.elastic(row.stiffness)})
            return spring if row.stiffness else None
        if isinstance(row, Hinge):
            return self.add_hinge(ends, self.model.parts["skeletons"][row.name])
        if isinstance(row, NonlinearBeam):
            return self.add_nonlinear_beam(ends, row)
        return self.add_beam(ends, row, row.inertia)

    def elastic(self, stiffness: float) -> int:
        return self.model.material("Elastic", stiffness, shared=True)

    def stock_material(self, points: Points) -> int:
        given = self.hysteresis
        arguments = hysteretic_arguments(points, given.exponent, given.unloading, given.matched_ductility)
        return self.model.material("Hysteretic", *arguments)

    def add_beam(self, ends: tuple[int, int], row: Beam | NonlinearBeam, inertia: float) -> int:
        model = self.model
        return model.element(
            "elasticBeamColumn", *ends, row.area, row.modulus, inertia, model.transformation()
        )

    def drive(self, element: int, points: Points, length: float = 1.0) -> int:
        self.springs.elements.append(element)
        self.springs.skeletons.append(
            [value * scale for value, scale in zip(points, (length, 1) * 3, strict=True)]
        )
        return element

    def add_hinge(self, ends: tuple[int, int], points: Points) -> int:
        if self.hysteresis.rule == "hysteretic":
            return add_springs(self.model, *ends, {3: self.stock_material(points)})
        return self.drive(add_springs(self.model, *ends, {3: self.elastic(points[1] / points[0])}), points)

    def add_nonlinear_beam(self, ends: tuple[int, int], row: NonlinearBeam) -> int:
        model, points = self.model, row.points(self.motion_type)
        if self.hysteresis.rule == "takeda":
            beam = self.add_beam(ends, row, points[1] / points[0] / row.modulus)
            return self.drive(beam, points, math.dist(*(model.nodes[end] for end in ends)))
        section = model.section(
            "Aggregator", self.elastic(row.modulus * row.area), "P", self.stock_material(points), "Mz"
        )
        return model.element(
            "dispBeamColumn", *ends, model.transformation(), model.integration("Legendre", section, 2)
        )
