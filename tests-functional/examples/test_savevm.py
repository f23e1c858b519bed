# SPDX-License-Identifier: GPL-2.0-or-later
"""Going back in time, with savevm and loadvm, repeats what followed."""

import time

import pytest


def add_snapshot_drive(machine, path):
    path.touch()
    machine.qmp("blockdev-add", driver="file", filename=str(path),
                **{"node-name": "file"})
    machine.qmp("blockdev-create", options={"driver": "qcow2", "file": "file",
                                            "size": 0}, **{"job-id": "create"})
    while machine.qmp("query-jobs")[0]["status"] != "concluded":
        time.sleep(0.01)
    machine.qmp("blockdev-add", driver="qcow2", file="file",
                **{"node-name": "snapshots"})


def next_frames(machine):
    seen = []
    for _ in range(6):
        machine.run_for(frames=1)
        seen.append((machine.time_ns, machine.get("frames"),
                     machine.get("underflows"),
                     machine.screenshot().tobytes()))
    return seen


# In the middle of: a repaint, the underflows, and the line interrupts.
@pytest.mark.parametrize("name, when", [
    ("tearing", "203ms"), ("underflow", "145ms"), ("scene", "205ms")])
def test_loadvm(example, tmp_path, name, when):
    undisturbed = example(name)
    undisturbed.run_until(time=when)
    expected = next_frames(undisturbed)
    assert len({picture for *_, picture in expected}) > 1

    machine = example(name)
    add_snapshot_drive(machine, tmp_path / "snapshots.qcow2")
    machine.run_until(time=when)
    assert machine.hmp("savevm here") == ""
    assert next_frames(machine) == expected
    assert machine.hmp("loadvm here") == ""
    assert next_frames(machine) == expected
