"""What every kind of case offers to the runner."""

from abc import abstractmethod
from collections.abc import Mapping
from functools import partial
from typing import Annotated

from pydantic import Field

from taishin.cases.changes import OWNER
from taishin.core.errors import InputError, suggestion
from taishin.core.result import FORMAT, LoadCaseResult
from taishin.engine import Model
from taishin.engine.workers import in_worker
from taishin.inputs.base import Input


class Case(Input):
    """A structure, its loads and the code that checks it.

    `build`, `solve` and `summarise` may use the live OpenSees domain, so `taishin.run` calls them in
    worker processes.
    """

    kind: str
    """The kind of structure."""
    title: str = ""
    """Any words; they head the report."""
    format: Annotated[int, Field(strict=True, ge=1, le=FORMAT)] = FORMAT
    """The version of the case file's layout."""

    @abstractmethod
    def load_case_names(self) -> list[str]:
        """The load cases, in the order of the report."""

    @abstractmethod
    def build(self, name: str) -> Model:
        """The model of the load case `name`, built in this process. This may wipe the live domain."""

    @abstractmethod
    def solve(self, name: str, model: Model) -> LoadCaseResult:
        """Solve the `model` of the load case `name` in this process, and check its response."""

    def solve_changed(self, name: str, model: Model) -> LoadCaseResult:
        """As `solve`, for a `model` that a script has changed."""
        return self.solve(name, model)

    def summarise(self, load_cases: Mapping[str, LoadCaseResult]) -> LoadCaseResult:
        """The findings that belong to no single one of `load_cases`, some of which may have failed."""
        return LoadCaseResult()

    def material_volume(self) -> float | None:
        """The volume of structural material that sizing makes least, m3; None if the case has no measure."""
        return None

    def exported_model(self, name: str) -> Model:
        """The model as a run ends up solving it, for a kind whose last stages depend on the response."""
        return self.build(name)

    def further_models(self, name: str) -> dict[str, Model]:
        """The models that `solve` makes besides the load case's own, by file stem, so that they export."""
        return {}

    def model(self, name: str) -> Model:
        """The model of the load case `name`, open to additions. The live domain is left as it is."""
        self.require_load_case(name)
        model = in_worker(partial(self.build, name))
        model.parts[OWNER] = name
        return model

    def require_load_case(self, name: str) -> None:
        if name not in (names := self.load_case_names()):
            raise InputError(f'There is no load case "{name}". {suggestion(str(name), names)}')
