"""A case as stand-alone OpenSeesPy scripts."""

from functools import partial
from os import PathLike
from pathlib import Path

from taishin.cases.base import Case
from taishin.core.errors import TaishinError
from taishin.core.file_names import file_names
from taishin.core.folder import write_files
from taishin.engine.workers import run_tasks


def _scripts(case: Case, name: str, path: str) -> dict[str, bytes]:
    title = f"{case.title}: {name}".removeprefix(": ")
    scripts = {path: case.exported_model(name).script(title).encode()}
    for stem, model in case.further_models(name).items():
        scripts[f"{path.removesuffix('.py')}/{stem}.py"] = model.script(f"{title}, {stem}").encode()
    return scripts


def export(case: Case, folder: str | PathLike[str]) -> dict[str, Path]:
    """Write one script for each load case of `case` into `folder`, and return their paths.

    They need only OpenSeesPy and numpy. A load case's further models, such as wall plates, go in a folder
    named as its script is.
    """
    names = case.load_case_names()
    # A script named numpy.py or csv.py would shadow the module for every script beside it.
    stems = file_names(names)
    paths = {name: f"{stem}.py" if "-" in stem else f"load-case-{stem}.py" for name, stem in stems.items()}
    scripts: dict[str, bytes] = {}
    for _, answer in run_tasks([partial(_scripts, case, name, paths[name]) for name in names]):
        if isinstance(answer, TaishinError):
            raise answer
        scripts |= answer
    write_files(Path(folder), {"scripts": dict(sorted(scripts.items()))})
    return {name: Path(folder) / path for name, path in paths.items()}
