"""One run of a model's stages in the live domain. Exported scripts embed this module."""

import copy
import io
import re
from collections.abc import Sequence
from contextlib import redirect_stderr
from dataclasses import dataclass
from itertools import chain, starmap
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Command = tuple[Any, ...]
Readings = dict[str, Array]

# With these words OpenSees drops a load, a constraint or a command, and goes on as if all were well.
_DROPPED = re.compile(
    "load to add of incorrect size|no ele with tag|load type unknown|ignoring constraint|non-homogene"
    "|incorrect direction|invalid vectors to constructor|WARNING integrator"
)


class AnalysisFailed(Exception):
    """A stage could not go on. What converged before it is kept."""


class StartAgain(Exception):
    """A stage asks for the whole model to be run again, with `analysis` in its place."""

    def __init__(self, analysis: "Analysis", reason: str) -> None:
        super().__init__(reason)
        self.analysis = analysis


@dataclass(frozen=True)
class Recorder:
    """Reads `command(*arguments)` for each labelled item; each answer has one number per component."""

    name: str
    command: str
    labels: tuple[str, ...]
    arguments: tuple[tuple[Any, ...], ...]
    components: tuple[str, ...]

    @property
    def columns(self) -> list[str]:
        return [f"{label}.{component}" for label in self.labels for component in self.components]

    def read(self, ops: Any) -> Array:
        try:
            query = getattr(ops, self.command)
            answers = list(starmap(query, self.arguments))
        except (AttributeError, ops.OpenSeesError):
            raise AnalysisFailed(
                f"OpenSees refused ops.{self.command} for the recorder {self.name}. Check its name and tags"
            ) from None
        scalar = isinstance(answers[0], int | float)
        values = np.fromiter(answers if scalar else chain.from_iterable(answers), np.float64)
        # OpenSees answers a misspelt response with an empty list.
        if values.size != len(self.labels) * len(self.components):
            raise AnalysisFailed(
                f"the recorder {self.name} expects {len(self.components)} numbers for each item, but "
                f"{self.command}{self.arguments[0]} gives {answers[0]}"
            )
        return values


class Analysis(Protocol):
    """What a stage does after its loads are defined."""

    @property
    def name(self) -> str: ...

    def run(self, session: "Session") -> None:
        """Step the live domain, calling `session.keep`; raise AnalysisFailed if it cannot finish."""


class Controller(Protocol):
    """What must happen between steps: a dataclass in a module that needs only numpy."""

    def after_step(self, session: "Session", readings: Readings) -> bool:
        """Called after each step that is kept. True ends the stage."""


class Chatter(io.TextIOBase):
    """Stands in for standard error, where OpenSees gives its reasons, and keeps the latest."""

    def __init__(self, echo: Any = None) -> None:
        self.words = ""
        self.dropped = ""
        self.echo = echo

    def write(self, words: str) -> int:
        self.words = self.words[-2000:] + words
        if not self.dropped and _DROPPED.search(words):
            self.dropped = " ".join(self.words.splitlines()[-1].split())
        if self.echo:
            self.echo.write(words)
            self.echo.flush()
        return len(words)

    def take(self) -> str:
        words, self.words = self.words, ""
        return " ".join(" ".join(dict.fromkeys(words.splitlines())).split())[-600:]


