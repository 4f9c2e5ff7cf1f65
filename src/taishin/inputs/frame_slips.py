"""Rows of a frame's tables that can be solved but contradict each other: most are slips of a unit."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from taishin.core.text import message
from taishin.inputs.contradictions import Contradictions, far_apart
from taishin.inputs.members import Support

if TYPE_CHECKING:
    from taishin.inputs.frame import Frame

MOST_SHEAR_STRESS = 6000.0
"""kN/m2 on the gross section: beyond what any concrete web carries."""
MOST_CONCRETE_MODULUS = 6e7
MOST_DECK_RISE = 5.0
"""m, of the deck's inertia above a pier's top."""
MOST_CONFINEMENT = 7.0
"""A hinge's ultimate curvature over that of the beam beside it, which may have far fewer hoops."""
LONGEST_HINGE = 0.4
"""Over the pier's height: twice the code's 0.2 h."""


def rows_given_twice(frame: "Frame") -> Contradictions:
    seen: dict[str, str] = {}
    for path, row in frame.rows("beams", "nonlinear_beams", "hinges", "bearings", "soil_springs"):
        values = row.model_dump(exclude={"name", "start", "end", "support", "damping"})
        ends = sorted(getattr(row, end, "") for end in ("start", "end"))
        if (first := seen.setdefault(repr((ends, values)), path)) != path:
            yield first, path, message("row_given_twice")


def _of_pier(frame: "Frame", pier: Support, *tables: str) -> Iterator[tuple[str, Any]]:
    return ((path, row) for path, row in frame.rows(*tables) if row.support == pier.name)


def _height_slips(frame: "Frame", path: str, pier: Support, height: float) -> Contradictions:
    places = frame.places
    top = places[pier.top][1]
    hinges = [places[row.start][1] - (row.length or 0) / 2 for _, row in _of_pier(frame, pier, "hinges")]
    beams = [row for _, row in _of_pier(frame, pier, "beams", "nonlinear_beams")]
    drawn = top - min(hinges or [places[end][1] for row in beams for end in (row.start, row.end)])
    # Without a hinge the base is not known. In a portal, h may end halfway up.
    if height > 1.25 * drawn + MOST_DECK_RISE or (hinges and height < 0.4 * drawn):
        how = message("height_against_nodes", height=f"{height:g}", drawn=f"{drawn:.3g}")
        yield f"{path}.height", f"{path}.top", how
    for own, hinge in _of_pier(frame, pier, "hinges"):
        if hinge.measure == "curvature" and hinge.length > LONGEST_HINGE * height:
            how = message("hinge_too_long", given=f"{hinge.length:g}", due=f"{0.2 * height:.3g}")
            yield f"{own}.length", f"{path}.height", how


def _section_slips(frame: "Frame", path: str, pier: Support) -> Contradictions:
    places, beams = frame.places, list(_of_pier(frame, pier, "nonlinear_beams"))
    for own, hinge in _of_pier(frame, pier, "hinges") if beams else ():
        level = places[hinge.start][1]
        near, beam = min(beams, key=lambda b: abs(places[b[1].start][1] + places[b[1].end][1] - 2 * level))
        for key in ("yield_moment", "yield_curvature"):
            if (given := getattr(hinge, key)) and far_apart(given, other := getattr(beam, key)):
                how = message("neighbours_far_apart", first=f"{given:g}", second=f"{other:g}")
                yield f"{own}.{key}", f"{near}.{key}", how
        for key in ("ultimate_curvature_i", "ultimate_curvature_ii"):
            if (given := getattr(hinge, key) or 0) > MOST_CONFINEMENT * (other := getattr(beam, key)):
                how = message("neighbours_far_apart", first=f"{given:g}", second=f"{other:g}")
                yield f"{own}.{key}", f"{near}.{key}", how
    concrete = [(own, beam) for own, beam in beams if beam.modulus <= MOST_CONCRETE_MODULUS]
    for key in ("shear_capacity_i", "shear_capacity_ii") if concrete else ():
        own, beam = max(concrete, key=lambda placed: placed[1].area)
        if (stress := (getattr(pier, key) or 0) / beam.area) > MOST_SHEAR_STRESS:
            yield f"{path}.{key}", f"{own}.area", message("shear_past_concrete", stress=f"{stress / 1e3:.3g}")


def pier_slips(frame: "Frame") -> Contradictions:
    for path, support in frame.rows("supports"):
        if support.height:
            yield from _height_slips(frame, path, support, support.height)
            yield from _section_slips(frame, path, support)


def _joined(links: Mapping[str, set[str]], node: str) -> set[str]:
    """The nodes that beams and hinges join to one, without passing a bearing."""
    found, front = set[str](), {node}
    while front:
        found |= front
        front = set().union(*(links[name] for name in front)) - found
    return found


def idle_members(frame: "Frame") -> Contradictions:
    """Rubber bearings and hinges that the frame gives nothing to do, so that their checks cannot fail."""
    nodes = {node.name: (path, node) for path, node in frame.rows("nodes")}
    tops = {support.top for support in frame.supports}
    links = defaultdict(set)
    for _, row in frame.rows("beams", "nonlinear_beams", "hinges"):
        links[row.start].add(row.end)
        links[row.end].add(row.start)
    for path, bearing in frame.rows("bearings"):
        for end in (bearing.start, bearing.end) if bearing.kind == "rubber" else ():
            if end not in tops and not (deck := _joined(links, end)) & tops:
                own, node = nodes[end]
                if "x" in (node.fixed or "") and node.weight:
                    yield f"{own}.fixed", path, message("deck_is_held")
                elif not any(nodes[name][1].weight or "x" in (nodes[name][1].fixed or "") for name in deck):
                    yield f"{own}.weight", path, message("deck_weighs_nothing")
    members = frame.rows("beams", "nonlinear_beams", "bearings", "hinges")
    meeting = Counter(end for _, row in members for end in (row.start, row.end))
    sprung = {spring.node for spring in frame.soil_springs}
    for path, hinge in frame.rows("hinges"):
        for end in (hinge.start, hinge.end):
            own, node = nodes[end]
            if meeting[end] == 1 and not (node.fixed or end in sprung):
                yield path, own, message("hinge_is_passed_by", node=end)
