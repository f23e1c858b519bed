# SPDX-License-Identifier: GPL-2.0-or-later
"""A running board: pause it, look at it, type on it and touch it."""

import contextlib
import enum
import json
import os
import re
import tempfile
import time as host
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PIL import Image

from .config import Config
from .durations import Duration, nanoseconds
from .errors import Error, GuestExited, Timeout, UsageError
from .files import FileName, check_input, copy_atomically
from .firmware import loadable
from .names import check_names
from .pictures import save_png
from .process import QemuProcess
from .serial import Serial

LCDC = "/machine/soc/lcdc"
FINDINGS = "/machine/lcd-findings"
WAVEFORM = "/machine/lcd-waveform"
CONTROL = "/machine/lcd-run-control"

STATISTICS = ("mode", "powered", "dot-clock", "refresh-rate", "underflows",
              "fifo-lowest", "fifo-depth", "bus-share")

# QMP commands that leave the machine as it is.
LOOKS = ("qom-get", "query-status", "screendump")

TIMEOUT = 120.0
PRESS = "100ms"

SERIAL_STEP_NS = 10_000_000
POLL_INTERVAL = 0.01
EVENT_WAIT = 0.1


def next_serial_step(now_ns: int) -> int:
    """
    The console is read on a grid of virtual time, so that a wait for text
    ends at the same instant in every run.
    """
    return (now_ns // SERIAL_STEP_NS + 1) * SERIAL_STEP_NS


class Pause(enum.Enum):
    """Why Machine.run_until() came back."""
    FRAME = "frame"
    TIME = "time"
    CHANGE = "change"
    EXIT = "exit"
    # A debugger or a monitor stopped the machine.
    OTHER = ""


class Machine:
    """
    With instruction counting, the guest runs only during the calls that wait
    for it. On the host's clock (shift=None) it runs from the start.
    """

    def __init__(self, image: FileName | None = None, *,
                 snapshot: FileName | None = None, **config: Any) -> None:
        self.config = Config(image, **config)
        self.exited = False
        self._status: int | None = None
        self._findings: list[dict[str, Any]] = []
        self._log = ""
        # A scenario pauses hundreds of times, and each question to QEMU
        # costs a millisecond. So keep what was seen during a pause (None if
        # the guest may be running), and the pause settings that QEMU has.
        self._seen: dict[str, Any] | None = None
        self._armed: dict[str, object] = {}
        with contextlib.ExitStack() as cleanup:
            self._folder = Path(cleanup.enter_context(
                tempfile.TemporaryDirectory(prefix="lcdsim-")))
            self.serial = Serial(self._folder)
            cleanup.callback(self.serial.close)
            kernel = None if image is None else loadable(image, self._folder)
            command = self._command(kernel)
            if snapshot is not None:
                check_input(snapshot)
                command += ["-incoming", "defer"]
            self._qemu = QemuProcess(command, self.serial.path,
                                     self._folder / "log")
            cleanup.callback(self._qemu.kill)
            try:
                self._qemu.connect()
                # Only our boards have this.
                self.get("pause-reason", CONTROL)
            except UsageError as error:
                check_names(self.config)
                # Speak of the user's file, not of our conversion of it.
                loaded = os.path.abspath(kernel or "")
                text = str(error).replace(f"'{loaded}'", f"'{image}'")
                raise type(error)(text) from None
            if snapshot is not None:
                self._load_snapshot(snapshot)
            if self.config.shift is None:
                self.resume()
            self._cleanup = cleanup.pop_all()

    def _command(self, kernel: Path | None) -> list[str]:
        program, *args = replace(self.config, image=kernel).command()
        # The console comes first, to leave later ports to the user.
        return [program, *self.serial.qemu_args(), *args,
                "-S", "-action", "shutdown=pause"]

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is None or issubclass(kind, Exception):
            self.close()
        else:
            self._cleanup.close()

    def close(self) -> int:
        """End QEMU. Gives the guest's exit status, or 0 if it has none."""
        if self._status is not None:
            return self._status
        with self._cleanup:
            with contextlib.suppress(Error):
                self._findings = self.findings
            status = self._qemu.quit()
            self._log = self.log
            self._status = status
        return status

    def qmp(self, command: str, **arguments: object) -> Any:
        """Run a QMP command; '_' in an argument's name stands for '-'."""
        if command not in LOOKS:
            self._seen, self._armed = None, {}
        return self._qemu.execute(command, {
            name.replace("_", "-"): value
            for name, value in arguments.items()})

    def hmp(self, line: str) -> str:
        return str(self.qmp("human-monitor-command", command_line=line))

    def get(self, name: str, path: str = LCDC) -> Any:
        """Read a QOM property, by default of the LCD controller."""
        return self.qmp("qom-get", path=path, property=name)

    def set(self, name: str, value: object, path: str = "/machine") -> None:
        """Write a QOM property, by default a machine option."""
        self.qmp("qom-set", path=path, property=name, value=value)

    def _look(self, name: str, ask: Callable[[], Any]) -> Any:
        seen = {} if self._seen is None else self._seen
        if name not in seen:
            seen[name] = ask()
        return seen[name]

    @property
    def frames(self) -> int:
        """Unlike the controller's own count, this goes on after a reset."""
        return int(self._look("frames",
                              lambda: self.get("total-frames", CONTROL)))

    @property
    def resets(self) -> int:
        return self._qemu.count_events("RESET")

    @property
    def time_ns(self) -> int:
        return int(self._look("time",
                              lambda: self.get("virtual-time", CONTROL)))

    @property
    def log(self) -> str:
        """QEMU's own messages."""
        return self._qemu.log if self._status is None else self._log

    @property
    def findings(self) -> list[dict[str, Any]]:
        if self._status is None:
            self._findings = json.loads(self.get("list", FINDINGS))
        return self._findings

    @property
    def statistics(self) -> dict[str, Any]:
        return {name: self.get(name) for name in STATISTICS}

    @property
    def blank_reason(self) -> str:
        """The first missing step, or "" if a picture has been displayed."""
        return str(self.get("blank-reason", FINDINGS))

    def save_snapshot(self, path: FileName) -> None:
        """Pause, and save the state for Machine(..., snapshot=PATH)."""
        self.pause()
        draft = self._folder / "snapshot"
        self.qmp("migrate-set-parameters", max_bandwidth=1 << 40)
        self.qmp("migrate", uri=f"file:{draft}")
        if failure := self._await_migration():
            raise Error(f"cannot save {path}: {failure}")
        copy_atomically(draft, path)
        draft.unlink()

    def _load_snapshot(self, path: FileName) -> None:
        # The user's name might not survive QEMU's syntax for addresses.
        link = self._folder / "incoming"
        link.symlink_to(Path(path).absolute())
        self.qmp("migrate-incoming", uri=f"file:{link}", exit_on_error=False)
        if failure := self._await_migration():
            raise UsageError(f"{path} is not a whole snapshot of a machine "
                             f"with these arguments: {self.log or failure}")

    def _await_migration(self) -> str:
        """Give the cause of its failure, or "" once it is complete."""
        while True:
            migration = self.qmp("query-migrate")
            if migration.get("status") == "failed":
                return str(migration.get("error-desc", "it failed"))
            if (migration.get("status") == "completed" and
                    self._state() not in ("inmigrate", "finish-migrate")):
                return ""
            host.sleep(POLL_INTERVAL)

    def _state(self) -> str:
        return str(self._look("state",
                              lambda: self.qmp("query-status")["status"]))

    def _screendump(self) -> Image.Image:
        dump = self._folder / "screen.ppm"
        self.qmp("screendump", filename=str(dump))
        with Image.open(dump) as file:
            return file.convert("RGB")

    def screenshot(self, path: FileName | None = None) -> Image.Image:
        """The last complete frame, in RGB. PATH gets it as a PNG file."""
        picture: Image.Image = self._look("picture", self._screendump).copy()
        if path is not None:
            save_png(picture, path)
        return picture

    def pause(self) -> None:
        if self._seen is None:
            self.qmp("stop")
            self._seen = {}

    def resume(self) -> None:
        """Let the guest run freely."""
        self._set_pauses(0, "off", False)
        self.qmp("cont")

    def _set_pauses(self, frame: int, time: str, change: bool) -> None:
        settings = {"pause-at-frame": frame, "pause-at-time": time,
                    "pause-on": "change" if change else "off"}
        armed = self._armed
        for name, value in settings.items():
            if armed.get(name) != value:
                self.set(name, value, CONTROL)
        self._armed = settings

    def poll_exit(self) -> bool:
        """Bring "exited" up to date while the guest runs freely."""
        self.exited = self._state() == "shutdown"
        return self.exited

    def run_until(self, *, frame: int | None = None,
                  time: Duration | None = None, change: bool = False,
                  timeout: float = TIMEOUT,
                  meanwhile: Callable[[], None] = lambda: None) -> Pause:
        """
        Run to the first of: a frame count, a virtual time, a frame unlike
        the one before it, and the guest's exit. TIMEOUT is in host seconds.
        MEANWHILE is called now and then, and may look at the machine.
        """
        deadline = host.monotonic() + timeout
        time_ns = None if time is None else nanoseconds(time)
        self.pause()
        # The controller also reports changes that the panel does not show.
        before = self.screenshot() if change else None
        while True:
            pause = self._advance(frame, time_ns, change, deadline, meanwhile)
            if pause is None:
                raise Timeout(f"the guest still ran after {timeout:g} s; "
                              f"its console ends with:\n{self.serial.tail}")
            if pause is not Pause.CHANGE or self.screenshot() != before:
                return pause

    def _advance(self, frame: int | None, time_ns: int | None, change: bool,
                 deadline: float,
                 meanwhile: Callable[[], None]) -> Pause | None:
        if self.poll_exit():
            return Pause.EXIT
        if frame is not None and self.frames >= frame:
            return Pause.FRAME
        if time_ns is not None and self.time_ns >= time_ns:
            return Pause.TIME
        if host.monotonic() > deadline:
            return None

        self._set_pauses(frame or 0, f"{time_ns}ns" if time_ns else "off",
                         change)
        stops = self._qemu.count_events("STOP")
        self._seen = None
        self._qemu.execute("cont", {})
        while self._qemu.count_events("STOP", EVENT_WAIT) == stops:
            if host.monotonic() > deadline:
                self.pause()
                return None
            meanwhile()
        self._seen = {}
        if self.poll_exit():
            return Pause.EXIT
        return Pause(self.get("pause-reason", CONTROL))

    def run_for(self, *, frames: int | None = None,
                time: Duration | None = None,
                timeout: float = TIMEOUT) -> Pause:
        """Like run_until(), but counted from now."""
        self.pause()
        return self.run_until(
            frame=None if frames is None else self.frames + frames,
            time=None if time is None else self.time_ns + nanoseconds(time),
            timeout=timeout)

    def expect(self, pattern: str | re.Pattern[str],
               timeout: float = TIMEOUT) -> re.Match[str]:
        """Run until the console shows a text or a compiled pattern."""
        deadline = host.monotonic() + timeout
        if self.config.shift is None and not self.poll_exit():
            self.resume()
        while not (match := self.serial.search(pattern)):
            if self.exited or host.monotonic() > deadline:
                kind, when = ((GuestExited, "before the guest's exit")
                              if self.exited else
                              (Timeout, f"within {timeout:g} s"))
                raise kind(f"{pattern!r} did not appear {when}; "
                           f"the console ends with:\n{self.serial.tail}")
            if self.config.shift is None:
                host.sleep(POLL_INTERVAL)
                self.poll_exit()
            else:
                self.run_until(time=next_serial_step(self.time_ns),
                               timeout=timeout)
        return match

    def send(self, text: str) -> None:
        """Type on the serial port."""
        self.serial.send(text)

    def shell(self, line: str, prompt: str | re.Pattern[str] = "# ",
              timeout: float = TIMEOUT) -> str:
        """Type a line at a prompt, and give what it prints before the next."""
        self.serial.skip()
        self.send(line + "\n")
        start = self.expect("\n", timeout).end()
        end = self.expect(prompt, timeout).start()
        return self.serial.text[start:end].rpartition("\n")[0]

    def touch(self, x: int, y: int, at: Duration | None = None,
              length: Duration = PRESS) -> None:
        """Queue a touch on a pixel, for virtual time AT or for now."""
        self._queue("touch", f"{x}:{y}", at, length)

    def press(self, key: str, at: Duration | None = None,
              length: Duration = PRESS) -> None:
        """Queue a press of the button that has this QEMU key name."""
        self._queue("press", key, at, length)

    def _queue(self, kind: str, what: str, at: Duration | None,
               length: Duration) -> None:
        start = self.time_ns if at is None else nanoseconds(at)
        self.set(kind, f"{what}@{start}ns+{nanoseconds(length)}ns", CONTROL)
