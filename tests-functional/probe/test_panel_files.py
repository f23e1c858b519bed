# Panels as people name and describe them: the same result, or a clear refusal.
# SPDX-License-Identifier: GPL-2.0-or-later

import subprocess

import pytest

from lcdsim.layout import QEMU

CLEAN = """\
[panel]
name = \xc9cran 4,3 pouces
width = 480
height = 272
dot-clock = 9 MHz
"""
DESCRIPTION = "480x272 TFT, 9 MHz"


@pytest.fixture
def describe(lcdsim, tmp_path):
    def run(content):
        path = tmp_path / "my panel, rev. B.TXT"
        path.write_bytes(content if isinstance(content, bytes)
                         else content.encode())
        with lcdsim(options={"panel": path}) as machine:
            return machine.get("description", "/machine/panel")

    return run


def refusal(option):
    run = subprocess.run([QEMU, "-M", f"at91sam9261ek,{option}", "-S",
                          "-display", "none"],
                         capture_output=True, encoding="utf-8", timeout=60)
    assert run.returncode == 1
    return run.stderr


def file_refusal(folder, content):
    path = folder / "panel.ini"
    path.write_bytes(content)
    message = refusal(f"panel={path}")
    assert f"panel file '{path}': " in message
    return message


@pytest.mark.parametrize("encoding, mark, ending", [
    ("utf-8", "", "\n"),
    ("utf-8", "\ufeff", "\r\n"),
    ("utf-16-le", "\ufeff", "\r\n"),
    ("utf-16-be", "\ufeff", "\r"),
    ("utf-16-le", "", "\n"),
    ("utf-16-be", "", "\n"),
    ("utf-32-le", "\ufeff", "\n"),
    ("latin-1", "", "\r\n"),
])
def test_encodings(describe, encoding, mark, ending):
    text = mark + CLEAN.replace("\n", ending)

    assert describe(text.encode(encoding)) == DESCRIPTION


@pytest.mark.parametrize("text", [
    CLEAN.upper(),
    "Width:480\nHEIGHT : 272\nDot_Clock=9mhz",
    "; a\n# b\n// c\n\n\t width\t= 480 ; d\nheight = 272 px # e\n"
    "dot clock = 9 MHz // f\n\x1a",
    "\"width\" = \"480\"\nheight = '272'\ntype = TFT\ndot-clock = \"9 MHz\"",
    "width\xa0=\xa0480.0\nheight = \uff12\uff17\uff12\ndot-clock = 9\u202fMHz",
], ids=["capitals", "terse", "comments", "quotes", "word processor"])
def test_spellings(describe, text):
    assert describe(text) == DESCRIPTION


@pytest.mark.parametrize("clock, megahertz", [
    ("9MHz", 9), ("9,0 MHz", 9), ("9000000", 9), ("9000 kHz", 9), ("9e6", 9),
    ("9,000,000", 9), ("9.000.000 Hz", 9), ("9 000 000", 9), ("0,5 MHz", 0.5),
    ("25,175 MHz", 25.175), ("25.175 MHz", 25.175), ("25,175 kHz", 25.175),
    ("4.965,5 kHz", 4.9655),
])
def test_clocks(describe, clock, megahertz):
    assert describe(CLEAN.replace("9 MHz", clock)) == \
        f"480x272 TFT, {megahertz} MHz"


def test_every_key(describe):
    assert describe("""
        width = 1,024
        height = 768
        type = STN Color
        scan = dual
        data-lines = 16
        dot-clock-min = 1 MHz
        dot-clock = 2 MHz
        dot-clock-max = 3 MHz
        refresh-min = 59,5
        refresh = 70 Hz
        refresh-max = 120
    """) == ("1024x768 colour STN, dual scan, 16 data lines, 2 MHz, min 1 MHz,"
             " max 3 MHz, 70 Hz, min 59.5 Hz, max 120 Hz")


