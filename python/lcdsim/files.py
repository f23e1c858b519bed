# SPDX-License-Identifier: GPL-2.0-or-later
"""Read users' files within a limit, and write ours whole or not at all."""

import os
import secrets
import stat
from pathlib import Path

from .errors import UsageError

FileName = str | os.PathLike[str]
MIB = 1 << 20


def check_input(path: FileName, limit: int | None = None) -> None:
    """Refuse what is not a readable file of 1 to LIMIT bytes."""
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            raise UsageError(f"{path} is not a regular file")
        open(path, "rb").close()
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    if status.st_size == 0:
        raise UsageError(f"{path} is empty")
    if limit is not None and status.st_size > limit:
        raise UsageError(f"{path} has {status.st_size} bytes; "
                         f"the limit is {limit // MIB} MiB")


def read_input(path: FileName, limit: int) -> bytes:
    check_input(path, limit)
    return Path(path).read_bytes()


def is_stream(path: Path) -> bool:
    """Is this a pipe or a device, which must not be replaced by a file?"""
    return path.exists() and not path.is_file() and not path.is_dir()


def check_output(path: Path) -> None:
    """Refuse, before a run, a file that could not be written after it."""
    folder = path.resolve().parent
    if is_stream(path):
        return
    if path.is_dir():
        raise UsageError(f"cannot write {path}: it is a folder")
    if not folder.is_dir():
        raise UsageError(f"cannot write {path}: there is no folder {folder}")
    if not os.access(folder, os.W_OK):
        raise UsageError(f"cannot write {path}: {folder} is not writable")


def write_atomically(name: FileName, data: bytes) -> None:
    """Leave either the old file or the whole new one."""
    path = Path(name)
    part = path.resolve().with_name(f".lcdsim-{secrets.token_hex(6)}")
    try:
        if is_stream(path):
            path.write_bytes(data)
            return
        try:
            part.write_bytes(data)
            part.replace(path.resolve())
        finally:
            part.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None
