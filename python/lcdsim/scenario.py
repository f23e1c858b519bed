# SPDX-License-Identifier: GPL-2.0-or-later
"""Run a machine to the first of its stop conditions, and note what it did."""

import json
import math
import re
import time as host
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TextIO

from PIL import Image

from .config import Config
from .errors import QemuClosed, Timeout, UsageError
from .golden import Golden
from .machine import FINDINGS, WAVEFORM, Machine, next_serial_step
from .result import Result, Stop

DEFAULT_TIME_NS = 5 * 10**9
DEFAULT_TIMEOUT = 300.0
# No panel is refreshed this slowly.
LONGEST_FRAME_NS = 10**8
MOST_NOTES = 10
# The CPU's modes, as "info registers" names them, that follow a crash.
CRASH_MODES = {"abt32": "an abort", "und32": "an undefined instruction"}

DETAILS = {"timing": WAVEFORM, "fifo-trace": WAVEFORM, "registers": FINDINGS}


@dataclass(frozen=True)
class Input:
    """A touch or a button press. Its text is the machine option's value."""
    kind: str
    target: str
    start_ns: int
    length_ns: int

    def __str__(self) -> str:
        return f"{self.target}@{self.start_ns}ns+{self.length_ns}ns"


@dataclass(frozen=True)
class Frame:
    # From 0, as in findings.
    number: int
    time_ns: int
    picture: Image.Image
    # False for the black panel that is left when the controller stops.
    scanned: bool


class Recorder:
    """Is shown each frame that differs from the one before it."""

    def add(self, frame: Frame) -> None:
        raise NotImplementedError

    def finish(self, result: Result) -> None:
        """The run is over."""


@dataclass(frozen=True)
class Scenario:
    # Limits: the first one that is reached ends the run.
    frames: int | None = None
    time_ns: int | None = None
    timeout: float | None = None
    # Goals: the run ends when all that are given have been met.
    text: str | None = None
    golden: Golden | None = None
    until_exit: bool = False

    inputs: Sequence[Input] = ()
    # Also fetch what only the report shows.
    details: bool = False

    @property
    def last_input_ns(self) -> int:
        return max((event.start_ns for event in self.inputs), default=0)

    def play(self, config: Config, recorders: Sequence[Recorder] = (),
             echo: TextIO | None = None) -> Result:
        with Machine(**vars(config)) as machine:
            return _Player(self, machine, recorders, echo).play()


