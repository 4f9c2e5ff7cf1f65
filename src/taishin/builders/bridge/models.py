"""What the tables of a frame cannot hold: fiber piers, bearings with loops, and piles on yielding ground."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from taishin.builders.bridge.column import Column
from taishin.builders.bridge.frames import RIGID, Stand, skeleton_fields
from taishin.builders.frame import Replacement, add_springs, build_frame, spring_skeleton
from taishin.builders.pile import Row
from taishin.core.trace import untraced
from taishin.engine import Model, Push
from taishin.inputs.dynamics import Hysteresis
from taishin.inputs.frame import Beam, Bearing, Frame, MotionType, Node, NonlinearBeam, SoilSpring
from taishin.materials.laws import RESIDUAL
from taishin.materials.skeleton import Skeleton

GRAVITY_STAGE = "gravity"
_TIP_FIXITY = {"fixed": "xr", "hinged": "x", "free": None}


def _edited(frame: Frame, dropped: set[str], **added: Sequence[Any]) -> Frame:
    """The frame less some members and with others. It is not held to the tables' rules again."""
    tables = {
        table: (*(row for row in getattr(frame, table) if row.name not in dropped), *added.get(table, ()))
        for table in ("beams", "nonlinear_beams", "hinges", "bearings", "soil_springs")
    }
    return frame.model_copy(update=tables | {"nodes": (*frame.nodes, *added.get("nodes", ()))})


def with_fiber_hinges(frame: Frame) -> Frame:
    """The frame as a fiber model is read: each hinge spans its whole length, with no rigid halves."""
    beams = {beam.name: beam for beam in frame.beams}
    hinges = [
        hinge.model_copy(update={"start": beams[hinge.start].start, "end": beams[hinge.end].end})
        for hinge in frame.hinges
    ]
    dropped = {name for hinge in frame.hinges for name in (hinge.name, hinge.start, hinge.end)}
    return _edited(frame, dropped, hinges=hinges)


def _ends(model: Model, row: Any) -> tuple[int, int]:
    return model.parts["nodes"][row.start], model.parts["nodes"][row.end]


def _fiber_section(model: Model, column: Column, number: int) -> int:
    piece = column.pieces[number]
    zone = f"{column.name} {sum(end < (piece.bottom + piece.top) / 2 for end in column.cut_offs)}"
    sections = model.parts.setdefault("fiber_sections", {})
    if zone not in sections:
        middle = (piece.bottom + piece.top) / 2
        sections[zone] = column.at(middle).add_fibers(model, column.modelling.steel_hardening)
    return int(sections[zone])


def _fiber_beam(column: Column, number: int, model: Model, row: Any) -> int:
    rule = model.integration("Legendre", _fiber_section(model, column, number), 2)
    return model.element("dispBeamColumn", *_ends(model, row), model.transformation(), rule)


def _fiber_hinge(column: Column, model: Model, row: Any) -> int:
    """One section in the middle, where the spring would be, so that the curvature is uniform over Lp."""
    hinge = column.pieces[0]
    # Not shear deformation: it restores the double curvature that one point cannot see.
    sway = model.material("Elastic", 12 * hinge.skeletons["II"].stiffness / hinge.top**2)
    section = model.section("Aggregator", sway, "Vy", "-section", _fiber_section(model, column, 0))
    rule = model.integration("Legendre", section, 1)
    return model.element("forceBeamColumn", *_ends(model, row), model.transformation(), rule)


def _add_gravity(model: Model, piers: Sequence[Column]) -> None:
    """Load each column alone, and take the load out at its base: the foundation's laws already hold it."""
    stage, nodes = model.stage(Push(GRAVITY_STAGE, (0.5, 1.0))), model.parts["nodes"]
    for column in piers:
        forces = [0.0, *(piece.axial_force for piece in column.pieces), 0.0]
        top = "neck" if column.support.cap else "top"
        for label, (below, above) in zip(
            ["base", *range(1, len(column.pieces)), top], pairwise(forces), strict=True
        ):
            stage.load(nodes[f"{column.name} {label}"], 0, above - below, 0)


def _looping_bearing(stand: Stand, model: Model, row: Any) -> int:
    # No Rayleigh damping: on the first slope, it would go on resisting a bearing that has yielded.
    return model.element("zeroLength", *_ends(model, row), "-mat", stand.law.add_to(model), "-dir", 1)


def _ground_spring(laws: dict[int, tuple[float, float, float]], model: Model, row: Any) -> int:
    """Elastic-perfectly plastic springs. A law is a freedom's stiffness, and its limits forwards and back."""
    node, materials = model.parts["nodes"][row.node], {}
    for freedom, (stiffness, forwards, back) in laws.items():
        reach = forwards / stiffness, -back / stiffness
        materials[freedom] = model.material("ElasticPP", stiffness, *reach, shared=True)
    return add_springs(model, model.node(*model.nodes[node], fix=(1, 1, 1)), node, materials)


