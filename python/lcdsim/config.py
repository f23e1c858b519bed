# SPDX-License-Identifier: GPL-2.0-or-later
"""A machine to start, and the QEMU command line that starts it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from . import layout
from .files import FileName, check_input

DEFAULT_BOARD = "at91sam9261ek"
DEFAULT_SHIFT = 3


def escape(value: object) -> str:
    """Make VALUE safe inside one of QEMU's comma-separated options."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return str(value).replace(",", ",,")


@dataclass(frozen=True)
class Config:
    image: FileName | None = None
    board: str = DEFAULT_BOARD
    # Machine options, such as {"panel": "auto"}.
    options: Mapping[str, object] = field(default_factory=dict)
    dtb: FileName | None = None
    initrd: FileName | None = None
    append: str | None = None
    nand: FileName | None = None
    dataflash: FileName | None = None
    sd: FileName | None = None
    # Let the guest's writes reach the three files above.
    write_back: bool = False
    # An instruction takes 2**shift ns. None runs on the host's clock.
    shift: int | None = DEFAULT_SHIFT
    window: bool = False
    qemu_args: Sequence[FileName] = ()

    def command(self) -> list[str]:
        """The command line, without serial port and monitor."""
        machine = [escape(self.board)]
        machine += [f"{escape(key)}={escape(value)}"
                    for key, value in self.options.items()]
        return [str(layout.QEMU), "-M", ",".join(machine),
                "-display", "sdl,show-cursor=on" if self.window else "none",
                "-semihosting", *self._clock(), *self._boot(),
                *self._drives(), *map(str, self.qemu_args)]

    def _clock(self) -> list[str]:
        if self.shift is None:
            return []
        if self.window:
            # Someone is watching: do not run ahead of the host's clock.
            return ["-icount", f"shift={self.shift},align=on"]
        return ["-icount", f"shift={self.shift},sleep=off",
                "-rtc", "base=2010-01-01,clock=vm", "-seed", "1"]

    def _boot(self) -> list[str]:
        args = [] if self.append is None else ["-append", self.append]
        for option, path in (("-kernel", self.image), ("-dtb", self.dtb),
                             ("-initrd", self.initrd)):
            if path is not None:
                check_input(path)
                args += [option, os.path.abspath(path)]
        return args

    def _drives(self) -> list[str]:
        args = []
        for slot, path in (("if=mtd,index=0", self.nand),
                           ("if=mtd,index=1", self.dataflash),
                           ("if=sd", self.sd)):
            if path is not None:
                check_input(path)
                args += ["-drive", f"{slot},format=raw,"
                         f"snapshot={escape(not self.write_back)},"
                         f"file={escape(os.path.abspath(path))}"]
        return args
