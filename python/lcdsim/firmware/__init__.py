# SPDX-License-Identifier: GPL-2.0-or-later
"""
Make a firmware file loadable, whatever its name. QEMU itself knows and checks
ELF, uImage, zImage and raw images; the text formats are converted here.
"""

import hashlib
from pathlib import Path

from ..errors import UsageError
from ..files import MIB, FileName, read_input, write_atomically
from . import elf, records
from .text import decode_text

LARGEST_FILE = 128 * MIB
WRAPPERS = (b"\x7fELF", b"\x27\x05\x19\x56")  # ELF and uImage
BOOT_SECTOR_MARK = b"\x55\xaa"
# The condition field of the instruction that a raw image starts with.
ARM_ALWAYS = 0xe

# Files that people pick by mistake. None of these starts like ARM code.
NOT_FIRMWARE = {
    b"\xfd7zXZ\0": "compressed with xz; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"PK\x03\x04": "a ZIP archive; unpack it first",
    b"!<arch>\n": "a library; give the linked program",
    b"MZ\x90\0": "a Windows program, not ARM firmware",
    b"\xcf\xfa\xed\xfe": "a macOS program, not ARM firmware",
    b"\x89PNG": "a PNG picture, not firmware",
}


def _convert(data: bytes) -> bytes | None:
    """Give an ELF file in place of DATA, or None if QEMU can load it."""
    for magic, complaint in NOT_FIRMWARE.items():
        if data.startswith(magic):
            raise UsageError(f"this is {complaint}")
    if data[510:512] == BOOT_SECTOR_MARK and not (
            data.startswith(WRAPPERS) or data[3] >> 4 == ARM_ALWAYS):
        raise UsageError("this is a disk image; give it with --sd")
    if (text := decode_text(data)) is not None:
        return elf.build(*records.parse(text))
    if len(data) < 4:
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
