# SPDX-License-Identifier: GPL-2.0-or-later
"""Firmware, flash images and golden pictures, as people have them."""

import gzip
import os
import struct
import zlib
from pathlib import Path

import pytest
from client_support import scratch_folder  # noqa: F401
from client_support import (WHITE, build, command, convert, pixels, quadrants,
                            run)
from PIL import Image

from lcdsim import Golden, UsageError
from lcdsim.firmware import loadable, records
from lcdsim.firmware.text import decode_text

# Eight bytes at 0x2000fffc, across a 64 KiB boundary, and a start address.
MEMORY = ({0x2000fffc: bytes.fromhex("0123456789abcdef")}, 0x20010000)
INTEL = """:020000042000DA
:04FFFC000123456731
:020000042001D9
:0400000089ABCDEF0C
:0400000520010000D6
:00000001FF
"""
MOTOROLA = """S0030000FC
S30D2000FFFC0123456789ABCDEF17
S5030001FB
S70520010000D9
"""

SPELLINGS = {
    "clean": str.encode,
    "lower case": lambda text: text.lower().encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "blanks": lambda text: text.replace("\n", " \t\n\n  ").encode(),
    "Ctrl-Z": lambda text: text.encode() + b"\x1a\0\0\0",
    "comment": lambda text: f"; f\xfcr das Ger\xe4t\n{text}".encode("latin-1"),
    "twice": lambda text: 2 * text.encode("utf-8-sig"),
    **{name: lambda text, name=name: text.encode(name)
       for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
}


def uimage(data):
    def header(crc):
        return struct.pack(">7I4B32s", 0x27051956, crc, 0, len(data),
                           0x20000000, 0x20000000, zlib.crc32(data),
                           17, 2, 1, 0, b"test")
    return header(zlib.crc32(header(0))) + data


@pytest.mark.parametrize("form", ["elf32-littlearm", "binary", "ihex", "srec",
                                  "uImage"])
def test_formats_are_known_by_content(lcdsim, form):
    path = convert(build(), form.replace("uImage", "binary"), "My, Image.TXT")
    if form == "uImage":
        path.write_bytes(uimage(path.read_bytes()))
    machine = lcdsim(path)
    machine.run_until(frame=1, time="1s")
    assert pixels(machine.screenshot()) == pixels(quadrants())


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("text", [INTEL, MOTOROLA], ids=["hex", "srec"])
def test_records_however_they_are_saved(text, spelling):
    assert records.parse(decode_text(SPELLINGS[spelling](text))) == MEMORY


def test_segment_addresses_and_default_start():
    text = ":020000021234B6\n:01001000AA45\n:00000001FF\n"
    assert records.parse(text) == ({0x12350: b"\xaa"}, 0x12350)


@pytest.mark.parametrize("content, complaint", [
    (INTEL.replace("6731", "6732"), "line 2: bad checksum 32.* 31"),
    (INTEL.replace("89AB", "89AO"), "line 4: 'O' is not a hexadecimal"),
    (INTEL[:30], "line 2: the record has 13 digits.* 18"),
    (INTEL[:-12], "line 5: the file is truncated"),
    (":00000006FA", "line 1: there is no record of type 06"),
    (":00000001FF", "0 separate blocks"),
    (INTEL + ":020000042001D9\n:0100000000FF\n:00000001FF",
     "another record has different data"),
    (MOTOROLA.replace("EF17", "EF18"), "line 2: bad checksum"),
    (MOTOROLA.replace("0001FB", "0002FA"), "line 3: .* 2 data records"),
    (MOTOROLA[:42], "line 2: the file is truncated"),
    ("int main(void) { return 0; }", "line 1: .* not an Intel HEX record"),
    ("PK\3\4 and so on", "ZIP archive"),
    ("\0" * 510 + "\x55\xaa", "give it with --sd"),
    ("", "is empty"),
], ids=lambda value: ascii(value[-16:]))
def test_bad_firmware_is_refused(tmp_path, content, complaint):
    Path("image").write_bytes(content.encode("latin-1"))
    with pytest.raises(UsageError, match=complaint):
        loadable("image", tmp_path)


@pytest.mark.parametrize("damage, complaint", [
    (lambda elf: elf[:300], "truncated"),
    (lambda elf: elf[:18] + b"\x3e" + elf[19:], "another architecture"),
    (lambda elf: uimage(elf)[:-1] + b"!", "bad checksum"),
    (gzip.compress, "compressed"),
    (lambda elf: b":020000046000 9A\n:0100000000FF\n:00000001FF",
     "no RAM at 0x60000000"),
])
def test_qemus_refusals_name_the_users_file(lcdsim, damage, complaint):
    Path("image").write_bytes(damage(Path(build()).read_bytes()))
    with pytest.raises(UsageError, match=f"'image'.*{complaint}"):
        lcdsim("image")


def test_oversized_firmware_is_refused_unread():
    Path("huge").touch()
    os.truncate("huge", 1 << 36)
    assert "the limit is 128 MiB" in command("run", "huge", status=2)


def test_flash_image_boots_and_is_left_alone():
    # mov r0, #SYS_EXIT_EXTENDED; add r1, pc, #0; svc; "application exits", 5
    code = struct.pack("<5I", 0xe3a00020, 0xe28f1000, 0xef123456, 0x20026, 5)
    # The boot ROM wants branches for vectors, and the size in the sixth.
    vectors = [0xea000006] + 7 * [0xeafffffe]
    vectors[5] = 32 + len(code)
    image = struct.pack("<8I", *vectors) + code
    Path("my,flash.bin").write_bytes(image)
    for option in ("--nand", "--dataflash"):
        assert run(option, "my,flash.bin", status=1)["exit_status"] == 5
        assert Path("my,flash.bin").read_bytes() == image


def write_png(depth, colour_type, row, clear=""):
    """PIL cannot write 16-bit colour, nor grey of 2 or 4 bits."""
    def chunk(kind, data):
        return (struct.pack(">I", len(data)) + kind + data +
                struct.pack(">I", zlib.crc32(kind + data)))
    Path("golden.png").write_bytes(
        b"\x89PNG\r\n\x1a\n" +
        chunk(b"IHDR", struct.pack(">II5B", 3, 1, depth, colour_type,
                                   0, 0, 0)) +
        (chunk(b"tRNS", bytes.fromhex(clear)) if clear else b"") +
        chunk(b"IDAT", zlib.compress(b"\0" + bytes.fromhex(row))) +
        chunk(b"IEND", b""))


@pytest.mark.parametrize("depth, colour_type, row", [
    (2, 0, "1c"), (4, 0, "05f0"), (8, 0, "0055ff"), (16, 0, "0000 5555 ffff"),
    (16, 2, "000000000000 555555555555 ffffffffffff"),
    (8, 4, "00ff 55ff ffff"), (16, 4, "0000ffff 5555ffff ffffffff"),
    (16, 6, "000000000000ffff 555555555555ffff ffffffffffffffff"),
])
def test_golden_of_any_depth(depth, colour_type, row):
    write_png(depth, colour_type, row)
    greys = Image.frombytes("L", (3, 1), b"\x00\x55\xff").convert("RGB")
    assert Golden("golden.png").compare(greys)
    greys.putpixel((1, 0), (0x55, 0x56, 0x55))
    assert Golden("golden.png").compare(greys).wrong_pixels == 1


@pytest.mark.parametrize("depth, colour_type, row, clear", [
    (1, 0, "40", "0001"), (2, 0, "10", "0001"), (4, 0, "0500", "0005"),
    (8, 0, "005500", "0055"), (16, 0, "0000 5500 0000", "5500"),
    (8, 2, "000000 555555 000000", "005500550055"),
    (16, 2, "000000000000 550055005500 000000000000", "550055005500"),
])
def test_transparent_colour_of_any_depth(depth, colour_type, row, clear):
    write_png(depth, colour_type, row, clear)
    golden = Golden("golden.png")
    for levels, wrong in ((b"\0\7\0", 0), (b"\7\7\7", 2)):
        picture = Image.frombytes("L", (3, 1), levels).convert("RGB")
        assert golden.compare(picture).wrong_pixels == wrong


@pytest.mark.parametrize("mode", ["P", "RGBA"])
def test_transparent_pixels_match_anything(mode):
    golden = quadrants().quantize(4)
    golden.info["transparency"] = golden.getpixel((0, 0))
    golden.convert(mode).save("golden.png")
    assert Golden("golden.png").compare(quadrants(WHITE))
    assert not Golden("golden.png").compare(quadrants().rotate(180))


def test_golden_of_the_region_alone():
    quadrants().crop((100, 150, 140, 170)).save("part.png")
    assert Golden("part.png", (100, 150, 40, 20)).compare(quadrants())
    assert Golden("part.png", (101, 150, 40, 20)).compare(
        quadrants()).wrong_pixels == 20


@pytest.mark.parametrize("picture, form, length, complaint", [
    (quadrants(), "PNG", 200, "damaged or truncated"),
    (quadrants(), "JPEG", None, "not a PNG"),
    (Image.new("1", (5000, 1)), "PNG", None, "4096 pixels a side"),
    (Image.new("RGBA", (9, 9)), "PNG", None, "wholly transparent"),
])
def test_bad_golden_is_refused(picture, form, length, complaint):
    picture.save("golden.png", form)
    Path("golden.png").write_bytes(Path("golden.png").read_bytes()[:length])
    with pytest.raises(UsageError, match=complaint):
        Golden("golden.png")
