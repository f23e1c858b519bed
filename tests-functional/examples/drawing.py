# SPDX-License-Identifier: GPL-2.0-or-later
"""The arithmetic of the examples' pictures, and what a panel makes of it."""

import re

from PIL import Image, ImageChops

from lcdsim import layout

TURN = 1024


def divide(a, b):
    """As in C."""
    return int(a / b)


def sine(angle):
    x = angle % 512
    p = x * (512 - x)
    return 4096 * p // (327680 - p) * (1 if angle % TURN < 512 else -1)


def mix(first, second, part):
    part = max(0, min(part, 256))
    pairs = zip(first.to_bytes(3), second.to_bytes(3))
    return int.from_bytes((a * (256 - part) + b * part) >> 8 for a, b in pairs)


def gradient(stops, position):
    span, part = divmod(position, 256)
    return mix(stops[span], stops[span + 1], part)


def shown(rgb):
    """On the SAM9261-EK: 5 bits on 6 lines, which the panel widens to 8."""
    return bytes(c & 0xf8 | c >> 6 for c in rgb.to_bytes(3))


def text_pixels(text, centre, top, scale):
    source = (layout.EXAMPLES / "common/font.c").read_text()
    font = {char: [int(row, 16) for row in rows.split(",")]
            for char, rows in re.findall(r"\['(.)'\] = {(.*)}", source)}
    left = centre - 3 * scale * len(text)
    return {(left + 6 * scale * i + x, top + y)
            for i, char in enumerate(text) if char != " "
            for y in range(7 * scale) for x in range(5 * scale)
            if font[char][y // scale] & 16 >> x // scale}


def rows_of(picture):
    data, pitch = picture.tobytes(), 3 * picture.width
    return [data[i:i + pitch] for i in range(0, len(data), pitch)]


def pictures(machine, count):
    """Each frame's number and picture, from the first frame on."""
    for frame in range(count):
        machine.run_until(frame=frame + 1)
        yield frame, machine.screenshot()


def difference(picture, rows):
    """The box round the pixels that are not as in ROWS, or None."""
    expected = Image.frombytes("RGB", picture.size, b"".join(rows))
    return ImageChops.difference(picture, expected).getbbox()
