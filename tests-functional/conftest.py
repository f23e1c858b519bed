# Lets the tests import the checkout's client and QEMU's own Python modules.
# SPDX-License-Identifier: GPL-2.0-or-later

import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent

sys.path[:0] = [str(ROOT / "python"), str(ROOT / "build/qemu/python")]

from lcdsim.cli.scripts import run_script  # noqa: E402
from lcdsim.layout import BUILT_EXAMPLES  # noqa: E402
from lcdsim.pytest_plugin import lcdsim  # noqa: E402, F401


@pytest.fixture(scope="session")
def built():
    """The folder of the built examples."""
    run_script("build-examples")
    return BUILT_EXAMPLES
