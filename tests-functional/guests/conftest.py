# Linux is booted once on each board; the tests go on from a snapshot of that.
# SPDX-License-Identifier: GPL-2.0-or-later

import functools
from dataclasses import dataclass
from pathlib import Path

import pytest
from PIL import Image

from guest_machines import Linux


@dataclass(frozen=True)
class Boot:
    """What a boot showed, up to the shell's prompt."""
    trouble: list
    picture: Image.Image
    findings: list
    underflows: int
    snapshot: Path


@pytest.fixture(scope="session")
def boot_once(tmp_path_factory):
    @functools.cache
    def boot(board):
        snapshot = tmp_path_factory.mktemp(board.name) / "snapshot"
        with Linux(board) as linux:
            linux.wait_for_prompt()
            linux.run("echo Hello, panel > /dev/tty0")
            # Some findings are only reported after a second.
            linux.run_for(time="1100ms")
            result = Boot(linux.trouble(), linux.picture(), linux.findings,
                          linux.get("underflows"), snapshot)
            linux.save_snapshot(snapshot)
        return result

    return boot


@pytest.fixture
def boot(boot_once, board):
    return boot_once(board)


@pytest.fixture
def linux(board, boot):
    """Linux at its prompt, in a QEMU of this test's own."""
    with Linux(board, snapshot=boot.snapshot) as machine:
        yield machine
        print(machine.serial.text, machine.log)