def pile_name(stand: Stand, row: int, number: int) -> str:
    """Of a row's node, of the element below it, and, with " ground", of its springs. Rows count from 1."""
    return f"{stand.name} pile {row}-{number}"


def _soil_laws(stand: Stand, row: Row, number: int) -> dict[int, tuple[float, float, float]]:
    """An outer row leads when it moves outwards, and trails when it moves in."""
    leading, trailing = (stand.rows[end].lateral.limits[number] * row.count for end in (-1, 0))
    limits = [float(leading if row is stand.rows[end] else trailing) for end in (-1, 0)]
    stiffness = float(row.lateral.stiffness[number]) * row.count
    laws = {1: (stiffness, limits[0], limits[1])} if stiffness > 0 and min(limits) > 0 else {}
    if number == len(row.skeletons):
        axial, dead = row.axial, stand.pile_load
        reserve = max(axial.push_limit - dead, RESIDUAL * dead)
        laws[2] = row.count * axial.stiffness, row.count * (axial.pull_limit + dead), row.count * reserve
    return laws


def _with_piles(frame: Frame, stand: Stand, replace: dict[str, Replacement]) -> Frame:
    """Each row as one line of Takeda beams, in place of the footing's springs. Piles have no mass."""
    (x, level), damping = frame.places[f"{stand.name} sole"], stand.foundation.damping
    added: dict[str, list[Any]] = {
        t: [] for t in ("nodes", "beams", "nonlinear_beams", "bearings", "soil_springs")
    }
    for index, row in enumerate(stand.rows, 1):
        names = [pile_name(stand, index, number) for number in range(len(row.depths))]
        for number, (name, depth) in enumerate(zip(names, row.depths.tolist(), strict=True)):
            fixed: Any = _TIP_FIXITY[row.tip] if name == names[-1] else None
            added["nodes"].append(Node(name=name, x=x + row.position, y=level - depth, fixed=fixed))
            if laws := _soil_laws(stand, row, number):
                spring = SoilSpring.model_construct(name=f"{name} ground", node=name, damping=damping)
                added["soil_springs"].append(spring)
                replace[spring.name] = partial(_ground_spring, laws)
        for (upper, lower), one in zip(pairwise(names), row.skeletons, strict=True):
            curve = Skeleton(*(value * times for value, times in zip(one, (1, row.count) * 3, strict=True)))
            # The axial spring holds the pile's shortening.
            fields: dict[str, Any] = {"modulus": RIGID["modulus"], "area": RIGID["area"], "damping": damping}
            fields |= skeleton_fields(curve, curve)
            added["nonlinear_beams"].append(
                NonlinearBeam.model_construct(name=upper, start=upper, end=lower, **fields)
            )
        head = names[0]
        if row.head == "hinged":
            head = f"{names[0]} pin"
            added["nodes"].append(Node(name=head, x=x + row.position, y=level))
            added["bearings"].append(Bearing(name=head, start=head, end=names[0], kind="fixed"))
        added["beams"].append(Beam(name=f"{head} arm", start=f"{stand.name} footing", end=head, **RIGID))
    return _edited(frame, {f"{stand.name} ground", f"{stand.name} arm"}, **added)


def build_model(
    frame: Frame,
    motion_type: MotionType,
    hysteresis: Hysteresis,
    fiber_piers: Sequence[Column] = (),
    stands: Sequence[Stand] = (),
) -> Model:
    """The frame with its nonlinear parts. `fiber_piers` is all its piers or none; they get gravity."""
    replace: dict[str, Replacement] = {}
    built = frame
    if fiber_piers:
        built = with_fiber_hinges(frame)
        spans = [
            Beam(name=h.name, start=h.start, end=h.end, damping=h.damping, **RIGID) for h in built.hinges
        ]
        built = _edited(built, {hinge.name for hinge in built.hinges}, beams=spans)
    for column in fiber_piers:
        replace[f"{column.name} hinge"] = partial(_fiber_hinge, column)
        for number in range(1, len(column.pieces)):
            replace[f"{column.name} column {number}"] = partial(_fiber_beam, column, number)
    for stand in stands:
        if stand.law.loop:
            replace[f"{stand.name} bearing"] = partial(_looping_bearing, stand)
        if stand.foundation.model == "piles":
            built = _with_piles(built, stand, replace)
    with untraced():
        model = build_frame(built, motion_type, hysteresis, replace)
        model.parts["skeletons"] = {h.name: spring_skeleton(frame, h, motion_type) for h in frame.hinges}
    if fiber_piers:
        _add_gravity(model, fiber_piers)
    return model
