# The pins, as an outside reader and a panel would see them in the dump.
# SPDX-License-Identifier: GPL-2.0-or-later

import json
import random
import re
import subprocess
from collections import namedtuple

import pytest

from scripted_firmware import HCK1, LCDC, OFFSETS, OPTIONS, PMC_SCER, SLEEP
from scripted_firmware import build, store

WIDTH, HEIGHT = 24, 6
LITTLE, CLKMOD, INVLINE, INVERT_ALL = 1 << 31, 1 << 15, 1 << 10, 0x1f00
BURST_8 = 7 << 24

# Lead-in 2, sync 5, back porch 3 and front porch 7 dots; 3 + 2 idle lines.
TFT = dict(LCDCON1=9 << 12, LCDCON2=LITTLE | CLKMOD | 5 << 5 | 2,
           LCDTIM1=1 << 24 | 3 << 8 | 2, LCDTIM2=6 << 21 | 4 << 8 | 2,
           LCDFRMCFG=(WIDTH - 1) << 21 | HEIGHT - 1,
           DMAFRMCFG=BURST_8 | WIDTH * HEIGHT * 24 // 32)
DOT_NS = 200
LINE_NS = (2 + 5 + 3 + WIDTH + 7) * DOT_NS
FRAME_NS = (3 + HEIGHT + 2) * LINE_NS

# After this many frames, every dither pattern has come full circle.
DITHER_FRAMES = 420

Run = namedtuple("Run", "path screenshot log")


def noise(size):
    return random.Random(size).randbytes(size)


def delay(turns):
    return f"ldr r2, ={turns}\n1: subs r2, #1\n bne 1b"


@pytest.fixture
def record(lcdsim, tmp_path):
    def run(registers, size=WIDTH * HEIGHT * 3, run_frames=4, then=SLEEP,
            **options):
        path = tmp_path / "lcd.vcd"
        options = {"vcd-" + name: value for name, value in options.items()}
        machine = lcdsim(build(tmp_path, noise(size), registers, then),
                         options={**OPTIONS, "vcd": path, **options})
        machine.run_until(frame=run_frames)
        screenshot = machine.screenshot()
        machine.close()
        return Run(path, screenshot, machine.log)

    return run


def states(path):
    """Yields each time of a dump, with every signal's value from then on."""
    header, body = path.read_text().split("$enddefinitions $end\n")
    names = dict(re.findall(r"\$var \w+ \d+ (\S) (\w+) \$end", header))
    values = {}
    for block in body.split("#")[1:]:
        time, *changes = block.splitlines()
        for change in changes:
            values[names[change[-1]]] = int(change[:-1].lstrip("r"))
        yield int(time), dict(values)


def edges(path, name, level):
    """Yields the times at which a pin goes to a level, and the state then."""
    before = level
    for time, values in states(path):
        if values[name] == level != before:
            yield time, values
        before = values[name]


def latched_data(path, inverted=0):
    """The data bus, at each sampling edge of the clock while DEN is active."""
    return [sum((values[f"LCDD{n}"] ^ inverted) << n for n in range(24))
            for _, values in edges(path, "LCDDOTCK", inverted)
            if values["LCDDEN"] != inverted]


def sigrok_periods(path, pin):
    output = subprocess.check_output(
        ["sigrok-cli", "-i", path, "-I", "vcd", "-A", "timing=time",
         "-P", f"timing:data={pin}:edge=rising"], encoding="utf-8")
    scales = {"n": 1, "\u03bc": 1e3, "m": 1e6}
    return [round(float(number) * scales[prefix]) for number, prefix
            in re.findall(r": ([\d.]+) (.)s", output)]


def test_sigrok_measures_the_programmed_periods(record):
    path = record(TFT, frames=3).path

    assert sigrok_periods(path, "LCDVSYNC") == [FRAME_NS] * 2
    assert sigrok_periods(path, "LCDHSYNC") == [LINE_NS] * (3 * 11 - 1)
    assert set(sigrok_periods(path, "LCDDOTCK")) == {DOT_NS}
    assert set(sigrok_periods(path, "LCDCC")) == {256 * 8 * 10}


@pytest.mark.parametrize("changes, inverted", [
    ({}, 0),
    ({"LCDCON2": TFT["LCDCON2"] & ~CLKMOD}, 0),
    ({"LCDCON2": TFT["LCDCON2"] | INVERT_ALL}, 1),
    ({"LCDCON1": 1}, 0),
], ids=["plain", "gated clock", "inverted", "bypass"])
def test_tft_pins_give_the_screenshot(record, changes, inverted):
    run = record({**TFT, **changes}, frames=1, start=1)
    data = latched_data(run.path, inverted)

    assert b"".join(dot.to_bytes(3, "little") for dot in data) == \
        noise(WIDTH * HEIGHT * 3)
    # A panel that does not undo INVVD shows the negative.
    assert b"".join((dot ^ 0xffffff * inverted).to_bytes(3, "big")
                    for dot in data) == run.screenshot.tobytes()


@pytest.mark.parametrize("colour, halves, lines", [
    (0, 1, 4), (1, 1, 8), (1, 2, 4),
], ids=["mono", "colour", "colour dual scan"])
def test_stn_pins_average_to_the_screenshot(record, colour, halves, lines):
    bits, subpixels, mode = (16, 3, 4 << 5 | 1) if colour else (4, 1, 2 << 5)
    half_size = WIDTH * HEIGHT // halves * bits // 8
    registers = dict(
        DMABADDR2=f"pixels + {half_size}", LCDCON1=7 << 12, LCDTIM1=1 << 8,
        LCDCON2=LITTLE | mode | (halves - 1) << 2 | lines * halves // 8 << 3,
        LCDFRMCFG=(WIDTH * subpixels // lines - 1) << 21 |
        HEIGHT // halves - 1, DMAFRMCFG=BURST_8 | half_size // 4)
    run = record(registers, half_size * halves, DITHER_FRAMES + 2,
                 frames=DITHER_FRAMES, start=1)
    data = latched_data(run.path)

    rebuilt = []
    for half in range(halves):
        stream = [dot >> half * lines + line & 1
                  for dot in data for line in reversed(range(lines))]
        size = WIDTH * HEIGHT // halves * subpixels
        assert len(stream) == size * DITHER_FRAMES
        for place in range(size):
            duty = int(255 * sum(stream[place::size]) / DITHER_FRAMES + 0.5)
            rebuilt += [duty] * (3 // subpixels)
    assert len(set(rebuilt)) == 16
    assert bytes(rebuilt) == run.screenshot.tobytes()


def test_interrupt_and_fifo_are_recorded(record):
    path = record({**TFT, "IER": 2}).path
    start, _ = next(states(path))
    levels = {values["FIFO1"] for _, values in states(path)}

    # LSTLN comes with the front porch of line 3 + 5.
    assert [time - start for time, _ in edges(path, "IRQ", 1)] == \
        [8 * LINE_NS + (10 + WIDTH) * DOT_NS]
    # Up to a burst arrives on top of one word below the threshold.
    assert min(levels) == 0 and 237 <= max(levels) <= 236 + 8


def test_window(record):
    def window(**options):
        times = [time for time, _ in
                 states(record(TFT, run_frames=900, **options).path)]
        return times[0], times[-2]

    first, last = window()
    assert last - first == 2 * FRAME_NS
    assert window(start=800, frames=1) == (first + 800 * FRAME_NS,
                                           first + 801 * FRAME_NS)
    assert window(start=f"{first + 500 * FRAME_NS - 1}ns")[0] == \
        first + 500 * FRAME_NS


def test_size_is_bounded(record):
    run = record(TFT, run_frames=100, frames=100, limit="20K")

    assert 20480 < run.path.stat().st_size < 20480 + 2000
    assert "it has reached vcd-limit" in run.log
    assert set(sigrok_periods(run.path, "LCDHSYNC")) == {LINE_NS}


def test_a_run_that_ends_early_leaves_a_whole_file(record):
    run = record(TFT, frames=100000)

    assert "the run ended" in run.log
    assert sigrok_periods(run.path, "LCDVSYNC")[:2] == [FRAME_NS] * 2
    assert list(run.path.parent.glob("lcd.vcd*")) == [run.path]


def test_a_stopped_clock_stretches_its_line(record):
    # The delay and the next store, at 8 ns an instruction.
    gap = (1 + 2500 * 2 + 3) * 8
    then = "\n".join([delay(2000), store(PMC_SCER + 4, HCK1, "gate"),
                      delay(2500), store(PMC_SCER, HCK1, "ungate"), SLEEP])
    *lines, longest = sorted(
        sigrok_periods(record(TFT, then=then).path, "LCDHSYNC"))

    assert set(lines) == {LINE_NS}
    assert longest == pytest.approx(LINE_NS + gap, abs=10)


def test_a_stop_ends_the_dump(lcdsim, tmp_path):
    then = store(LCDC + OFFSETS["PWRCON"], 0, "stop") + "\n" + SLEEP
    path = tmp_path / "lcd.vcd"
    machine = lcdsim(build(tmp_path, bytes(1024), TFT, then),
                     options={**OPTIONS, "vcd": path})
    machine.run_until(time=3 * FRAME_NS)
    machine.close()
    (first, _), *_, (last, values), _ = states(path)

    assert "the controller stopped" in machine.log
    assert last - first == FRAME_NS
    assert {name for name in values if values[name]} <= {"LCDCC"}


def test_a_reset_ends_the_dump(lcdsim, tmp_path):
    path = tmp_path / "lcd.vcd"
    machine = lcdsim(build(tmp_path, bytes(1024), TFT),
                     options={**OPTIONS, "vcd": path})
    machine.run_until(time=FRAME_NS)
    machine.qmp("system_reset")
    machine.run_until(time=5 * FRAME_NS)

    assert "the machine was reset" in machine.log
    assert sigrok_periods(path, "LCDHSYNC") == [LINE_NS] * 10


def test_diagrams(lcdsim, tmp_path):
    def diagram(name):
        return json.loads(machine.get(name, "/machine/lcd-waveform"))

    registers = {**TFT, "LCDCON2": TFT["LCDCON2"] | INVLINE}
    machine = lcdsim(build(tmp_path, bytes(1024), registers), options=OPTIONS)
    assert diagram("timing") is diagram("fifo-trace") is None
    machine.run_until(frame=2)

    assert diagram("timing") == dict(
        mode="24x6, 24 bpp, TFT", clock_hz=100e6, dot_clock_hz=5e6,
        refresh_hz=pytest.approx(1e9 / FRAME_NS), inverted=["LCDHSYNC"],
        line=dict(lead=2, sync=5, back=3, active=WIDTH, front=7),
        frame=dict(sync=1, back=3, active=HEIGHT, front=2))
    trace = diagram("fifo-trace")
    assert (trace["depth"], trace["threshold"], trace["frame_cycles"]) == \
        (512, 237, FRAME_NS // 10)
    # A burst arrives well within a dot of the level's fall below FIFOTH.
    assert (min(trace["lowest"]), max(trace["highest"])) == (236, 236 + 8)
    assert len(trace["lowest"]) == len(trace["highest"]) == 400


def test_a_window_that_never_begins_keeps_the_old_file(record, tmp_path):
    (tmp_path / "lcd.vcd").write_text("old")
    run = record(TFT, start=100000)

    assert "was not written" in run.log
    assert run.path.read_text() == "old"
    assert list(tmp_path.glob("lcd.vcd*")) == [run.path]
