"""The simplified elastic limit of a bent: every pile hinged at its head and at its fixed point."""

from collections.abc import Sequence
from typing import NamedTuple

from taishin.core.formula import formula
from taishin.core.text import message
from taishin.core.trace import note, topic


class HingedPile(NamedTuple):
    """Mp at the head (0 if hinged) and in the ground, kN·m; the free length and 1/β, m."""

    head_moment: float
    ground_moment: float
    free_length: float
    fixity_depth: float


@formula("P", "kN", "note943_eq52", head="M_p,head", ground="M_p,ground", free_length="h", depth="1/β")
def hinged_pile_force(head: float, ground: float, free_length: float, depth: float) -> float:
    """2Mp/l, where the two ends may differ."""
    return (head + ground) / (free_length + depth)


@formula("P_y", "kN", "note943_eq52", mechanism="P_all")
def simplified_elastic_limit(mechanism: float) -> float:
    return 0.82 * mechanism


def mechanism_force(piles: Sequence[HingedPile]) -> float:
    """P_all = Σ2Mp/l, kN."""
    total = 0.0
    for number, pile in enumerate(piles, 1):
        with topic(label=message("wharf_pile_number", number=number)):
            total += hinged_pile_force(*pile)
    return note("mechanism_force", "P_all", total, "kN", "note943_eq52")
