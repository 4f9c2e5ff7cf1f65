"""Try taishin as users install it, each time in a new environment outside the checkout.

`python tools/installs.py wheel` runs every example from a built wheel, then from `git+file://`.
`python tools/installs.py floors` runs the tests on the oldest dependencies that pyproject.toml admits.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENV = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def environment(folder, *requirements):
    venv.create(folder, with_pip=True)
    python = folder / ("Scripts" if os.name == "nt" else "bin") / "python"
    subprocess.run([python, "-m", "pip", "install", "--quiet", *requirements], check=True, env=ENV)
    return python


def run_examples(python, folder):
    def taishin(*arguments):
        return subprocess.run([python, "-m", "taishin", *arguments], cwd=folder, env=ENV, capture_output=True)

    for name in [line.split()[0] for line in taishin("new").stdout.decode().splitlines()]:
        taishin("new", name, name)
        done = taishin("run", f"{name}/case.toml")
        print(f"{folder.name}: {name} exits {done.returncode}", flush=True)
        if done.returncode > 1 or done.stderr or not (folder / name / "results" / "report.html").exists():
            sys.exit(done.stderr.decode() or done.stdout.decode())


def wheel(folder):
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True)
    for name, source in (("wheel", next(folder.glob("*.whl"))), ("git", f"git+{ROOT.as_uri()}")):
        run_examples(environment(folder / name, source), folder / name)


def floors(folder):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    ranges = [*project["dependencies"], *extras["pdf"], *extras["cluster"]]
    oldest = [re.sub(r">=([\d.]+)[^;]*", r"==\1", requirement, count=1) for requirement in ranges]
    python = environment(folder / "floors", *oldest, f"{ROOT}[test]")
    # Old libraries warn of each other's newer releases; and the reference pages follow the newest.
    options = ["-W", "default", "--disable-warnings", "-k", "not test_the_reference_is_current"]
    sys.exit(
        subprocess.run([python, "-m", "pytest", "-q", "-n", "2", *options], cwd=ROOT, env=ENV).returncode
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="taishin-") as temporary:
        {"wheel": wheel, "floors": floors}[sys.argv[1]](Path(temporary))
