"""Ground motions and their spectra."""

from collections.abc import Iterable

from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from taishin.core.result import LoadCaseResult
from taishin.core.text import Language, text
from taishin.motions import Motion
from taishin.motions.tables import spectrum_table, wave_table
from taishin.reports.figures.style import ALERT, house_style, label_axes

Shaking = LoadCaseResult | Motion
"""A motion, or a load case whose tables `wave` and `spectrum` describe one."""


def wave(part: Shaking, ax: Axes | None = None, lang: Language = "en") -> Axes:
    """Ground acceleration against time, with its peak marked."""
    table = wave_table(part) if isinstance(part, Motion) else part.tables["wave"]
    time, acceleration = table["time"].to_numpy(), table["ground_acceleration"].to_numpy()
    at = abs(acceleration).argmax()
    peak = abs(acceleration[at])
    with house_style(ax) as ax:
        ax.plot(time, acceleration, linewidth=0.6, linestyle="-")
        ax.plot(time[at], acceleration[at], "o", color=ALERT, fillstyle="none")
        words = text("motion_peak_label", lang, peak=f"{peak:.3g}", time=f"{time[at]:.2f}")
        ax.set_title(f"{part.name}: {words}", loc="center")
        ax.set(xlim=(0, time[-1]), ylim=(-1.15 * (peak or 1), 1.15 * (peak or 1)))
        label_axes(ax, "time", "ground_acceleration", lang)
    return ax


def spectra(parts: Shaking | Iterable[Shaking], ax: Axes | None = None, lang: Language = "en") -> Axes:
    """Acceleration response spectra on logarithmic axes, against their target where they have one."""
    with house_style(ax) as ax:
        targets: list[tuple[list[float], list[float]]] = []
        for part in [parts] if isinstance(parts, Shaking) else parts:
            table = spectrum_table(part) if isinstance(part, Motion) else part.tables["spectrum"]
            table = table[table["period"] > 0]
            ax.loglog(table["period"], table["spectral_acceleration"], linewidth=1.0, label=part.name)
            if "target_acceleration" in table:
                target = list(table["period"]), list(table["target_acceleration"])
                targets += [] if target in targets else [target]
        for number, target in enumerate(targets):
            label = "" if number else text("target_acceleration", lang)
            ax.loglog(*target, "-", color=ALERT, alpha=0.3, linewidth=3.5, zorder=1, label=label)
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
        ax.margins(x=0)
        label_axes(ax, "period", "spectral_acceleration", lang)
        # Named outright, since matplotlib drops a label that starts with an underscore.
        named = [line for line in ax.lines if not str(line.get_label()).startswith("_child")]
        ax.legend(named, [str(line.get_label()) for line in named], loc="lower center")
    return ax
