# SPDX-License-Identifier: GPL-2.0-or-later
"""Know a firmware file by its content, check it, and make it loadable."""

import hashlib
from pathlib import Path

from ..errors import UsageError
from ..files import MIB, FileName, read_input, write_atomically
from . import elf, linux, records
from .text import decode_text

LARGEST_FILE = 128 * MIB

# Files that people pick by mistake. None of these starts like ARM code.
NOT_FIRMWARE = {
    b"\x1f\x8b\x08": "compressed with gzip; unpack it first",
    b"\xfd7zXZ\0": "compressed with xz; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"PK\x03\x04": "a ZIP archive; unpack it first",
    b"!<arch>\n": "a library; give the linked program",
    b"MZ\x90\0": "a Windows program, not ARM firmware",
    b"\xcf\xfa\xed\xfe": "a macOS program, not ARM firmware",
    b"\x89PNG": "a PNG picture, not firmware",
    b"\xd0\x0d\xfe\xed": "a device tree or FIT image; give the kernel itself",
}


def _convert(data: bytes) -> bytes | None:
    """Give an ELF file in place of DATA, or None if QEMU can load it."""
    for magic, complaint in NOT_FIRMWARE.items():
        if data.startswith(magic):
            raise UsageError(f"this is {complaint}")
    if data.startswith(elf.MAGIC):
        elf.check(data)
    elif data.startswith(linux.UIMAGE_MAGIC):
        linux.check_uimage(data)
    elif linux.is_zimage(data):
        linux.check_zimage(data)
    elif (text := decode_text(data)) is not None:
        return elf.build(*records.parse(text))
    elif len(data) < 4:
        raise UsageError("this is shorter than one ARM instruction")
    return None


def loadable(path: FileName, folder: Path) -> Path:
    """Give a file for -kernel: PATH itself, or a conversion in FOLDER."""
    data = read_input(path, LARGEST_FILE)
    try:
        converted = _convert(data)
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    if converted is None:
        return Path(path)
    folder.mkdir(parents=True, exist_ok=True)
    copy = folder / f"{hashlib.sha256(converted).hexdigest()[:12]}.elf"
    write_atomically(copy, converted)
    return copy
