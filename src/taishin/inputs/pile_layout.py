"""Where the piles stand in plan."""

from collections import Counter, defaultdict
from itertools import chain, pairwise, repeat
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Length, Quantity
from taishin.inputs.tables import Heading, Table

Direction = Literal["longitudinal", "transverse"]
Position = Annotated[float, Quantity("length", -100, 100)]
Batter = Annotated[float, Quantity("angle", -30, 30, "deg")]
MOST_ROWS = 40


def other_direction(direction: Direction) -> Direction:
    return "transverse" if direction == "longitudinal" else "longitudinal"


class Rows(Input):
    """The rows that one meets along an axis: evenly spaced about the origin, or at given positions."""

    rows: Annotated[int, Field(strict=True, ge=1, le=MOST_ROWS)] | None = None
    """The number of rows."""
    spacing: Length | None = None
    """From centre to centre, m."""
    positions: Annotated[tuple[Position, ...], Field(min_length=1, max_length=MOST_ROWS)] | None = None
    """Each row's distance from the origin of the loads, m, in place of `rows` and `spacing`."""
    batter: Annotated[tuple[Batter, ...], Field(max_length=MOST_ROWS)] | None = None
    """Each row's angle from the vertical, such as "10 deg", positive when its tips lie towards the axis'
    positive end. The order is that of `positions`, or from the negative end."""

    @consistency
    def _batter_for_each_row(self) -> Faults:
        if self.batter is not None and len(self.batter) != len(self.places):
            yield (
                "batter",
                f"has {len(self.batter)} angles for {len(self.places)} rows. Give 0 for a vertical row.",
            )

    @consistency
    def _given_one_way(self) -> Faults:
        if self.positions is not None:
            if self.rows is not None or self.spacing is not None:
                yield "positions", "replaces rows and spacing. Give one or the other."
        elif self.rows is None:
            yield "rows", "is missing. Add rows and spacing, or positions."
        elif self.rows > 1 and self.spacing is None:
            yield "spacing", "is missing. Add the distance between rows, m."

    @property
    def places(self) -> list[float]:
        """The rows' positions in rising order, m."""
        if self.positions is not None:
            return sorted(self.positions)
        rows = self.rows or 1
        return [(row - (rows - 1) / 2) * (self.spacing or 0.0) for row in range(rows)]

    @property
    def battered(self) -> list[tuple[float, float]]:
        """Each row's position (m) and batter (rad)."""
        places = self.positions or self.places
        return sorted(zip(places, chain(self.batter or (), repeat(0.0)), strict=False))

    @property
    def least_spacing(self) -> float | None:
        """Between neighbouring rows, m; None for a lone row."""
        if self.positions is None:
            return self.spacing if (self.rows or 1) > 1 else None
        return min((far - near for near, far in pairwise(self.places)), default=None)


class PlacedPile(Input):
    """One pile of a layout that is not a grid."""

    x: Annotated[Position, Heading("X座標")]
    """Along the longitudinal axis from the origin of the loads, m."""
    y: Annotated[Position, Heading("Y座標", "Z座標")]
    """Along the transverse axis, m."""
    batter_x: Annotated[Batter, Heading("X方向斜角", "斜角X")] = 0.0
    """Such as "10 deg", positive when the tip lies towards +x."""
    batter_y: Annotated[Batter, Heading("Y方向斜角", "斜角Y")] = 0.0
    """Likewise towards +y."""


class Head(NamedTuple):
    """A pile seen along one axis: its head's place along and across it (m), and its batter along it (rad)."""

    along: float
    across: float
    batter: float