class Session:
    """The live domain, and what has been recorded from it.

    `stages[i]`, `times[i]` and `rows[recorder][i]` describe step i. `marks` gives the step at which each
    named event happened. An analysis may add rows in blocks, `summaries` (tables that are not by step) and
    `facts` about how it ran.
    """

    def __init__(
        self, ops: Any, recorders: Sequence[Recorder], controllers: Sequence[Controller], chatter: Chatter
    ) -> None:
        self.ops = ops
        self.recorders = recorders
        self.chatter = chatter
        self.commands: Sequence[Command] = ()
        self._controllers = controllers
        self._clear()

    def _clear(self) -> None:
        self.controllers = copy.deepcopy(self._controllers)  # they hold state, and the model may be run again
        self.stage = 0
        self.stages_left = 0
        self.stages: list[int] = []
        self.times: list[float] = []
        self.rows: dict[str, list[Array]] = {recorder.name: [] for recorder in self.recorders}
        self.summaries: dict[str, tuple[list[str], Array]] = {}
        self.facts: dict[str, Any] = {}
        self.marks: dict[str, int] = {}
        self.retries: list[str] = []
        self.failure = ""

    def build(self, commands: Sequence[Command]) -> None:
        """Wipe the live domain and put a structure in it."""
        self.commands = commands
        self.issue([("wipe",), *commands])

    def prepare(self, system: str, test: Command, algorithm: Command, integrator: Command, kind: str) -> None:
        """Set up an analysis. Only plain constraints are honoured; any other fails the stage."""
        self.issue(
            [
                ("wipeAnalysis",),
                ("constraints", "Plain"),
                ("numberer", "RCM"),
                ("system", system),
                ("test", *test),
                ("algorithm", *algorithm),
                ("integrator", *integrator),
                ("analysis", kind),
            ]
        )

    def issue(self, commands: Sequence[Command]) -> None:
        for name, *arguments in commands:
            try:
                getattr(self.ops, name)(*arguments)
            except Exception as error:
                call = f"ops.{name}({', '.join(map(repr, arguments))[:300]})"
                raise AnalysisFailed(f"OpenSees refused {call}: {self.chatter.take() or error}") from None
            self.heed()

    def heed(self) -> None:
        """Fail if OpenSees has said that it left part of the model out."""
        if self.chatter.dropped:
            raise AnalysisFailed(f"OpenSees ignored part of the model: {self.chatter.dropped}")

    def read(self, only: Sequence[Recorder] | None = None) -> Readings:
        recorders = self.recorders if only is None else only
        if any(recorder.command == "nodeReaction" for recorder in recorders):
            self.ops.reactions()
        readings = {recorder.name: recorder.read(self.ops) for recorder in recorders}
        for name, values in readings.items():
            if not np.isfinite(values).all():
                raise AnalysisFailed(f"the recorder {name} read a value that is not finite")
        return readings

    def keep(self, readings: Readings) -> bool:
        """Record the present state as a step. True if a controller ends the stage."""
        self.heed()
        self.stages.append(self.stage)
        self.times.append(self.ops.getTime())
        for name, values in readings.items():
            self.rows[name].append(values)
        return any([controller.after_step(self, readings) for controller in self.controllers])  # noqa: C419

    def run(self, stages: Sequence[tuple[Sequence[Command], Analysis]]) -> None:
        """Run the stages in order, up to the first that fails."""
        stages, abandoned = list(stages), []
        with redirect_stderr(self.chatter):
            while self.stage < len(stages) and not self.failure:
                commands, analysis = stages[self.stage]
                self.stages_left = len(stages) - self.stage - 1
                try:
                    self.issue(commands)
                    analysis.run(self)
                    self.heed()
                    self.stage += 1
                except AnalysisFailed as error:
                    self.failure = f"{analysis.name}: {error}"
                except StartAgain as again:
                    stages[self.stage] = commands, again.analysis
                    abandoned.append(f"{analysis.name}: {again}")
                    self._clear()
                    self.build(self.commands)
        self.retries[:0] = abandoned

    def tables(self) -> dict[str, tuple[list[str], Array]]:
        """Each recorder's column names and rows: stage number, time, then its readings."""
        tables = {}
        for recorder in self.recorders:
            columns = recorder.columns
            # Filled in place, since a long time history's table is most of the run's memory.
            table = np.empty((len(self.times), 2 + len(columns)))
            table[:, 0], table[:, 1] = self.stages, self.times
            blocks = [np.zeros((0, len(columns))), *map(np.atleast_2d, self.rows[recorder.name])]
            np.concatenate(blocks, out=table[:, 2:])
            tables[recorder.name] = ["stage", "time", *columns], table
        return tables | self.summaries
