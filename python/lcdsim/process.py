# SPDX-License-Identifier: GPL-2.0-or-later
"""A QEMU process that never outlives us, and its QMP connection."""

import asyncio
import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from . import layout
from .errors import Error, NoWindow, QemuClosed, Timeout, UsageError

# With this prefix a child ends even if we are killed outright.
DIE_WITH_PARENT = ("setpriv", "--pdeathsig", "KILL", "--")
ANSWER_TIMEOUT = 60.0
# Left to itself, SDL falls back on a window that nobody can see.
WINDOW_SYSTEMS = "x11,wayland"


class QemuProcess:
    def __init__(self, command: list[str], output: Path, log: Path) -> None:
        if not layout.QEMU.exists():
            raise UsageError(f"there is no {layout.QEMU}; run scripts/build")
        # qemu.qmp comes with QEMU's source, so it is not there any sooner.
        if str(layout.QEMU_PYTHON) not in sys.path:
            sys.path.append(str(layout.QEMU_PYTHON))
        from qemu.qmp import ExecuteError, QMPError
        from qemu.qmp.legacy import QEMUMonitorProtocol

        self._refusal = ExecuteError
        self._breakdown = (QMPError, OSError, EOFError)
        self._log = log
        self._past_events: Counter[str] = Counter()
        self._socket, theirs = socket.socketpair()
        self._qmp = QEMUMonitorProtocol(self._socket)
        self._qmp.settimeout(ANSWER_TIMEOUT)
        with theirs, output.open("ab") as stdout, log.open("ab") as stderr:
            # In a session of its own, Ctrl-C reaches us and not QEMU.
            self._child = subprocess.Popen(
                [*DIE_WITH_PARENT, *command,
                 "-chardev", f"socket,id=qmp,fd={theirs.fileno()}",
                 "-mon", "qmp,mode=control"],
                stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr,
                env={"SDL_VIDEODRIVER": WINDOW_SYSTEMS, **os.environ},
                pass_fds=[theirs.fileno()], start_new_session=True)

    @property
    def log(self) -> str:
        """What QEMU has written to its standard error."""
        text = self._log.read_text(errors="replace").strip()
        return re.sub(r"(?m)^qemu-system-arm: ", "", text)

    def connect(self) -> None:
        try:
            self._qmp.connect()
        except self._breakdown:
            death = self._death()
            if "Could not initialize SDL" in self.log:
                raise NoWindow("cannot open a window; set DISPLAY to a "
                               "working display, or do without") from None
            # QEMU exits with 1 when it refuses its command line.
            if self._child.returncode == 1:
                raise UsageError(self.log) from None
            raise death from None

    def execute(self, command: str, arguments: dict[str, object]) -> Any:
        try:
            return self._qmp.cmd(command, **arguments)
        except self._refusal as error:
            raise UsageError(str(error)) from None
        except asyncio.TimeoutError:
            raise Timeout(f"QEMU did not answer '{command}'") from None
        except self._breakdown:
            raise self._death() from None

    def count_events(self, name: str, wait: float = 0) -> int:
        """How many have come, after up to WAIT seconds for any new event."""
        try:
            events = self._qmp.get_events(float(wait) if wait > 0 else False)
        except asyncio.TimeoutError:
            if self._child.poll() is not None:
                raise self._death() from None
        else:
            self._past_events.update(event["event"] for event in events)
        return self._past_events[name]

    def quit(self) -> int:
        """End QEMU in order, so that it completes its files."""
        if self._child.poll() is None:
            with contextlib.suppress(Error):
                self.execute("quit", {})
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._child.wait(ANSWER_TIMEOUT)
        self.kill()
        return self._child.returncode

    def kill(self) -> None:
        self._child.kill()
        self._child.wait()
        # Closing reports again whatever broke the connection.
        with contextlib.suppress(Exception):
            self._qmp.close()
        self._socket.close()

    def _death(self) -> Error:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._child.wait(ANSWER_TIMEOUT)
        self.kill()
        status = self._child.returncode
        if status == 0:
            return QemuClosed("QEMU was closed")
        how = signal.strsignal(-status) if status < 0 else f"status {status}"
        return Error(f"QEMU ended unexpectedly ({how})\n{self.log}".strip())
