"""A result as a calculation report."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from importlib import import_module
from typing import Any

import tomlkit

from taishin.core.check import Verdict
from taishin.core.file_names import file_names
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message, message
from taishin.core.trace import Step
from taishin.reports import tables
from taishin.reports.boring import log_blocks
from taishin.reports.conditions import condition_grids
from taishin.reports.document import (
    Block,
    Bullets,
    Derivation,
    Document,
    Figure,
    Grid,
    Listing,
    Paragraph,
    Section,
    Words,
)
from taishin.reports.summary import described, summary

MOST_GOVERNING = 2
MOST_CHECKS = 40
MOST_CHANGES = 100
LEAST_LEFT_OUT = 6

Topic = tuple[str, tuple[Step, ...]]


def _topics(part: LoadCaseResult) -> list[Topic]:
    """A part's steps under their headings. A step that was worked out twice is printed once."""
    grouped: dict[str, dict[Step, None]] = {}
    for step in part.steps:
        grouped.setdefault(step.topic, {})[step] = None
    return [(key, tuple(steps)) for key, steps in grouped.items()]


def _derivation(key: str, steps: Sequence[Step], lead: Sequence[Block] = ()) -> Section:
    """A formula that comes again on the same values, for another layer or row, gives only its result."""
    first: dict[Step, Step] = {}
    steps = [
        step
        if first.setdefault(replace(step, label=""), step) is step
        else replace(step, expression="", operands=())
        for step in steps
    ]
    derivation = Derivation(steps, *tables.cited(step.source for step in steps))
    return Section(tables.words(key or "derivations"), [*lead, derivation])


def _same(what: Words, load_case: str) -> Message:
    return message("same_as", topic=what, load_case=load_case)


def _checks(caption: str, checks: Sequence[tables.Placed]) -> list[Block]:
    return [tables.check_grid(caption, checks), Bullets(tables.remarks(checks))]


def _filed(blocks: Iterable[Block], folder: str) -> list[Block]:
    """The blocks, with their figures in a folder."""
    return [
        replace(block, folder=folder)
        if isinstance(block, Figure)
        else replace(block, blocks=_filed(block.blocks, folder))
        if isinstance(block, Section)
        else block
        for block in blocks
    ]


def _section(title: Words, blocks: Sequence[Block]) -> list[Section]:
    """A section, unless it would be empty."""
    kept = [b for b in blocks if not (isinstance(b, Grid) and not b.rows) and b != Bullets([])]
    return [Section(tables.words(title), kept)] if kept else []


def _from_chapter(result: Result, name: str, *arguments: Any) -> list[Any]:
    chapter = import_module(f"taishin.reports.chapters.{result.kind.replace('-', '_')}")
    return list(getattr(chapter, name)(result, *arguments)) if hasattr(chapter, name) else []


def governing_load_cases(result: Result) -> list[str]:
    """The load cases that failed or hold the worst of some check, the worst first.

    Those that are not OK may take one place more than the others.
    """
    worst = [
        (name, check)
        for name, check in [*_from_chapter(result, "worst_waves"), *tables.worst_checks(result)]
        if name in result.load_cases
    ]
    worst.sort(key=lambda placed: tables.severity(placed[1]), reverse=True)
    bad = [name for name, part in result.load_cases.items() if part.failure]
    bad += [name for name, check in worst if check.verdict != Verdict.OK]
    names = [*bad, *(name for name, _ in worst)] or list(result.load_cases)[:1]
    return list(dict.fromkeys(names))[: MOST_GOVERNING + (len(set(bad)) > MOST_GOVERNING)]


