"""Add what is new in the public interface to tests/interface/: `python tools/pin.py`.

It never removes a line, since each is a promise to users.
"""

from pathlib import Path

from interface import promises, result_keys

import taishin
from taishin.cases.files import EXAMPLES, examples

PINNED = Path(__file__).resolve().parents[1] / "tests" / "interface"

if __name__ == "__main__":
    results = {name: taishin.run(taishin.load(EXAMPLES / name / "case.toml")) for name in examples()}
    PINNED.mkdir(exist_ok=True)
    for topic, lines in (promises() | {f"result-{n}": result_keys(r) for n, r in results.items()}).items():
        path = PINNED / f"{topic}.txt"
        earlier = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
        path.write_text("\n".join(sorted({*earlier, *lines})) + "\n", encoding="utf-8", newline="\n")
