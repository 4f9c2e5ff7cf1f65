"""The example pile group's pushover, against a bare script of the very same OpenSees calls."""

from contextlib import redirect_stderr
from io import StringIO
from unittest.mock import patch

from common import Figure, least_times

from taishin import load
from taishin.cases.files import EXAMPLES
from taishin.engine import opensees

LOAD_CASE = "transverse-II-dry"


def calls_made_by(job):
    calls, ops = [], opensees()

    class Listener:
        def __getattr__(self, name):
            function = getattr(ops, name)
            return lambda *arguments: calls.append((function, arguments)) or function(*arguments)

    with patch("taishin.engine.live.opensees", Listener):
        job()
    return calls


def measure():
    model = load(EXAMPLES / "pier-pile-group" / "case.toml").build(LOAD_CASE)
    calls = calls_made_by(model.solve)

    def bare():
        with redirect_stderr(StringIO()):
            for function, arguments in calls:
                function(*arguments)

    script, solve = least_times(bare, model.solve, repeats=15)
    detail = f"{solve * 1e3:.0f} ms against {script * 1e3:.0f} ms, {len(calls):,} calls"
    yield Figure("Pile group: solve over a bare script", solve / script, at_most=1.25, detail=detail)
