# The mini2440's Linux is driven with the helpers of the kits' tests.
# SPDX-License-Identifier: GPL-2.0-or-later

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "guests"))
