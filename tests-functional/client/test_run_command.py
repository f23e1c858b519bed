# SPDX-License-Identifier: GPL-2.0-or-later
"""lcdsim run: its stop conditions, verdicts and mistakes."""

import json
import os
import signal
import struct
import subprocess
import time
from pathlib import Path

import pytest
from client_support import scratch_folder  # noqa: F401
from client_support import (FRAME_NS, LCDSIM, RED, WHITE, build, command,
                            failures, pixels, quadrants, run)
from PIL import Image


def test_summary_and_identical_runs():
    build(BLINK_FRAMES=3)
    texts = [command("run", "firmware.elf", "--frames", 4, "--strict",
                     "--screenshot", f"{n}.png", "--json", f"{n}.json")
             for n in (1, 2)]
    assert pixels("1.png") == pixels(quadrants(WHITE))
    for suffix in ("png", "json"):
        assert (Path(f"1.{suffix}").read_bytes() ==
                Path(f"2.{suffix}").read_bytes())
    for part in ("240x320", f"{1e9 / FRAME_NS:.2f} Hz", "4.966 MHz",
                 "of 512 words", "bus share", "PASSED"):
        assert part in texts[0]


def test_first_limit_wins():
    result = run(build(), "--time", "0.1s", "--frames", 100)
    assert (result["stop"], result["time_ns"]) == ("time", 10**8)
    assert result["frames"] == 10**8 // FRAME_NS


def test_default_limit():
    result = run(build())
    assert (result["stop"], result["time_ns"]) == ("limit", 5 * 10**9)


def test_until_text():
    build(SAY_FRAME=3, MESSAGE="ready (1.0)")
    result = run("firmware.elf", "--until-text", "ready (1.0)")
    assert (result["stop"], result["time_ns"]) == ("text", 60 * 10**6)
    result = run("firmware.elf", "--until-text", "ready (1..)", "--until-exit",
                 "--frames", 5, status=1)
    assert failures(result) == ["exit", "text"]


@pytest.mark.parametrize("guest, status", [(0, 0), (2, 1)])
def test_guest_exit(guest, status):
    result = run(build(EXIT_FRAME=3, EXIT_STATUS=guest),
                 "--screenshot", "last.png", status=status)
    assert (result["stop"], result["exit_status"]) == ("exit", guest)
    assert pixels("last.png") == pixels(quadrants())


def test_expect_stops_at_the_first_match():
    quadrants(WHITE).save("golden.png")
    result = run(build(BLINK_FRAMES=6), "--expect", "golden.png")
    assert (result["stop"], result["frames"]) == ("match", 7)


def test_mismatch_region_and_tolerance():
    golden = quadrants()
    golden.paste((RED[0] - 5, 0, 0), (10, 20, 13, 22))
    golden.save("golden.png")
    args = build(), "--frames", 2, "--expect", "golden.png"
    run(*args, "--tolerance", 5)
    run(*args, "--region", "13,0,227,320")
    assert not list(Path().glob("golden.*.png"))

    text = command("run", *args, "--tolerance", 4, status=1)
    assert "6 pixels differ from golden.png, by up to 5, within 3x2 at 10,20" \
        in text
    assert pixels("golden.actual.png") == pixels(quadrants())
    assert (6, (255, 0, 255)) in Image.open("golden.diff.png").getcolors()


def test_blank_screen_names_the_missing_step():
    Image.new("RGB", (240, 320)).save("black.png")
    result = run(build(CLOCK_GATE=0), "--time", "200ms",
                 "--expect", "black.png", status=1)
    assert "clock" in result["blank_reason"]
    assert {"display", "picture"} <= set(failures(result))


def test_blank_screen_after_a_crash_says_where():
    # nop, and an undefined instruction, which leaves its address + 4 in LR
    Path("crash.bin").write_bytes(struct.pack("<2I", 0xe1a00000, 0xe7f000f0))
    assert "an undefined instruction near 0x20000008" in command(
        "run", "crash.bin", "--time", "1us", status=1)


def test_choices_are_listed():
    boards = command("run", "--board", "help")
    assert "mini2440" in boards and "versatile" not in boards
    assert "480x272" in command("run", "--panel", "help")


def test_errors_fail_unless_allowed():
    result = run(build(FRAME_WORDS=19000), "--frames", 3, status=1)
    assert failures(result) == ["findings"]
    run("firmware.elf", "--frames", 3,
        *(f"--allow={finding['id']}" for finding in result["findings"]))