class _Composer:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.folders = file_names(result.load_cases)
        self.topics = {name: _topics(part) for name, part in result.load_cases.items()}
        self.printed_in: dict[Topic, str] = {}
        self.shown_in: dict[Hashable, str] = {}

    def from_chapter(self, name: str, *arguments: Any) -> list[Block]:
        return _from_chapter(self.result, name, *arguments)

    def shared_derivations(self) -> list[Block]:
        """Those of the whole case, and those that every load case repeats."""
        first, *others = [topics for topics in self.topics.values() if topics] or [[]]
        common = [topic for topic in first if all(topic in topics for topics in others)]
        shared = list(dict.fromkeys([*common, *_topics(self.result.overall)]))
        self.printed_in |= dict.fromkeys(shared, "")
        return [_derivation(*topic) for topic in shared]

    def derivations(self, name: str, brief: bool) -> tuple[list[Words], list[Section]]:
        """Pointers to the derivations that were printed before, and the others.

        A `brief` one also leaves out the steps that it shares with the closest earlier one.
        """
        pointers: list[Words] = []
        sections = []
        for topic in self.topics[name]:
            key, steps = topic
            if topic in self.printed_in:
                pointers += [_same(tables.words(key or "derivations"), self.printed_in[topic])] * bool(
                    self.printed_in[topic]
                )
                continue
            earlier = [
                (set(old), where) for (own, old), where in self.printed_in.items() if own == key and where
            ]
            shared, where = max(earlier, key=lambda one: len(one[0] & set(steps)), default=(set(), ""))
            new = [step for step in steps if step not in shared]
            if brief and new and len(steps) - len(new) >= LEAST_LEFT_OUT:
                names = dict.fromkeys(tables.words(step.name) for step in steps if step in shared)
                lead = message("others_as", load_case=where, steps=tables.joined(names, "list_pair"))
                sections.append(_derivation(key, new, [Paragraph(lead)]))
            else:
                sections.append(_derivation(key, steps))
            self.printed_in[topic] = name
        return pointers, sections

    def findings(self, part: LoadCaseResult) -> tuple[list[Words], list[Block]]:
        """Pointers to the tables and figures that an earlier load case has, and the others."""
        pointers: list[Words] = []
        blocks: list[Block] = [tables.value_grid("values", part.values)]
        for block in self.from_chapter("load_case", part) if part.tables else []:
            if isinstance(block, Grid | Figure):
                content = (
                    repr(block) if isinstance(block, Grid) and block.rows else getattr(block, "shows", None)
                )
                if (
                    content is not None
                    and (where := self.shown_in.setdefault(content, part.name)) != part.name
                ):
                    pointers.append(_same(block.caption, where))
                    continue
            blocks.append(block)
        return pointers, blocks

    def load_case(self, name: str, brief: bool = False) -> list[Section]:
        part, blocks = self.result[name], list[Block]()
        if part.failure:
            blocks.append(Paragraph(message("did_not_finish", reason=part.failure), strong=True))
        pointers, derivations = self.derivations(name, brief)
        blocks += [Bullets(pointers), *derivations]
        pointers, findings = self.findings(part)
        blocks += _section("response", [Bullets(pointers), *findings])
        blocks += _section("checks", _checks("checks", [("", check) for check in part.check_list]))
        title = tables.joined([message("load_case_named", name=name), described(name)], "aside_pair")
        return _section(title, _filed(blocks, self.folders[name]))

    def checks(self) -> list[Block]:
        """Every check or, if they are many, those that no load case lists, those not OK, and all ratios."""
        checks = tables.all_checks(self.result)
        if len(checks) <= MOST_CHECKS or not any(name for name, _ in checks):
            return _checks("all_checks", checks)
        return [
            Paragraph(Message("many_checks_lead")),
            *_checks("checks_not_ok", [placed for placed in checks if placed[1].verdict != Verdict.OK]),
            *tables.ratio_grids(list(self.result.load_cases.values())),
            *_checks("overall_checks", [placed for placed in checks if not placed[0]]),
        ]

    def cautions(self) -> list[Block]:
        result = self.result
        retries = [
            message("retries_taken", name=part.name, count=len(part.retries), first=part.retries[0])
            for part in result.parts
            if part.retries
        ]
        warnings = [*tables.failures(result), *tables.warnings(result), *retries]
        rules: list[Block] = [
            Paragraph(Message("rules_lead")),
            Bullets([tables.words(rule) for rule in result.rules]),
        ]
        none: list[Block] = [Paragraph(Message("none_at_all"))]
        left_out: list[Block] = [Paragraph(Message("not_checked_lead")), tables.not_checked_grid(result)]
        return [
            Section(Message("not_checked"), left_out if result.not_checked else none),
            Section(Message("warnings"), [Bullets(warnings)] if warnings else none),
            Section(Message("unverified_rules"), rules if result.rules else none),
        ]

    def document(self) -> Document:
        result = self.result
        governing = governing_load_cases(result)
        conditions = [grid for table in result.conditions for grid in condition_grids(table)]
        shared = self.shared_derivations()
        overall = [tables.value_grid("values", result.values), *self.from_chapter("overall")]
        changes = tables.model_changes(result, MOST_CHANGES)
        changed: list[Block] = [Paragraph(Message("model_changes_lead")), Bullets(changes)] if changes else []
        sections = [
            *_section("summary", summary(result, self.from_chapter("notices"))),
            *_section("design_conditions", [*conditions, *self.from_chapter("structure")]),
            *_section("model_changes", changed),
            *_section("boring_log", log_blocks(result.overall)),
            *_section("derivations", [Paragraph(Message("derivations_lead")), *shared] if shared else []),
            *_section("overall_findings", overall),
            *_section("governing_load_cases", [s for name in governing for s in self.load_case(name)]),
            *_section("checks", self.checks()),
            *_section("cross_checks", self.from_chapter("cross_checks")),
            *_section("cautions", self.cautions()),
        ]
        others = [
            s for name in result.load_cases if name not in governing for s in self.load_case(name, brief=True)
        ]
        header = [Message("program"), Message("version")]
        record: list[Block] = [
            Grid(Message("versions"), header, [list(pair) for pair in result.versions.items()]),
            Paragraph(Message("input_lead")),
            Listing(tomlkit.dumps(result.inputs)),
        ]
        kind = Message(f"report_of_{result.kind.replace('-', '_')}")
        appendices = [*_section("other_load_cases", others), *_section("versions_and_input", record)]
        return Document(result.title or kind, kind if result.title else "", sections, appendices)


def compose(result: Result) -> Document:
    return _Composer(result).document()
