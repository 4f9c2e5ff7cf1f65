"""Supports and a deck as the tables of a plane frame. The bearings are at Y = 0.

A support's nodes and members are named after it: "P1 top", "P1 base", "P1 hinge", "P1 bearing".
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from taishin.builders.bridge.column import Column, Piece
from taishin.builders.bridge.ground import CentredSprings
from taishin.builders.pile import Row
from taishin.core.errors import InputError, Problem
from taishin.inputs.bridge.bearings import Bearings
from taishin.inputs.bridge.foundation import Foundation
from taishin.inputs.bridge.layout import Deck
from taishin.inputs.frame import Frame, MotionType
from taishin.materials.bearings import BearingLaw
from taishin.materials.skeleton import Skeleton

RIGID = {"modulus": 2.5e7, "area": 1e3, "inertia": 1e4}
"""Of caps, footings and links: some thousand times a column's stiffness."""

_ROW_KINDS = {"fixed": "fixed", "sliding": "free", "rubber": "rubber", "isolator": "rubber"}


@dataclass(frozen=True, eq=False)
class Stand:
    """One support in one direction, with what is above and below it. Without `springs` its footing is fixed.

    `rows` are its piles, if it has any, and `pile_load` is the dead load on each.
    """

    column: Column
    bearings: Bearings
    law: BearingLaw
    foundation: Foundation
    springs: CentredSprings | None
    rows: Sequence[Row]
    pile_load: float
    shear_capacities: Mapping[MotionType, float | None]

    @property
    def name(self) -> str:
        return self.column.name


def skeleton_fields(first: Skeleton, second: Skeleton) -> dict[str, float]:
    """The curves for Type I and Type II motion, as a member's row holds them."""
    fields = dict(zip(Skeleton._fields[:4], first, strict=False))
    for suffix, skeleton in (("i", first), ("ii", second)):
        fields[f"ultimate_curvature_{suffix}"], fields[f"ultimate_moment_{suffix}"] = skeleton[4:]
    return fields


def _curves(piece: Piece) -> dict[str, float]:
    return skeleton_fields(piece.skeletons["I"], piece.skeletons["II"])


