"""Write the present format's fixtures: python tests/write_fixtures.py [KIND...]

Once a format is released, its fixtures stay as they are: they stand for the files that users have saved.
"""

import shutil
import sys
from dataclasses import replace
from pathlib import Path
from zipfile import ZIP_LZMA, ZipFile, ZipInfo

import tomlkit
from random_cases import QUICK

import taishin
from taishin.cases import files
from taishin.core.result import FORMAT
from taishin.core.storage import result_files

FIXTURES = Path(__file__).parent / "fixtures"
MOST_ROWS = 100


def _thinned(part):
    """A part without the recorders' raw tables, and with a sample of the rows of its long ones."""
    tables = {name: table[:: len(table) // MOST_ROWS + 1] for name, table in part.tables.items()}
    return replace(part, tables=tables, recorded={})


def write(case):
    result = taishin.run(case)
    if result.verdict == "FAILED":
        raise SystemExit(f"{case.kind}: {[part.failure for part in result.parts]}")
    result = replace(result, load_cases={name: _thinned(part) for name, part in result.load_cases.items()})
    folder = FIXTURES / f"format-{FORMAT}" / case.kind
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    (folder / "case.toml").write_text(tomlkit.dumps(result.inputs), encoding="utf-8", newline="\n")
    saved = result_files(result)
    with ZipFile(folder / "results.zip", "w") as archive:
        for name in ("results.json", "record.json", "record.npz"):
            archive.writestr(ZipInfo(name), saved[name], ZIP_LZMA)


if __name__ == "__main__":
    # Of several examples of one kind, the first by name is taken.
    cases = [taishin.load(files.EXAMPLES / name / "case.toml", QUICK.get(name)) for name in files.examples()]
    for kind, case in {case.kind: case for case in reversed(cases)}.items():
        if kind in (sys.argv[1:] or [kind]):
            write(case)
