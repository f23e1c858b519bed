# The way that docs/starting.md gives to debug an image.
# SPDX-License-Identifier: GPL-2.0-or-later

import subprocess

import pytest

from lcdsim.layout import ROOT

pytestmark = pytest.mark.usefixtures("built")

IMAGE = ROOT / "build/examples/first-stage.elf"


def debug(qemu_args, *commands):
    """QEMU is gdb's child here, so that the test needs no port."""
    qemu = ("build/qemu-system-arm -M at91sam9261ek -display none "
            f"-serial null -monitor none -icount shift=3 {qemu_args} "
            "-S -gdb stdio")
    script = [f"target remote | {qemu}", *commands, "kill"]
    return subprocess.run(
        ["gdb-multiarch", "-batch", "-nx", IMAGE,
         *(f"--eval-command={command}" for command in script)],
        cwd=ROOT, timeout=120, text=True, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT).stdout


def test_breakpoint_monitor_and_reset():
    session = debug(f"-kernel {IMAGE.relative_to(ROOT)}", "break main",
                    "continue", "monitor info lcd", "monitor system_reset",
                    "continue")
    assert session.count("Breakpoint 1, ") == 2
    assert "underflows" in session


def test_gdb_loads_the_image():
    assert "Breakpoint 1, " in debug("", "load", "break main", "continue")
