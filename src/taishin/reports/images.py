"""A report's figures as SVG and PNG, drawn in worker processes."""

import io
import math
import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from taishin.core.errors import TaishinError
from taishin.core.text import Language
from taishin.engine.workers import run_tasks
from taishin.reports.document import Figure

PAGE_WIDTH = 6.9
"""Inches between the margins of an A4 page."""

_CONTROLS = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")  # XML forbids them


def draw(figure: Figure, lang: Language) -> dict[str, bytes]:
    """A figure's two files, by their paths."""
    import matplotlib
    import matplotlib.figure

    from taishin.reports.figures.style import house_settings

    # The user's own matplotlibrc has no say in a report.
    defaults: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    defaults |= {"svg.hashsalt": "taishin", "figure.constrained_layout.wspace": 0.06}
    with matplotlib.rc_context(defaults), house_settings():
        sheet = matplotlib.figure.Figure((PAGE_WIDTH, PAGE_WIDTH * figure.height), layout="constrained")
        places = sheet.add_gridspec(math.ceil(len(figure.panels) / figure.columns), figure.columns)
        axes = [panel(ax=sheet.add_subplot(places[n]), lang=lang) for n, panel in enumerate(figure.panels)]
        if len(axes) == figure.columns and len({(ax.get_ylabel(), ax.get_ylim()) for ax in axes}) == 1:
            for ax in axes[1:]:  # a row of profiles needs its depths once
                ax.set_ylabel("")
                ax.tick_params(labelleft=False)
        if figure.columns == 1 and len({(ax.get_xlabel(), ax.get_xlim()) for ax in axes}) == 1:
            for ax in axes[:-1]:  # and a stack of histories its times
                ax.set_xlabel("")
        png, svg = io.BytesIO(), io.BytesIO()
        sheet.savefig(
            png, format="png", dpi=170, pil_kwargs={"compress_level": 3}, metadata={"Software": None}
        )
        sheet.set_layout_engine(None)  # laid out once is enough
        sheet.savefig(
            svg, format="svg", metadata={"Date": None, "Creator": None, "Type": None, "Format": None}
        )
    return {f"{figure.path}.svg": _CONTROLS.sub(b"", svg.getvalue()), f"{figure.path}.png": png.getvalue()}


def images(figures: Sequence[Figure], lang: Language, jobs: int | None = None) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for _, answer in run_tasks([partial(draw, figure, lang) for figure in figures], jobs):
        if isinstance(answer, TaishinError):
            raise answer
        files |= answer
    return dict(sorted(files.items()))
