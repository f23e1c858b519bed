# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds the examples, and starts them as "lcdsim demo" does."""

import subprocess

import pytest

from lcdsim import layout
from lcdsim.cli.arguments import machine_options


@pytest.fixture(scope="session")
def built():
    subprocess.run([layout.EXAMPLES.parent / "scripts/build-examples"],
                   check=True)
    return layout.BUILT_EXAMPLES


@pytest.fixture
def example(built, lcdsim):
    def start(name, options=(), **config):
        file = layout.EXAMPLES / name / "machine-options"
        own = machine_options(file.read_text().strip() if file.exists()
                              else "")
        return lcdsim(built / f"{name}.elf", options={**own, **dict(options)},
                      **config)

    return start
