# SPDX-License-Identifier: GPL-2.0-or-later
"""List and check the names that the QEMU binary knows."""

import re
import subprocess

from . import layout
from .config import DEFAULT_BOARD, Config, escape
from .errors import unknown

# QEMU's stock boards, which have none of our controllers.
FOREIGN_BOARDS = "none|versatile"


def _ask(machine: str) -> str:
    return subprocess.run([layout.QEMU, "-M", machine, "-display", "none"],
                          text=True, capture_output=True).stdout


def _boards() -> dict[str, str]:
    return dict(re.findall(rf"(?m)^(?!{FOREIGN_BOARDS})([a-z]\S+) +(.*)",
                           _ask("help")))


def listing(config: Config) -> str:
    """The choices, if "help" was given for a board, a panel or a wiring."""
    if config.board == "help":
        return "".join(f"{name:<18} {text}\n"
                       for name, text in _boards().items())
    for key in ("panel", "wiring"):
        if config.options.get(key) == "help":
            return _ask(f"{DEFAULT_BOARD},{key}=help")
    return ""


def check_names(config: Config) -> None:
    """Refuse an unknown board or machine option."""
    boards = _boards()
    if boards and config.board not in boards:
        raise unknown("board", config.board, boards)
    if config.options:
        keys = re.findall(r"(?m)^ +([\w-]+)=<",
                          _ask(f"{escape(config.board)},help"))
        for key in config.options:
            if keys and key not in keys:
                raise unknown("machine option", key, keys)
