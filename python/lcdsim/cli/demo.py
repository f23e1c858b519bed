# SPDX-License-Identifier: GPL-2.0-or-later
"""lcdsim demo: build an example or Linux, and show its panel."""

import argparse
import contextlib
import os
import sys
import time
from dataclasses import replace
from pathlib import Path

from .. import layout
from ..config import Config
from ..errors import Error, NoWindow, QemuClosed, UsageError, unknown
from ..files import check_outputs
from ..machine import Machine
from ..names import check_names, listing
from ..output.formats import summary
from ..pictures import save_png
from ..scenario import Scenario
from . import arguments, terminal
from .scripts import run_script

DEFAULT_DEMO = "hello"
EXAMPLE_FRAMES = 30
LINUX_PROMPT = "lcdsim# "
LINUX_TIMEOUT = 300.0
# Linux sends 5-5-5 pixels to these kits, which expect 5-6-5.
LINUX_OPTIONS = {"at91sam9rlek": {"wiring": "rgb666"},
                 "at91sam9g10ek": {"wiring": "r7-3:g14-10:b22-19+15"}}


def _examples() -> list[str]:
    """One with its own memory layout is a boot loader, and shows nothing."""
    return [main.parent.name for main in layout.EXAMPLES.glob("*/main.c")
            if not main.with_name("link.ld").exists()]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(command=demo)
    parser.add_argument(
        "name", metavar="NAME", nargs="?", default=DEFAULT_DEMO,
        type=str.lower, help=f"{', '.join(sorted(_examples()))} or linux "
        "(default: %(default)s)")
    parser.add_argument("--screenshot", metavar="FILE.png",
                        type=arguments.png_file,
                        help="run without a window, save the panel and exit")
    arguments.add_board_arguments(parser)


def _say(text: str) -> None:
    print(f"lcdsim: {text}", file=sys.stderr)


def _example_config(name: str, config: Config) -> Config:
    if not config.board.startswith("at91"):
        check_names(config)
        raise UsageError("the examples are for the AT91 kits; try "
                         f"'lcdsim demo linux --board {config.board}'")
    if layout.IS_CHECKOUT:
        run_script("build-examples")
    options = {}
    with contextlib.suppress(FileNotFoundError):
        for word in (layout.EXAMPLES / name / "machine-options"
                     ).read_text().split():
            options.update(arguments.machine_options(word))
    return replace(config, image=layout.BUILT_EXAMPLES / f"{name}.elf",
                   options={**options, **config.options})


def _linux_config(config: Config) -> Config:
    board = config.board
    append = run_script("guest", "cmdline", board)
    folder = Path(run_script("guest", "linux"))
    dtb = folder / f"{board}.dtb"
    initrd = folder / f"initramfs-{board}.cpio.gz"
    return replace(
        config, image=folder / "zImage", append=append,
        options={**LINUX_OPTIONS.get(board, {}), **config.options},
        dtb=dtb if dtb.exists() else None,
        initrd=initrd if initrd.exists() else folder / "initramfs.cpio.gz")


def _example_picture(config: Config, path: Path) -> None:
    result = Scenario(frames=EXAMPLE_FRAMES).play(config, echo=sys.stdout)
    print(summary(result))
    if result.blank_reason or result.picture is None:
        raise Error(f"this example shows nothing on {config.board}")
    save_png(result.picture, path)


def _example_window(config: Config) -> None:
    with Machine(**vars(config)) as machine:
        _say("close the window, or press Ctrl-C, to end")
        machine.resume()
        shown = 0
        while True:
            # A guest that exits leaves its last picture in the window.
            time.sleep(0.1)
            machine.poll_exit()
            text = machine.serial.text
            print(text[shown:], end="", flush=True)
            shown = len(text)


def _linux_picture(config: Config, path: Path) -> None:
    with Machine(**vars(config)) as machine:
        machine.expect(LINUX_PROMPT, LINUX_TIMEOUT)
        machine.run_for(frames=2, time="1s")
        machine.screenshot(path)


def _linux_shell(config: Config, path: Path | None = None) -> None:
    """Without a window, PATH follows the panel."""
    with Machine(**vars(replace(config, shift=None))) as machine:
        if sys.stdin.isatty():
            _say(f"{terminal.QUIT_KEY_NAME} ends the demo" +
                 (f"; {path} follows the panel" if path else ""))
            terminal.attach(machine, path)
        else:
            terminal.feed(machine, LINUX_PROMPT, LINUX_TIMEOUT)
        if path and not machine.exited:
            machine.run_for(frames=2, time="1s")
            machine.screenshot(path)


def _in_window(config: Config, linux: bool) -> bool:
    """False if there is no display that works."""
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return False
    config = replace(config, window=True)
    try:
        if linux:
            _linux_shell(config)
        else:
            _example_window(config)
    except QemuClosed:
        pass
    except NoWindow:
        _say("cannot open a window, so the panel goes to a file")
        return False
    return True


def demo(args: argparse.Namespace) -> bool:
    name, linux = args.name, args.name == "linux"
    if not linux and name not in _examples():
        raise unknown("demo", name, [*_examples(), "linux"])
    check_outputs([args.screenshot])
    if layout.IS_CHECKOUT:
        run_script("build")
    config = Config(board=args.board, options=arguments.board_options(args),
                    qemu_args=args.qemu_args)
    if choices := listing(config):
        print(choices, end="")
        return True
    if linux:
        # Before a kernel is built for nothing.
        check_names(config)
    config = _linux_config(config) if linux else _example_config(name, config)

    path = args.screenshot
    if not path:
        if _in_window(config, linux):
            return True
        folder = layout.BUILD if layout.IS_CHECKOUT else Path.cwd()
        path = folder / f"lcdsim-{name}.png"
    if not linux:
        _example_picture(config, path)
    elif args.screenshot:
        _linux_picture(config, path)
    else:
        _linux_shell(config, path)
    print(f"The panel is in {path}")
    return True
