# What the tests know of each board, from its manuals and its guests' source.
# SPDX-License-Identifier: GPL-2.0-or-later

from dataclasses import dataclass, field

import pytest


@dataclass(frozen=True, eq=False)
class Board:
    name: str
    size: tuple = (240, 320)
    # The bits of each colour that reach the glass under Linux.
    glass_bits: tuple = (6, 6, 6)
    # The bits of red, green and blue in Linux's frame buffer.
    linux_bits: tuple = (5, 5, 5)
    linux_options: dict = field(default_factory=dict)
    # What U-Boot says of the board.
    cpu: str = ""
    ram_mib: int = 64
    u_boot_address: int = 0x21f00000


SAM9261 = Board("at91sam9261ek", cpu="AT91SAM9261 CPU at 198.656 MHz")
# Both guests take this chip for a 9261, so Linux's 5-5-5 needs other wires.
SAM9G10 = Board("at91sam9g10ek", cpu="AT91SAM9261 CPU at 265.998 MHz",
                linux_options={"wiring": "r7-3:g14-10:b22-19+15"},
                glass_bits=(5, 5, 5))
SAM9263 = Board("at91sam9263ek", cpu="AT91SAM9263 CPU at 199.919 MHz")
# Linux sends 5-5-5, which the kit's own RGB565 wiring would scramble.
SAM9RL = Board("at91sam9rlek", cpu="AT91SAM9RL CPU at 200 MHz",
               linux_options={"wiring": "rgb666"})
SAM9G45 = Board("at91sam9m10g45ek", cpu="AT91SAM9G45 CPU at 400 MHz",
                size=(480, 272), glass_bits=(8, 8, 8), linux_bits=(8, 8, 8),
                ram_mib=128, u_boot_address=0x73f00000)
MINI2440 = Board("mini2440", glass_bits=(8, 8, 8), linux_bits=(5, 6, 5))

KITS = [SAM9261, SAM9G10, SAM9263, SAM9RL, SAM9G45]


def on_boards(*boards):
    """Run a test for each board, in the worker that has booted that board."""
    return pytest.mark.parametrize("board", [
        pytest.param(board, id=board.name,
                     marks=pytest.mark.xdist_group(board.name))
        for board in boards])
