# SPDX-License-Identifier: GPL-2.0-or-later
"""Compiling the guest, and timing one run of it."""

import functools
import json
import os
import re
import statistics
import subprocess
import time
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

from vnc import Viewer

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "build/bench"
TURNS = int(os.environ.get("BENCH_TURNS", 9))


@dataclass(frozen=True)
class Job:
    """The names are those of guest.c."""
    workload: str
    count: int
    size: tuple[int, int] = (240, 320)
    bits: int = 16
    display: str = "TFT"
    versatile: bool = False
    vnc: bool = False
    options: str = ""


@dataclass(frozen=True)
class Cost:
    seconds: float
    virtual_seconds: float      # 0 on the baseline
    peak_bytes: float

    @property
    def speed(self) -> float:
        return self.virtual_seconds / self.seconds


@functools.cache
def firmware(job: Job) -> Path:
    path = WORK / f"guest-{firmware.cache_info().misses}.elf"
    subprocess.run(
        ["arm-none-eabi-gcc", "-mcpu=arm926ej-s", "-O2", "-Wall", "-Werror",
         "-nostdlib", "-fno-delete-null-pointer-checks",
         "--param=min-pagesize=0", "-o", path, ROOT / "bench/guest.c",
         f"-DWORKLOAD={job.workload}", f"-DCOUNT={job.count}",
         f"-DWIDTH={job.size[0]}", f"-DHEIGHT={job.size[1]}",
         f"-DBITS={job.bits}", f"-DDISPLAY={job.display}",
         *(["-DVERSATILE", "-Wl,-Ttext=0x10000"] if job.versatile
           else ["-Wl,-Ttext=0x20010000"])], check=True)
    return path


def command(job: Job) -> list[str]:
    machine = "at91sam9261ek,mck=100000000,panel=auto,wiring=bgr666"
    return [str(ROOT / "build/qemu-system-arm"),
            "-M", "versatilepb" if job.versatile else machine + job.options,
            "-m", "64M", "-icount", "shift=3,sleep=off", "-nic", "none",
            "-serial", "none", "-semihosting", "-kernel", str(firmware(job)),
            "-display", "vnc=127.0.0.1:100,to=999" if job.vnc else "none"]


def _await(qemu: subprocess.Popen[str], key: str, value: Any = None) -> Any:
    assert qemu.stdout
    for line in qemu.stdout:
        message = json.loads(line)
        if "error" in message:
            raise RuntimeError(message["error"]["desc"])
        if key in message and value in (None, message[key]):
            return message[key]
    raise RuntimeError(f"QEMU ended early; see {WORK}/qemu.log")


def _qmp(qemu: subprocess.Popen[str], name: str, **arguments: str) -> Any:
    print(json.dumps({"execute": name, "arguments": arguments}),
          file=qemu.stdin, flush=True)
    return _await(qemu, "return")


def _lcdc(qemu: subprocess.Popen[str], name: str) -> float:
    return float(_qmp(qemu, "qom-get", path="/machine/soc/lcdc",
                      property=name))


def _measure(qemu: subprocess.Popen[str], job: Job) -> Cost:
    _qmp(qemu, "qmp_capabilities")
    if job.vnc:
        viewer = Viewer(int(_qmp(qemu, "query-vnc")["service"]))
        viewer.start()
    start = time.perf_counter()
    _qmp(qemu, "cont")
    _await(qemu, "event", "SHUTDOWN")
    seconds = time.perf_counter() - start

    virtual = 0.0
    if job.display != "OFF" and not job.versatile:
        assert not _lcdc(qemu, "underflows")
        virtual = _lcdc(qemu, "frames") / _lcdc(qemu, "refresh-rate")
    assert not job.vnc or viewer.updates
    status = Path(f"/proc/{qemu.pid}/status").read_text()
    return Cost(seconds, virtual,
                int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024)


def run(job: Job) -> Cost:
    arguments = [*command(job), "-S", "-no-shutdown", "-qmp", "stdio"]
    with open(WORK / "qemu.log", "w") as log, subprocess.Popen(
            arguments, text=True, cwd=WORK, stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=log) as qemu:
        try:
            return _measure(qemu, job)
        finally:
            qemu.kill()


def medians(*jobs: Job) -> list[Cost]:
    """The jobs take turns, so that a change in the host's load hits all."""
    turns = [[run(job) for job in jobs] for _ in range(TURNS)]
    return [Cost(*(statistics.median(figures)
                   for figures in zip(*map(astuple, costs))))
            for costs in zip(*turns)]
