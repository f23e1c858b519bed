# SPDX-License-Identifier: GPL-2.0-or-later
"""lcdsim run: turn options into a scenario, and its result into files."""

import argparse
import shlex
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from .. import layout
from ..config import DEFAULT_SHIFT, Config
from ..durations import nanoseconds
from ..errors import UsageError
from ..files import check_outputs, copy_atomically, write_atomically
from ..firmware import loadable
from ..golden import Golden
from ..names import check_names, listing
from ..output import animation, formats, report
from ..output.frames import FrameFolder
from ..pictures import save_png
from ..result import Result
from ..scenario import DEFAULT_TIMEOUT, Recorder, Scenario
from ..verdict import judge
from . import arguments
from .scripts import run_script

# Machine options that name a file which QEMU writes piece by piece.
QEMU_OUTPUTS = ("vcd", "findings")
STANDARD_OUTPUT = Path("-")


def _add_machine_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the machine")
    arguments.add_board_arguments(group)
    add = group.add_argument
    add("--dtb", metavar="FILE", type=Path, help="Linux's device tree")
    add("--initrd", metavar="FILE", type=Path, help="Linux's initial RAM disk")
    add("--append", metavar="TEXT", help="Linux's command line")
    add("--nand", metavar="FILE", type=Path, help="a NAND flash image")
    add("--dataflash", metavar="FILE", type=Path, help="a DataFlash image")
    add("--sd", metavar="FILE", type=Path, help="an SD card image")
    add("--write-back", action="store_true",
        help="let the guest change those three files")
    add("--shift", metavar="N", type=arguments.whole_number(0, 10),
        default=DEFAULT_SHIFT,
        help="an instruction takes 2**N ns (default: %(default)s)")
    add("--window", action="store_true", help="show the panel in a window")
    add("--print-command", action="store_true",
        help="print QEMU's command line instead of running it")
    add("--touch", metavar="X,Y@TIME[+LENGTH]", type=arguments.touch,
        dest="inputs", action="append", default=[], help="touch a pixel")
    add("--press", metavar="KEY@TIME[+LENGTH]", type=arguments.press,
        dest="inputs", action="append",
        help=f"press a button: {', '.join(arguments.BUTTONS)}")


def _add_stop_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("when to stop, and what to check"
                                    ).add_argument
    add("--frames", metavar="N", type=arguments.whole_number(1, 10**6),
        help="stop after N frames")
    add("--time", metavar="TIME", type=nanoseconds,
        help="stop at a virtual time, such as 500ms (default: 5s)")
    add("--until-text", metavar="TEXT", help="wait for TEXT on the console")
    add("--until-exit", action="store_true", help="wait for the guest's exit")
    add("--expect", metavar="FILE.png", type=Path,
        help="wait for the panel to match a picture")
    add("--region", metavar="X,Y,W,H", type=arguments.region,
        help="compare only this part of the panel")
    add("--tolerance", metavar="N", type=arguments.whole_number(0, 255),
        help="let red, green and blue each be off by N")
    add("--strict", action="store_true", help="fail on warnings too")
    add("--allow", metavar="ID", action="append", default=[],
        help="do not fail on this finding")
    add("--timeout", metavar="SECONDS", type=arguments.seconds,
        help=f"fail after this much host time (default: {DEFAULT_TIMEOUT:g})")


def _add_output_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("what to save")
    group.add_argument("--screenshot", metavar="FILE.png",
                       type=arguments.png_file, help="the last frame")
    for name, metavar, text in (
        ("frames-dir", "DIR", "every frame, as frame-000000.png and so on"),
        ("animation", "FILE", "the run, as .gif or (lossless) .png"),
        ("diff-dir", "DIR", "where a mismatch's pictures go (default: here)"),
        ("vcd", "FILE", "the pins' waveforms"),
        ("serial", "FILE", "the console's text"),
        ("json", "FILE", "the result as JSON; '-' is standard output"),
        ("junit", "FILE", "the checks as JUnit XML"),
        ("report", "FILE.html", "one page with frames, timing and findings"),
    ):
        group.add_argument(f"--{name}", metavar=metavar, type=Path, help=text)
    group.add_argument("-q", "--quiet", action="store_true",
                       help="do not show the console")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [IMAGE] [OPTION...] [-- QEMU-ARGUMENT...]"
    parser.epilog = ("Exit codes: 0 passed, 1 a check failed, 2 a wrong "
                     "option or file, 3 QEMU or a build broke down.")
    parser.set_defaults(command=run)
    parser.add_argument("image", metavar="IMAGE", nargs="?", type=Path,
                        help="ELF, raw, Intel HEX, S-record, uImage or zImage")
    _add_machine_arguments(parser)
    _add_stop_arguments(parser)
    _add_output_arguments(parser)


