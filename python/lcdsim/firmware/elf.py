# SPDX-License-Identifier: GPL-2.0-or-later
"""Make an ELF file from blocks of memory."""

import struct

IDENT = b"\x7fELF\1\1\1"  # 32 bits, little-endian, version 1
HEADER = struct.Struct("<16sHHIIIIIHHHHHH")
SEGMENT = struct.Struct("<8I")

ET_EXEC = 2
EM_ARM = 40
PT_LOAD = 1
PF_RWX = 7
EF_ARM_EABI_VER5 = 0x05000000


def build(blocks: dict[int, bytearray], entry: int) -> bytes:
    """BLOCKS maps addresses to their contents."""
    parts = [HEADER.pack(IDENT, ET_EXEC, EM_ARM, 1, entry, HEADER.size, 0,
                         EF_ARM_EABI_VER5, HEADER.size, SEGMENT.size,
                         len(blocks), 0, 0, 0)]
    offset = HEADER.size + len(blocks) * SEGMENT.size
    for address, block in blocks.items():
        parts.append(SEGMENT.pack(PT_LOAD, offset, address, address,
                                  len(block), len(block), PF_RWX, 1))
        offset += len(block)
    return b"".join([*parts, *blocks.values()])
