# SPDX-License-Identifier: GPL-2.0-or-later
"""Check an ELF (or AXF) file, and make one from blocks of memory."""

import struct

from ..errors import UsageError

MAGIC = b"\x7fELF"
IDENT = MAGIC + b"\1\1\1"  # 32 bits, little-endian, version 1
HEADER = struct.Struct("<16sHHIIIIIHHHHHH")
SEGMENT = struct.Struct("<8I")

ET_REL = 1
ET_EXEC = 2
EM_ARM = 40
PT_LOAD = 1
PT_INTERP = 3
PF_RWX = 7
EF_ARM_EABI_VER5 = 0x05000000

OTHER_MACHINES = {3: "x86", 8: "MIPS", 20: "PowerPC", 62: "x86-64",
                  83: "AVR", 94: "Xtensa", 183: "AArch64", 243: "RISC-V"}


def _need(data: bytes, size: int) -> None:
    if len(data) < size:
        raise UsageError(f"this ELF file is truncated: it has {len(data)} "
                         f"bytes and needs {size}; copy or link it again")


def check(data: bytes) -> None:
    _need(data, HEADER.size)
    big_endian = data[5] == 2
    machine = int.from_bytes(data[18:20], "big" if big_endian else "little")
    if machine != EM_ARM:
        name = OTHER_MACHINES.get(machine, f"machine type {machine}")
        raise UsageError(f"this ELF file is for {name}; build it for 32-bit "
                         "ARM, such as with arm-none-eabi-gcc")
    if not data.startswith(IDENT):
        raise UsageError("this ELF file is not 32-bit little-endian; "
                         "build it with -mlittle-endian")

    header = HEADER.unpack_from(data)
    kind, table, count = header[1], header[5], header[10]
    if kind == ET_REL:
        raise UsageError("this is an object file; link it first")
    _need(data, table + count * SEGMENT.size)
    loads = False
    for index in range(count):
        kind, offset, _, _, size, *_ = SEGMENT.unpack_from(
            data, table + index * SEGMENT.size)
        if kind == PT_INTERP:
            raise UsageError("this is a Linux application, not firmware; "
                             "put it in the root file system of a kernel")
        if kind == PT_LOAD and size:
            _need(data, offset + size)
            loads = True
    if not loads:
        raise UsageError("this ELF file has nothing to load")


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
