"""Where the piles stand in plan."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from taishin.inputs.base import Faults, Input, consistency
from taishin.inputs.quantities import Length, Quantity

Direction = Literal["longitudinal", "transverse"]
Position = Annotated[float, Quantity("length", -100, 100)]
MOST_ROWS = 40


class Rows(Input):
    """The rows that one meets along an axis: evenly spaced about the origin, or at given positions."""

    rows: Annotated[int, Field(strict=True, ge=1, le=MOST_ROWS)] | None = None
    """The number of rows."""
    spacing: Length | None = None
    """From centre to centre, m."""
    positions: Annotated[tuple[Position, ...], Field(min_length=1, max_length=MOST_ROWS)] | None = None
    """Each row's distance from the origin of the loads, m, in place of `rows` and `spacing`."""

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
    def least_spacing(self) -> float | None:
        """Between neighbouring rows, m; None for a lone row."""
        if self.positions is None:
            return self.spacing if (self.rows or 1) > 1 else None
        return min((far - near for near, far in pairwise(self.places)), default=None)


class Layout(Input):
    """A rectangular grid, with a pile wherever two rows cross."""

    longitudinal: Rows
    """Along the bridge."""
    transverse: Rows
    """Across the bridge."""

    def along(self, direction: Direction) -> Rows:
        return self.longitudinal if direction == "longitudinal" else self.transverse

    def across(self, direction: Direction) -> Rows:
        return self.transverse if direction == "longitudinal" else self.longitudinal

    @property
    def pile_count(self) -> int:
        return len(self.longitudinal.places) * len(self.transverse.places)
