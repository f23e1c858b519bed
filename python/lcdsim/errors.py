# SPDX-License-Identifier: GPL-2.0-or-later
"""What can go wrong, as the caller needs to tell it apart."""

import difflib
from collections.abc import Iterable


class Error(Exception):
    """A run could not go on. The text is written for the user."""


class UsageError(Error):
    """An option or an input file is wrong."""


class Timeout(Error):
    """The host's clock ran out."""


class GuestExited(Error):
    """The guest ended while something else was awaited."""


class QemuClosed(Error):
    """The user closed QEMU's window."""


def unknown(kind: str, name: str, known: Iterable[str]) -> UsageError:
    """Refuse a name, and suggest the nearest one."""
    names = sorted(known)
    nearest = (difflib.get_close_matches(name.lower(), names, n=1)
               or [other for other in names if name.lower() in other])
    hint = f"did you mean '{nearest[0]}'? " if name and nearest else ""
    return UsageError(f"unknown {kind} '{name}'; {hint}"
                      f"The choices are: {', '.join(names)}")