class Layout(Input):
    """A rectangular grid with a pile wherever two rows cross, or a list of piles."""

    longitudinal: Rows | None = None
    """The rows met along the x axis: along a bridge, or along a weir and its service bridge."""
    transverse: Rows | None = None
    """The rows met along the y axis: across a bridge, or along the flow under a weir."""
    piles: Annotated[tuple[PlacedPile, ...], Table(ignore=("杭番号", "pile")), Field(max_length=1600)] = ()
    """Each pile's x and y, or the name of a table of them, in place of the grid."""

    @consistency
    def _given_one_way(self) -> Faults:
        for name in ("longitudinal", "transverse"):
            if self.piles and getattr(self, name):
                yield name, "cannot stand beside a list of piles. Give the grid or the list."
            elif not self.piles and not getattr(self, name):
                yield name, "is missing. Add its rows and spacing, or list the piles."

    @consistency
    def _has_few_enough_rows(self) -> Faults:
        if self.piles and max(len(self.rows("longitudinal")), len(self.rows("transverse"))) > 2 * MOST_ROWS:
            yield (
                "piles",
                f"stand in more than {2 * MOST_ROWS} rows. Give piles of one row the same position.",
            )

    def heads(self, direction: Direction = "longitudinal") -> list[Head]:
        if self.longitudinal and self.transverse:
            grid = self.longitudinal.battered, self.transverse.battered
            piles = [(x, y, along_x, along_y) for x, along_x in grid[0] for y, along_y in grid[1]]
        else:
            # To the millimetre, so that round-off in a spreadsheet does not split a row.
            piles = [(round(p.x, 3), round(p.y, 3), p.batter_x, p.batter_y) for p in self.piles]
        if direction == "longitudinal":
            return [Head(x, y, batter) for x, y, batter, _ in piles]
        return [Head(y, x, batter) for x, y, _, batter in piles]

    def rows(self, direction: Direction, sign: int = 1) -> list[tuple[float, int, float]]:
        """Position, number of piles and batter of each row, in rising order. A `sign` of -1 mirrors them."""
        rows = Counter((sign * head.along + 0.0, sign * head.batter + 0.0) for head in self.heads(direction))
        return [(position, count, batter) for (position, batter), count in sorted(rows.items())]

    def across_rows(self, direction: Direction, sign: int = 1) -> list[list[float]]:
        """Where the piles of each of `rows` stand across the axis, m."""
        rows = defaultdict(list)
        for head in self.heads(direction):
            rows[sign * head.along + 0.0, sign * head.batter + 0.0].append(head.across)
        return [sorted(places) for _, places in sorted(rows.items())]

    def is_centred(self, direction: Direction) -> bool:
        """Whether every row balances about the axis, so that a load along it keeps the footing in plane."""
        return all(abs(np.mean(places)) < 1e-6 for places in self.across_rows(direction))

    def is_symmetric(self, direction: Direction, pivot: float = 0.0) -> bool:
        """Whether the group is the same either way along the axis, seen from `pivot` (m) on it."""
        ahead, behind = (np.array(self.rows(direction, sign)) - [sign * pivot, 0, 0] for sign in (1, -1))
        if not np.allclose(ahead, behind, rtol=0, atol=1e-6):
            return False
        return self.is_centred(direction) or self.across_rows(direction) == self.across_rows(direction, -1)

    def leans_across(self, direction: Direction) -> bool:
        """Whether any pile is battered across the axis."""
        return any(head.batter for head in self.heads(other_direction(direction)))

    def spacing_across(self, direction: Direction) -> float | None:
        """The least distance between piles of one row, m; None if the piles stand in single file."""
        rows = defaultdict(list)
        for head in self.heads(direction):
            rows[head.along].append(head.across)
        if len({place for row in rows.values() for place in row}) == 1:
            return None
        gaps = (far - near for row in rows.values() for near, far in pairwise(sorted(row)))
        return min(gaps, default=self.least_spacing)

    @property
    def least_spacing(self) -> float:
        """Between the heads of any two piles, m; infinite for a lone pile."""
        places = np.array([complex(head.along, head.across) for head in self.heads()])
        return float(
            min((np.abs(places[:n] - places[n]).min() for n in range(1, len(places))), default=np.inf)
        )

    @property
    def pile_count(self) -> int:
        return len(self.heads())
