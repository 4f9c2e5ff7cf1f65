"""A result as a calculation report."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib import import_module
from itertools import groupby
from typing import Any

import tomlkit

from taishin.core.check import Verdict
from taishin.core.folder import file_names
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
    Number,
    Paragraph,
    Section,
    Words,
)

MOST_GOVERNING = 3
MOST_SUMMARY_ROWS = 14

Topic = tuple[str, tuple[Step, ...]]


def _topics(part: LoadCaseResult) -> list[Topic]:
    """A part's steps under their headings. A step that was worked out twice is printed once."""
    grouped: dict[str, dict[Step, None]] = {}
    for step in part.steps:
        grouped.setdefault(step.topic, {})[step] = None
    return [(key, tuple(steps)) for key, steps in grouped.items()]


def _derivation(topic: Topic) -> Section:
    blocks: list[Block] = []
    for label, steps in groupby(topic[1], lambda step: step.label):
        blocks += [Paragraph(label, strong=True)] if label else []
        blocks.append(Derivation(list(steps)))
    return Section(tables.words(topic[0] or "derivations"), blocks)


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


def governing_load_cases(result: Result) -> list[str]:
    """The load cases that failed or hold the worst of some check, the worst first."""
    names = [name for name, part in result.load_cases.items() if part.failure]
    names += [name for name, _ in tables.worst_checks(result) if name]
    return list(dict.fromkeys(names or list(result.load_cases)[:1]))[:MOST_GOVERNING]


class _Composer:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.chapter = import_module(f"taishin.reports.chapters.{result.kind.replace('-', '_')}")
        self.folders = file_names(result.load_cases)
        self.topics = {name: _topics(part) for name, part in result.load_cases.items()}
        self.printed_in: dict[Topic, str] = {}

    def from_chapter(self, name: str, *arguments: Any) -> list[Block]:
        return (
            list(getattr(self.chapter, name)(self.result, *arguments)) if hasattr(self.chapter, name) else []
        )

    def summary(self) -> list[Block]:
        result, worst = self.result, tables.worst_checks(self.result)
        blocks: list[Block] = []
        rated = [placed for placed in tables.all_checks(result) if placed[1].ratio is not None]
        if rated:
            name, check = max(rated, key=lambda placed: placed[1].ratio or 0.0)
            ratio = tables.ratio_cell(check)
            named = tables.joined([tables.check_name(check), name])
            printed = ratio.printed if isinstance(ratio, Number) else ratio
            blocks.append(Paragraph(message("governing_check", check=named, ratio=printed), strong=True))
        blocks.append(Paragraph(Message(f"verdict_{result.verdict.lower()}"), strong=True))
        blocks.append(tables.check_grid("worst_checks", worst[:MOST_SUMMARY_ROWS], clauses=False))
        checks = [check for _, check in tables.all_checks(result)]
        counts = message(
            "summary_counts",
            checks=len(checks),
            not_ok=sum(check.verdict != Verdict.OK for check in checks),
            load_cases=len(result.load_cases),
            failed=len(tables.failures(result)),
            warnings=len(result.warnings),
            rules=len(result.rules),
        )
        return [*blocks, Paragraph(counts)]

    def shared_derivations(self) -> list[Block]:
        """Those of the whole case, and those that every load case repeats."""
        first, *others = [topics for topics in self.topics.values() if topics] or [[]]
        common = [topic for topic in first if all(topic in topics for topics in others)]
        shared = list(dict.fromkeys([*common, *_topics(self.result.overall)]))
        self.printed_in |= dict.fromkeys(shared, "")
        return [_derivation(topic) for topic in shared]

    def load_case(self, name: str) -> list[Section]:
        part, blocks = self.result[name], list[Block]()
        if part.failure:
            blocks.append(Paragraph(message("did_not_finish", reason=part.failure), strong=True))
        repeated = [
            message(
                "same_as", topic=tables.words(topic[0] or "derivations"), load_case=self.printed_in[topic]
            )
            for topic in self.topics[name]
            if self.printed_in.get(topic)
        ]
        blocks.append(Bullets(repeated))
        for topic in self.topics[name]:
            if topic not in self.printed_in:
                self.printed_in[topic] = name
                blocks.append(_derivation(topic))
        found = self.from_chapter("load_case", part) if part.tables else []
        blocks += _section("response", [tables.value_grid("values", part.values), *found])
        checks = [("", check) for check in part.check_list]
        blocks += _section("checks", [tables.check_grid("checks", checks), Bullets(tables.remarks(checks))])
        return _section(message("load_case_named", name=name), _filed(blocks, self.folders[name]))

    def cautions(self) -> list[Block]:
        result = self.result
        retries = [
            message("retries_taken", name=part.name, count=len(part.retries), first=part.retries[0])
            for part in result.parts
            if part.retries
        ]
        warnings = [*tables.failures(result), *tables.warnings(result), *retries]
        rules: list[Block] = [Paragraph(Message("rules_lead")), Bullets([tables.words(rule) for rule in result.rules])]
        none: list[Block] = [Paragraph(Message("none_at_all"))]
        return [
            Section(Message("warnings"), [Bullets(warnings)] if warnings else none),
            Section(Message("unverified_rules"), rules if result.rules else none),
        ]

    def document(self) -> Document:
        result, checks = self.result, tables.all_checks(self.result)
        governing = governing_load_cases(result)
        conditions = [grid for table in result.conditions for grid in condition_grids(table)]
        overall = [tables.value_grid("values", result.values), *self.from_chapter("overall")]
        sections = [
            *_section("summary", self.summary()),
            *_section("design_conditions", [*conditions, *self.from_chapter("structure")]),
            *_section("boring_log", log_blocks(result.overall)),
            *_section("derivations", self.shared_derivations()),
            *_section("overall_findings", overall),
            *_section("governing_load_cases", [s for name in governing for s in self.load_case(name)]),
            *_section("checks", [tables.check_grid("all_checks", checks), Bullets(tables.remarks(checks))]),
            *_section("cross_checks", self.from_chapter("cross_checks")),
            *_section("cautions", self.cautions()),
        ]
        others = [s for name in result.load_cases if name not in governing for s in self.load_case(name)]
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
