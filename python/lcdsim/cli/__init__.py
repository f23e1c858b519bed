# SPDX-License-Identifier: GPL-2.0-or-later
"""The lcdsim command: its sub-commands, signals and exit codes."""

import io
import logging
import os
import signal
import sys
from typing import NoReturn

from ..errors import Error, UsageError
from . import demo, run
from .arguments import Parser

EXIT_FAILED = 1
EXIT_USAGE = 2
EXIT_BROKEN = 3
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def _unwind(number: int, _frame: object) -> NoReturn:
    """Leave through every clean-up, which a second signal must not cut."""
    for other in STOP_SIGNALS:
        signal.signal(other, signal.SIG_IGN)
    logging.disable()
    raise SystemExit(128 + number)


def _dispatch(argv: list[str]) -> bool:
    parser = Parser(prog="lcdsim", description="Run firmware against an LCD "
                    "controller that is exact to the clock.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    demo.add_arguments(commands.add_parser(
        "demo", help="build and show an example, or Linux"))
    run.add_arguments(commands.add_parser(
        "run", help="run your firmware and check its display"))

    split = argv.index("--") if "--" in argv else len(argv)
    args = parser.parse_args(argv[:split] or ["--help"])
    args.qemu_args = argv[split + 1:]
    return bool(args.command(args))


def main() -> NoReturn:
    for number in STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _unwind)
    # A guest's text must not end the run where the terminal is ASCII.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        passed = _dispatch(sys.argv[1:])
    except BrokenPipeError:
        os._exit(128 + signal.SIGPIPE)
    except (Error, OSError) as error:
        print(f"lcdsim: error: {error}", file=sys.stderr)
        sys.exit(EXIT_USAGE if isinstance(error, UsageError) else EXIT_BROKEN)
    sys.exit(0 if passed else EXIT_FAILED)
