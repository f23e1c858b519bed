# SPDX-License-Identifier: GPL-2.0-or-later
"""Save a run as an animated GIF or PNG that plays at the guest's speed."""

import io
from pathlib import Path

from PIL import Image

from ..errors import UsageError
from ..files import write_atomically
from ..result import Result
from ..scenario import Frame, Recorder

# Suffix: PIL's format, and the time step in ms. Browsers slow a GIF down
# if its frames are any shorter.
FORMATS = {".gif": ("GIF", 20), ".png": ("PNG", 1), ".apng": ("PNG", 1)}

# PIL keeps the whole animation in memory.
MOST_PIXELS = 100_000_000
LONGEST_DELAY_MS = 60_000


class Animation(Recorder):
    def __init__(self, path: Path) -> None:
        if path.suffix.lower() not in FORMATS:
            raise UsageError(f"cannot tell the format of {path}; end its "
                             "name with .gif or .png")
        self._path = path
        self._format, self._step_ms = FORMATS[path.suffix.lower()]
        # By starting time in ms; the last frame within a step stands for it.
        self._pictures: dict[int, Image.Image] = {}
        self._pixels = 0
        self._cut_at: Frame | None = None

    def _round(self, time_ns: int) -> int:
        return time_ns // (self._step_ms * 10**6) * self._step_ms

    def add(self, frame: Frame) -> None:
        self._pixels += frame.picture.width * frame.picture.height
        if self._pixels <= MOST_PIXELS:
            self._pictures[self._round(frame.time_ns)] = frame.picture
        elif self._cut_at is None:
            self._cut_at = frame

    def finish(self, result: Result) -> None:
        if not self._pictures:
            if result.picture is None:
                return
            self._pictures[0] = result.picture
        if self._cut_at:
            result.notes.append(f"{self._path} is full, and ends before "
                                f"frame {self._cut_at.number}")
        times = [*self._pictures,
                 self._round((self._cut_at or result).time_ns)]
        delays = [min(max(end - start, self._step_ms), LONGEST_DELAY_MS)
                  for start, end in zip(times, times[1:])]

        # With panel=auto the size can change.
        pictures = self._pictures.values()
        size = max(p.width for p in pictures), max(p.height for p in pictures)
        first, *rest = (p if p.size == size else p.crop((0, 0, *size))
                        for p in pictures)
        buffer = io.BytesIO()
        first.save(buffer, self._format, save_all=True, append_images=rest,
                   duration=delays if rest else delays[0], loop=0)
        write_atomically(self._path, buffer.getvalue())
