# SPDX-License-Identifier: GPL-2.0-or-later
"""Read any PNG as 8-bit RGB, and write PNGs that depend on pixels alone."""

import io
import warnings

from PIL import Image

from .errors import UsageError
from .files import MIB, FileName, read_input, write_atomically

LARGEST_FILE = 64 * MIB
LONGEST_SIDE = 4096
# Where a PNG file gives the bits in a sample.
DEPTH_OFFSET = 24


def png_bytes(picture: Image.Image) -> bytes:
    buffer = io.BytesIO()
    picture.save(buffer, "PNG")
    return buffer.getvalue()


def save_png(picture: Image.Image, path: FileName) -> None:
    write_atomically(path, png_bytes(picture))


def _narrow_grey(picture: Image.Image) -> Image.Image:
    """PIL would clip 16-bit grey to 8 bits, where it has to be scaled."""
    levels = picture.convert("I")
    grey = levels.point([level >> 8 for level in range(1 << 16)], "L")
    clear = picture.info.get("transparency")
    alpha = levels.point([0 if level == clear else 255
                          for level in range(1 << 16)], "L")
    return Image.merge("LA", (grey, alpha))


def _scale_clear_colour(picture: Image.Image, depth: int) -> None:
    """PIL brings pixels to 8 bits, but not the colour that is transparent."""
    clear = picture.info["transparency"]
    if picture.mode == "RGB":
        picture.info["transparency"] = tuple(c >> depth - 8 for c in clear)
    elif picture.mode in ("1", "L"):
        white = (1 << depth) - 1
        picture.info["transparency"] = min(clear, white) * 255 // white


def load_png(path: FileName) -> Image.Image:
    """Give the picture in RGBA, whatever its depth and colour type."""
    data = read_input(path, LARGEST_FILE)
    if not data.startswith(b"\x89PNG"):
        raise UsageError(f"{path} is not a PNG file; save the picture as PNG")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)
            Image.open(io.BytesIO(data)).verify()
            picture: Image.Image = Image.open(io.BytesIO(data))
        if max(picture.size) > LONGEST_SIDE:
            raise Image.DecompressionBombError
        if picture.mode.startswith("I"):
            picture = _narrow_grey(picture)
        elif "transparency" in picture.info:
            _scale_clear_colour(picture, data[DEPTH_OFFSET])
        return picture.convert("RGBA")
    except Image.DecompressionBombError:
        raise UsageError(f"{path} is too large; the limit is "
                         f"{LONGEST_SIDE} pixels a side") from None
    except (OSError, SyntaxError, ValueError, IndexError):
        raise UsageError(f"{path} is a damaged or truncated PNG file; "
                         "save or copy it again") from None
