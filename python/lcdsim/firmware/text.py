# SPDX-License-Identifier: GPL-2.0-or-later
"""Tell text, in whatever encoding an editor left it, from machine code."""

import codecs
import re

# The UTF-32 marks come first: one of them begins with a UTF-16 mark.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
SAMPLE = 1024


def _is_text(sample: str) -> bool:
    """ARM code has control bytes, and one byte in four or more above 127."""
    plain = len(re.findall(r"[\t-\r\x1a -~\ufeff]", sample))
    return (not re.search(r"[\0-\x08\x0e-\x19]", sample)
            and plain > 0.8 * len(sample))


def decode_text(data: bytes) -> str | None:
    """Give the text in DATA, or None if it is binary."""
    encodings = [encoding for mark, encoding in BYTE_ORDER_MARKS.items()
                 if data.startswith(mark)]
    for encoding in (*encodings, "utf-8", "utf-16-le", "utf-16-be"):
        sample = data[:SAMPLE].decode(encoding, "replace")
        if _is_text(sample.rstrip("\0")) and (len(sample.rstrip("\0")) > 8
                                              or "\0" not in sample):
            return data.decode(encoding, "replace").replace("\ufeff", "")
    return None