def test_strict_fails_on_warnings():
    result = run(build(LCD_PINS=0), "--frames", 3)
    assert "warning" in [found["severity"] for found in result["findings"]]
    run("firmware.elf", "--frames", 3, "--strict", status=1)


def test_timed_input():
    text = command("run", build(), "--press", "1@45ms+20ms", "--touch",
                   "5,5@80ms", "--touch", "9,9@210ms+30ms", "--frames", 14)
    assert [line[:14] for line in text.splitlines()[:2]] == [
        "button 003 dow", "button 004 up"]
    assert "pen 005 down" in text and "pen 00c down" in text


def test_json_alone_on_standard_output():
    done = subprocess.run(
        [LCDSIM, "run", build(SAY_FRAME=1, MESSAGE="noise"), "--frames", "2",
         "--json", "-"], capture_output=True, check=True)
    assert json.loads(done.stdout)["frames"] == 2


def test_printed_command_runs():
    name = build("it's, a $name", EXIT_FRAME=3, EXIT_STATUS=7)
    line = command("run", name, "--press", "1@0", "--print-command",
                   "--", "-m", "32M")
    done = subprocess.run(line, shell=True, capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, timeout=120)
    assert (done.returncode, done.stdout) == (7, "button 001 down\n")
    assert line.endswith("-m 32M\n")


@pytest.mark.parametrize("args, complaint", [
    ("--board at91sam9263-ek", "did you mean 'at91sam9263ek'"),
    ("--board versatilepb", "unknown board"),
    ("--screenshot panel.JPG", "name it panel.png"),
    ("--window", "cannot open a window"),
    ("-M bus-lod=3", "did you mean 'bus-load'"),
    ("--frams 3", "did you mean '--frames'"),
    ("--press lef@1s", "did you mean 'left'"),
    ("--press left@1s", "no button 'left'; it has 1, 2, 3, 4"),
    ("--time 5", "such as 250ms"),
    ("--frames 0", "from 1 to"),
    ("--touch 240,0@1s", "outside the 240x320 panel"),
    ("--tolerance 3", "need --expect"),
    ("--expect small.png", "is 10x10, but the panel is 240x320"),
    ("--screenshot no/such.png", "is not a folder"),
    ("--screenshot firmware.elf", "also an input"),
    ("--json same --junit same", "also another output"),
    ("--animation film.mp4", ".gif or .png"),
    ("--sd missing.img", "No such file"),
    ("-- -no-such-option", "invalid option"),
])
def test_usage_errors(args, complaint):
    Image.new("RGB", (10, 10)).save("small.png")
    assert complaint in command("run", build(), *args.split(), status=2)
    assert sorted(os.listdir()) == ["firmware.elf", "small.png"]


def qemus_of(folder):
    """The live processes that have FOLDER in their command line."""
    found = subprocess.run(["pgrep", "-f", f"qemu-system-arm .*{folder}"],
                           capture_output=True)
    return found.stdout.split()


def test_timeout_fails_and_still_reports(tmp_path):
    result = run(build(), "--time", "100000s", "--timeout", "0.5", status=1)
    assert "timeout" in failures(result)
    assert not qemus_of(tmp_path)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM,
                                    signal.SIGKILL])
def test_a_signal_leaves_nothing_behind(tmp_path, number):
    os.mkdir("tmp")
    Path("old.png").write_text("old")
    client = subprocess.Popen(
        [LCDSIM, "run", build(SAY_FRAME=2, MESSAGE="go\n"), "--time", "99999s",
         "--screenshot", "old.png", "--vcd", "pins.vcd", "--report", "r.html"],
        stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path / "tmp")},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert client.stdout.readline() == b"go\n"
    assert qemus_of(tmp_path)
    client.send_signal(number)
    assert client.communicate(timeout=60)[1] == b""

    if number == signal.SIGKILL:
        deadline = time.monotonic() + 60
        while qemus_of(tmp_path) and time.monotonic() < deadline:
            time.sleep(0.05)
    else:
        assert client.returncode == 128 + number
        assert not os.listdir("tmp")
    assert not qemus_of(tmp_path)
    assert sorted(os.listdir()) == ["firmware.elf", "old.png", "tmp"]
    assert Path("old.png").read_text() == "old"
