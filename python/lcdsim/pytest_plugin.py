# SPDX-License-Identifier: GPL-2.0-or-later
"""The "lcdsim" fixture. Load it with: pytest -p lcdsim.pytest_plugin"""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

import pytest

from .files import FileName
from .machine import Machine


@pytest.fixture
def lcdsim() -> Iterator[Callable[..., Machine]]:
    """Start machines, with Machine's arguments, that end with the test."""
    with contextlib.ExitStack() as cleanup:
        def start(image: FileName | None = None, **config: Any) -> Machine:
            machine = cleanup.enter_context(Machine(image, **config))
            # pytest shows this if the test fails.
            cleanup.callback(lambda: print(machine.serial.tail))
            return machine

        yield start
