# SPDX-License-Identifier: GPL-2.0-or-later
"""Join the user's terminal to a running guest's console."""

import contextlib
import os
import select
import sys
import termios
import time
import tty
from pathlib import Path

from ..errors import GuestExited
from ..machine import Machine

QUIT_KEY = b"\x1d"
QUIT_KEY_NAME = "Ctrl-]"
# The shell's question to a terminal, whose answer nobody would read.
WHERE_IS_THE_CURSOR = "\x1b[6n"
POLL_INTERVAL = 0.02
PICTURE_INTERVAL = 1.0


def attach(machine: Machine, picture: Path | None) -> None:
    """Until the guest or the user quits. PICTURE follows the panel."""
    keyboard = sys.stdin.fileno()
    settings = termios.tcgetattr(keyboard)
    due = 0.0
    try:
        tty.setraw(keyboard)
        with machine.serial.path.open("rb") as console:
            while not machine.exited:
                if select.select([keyboard], [], [], POLL_INTERVAL)[0]:
                    typed = os.read(keyboard, 4096)
                    if not typed or QUIT_KEY in typed:
                        break
                    machine.send(os.fsdecode(typed))
                if time.monotonic() >= due:
                    due = time.monotonic() + PICTURE_INTERVAL
                    if not machine.poll_exit() and picture:
                        machine.screenshot(picture)
                sys.stdout.buffer.write(console.read())
                sys.stdout.buffer.flush()
    finally:
        termios.tcsetattr(keyboard, termios.TCSADRAIN, settings)
        print()


def feed(machine: Machine, prompt: str, timeout: float) -> None:
    """Without a terminal, type each line of standard input at a prompt."""
    shown = 0
    with contextlib.suppress(GuestExited):
        while True:
            try:
                machine.expect(prompt, timeout)
            finally:
                new = machine.serial.text[shown:]
                print(new.replace(WHERE_IS_THE_CURSOR, ""), end="", flush=True)
            shown += len(new)
            if not (line := sys.stdin.readline()):
                break
            machine.send(line.rstrip("\r\n") + "\n")
            machine.expect("\n", timeout)
    print()
