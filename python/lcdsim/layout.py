# SPDX-License-Identifier: GPL-2.0-or-later
"""Where lcdsim's parts are, in a checkout or in an installation."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = ROOT / "scripts"
EXAMPLES = ROOT / "examples"

# An installation has everything ready-made, and so has no build script.
IS_CHECKOUT = (SCRIPTS / "build").exists()
BUILD = ROOT / "build" if IS_CHECKOUT else ROOT

QEMU = Path(os.environ.get("LCDSIM_QEMU") or
            (BUILD if IS_CHECKOUT else ROOT / "bin") / "qemu-system-arm")
QEMU_PYTHON = BUILD / "qemu/python" if IS_CHECKOUT else ROOT / "python"
BUILT_EXAMPLES = BUILD / "examples"

# scripts/lib/common.sh decides this, and exports it to the command.
CACHE = Path(os.environ.get("CACHE") or "~/.cache/lcdsim").expanduser()
