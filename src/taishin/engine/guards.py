"""Checks for the commands that would end the interpreter, or quietly build nonsense."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from taishin.core.errors import InputError
from taishin.engine.commands import Command, leading_numbers, numbers_after

_BEAMS = {"elasticBeamColumn", "forceBeamColumn", "dispBeamColumn", "ElasticTimoshenkoBeam", "truss", "Truss"}


def refuse(command: Command, reason: str) -> InputError:
    return InputError(f"ops.{command[0]}({', '.join(map(repr, command[1:]))[:200]}) {reason}.")


def plain_command(name: str, arguments: Sequence[Any]) -> Command:
    """A command with only the types that OpenSees accepts, and only finite numbers."""
    for argument in arguments:
        kind = type(argument)
        if not (math.isfinite(argument) if kind is float else kind is int or kind is str):
            break
    else:
        return (name, *arguments)  # nearly always, and a large model has thousands of commands
    command = (name, *[a.item() if isinstance(a, np.generic) else a for a in arguments])
    for argument in command:
        if not (math.isfinite(argument) if isinstance(argument, float) else isinstance(argument, int | str)):
            raise refuse(command, f"holds {argument!r}; give finite numbers and words, one by one")
    return command


def _rising(values: Sequence[float]) -> bool:
    return all(a < b for a, b in pairwise(values))


def check_query(query: Command, freedoms: int) -> None:
    """OpenSees answers for a freedom that does not exist with all of them, or with what lies beside them."""
    name, *numbers = query
    nodal = name in ("nodeDisp", "nodeVel", "nodeAccel", "nodeReaction", "nodeUnbalance", "nodeResponse")
    if numbers and (nodal or name in ("eleForce", "eleDynamicalForce")):
        most = freedoms if nodal else math.inf  # an element may have any number of nodes
        if not (isinstance(numbers[0], int | np.integer) and 1 <= numbers[0] <= most):
            raise refuse(query, f"needs a freedom counted from 1; each node has {freedoms}")


def check_material(command: Command) -> None:
    _, kind, _, *arguments = command
    if kind == "Hysteretic":
        points = 3 if len(arguments) >= 16 else 2
        deformations = arguments[1 : 4 * points : 2]
        if not _rising([*reversed(deformations[points:]), 0.0, *deformations[:points]]):
            raise refuse(command, "needs deformations that grow away from zero on each side")
    elif kind == "ElasticMultiLinear" and "-strain" in arguments and "-stress" in arguments:
        strains, stresses = numbers_after("-strain", arguments), numbers_after("-stress", arguments)
        if len(strains) != len(stresses) or len(strains) < 2 or not _rising(strains):
            raise refuse(command, "needs one stress for each strain, and strains that increase")


def check_element(
    command: Command, nodes: Mapping[int, Sequence[float]], orientations: Mapping[int, Sequence[float]]
) -> None:
    _, kind, _, *arguments = command
    if kind not in _BEAMS and not kind.startswith("zeroLength"):
        return
    ends = arguments[:2]
    if len(ends) < 2 or any(end not in nodes for end in ends):
        raise refuse(command, "must start with two nodes that exist")
    if kind in _BEAMS:
        if math.dist(nodes[ends[0]], nodes[ends[1]]) < 1e-9:
            raise refuse(command, "has zero length; join coincident nodes with a zeroLength element")
        if orientations and kind.endswith("BeamColumn"):
            tag = leading_numbers(arguments)[-1] if kind == "elasticBeamColumn" else arguments[2]
            axis = np.subtract(nodes[ends[1]], nodes[ends[0]])
            if tag in orientations and np.linalg.norm(np.cross(axis, orientations[int(tag)])) < 1e-9:
                raise refuse(command, "lies along its orientation vector; choose a vector across the member")
