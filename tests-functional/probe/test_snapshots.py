# A snapshot that does not fit the panel.
# SPDX-License-Identifier: GPL-2.0-or-later

import subprocess

import pytest

from lcdsim.layout import QEMU


@pytest.mark.parametrize("panel", ["tft-320x96", "tft-800x480"])
def test_another_panel_is_refused(lcdsim, tmp_path, panel):
    state = tmp_path / "state"
    with lcdsim(options={"panel": "tft-480x272"}, shift=None) as machine:
        machine.save_snapshot(state)
    run = subprocess.run([QEMU, "-M", f"at91sam9261ek,panel={panel}",
                          "-display", "none", "-incoming", f"file:{state}"],
                         capture_output=True, text=True, timeout=60)

    assert run.returncode == 1
    assert "taken with a panel of another size" in run.stderr
