"""What the recorders read."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from taishin.core.errors import SolverError, suggestion
from taishin.engine.session import Array, Session


class Response:
    """The converged steps of a solved Model. `response[name]` is a recorder's table.

    `stages` and `times` give each step's stage name and load factor or time; `marks` the step of each
    limit reached. `failure` is empty only if every stage finished, and `retries` lists the fallbacks.
    `facts` say how a time history ran. `warnings` are OpenSees' own, and ours of the model.
    """

    def __init__(self, session: Session, stage_names: Sequence[str], warnings: Sequence[str] = ()) -> None:
        self._recorders = {recorder.name: recorder for recorder in session.recorders}
        self._tables = session.tables()
        self.stages = np.array(stage_names)[np.array(session.stages, int)]
        self.times = np.array(session.times)
        self.marks = session.marks
        self.facts = session.facts
        self.retries = session.retries
        self.warnings = list(warnings)
        self.failure = session.failure

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, name: str) -> pd.DataFrame:
        """One row per step: the stage's number, the time, and a column for each "label.component"."""
        if name not in self._tables:
            raise KeyError(f"There is no recorder {name}. {suggestion(str(name), self._tables)}")
        columns, rows = self._tables[name]
        return pd.DataFrame(rows, columns=columns, copy=False)

    def array(self, name: str) -> Array:
        """The readings of the recorder `name`, indexed by step, item and component."""
        recorder = self._recorders[name]
        return self._tables[name][1][:, 2:].reshape(len(self), len(recorder.labels), len(recorder.components))

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every recorder's table, by name."""
        return {name: self[name] for name in self._tables}

    def finished(self) -> "Response":
        """The response itself, or SolverError if the analysis stopped short."""
        if self.failure:
            raise SolverError(self.failure)
        return self
