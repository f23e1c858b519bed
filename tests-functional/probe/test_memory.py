# What the display costs in host memory, however large or long it runs.
# SPDX-License-Identifier: GPL-2.0-or-later

import re
from pathlib import Path

import pytest

from scripted_firmware import LCDC, OPTIONS, build

MIB = 1 << 20

# Draws under the beam, writes a register wrongly, and moves the frame buffer.
MISBEHAVE = f"""
    ldr r0, =pixels
    ldr r1, ={LCDC}
1:  add r2, r2, #1
    and r3, r2, #0xfc
    str r2, [r0, r3]
    strh r2, [r1, #0x18]
    add r3, r3, r0
    str r3, [r1]
    b 1b
"""


@pytest.fixture
def start(lcdsim, tmp_path):
    """Gives a machine, and a function that reads its resident bytes."""
    def resident():
        pid = int((tmp_path / "pid").read_text())
        status = Path(f"/proc/{pid}/status").read_text()
        return int(re.search(r"RssAnon:\s*(\d+) kB", status)[1]) * 1024

    def run(firmware, **options):
        # The guest's own memory must not count as it is first touched.
        args = ["-pidfile", tmp_path / "pid", "-mem-prealloc"]
        return lcdsim(firmware, options={**OPTIONS, **options}, shift=8,
                      qemu_args=args), resident

    return run


def test_the_largest_picture_takes_three_frames(start, tmp_path):
    frame = 2048 * 2048 * 4
    machine, resident = start(build(tmp_path, b"", dict(
        DMABADDR1=0x21000000, LCDCON1=4 << 12, LCDCON2=0x80008002 | 6 << 5,
        LCDTIM1=1 << 8, LCDFRMCFG=2047 << 21 | 2047,
        DMAFRMCFG=15 << 24 | frame // 4)))
    machine.run_until(time="1us")
    before = resident()
    machine.run_until(frame=3)

    assert frame <= resident() - before <= 3 * frame + 4 * MIB


def test_memory_is_flat_with_findings_and_a_dump(start, tmp_path):
    firmware = build(tmp_path, bytes(4096), dict(
        LCDCON1=9 << 12, LCDCON2=0x80008082, LCDTIM1=1 << 8,
        LCDFRMCFG=15 << 21 | 7, DMAFRMCFG=7 << 24 | 64), MISBEHAVE)
    findings, dump = tmp_path / "findings.jsonl", tmp_path / "lcd.vcd"
    machine, resident = start(firmware, findings=findings, vcd=dump,
                              **{"vcd-frames": 100_000})
    machine.run_until(frame=500)
    early, reported = resident(), findings.read_text()
    machine.run_until(frame=5000)

    assert resident() - early < MIB
    assert findings.read_text() == reported
    assert max(finding["count"] for finding in machine.findings) > 50_000
    machine.close()
    assert dump.stat().st_size > 10 * MIB
