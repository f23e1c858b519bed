# SPDX-License-Identifier: GPL-2.0-or-later
"""Read Intel HEX and Motorola S-record text."""

import re

from ..errors import UsageError

COMMENT_MARKS = (";", "#", "//")
MOST_BLOCKS = 4096

# The bytes in each S-record's address field.
ADDRESS_SIZES = {"0": 2, "1": 2, "2": 3, "3": 4, "5": 2, "6": 3,
                 "7": 4, "8": 3, "9": 2}
# The bytes of data in each Intel record, other than a data record.
INTEL_SIZES = {1: 0, 2: 2, 3: 4, 4: 2, 5: 4}


def _unhex(digits: str, overhead: int, total: int) -> bytes:
    """
    Decode a record that has OVERHEAD bytes more than its first byte says,
    and whose bytes add up to TOTAL. Give those between count and checksum.
    """
    if stray := re.search(r"[^0-9A-Fa-f]", digits):
        raise UsageError(f"{stray[0]!r} is not a hexadecimal digit")
    needed = 2 * (int(digits[:2] or "0", 16) + overhead)
    if len(digits) != needed:
        raise UsageError(f"the record has {len(digits)} digits, but its "
                         f"length field calls for {needed}")
    record = bytes.fromhex(digits)
    checksum = (total - sum(record[:-1])) & 0xff
    if record[-1] != checksum:
        raise UsageError(f"bad checksum {record[-1]:02X}; the record's bytes "
                         f"give {checksum:02X}")
    return record[1:-1]


class _Reader:
    """Files that were joined end to end are read as one."""

    def __init__(self) -> None:
        self.pieces: list[tuple[int, int, bytes]] = []  # address, line, data
        self.entry: int | None = None
        self.ended = False
        self._base = 0
        self._records = 0

    def read(self, number: int, line: str) -> None:
        if line[0] == ":":
            self._intel(number, _unhex(line[1:], 5, 0))
        elif line[0] in "Ss" and line[1:2] in ADDRESS_SIZES:
            self._motorola(number, line[1], _unhex(line[2:], 1, 0xff))
        else:
            raise UsageError(f"{line[:20]!r} is not an Intel HEX record or "
                             "an S-record, and a text file must be made of "
                             "those; give the built firmware")

    def _store(self, number: int, address: int, data: bytes) -> None:
        if address + len(data) > 1 << 32:
            raise UsageError("the data runs past the 32-bit address space")
        if data:
            self.pieces.append((address, number, data))

    def _start_at(self, address: int) -> None:
        if self.entry is None:
            self.entry = address

    def _intel(self, number: int, record: bytes) -> None:
        kind, data = record[2], record[3:]
        value = int.from_bytes(data, "big")
        if kind and INTEL_SIZES.get(kind) != len(data):
            raise UsageError(f"there is no record of type {kind:02X} with "
                             f"{len(data)} bytes")
        self.ended = kind == 1
        if kind == 0:
            offset = int.from_bytes(record[:2], "big")
            self._store(number, self._base + offset, data)
        elif kind == 3:
            self._start_at((value >> 16 << 4) + (value & 0xffff))
        elif kind == 5:
            self._start_at(value)
        else:
            self._base = value << (4 if kind == 2 else 16)

    def _motorola(self, number: int, kind: str, record: bytes) -> None:
        size = ADDRESS_SIZES[kind]
        if len(record) < size:
            raise UsageError(f"the S{kind} record is too short for its "
                             "address")
        address = int.from_bytes(record[:size], "big")
        # Tools that know no start address end with the count of records.
        self.ended = kind in "56789"
        if kind in "123":
            self._store(number, address, record[size:])
            self._records += 1
        elif kind in "56" and address != self._records:
            raise UsageError(f"the file should have {address} data records, "
                             f"but has {self._records}")
        elif kind in "789" and address:
            self._start_at(address)
        if kind not in "123":
            self._records = 0


def _join(pieces: list[tuple[int, int, bytes]]) -> dict[int, bytearray]:
    blocks: dict[int, bytearray] = {}
    start, block = -1, bytearray()
    for address, number, data in sorted(pieces):
        if address > start + len(block):
            start, block = address, blocks.setdefault(address, bytearray())
        known = block[address - start:address - start + len(data)]
        if not data.startswith(known):
            raise UsageError(f"line {number}: another record has different "
                             f"data for address {address:#x}")
        block += data[len(known):]
    if not 0 < len(blocks) <= MOST_BLOCKS:
        raise UsageError(f"the file has {len(blocks)} separate blocks of "
                         f"data; it must have 1 to {MOST_BLOCKS}")
    return blocks


def parse(text: str) -> tuple[dict[int, bytearray], int]:
    """Give the blocks of memory by address, and the start address."""
    reader = _Reader()
    last = 0
    for number, line in enumerate(re.split(r"\r*\n|\r", text), 1):
        # DOS tools end a file with Ctrl-Z, and some pad it with zeros.
        line = "".join(line.strip("\x1a\0").split())
        if line and not line.startswith(COMMENT_MARKS):
            last = number
            try:
                reader.read(number, line)
            except UsageError as error:
                raise UsageError(f"line {number}: {error}") from None
    if last and not reader.ended:
        raise UsageError(f"line {last}: the file is truncated: no end record "
                         "follows; copy or make it again")
    blocks = _join(reader.pieces)
    return blocks, min(blocks) if reader.entry is None else reader.entry
