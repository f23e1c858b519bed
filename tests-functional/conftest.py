# Lets the tests import the checkout's client and QEMU's own Python modules.
# SPDX-License-Identifier: GPL-2.0-or-later

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

sys.path[:0] = [str(ROOT / "python"), str(ROOT / "build/qemu/python")]

from lcdsim.pytest_plugin import lcdsim  # noqa: E402, F401
