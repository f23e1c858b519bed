# The unmodified guests, started on a board and waiting at their prompts.
# SPDX-License-Identifier: GPL-2.0-or-later

import functools
import re
from pathlib import Path

from guest_boards import MINI2440
from lcdsim import Machine
from lcdsim.cli.scripts import run_script


@functools.cache
def guest(*args):
    """Ask scripts/guest, which builds the guest if it must."""
    return run_script("guest", *args)


def linux_file(name):
    return Path(guest("linux"), name)


def u_boot_file(name):
    return Path(guest("u-boot"), name)


def user_network(*options):
    """Arguments for a network from which no packet can leave QEMU."""
    return ["-nic", ",".join(["user", "restrict=on", *options])]


def finding_ids(findings):
    """A stock guest works on its board, so none may be an error."""
    assert not [found for found in findings if found["severity"] == "error"]
    return {found["id"] for found in findings}


class Guest(Machine):
    PROMPT = None

    def __exit__(self, kind, *details):
        if kind:
            print(self.serial.text, self.log)
        super().__exit__(kind, *details)

    def wait_for_prompt(self):
        self.expect(self.PROMPT)

    def run(self, line):
        return self.shell(line, self.PROMPT)

    def picture(self):
        """A frame that began after all that the guest has done so far."""
        self.run_for(frames=2)
        return self.screenshot()


class Linux(Guest):
    PROMPT = "lcdsim# "
    TROUBLE = re.compile(r"WARNING:|BUG:|Oops|backtrace|underflow|time-?out"
                         r"|timed out|-110\b|ECC error", re.IGNORECASE)

    def __init__(self, board, options={}, **config):
        if board is MINI2440:
            config.update(initrd=linux_file("initramfs-mini2440.cpio.gz"))
        else:
            config.update(initrd=linux_file("initramfs.cpio.gz"),
                          dtb=linux_file(f"{board.name}.dtb"))
        super().__init__(linux_file("zImage"), board=board.name,
                         append=guest("cmdline", board.name),
                         options=board.linux_options | options, **config)

    def trouble(self):
        """The lines of the console that tell of a fault."""
        return list(filter(self.TROUBLE.search, self.serial.text.splitlines()))


class UBoot(Guest):
    PROMPT = "U-Boot> "

    def __init__(self, board, options={}, **config):
        super().__init__(u_boot_file(f"{board.name}.bin"), board=board.name,
                         options={"load-addr": hex(board.u_boot_address),
                                  **options}, shift=5, **config)

    def wait_for_prompt(self):
        self.expect("Hit any key to stop autoboot")
        self.send(" ")
        super().wait_for_prompt()
