# SPDX-License-Identifier: GPL-2.0-or-later
"""The guest feels the display's DMA as in application note 6300, section 7."""

import re

import pytest


def losses(machine):
    machine.expect("done")
    assert machine.findings == []
    return {(size, buffer, code): float(loss) for size, buffer, code, loss in
            re.findall(r"(\w+), .* in (\w+), code in (\w+): (.*)% lost",
                       machine.serial.text)}


def share(frame_bytes, burst_cycles):
    """Per cent of 100 MHz, at 70 Hz. Row misses add a little."""
    return pytest.approx(frame_bytes / 64 * 70 * burst_cycles / 1e6, abs=0.4)


def test_losses_are_the_notes(example):
    lost = losses(example("bus-benchmark"))
    assert lost == {
        ("640x480", "SDRAM", "SDRAM"): pytest.approx(23, abs=3),
        ("640x480", "SDRAM", "SRAM"): 0,
        ("240x320", "SRAM", "SRAM"): pytest.approx(2, abs=2),
        ("240x320", "SDRAM", "SDRAM"): pytest.approx(2, abs=2),
        ("240x320", "SRAM", "SDRAM"): 0,
        ("240x320", "SDRAM", "SRAM"): 0,
    }
    assert lost["640x480", "SDRAM", "SDRAM"] == share(640 * 480 * 3, 21)
    assert lost["240x320", "SDRAM", "SDRAM"] == share(240 * 320 * 2, 21)
    assert lost["240x320", "SRAM", "SRAM"] == share(240 * 320 * 2, 17)


def test_nothing_is_lost_without_the_option(example):
    machine = example("bus-benchmark", {"cpu-stall": False})
    assert list(losses(machine).values()) == [0] * 6
