"""One run of a model's stages in the live domain. Exported scripts embed this module."""

import copy
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr
from dataclasses import dataclass
from itertools import chain, starmap
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from taishin.engine.chatter import Chatter
from taishin.engine.commands import Command
from taishin.engine.ties import Ties

Array = NDArray[np.float64]
Readings = dict[str, Array]

MOST_WARNINGS = 20

# Some materials and elements name their authors when they are first used.
_CREDITS = re.compile(r"(?!.*(warning|error)).*(written|developed|implemented|copyright|\(c\)|^using )", re.I)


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


class Session:
    """The live domain, and what has been recorded from it.

    `stages[i]`, `times[i]` and `rows[recorder][i]` describe step i. `marks` gives the step at which each
    named event happened. An analysis may add rows in blocks, `summaries` (tables that are not by step) and
    `facts` about how it ran. `given` are the model's commands so far, and `fresh` those of them that no stage
    has run on yet. `warnings` are what OpenSees said of anything that it did not refuse.
    """

    def __init__(
        self, ops: Any, recorders: Sequence[Recorder], controllers: Sequence[Controller], chatter: Chatter
    ) -> None:
        self.ops = ops
        self.recorders = recorders
        self.chatter = chatter
        self.commands: Sequence[Command] = ()
        self.given: Sequence[Command] = ()
        self.fresh: Sequence[Command] = ()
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
        self.warnings: list[str] = []
        self.failure = ""

    @contextmanager
    def hearing(self) -> Iterator[None]:
        """Send what OpenSees says in the block to `chatter`."""
        try:
            with redirect_stderr(self.chatter):
                yield
        finally:
            self.chatter.take()

    def build(self, commands: Sequence[Command], untie: bool = True) -> None:
        """Wipe the live domain and put a structure in it. With `untie`, chains of ties are made straight."""
        self.commands = commands
        self.given = self.fresh = Ties(commands).unchained() if untie else commands
        self.issue([("wipe",), *self.given])

    def prepare(
        self,
        system: str,
        test: Command,
        algorithm: Command,
        integrator: Command,
        kind: str,
        constraints: Command = (),
    ) -> None:
        """Set up an analysis. Without `constraints`, it has some that honour the model's ties."""
        self.issue(
            [
                ("wipeAnalysis",),
                ("constraints", *(constraints or Ties(self.given).handler())),
                ("numberer", "RCM"),
                ("system", system),
                ("test", *test),
                ("algorithm", *algorithm),
                ("integrator", *integrator),
                ("analysis", kind),
            ]
        )

    def tangent(self) -> Array:
        """The tangent stiffness by equation, from an idle analysis that replaces any other."""
        self.prepare("FullGeneral", ("FixedNumIter", 1), ("Linear",), ("LoadControl", 0.0), "Static")
        self.ops.initialize()
        self.heed()
        entries = np.array(self.ops.printA("-ret") or (), float)
        return entries.reshape((round(entries.size**0.5),) * 2, order="F")

    def issue(self, commands: Sequence[Command]) -> None:
        for name, *arguments in commands:
            try:
                getattr(self.ops, name)(*arguments)
            except Exception as error:
                call = f"ops.{name}({', '.join(map(repr, arguments))[:300]})"
                raise AnalysisFailed(f"OpenSees refused {call}: {self.chatter.take() or error}") from None
            if self.chatter.words:
                self.heed()
                self.listen()

    def listen(self) -> None:
        """Keep what OpenSees has said of something that succeeded."""
        said = self.chatter.take()
        if said and said not in self.warnings and not (self.chatter.dropped or _CREDITS.match(said)):
            self.warnings += [said][: MOST_WARNINGS - len(self.warnings)]

    def heed(self) -> None:
        """Fail if OpenSees has said that it left part of the model out."""
        if dropped := self.chatter.dropped:
            plain = re.search("ignoring constraint|non-homogene", dropped)
            mend = '. A Push needs constraints="Transformation" for it' if plain else ""
            raise AnalysisFailed(f"OpenSees ignored part of the model: {dropped}{mend}")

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
        """Run the stages in order, up to the first that fails. Each leaves its loads held, at time zero."""
        stages, abandoned = list(stages), []
        # A tie that is to be removed must stay on the node that it was given for.
        untie = not any(command[0] == "remove" for commands, _ in stages for command in commands)
        with self.hearing():
            if not untie:
                self.build(self.commands, untie)
            while self.stage < len(stages) and not self.failure:
                commands, analysis = stages[self.stage]
                self.stages_left = len(stages) - self.stage - 1
                self.given, self.fresh = [*self.given, *commands], [*self.fresh, *commands]
                try:
                    self.issue(commands)
                    analysis.run(self)
                    self.heed()
                    self.ops.loadConst("-time", 0.0)
                    self.stage, self.fresh = self.stage + 1, ()
                except AnalysisFailed as error:
                    self.failure = f"{analysis.name}: {error}"
                except StartAgain as again:
                    stages[self.stage] = commands, again.analysis
                    abandoned.append(f"{analysis.name}: {again}")
                    self._clear()
                    self.chatter.take()
                    self.build(self.commands, untie)
            self.ops.remove("recorders")  # the model's own: their files are whole only once closed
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
