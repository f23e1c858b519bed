# "lcdsim run" on the mini2440, with firmware that uses what Linux does not.
# SPDX-License-Identifier: GPL-2.0-or-later

import json
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from lcdsim.layout import ROOT
from guest_pictures import assert_same

HCLK = 101.25e6


def build(folder, *defines):
    image = folder / "scroll.elf"
    subprocess.run(["arm-none-eabi-gcc", "-mcpu=arm920t", "-Os", "-g", "-Wall",
                    "-Werror", "--param=min-pagesize=0", "-nostdlib",
                    "-Wl,-N,-Ttext=0x30000000,--no-warn-rwx-segments",
                    *defines, "-o", image,
                    Path(__file__).with_name("scroll.c")], check=True)
    return image


def run(image, *args):
    """Give the exit status and the result."""
    done = subprocess.run([ROOT / "scripts/lcdsim", "run", image, "--board",
                           "mini2440", "--strict", "--json", "-", *args],
                          cwd=image.parent, stdout=subprocess.PIPE)
    return done.returncode, json.loads(done.stdout)


def scrolled(step):
    """A 5-6-5 entry drives the top lines of each colour, and the rest low."""
    picture = Image.new("P", (240, 320))
    picture.putdata([((x + 2 * step) ^ (y + step)) & 255
                     for y in range(320) for x in range(240)])
    entries = [i << 8 | 255 - i for i in range(256)]
    picture.putpalette([level for e in entries for level in
                        (e >> 11 << 3, (e >> 5 & 63) << 2, (e & 31) << 3)])
    return picture.convert("RGB")


def test_every_frame_of_a_scrolling_screen(tmp_path):
    status, result = run(build(tmp_path), "--frames", "6", "--frames-dir",
                         "frames", "--report", "report.html")
    assert (status, result["findings"]) == (0, [])

    frames = sorted((tmp_path / "frames").iterdir())
    assert len(frames) == 6
    for step, frame in enumerate(frames):
        with Image.open(frame) as picture:
            assert_same(picture.convert("RGB"), scrolled(step))

    assert result["statistics"]["mode"] == "240x320, 8 bpp, TFT"
    assert result["statistics"]["refresh-rate"] == pytest.approx(
        HCLK / 16 / 300 / 330)
    assert "PAGEWIDTH" in (tmp_path / "report.html").read_text()


def test_a_finding_names_the_function_at_fault(tmp_path):
    image = build(tmp_path, "-DCARELESS")
    status, result = run(image, "--frames", "1")
    [finding] = result["findings"]
    assert (status, finding["id"]) == (1, "palette-in-active-video")

    place = subprocess.check_output(
        ["arm-none-eabi-addr2line", "--functions", "--exe", image,
         hex(finding["pc"])], text=True)
    assert place.split()[0] == "load_palette"
