# SPDX-License-Identifier: GPL-2.0-or-later
"""A run as one self-contained HTML page."""

import base64
import html
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

from PIL import Image

from ..durations import format_time
from ..pictures import png_bytes
from ..result import Result
from ..scenario import Frame, Recorder
from . import charts
from .formats import CONSOLE_LIMIT, facts, occurrence, printable

# Frames that are kept from each end of a run.
KEPT_FRAMES = 8


def _text(value: object) -> str:
    return html.escape(printable(str(value)))


def _badge(word: str) -> str:
    return f'<span class="{_text(word)}">{_text(word)}</span>'


def _table(rows: Iterable[Iterable[str]], style: str = "") -> str:
    """The cells are HTML."""
    body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) +
                   "</tr>\n" for row in rows)
    return f'<table class="{style}">\n{body}</table>'


def _pictures(pictures: Iterable[tuple[str, Image.Image]],
              style: str = "") -> str:
    figures = "".join(
        f'<figure><img alt="{caption}" src="data:image/png;base64,'
        f'{base64.b64encode(png_bytes(picture)).decode()}">'
        f"<figcaption>{caption}</figcaption></figure>\n"
        for caption, picture in pictures)
    return f'<div class="pictures {style}">\n{figures}</div>'


def _overview(result: Result) -> Iterator[str]:
    yield _table(map(_text, row) for row in facts(result))
    yield "<h2>Checks</h2>"
    yield _table((_badge("passed" if check.passed else "failed"), check.name,
                  _text(check.message)) for check in result.checks)
    yield "<h2>Findings</h2>"
    yield _table((_badge(finding["severity"]), _text(finding["id"]),
                  f"{_text(finding['message'])}<br>"
                  f"<small>{_text(occurrence(finding))}</small>")
                 for finding in result.findings
                 ) if result.findings else "<p>None.</p>"


def _panel(result: Result) -> Iterator[str]:
    if result.picture:
        pictures = [("At the end", result.picture)]
        if result.comparison is not None and not result.comparison:
            pictures += [("Expected", result.comparison.expected),
                         ("Wrong pixels", result.comparison.difference)]
        yield "<h2>Panel</h2>"
        yield _pictures(pictures)


def _controller(result: Result) -> Iterator[str]:
    timing = result.details.get("timing")
    if timing:
        frame = timing["frame"]
        lines = frame["back"] + frame["active"] + frame["front"]
        yield "<h2>Timing</h2>"
        yield (f"<p>A line has {sum(timing['line'].values())} dots. "
               "Short phases are drawn wider than they are.</p>")
        yield charts.line_timing(timing)
        yield (f"<p>A frame has {lines} lines, and the sync pulse covers the "
               f"first {frame['sync']}.</p>")
        yield charts.frame_timing(timing)
    if timing and (trace := result.details.get("fifo-trace")):
        yield "<h2>FIFO level</h2>"
        yield ("<p>Over the frame that would follow the run. The dashed line "
               f"is the refill threshold, {trace['threshold']} words.</p>")
        yield charts.fifo_level(trace, timing["clock_hz"])
    if registers := result.details.get("registers"):
        yield "<h2>Registers</h2>"
        yield _table(((f"{register['offset']:#05x}", _text(register["name"]),
                       f"{register['value']:#010x}",
                       _text(" ".join(f"{name}={value}" for name, value
                                      in register["fields"].items())))
                      for register in registers), "registers")


class Report(Recorder):
    def __init__(self) -> None:
        self._first: list[Frame] = []
        self._last: deque[Frame] = deque(maxlen=KEPT_FRAMES)
        self._count = 0

    def add(self, frame: Frame) -> None:
        self._count += 1
        (self._first if self._count <= KEPT_FRAMES else self._last
         ).append(frame)

    def _frames(self) -> Iterator[str]:
        frames = [*self._first, *self._last]
        if len(frames) > 1:
            yield "<h2>Frames that changed</h2>"
            if self._count > len(frames):
                yield (f"<p>The first and last {KEPT_FRAMES} of "
                       f"{self._count}.</p>")
            yield _pictures(
                ((f"Frame {frame.number}, {format_time(frame.time_ns)}",
                  frame.picture) for frame in frames), "film")

    def render(self, result: Result) -> bytes:
        title = _text(result.title)
        parts = [
            '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width">',
            f"<title>{title}</title>",
            f"<style>{Path(__file__).with_suffix('.css').read_text()}</style>",
            f"<h1>{title}: {_badge('passed' if result.passed else 'failed')}"
            "</h1>",
            *_overview(result), *_panel(result), *self._frames(),
            *_controller(result)]
        if result.console:
            parts += ["<h2>Console</h2>",
                      f"<pre>{_text(result.console[-CONSOLE_LIMIT:])}</pre>"]
        return "\n".join([*parts, "</html>\n"]).encode()
