"""Running a case: each load case in a worker process, then what belongs to them all."""

import platform
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import replace
from functools import cache, partial
from importlib.metadata import version

from taishin.cases.base import Case
from taishin.cases.boring import with_logs
from taishin.cases.changes import model_changes, refuse_misplaced
from taishin.cases.conditions import conditions
from taishin.core.check import Check
from taishin.core.errors import InputError, SolverError, TaishinError
from taishin.core.result import LoadCaseResult, Result
from taishin.core.text import Message
from taishin.core.trace import leave_out, tracing, warn
from taishin.engine import Model
from taishin.engine.workers import run_tasks
from taishin.inputs.contradictions import contradictions

Progress = Callable[[str], object]

TIME_LIMIT = 7200.0
"""Seconds after which a load case is given up."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a run. In `result`, the load cases that had not ended are FAILED."""

    def __init__(self, result: Result) -> None:
        super().__init__("the load cases that had ended are in this exception's `result`")
        self.result = result


@cache
def versions() -> dict[str, str]:
    packages = ("taishin", "openseespy", "numpy", "scipy")
    return {name: version(name) for name in packages} | {"python": platform.python_version()}


def _elements(model: Model) -> set[int]:
    return {command[2] for command in model.commands if command[0] == "element"}


def _solve(case: Case, name: str, given: Model | None) -> LoadCaseResult:
    changes: list[Message] = []
    with tracing() as trace:
        try:
            built = case.build(name)  # even for a model of the user's: the report shows its derivation
            model = given or built
            if given and (changes := model_changes(built, given)):
                warn("model_was_changed")
                if _elements(given) - _elements(built):
                    leave_out("added_parts", "added_parts_reason")
            part = case.solve_changed(name, model) if changes else case.solve(name, model)
            part = replace(part, model=part.model or model.to_data())
        except SolverError as error:
            part = LoadCaseResult(failure=str(error))
    return replace(part, name=name, model_changes=changes).with_trace(trace)


def _summarise(case: Case, load_cases: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
    with tracing() as trace:
        return with_logs(case.summarise(load_cases), case).with_trace(trace)


def _part(name: str, answer: LoadCaseResult | TaishinError) -> LoadCaseResult:
    if isinstance(answer, InputError):
        raise answer
    return LoadCaseResult(name, failure=str(answer)) if isinstance(answer, TaishinError) else answer


def run(
    case: Case,
    *,
    models: Mapping[str, Model] | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    timeout: float | None = TIME_LIMIT,
) -> Result:
    """Solve and check each load case of `case`, in up to `jobs` worker processes (by default one per core).

    `models` replaces the models of some load cases by those that `case.model(name)` gave and the user
    added to; the result lists the differences as `model_changes`. `progress` is called with each load case's
    name as it ends. A load case that crashes, hangs, takes over `timeout` seconds or does not converge is
    FAILED in the result; it raises nothing.
    """
    models = models or {}
    for name in models:
        case.require_load_case(name)
    refuse_misplaced(models)
    names = case.load_case_names()
    if unfit := [name for name in names if not name or names.count(name) > 1]:
        raise InputError(f'each load case needs a name of its own, unlike "{unfit[0]}".')
    stopped = "interrupted by the user"
    load_cases = {name: LoadCaseResult(name, failure=stopped) for name in names}
    tasks = [partial(_solve, case, name, models.get(name)) for name in names]
    try:
        with closing(run_tasks(tasks, jobs, timeout)) as answers:
            for index, answer in answers:
                load_cases[names[index]] = _part(names[index], answer)
                if progress:
                    progress(names[index])
        [(_, overall)] = run_tasks([partial(_summarise, case, load_cases)], 1, timeout)
    except KeyboardInterrupt:
        if all(part.failure for part in load_cases.values()):
            raise
        raise Interrupted(_result(case, load_cases, LoadCaseResult(failure=stopped))) from None
    return _result(case, load_cases, _part("", overall))


def _doubted(part: LoadCaseResult, reason: Message) -> LoadCaseResult:
    return replace(part, check_list=[check.doubted(reason) for check in part.check_list])


def _result(case: Case, load_cases: Mapping[str, LoadCaseResult], overall: LoadCaseResult) -> Result:
    if found := list(dict.fromkeys(contradictions(case))):
        load_cases = {name: _doubted(part, found[0]) for name, part in load_cases.items()}
        unmade = [Check("inputs_agree", None, None, remark=words) for words in found]
        checks = [*_doubted(overall, found[0]).check_list, *unmade]
        overall = replace(overall, check_list=checks, warnings=[*found, *overall.warnings])
    inputs = case.model_dump(mode="json", exclude_none=True)
    return Result(case.kind, case.title, inputs, load_cases, overall, versions(), conditions(case))
