"""A Level 1 load acts either way, and an asymmetric group answers each way differently."""

from collections.abc import Collection, Iterator, Sequence

from taishin.inputs.pile_layout import Direction, Layout
from taishin.inputs.pile_loads import FootingLoad, Situation

REVERSED = "-reversed"
"""Ends the name of a load case that acts the other way."""
SAME_WEIGHT = 0.05
"""Opposite loads whose V differ by under this share are the two senses of one."""


def standing_eccentricity(loads: Sequence[FootingLoad], direction: Direction) -> float:
    """Where along an axis the dead load acts, m: as the lightest normal load without H has it, else at 0."""
    still = [
        load
        for load in loads
        if (load.situation, load.direction, load.horizontal_force) == ("normal", direction, 0)
        and load.vertical_force > 0
    ]
    dead = min(still, key=lambda load: load.vertical_force, default=None)
    return dead.moment / dead.vertical_force if dead else 0.0


def lone_senses(
    loads: Sequence[FootingLoad], layout: Layout, situation: Situation = "level1"
) -> Iterator[FootingLoad]:
    """The loads that the other sense could outdo, and whose other sense is not among `loads`."""
    for direction in dict.fromkeys(load.direction for load in loads):
        pivot = standing_eccentricity(loads, direction)
        if layout.is_symmetric(direction, pivot):
            continue
        alike = [load for load in loads if (load.situation, load.direction) == (situation, direction)]
        senses = [load.horizontal_force or load.moment - load.vertical_force * pivot for load in alike]
        for load, sense in zip(alike, senses, strict=True):
            margin = SAME_WEIGHT * abs(load.vertical_force)
            opposed = (
                other_sense * sense < 0 and abs(other.vertical_force - load.vertical_force) <= margin
                for other, other_sense in zip(alike, senses, strict=True)
            )
            if sense and not any(opposed):
                yield load


def reversed_loads(
    loads: Sequence[FootingLoad], layout: Layout, taken: Collection[str]
) -> dict[str, FootingLoad]:
    """The other sense of each load that needs one, by that load's name. No new name is one of `taken`."""
    found, used = {}, {name.casefold() for name in taken}
    for load in lone_senses(loads, layout):
        if not load.one_way:
            name = load.name + REVERSED
            while any(other.startswith(name.casefold()) for other in used):
                name += "+"
            used.add(name.casefold())
            standing = load.vertical_force * standing_eccentricity(loads, load.direction)
            turned = {"horizontal_force": 0.0 - load.horizontal_force, "moment": 2 * standing - load.moment}
            found[load.name] = load.model_copy(update={"name": name, **turned})
    return found
