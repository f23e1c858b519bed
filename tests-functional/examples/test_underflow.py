# SPDX-License-Identifier: GPL-2.0-or-later
"""The guest's own accesses to a slow device starve the display."""

import pytest

from beam_arithmetic import BURST, THRESHOLD, Mode

MODE = Mode()
READING = 99_328_000 // 100


def before_and_after(machine):
    machine.run_until(frame=2)
    before = machine.screenshot().tobytes()
    machine.expect("read for 10 ms")
    machine.run_for(frames=2)
    return before, machine.screenshot().tobytes()


def test_word_reads_shift_the_picture_for_good(example):
    machine = example("underflow")
    before, after = before_and_after(machine)
    assert [finding["id"] for finding in machine.findings] == ["underflow"]
    assert "underflow" in machine.serial.text

    # A burst waits for one access of 4 x 256 cycles, then takes about 21.
    wanted = READING * MODE.words / MODE.frame
    fetched = READING * BURST / (1024 + 21)
    shift, rest = divmod((after + after).index(before), 3)
    assert rest == 0
    assert shift == pytest.approx(2 * (wanted - fetched - THRESHOLD), rel=0.05)

    machine.run_for(frames=10)
    assert machine.screenshot().tobytes() == after


def test_byte_reads_do_not(example):
    machine = example("underflow-cured")
    before, after = before_and_after(machine)
    assert after == before
    assert machine.findings == []
    assert "underflow" not in machine.serial.text
