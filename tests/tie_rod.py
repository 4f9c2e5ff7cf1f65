"""A kind of case that solves at once, for the tests of studies. It can be told to misbehave."""

import os
import time
from pathlib import Path
from typing import Annotated, Literal

from pydantic import field_validator

from taishin import Check, LoadCaseResult, SolverError
from taishin.cases.base import Case
from taishin.engine import Model
from taishin.engine.static import Push
from taishin.inputs.base import Input
from taishin.inputs.quantities import Length, Quantity
from taishin.inputs.text import locate, read_text

MODULUS, STRENGTH = 2e8, 2e5


class Rod(Input):
    area: Annotated[float, Quantity("area", 1e-6, 1)]
    length: Length


class TieRod(Case):
    rod: Rod
    load_file: str
    log: str
    motion_scale: float = 1.0
    pause: float = 0.0
    fault: Literal["none", "crash", "diverge", "hang", "unchecked"] = "none"

    @field_validator("load_file")
    @classmethod
    def _readable(cls, name, info):
        read_text(path := locate(name, info).absolute())
        return str(path)

    def load_case_names(self):
        return ["pull"]

    def material_volume(self):
        return self.rod.area * self.rod.length

    def build(self, name):
        model = Model(1, 1)
        ends = model.node(0, fix=[1]), model.node(self.rod.length)
        model.element("Truss", *ends, self.rod.area, model.material("Elastic", MODULUS))
        model.stage(Push(name)).load(ends[1], self.force)
        model.record("end", "nodeDisp", {"end": ends[1]}, ["x"])
        return model

    @property
    def force(self):
        return float(read_text(self.load_file)) * self.motion_scale

    def solve(self, name, model):
        with Path(self.log).open("a") as log:
            log.write(f"{os.getpid()}\n")
        if self.fault == "crash":
            os._exit(1)
        if self.fault == "diverge":
            raise SolverError("no convergence")
        time.sleep(60 if self.fault == "hang" else self.pause)
        stretch = model.solve().finished().array("end").item()
        checks = [
            Check("stress", self.force / self.rod.area, None if self.fault == "unchecked" else STRENGTH),
            Check("stretch", stretch, 0.002),
        ]
        return LoadCaseResult(values={"top_displacement": {"P1": stretch}}, check_list=checks)
