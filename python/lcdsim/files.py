# SPDX-License-Identifier: GPL-2.0-or-later
"""Read users' files within a limit, and write ours whole or not at all."""

import contextlib
import os
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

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


def _is_stream(path: Path) -> bool:
    """Is this a pipe or a device, which must not be replaced by a file?"""
    return path.exists() and not path.is_file() and not path.is_dir()


def _check_folder(folder: Path, name: object) -> None:
    if not folder.is_dir():
        raise UsageError(f"cannot write {name}: {folder} is not a folder")
    if not os.access(folder, os.W_OK):
        raise UsageError(f"cannot write {name}: {folder} is not writable")


def check_outputs(files: Iterable[object], folders: Iterable[object] = (),
                  inputs: Iterable[object] = ()) -> None:
    """Refuse, before a run, what could not or must not be written after it."""
    taken = {os.path.realpath(str(name)): "an input" for name in inputs
             if name and os.path.exists(str(name))}
    for path in (Path(str(name)) for name in files if name):
        if _is_stream(path):
            continue
        real = os.path.realpath(path)
        if path.is_dir():
            raise UsageError(f"cannot write {path}: it is a folder")
        if real in taken:
            raise UsageError(f"cannot write {path}: it is also {taken[real]}")
        taken[real] = "another output"
        _check_folder(Path(real).parent, path)
    for path in (Path(str(name)).absolute() for name in folders if name):
        _check_folder(next(filter(Path.exists, [path, *path.parents])), path)


@contextlib.contextmanager
def _replacing(name: FileName) -> Iterator[BinaryIO]:
    """Leave either the old file or the whole new one."""
    real = Path(os.path.realpath(name))
    part = real.with_name(f".lcdsim-{secrets.token_hex(6)}")
    try:
        if _is_stream(Path(name)):
            with open(name, "wb") as file:
                yield file
            return
        try:
            with part.open("xb") as file:
                yield file
            part.replace(real)
        finally:
            part.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"cannot write {name}: {error.strerror}") from None


def write_atomically(name: FileName, data: bytes) -> None:
    with _replacing(name) as file:
        file.write(data)


def copy_atomically(source: Path, name: FileName) -> None:
    with source.open("rb") as original, _replacing(name) as file:
        shutil.copyfileobj(original, file)
