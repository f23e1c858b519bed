# SPDX-License-Identifier: GPL-2.0-or-later
"""Check the two wrappers that kernels come in: uImage and zImage."""

import struct
import zlib

from ..errors import UsageError

UIMAGE_MAGIC = b"\x27\x05\x19\x56"
UIMAGE_HEADER = struct.Struct(">7I4B32s")
IH_ARCH_ARM = 2

ZIMAGE_MAGIC = b"\x18\x28\x6f\x01"
ZIMAGE_MAGIC_OFFSET = 0x24
ZIMAGE_HEADER = struct.Struct("<40xII")


def _need(kind: str, data: bytes, size: int) -> None:
    if len(data) < size:
        raise UsageError(f"this {kind} is truncated: it has {len(data)} "
                         f"bytes and needs {size}; copy it again")


def check_uimage(data: bytes) -> None:
    start = UIMAGE_HEADER.size
    _need("uImage", data, start)
    _, header_crc, _, size, _, _, data_crc, _, arch, *_ = (
        UIMAGE_HEADER.unpack_from(data))
    if zlib.crc32(data[:4] + bytes(4) + data[8:start]) != header_crc:
        raise UsageError("this uImage's header has a bad checksum; "
                         "copy or make it again")
    if arch != IH_ARCH_ARM:
        raise UsageError(f"this uImage is for architecture {arch}, not ARM; "
                         "make it with mkimage -A arm")
    _need("uImage", data, start + size)
    if zlib.crc32(data[start:start + size]) != data_crc:
        raise UsageError("this uImage's data has a bad checksum; "
                         "copy or make it again")


def is_zimage(data: bytes) -> bool:
    return data.startswith(ZIMAGE_MAGIC, ZIMAGE_MAGIC_OFFSET)


def check_zimage(data: bytes) -> None:
    _need("zImage", data, ZIMAGE_HEADER.size)
    start, end = ZIMAGE_HEADER.unpack_from(data)
    _need("zImage", data, end - start)
