"""Charts."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from handbook.exhibits import Chart, Panel
from handbook.publish.figures.frame import INK, MUTED, WIDTH_IN, Frame, framed, mathtext
from handbook.publish.text import plain

# Okabe and Ito's colours, safe for colour-blind readers. Dashes tell them apart in greyscale.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", INK, "#cc79a7", "#b07800", "#56b4e9", "#777777")
_DASHES = (
    (),
    (6, 2.5),
    (1.4, 1.8),
    (7, 2, 1.4, 2),
    (3, 2),
    (12, 2.5),
    (6, 2, 1.4, 2, 1.4, 2),
    (1.4, 4),
)
_MARKERS = "osD^vPX*"

_LEFT_IN, _RIGHT_IN = 0.82, 0.22
_AXES_IN, _SMITH_IN = 2.2, 3.6
_TITLE_IN, _X_LABEL_IN, _LEGEND_ROW_IN, _GAP_IN = 0.2, 0.5, 0.168, 0.12
_LEGEND_CHARACTERS = 86


def draw(chart: Chart) -> Frame:
    names_origin = len({s.origin for panel in chart.panels for s in panel.series}) > 1
    legends = [
        [f"{s.label} ({s.origin})" if names_origin else s.label for s in panel.series]
        for panel in chart.panels
    ]
    # Panels with the same curves share the legend under the last of them.
    legends = [
        [] if this == following else this
        for this, following in zip(legends, [*legends[1:], None], strict=True)
    ]
    heights_in = [_height_in(*pair) for pair in zip(chart.panels, legends, strict=True)]
    frame, top_in = framed(chart, sum(heights_in)), 0.0
    for panel, labels, height_in in zip(chart.panels, legends, heights_in, strict=True):
        axes_top_in = top_in + _GAP_IN + _TITLE_IN * bool(panel.title)
        axes = frame.axes(_LEFT_IN, axes_top_in, WIDTH_IN - _LEFT_IN - _RIGHT_IN, _axes_in(panel))
        _plot(axes, panel)
        if labels:
            left, top, _, _ = frame.box(0.25, axes_top_in + _axes_in(panel) + _X_LABEL_IN, 0, 0)
            curves = axes.lines[: len(labels)]
            frame.figure.legend(
                curves,
                list(map(mathtext, labels)),
                ncols=_columns(labels),
                loc="upper left",
                bbox_to_anchor=(left, top),
            )
        top_in += height_in
    return frame


def _axes_in(panel: Panel) -> float:
    return _SMITH_IN if panel.smith else _AXES_IN


def _columns(labels: list[str]) -> int:
    longest = max((len(plain(label)) for label in labels), default=0)
    return max(1, min(4, _LEGEND_CHARACTERS // (longest + 11)))


def _height_in(panel: Panel, labels: list[str]) -> float:
    # Subscripts make a row taller.
    row_in = _LEGEND_ROW_IN * (1.12 if any("$" in label for label in labels) else 1)
    legend_in = math.ceil(len(labels) / _columns(labels)) * row_in + _GAP_IN * bool(labels)
    return _GAP_IN + _TITLE_IN * bool(panel.title) + _axes_in(panel) + _X_LABEL_IN + legend_in


def _plot(axes: Axes, panel: Panel) -> None:
    groups = list(dict.fromkeys(series.group or series.label for series in panel.series))
    for index, series in enumerate(panel.series):
        colour = _COLOURS[groups.index(series.group or series.label) % len(_COLOURS)]
        turn = sum(earlier.points == series.points for earlier in panel.series[:index]) % len(
            _DASHES
        )
        if series.points:
            axes.plot(
                series.x, series.y, _MARKERS[turn], color=colour, mfc="white", mew=1.2, zorder=3
            )
        else:
            axes.plot(series.x, series.y, color=colour, dashes=_DASHES[turn])
    axes.set_title(mathtext(panel.title))
    if panel.smith:
        _smith_grid(axes)
        return
    if any(series.points for series in panel.series):
        axes.margins(x=0.03)
    for axis, is_log, name in ((axes.xaxis, panel.x_log, "x"), (axes.yaxis, panel.y_log, "y")):
        if is_log:
            axes.set(**{f"{name}scale": "log"})
            decades = np.ptp(
                np.log10(
                    getattr(panel, f"{name}_range")
                    or np.clip(axis.get_data_interval(), 1e-12, None)
                )
            )
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if decades < 3 else (1,)))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
        else:
            axis.set_major_locator(MaxNLocator(7 if name == "x" else 6, steps=[1, 2, 5, 10]))
    axes.set(
        xlabel=mathtext(panel.x_label),
        ylabel=mathtext(panel.y_label),
        xlim=panel.x_range,
        ylim=panel.y_range,
    )
    # Placed by hand: measuring every tick label again for each format is what takes the time.
    axes.xaxis.set_label_coords(0.5, -0.25 / _AXES_IN)
    axes.yaxis.set_label_coords(-0.58 / (WIDTH_IN - _LEFT_IN - _RIGHT_IN), 0.5)
    low, high = axes.get_ylim()
    for level in panel.y_marks:
        if low < level < high:
            axes.axhline(level, color=MUTED, linewidth=0.6, zorder=1.8)
    if panel.x_span:
        axes.axvspan(*panel.x_span, color="0.93", zorder=0)


def _smith_grid(axes: Axes) -> None:
    sweep = np.tan(np.linspace(0, np.pi / 2, 200, endpoint=False))

    def line(immittance: np.ndarray, width: float = 0.5) -> None:
        reflection = (immittance - 1) / (immittance + 1)
        for sign in (1, -1):
            axes.plot(reflection.real, sign * reflection.imag, color="0.7", lw=width, zorder=1)

    line(1j * sweep, 0.9)
    line(sweep + 0j)
    for value in (0.2, 0.5, 1, 2, 5):
        line(value + 1j * sweep)
        line(sweep + 1j * value)
        axes.text((value - 1) / (value + 1), 0.01, f"{value:g}", size=7, color=MUTED, ha="right")
        for sign, prefix in ((1, "+j"), (-1, "−j")):
            rim = 1.1 * (sign * 1j * value - 1) / (sign * 1j * value + 1)
            axes.text(
                rim.real,
                rim.imag,
                f"{prefix}{value:g}",
                size=7,
                color=MUTED,
                ha="center",
                va="center",
            )
    axes.set(xlim=(-1.18, 1.18), ylim=(-1.18, 1.18), aspect="equal")
    axes.set_axis_off()
