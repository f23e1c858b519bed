# Linux's frame buffer driver, against every pixel of the panel.
# SPDX-License-Identifier: GPL-2.0-or-later

import subprocess

from PIL import Image

from guest_boards import (KITS, SAM9261, SAM9263, SAM9G10, SAM9G45, SAM9RL,
                          on_boards)
from guest_machines import Linux, finding_ids
from guest_pictures import (BLACK, assert_same, assert_starts_with,
                            console_text, fbpattern, penguin)
from lcdsim.layout import ROOT

BLANK = "/sys/class/graphics/fb0/blank"
BRIGHTNESS = "/sys/class/backlight/backlight/brightness"


@on_boards(*KITS)
def test_boot_logs_no_trouble(board, boot):
    assert not boot.trouble
    assert boot.underflows == 0


@on_boards(*KITS)
def test_boot_shows_penguin_and_text(board, boot):
    assert_starts_with(boot.picture, penguin(board))
    assert "Hello, panel" in console_text(boot.picture)


@on_boards(*KITS)
def test_boot_findings(board, boot):
    # The console scrolls in the buffer that is being shown.
    assert finding_ids(boot.findings) == {"tearing"}


@on_boards(*KITS)
def test_snapshot_resumes_and_pattern_is_exact(board, linux):
    linux.run("echo Resumed > /dev/tty0")
    assert {"Hello, panel", "Resumed"} <= set(console_text(linux.picture()))
    linux.run("fbpattern")
    assert_same(linux.picture(), fbpattern(board))
    assert linux.get("underflows") == 0


def test_boot_on_the_hosts_clock():
    with Linux(SAM9261, shift=None) as linux:
        linux.wait_for_prompt()
        linux.run("fbpattern")
        assert_same(linux.picture(), fbpattern(SAM9261))
        assert not linux.trouble()


@on_boards(SAM9261, SAM9G10, SAM9G45)
def test_depth_and_blanking(board, linux):
    linux.run("fbpattern 8")
    assert linux.run("cat /sys/class/graphics/fb0/bits_per_pixel") == "8"
    expected = fbpattern(board, bits=(3, 3, 2))
    assert_same(linux.picture(), expected)

    linux.run(f"echo 4 > {BLANK}")
    frames = linux.frames
    linux.run_for(time="100ms")
    assert linux.frames == frames
    assert_same(linux.screenshot(), Image.new("RGB", board.size, BLACK))

    linux.run(f"echo 0 > {BLANK}")
    assert_same(linux.picture(), expected)
    assert linux.get("underflows") == 0


@on_boards(SAM9261, SAM9263, SAM9RL, SAM9G45)
def test_backlight_dims_the_panel(board, boot):
    full = fbpattern(board).tobytes()
    with Linux(board, {"backlight": True}, snapshot=boot.snapshot) as linux:
        linux.run("fbpattern")
        for level in 64, 0, 255:
            linux.run(f"echo {level} > {BRIGHTNESS}")
            # The pin is high while an 8-bit counter is below the level.
            assert linux.get("backlight-duty", "/machine/panel") == level
            assert all(abs(shown - lit * level / 256) < 1 for shown, lit
                       in set(zip(linux.picture().tobytes(), full)))


@on_boards(SAM9261, SAM9G45)
def test_driver_recovers_from_an_underflow(board, linux):
    linux.run("fbpattern")
    linux.set("stall", "2ms")
    linux.expect("FIFO underflow")
    # The driver waits out the guard time, in its worker, and restarts.
    linux.run_for(time="500ms")
    underflows = linux.get("underflows")
    assert underflows > 0
    assert_same(linux.picture(), fbpattern(board))
    assert linux.get("underflows") == underflows


@on_boards(SAM9RL)
def test_demo_picks_the_wiring_that_suits_linux(board, tmp_path):
    path = tmp_path / "panel.png"
    subprocess.run([ROOT / "scripts/lcdsim", "demo", "linux", "--board",
                    board.name, "--screenshot", path], check=True)
    with Image.open(path) as picture:
        assert_starts_with(picture.convert("RGB"), penguin(board))
