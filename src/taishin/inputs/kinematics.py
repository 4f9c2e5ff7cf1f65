"""Whether a plane frame can move without straining anything."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np

Key = TypeVar("Key", bound=Hashable)
Tie = tuple[str, str | None, int]
"""Two nodes, or a node and the ground (None), that resist moving apart in freedom 0 (X), 1 (Y) or 2."""


def leaders(items: Iterable[Key], pairs: Iterable[tuple[Key, Key]]) -> dict[Key, Key]:
    """For each item, the one item that stands for all those joined to it by `pairs`."""
    parent = {item: item for item in items}

    def leader(item: Key) -> Key:
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    for first, second in pairs:
        parent[leader(second)] = leader(first)
    return {item: leader(item) for item in parent}


def mechanisms(
    places: Mapping[str, tuple[float, float]], rigid: Iterable[tuple[str, str]], ties: Sequence[Tie]
) -> Iterator[tuple[str, int]]:
    """For each part of the frame that is a mechanism, the node that moves most and its freedom.

    Members that resist in all three freedoms (`rigid`) join their nodes into bodies. Only geometry
    enters, so a stiff member beside a soft one cannot hide a mechanism or feign one.
    """
    body = leaders(places, rigid)
    part = leaders(set(body.values()), [(body[a], body[b]) for a, b, _ in ties if b is not None])
    nodes_of, ties_of = defaultdict(list), defaultdict(list)
    for node in places:
        nodes_of[part[body[node]]].append(node)
    for tie in ties:
        ties_of[part[body[tie[0]]]].append(tie)
    for key, nodes in nodes_of.items():
        columns = {name: 3 * n for n, name in enumerate(dict.fromkeys(body[node] for node in nodes))}
        size = max(float(np.ptp([places[node] for node in nodes], axis=0).max()), 1.0)
        movement = {}
        for node in nodes:
            x, y = np.subtract(places[node], places[body[node]]) / size
            movement[node] = np.array([[1, 0, -y], [0, 1, x], [0, 0, 1]])
        restraint = np.zeros((max(len(ties_of[key]), 3 * len(columns)), 3 * len(columns)))
        for row, (first, second, freedom) in zip(restraint, ties_of[key], strict=False):
            for end, sign in ((first, 1), (second, -1)):
                if end is not None:
                    row[columns[body[end]] :][:3] += sign * movement[end][freedom]
        _, strengths, shapes = np.linalg.svd(restraint, full_matrices=False)
        if strengths[-1] < 1e-9:
            moved = np.abs([movement[node] @ shapes[-1, columns[body[node]] :][:3] for node in nodes])
            moved[:, 2] *= 1e-6  # a rotation is named only where nothing translates
            where, freedom = divmod(int(moved.round(12).argmax()), 3)
            yield nodes[where], freedom
