# The pictures that the guests should show, worked out from their source.
# SPDX-License-Identifier: GPL-2.0-or-later

import re

from PIL import Image, ImageChops

from guest_machines import linux_file

BLACK = (0, 0, 0)


def through_glass(picture, bits, glass_bits):
    """
    Cut red, green and blue to BITS, as a guest does. The controller fills up
    with zeros, and the screenshot repeats the top bits of what the glass has.
    """
    table = []
    for kept, wired in zip(bits, glass_bits):
        for level in range(256):
            shown = level & 0xff00 >> min(kept, wired)
            table.append(shown | shown >> wired)
    return picture.point(table)


def fbpattern(board, bits=None):
    """What guests/fbpattern.c draws."""
    width, height = board.size
    picture = Image.new("RGB", board.size)
    picture.putdata([(x % 256, y % 256, (8 * (x ^ y) + x + y) % 256)
                     for y in range(height) for x in range(width)])
    return through_glass(picture, bits or board.linux_bits, board.glass_bits)


def assert_same(actual, expected):
    assert actual.size == expected.size
    wrong = ImageChops.difference(actual, expected).getbbox()
    if wrong:
        left, top, right, _ = wrong
        at = next((x, top) for x in range(left, right)
                  if actual.getpixel((x, top)) != expected.getpixel((x, top)))
        raise AssertionError(
            f"the pictures differ within {wrong}; the pixel at {at} is "
            f"{actual.getpixel(at)}, not {expected.getpixel(at)}")


def assert_starts_with(actual, logo):
    assert_same(actual.crop((0, 0, *logo.size)), logo)


def read_text(picture, font_file, height, paper):
    """
    Read the screen's text back. FONT_FILE is C source with a row of eight
    dots a line. A cell that is no character, as in a logo, reads as a space.
    """
    rows = bytes(int(row, 16) for row in re.findall(
        rb"^\s*0x(\w\w),\s*/\* [01]{8}", font_file.read_bytes(), re.M))
    font = {rows[code * height:(code + 1) * height]: chr(code)
            for code in range(ord("!"), ord("~") + 1)}
    ink = Image.new("1", picture.size)
    ink.putdata([pixel != paper for pixel in picture.getdata()])

    def character(x, y):
        return font.get(ink.crop((x, y, x + 8, y + height)).tobytes(), " ")

    return ["".join(character(x, y) for x in range(0, ink.width, 8)).rstrip()
            for y in range(0, ink.height, height)]


def penguin(board):
    logo = linux_file("source/drivers/video/logo/logo_linux_clut224.ppm")
    with Image.open(logo) as picture:
        return through_glass(picture, board.linux_bits, board.glass_bits)


def console_text(picture):
    """The lines of Linux's console."""
    font = linux_file("source/lib/fonts/font_8x8.c")
    return read_text(picture, font, 8, paper=BLACK)
