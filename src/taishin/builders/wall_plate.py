"""A wall panel fixed at its sides and base and free at its top, as thin-plate shell elements.

X runs along the wall from a side edge to mid-span, where symmetry ends the model; Y is up from the base,
and the pressure acts along Z.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from taishin.closed_form.wall_strips import Panel, WallForces
from taishin.engine import Model, Push, Response

Array = NDArray[np.float64]
MODULUS = 2.5e7
"""Any will do: the forces in a plate of one material do not depend on it."""
LONGEST = 3
"""The longer side has at most this many times the elements of the shorter."""
CORNER = 1 / 6
"""Of the shorter side: the stretch below the free edge over which the side's reaction is averaged."""
_FORCES = ("fx", "fy", "fz", "mx", "my", "mz")
_RESULTANTS = ("nx", "ny", "nxy", "mx", "my", "mxy", "qx", "qy")


def _lines(length: float, size: float, most: int) -> list[float]:
    """Even mesh lines; where those would be too many, lines that crowd towards both ends."""
    count = math.ceil(length / size - 1e-9)
    if count <= most:
        return [length * i / count for i in range(count + 1)]
    along = np.linspace(0, 1, most + 1)
    crowding = 1 - size * most / length
    return list(map(float, length * (along - crowding * np.sin(2 * np.pi * along) / (2 * np.pi))))


def _tributaries(lines: Array) -> Array:
    steps = np.diff(lines) / 2
    return np.asarray(np.append(steps, 0) + np.insert(steps, 0, 0))


def wall_model(panel: Panel, divisions: int = 24, poisson_ratio: float = 1 / 6) -> Model:
    """Half the panel, with `divisions` elements along the whole panel's shorter side.

    `parts` holds the mesh lines "x" and "y", and the "nodes" row by row from the base.
    """
    size = min(panel.span, panel.height) / divisions
    xs = _lines(panel.span / 2, size, LONGEST * divisions // 2)
    ys = _lines(panel.height, size, LONGEST * divisions)
    model = Model(3, 6)

    def add_node(x: float, y: float) -> int:
        held = int(x == 0 or y == 0)
        return model.node(x, y, 0, fix=(1, 1, held, held, held or x == xs[-1], 1))

    nodes = [[add_node(x, y) for x in xs] for y in ys]
    section = model.section("ElasticMembranePlateSection", MODULUS, poisson_ratio, panel.thickness, 0.0)
    shells = [
        model.element("ShellDKGQ", low[i], low[i + 1], high[i + 1], high[i], section)
        for low, high in pairwise(nodes)
        for i in range(len(xs) - 1)
    ]
    model.parts.update(x=xs, y=ys, nodes=nodes, shells=shells, poisson_ratio=poisson_ratio)

    # Each strip's load goes to the rows above and below it by the lever rule, which keeps its moment.
    per_metre = np.zeros(len(ys))
    for row, (low, high) in enumerate(pairwise(ys)):
        force, moment = panel.pressure.resultant(low, high)
        per_metre[row : row + 2] += force - moment / (high - low), moment / (high - low)
    stage = model.stage(Push("pressure", algorithm=("Linear",), system="BandSPD"))
    for row_nodes, load in zip(nodes, per_metre, strict=True):
        for node, width in zip(row_nodes, _tributaries(np.array(xs)), strict=True):
            stage.load(node, 0, 0, load * width, 0, 0, 0)

    model.record("side", "nodeReaction", {f"y{i}": row[0] for i, row in enumerate(nodes)}, _FORCES)
    model.record("base", "nodeReaction", {f"x{i}": node for i, node in enumerate(nodes[0])}, _FORCES)
    components = [f"{name}{point}" for point in range(1, 5) for name in _RESULTANTS]
    model.record("shells", "eleResponse", {f"e{tag}": tag for tag in shells}, components, "stresses")
    return model


@dataclass(frozen=True)
class PlateForces:
    """Forces per metre on the mesh lines `x` and `y` of half a panel.

    `horizontal` and `vertical` are the moments that horizontal and vertical bars resist, indexed [y, x];
    they are negative where the loaded face is in tension. The shears are the edges' reactions.
    """

    x: Array
    y: Array
    horizontal: Array
    vertical: Array
    side_shear: Array
    base_shear: Array

    def at_points(self) -> dict[str, WallForces]:
        """Magnitudes at the strip rule's points, and at F, where the vertical span moment is greatest."""
        return self._read(peaks=False)

    def peaks(self) -> dict[str, WallForces]:
        """The greatest magnitudes that each point's bars must carry.

        The bars of B, B' and E run as far as the neighbouring points, and the others on from there.
        """
        return self._read(peaks=True)

    def _read(self, peaks: bool) -> dict[str, WallForces]:
        half, top = float(self.x[-1]), float(self.y[-1])
        b = half if top > half else top / 2
        a, c = (b + top) / 2, b / 2
        edge = self.y, -self.horizontal[:, 0], self.side_shear
        span = self.y, self.horizontal[:, -1], None
        base = self.x, -self.vertical[0], self.base_shear
        forces = {}
        for point, (along, moments, shears), start, at, end in (
            ("A", edge, a, a, top),
            ("A'", span, a, a, top),
            ("B", edge, c, b, a),
            ("B'", span, 0.0, b, a),
            ("C", edge, 0.0, c, c),
            ("D", base, 0.0, half / 2, half / 2),
            ("E", base, half / 2, half, half),
        ):
            places = [start, *along[(along > start) & (along < end)], end] if peaks else [at]
            moment = max(0.0, float(np.interp(places, along, moments).max()))
            shear = None if shears is None else max(0.0, float(np.interp(places, along, shears).max()))
            forces[point] = WallForces(moment, shear)
        return forces | {"F": WallForces(max(0.0, float(self.vertical.max())))}


def plate_forces(model: Model, response: Response) -> PlateForces:
    """Read a solved `wall_model`."""
    x, y = np.array(model.parts["x"]), np.array(model.parts["y"])
    at_points = response.array("shells")[-1].reshape(len(y) - 1, len(x) - 1, 4, len(_RESULTANTS))[..., 3:5]
    # From the four Gauss points out to the element's corners, then the mean of the elements at a node.
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    outwards = (1 + math.sqrt(3) * corners[:, None] * corners[None]).prod(axis=2) / 4
    total, count = np.zeros((len(y), len(x), 2)), np.zeros((len(y), len(x), 1))
    for weights, (i, j) in zip(outwards, (corners + 1) // 2, strict=True):
        block = np.s_[j : len(y) - 1 + j, i : len(x) - 1 + i]
        total[block] += np.einsum("p,yxpm->yxm", weights, at_points)
        count[block] += 1
    horizontal, vertical = np.moveaxis(total / count, 2, 0)
    # At a fixed edge the reactions are far closer to the exact moment than the elements' own values.
    side = response.array("side")[-1] / _tributaries(y)[:, None]
    base = response.array("base")[-1] / _tributaries(x)[:, None]
    horizontal[1:, 0], vertical[0, 1:] = -side[1:, 4], base[1:, 3]
    horizontal[0, 0] = vertical[0, 0] = 0.0
    # Thin-plate shear is singular where a fixed edge meets a free one, but its sum there is not.
    side_shear, corner = -side[:, 2], y > y[-1] - CORNER * min(2 * x[-1], y[-1]) + 1e-9
    side_shear[corner] = np.average(side_shear[corner], weights=_tributaries(y)[corner])
    return PlateForces(x, y, horizontal, vertical, side_shear, -base[:, 2])
