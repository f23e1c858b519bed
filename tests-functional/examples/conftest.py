# SPDX-License-Identifier: GPL-2.0-or-later
"""Starts the examples as "lcdsim demo" does."""

import pytest

from lcdsim import layout
from lcdsim.cli.arguments import machine_options


@pytest.fixture
def example(built, lcdsim):
    def start(name, options=(), **config):
        file = layout.EXAMPLES / name / "machine-options"
        own = machine_options(file.read_text().strip() if file.exists()
                              else "")
        return lcdsim(built / f"{name}.elf", options={**own, **dict(options)},
                      **config)

    return start
