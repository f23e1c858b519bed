# Unmodified Linux on the mini2440, against every pixel of the panel.
# SPDX-License-Identifier: GPL-2.0-or-later

import re
import subprocess
from dataclasses import replace

import pytest
from PIL import Image

from guest_boards import MINI2440
from guest_machines import Linux, finding_ids
from guest_pictures import (assert_same, assert_starts_with, console_text,
                            fbpattern, penguin)
from lcdsim.layout import ROOT

HCLK = 101.25e6
BLANK = "/sys/class/graphics/fb0/blank"

# The console draws and scrolls in the buffer that is on show.
FINDINGS = {"tearing"}


def assert_timing(linux, clkval, dots, lines):
    """The arguments follow from the table of panels in Linux's board file."""
    dot_clock = HCLK / (2 * (clkval + 1))
    assert linux.get("dot-clock") == pytest.approx(dot_clock)
    assert linux.get("refresh-rate") == pytest.approx(dot_clock / dots / lines)
    assert linux.get("underflows") == 0


@pytest.fixture(scope="module")
def booted(tmp_path_factory):
    """The machine, paused at its first prompt, and a snapshot of that."""
    snapshot = tmp_path_factory.mktemp("mini2440") / "snapshot"
    with Linux(MINI2440) as linux:
        linux.wait_for_prompt()
        linux.run("echo before > /dev/tty0")
        linux.save_snapshot(snapshot)
        yield linux, snapshot


@pytest.fixture
def resumed(booted):
    with Linux(MINI2440, snapshot=booted[1]) as linux:
        yield linux


def test_boot_shows_penguin_and_pattern(booted):
    linux, _ = booted
    assert_starts_with(linux.picture(), penguin(MINI2440))
    linux.run("fbpattern")
    assert_same(linux.picture(), fbpattern(MINI2440))
    assert_timing(linux, 5, 305, 330)
    assert finding_ids(linux.findings) == FINDINGS

    log = linux.serial.text
    assert "CPU: ARM920T" in log and "CPU S3C2440A" in log
    # The board file reserves 15 sub-interrupts, and the driver maps 29.
    assert re.findall(r"WARNING:.* at (\S+):|BUG:|Oops", log) == \
        ["kernel/irq/irqdomain.c"] * (29 - 15)


def test_snapshot_resumes_with_a_live_display(resumed):
    resumed.run("echo after > /dev/tty0")
    assert {"before", "after"} <= set(console_text(resumed.picture()))
    resumed.run("fbpattern")
    assert_same(resumed.picture(), fbpattern(MINI2440))
    assert_timing(resumed, 5, 305, 330)


def test_tearing_is_found_only_while_something_is_drawn(resumed):
    resumed.run("fbpattern")
    resumed.picture()
    before = resumed.findings
    resumed.run_for(frames=50)
    assert resumed.findings == before


def test_blanking_by_tpal_and_by_envid(resumed):
    resumed.run("fbpattern")
    for level, frames in (1, 8), (4, 0):
        resumed.run(f"echo {level} > {BLANK}")
        start = resumed.frames
        resumed.run_for(time="100ms")
        assert resumed.frames - start == pytest.approx(frames, rel=0.2)
        assert resumed.screenshot().getbbox() is None

        resumed.run(f"echo 0 > {BLANK}")
        assert_same(resumed.picture(), fbpattern(MINI2440))
    assert finding_ids(resumed.findings) <= FINDINGS


def test_linux_keeps_time(resumed):
    def lag():
        uptime = float(resumed.run("cat /proc/uptime").split()[0])
        return resumed.time_ns / 1e9 - uptime

    before = lag()
    resumed.run_for(time="5s")
    assert lag() == pytest.approx(before, abs=0.03)


def test_reboot_through_the_watchdog(resumed):
    resumed.run("fbpattern")
    resumed.run("reboot")
    assert_starts_with(resumed.picture(), penguin(MINI2440))


@pytest.mark.parametrize("panel, size, timing, findings", [
    (1, (800, 480), (1, 928, 515), set()),
    # The driver cuts PAGEWIDTH to ten bits.
    (2, (1024, 768), (1, 1029, 1000), {"page-width-zero"}),
    (3, (320, 240), (4, 458, 257), set()),
])
def test_other_panels_of_the_board_file(panel, size, timing, findings):
    append = ["-append", f"console=ttySAC0 mini2440={panel}b"]
    with Linux(MINI2440, {"panel": "auto"}, qemu_args=append) as linux:
        linux.wait_for_prompt()
        linux.run("fbpattern")
        assert_same(linux.picture(), fbpattern(replace(MINI2440, size=size)))
        assert_timing(linux, *timing)
        assert finding_ids(linux.findings) - FINDINGS == findings


def test_demo(tmp_path):
    path = tmp_path / "panel.png"
    subprocess.run([ROOT / "scripts/lcdsim", "demo", "linux", "--board",
                    "mini2440", "--screenshot", path], check=True)
    with Image.open(path) as picture:
        assert_starts_with(picture.convert("RGB"), penguin(MINI2440))
