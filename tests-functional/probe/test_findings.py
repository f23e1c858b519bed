# The findings that take a running CPU: whose write it was, and tearing.
# SPDX-License-Identifier: GPL-2.0-or-later

import json
import re

from scripted_firmware import OPTIONS, address_of, build

SIZE = 240 * 320 * 2
QVGA = dict(LCDCON1=9 << 12, LCDCON2=0x80008082, LCDTIM1=1 << 8,
            LCDTIM2=32 << 21 | 4 << 8, LCDFRMCFG=239 << 21 | 319,
            DMAFRMCFG=7 << 24 | SIZE // 4)

REPAINT = f"""
    mov r2, #0
1:  mvn r2, r2
    ldr r0, =pixels
    add r1, r0, #{SIZE}
2:  str r2, [r0], #4
    cmp r0, r1
    bne 2b
    b 1b
"""


def test_a_finding_names_the_instruction(lcdsim, tmp_path):
    firmware = build(tmp_path, bytes(2 * SIZE),
                     {**QVGA, "DMAFRMCFG": 7 << 24 | 43200})
    path = tmp_path / "findings.jsonl"
    machine = lcdsim(firmware, options={**OPTIONS, "findings": path})
    machine.run_until(frame=5)
    machine.close()

    finding, = map(json.loads, path.read_text().splitlines())
    pc = address_of(firmware, "set_DMAFRMCFG")
    message = "FRMSIZE is 43200, but 240x320 at 16 bpp needs 38400"
    assert (finding["pc"], finding["message"]) == (pc, message)
    assert machine.log.count(f"{message} [frame-size, pc {pc:#010x}]") == 1


def test_repainting_the_shown_buffer_tears(lcdsim, tmp_path):
    machine = lcdsim(build(tmp_path, bytes(SIZE), QVGA, REPAINT),
                     options=OPTIONS)
    machine.run_until(frame=4)

    finding, = machine.findings
    assert (finding["id"], finding["severity"]) == ("tearing", "warning")
    assert re.match(r"frame [01] tears near line \d+", finding["message"])
    assert finding["count"] > 1
