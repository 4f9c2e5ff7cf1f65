"""What many tests share."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


def shared_file(name):
    """A file of third-party data that cannot be shipped. The test is skipped where it is absent."""
    path = Path(os.environ.get("TAISHIN_SHARED", ROOT.parent / "shared")) / name
    if not path.exists():
        pytest.skip(f"{name} is not here")
    return path