@pytest.mark.parametrize("line, complaint", [
    ("refrsh = 60", "unknown key 'refrsh'; did you mean 'refresh'?"),
    ("\xe4\xf6\xfc = 1", "unknown key '\xe4\xf6\xfc'; the keys are width, "),
    ("Width = 320", "width was already given on line 3"),
    ("60 Hz", "'60 Hz' is not of the form 'key = value'"),
    ("type = oled", "type is 'oled', but must be tft, stn-mono or stn-colour"),
    ("refresh =", "refresh is '', but must be from 1 to 1000 Hz"),
    ("refresh = -60", "refresh is '-60', but must be"),
    ("refresh = 50-70", "refresh is '50-70', but must be"),
    ("dot-clock-max = 12", "dot-clock-max is '12', but must be from 100 kHz"),
    ("dot-clock-max = 125,000 kHz", "dot-clock-max is '125,000 kHz', which "
     "can be read in two ways"),
    ("dot-clock-max = 8 MHz", "dot-clock-min, dot-clock and dot-clock-max "
     "must rise"),
    ("scan = dual", "scan is for STN panels"),
])
def test_a_bad_line_is_named(tmp_path, line, complaint):
    content = (CLEAN + line).replace("\n", "\r\n").encode("utf-16")

    assert f"line 6: {complaint}" in file_refusal(tmp_path, content)


@pytest.mark.parametrize("content, complaint", [
    (b"", "it gives no width"),
    (b"width = 480", "it gives no height"),
    (b"width = 2049", "from 1 to 2048"),
    (b"width = 480.5", "a whole number"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text"),
    (b"#" * (2 ** 20 + 1), "over 1 MiB"),
], ids=["empty", "half", "wide", "fraction", "binary", "huge"])
def test_a_bad_file_is_refused(tmp_path, content, complaint):
    assert complaint in file_refusal(tmp_path, content)


def device_tree(nodes):
    return subprocess.check_output(
        ["dtc", "-q", "-O", "dtb"],
        input=f"/dts-v1/; / {{ lcd {{ {nodes} }}; }};".encode())


def timing(name, width, clock):
    return (f"{name} {{ hactive = <{width}>; vactive = <272>; "
            f"clock-frequency = <{clock}>; }};")


SMALL, LARGE = timing("a", 320, 6000000), timing("b: b", 480, 9000000)


@pytest.mark.parametrize("nodes, description", [
    (f"display-timings {{ {LARGE} {SMALL} }};", DESCRIPTION),
    (f"display-timings {{ native-mode = <&b>; {SMALL} {LARGE} }};",
     DESCRIPTION),
    (timing("panel-timing", 480, "5000000 9000000 12000000"),
     DESCRIPTION + ", min 5 MHz, max 12 MHz"),
], ids=["first", "native", "range"])
def test_device_trees(describe, nodes, description):
    assert describe(device_tree(nodes)) == description


@pytest.mark.parametrize("nodes, size, complaint", [
    ("", None, "has no display-timings"),
    ("display-timings { };", None, "has no display-timings"),
    (timing("panel-timing", 4096, 9000000), None, "needs hactive"),
    (timing("panel-timing", 480, "1 2"), None, "needs clock-frequency"),
    (timing("panel-timing", 480, 9000000), 100, "cut short"),
    (timing("panel-timing", 480, 9000000), 8, "cut short"),
], ids=["none", "empty", "wide", "two cells", "truncated", "no header"])
def test_a_bad_device_tree_is_refused(tmp_path, nodes, size, complaint):
    assert complaint in file_refusal(tmp_path, device_tree(nodes)[:size])


@pytest.mark.parametrize("option, complaint", [
    ("panel=SP06Q02", "did you mean 'sp06q002'?"),
    ("panel=TX09D71", "did you mean 'hitachi-tx09d71'?"),
    ("panel=/no/such.ini", "no panel or file is named '/no/such.ini'"),
    ("panel=/", "Is a directory"),
    ("wiring=rgb556", "did you mean 'rgb"),
    ("wiring=r7-2:g15-10", "has no lines for blue"),
    ("wiring=r7-2:r15-10:b23-18", "has red twice"),
    ("wiring=r8-0:g15-10:b23-18", "'r8-0' must list 1 to 8 of the lines"),
    ("wiring=r7-2:g15-10:b24-19", "'b24-19' must list"),
    ("wiring=r7-2::b23-18", "'' does not start with r, g or b"),
    ("findings=/no/such", "findings: cannot write '/no/such'"),
    ("vcd=/no/such", "vcd: cannot write '/no/such'"),
    ("vcd-start=soon", "must be a frame number, or a time"),
    ("vcd-frames=0", "must be at least 1"),
])
def test_a_bad_option_is_refused(option, complaint):
    assert complaint in refusal(option)
