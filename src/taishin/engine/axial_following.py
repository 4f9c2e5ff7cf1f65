"""Controllers of a pushover whose sections follow their axial force. Exported scripts embed this module."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin.engine.session import Array, Readings, Session


@dataclass(frozen=True)
class FollowAxialForce:
    """After each step, sets parameters from a table over the size of an axial force.

    Group i reads its force in column `columns[i]` of the recorder and owns the parameters `parameters[i]`.
    `table[j]` holds their values at the force `j * spacing`. A force beyond the table is marked under
    `name`, and ends the stage.
    """

    name: str
    recorder: str
    columns: Sequence[int]
    parameters: Sequence[Sequence[int]]
    spacing: float
    table: Sequence[Sequence[float]]

    @cached_property
    def _rows(self) -> Array:
        return np.array(self.table)

    def after_step(self, session: Session, readings: Readings) -> bool:
        rows, update = self._rows, session.ops.updateParameter
        forces = readings[self.recorder]
        for column, tags in zip(self.columns, self.parameters, strict=True):
            row, share = divmod(abs(float(forces[column])) / self.spacing, 1)
            if row >= len(rows) - 1:
                session.marks.setdefault(self.name, len(session.times) - 1)
                return True
            below, above = rows[int(row)], rows[int(row) + 1]
            for tag, value in zip(tags, (below + share * (above - below)).tolist(), strict=True):
                update(tag, value)
        return False


@dataclass
class StopPastPeak:
    """Ends the stage numbered `stage` once its load factor has fallen to `share` of its peak."""

    stage: int
    share: float = 0.5
    peak: float = 0.0

    def after_step(self, session: Session, readings: Readings) -> bool:
        if session.stage != self.stage:
            return False
        self.peak = max(self.peak, session.times[-1])
        return session.times[-1] <= self.share * self.peak