class _Player:
    def __init__(self, scenario: Scenario, machine: Machine,
                 recorders: Sequence[Recorder], echo: TextIO | None) -> None:
        self.scenario = scenario
        self.machine = machine
        self.recorders = recorders
        self.echo = echo
        self.result = Result(machine.config)
        self.echoed = 0
        self.last_picture: Image.Image | None = None

        # Someone who watches a window ends the run by closing it.
        self.time_limit: float = math.inf
        timeout = math.inf
        if not machine.config.window:
            self.time_limit = (DEFAULT_TIME_NS + scenario.last_input_ns +
                               (scenario.frames or 0) * LONGEST_FRAME_NS)
            timeout = DEFAULT_TIMEOUT
        if scenario.time_ns is not None:
            self.time_limit = scenario.time_ns
        self.deadline = host.monotonic() + (scenario.timeout or timeout)

    def play(self) -> Result:
        result, machine = self.result, self.machine
        try:
            self._check_against_panel()
            try:
                while (stop := self._step()) is None:
                    self._keep_up()
                result.stop = stop
            except Timeout:
                result.stop = Stop.TIMEOUT
            self._observe()
            self._inspect()
        except QemuClosed:
            result.stop = Stop.CLOSED

        status = machine.close()
        result.exit_status = status if machine.exited else None
        result.console = machine.serial.text
        # QEMU also prints the findings, which have their own place.
        result.notes += [line for line in machine.log.splitlines()
                         if "lcd: " not in line][-MOST_NOTES:]
        if self.echo and result.console[-1:] not in ("", "\n"):
            print(file=self.echo)
        return result

    def _check_against_panel(self) -> None:
        if str(self.machine.config.options.get("panel")).lower() == "auto":
            return
        width, height = self.machine.screenshot().size
        if self.scenario.golden:
            self.scenario.golden.check_size((width, height))
        for event in self.scenario.inputs:
            if event.kind == "touch":
                x, y = map(int, event.target.split(":"))
                if x >= width or y >= height:
                    raise UsageError(f"the touch at {x},{y} is outside the "
                                     f"{width}x{height} panel")

    def _keep_up(self) -> None:
        self._echo()
        # A window can be closed at any time, and QEMU with it.
        if self.machine.config.window:
            self._observe()
            self._inspect()

    def _next_pause(self) -> int | None:
        """Pause no more than need be: QEMU drops a window's clicks then."""
        scenario, result = self.scenario, self.result
        times = [self.time_limit]
        if scenario.text and not result.text_seen:
            times.append(next_serial_step(result.time_ns))
        if scenario.last_input_ns > result.time_ns:
            times.append(scenario.last_input_ns)
        return None if min(times) == math.inf else int(min(times))

    def _step(self) -> Stop | None:
        scenario, result = self.scenario, self.result
        watching = bool(self.recorders or scenario.golden)
        self.machine.run_until(
            frame=scenario.frames, time=self._next_pause(), change=watching,
            timeout=self.deadline - host.monotonic(), meanwhile=self._keep_up)
        self._observe()
        if watching and result.frames:
            self._take_frame()
        if self.machine.exited:
            return Stop.EXIT
        if self._goals_met():
            return Stop.MATCH if scenario.golden else Stop.TEXT
        if scenario.frames and result.frames >= scenario.frames:
            return Stop.FRAMES
        if result.time_ns >= self.time_limit:
            return Stop.LIMIT if scenario.time_ns is None else Stop.TIME
        return None

    def _goals_met(self) -> bool:
        scenario, result = self.scenario, self.result
        goals = [bool(met) for wanted, met in (
            (scenario.text, result.text_seen),
            (scenario.golden, result.comparison),
            (scenario.until_exit, False)) if wanted]
        return (bool(goals) and all(goals)
                and result.time_ns >= scenario.last_input_ns)

    def _observe(self) -> None:
        result, machine = self.result, self.machine
        result.frames, result.time_ns = machine.frames, machine.time_ns
        if self.scenario.text and not result.text_seen:
            result.text_seen = bool(machine.serial.search(self.scenario.text))
        self._echo()

    def _echo(self) -> None:
        console = self.machine.serial.text
        if self.echo:
            print(console[self.echoed:], end="", file=self.echo, flush=True)
        self.echoed = len(console)

    def _take_frame(self) -> None:
        result, golden = self.result, self.scenario.golden
        picture = self.machine.screenshot()
        if picture == self.last_picture:
            return
        self.last_picture = picture
        if golden:
            result.comparison = golden.compare(picture)
        if self.recorders:
            frame = Frame(result.frames - 1, result.time_ns, picture,
                          picture.getbbox() is not None
                          or self.machine.get("powered"))
            for recorder in self.recorders:
                recorder.add(frame)

    def _cpu(self) -> str:
        """Where the firmware got to, for a screen that stayed blank."""
        registers = self.machine.hmp("info registers")
        values = dict(re.findall(r"(R1[45])=(\w+)", registers))
        text = f"at PC 0x{values['R15']}"
        for mode, cause in CRASH_MODES.items():
            if mode in registers:
                text += (f", after {cause} near 0x{values['R14']}; is the "
                         "image built for this board and address?")
        return text

    def _inspect(self) -> None:
        result, machine = self.result, self.machine
        result.picture = machine.screenshot()
        if self.scenario.golden:
            result.comparison = self.scenario.golden.compare(result.picture)
        result.statistics = machine.statistics
        result.blank_reason = machine.blank_reason
        result.cpu = self._cpu() if result.blank_reason else ""
        result.findings = machine.findings
        result.resets = machine.resets
        if self.scenario.details:
            result.details = {
                name: json.loads(machine.get(name, path))
                for name, path in DETAILS.items()}
