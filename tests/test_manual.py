"""The manual builds, is current, and its commands and code run."""

import os
import re
import shlex
import subprocess
import sys

import pytest
from reference import pages
from support import ROOT

DOCS = ROOT / "docs"
BLOCK = re.compile(r"^```(sh|python|text)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def run(arguments, folder):
    env = os.environ | {"MPLBACKEND": "Agg", "PYTHONIOENCODING": "utf-8"}
    return subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=env, capture_output=True, encoding="utf-8"
    )


def test_the_site_builds_strictly(tmp_path):
    built = run(["-m", "mkdocs", "build", "--strict", "--site-dir", tmp_path], ROOT)
    assert built.returncode == 0, built.stderr


def test_the_reference_is_current():
    stale = [name for name, page in pages().items() if (DOCS / name).read_text(encoding="utf-8") != page]
    assert stale == [], "run tools/reference.py"


def test_both_readmes_start_with_the_same_commands():
    english, japanese = (
        BLOCK.findall((ROOT / n).read_text(encoding="utf-8")) for n in ("README.md", "README.ja.md")
    )
    assert japanese == english[: len(japanese)] != []


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/scripting.md"])
def test_commands_and_code_run_as_printed(page, tmp_path):
    """A `text` block is what the command before it prints; a comment such as "exits 1" is its status."""
    printed, code = "", []
    for kind, content in BLOCK.findall((ROOT / page).read_text(encoding="utf-8")):
        if kind == "python":
            code.append(content)
        elif kind == "text":
            for line in content.replace("...", "\n").splitlines():
                assert " ".join(line.split()) in " ".join(printed.replace("\\", "/").split())
        for line in content.replace("\\\n", "").splitlines() if kind == "sh" else ():
            if line.startswith("taishin "):
                done = run(["-m", *shlex.split(line, comments=True)], tmp_path)
                status = re.search(r"# exits (\d)", line)
                assert done.returncode == (int(status[1]) if status else 0), (line, done.stderr)
                printed = done.stdout + done.stderr
    assert code
    (tmp_path / "script.py").write_text("\n".join(code), encoding="utf-8")
    done = run(["script.py"], tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
