# SPDX-License-Identifier: GPL-2.0-or-later
"""What can go wrong, as the caller needs to tell it apart."""

import difflib
from collections.abc import Iterable


class Error(Exception):
    """A run could not go on. The text is written for the user."""


class UsageError(Error):
    """An option or an input file is wrong."""


class NoWindow(UsageError):
    """A window was asked for, and there is no display for it."""


class Timeout(Error):
    """The host's clock ran out."""


class GuestExited(Error):
    """The guest ended while something else was awaited."""


class QemuClosed(Error):
    """The user closed QEMU's window."""


def nearest(name: str, known: Iterable[str]) -> str:
    """Ask whether the most similar name was meant, if there is one."""
    names = sorted(known)
    similar = ([other for other in names if name.lower() in other][:1]
               or difflib.get_close_matches(name.lower(), names, n=1))
    return f"did you mean '{similar[0]}'?" if name and similar else ""


def unknown(kind: str, name: str, known: Iterable[str]) -> UsageError:
    names = sorted(known)
    hint = nearest(name, names)
    return UsageError(f"unknown {kind} '{name}'; " +
                      (f"{hint} The" if hint else "the") +
                      f" choices are: {', '.join(names)}")
