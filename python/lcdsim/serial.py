# SPDX-License-Identifier: GPL-2.0-or-later
"""The guest's console: its first serial port and its semihosting output."""

import codecs
import os
import re
from pathlib import Path

from .config import escape
from .errors import Error

# Semihosting shares QEMU's standard output with this remark of icount's.
LATE_WARNING = re.compile(r"Warning: The guest is now late by .* seconds\n")


class Serial:
    """
    QEMU writes to a file, so it never waits for us, and a paused guest's
    output is always complete.
    """

    def __init__(self, folder: Path) -> None:
        self.path = folder / "serial"
        self.path.touch()
        self._fifo = folder / "keyboard"
        os.mkfifo(self._fifo)
        self._input = os.open(self._fifo, os.O_RDWR | os.O_NONBLOCK)
        self._output = self.path.open("rb")
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._text = ""
        self._matched = 0

    def qemu_args(self) -> list[str]:
        output = f"file,append=on,path={escape(self.path)}"
        return ["-chardev",
                f"{output},id=console,input-path={escape(self._fifo)}",
                "-serial", "chardev:console",
                "-chardev", f"{output},id=semihosting",
                "-semihosting-config", "chardev=semihosting"]

    @property
    def text(self) -> str:
        """All that the guest has printed, without carriage returns."""
        if not self._output.closed:
            new = self._decoder.decode(self._output.read())
            self._text += LATE_WARNING.sub("", new.replace("\r", ""))
        return self._text

    @property
    def tail(self) -> str:
        return "\n".join(self.text[-4000:].splitlines()[-25:])

    def search(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        """Look for text or a compiled pattern after the last match."""
        if isinstance(pattern, str):
            pattern = re.compile(re.escape(pattern))
        match = pattern.search(self.text, self._matched)
        if match:
            self._matched = match.end()
        return match

    def skip(self) -> int:
        """Leave what was printed so far out of searches; give its length."""
        self._matched = len(self.text)
        return self._matched

    def send(self, text: str) -> None:
        data = text.encode(errors="surrogateescape")
        try:
            complete = os.write(self._input, data) == len(data)
        except BlockingIOError:
            complete = False
        if not complete:
            raise Error("the guest does not read its serial port fast enough")

    def close(self) -> None:
        if not self._output.closed:
            self.skip()
            self._output.close()
            os.close(self._input)
