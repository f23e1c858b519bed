# SPDX-License-Identifier: GPL-2.0-or-later
"""Save every frame of a run as a numbered PNG file."""

from pathlib import Path

from ..files import write_atomically
from ..pictures import png_bytes
from ..result import Result
from ..scenario import Frame, Recorder


class FrameFolder(Recorder):
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._next = 0
        self._png = b""

    def add(self, frame: Frame) -> None:
        if frame.scanned:
            self._repeat_until(frame.number - 1)
            self._png = png_bytes(frame.picture)
        self._repeat_until(frame.number)

    def finish(self, result: Result) -> None:
        self._repeat_until(result.frames - 1)
        # An earlier, longer run must not seem part of this one.
        while (stale := self._path(self._next)).exists():
            stale.unlink()
            self._next += 1

    def _path(self, number: int) -> Path:
        return self._folder / f"frame-{number:06}.png"

    def _repeat_until(self, last: int) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        while self._png and self._next <= last:
            write_atomically(self._path(self._next), self._png)
            self._next += 1
