"""Records that are not ours to ship, and that their owner may give."""

import os
from pathlib import Path


def own_record(name: str, folder: Path | None = None) -> Path | None:
    """The file `name`, if it is in `folder`; by default, in the one that TAISHIN_RECORDS names."""
    named = folder or os.environ.get("TAISHIN_RECORDS")
    return Path(named, name) if named and Path(named, name).is_file() else None


def needs(name: str) -> str:
    """Why a comparison was not run."""
    return f"needs {name}, in the folder that TAISHIN_RECORDS names"
