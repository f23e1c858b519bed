# SPDX-License-Identifier: GPL-2.0-or-later
"""The report's diagrams, as SVG: a mode's timing and the FIFO's level."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import accumulate
from typing import Any

from ..durations import format_time

LEFT, RIGHT, WIDTH = 100, 790, 800
# Short phases are stretched to this, so that their labels fit.
NARROWEST_PHASE = 80
SIGNAL_HEIGHT, SIGNAL_PITCH = 20, 36
PLOT_TOP, PLOT_BOTTOM = 15, 195

PHASE_NAMES = {"lead": "lead", "sync": "sync", "back": "back porch",
               "active": "active", "front": "front porch"}

Point = tuple[float, float]
# A pin, and the dots or lines from and until which it is active.
Signal = tuple[str, int, int]


def _svg(title: str, height: int, parts: Iterable[str]) -> str:
    return (f'<svg viewBox="0 0 {WIDTH} {height}" role="img" '
            f'aria-label="{title}">{"".join(parts)}</svg>')


def _text(x: float, y: float, text: object, anchor: str = "middle") -> str:
    return (f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">'
            f"{escape(str(text))}</text>")


def _line(style: str, points: Iterable[Point]) -> str:
    coordinates = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline class="{style}" points="{coordinates}"/>'


def _waves(title: str, phases: dict[str, int], signals: Sequence[Signal],
           inverted: Sequence[str]) -> str:
    phases = {name: length for name, length in phases.items() if length}
    spare = RIGHT - LEFT - NARROWEST_PHASE * len(phases)
    total = sum(phases.values())
    starts = [0, *accumulate(phases.values())]
    edges = [LEFT + NARROWEST_PHASE * index + spare * start / total
             for index, start in enumerate(starts)]

    def x_of(position: int) -> float:
        for index, length in enumerate(phases.values()):
            if position <= starts[index + 1]:
                share = (position - starts[index]) / length
                return edges[index] + share * (edges[index + 1] - edges[index])
        return RIGHT

    bottom = SIGNAL_PITCH * len(signals)
    parts = [_line("grid", [(x, 0), (x, bottom + 40)]) for x in edges]
    for name, left, right in zip(phases, edges, edges[1:]):
        parts += [_text((left + right) / 2, bottom + 16, PHASE_NAMES[name]),
                  _text((left + right) / 2, bottom + 34, phases[name])]
    for row, (pin, start, end) in enumerate(signals):
        top = 8 + row * SIGNAL_PITCH
        on, off = top, top + SIGNAL_HEIGHT
        if pin in inverted:
            on, off = off, on
        rise, fall = x_of(start), x_of(end)
        parts += [_text(LEFT - 10, top + 15, pin, "end"),
                  _line("signal", [(LEFT, off), (rise, off), (rise, on),
                                   (fall, on), (fall, off), (RIGHT, off)])]
    return _svg(title, bottom + 44, parts)


def line_timing(timing: dict[str, Any]) -> str:
    line = {name: timing["line"][name] for name in PHASE_NAMES}
    first = line["lead"] + line["sync"] + line["back"]
    return _waves("One line", line,
                  [("LCDHSYNC", line["lead"], line["lead"] + line["sync"]),
                   ("LCDDEN", first, first + line["active"])],
                  timing["inverted"])


def frame_timing(timing: dict[str, Any]) -> str:
    """The sync pulse has no lines of its own: it overlaps those after it."""
    frame = timing["frame"]
    return _waves("One frame",
                  {name: frame[name] for name in ("back", "active", "front")},
                  [("LCDVSYNC", 0, frame["sync"]),
                   ("LCDDEN", frame["back"], frame["back"] + frame["active"])],
                  timing["inverted"])


def fifo_level(trace: dict[str, Any], clock_hz: float) -> str:
    """A band from the lowest to the highest level in each slice of a frame."""
    depth, slices = trace["depth"], len(trace["lowest"])

    def y_of(level: float) -> float:
        return float(PLOT_BOTTOM -
                     (PLOT_BOTTOM - PLOT_TOP) * min(level, depth) / depth)

    def curve(levels: Sequence[int]) -> list[Point]:
        return [(LEFT + (RIGHT - LEFT) * index / max(slices - 1, 1),
                 y_of(level)) for index, level in enumerate(levels)]

    parts = []
    for level in (0, depth // 2, depth):
        parts += [_line("grid", [(LEFT, y_of(level)), (RIGHT, y_of(level))]),
                  _text(LEFT - 10, y_of(level) + 4, f"{level} words", "end")]
    threshold = y_of(trace["threshold"])
    parts += [
        _line("band", curve(trace["highest"]) + curve(trace["lowest"])[::-1]),
        _line("signal", curve(trace["lowest"])),
        _line("limit", [(LEFT, threshold), (RIGHT, threshold)]),
        _text(LEFT, PLOT_BOTTOM + 20, "start of the frame", "start")]
    if clock_hz:
        length = format_time(trace["frame_cycles"] / clock_hz * 1e9)
        parts.append(_text(RIGHT, PLOT_BOTTOM + 20, length, "end"))
    return _svg("FIFO level over a frame", PLOT_BOTTOM + 28, parts)
