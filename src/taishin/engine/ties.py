"""Ties between nodes, in a form that OpenSees honours. Exported scripts embed this module.

Its "Plain" and "Transformation" handlers do not follow a chain of ties, or a tie onto a support, and mostly
do not say so. In 3.7 its "Lagrange" handler ends the process on a tie that leaves out a freedom.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from taishin.engine.commands import Command

Freedom = tuple[int, int]
"""A node, and one of its freedoms counted from 1."""

STIFF_TIE = 1e13
"""In kN/m: rigid beside any member, yet far from the rounding of a bearing's stiffness."""

_TYING = frozenset(("equalDOF", "equalDOF_Mixed", "rigidLink", "rigidDiaphragm"))


class Tie(NamedTuple):
    """`follows` are freedoms of one node, and `leads` of another. An `arm` also turns with its leader."""

    leads: list[Freedom]
    follows: list[Freedom]
    arm: bool = False


class Ties:
    """The ties and the supports that some commands make."""

    def __init__(self, commands: Sequence[Command]) -> None:
        self.commands = commands
        self.ties: dict[int, Tie] = {}  # by the place of the command
        self.fixed: set[Freedom] = set()
        self.moved: set[Freedom] = set()
        if not any(command[0] in _TYING or command[0] == "sp" for command in commands):
            return
        self.points = {c[1]: c[2 : 2 + commands[0][3]] for c in commands if c[0] == "node"}
        self.sizes = commands[0][3], commands[0][5]
        for place, command in enumerate(commands):
            if command[0] == "fix":
                self.fixed |= {(command[1], number) for number, held in enumerate(command[2:], 1) if held}
            elif command[0] == "sp":
                self.moved.add(command[1:3])
            elif command[0] in _TYING and (tie := self._read(*command)):
                self.ties[place] = tie

    def _read(self, name: str, *arguments: Any) -> Tie | None:
        """None for a faulty command, which is left for OpenSees to refuse."""
        dimensions, freedoms = self.sizes
        kind, given = (arguments[:1], arguments[1:]) if name.startswith("rigid") else ((), arguments)
        if len(given) < 2 or not self.points.keys() >= {*given[:2]}:
            return None
        leader, follower, *numbers = given
        if name == "equalDOF_Mixed":
            return Tie([(leader, n) for n in numbers[1::2]], [(follower, n) for n in numbers[2::2]])
        if name != "equalDOF" or not numbers:
            numbers = list(range(1, (dimensions if kind == ("bar",) else freedoms) + 1))
        followers = given[1:] if name == "rigidDiaphragm" else [follower]
        arm = kind not in ((), ("bar",)) and any(self.points[leader] != self.points.get(n) for n in followers)
        return Tie([(leader, n) for n in numbers], [(node, n) for node in followers for n in numbers], arm)

    def _chained(self, ties: Iterable[Tie], held: set[Freedom]) -> bool:
        """Whether a freedom that follows another also leads, is held, or follows a second."""
        ties = list(ties)
        follows = [freedom for tie in ties for freedom in tie.follows]
        taken = held.union(*(tie.leads for tie in ties))
        return len({*follows}) < len(follows) or not taken.isdisjoint(follows)

    def unchained(self) -> Sequence[Command]:
        """The commands, with each tied freedom fixed or tied straight to one that follows no other."""
        equal = {
            place: tie
            for place, tie in self.ties.items()
            if not tie.arm and self.commands[place][0] in ("equalDOF", "rigidLink")
        }
        if not self._chained(equal.values(), self.fixed):
            return self.commands
        groups: dict[Freedom, list[Freedom]] = {}
        for tie in equal.values():
            for one, other in zip(tie.leads, tie.follows, strict=True):
                first, second = groups.setdefault(one, [one]), groups.setdefault(other, [other])
                if first is not second:
                    first += second
                    groups |= dict.fromkeys(second, first)
        held: defaultdict[int, set[int]] = defaultdict(set)
        tied = defaultdict(list)
        for (node, number), group in groups.items():
            if not self.fixed.isdisjoint(group):
                held[node] |= set() if (node, number) in self.fixed else {number}
            elif group[0][0] != node:
                tied[group[0][0], node].append(number)
        numbers = range(1, self.sizes[1] + 1)
        straight = [("fix", node, *(int(n in own) for n in numbers)) for node, own in held.items() if own]
        straight += [("equalDOF", *pair, *sorted(own)) for pair, own in tied.items()]
        last = max(equal)
        before = [command for place, command in enumerate(self.commands[:last]) if place not in equal]
        return [*before, *straight, *self.commands[last + 1 :]]

    @property
    def penalised(self) -> bool:
        """Whether stiff springs stand for the ties, in modes and time histories."""
        return bool(self.handler()[0] == "Auto")

    def _penalties(self) -> Command:
        """The handler that follows any ties: each is a spring a million times as stiff as what it joins.

        That is no spring at all between bare nodes or dashpots, so only beams are trusted to set it.
        """
        framed = {n for c in self.commands if c[0] == "element" and "beam" in c[1].lower() for n in c[3:5]}
        ends = ({node for node, _ in (*tie.leads, *tie.follows)} for tie in self.ties.values())
        bare = any(map(framed.isdisjoint, ends))
        return ("Auto", "-userPenalty", STIFF_TIE) if bare else ("Auto", "-autoPenalty", 6.0)

    def handler(self, wanted: str | None = None, control: int | None = None) -> Command:
        """The `constraints` to use: those `wanted` if they honour these ties, or else some that do.

        With none wanted, each freedom keeps an equation that `nodeDOFs` gives. `control` is a node whose
        displacement steers the analysis. "Plain" is left to refuse an arm, which it does aloud.
        """
        ties = self.ties.values()
        arms, chained = any(tie.arm for tie in ties), self._chained(ties, self.fixed | self.moved)
        if wanted is None:
            return self._penalties() if arms or chained or self.moved else ("Plain",)
        if wanted == "Plain":
            return self._penalties() if chained and not arms else ("Plain",)
        if wanted == "Lagrange" and any(len(tie.follows) < self.sizes[1] for tie in ties):
            wanted = "Transformation"
        # This one takes a single tie for each node, and renumbers that node's freedoms.
        followers = [node for tie in ties for node in {node for node, _ in tie.follows}]
        needed = {control, *(node for tie in ties for node, _ in tie.leads)}
        tangled = chained or len({*followers}) < len(followers) or not needed.isdisjoint(followers)
        return self._penalties() if wanted == "Transformation" and tangled else (wanted,)

    def carried(self) -> dict[Freedom, set[int]]:
        """For each fixed freedom that is tied, the nodes at the other ends of its ties."""
        found: defaultdict[Freedom, set[int]] = defaultdict(set)
        for tie in self.ties.values():
            for near, far in ((tie.leads, tie.follows), (tie.follows, tie.leads)):
                for freedom in self.fixed.intersection(near):
                    found[freedom] |= {node for node, _ in far}
        return found
