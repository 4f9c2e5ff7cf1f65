"""A bent worked out, before any tag exists: its piles, its spans and its loads."""

from dataclasses import dataclass

from taishin.builders.wharf.placing import BentPile, place_piles
from taishin.builders.wharf.spans import PlacedSpan, place_spans
from taishin.inputs.wharf import Bent


@dataclass(frozen=True)
class BentLayout:
    """`weight` is W, kN: the whole horizontal load of the push at a seismic coefficient of 1."""

    bent: Bent
    piles: list[BentPile]
    spans: list[PlacedSpan]

    @property
    def deck_weight(self) -> float:
        given = self.bent.push.weight
        return sum(self.bent.joint_weights) if given is None else given

    @property
    def weight(self) -> float:
        loads = self.bent.loads
        on_piles = sum(
            load.resultant for load in loads.pile if load.with_push and load.direction == "horizontal"
        )
        return self.deck_weight + on_piles + sum(load.horizontal for load in loads.nodal if load.with_push)


def lay_out(bent: Bent) -> BentLayout:
    """Work out every section, spring and limit. Each formula leaves its step."""
    return BentLayout(bent, place_piles(bent), place_spans(bent))
