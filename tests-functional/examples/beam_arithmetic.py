# SPDX-License-Identifier: GPL-2.0-or-later
"""When the beam and the DMA reach a place, by the rules of docs/timing.md."""

from dataclasses import dataclass

BURST = 16
THRESHOLD = 512 - (2 * BURST + 3)


@dataclass(frozen=True)
class Mode:
    """A 16-bit TFT mode, by default the SAM9261-EK's. Times are in cycles."""
    dot: int = 20
    width: int = 240
    height: int = 320
    # Lead-in, sync and back porch together.
    before: int = 7
    after: int = 33
    above: int = 1
    below: int = 0

    @property
    def line(self):
        return self.dot * (self.before + self.width + self.after)

    @property
    def frame(self):
        return self.line * (self.above + self.height + self.below)

    @property
    def words(self):
        return self.width * self.height // 2

    def dot_begins(self, x, y):
        return (self.above + y) * self.line + (self.before + x) * self.dot

    def requested(self, frame, word):
        """
        When the DMA asks for the burst that has a word: as the beam takes
        the word that leaves the FIFO below its threshold.
        """
        taken = frame * self.words + word // BURST * BURST - THRESHOLD
        frame, word = divmod(taken, self.words)
        y, x = divmod(2 * word, self.width)
        return frame * self.frame + self.dot_begins(x, y)
