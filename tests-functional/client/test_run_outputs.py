# SPDX-License-Identifier: GPL-2.0-or-later
"""The files that lcdsim run writes."""

import base64
import io
import os
import re
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from client_support import scratch_folder  # noqa: F401
from client_support import (FRAME_NS, RED, WHITE, build, command, pixels,
                            quadrants, run)
from PIL import Image, ImageSequence

MARKUP = "<b id='x'>&amp;]]>"


def test_every_frame_is_saved():
    os.mkdir("frames")
    for name in ("frame-000005.png", "notes.txt"):
        Path("frames", name).touch()
    command("run", build(BLINK_FRAMES=2), "--frames", 5,
            "--frames-dir", "frames")
    assert saved_frames() == [
        pixels(quadrants(first)) for first in (RED, RED, WHITE, WHITE, RED)]
    assert Path("frames/frame-000000.png").exists()
    assert Path("frames/notes.txt").exists()


def saved_frames():
    return [pixels(path) for path in sorted(Path("frames").glob("*.png"))]


def test_frames_count_on_across_a_reset():
    # The interrupt comes before the front porch, so frame 4 is cut short.
    result = run(build(BLINK_FRAMES=2, RESET_FRAME=4), "--frames", 7,
                 "--frames-dir", "frames")
    assert (result["frames"], result["resets"]) == (7, 2)
    assert saved_frames() == [
        pixels(quadrants(first)) for first in 2 * (RED, RED, WHITE) + (RED,)]


def test_a_display_that_is_turned_off():
    result = run(build(OFF_FRAME=3), "--time", "200ms", "--frames-dir",
                 "frames", "--screenshot", "last.png")
    assert result["frames"] in (3, 4)
    assert saved_frames() == result["frames"] * [pixels(quadrants())]
    assert Image.open("last.png").getbbox() is None


@pytest.mark.parametrize("name, step_ms", [("a.GIF", 20), ("a.png", 1)])
def test_animation_plays_at_the_guests_speed(name, step_ms):
    command("run", build(BLINK_FRAMES=5), "--frames", 16, "--animation", name)
    frames = [(pixels(frame), frame.info["duration"])
              for frame in ImageSequence.Iterator(Image.open(name))]
    assert frames[:3] == [
        (pixels(quadrants(first)), pytest.approx(5 * FRAME_NS / 1e6,
                                                 abs=step_ms))
        for first in (RED, WHITE, RED)]


def test_junit_serial_and_waveform():
    image = build(f"{MARKUP}.elf", SAY_FRAME=1, MESSAGE=f"{MARKUP}\b\n")
    command("run", image, "--frames", 2, "--until-text", '"<never>"',
            "--junit", "junit.xml", "--serial", "serial.txt",
            "--vcd", "pins.vcd", "-M", "vcd-frames=1", status=1)
    suite = ElementTree.parse("junit.xml").find("testsuite")
    assert suite.get("name") == f"{image} on at91sam9261ek"
    assert int(suite.get("tests")) == len(suite.findall("testcase")) > 1
    assert suite.get("failures") == "1"
    assert '"<never>"' in suite.find("*[@name='text']/failure").get("message")
    assert suite.findtext("system-out") == f"{MARKUP}\\x08\n"
    assert Path("serial.txt").read_text() == f"{MARKUP}\b\n"
    assert "LCDHSYNC" in Path("pins.vcd").read_text()


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(Path(path).read_text())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for key, value in attrs if key in ("src", "href")]

    def handle_data(self, data):
        self.text += data + " "


def test_report_is_one_complete_page():
    image = build(f"{MARKUP}.elf", BLINK_FRAMES=2, SAY_FRAME=1, MESSAGE=MARKUP,
                  LCD_PINS=0)
    command("run", image, "--frames", 4, "--report", "report.html")
    page = Page("report.html")
    assert not {"b", "script"} & set(page.tags)
    assert page.text.count(MARKUP) == 3  # title, heading and console
    assert all(link.startswith("data:") for link in page.links)
    shown = [pixels(Image.open(io.BytesIO(base64.b64decode(link[22:]))))
             for link in page.links if link.startswith("data:image/png")]
    assert shown == [pixels(quadrants(first)) for first in (WHITE, RED, WHITE)]
    assert page.tags.count("svg") == 3  # line, frame and FIFO
    for fact in (r"CLKVAL\W+9\b", "280 dots", "321 lines", "warning", "PB1",
                 "Frame 0,", "Frame 2,"):
        assert re.search(fact, page.text)


def test_report_of_a_blank_screen():
    command("run", build(CLOCK_GATE=0), "--time", "50ms",
            "--report", "report.html", status=1)
    assert "nothing was displayed" in Page("report.html").text
