# SPDX-License-Identifier: GPL-2.0-or-later
"""Repainting on a timer tears where the CPU overtakes the DMA."""

import re

from beam_arithmetic import Mode
from drawing import gradient, pictures, rows_of, shown

MODE = Mode()
LINE_WORDS = MODE.width // 2
FRAMES = 12
# Covers the PIT's step, a burst's latency and the code round a time stamp.
SLACK = 100

RAMP = [0x081040, 0x1090b0, 0xfff0b0]
STRIPES = [b"".join(shown(gradient(RAMP, (x + 16 * step) % 80 * 512 // 80))
                    for x in range(MODE.width)) for step in range(5)]


def steps_in_line(repaints, frame, y):
    """Which paintings the two ends of a line may show."""
    return {sum(start + (end - start) * word / MODE.words + slack <
                MODE.requested(frame, word) for start, end in repaints)
            for word in (y * LINE_WORDS, (y + 1) * LINE_WORDS - 1)
            for slack in (-SLACK, SLACK)}


def test_timer_tears_on_the_predicted_lines(example):
    machine = example("tearing")
    frames = [rows_of(picture) for _, picture in pictures(machine, FRAMES)]
    findings = machine.findings
    machine.run_for(frames=1)
    repaints = [(int(start), int(end)) for start, end in
                re.findall(r"cycle (\d+) to (\d+)", machine.serial.text)]

    tears = []
    for frame, rows in enumerate(frames):
        steps = [steps_in_line(repaints, frame, y) for y in range(MODE.height)]
        for y, row in enumerate(rows):
            if len(steps[y]) == 1:
                assert row == STRIPES[min(steps[y]) % 5], (frame, y)
        if steps[0] != steps[-1]:
            old = min(steps[0])
            tears.append((frame, next(y for y in range(MODE.height)
                                      if max(steps[y]) > old)))
    assert len(tears) >= FRAMES // 2

    [finding] = findings
    frame, line = tears[0]
    assert finding["id"] == "tearing"
    assert re.search(rf"frame {frame}\b.*line {line}\b", finding["message"])
    assert finding["count"] == len(tears)


def test_flipping_never_tears(example):
    machine = example("tearing-cured")
    for frame, picture in pictures(machine, FRAMES):
        assert set(rows_of(picture)) == {STRIPES[frame % 5]}, frame
    machine.run_until(frame=60)
    assert machine.findings == []
