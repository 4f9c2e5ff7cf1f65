"""A model as data: the OpenSees commands, with automatic tags, named parts, recorders and stages."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from taishin.core.display import notebook_html
from taishin.core.text import Message, message
from taishin.engine import guards
from taishin.engine.cautions import announce, partial_reactions, said_by_opensees
from taishin.engine.commands import Command, sets_damping
from taishin.engine.damping import damping_flags
from taishin.engine.live import opensees, start_session
from taishin.engine.response import Response
from taishin.engine.script import literal, script
from taishin.engine.session import Analysis, Controller, Recorder
from taishin.engine.transient import Newmark

_TAGGED = ("uniaxialMaterial", "section", "beamIntegration", "geomTransf", "element", "timeSeries", "pattern")


@dataclass
class Stage:
    """An analysis, and the commands (mostly loads) that are issued just before it.

    `Model.stage` makes one.
    """

    model: "Model" = field(repr=False)
    analysis: Analysis
    commands: list[Command] = field(default_factory=list)

    def command(self, name: str, *arguments: Any) -> None:
        """Add the OpenSeesPy command `name`, with its `arguments`, to the stage."""
        self.commands.append(self.model._checked(name, arguments))

    def series(self, kind: str, *arguments: Any) -> int:
        """Add a `timeSeries` of a `kind`, with the `arguments` that follow its tag. Returns the tag."""
        tag = self.model.next_tag("timeSeries")
        self.command("timeSeries", kind, tag, *arguments)
        return tag

    def pattern(self, series: str = "Linear", *arguments: Any) -> int:
        """Start a load pattern, to which the loads that follow belong, and return its tag.

        It has a new time series of the kind `series`, with these `arguments`.
        """
        tag = self.model.next_tag("pattern")
        self.command("pattern", "Plain", tag, self.series(series, *arguments))
        return tag

    def load(self, node: int, *forces: float) -> None:
        """Add `forces` (kN and kN·m, one for each freedom, in global axes) on a `node`.

        They join the latest pattern, or a new linear one, whose factor in a Newmark stage is the time in s.
        """
        if next((c[1] for c in reversed(self.commands) if c[0] == "pattern"), None) != "Plain":
            self.pattern()
        self.command("load", node, *map(float, forces))


class Model:
    """A picklable description of an OpenSees model, in kN, m, s and t.

    It has 2 or 3 `dimensions`, and `freedoms` at each node. Each method that makes something takes OpenSees'
    own arguments without the tag, and returns the tag. `parts` names the tags that a user may want, `nodes`
    holds each node's coordinates, and `stages` lists the analyses.
    """

    def __init__(self, dimensions: int = 2, freedoms: int = 3) -> None:
        self.commands: list[Command] = [("model", "basic", "-ndm", dimensions, "-ndf", freedoms)]
        self.stages: list[Stage] = []
        self.recorders: dict[str, Recorder] = {}
        self.controllers: list[Controller] = []
        self.parts: dict[str, Any] = {}
        self.nodes: dict[int, tuple[float, ...]] = {}
        self._last_tags: Counter[str] = Counter()
        self._shared: dict[Command, int] = {}
        self._orientations: dict[int, Sequence[float]] = {}

    def next_tag(self, family: str) -> int:
        """A tag that nothing made by the command `family` has."""
        self._last_tags[family] += 1
        return self._last_tags[family]

    def _checked(self, name: str, arguments: Sequence[Any]) -> Command:
        """The command, refused if it would end the interpreter. A tag chosen by hand is never reused."""
        command = guards.plain_command(name, arguments)
        place = 1 if name == "node" else 2
        if (name == "node" or name in _TAGGED) and not (
            len(command) > place and isinstance(command[place], int)
        ):
            raise guards.refuse(command, "needs its tag, a whole number")
        if name == "node":
            self.nodes[command[1]] = command[2 : 2 + self.commands[0][3]]
            self._last_tags[name] = max(self._last_tags[name], command[1])
        elif name in _TAGGED:
            self._last_tags[name] = max(self._last_tags[name], command[2])
            if name == "element":
                guards.check_element(command, self.nodes, self._orientations)
            elif name == "uniaxialMaterial":
                guards.check_material(command)
            elif name == "geomTransf" and self.commands[0][3] == 3:
                self._orientations[command[2]] = command[3:6]
        return command

    def command(self, name: str, *arguments: Any) -> None:
        """Add any OpenSeesPy command `name`, with its `arguments`, to the structure."""
        self.commands.append(self._checked(name, arguments))

    def _add(self, family: str, kind: str, arguments: Sequence[Any], shared: bool = False) -> int:
        key = (family, kind, *arguments)
        if shared and key in self._shared:
            return self._shared[key]
        tag = self.next_tag(family)
        self.command(family, kind, tag, *arguments)
        if shared:
            self._shared[key] = tag
        return tag

    def node(self, *coordinates: float, fix: Sequence[int] = ()) -> int:
        """Add a node at `coordinates` (m); `fix` has a 1 for each freedom that is held."""
        tag = self.next_tag("node")
        self.command("node", tag, *map(float, coordinates))
        if any(fix):
            self.command("fix", tag, *map(int, fix))
        return tag

    def material(self, kind: str, *arguments: Any, shared: bool = False) -> int:
        """Add a `uniaxialMaterial` of a `kind`, with its `arguments`. A `shared` one is defined once."""
        return self._add("uniaxialMaterial", kind, arguments, shared)

    def section(self, kind: str, *arguments: Any, shared: bool = False) -> int:
        """Add a `section` of a `kind`, with its `arguments`. A `shared` one is defined once."""
        return self._add("section", kind, arguments, shared)

    def integration(self, kind: str, *arguments: Any) -> int:
        """Add a `beamIntegration` of a `kind`, with its `arguments`, or reuse an identical one."""
        return self._add("beamIntegration", kind, arguments, shared=True)

    def transformation(self, kind: str = "Linear", *arguments: Any) -> int:
        """Add a `geomTransf` of a `kind`, with its `arguments`, or reuse an identical one."""
        return self._add("geomTransf", kind, arguments, shared=True)

    def element(self, kind: str, *arguments: Any) -> int:
        """Add an `element` of a `kind`, with its `arguments`."""
        return self._add("element", kind, arguments)

    def stage(self, analysis: Analysis) -> Stage:
        """Add an `analysis`, a Push or a Newmark, after the others. Put its loads on the Stage returned."""
        self.stages.append(Stage(self, analysis))
        return self.stages[-1]

    def record(
        self, name: str, command: str, items: Mapping[str, int], components: Sequence[str], *query: Any
    ) -> None:
        """After each step, read the OpenSeesPy `command`, such as "nodeDisp", into the table `name`.

        `items` maps labels to the tags to read, and `query` follows the tag in each call. `components` names
        the numbers of one answer; the table's columns are "label.component".
        """
        if not items or name in self.recorders:
            raise guards.refuse(
                (command, *query), f"needs items to read and a name of its own, unlike {name!r}"
            )
        guards.check_query((command, *query), self.commands[0][5])
        arguments = tuple(guards.plain_command(command, (tag, *query))[1:] for tag in items.values())
        self.recorders[name] = Recorder(name, command, tuple(items), arguments, tuple(components))

    def build(self) -> Any:
        """Wipe the live OpenSees domain, put the unloaded structure in it, and return `ops`."""
        announce(said_by_opensees(start_session(self.commands)))
        return opensees()

    def _all_commands(self) -> list[Command]:
        return [*self.commands, *(command for stage in self.stages for command in stage.commands)]

    def _damped(self) -> tuple[list[Command], list[tuple[list[Command], Analysis]], list[int]]:
        """The structure and the stages, with damping let into the elastic springs, and those left without."""
        shakings = [stage.analysis for stage in self.stages if isinstance(stage.analysis, Newmark)]
        commands = self._all_commands() if shakings else []
        damped = any(one.stiffness_damping for one in shakings) or any(map(sets_damping, commands))
        if not damped and any(one.mass_damping for one in shakings):
            # Damping by mass alone concerns only the elements that have some.
            commands = [c for c in commands if c[0] != "element" or "-rho" in c or "-mass" in c]
        elif not damped:
            commands = []
        flags, undamped = damping_flags(commands)

        def flagged(given: list[Command]) -> list[Command]:
            return [c + flags.get(c[2], ()) if c[0] == "element" else c for c in given] if flags else given

        return flagged(self.commands), [(flagged(s.commands), s.analysis) for s in self.stages], undamped

    def _cautions(self, undamped: Sequence[int]) -> Iterator[Message]:
        # A builder lists the elements whose damping it has settled.
        settled = {element for element, _ in self.parts.get("damping", ())} if undamped else set()
        if named := [str(element) for element in undamped if element not in settled]:
            yield message("elements_undamped", elements=", ".join(named))
        given = self.commands
        for stage in self.stages:
            given = [*given, *stage.commands]
            if isinstance(analysis := stage.analysis, Newmark):
                stated = analysis.mass_damping or analysis.stiffness_damping
                if stated and any(command[0] == "rayleigh" for command in given):
                    yield message("own_rayleigh_governs", stage=analysis.name)
                if any(command[0] == "eleLoad" for command in stage.commands):
                    yield message("element_loads_not_in_energy", stage=analysis.name)
        yield from partial_reactions(self._all_commands(), self.recorders.values())

    def solve(self) -> Response:
        """Wipe the live domain, build the model and run its stages, all in this process."""
        structure, stages, undamped = self._damped()
        session = start_session(structure, list(self.recorders.values()), self.controllers)
        session.run(stages)
        cautions = [*said_by_opensees(session), *self._cautions(undamped)]
        announce(cautions)
        return Response(session, [stage.analysis.name for stage in self.stages], [*map(str, cautions)])

    def to_data(self) -> dict[str, Any]:
        """The model as JSON can hold it, with its stages, recorders and controllers as Python text."""
        structure, stages, _ = self._damped()
        objects = [*self.recorders.values(), *self.controllers, *(stage.analysis for stage in self.stages)]
        return {
            "commands": [list(command) for command in structure],
            "parts": self.parts,
            "stages": [[[list(c) for c in commands], literal(analysis)] for commands, analysis in stages],
            "recorders": [literal(recorder) for recorder in self.recorders.values()],
            "controllers": [literal(controller) for controller in self.controllers],
            "modules": list(dict.fromkeys(type(item).__module__ for item in objects)),
        }

    def __repr__(self) -> str:
        stages = ", ".join(stage.analysis.name for stage in self.stages) or "none"
        elements = sum(command[0] == "element" for command in self.commands)
        return f"<Model: {len(self.nodes)} nodes, {elements} elements; stages: {stages}>"

    def _repr_html_(self) -> str:
        kinds = Counter(command[:2] for command in self.commands if command[0] in _TAGGED)
        table = pd.DataFrame(
            [(*kind, count) for kind, count in kinds.items()], columns=["command", "type", "count"]
        )
        lines = f"parts: {', '.join(self.parts)}", f"recorders: {', '.join(self.recorders)}"
        return notebook_html(repr(self).strip("<>"), table, lines)

    def script(self, title: str = "") -> str:
        """A Python script, headed by `title`, that gives the same response with OpenSeesPy and numpy."""
        return script(self.to_data(), title)
