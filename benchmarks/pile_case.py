"""OpenSees' share of a pile case, from file to verdict, in one warm process.

Every call that the case makes to OpenSees is logged. Replaying the log alone gives OpenSees' time.
"""

from functools import partial

from common import Figure, least_times, show

import taishin
from taishin.cases.files import EXAMPLES
from taishin.engine import opensees
from taishin.engine.workers import in_worker


def _logging(function, log):
    def logged(*arguments):
        log.append((function, arguments))
        return function(*arguments)

    return logged


def _times(path):
    def run():
        return taishin.run(taishin.load(path)).verdict

    ops, log = opensees(), []
    functions = {name: value for name, value in vars(ops).items() if type(value) is type(len)}
    vars(ops).update({name: _logging(function, log) for name, function in functions.items()})
    try:
        if run() == "FAILED":
            raise taishin.SolverError(f"{path} did not solve")
    finally:
        vars(ops).update(functions)

    def replay():
        for function, arguments in log:
            function(*arguments)

    return least_times(run, replay, repeats=3)


def measure():
    whole, solver = in_worker(partial(_times, EXAMPLES / "pier-pile-group/case.toml"))
    detail = f"{solver:.2f} s of {whole:.2f} s for eight load cases (CPU)"
    yield Figure("Pile case: OpenSees' share of the time", solver / whole, at_least=0.5, detail=detail)


if __name__ == "__main__":
    show(measure())
