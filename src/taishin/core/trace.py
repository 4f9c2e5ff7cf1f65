"""The record that a calculation leaves: its steps, warnings, unverified rules and omissions.

Outside `tracing()` nothing is recorded, so the same functions serve a plain script.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any

from taishin.core.check import NotChecked
from taishin.core.text import Message


@dataclass(frozen=True)
class Operand:
    """A value put into a formula: its name in the expression, and its printed symbol."""

    name: str
    symbol: str
    value: float


@dataclass(frozen=True)
class Step:
    """One line of a derivation.

    `name`, `source` and `topic` are catalogue keys. `expression` is Python over the operands' names;
    it is empty for a value that was looked up or solved for. `label` says which layer, row or member.
    """

    name: str
    symbol: str
    value: float
    unit: str
    source: str = ""
    expression: str = ""
    operands: tuple[Operand, ...] = ()
    topic: str = ""
    label: Message | str = ""


@dataclass
class Trace:
    """What has been recorded so far. `rules` are catalogue keys of inferred or recalled rules."""

    steps: list[Step] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    rules: list[str] = field(default_factory=list)
    topic: str = ""
    label: Message | str = ""
    omissions: list[NotChecked] = field(default_factory=list)


_current: ContextVar[Trace | None] = ContextVar("trace", default=None)
current_trace = _current.get


@contextmanager
def _using(trace: Trace | None) -> Iterator[None]:
    token = _current.set(trace)
    try:
        yield
    finally:
        _current.reset(token)


@contextmanager
def tracing() -> Iterator[Trace]:
    """Record what is calculated inside the block."""
    trace = Trace()
    with _using(trace):
        yield trace


@contextmanager
def untraced() -> Iterator[None]:
    """Record nothing inside the block: for iterations and inner loops."""
    with _using(None):
        yield


@contextmanager
def topic(key: str | None = None, label: Message | str = "") -> Iterator[None]:
    """File the block's steps under a heading (by default the current one), and label them."""
    trace = current_trace() or Trace()
    before = trace.topic, trace.label
    trace.topic, trace.label = key or trace.topic, label
    try:
        yield
    finally:
        trace.topic, trace.label = before


@contextmanager
def citing(source: str) -> Iterator[None]:
    """Credit the block's steps to `source`, where a code takes a formula that another also has."""
    steps = (current_trace() or Trace()).steps
    first = len(steps)
    yield
    steps[first:] = [replace(step, source=source) for step in steps[first:]]


def note(name: str, symbol: str, value: float, unit: str = "", source: str = "") -> float:
    """Record a value that has no formula (read from a table, summed or solved for), and return it."""
    if trace := current_trace():
        trace.steps.append(
            Step(name, symbol, float(value), unit, source, topic=trace.topic, label=trace.label)
        )
    return value


def warn(key: str, /, **values: Any) -> None:
    """Add a warning from the catalogue to the result."""
    warning = Message(key, values)
    if (trace := current_trace()) and warning not in trace.warnings:
        trace.warnings.append(warning)


def rely_on(rule: str) -> None:
    """Say that the result rests on a rule that was inferred or recalled, not read in the code."""
    if (trace := current_trace()) and rule not in trace.rules:
        trace.rules.append(rule)


def leave_out(name: str, reason: str, /, **values: Any) -> None:
    """Say that the run does not show `name`, which a complete design does. The verdict may still be OK.

    It is for what the user left out of the job, or what we cannot check. A check that lacks its data is
    a Check without that side instead. Both arguments are catalogue keys; `values` go into the reason.
    """
    omission = NotChecked(name, Message(reason, values))
    if (trace := current_trace()) and omission not in trace.omissions:
        trace.omissions.append(omission)
