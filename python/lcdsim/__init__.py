# SPDX-License-Identifier: GPL-2.0-or-later
"""Drive lcdsim's QEMU from Python; docs/python.md is the manual."""

from .errors import Error, GuestExited, Timeout, UsageError
from .golden import Golden
from .machine import Machine, Pause
from .config import Config

__all__ = ["Config", "Error", "Golden", "GuestExited", "Machine", "Pause",
           "Timeout", "UsageError"]
