# SPDX-License-Identifier: GPL-2.0-or-later
"""The Python API, and through it QEMU's run control."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from client_support import scratch_folder  # noqa: F401
from client_support import FRAME_NS, ROOT, WHITE, build, pixels, quadrants

from lcdsim import Golden, GuestExited, Pause, Timeout, UsageError

# One instruction at the default shift, and one dot.
SLACK_NS = 8 + 202


def test_pauses_at_each_frame_count(lcdsim):
    machine = lcdsim(build())
    assert machine.run_until(frame=2) is Pause.FRAME
    start = machine.time_ns
    for frame in (3, 4, 50):
        assert machine.run_until(frame=frame) is Pause.FRAME
        assert machine.frames == frame
        assert machine.time_ns - start == pytest.approx(
            (frame - 2) * FRAME_NS, abs=SLACK_NS)
    assert pixels(machine.screenshot()) == pixels(quadrants())


@pytest.mark.parametrize("time, time_ns", [
    ("8us", 8000),               # the CPU is busy drawing
    ("0.1234567s", 123456700),   # it sleeps, and the clock would run on
])
def test_pauses_at_a_time(lcdsim, time, time_ns):
    machine = lcdsim(build())
    assert machine.run_until(time=time) is Pause.TIME
    assert machine.time_ns == time_ns
    assert machine.run_until(time=time) is Pause.TIME
    assert machine.time_ns == time_ns


def test_pauses_only_at_changes(lcdsim):
    machine = lcdsim(build(BLINK_FRAMES=4))
    machine.run_until(frame=2)
    for frame, picture in ((5, quadrants(WHITE)), (9, quadrants())):
        assert machine.run_until(change=True) is Pause.CHANGE
        assert machine.frames == frame
        assert pixels(machine.screenshot()) == pixels(picture)


def test_pauses_from_plain_machine_options(lcdsim):
    machine = lcdsim(build(), options={"pause-on": "frame"})
    for frame in (1, 2, 3):
        machine.qmp("cont")
        while machine.qmp("query-status")["running"]:
            pass
        assert machine.frames == frame


def test_pausing_does_not_change_the_guest(lcdsim):
    image = build(EXIT_FRAME=9, EXIT_STATUS=0)
    straight, interrupted = lcdsim(image), lcdsim(image)
    assert straight.run_until() is Pause.EXIT
    while interrupted.run_for(time="5.001ms") is Pause.TIME:
        pass
    assert interrupted.time_ns == straight.time_ns


def test_a_snapshot_goes_on_as_the_original_does(lcdsim):
    image = build(BLINK_FRAMES=3, EXIT_FRAME=5, EXIT_STATUS=0)
    original = lcdsim(image)
    original.run_until(time=int(2.5 * FRAME_NS))
    original.save_snapshot("mid,offset=1")
    copy = lcdsim(image, snapshot="mid,offset=1")
    assert (copy.frames, copy.time_ns) == (2, original.time_ns)
    assert pixels(copy.screenshot()) == pixels(quadrants())
    for machine in (original, copy):
        assert machine.run_until(time="1s") is Pause.EXIT
        assert pixels(machine.screenshot()) == pixels(quadrants(WHITE))
    assert copy.time_ns == original.time_ns
    assert copy.statistics == original.statistics

    os.truncate("mid,offset=1", 5000)
    for path in ("mid,offset=1", image):
        with pytest.raises(UsageError, match="not a whole snapshot"):
            lcdsim(image, snapshot=path)


def test_exit_holds_the_machine_and_keeps_the_status(lcdsim):
    machine = lcdsim(build(EXIT_FRAME=3, EXIT_STATUS=42))
    with pytest.raises(GuestExited):
        machine.expect("still running")
    assert machine.time_ns < 3.1 * FRAME_NS
    assert pixels(machine.screenshot()) == pixels(quadrants())
    assert machine.close() == 42


def test_inputs_arrive_in_their_frames(lcdsim):
    machine = lcdsim(build())
    machine.press("1", at=int(2.5 * FRAME_NS), length=int(2 * FRAME_NS))
    machine.touch(30, 240, at=int(6.5 * FRAME_NS), length=int(FRAME_NS))
    machine.touch(180, 80, at=int(8.5 * FRAME_NS))
    machine.run_until(frame=10)
    text = machine.serial.text
    assert re.findall(r"(?m)^\w+ \w+ \w+", text) == [
        "button 003 down", "button 005 up",
        "pen 007 down", "pen 008 up", "pen 009 down"]

    # Whatever the plate's calibration, it is a straight line.
    (x1, y1), (x2, y2) = [[int(value, 16) for value in reading] for reading
                          in re.findall(r"down (\w+) (\w+)", text)]
    assert (x2 - x1) / (y1 - y2) == pytest.approx((150 / 240) / (160 / 320),
                                                  rel=0.15)


@pytest.mark.parametrize("option, value, complaint", [
    ("touch", "10:20", "has no time"),
    ("touch", "10@1s", "not a pixel"),
    ("touch", "-1:5@1s", "not a pixel"),
    ("touch", "1:5@1s+0", "length of 0"),
    ("press", "nokey@1s", "not a key"),
    ("press", "1@5", "not a time"),
    ("pause-at-time", "1e30s", "too long"),
    ("pause-on", "always", "frame, change or off"),
])
def test_wrong_settings_are_refused(lcdsim, option, value, complaint):
    with pytest.raises(UsageError, match=complaint):
        lcdsim(options={option: value})


def test_inputs_that_the_board_cannot_take_are_refused(lcdsim):
    machine = lcdsim(board="mini2440")
    with pytest.raises(UsageError, match="no touch screen"):
        machine.touch(1, 1)
    with pytest.raises(UsageError, match="no button '1'; it has none"):
        machine.press("1")


def test_on_the_hosts_clock(lcdsim):
    machine = lcdsim(build(SAY_FRAME=2, MESSAGE="id 57\n"), shift=None)
    assert machine.expect(re.compile(r"id (\d+)\n"))[1] == "57"
    assert machine.run_for(frames=2) is Pause.FRAME
    quadrants().save("golden.png")
    assert Golden("golden.png").compare(machine.screenshot())
    with pytest.raises(Timeout, match="id 57"):
        machine.expect("id 57", timeout=0.1)


def test_a_suite_spreads_over_two_workers():
    build(BLINK_FRAMES=1)
    quadrants().save("1.png")
    quadrants(WHITE).save("0.png")
    Path("test_user.py").write_text("""
import pathlib, pytest
from lcdsim import Golden

@pytest.mark.parametrize("frame", [1, 2, 3, 4])
def test_frame(lcdsim, frame, worker_id):
    machine = lcdsim("firmware.elf")
    machine.run_until(frame=frame)
    assert Golden(f"{frame % 2}.png").compare(machine.screenshot())
    pathlib.Path(worker_id).touch()
""")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-p", "lcdsim.pytest_plugin", "-n2"],
        env={**os.environ, "PYTHONPATH": str(ROOT / "python")},
        capture_output=True, text=True, timeout=300)
    assert "4 passed" in done.stdout, done.stdout + done.stderr
    assert Path("gw0").exists() and Path("gw1").exists()
