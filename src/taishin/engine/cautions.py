"""What the user should know of a model that does solve."""

import warnings
from collections.abc import Iterable, Iterator, Sequence

from taishin.core.text import Message, message
from taishin.core.trace import current_trace, warn
from taishin.engine.commands import Command
from taishin.engine.session import Recorder, Session
from taishin.engine.ties import Ties


def said_by_opensees(session: Session) -> list[Message]:
    return [message("opensees_warned", words=words) for words in session.warnings]


def partial_reactions(commands: Sequence[Command], recorders: Iterable[Recorder]) -> Iterator[Message]:
    """OpenSees counts the force in a tie as a reaction of the node at its other end."""
    for recorder in (recorder for recorder in recorders if recorder.command == "nodeReaction"):
        read = {arguments[0]: arguments[1:] for arguments in recorder.arguments}
        for (node, number), others in Ties(commands).carried().items():
            if read.get(node) in ((), (number,)) and (unread := others - read.keys()):
                yield message("reaction_without_ties", recorder=recorder.name, node=node, other=min(unread))


def announce(cautions: Iterable[Message]) -> None:
    """Add them to the result of the run that is under way. Outside a run they are Python's warnings."""
    for caution in cautions:
        if current_trace():
            warn(caution.key, **caution.values)
        else:
            warnings.warn(str(caution), stacklevel=3)
