# SPDX-License-Identifier: GPL-2.0-or-later
"""
A write shows in this frame exactly when it precedes the burst that reads it.

An instruction takes one cycle here, the frame buffer is in SRAM, which has no
refresh, and nothing touches the controller once it runs.
"""

import random
import struct
import subprocess
from pathlib import Path

import pytest

from beam_arithmetic import BURST, THRESHOLD, Mode
from drawing import pictures

MODE = Mode()
BUFFER = 0x00301000
LCDC = 0x00600000
SPI = 0xfffc8000
WHITE = 0xffffffff
PLAYER_LOOP = 23

SET_UP = [
    (0xfffffc00, 1 << 17),                  # PMC_SCER: HCK1
    (0xfffffc10, 1 << 12),                  # PMC_PCER: SPI0
    (SPI + 0x04, 0x000e0081),               # master, looped back
    (SPI + 0x30, 0x00000180),               # 16 bits
    (SPI + 0x00, 1),
    (SPI + 0x120, 1),                       # the PDC receives
    (LCDC + 0x000, BUFFER),
    (LCDC + 0x018, (BURST - 1) << 24 | MODE.words),
    (LCDC + 0x800, 9 << 12),
    (LCDC + 0x804, 0x80008082),
    (LCDC + 0x808, 1 << 8),
    (LCDC + 0x80c, 32 << 21 | 4 << 8),
    (LCDC + 0x810, 239 << 21 | 319),
    (LCDC + 0x814, THRESHOLD),
    (LCDC + 0x01c, 1),
    (LCDC + 0x83c, 1),                      # cycle 0
]


def read_at(frame, word):
    """A cycle of arbitration, and one for the burst's first word."""
    return MODE.requested(frame, word) + 2


def by_cpu(cycle, word):
    return [(cycle, BUFFER + 4 * word, WHITE, False)]


def by_pdc(cycle, word):
    """The PDC stores what the SPI receives, in the cycle that it is sent."""
    return [(cycle - 2 * PLAYER_LOOP, SPI + 0x100, BUFFER + 4 * word, False),
            (cycle - PLAYER_LOOP, SPI + 0x104, 1, False),
            (cycle, SPI + 0x0c, 0xffff, False)]


def assemble(folder, stores):
    table = [(0, *store, False) for store in SET_UP]
    now = 0
    for cycle, *entry in sorted(stores):
        table.append((cycle - now - PLAYER_LOOP, *entry))
        now = cycle
    (folder / "table.bin").write_bytes(
        b"".join(struct.pack("<4I", *entry) for entry in table))
    subprocess.run(["arm-none-eabi-gcc", "-nostdlib", "-Ttext=0x20000000",
                    "-Wl,--nmagic", "-o", "player.elf",
                    Path(__file__).with_name("player.S")],
                   cwd=folder, check=True)
    return folder / "player.elf"


def plan_writes(count):
    """For some words, a cycle near their read in frame 1, or far from it."""
    rng = random.Random(count)
    leads = [1, 0] * 6 + [2, -1, 40, -40, 3000, -3000, 200_000, -200_000]
    writes = {}
    for burst in rng.sample(range(MODE.words // BURST), count):
        word = burst * BURST + rng.randrange(BURST)
        cycle = read_at(1, word) - rng.choice(leads)
        if all(abs(cycle - at) >= 3 * PLAYER_LOOP for at in writes.values()):
            writes[word] = cycle
    return writes


@pytest.fixture
def check(built, lcdsim, tmp_path):
    """Play STORES, which light each word of WRITES at its cycle."""
    def run(stores, writes):
        assert {1, 0} <= {read_at(1, word) - at for word, at in writes.items()}
        machine = lcdsim(assemble(tmp_path, stores), shift=3,
                         options={"mck": 125_000_000})
        for frame, picture in pictures(machine, 3):
            first_reds = picture.tobytes()[::6]
            lit = {word for word, red in enumerate(first_reds) if red}
            assert lit == {word for word, cycle in writes.items()
                           if cycle < read_at(frame, word)}, frame

    return run


@pytest.mark.parametrize("count", [30, 1000])
@pytest.mark.parametrize("write", [by_cpu, by_pdc])
def test_write_races_its_burst(check, write, count):
    writes = plan_writes(count)
    check([store for word, cycle in writes.items()
           for store in write(cycle, word)], writes)


def test_burst_cuts_a_run_of_stores(check):
    """Time must be exact within a block of translated code, too."""
    words = range(0, MODE.words, 37 * BURST)
    runs = {word: read_at(1, word) - lead % (BURST + 1)
            for lead, word in enumerate(words)}
    writes = {word + i: at + i for word, at in runs.items()
              for i in range(BURST)}
    check([(at, BUFFER + 4 * word, WHITE, True) for word, at in runs.items()],
          writes)