class _Draft:
    """The tables, as they are filled."""

    def __init__(self) -> None:
        self.nodes: dict[str, dict[str, Any]] = {}
        self.tables: dict[str, list[dict[str, Any]]] = defaultdict(list)

    def node(self, name: str, x: float, y: float, weight: float = 0.0, **more: Any) -> str:
        self.nodes[name] = {"name": name, "x": x, "y": y, "weight": weight, **more}
        return name

    def member(self, table: str, name: str, start: str, end: str, /, **fields: Any) -> None:
        self.tables[table].append({"name": name, "start": start, "end": end, **fields})

    def share_weight(self, weight: float, *nodes: str) -> None:
        for node in nodes:
            self.nodes[node]["weight"] += weight / len(nodes)

    def add_column(self, column: Column, x: float) -> None:
        """From the node "top" down to the node "base"."""
        name, support, heights = column.name, column.support, column.heights
        own = {"support": name, "damping": support.damping}
        labels = ["base", *range(1, len(heights) - 1), "neck" if support.cap else "top"]
        nodes = [
            self.node(f"{name} {n}", x, h - support.height) for n, h in zip(labels, heights, strict=True)
        ]
        if support.cap:
            middle = self.node(f"{name} cap", x, -support.cap.height / 2, column.cap_weight)
            self.member("beams", f"{name} cap top", self.node(f"{name} top", x, 0), middle, **RIGID, **own)
            self.member("beams", f"{name} cap bottom", middle, nodes[-1], **RIGID, **own)
        bar = {"modulus": column.section.concrete.modulus, "area": column.section.area, **own}
        for number, (lower, upper) in reversed(list(enumerate(pairwise(nodes)))):
            self.share_weight(column.weight_per_metre * (heights[number + 1] - heights[number]), lower, upper)
            member = f"{name} column {number}", upper, lower
            if not column.is_pier:
                self.member("beams", *member, inertia=column.section.inertia(column.direction), **bar)
            elif number:
                self.member("nonlinear_beams", *member, **bar, **_curves(column.pieces[number]))
            else:
                level = heights[1] / 2 - support.height
                above, below = (self.node(f"{name} hinge {side}", x, level) for side in ("top", "bottom"))
                self.member("beams", above, upper, above, **RIGID, **own)
                self.member("beams", below, below, lower, **RIGID, **own)
                curves = _curves(column.pieces[0])
                self.member("hinges", f"{name} hinge", above, below, length=heights[1], **own, **curves)

    def add_footing(self, stand: Stand, x: float) -> None:
        name, support, springs = stand.name, stand.column.support, stand.springs
        own, level = {"support": name, "damping": support.damping}, -support.height - support.footing.height
        middle = self.node(
            f"{name} footing", x, level + support.footing.height / 2, stand.column.footing_weight
        )
        sole = self.node(f"{name} sole", x, level, fixed=None if springs else "xyr")
        self.member("beams", f"{name} footing top", f"{name} base", middle, **RIGID, **own)
        # Where an arm takes the load past the sole, this bar is idle, and stays out of the envelopes.
        idle = springs and (springs.depth or springs.offset)
        self.member("beams", f"{name} footing bottom", middle, sole, **RIGID, **({} if idle else own))
        if springs:
            if idle:
                sole = self.node(f"{name} elastic centre", x + springs.offset, level - springs.depth)
                self.member("beams", f"{name} arm", middle, sole, **RIGID, damping=stand.foundation.damping)
            stiffnesses = {key: getattr(springs, key) for key in ("horizontal", "vertical", "rotational")}
            own["damping"] = stand.foundation.damping
            self.tables["soil_springs"].append({"name": f"{name} ground", "node": sole, **stiffnesses, **own})

    def add_support(self, stand: Stand, x: float) -> None:
        self.add_column(stand.column, x)
        self.add_footing(stand, x)
        capacities = {f"shear_capacity_{t.lower()}": value for t, value in stand.shear_capacities.items()}
        height = stand.column.inertia_height if stand.column.is_pier else None
        self.tables["supports"].append(
            {"name": stand.name, "top": f"{stand.name} top", "height": height, **capacities}
        )

    def add_link(self, column: Column, upper: str, lower: str) -> None:
        """The rigid bar between the deck's axis and the level of the bearings, whose shear is theirs."""
        self.member("beams", f"{column.name} link", upper, lower, **RIGID, damping=column.support.damping)

    def add_bearing(self, stand: Stand, deck: str, seat: str) -> None:
        law = stand.law
        self.member(
            "bearings",
            f"{stand.name} bearing",
            deck,
            seat,
            support=stand.name,
            kind=_ROW_KINDS[law.kind],
            stiffness=law.stiffness,
            rubber_thickness=stand.bearings.rubber_thickness if law.stiffness else None,
            damping=0.0 if law.loop else stand.bearings.damping,
        )

    def add_deck(self, deck: Deck, elements: int, names: Sequence[str]) -> None:
        level, places = deck.centroid_height, [0.0, *accumulate(deck.spans)]
        ends = [self.node(f"{name} deck", x, level) for name, x in zip(names, places, strict=True)]
        spans = zip(
            deck.spans, deck.by_span("weight"), deck.by_span("area"), deck.by_span("inertia"), strict=True
        )
        for index, (length, weight, area, inertia) in enumerate(spans):
            step, label = length / elements, f"span {index + 1}"
            inner = [self.node(f"{label}-{n}", places[index] + n * step, level) for n in range(1, elements)]
            bar = {"modulus": deck.modulus, "area": area, "inertia": inertia, "damping": deck.damping}
            for number, pair in enumerate(pairwise([ends[index], *inner, ends[index + 1]]), 1):
                self.member("beams", f"{label}-{number}", *pair, **bar)
                self.share_weight(weight * step, *pair)

    def frame(self) -> Frame:
        for beam in self.tables["beams"]:
            if beam["inertia"] == RIGID["inertia"]:
                # A short bar would be so stiff that its round-off passed the solver's tolerance.
                ends = [(self.nodes[beam[end]]["x"], self.nodes[beam[end]]["y"]) for end in ("start", "end")]
                beam["inertia"] *= min(math.dist(*ends), 1.0) ** 2
        tables = {"nodes": list(self.nodes.values()), **self.tables}
        try:
            return Frame(**tables)
        except InputError as error:
            # The user has never seen these tables, so a row is called by its name.
            field, fault = error.problems[0]
            table, _, rest = field.partition("[")
            number, _, key = rest.partition("]")
            place = f"{tables[table][int(number) - 1]['name']} {key.lstrip('.')}" if number else "the frame"
            words = f"give a model that cannot be used: {place.strip()} {fault}"
            if table in ("hinges", "nonlinear_beams"):
                words += " A column with too few bars for its size yields as soon as it cracks."
            raise InputError([Problem("supports", words)]) from None


def longitudinal_frame(deck: Deck, stands: Sequence[Stand]) -> Frame:
    """The whole bridge. Its bearings are linear: an isolator has its secant, and a sliding one is free."""
    draft = _Draft()
    draft.add_deck(deck, stands[0].column.modelling.deck_elements, [stand.name for stand in stands])
    for stand, x in zip(stands, [0.0, *accumulate(deck.spans)], strict=True):
        shoe = draft.node(f"{stand.name} shoe", x, 0)
        draft.add_link(stand.column, f"{stand.name} deck", shoe)
        draft.add_bearing(stand, shoe, f"{stand.name} top")
        draft.add_support(stand, x)
    return draft.frame()


def transverse_frame(stand: Stand, deck_share: float) -> Frame:
    """One pier with its share of the deck.

    A line of bearings does not let the deck roll, so their spring is on a rigid post, at its centroid.
    """
    draft, name, level = _Draft(), stand.name, stand.column.rise
    deck, post = (
        draft.node(f"{name} deck", 0, level, deck_share, fixed="r"),
        draft.node(f"{name} post", 0, level),
    )
    draft.add_bearing(stand, deck, post)
    draft.add_link(stand.column, post, f"{name} top")
    draft.add_support(stand, 0)
    return draft.frame()


def inertia_node(column: Column) -> str:
    """The pier's node at the height of the deck's inertia."""
    return f"{column.name} {'post' if column.rise else 'top'}"


def cantilever_frame(column: Column) -> Frame:
    """A pier alone, fixed at its base, for a pushover."""
    draft, name = _Draft(), column.name
    draft.add_column(column, 0)
    draft.nodes[f"{name} base"]["fixed"] = "xyr"
    if column.rise:
        draft.add_link(column, draft.node(inertia_node(column), 0, column.rise), f"{name} top")
    draft.tables["supports"].append({"name": name, "top": f"{name} top", "height": column.inertia_height})
    return draft.frame()
