# SPDX-License-Identifier: GPL-2.0-or-later
"""The syntax of option values, and the options that describe a machine."""

import argparse
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from PIL import Image

from ..config import DEFAULT_BOARD
from ..durations import nanoseconds
from ..errors import UsageError, nearest, unknown
from ..golden import Region
from ..machine import PRESS
from ..scenario import Input

# Options that are short for the machine option of the same name.
SHORTHANDS = {
    "panel": ("NAME|FILE|auto", "the panel, if not the board's, or 'help'"),
    "wiring": ("NAME", "how the panel is wired to the controller"),
    "load-addr": ("ADDRESS", "where to load a raw image"),
    "start-addr": ("ADDRESS", "where to start the CPU"),
}
BUTTONS = ("1", "2", "3", "4", "up", "down", "left", "right", "ret")


class Parser(argparse.ArgumentParser):
    """Answers a mistake with one line, and the nearest valid name."""

    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see '{self.prog} --help')")

    def _check_value(self, action: argparse.Action, value: Any) -> None:
        if action.choices is not None and value not in action.choices:
            raise unknown("command", value, action.choices)

    def parse_known_args(
        self, args: Sequence[str] | None = None, namespace: Any = None,
    ) -> tuple[argparse.Namespace, list[str]]:
        parsed, extra = super().parse_known_args(args, namespace)
        if extra:
            hint = nearest(extra[0], self._option_string_actions)
            self.error(f"unknown argument '{extra[0]}'; " +
                       (hint or "QEMU's own arguments go after '--'"))
        return parsed, extra


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (re.fullmatch(r"[0-9]{1,18}", text.strip())
                and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(
                f"'{text}' is not a whole number from {low} to {high}")
        return int(text)
    return parse


def seconds(text: str) -> float:
    """A time on the host's clock, where a bare number means seconds."""
    bare = re.fullmatch(r"[\d.]+", text)
    value = nanoseconds(text + "s" if bare else text) / 1e9
    if value == 0:
        raise argparse.ArgumentTypeError("it must be more than 0")
    return value


def png_file(text: str) -> Path:
    path = Path(text)
    suffix = path.suffix.lower()
    if suffix != ".png" and suffix in Image.registered_extensions():
        raise argparse.ArgumentTypeError(
            f"the picture is a PNG file; name it {path.with_suffix('.png')}")
    return path


def region(text: str) -> Region:
    match = re.fullmatch(r"(\d+),(\d+),(\d+)[,x](\d+)", text.replace(" ", ""))
    if not match or 0 in (int(match[3]), int(match[4])):
        raise argparse.ArgumentTypeError(
            f"'{text}' is not X,Y,WIDTH,HEIGHT, such as 0,20,240,100")
    return int(match[1]), int(match[2]), int(match[3]), int(match[4])


def _input(kind: str, pattern: str, example: str, text: str) -> Input:
    match = re.fullmatch(rf"({pattern})@([^+]+)(?:\+(.+))?",
                         text.replace(" ", "").lower())
    if not match:
        raise argparse.ArgumentTypeError(
            f"'{text}' is not like {example}@1.5s or {example}@1.5s+200ms")
    return Input(kind, match[1].replace(",", ":"), nanoseconds(match[2]),
                 nanoseconds(match[3] or PRESS))


def touch(text: str) -> Input:
    return _input("touch", r"\d+[,:]\d+", "120,160", text)


def press(text: str) -> Input:
    event = _input("press", r"\w+", "left", text)
    if event.target not in BUTTONS:
        raise unknown("button", event.target, BUTTONS)
    return event


def machine_options(text: str) -> dict[str, str]:
    """Split KEY=VALUE,... as QEMU does, where ",," is a plain comma."""
    options = {}
    for item in re.findall(r"(?:,,|[^,])+", text):
        key, equals, value = item.replace(",,", ",").partition("=")
        if not equals:
            raise UsageError(f"the machine option '{item}' is not KEY=VALUE; "
                             "a board is chosen with --board")
        options[key.strip().lower()] = value
    return options


def add_board_arguments(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("-b", "--board", type=str.lower, default=DEFAULT_BOARD,
                        help="the board, or 'help' (default: %(default)s)")
    for name, (metavar, text) in SHORTHANDS.items():
        parser.add_argument(f"--{name}", metavar=metavar, help=text)
    parser.add_argument("-M", "--option", metavar="KEY=VALUE", default=[],
                        type=machine_options, action="append",
                        help="any machine option, such as bus-load=30")


def board_options(args: argparse.Namespace) -> dict[str, str]:
    options = {key: value for given in args.option
               for key, value in given.items()}
    for name in SHORTHANDS:
        if (value := getattr(args, name.replace("-", "_"))) is not None:
            options[name] = value
    return options
