# SPDX-License-Identifier: GPL-2.0-or-later
"""Compare the panel with a golden picture."""

from dataclasses import dataclass
from functools import reduce

from PIL import Image, ImageChops

from .errors import UsageError
from .files import FileName
from .pictures import load_png

# Left, top, width and height.
Region = tuple[int, int, int, int]

MARK = (255, 0, 255)


@dataclass(frozen=True)
class Comparison:
    """True if the pictures match. Its text says how they differ."""
    wrong_pixels: int
    text: str
    expected: Image.Image
    # The actual picture, faded, with the wrong pixels marked.
    difference: Image.Image

    def __bool__(self) -> bool:
        return self.wrong_pixels == 0

    def __repr__(self) -> str:
        return self.text


class Golden:
    """
    A picture of the whole panel, or of REGION alone. Each colour may be off
    by TOLERANCE, and fully transparent pixels match anything.
    """

    def __init__(self, path: FileName, region: Region | None = None,
                 tolerance: int = 0) -> None:
        self.path = path
        self.region = region
        self.tolerance = tolerance
        self.picture = load_png(path)
        if self.picture.getchannel("A").getbbox() is None:
            raise UsageError(f"{path} is wholly transparent, so it would "
                             "match anything")

    def check_size(self, panel: tuple[int, int]) -> None:
        """Refuse a picture or a region that can never fit the panel."""
        self._expected(panel)

    def _expected(self, panel: tuple[int, int]) -> Image.Image:
        """Give a picture of the panel's size, transparent where unchecked."""
        left, top, width, height = self.region or (0, 0, *panel)
        if left + width > panel[0] or top + height > panel[1]:
            raise UsageError(f"the region {width}x{height} at {left},{top} "
                             f"is not inside the {panel[0]}x{panel[1]} panel")
        part = self.picture
        if part.size == panel:
            part = part.crop((left, top, left + width, top + height))
        if part.size != (width, height):
            raise UsageError(
                f"{self.path} is {part.width}x{part.height}, but the panel "
                f"is {panel[0]}x{panel[1]}" +
                (f" and the region {width}x{height}" if self.region else ""))
        expected = Image.new("RGBA", panel)
        expected.paste(part, (left, top))
        return expected

    def compare(self, actual: Image.Image) -> Comparison:
        faded = actual.convert("L").point(lambda v: v // 3).convert("RGB")
        try:
            expected = self._expected(actual.size)
        except UsageError as error:
            # With panel=auto, a later frame may yet have the right size.
            faded.paste(MARK, (0, 0, *actual.size))
            return Comparison(actual.width * actual.height, str(error),
                              self.picture, faded)

        checked = expected.getchannel("A").point(lambda v: 255 * (v > 0))
        errors = ImageChops.difference(actual, expected.convert("RGB"))
        worst = reduce(ImageChops.lighter, errors.split())
        worst = ImageChops.darker(worst, checked)
        wrong = worst.point(lambda v: 255 * (v > self.tolerance))
        box = wrong.getbbox()
        if box is None:
            return Comparison(0, f"the panel matches {self.path}", expected,
                              faded)

        count = wrong.histogram()[255]
        faded.paste(MARK, mask=wrong)
        return Comparison(
            count,
            f"{count} {'pixel differs' if count == 1 else 'pixels differ'} "
            f"from {self.path}, by up to {max(worst.tobytes())}, within "
            f"{box[2] - box[0]}x{box[3] - box[1]} at {box[0]},{box[1]}",
            expected, faded)
