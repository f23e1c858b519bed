# SPDX-License-Identifier: GPL-2.0-or-later
"""The first example, on every kit."""

import pytest
from PIL import ImageChops

from drawing import pictures

KITS = {
    "at91sam9261ek": ((240, 320), 99.328e6 / 20),
    "at91sam9g10ek": ((240, 320), 133e6 / 26),
    "at91sam9263ek": ((240, 320), 99.96e6 / 20),
    "at91sam9rlek": ((240, 320), 100e6 / 20),
    "at91sam9m10g45ek": ((480, 272), 133.33e6 / 15),
}


@pytest.mark.parametrize("board", KITS)
def test_kit(example, board):
    size, dot_clock = KITS[board]
    machine = example("hello", board=board)
    machine.run_until(frame=3)
    picture = machine.screenshot()

    assert machine.findings == []
    assert board.upper()[:-2] + "-EK" in machine.serial.text
    assert picture.size == size
    assert machine.get("dot-clock") == pytest.approx(dot_clock, rel=1e-3)
    # The night sky and the sun, which also tell red from blue.
    sun = (size[0] * 5 // 8, size[1] * 11 // 16 - 56)
    assert picture.getpixel((0, 0)) == pytest.approx((8, 12, 48), abs=10)
    assert picture.getpixel(sun) == pytest.approx((255, 244, 208), abs=12)


def test_engineering_sample_gets_its_own_divider(example):
    machine = example("hello", {"engineering-sample": True},
                      board="at91sam9m10g45ek")
    machine.run_until(frame=1)
    assert machine.get("dot-clock") == pytest.approx(133.33e6 / 14, rel=1e-3)


def test_lake_moves_in_every_frame_and_runs_repeat(example):
    frames = [picture for _, picture in pictures(example("hello"), 6)]
    for before, after in zip(frames, frames[1:]):
        _, top, _, _ = ImageChops.difference(before, after).getbbox()
        assert top >= 220

    unwatched = example("hello")
    unwatched.run_until(frame=6)
    assert unwatched.screenshot() == frames[-1]
