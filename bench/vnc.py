# SPDX-License-Identifier: GPL-2.0-or-later
"""The least VNC client that keeps taking updates."""

import contextlib
import socket
import struct
import threading

RAW, DESKTOP_SIZE = 0, -223


class Viewer(threading.Thread):
    """Runs until the server on this loopback port goes away."""

    def __init__(self, port: int) -> None:
        super().__init__(daemon=True)
        self.updates = 0
        self._socket = socket.create_connection(("127.0.0.1", port))
        self._input = self._socket.makefile("rb")
        self._socket.sendall(self._read(12))
        self._read(self._read(1)[0])
        self._socket.sendall(b"\1")     # no authentication
        self._read(4)
        self._socket.sendall(b"\1")     # shared
        self._read(struct.unpack(">20xI", self._read(24))[0])
        self._socket.sendall(struct.pack(">BxHii", 2, 2, RAW, DESKTOP_SIZE))

    def _read(self, size: int) -> bytes:
        data = self._input.read(size)
        if len(data) < size:
            raise ConnectionResetError
        return data

    def _take_update(self) -> None:
        only_changes = self.updates > 0
        self._socket.sendall(
            struct.pack(">B?HHHH", 3, only_changes, 0, 0, 2048, 2048))
        for _ in range(struct.unpack(">2xH", self._read(4))[0]):
            width, height, encoding = struct.unpack(">4xHHi", self._read(12))
            if encoding == RAW:
                self._read(width * height * 4)
        self.updates += 1

    def run(self) -> None:
        with self._socket, self._input, contextlib.suppress(ConnectionError):
            while True:
                self._take_update()
