# SPDX-License-Identifier: GPL-2.0-or-later
"""The benchmarks. Each yields pairs of a description and a figure."""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from lcdsim import Machine
from runs import ROOT, TURNS, WORK, Job, medians

Rows = Iterator[tuple[str, str]]

MIB = 1 << 20
VIEWS = (("headless", False), ("VNC", True))
PROMPT = "lcdsim# "
IDLE_LINUX_SECONDS = 4


def _script(name: str, *arguments: str) -> str:
    return subprocess.run([str(ROOT / "scripts" / name), *arguments],
                          stdout=subprocess.PIPE, text=True,
                          check=True).stdout.strip()


def _speeds(title: str, job: Job) -> Rows:
    for view, vnc in VIEWS:
        cost, = medians(replace(job, vnc=vnc))
        yield f"{title}, {view}", f"{cost.speed:.1f} x real time"


def still() -> Rows:
    for view, vnc in VIEWS:
        job = Job("compute", 300_000_000, vnc=vnc)
        on, off = medians(job, replace(job, display="OFF"))
        yield (f"CPU-bound, still picture, {view}",
               f"{on.seconds / off.seconds:.3f} x display off")


def redraw() -> Rows:
    for view, vnc in VIEWS:
        job = Job("redraw", 10_000, vnc=vnc)
        on, off, pl110 = medians(job, replace(job, display="OFF"),
                                 replace(job, versatile=True))
        yield (f"Redrawing 240x320x16 flat out, {view}",
               f"{on.seconds / off.seconds:.2f} x display off, "
               f"{on.seconds / pl110.seconds:.2f} x PL110")


def animate() -> Rows:
    return _speeds("800x480x32 at 60 Hz, all redrawn",
                   Job("animate", 300, (800, 480), 32))


def lines() -> Rows:
    return _speeds("An interrupt on every line, 240x320",
                   Job("lines", 320 * 600))


def idle() -> Rows:
    yield from _speeds("Idle, TFT 240x320x16", Job("idle", 600))
    yield from _speeds("Idle, dithered STN 320x240x4",
                       Job("idle", 600, (320, 240), 4, "STN"))


def engine() -> Rows:
    _script("unit", "--optimised")
    for line in subprocess.check_output(
            ROOT / "build/unit-O2/tests-unit/bench-engine").splitlines():
        rate = json.loads(line)
        yield (f"Engine alone, {rate['bpp']} bits a pixel",
               f"{rate['engine']:.0f} Mpixel/s, "
               f"{rate['engine'] / rate['reference']:.0f} x reference, "
               f"{rate['engine'] / rate['memcpy']:.2f} x memcpy")


def scaling() -> Rows:
    for width, height in (320, 240), (800, 480), (2048, 2048):
        pixels = width * height
        job = Job("animate", 120_000_000 // pixels, (width, height), 32)
        on, off = medians(job, replace(job, workload="redraw", display="OFF"))
        extra = on.peak_bytes - off.peak_bytes
        yield (f"{width}x{height}x32, all redrawn",
               f"{on.seconds / job.count / pixels * 1e9:.2f} ns a pixel, "
               f"{extra / MIB:.1f} MiB over display off "
               f"(3 frames: {pixels * 12 / MIB:.1f} MiB)")


def growth() -> Rows:
    job = Job("redraw", 2_000, options=",findings=log.jsonl,vcd=pins.vcd")
    short, long = medians(job, replace(job, count=10 * job.count))
    yield ("A run ten times as long, with findings and waveforms",
           f"{(long.peak_bytes - short.peak_bytes) / MIB:+.1f} MiB")


def _host_cpu(machine: Machine, powered: bool) -> float:
    """Per cent of a core, from the run time of all threads."""
    threads = Path("/proc", (WORK / "pid").read_text().strip(), "task")

    def used() -> int:
        return sum(int(path.read_text().split()[0])
                   for path in threads.glob("*/schedstat"))

    blank = 0 if powered else 4
    machine.shell(f"echo {blank} >/sys/class/graphics/fb0/blank", PROMPT)
    time.sleep(0.5)
    assert machine.get("powered") == powered
    start = used()
    time.sleep(IDLE_LINUX_SECONDS)
    return (used() - start) / 1e7 / IDLE_LINUX_SECONDS


def linux() -> Rows:
    folder = Path(_script("guest", "linux"))
    with Machine(folder / "zImage", dtb=folder / "at91sam9261ek.dtb",
                 initrd=folder / "initramfs.cpio.gz", shift=None,
                 qemu_args=["-pidfile", WORK / "pid"],
                 append=_script("guest", "cmdline", "at91sam9261ek")) as guest:
        guest.expect(PROMPT)
        # A text console would power the controller again when it is blanked.
        guest.shell("fbpattern", PROMPT)
        extra = [_host_cpu(guest, True) - _host_cpu(guest, False)
                 for _ in range(TURNS)]
    yield ("Idle Linux on the host's clock, display on minus off",
           f"{statistics.median(extra):.2f} % of a core")


def launch() -> Rows:
    for name in "hello", "linux":
        times = []
        for _ in range(1 + TURNS):
            start = time.perf_counter()
            _script("lcdsim", "demo", name, "--screenshot",
                    os.fspath(WORK / "launch.png"))
            times.append(time.perf_counter() - start)
        yield (f"From launch to the screenshot of demo {name}",
               f"{statistics.median(times[1:]):.2f} s")


CASES = {case.__name__: case for case in (
    still, redraw, animate, lines, idle, engine, scaling, growth, linux,
    launch)}


def main(names: list[str]) -> int:
    if not CASES.keys() >= set(names):
        print(f"usage: scripts/bench [{' | '.join(CASES)}]...",
              file=sys.stderr)
        return 0 if names in (["-h"], ["--help"]) else 2
    _script("build")
    WORK.mkdir(exist_ok=True)
    for name in names or CASES:
        for title, figure in CASES[name]():
            print(f"| {title} | {figure} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
