# SPDX-License-Identifier: GPL-2.0-or-later
"""What the client's tests share: firmware, its pictures, and the command."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
LCDSIM = ROOT / "scripts/lcdsim"

# Five bits and a clear intensity bit on six-bit glass, widened to eight.
FULL = 0b111110_11
RED, GREEN, BLUE, WHITE = (FULL, 0, 0), (0, FULL, 0), (0, 0, FULL), (FULL,) * 3

# 280 x 321 dots of 20 cycles, at 18.432 MHz x 97 / 9 / 2.
FRAME_NS = 280 * 321 * 20 / 99.328e6 * 1e9


def quadrants(first=RED):
    """What quadrants.c draws."""
    picture = Image.new("RGB", (240, 320))
    for index, colour in enumerate((first, GREEN, BLUE, WHITE)):
        left, top = 120 * (index % 2), 160 * (index // 2)
        picture.paste(colour, (left, top, left + 120, top + 160))
    return picture


def pixels(picture):
    if not isinstance(picture, Image.Image):
        picture = Image.open(picture)
    return picture.size, picture.convert("RGB").tobytes()


def build(name="firmware.elf", **macros):
    """Compile quadrants.c into the current folder."""
    subprocess.run(
        ["arm-none-eabi-gcc", "-mcpu=arm926ej-s", "-O1", "-nostdlib",
         "-ffreestanding", "-Wall", "-Werror", "-Wl,-N,-Ttext=0x20000000",
         "-Wl,--no-warn-rwx-segments", "-fno-toplevel-reorder",
         *(f"-D{key}={json.dumps(value)}" for key, value in macros.items()),
         Path(__file__).with_name("quadrants.c"), "-o", name], check=True)
    return name


def convert(source, form, name):
    subprocess.run(["arm-none-eabi-objcopy", "-O", form, source, name],
                   check=True)
    return Path(name)


def command(*args, status=0, program=LCDSIM, **env):
    """Run lcdsim, check its exit code, and give all that it printed."""
    done = subprocess.run(
        [program, *map(str, args)], stdin=subprocess.DEVNULL, timeout=900,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace",
        env={**os.environ, "DISPLAY": "", "WAYLAND_DISPLAY": "", **env})
    assert done.returncode == status, done.stdout
    assert "Traceback" not in done.stdout
    return done.stdout


def run(*args, status=0):
    """Run "lcdsim run", and give its JSON result."""
    command("run", "--json", "result.json", *args, status=status)
    return json.loads(Path("result.json").read_text())


def failures(result):
    return [check["name"] for check in result["checks"] if not check["passed"]]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
