"""The example wharf's seaward push, against a bare OpenSeesPy script of the same commands."""

from math import cos, pi

import numpy as np
from common import Figure, least_times, show

from taishin.engine import opensees
from taishin.verification.piled_wharf import example


def bare(model):
    """The same structure, steps, updates of Mp and readings, with no checks. Returns the load factors."""
    ops = opensees()
    ops.wipe()
    for name, *arguments in model.commands:
        getattr(ops, name)(*arguments)
    queries = [(getattr(ops, r.command), r.arguments) for r in model.recorders.values()]
    piles = [
        (tags["elements"][0], follower.parameters[0][0], follower.table[0][0], 100 * follower.spacing)
        for tags, follower in zip(model.parts["piles"], model.controllers, strict=False)
    ]
    factors, readings = [], []
    for stage in model.stages:
        push, position = stage.analysis, 0.0
        for name, *arguments in stage.commands:
            getattr(ops, name)(*arguments)
        ops.wipeAnalysis()
        ops.constraints(push.constraints)
        ops.numberer("RCM")
        ops.system(push.system)
        ops.test(push.test, push.tolerance, push.iterations)
        ops.algorithm(*push.algorithm)
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")
        for target in push.targets:
            control = ("DisplacementControl", *push.control) if push.control else ("LoadControl",)
            ops.integrator(*control, target - position)
            if ops.analyze(1):
                raise RuntimeError(f"the bare script did not converge at {target}")
            position = target
            factors.append(ops.getTime())
            readings.append([[query(*item) for item in items] for query, items in queries])
            for element, parameter, moment, squash in piles:
                ops.updateParameter(parameter, moment * cos(pi / 2 * ops.basicForce(element)[0] / squash))
        ops.loadConst("-time", 0.0)
    return factors


def measure():
    case = example()
    model = case.build("seaward")
    np.testing.assert_allclose(model.solve().times, bare(model), rtol=1e-3)
    script, solve, whole = least_times(
        lambda: bare(model), model.solve, lambda: case.solve("seaward", case.build("seaward"))
    )
    against = f"against {script:.2f} s"
    yield Figure(
        "Wharf: solve over a bare script", solve / script, at_most=1.25, detail=f"{solve:.2f} s {against}"
    )
    yield Figure(
        "Wharf: build, solve, events, tables and checks over a bare script",
        whole / script,
        detail=f"{whole:.2f} s {against}",
    )


if __name__ == "__main__":
    raise SystemExit(not show(measure()))
