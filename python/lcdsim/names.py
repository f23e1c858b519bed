# SPDX-License-Identifier: GPL-2.0-or-later
"""Check names against the ones that the QEMU binary knows."""

import re
import subprocess

from . import layout
from .config import Config, escape
from .errors import unknown


def _listed(machine: str, pattern: str) -> list[str]:
    listing = subprocess.run([layout.QEMU, "-M", machine], text=True,
                             capture_output=True).stdout
    return re.findall(pattern, listing, re.MULTILINE)


def check_names(config: Config) -> None:
    """Refuse an unknown board or machine option."""
    boards = _listed("help", r"^(?!none )([a-z]\S+) ")
    if boards and config.board not in boards:
        raise unknown("board", config.board, boards)
    if config.options:
        keys = _listed(f"{escape(config.board)},help", r"^ +([\w-]+)=<")
        for key in config.options:
            if keys and key not in keys:
                raise unknown("machine option", key, keys)
