# The manual's tables of findings, panels and wirings against the product.
# SPDX-License-Identifier: GPL-2.0-or-later

import re
import subprocess
from pathlib import Path

import pytest

from lcdsim.layout import QEMU

ROOT = Path(__file__).resolve().parents[2]

KIND = re.compile(r'FindingKind \w+ = \{\s*"([^"]+)", FINDING_(\w+)'
                  r'(?:, FINDING_(\w+))?')
WHEN = {"": "event", "AT_ONCE": "at once", "NEXT_FRAME": "lasting",
        "LATE_STEP": "late"}

# The folders of hw-display, their page, and their folder of tests-qtest.
FINDINGS = [(["probe", "at91"], "findings.md", "probe"),
            (["s3c24xx"], "s3c2440.md", "s3c24xx")]


def table_rows(page, heading):
    """The cells of the rows of each table whose first column is HEADING."""
    text = (ROOT / "docs" / page).read_text()
    tables = re.findall(rf"^\| {heading} \|.*\n.*\n((?:\|.*\n)+)", text, re.M)
    return [[cell.strip(" `") for cell in row.split("|")[1:-1]]
            for row in "".join(tables).splitlines()]


def kinds(folders):
    return [kind for folder in folders
            for path in (ROOT / "hw-display" / folder).glob("*.c")
            for kind in KIND.findall(path.read_text())]


def listing(option):
    text = subprocess.check_output(
        [QEMU, "-M", f"at91sam9261ek,{option}=help"], text=True)
    entries = dict(re.findall(r"^  (\S+) +(.*)", text, re.M))
    del entries["auto"]
    return entries


@pytest.mark.parametrize("folders, page, tests", FINDINGS)
def test_every_finding_has_a_row(folders, page, tests):
    rows = table_rows(page, "Id")
    columns = len(rows[0]) - 1

    assert sorted(row[:columns] for row in rows) == sorted(
        [name, severity.lower(), WHEN[patience]][:columns]
        for name, severity, patience in kinds(folders))


@pytest.mark.parametrize("folders, page, tests", FINDINGS)
def test_every_finding_has_a_test(folders, page, tests):
    paths = [*(ROOT / "tests-qtest" / tests).glob("*.c"),
             Path(__file__).with_name("test_findings.py")]
    text = "".join(path.read_text() for path in paths)
    expected = re.findall(r'"(?:error |warning |note )?([\w-]+)(?=[" ])', text)
    names = {name for name, _, _ in kinds(folders)}

    assert names and names <= set(expected)


def test_built_in_panels():
    panels = listing("panel")
    rows = table_rows("panels.md", r"Name \| Size")

    assert [row[0] for row in rows] == list(panels)
    for name, size, kind, clock, refresh, _ in rows:
        assert panels[name].startswith(f"{size} {kind}")
        assert sorted(re.findall(r"[\d.]+", f"{clock} {refresh}")) == \
            sorted(re.findall(r"([\d.]+) M?Hz", panels[name]))


def test_named_wirings():
    rows = table_rows("panels.md", r"Name \| Map")

    assert {name: lines for name, lines, _ in rows} == listing("wiring")
