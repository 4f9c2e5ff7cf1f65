"""The fonts that come with our dependencies, so that none has to be installed."""

from importlib.util import find_spec
from pathlib import Path


def _package_folder(name: str) -> Path:
    # Found without importing: matplotlib-fontja would change the user's settings.
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


def japanese_font() -> Path:
    """IPAexGothic."""
    return _package_folder("matplotlib_fontja") / "fonts" / "ipaexg.ttf"


def latin_font(name: str = "DejaVuSans") -> Path:
    """One of the DejaVu fonts, which have every sign that the formulas use."""
    return _package_folder("matplotlib") / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf"
