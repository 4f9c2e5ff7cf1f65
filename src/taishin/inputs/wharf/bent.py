"""A whole bent: the faults between its parts, and where each pile meets the ground."""

import math
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from taishin.core.errors import suggestion
from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.wharf.deck import WharfDeck
from taishin.inputs.wharf.design import WharfRules
from taishin.inputs.wharf.ground import Slope, WharfSoil
from taishin.inputs.wharf.loads import Loads, Pushover
from taishin.inputs.wharf.piles import CorrosionZone, PileType, WharfPile

MOST_ELEMENTS = 4000


class Bent(Input):
    """One bent of steel-pipe piles under a deck beam, with its ground and loads."""

    deck: WharfDeck
    """The deck beam."""
    piles: Annotated[tuple[WharfPile, ...], Field(min_length=1, max_length=40)]
    """The piles, from the sea to the land."""
    pile_types: Annotated[dict[str, PileType], Field(min_length=1, max_length=40)]
    """The kinds of pile, each under a name of your own."""
    soils: Annotated[dict[str, WharfSoil], Field(min_length=1, max_length=40)]
    """The soil profiles, each under a name of your own."""
    slope: Slope | None = None
    """The slope, which gives each pile's ground level."""
    corrosion: Annotated[tuple[CorrosionZone, ...], Field(max_length=20)] = ()
    """Loss of thickness by zone."""
    loads: Loads = Field(default_factory=Loads)
    """The loads."""
    push: Pushover = Field(default_factory=Pushover)
    """The push and the mesh."""
    rules: WharfRules = Field(default_factory=WharfRules)
    """Replacements for the rules that the source does not print."""

    def type_name(self, pile: WharfPile) -> str:
        return next(iter(self.pile_types)) if pile.type is None else pile.type

    def type_of(self, pile: WharfPile) -> PileType:
        return self.pile_types[self.type_name(pile)]

    def soil_of(self, pile: WharfPile) -> WharfSoil:
        return self.soils[next(iter(self.soils)) if pile.soil is None else pile.soil]

    @property
    def joints(self) -> list[float]:
        """x of each joint of the deck, m."""
        return sorted({pile.position for pile in self.piles})

    @property
    def joint_weights(self) -> list[float]:
        """The permanent vertical load at each joint, with half of each span's, kN."""
        joints = self.joints
        weights = [0.0] * len(joints)
        for load in self.loads.nodal:
            if not load.with_push:
                weights[joints.index(self.piles[load.pile - 1].position)] += load.vertical
        for index, (start, end) in enumerate(pairwise(joints)):
            for side in (index, index + 1):
                weights[side] += self.span_load(index + 1) * (end - start) / 2
        return weights

    def span_load(self, number: int) -> float:
        return sum(load.intensity for load in self.loads.span if load.span in (None, number))

    def ground_level(self, pile: WharfPile) -> float:
        """The level at which a pile's axis enters the actual ground, m; NaN if nothing gives it."""
        if pile.ground_level is not None:
            return pile.ground_level
        if self.slope is None:
            top = self.soil_of(pile).top_level
            return math.nan if top is None else top
        if not pile.batter or self.slope.level(pile.position) >= self.deck.level:
            return self.slope.level(pile.position)
        # The axis meets the sea bed, the face or the crest; the highest true meeting counts.
        slope, run = self.slope, math.tan(pile.batter)
        levels = [slope.toe_level, slope.toe_level if slope.crest_level is None else slope.crest_level]
        if abs(slope.gradient + run) > 1e-9:
            reach = pile.position + self.deck.level * run - slope.toe_position
            levels.append((slope.toe_level * slope.gradient + reach) / (slope.gradient + run))
        return max(
            level
            for level in levels
            if level <= self.deck.level
            and abs(slope.level(pile.position + (self.deck.level - level) * run) - level) < 1e-6
        )

    def soil_top(self, pile: WharfPile) -> float:
        """The level of the top of a pile's first layer, m."""
        top = self.soil_of(pile).top_level
        return self.ground_level(pile) if top is None else top

    def toe_level(self, pile: WharfPile) -> float:
        return self.deck.level - self.type_of(pile).length * math.cos(pile.batter)

    def rigid_lengths(self, number: int) -> tuple[float, ...]:
        """The rigid zones at the two ends of a span, m."""
        if given := self.deck.span(number).rigid_lengths:
            return given
        if self.deck.rigid_length is not None:
            return (self.deck.rigid_length,) * 2
        return tuple(
            max(self.type_of(pile).segments[0].diameter for pile in self.piles if pile.position == joint) / 2
            for joint in self.joints[number - 1 : number + 1]
        )

    def nonlinear_lengths(self, number: int) -> tuple[float, ...]:
        """The trilinear zones at the two ends of a span, m."""
        if self.deck.model != "nonlinear":
            return (0.0, 0.0)
        if given := self.deck.span(number).nonlinear_lengths:
            return given
        if self.deck.nonlinear_length is not None:
            return (self.deck.nonlinear_length,) * 2
        clear = self.joints[number] - self.joints[number - 1] - sum(self.rigid_lengths(number))
        return (max(min(1.5 * self.deck.depth, clear / 2), 0.0),) * 2

    def _name_faults(self) -> Faults:
        for number, pile in enumerate(self.piles, 1):
            for field, name, names in (("type", pile.type, self.pile_types), ("soil", pile.soil, self.soils)):
                if name is None and len(names) > 1:
                    yield f"piles[{number}].{field}", f"is missing. Name one of: {', '.join(names)}."
                elif name is not None and name not in names:
                    yield f"piles[{number}].{field}", f'"{name}" is not defined. {suggestion(name, names)}'

    @consistency
    def _piles_stand_in_the_ground(self) -> Faults:
        if faults := list(self._name_faults()):
            yield from faults
            return
        for number, pile in enumerate(self.piles, 1):
            at, soil, ground = f"piles[{number}]", self.soil_of(pile), self.ground_level(pile)
            toe, top = self.toe_level(pile), self.soil_top(pile)
            if math.isnan(ground):
                yield f"{at}.ground_level", "is missing. Add it, a [slope], or the soil's top_level."
            elif ground > self.deck.level + 1e-9:
                yield at, f"has its ground at {ground:g} m, above the soffit. Levels count upward."
            elif toe > ground - 1:
                yield at, f"ends at {toe:g} m, not even 1 m below its ground at {ground:g} m. Lengthen it."
            elif ground > top + 1e-3:
                yield at, f"has its ground at {ground:g} m, above its soil's top_level of {top:g} m."
            elif toe < top - soil.thickness - 1e-3:
                yield at, f"ends at {toe:g} m, but its soil ends at {top - soil.thickness:g} m. Add a layer."
        elements = sum(self.type_of(pile).length for pile in self.piles) / self.push.element_length
        if elements > MOST_ELEMENTS:
            yield "push.element_length", f"makes over {MOST_ELEMENTS} elements. Lengthen it."

    @consistency
    def _slope_is_used(self) -> Faults:
        if (
            self.slope
            and self.slope.surface == "actual"
            and all(p.ground_level is not None for p in self.piles)
        ):
            yield "slope", "is not used: every pile has its own ground_level. Remove those, or the slope."

    @consistency
    def _piles_are_in_order(self) -> Faults:
        for number, (before, pile) in enumerate(pairwise(self.piles), 2):
            if pile.position < before.position:
                yield f"piles[{number}].position", "is seaward of the pile before. List them from the sea."

    @consistency
    def _deck_fits(self) -> Faults:
        if list(self._name_faults()):
            return
        if len(self.joints) == 1 and all(self.type_of(pile).head == "hinged" for pile in self.piles):
            yield "piles", 'stand at one point with hinged heads, so the deck spins. Make a head "fixed".'
        for number, (start, end) in enumerate(pairwise(self.joints), 1):
            zones = sum(self.rigid_lengths(number)) + sum(self.nonlinear_lengths(number))
            if zones > end - start + 1e-6 or end - start < 0.3:
                mend = "Shorten the rigid or nonlinear zones, or give coupled piles one position."
                yield (
                    "deck",
                    f"span {number} is {end - start:g} m long, but its zones take {zones:g} m. {mend}",
                )

    @consistency
    def _numbers_exist(self) -> Faults:
        piles, spans, loads = len(self.piles), len(self.joints) - 1, self.loads
        lists = [
            ("loads.nodal", "pile", piles, [load.pile for load in loads.nodal]),
            ("loads.pile", "pile", piles, [load.pile for load in loads.pile]),
            ("loads.ground", "pile", piles, [load.pile or 0 for load in loads.ground]),
            ("loads.span", "span", spans, [load.span or 1 for load in loads.span]),
            ("deck.spans", "span", spans, [span.span for span in self.deck.spans]),
        ]
        faults = [
            (f"{at}[{index}].{field}", f"there is no {field} {number}; the bent has {count}.")
            for at, field, count, numbers in lists
            for index, number in enumerate(numbers, 1)
            if number > count
        ]
        yield from faults
        if not faults and not list(self._name_faults()):
            yield from self._load_faults()

    def _load_faults(self) -> Faults:
        for index, load in enumerate(self.loads.pile, 1):
            if load.end > (length := self.type_of(self.piles[load.pile - 1]).length) + 1e-6:
                yield f"loads.pile[{index}].end", f"is beyond the toe, {length:g} m from the head."
        if sum(self.joint_weights) <= 0:
            if self.push.weight is None:
                yield "loads", "put no weight on the deck. Add vertical loads (downward is positive)."
            elif self.push.distribution == "weight":
                yield "push.distribution", 'cannot be "weight" without vertical loads. Use "equal".'
