# SPDX-License-Identifier: GPL-2.0-or-later
"""The counts that the firmware prints are those of docs/timing.md."""

import re

import pytest

from beam_arithmetic import Mode

MODES = {
    "at91sam9261ek": Mode(before=4 + 5 + 1, above=5, below=2),
    "at91sam9m10g45ek": Mode(dot=15, width=480, height=272, before=4 + 45 + 1,
                             after=1, above=44, below=2),
}


@pytest.mark.parametrize("board", MODES)
def test_counts(example, board):
    mode = MODES[board]
    machine = example("cycle-counts", board=board)
    machine.expect("done")
    counts = {name: int(count) for name, count in
              re.findall(r"(.*): (\d+)\s*\n", machine.serial.text)}
    first = mode.dot_begins(mode.width, 0)
    last = mode.dot_begins(mode.width, mode.height - 1)
    # The last burst takes some 20 cycles to arrive.
    fetched = mode.requested(0, mode.words - 1) + 20

    assert counts["LN to LN"] == mode.line
    assert counts["LN events a frame"] == mode.height
    # The PIT's step is 16 cycles, and 8 frames are averaged.
    assert counts["LSTLN to LSTLN"] == pytest.approx(mode.frame, abs=2)
    assert counts["LSTLN to LN"] == pytest.approx(mode.frame - last + first,
                                                  abs=16)
    assert counts["EOF to LSTLN"] == pytest.approx(last - fetched, abs=32)
    # These two include the instructions between an event and its time stamp.
    assert counts["power on to LN"] == pytest.approx(first, abs=100)
    assert counts["power off at LSTLN to idle"] == pytest.approx(
        2 * mode.frame - last, abs=100)
    assert machine.findings == []