def _config(args: argparse.Namespace) -> Config:
    options = arguments.board_options(args)
    if args.vcd:
        options["vcd"] = str(args.vcd)
    for event in args.inputs:
        options[event.kind] = f"{options.get(event.kind, '')} {event}".strip()
    return Config(args.image, args.board, options, args.dtb, args.initrd,
                  args.append, args.nand, args.dataflash, args.sd,
                  args.write_back, args.shift, args.window, args.qemu_args)


def _scenario(args: argparse.Namespace) -> Scenario:
    golden = None
    if args.expect:
        golden = Golden(args.expect, args.region, args.tolerance or 0)
    elif args.region or args.tolerance is not None:
        raise UsageError("--region and --tolerance need --expect FILE.png")
    if args.until_text == "":
        raise UsageError("the text for --until-text is empty")
    return Scenario(frames=args.frames, time_ns=args.time,
                    text=args.until_text, golden=golden,
                    until_exit=args.until_exit, inputs=args.inputs,
                    timeout=args.timeout, details=args.report is not None)


def _print_command(config: Config) -> None:
    check_names(config)
    if config.image is not None:
        config = replace(config, image=loadable(config.image,
                                                layout.CACHE / "images"))
    program, *rest = config.command()
    print(shlex.join([program, "-serial", "stdio", *rest]))


def _play(scenario: Scenario, config: Config, recorders: list[Recorder],
          echo: TextIO | None) -> Result:
    """QEMU's own files get their names only once they are complete."""
    with tempfile.TemporaryDirectory(prefix="lcdsim-") as folder:
        drafts = {key: Path(folder, key) for key in QEMU_OUTPUTS
                  if key in config.options}
        result = scenario.play(
            replace(config, options={**config.options, **drafts}), recorders,
            echo)
        for key, draft in drafts.items():
            if draft.exists():
                copy_atomically(draft, str(config.options[key]))
    return result


def _save_mismatch(result: Result, golden: Path, folder: Path) -> None:
    if result.comparison is None or result.comparison or not result.picture:
        return
    folder.mkdir(parents=True, exist_ok=True)
    for kind, picture in (("actual", result.picture),
                          ("diff", result.comparison.difference)):
        path = folder / f"{golden.stem}.{kind}.png"
        save_png(picture, path)
        result.notes.append(f"wrote {path}")


def _save(result: Result, args: argparse.Namespace) -> None:
    if args.screenshot and result.picture:
        save_png(result.picture, args.screenshot)
    if args.expect:
        _save_mismatch(result, args.expect, args.diff_dir or Path())
    if args.serial:
        write_atomically(args.serial, result.console.encode())
    if args.junit:
        write_atomically(args.junit, formats.junit(result))
    if args.json == STANDARD_OUTPUT:
        print(formats.json_text(result), end="")
    elif args.json:
        write_atomically(args.json, formats.json_text(result).encode())


def run(args: argparse.Namespace) -> bool:
    config, scenario = _config(args), _scenario(args)
    check_outputs(
        [args.screenshot, args.animation, args.serial, args.json, args.junit,
         args.report, *(config.options.get(key) for key in QEMU_OUTPUTS)],
        folders=[args.frames_dir, args.diff_dir],
        inputs=[args.image, args.dtb, args.initrd, args.nand, args.dataflash,
                args.sd, args.expect, config.options.get("panel")])
    recorders: list[Recorder] = []
    if args.frames_dir:
        recorders.append(FrameFolder(args.frames_dir))
    if args.animation:
        recorders.append(animation.Animation(args.animation))
    page = report.Report()
    if args.report:
        recorders.append(page)

    if layout.IS_CHECKOUT and not layout.QEMU.exists():
        run_script("build")
    if choices := listing(config):
        print(choices, end="")
        return True
    if not (args.image or args.nand or args.dataflash or args.sd
            or args.qemu_args):
        raise UsageError("there is nothing to run; give an IMAGE, or one of "
                         "--nand, --dataflash and --sd")
    if args.print_command:
        _print_command(config)
        return True

    screen = sys.stderr if args.json == STANDARD_OUTPUT else sys.stdout
    result = _play(scenario, config, recorders, None if args.quiet else screen)
    result.checks = judge(scenario, result, args.strict, args.allow)
    for recorder in recorders:
        recorder.finish(result)
    _save(result, args)
    if args.report:
        write_atomically(args.report, page.render(result))
    print(formats.summary(result), file=screen)
    return result.passed
