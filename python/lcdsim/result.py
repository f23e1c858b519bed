# SPDX-License-Identifier: GPL-2.0-or-later
"""What a run did, and how it was judged."""

import enum
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from PIL import Image

from .config import Config
from .golden import Comparison


class Stop(enum.Enum):
    """What ended a run, in the summary's words."""
    FRAMES = "the frame limit"
    TIME = "the time limit"
    LIMIT = "the default time limit, which --time changes"
    TEXT = "the awaited text"
    MATCH = "a matching picture"
    EXIT = "the guest's exit"
    TIMEOUT = "the time-out"
    CLOSED = "the closing of QEMU"


@dataclass(frozen=True)
class Check:
    name: str
    passed: bool
    message: str


@dataclass
class Result:
    config: Config
    stop: Stop = Stop.CLOSED
    frames: int = 0
    time_ns: int = 0
    resets: int = 0
    exit_status: int | None = None
    console: str = ""
    text_seen: bool = False
    picture: Image.Image | None = None
    comparison: Comparison | None = None
    # The first missing step, if nothing was ever displayed.
    blank_reason: str = ""
    # Where the CPU then was.
    cpu: str = ""
    statistics: dict[str, Any] = field(default_factory=dict)
    details: dict[str, Any] = field(default_factory=dict)
    findings: list[dict[str, Any]] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def title(self) -> str:
        config = self.config
        source = config.image or config.nand or config.dataflash or config.sd
        return (f"{Path(source).name} on " if source else "") + config.board
