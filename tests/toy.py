"""A kind of case small enough to test the runner with. A load case misbehaves as its name says."""

import os
import sys
import time
from typing import Literal

from taishin.cases import registry
from taishin.cases.base import Case
from taishin.core.check import Check
from taishin.core.result import LoadCaseResult
from taishin.engine import Model, Push
from taishin.inputs.quantities import Force
from taishin.inputs.soil import Soil


class ToyCase(Case):
    kind: Literal["toy"] = "toy"
    loads: dict[str, Force]
    motion_types: tuple[Literal["I", "II"], ...] = ()
    soil: Soil | None = None
    sites: tuple[Soil, ...] = ()

    def load_case_names(self):
        return list(self.loads)

    def build(self, name):
        model = Model(1, 1)
        ends = model.node(0, fix=(1,)), model.node(0)
        model.element("zeroLength", *ends, "-mat", model.material("ElasticPP", 100.0, 1.0), "-dir", 1)
        model.record("u", "nodeDisp", {"end": 2}, ("x",))
        model.stage(Push("push")).load(2, self.loads[name])
        return model

    def solve(self, name, model):
        if name == "crash":
            os._exit(1)
        time.sleep({"hang": 600, "slow": 0.5}.get(name, 0))
        moved = model.solve().finished().array("u").item()
        return LoadCaseResult(
            values={"displacement": moved}, check_list=[Check("displacement", moved, 0.5, "m")]
        )


TOY = {"toy": "toy:ToyCase"}

if __name__ == "__main__":
    from taishin.cases import runner
    from taishin.cli import main

    def announcing(case, run=runner.run, **options):
        return run(case, **options | {"progress": lambda name: print(name, file=sys.stderr, flush=True)})  # noqa: T201

    registry.KINDS.update(TOY)
    runner.run = announcing
    main()
