# SPDX-License-Identifier: GPL-2.0-or-later
"""A result as a few lines of text, as JSON and as JUnit XML."""

import json
import re
from typing import Any
from xml.etree import ElementTree

from ..durations import format_time
from ..result import Result

# The end of the console that goes into a page or an XML file.
CONSOLE_LIMIT = 100_000


def printable(text: str) -> str:
    """Spell out what XML, HTML and UTF-8 cannot hold."""
    return re.sub("[\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]",
                  lambda match: ascii(match[0])[1:-1], text)


def facts(result: Result) -> list[tuple[str, str]]:
    """Label and text of how the run ended, and what the display did."""
    frames = "1 frame" if result.frames == 1 else f"{result.frames} frames"
    rows = [("stopped", f"at {format_time(result.time_ns)}, after {frames}, "
             f"by {result.stop.value}")]
    if result.resets:
        rows.append(("resets", f"{result.resets}, by the watchdog or the "
                     "firmware; the figures count from the last"))
    stats = result.statistics
    if result.blank_reason:
        rows += [("blank", result.blank_reason), ("CPU", result.cpu)]
    elif stats:
        rows += [
            ("mode", stats["mode"]),
            ("refresh", f"{stats['refresh-rate']:.2f} Hz, dot clock "
             f"{stats['dot-clock'] / 1e6:.3f} MHz"),
            ("FIFO", f"at least {stats['fifo-lowest']} of "
             f"{stats['fifo-depth']} words; "
             f"underflows: {stats['underflows']}"),
            ("bus share", f"{stats['bus-share']:.1f}%")]
    return rows


def occurrence(finding: dict[str, Any]) -> str:
    """When, where and how often a finding was seen."""
    parts = [f"at {format_time(finding['time_ns'])}"]
    if "pc" in finding:
        parts.append(f"PC {finding['pc']:#010x}")
    if finding["count"] > 1:
        parts.append(f"{finding['count']} times")
    return ", ".join(parts)


def summary(result: Result) -> str:
    rows = facts(result)
    rows += [(finding["severity"],
              f"{finding['id']}: {finding['message']} ({occurrence(finding)})")
             for finding in result.findings] or [("findings", "none")]
    rows += [("info", note) for note in result.notes]
    rows += [("FAILED", check.message) for check in result.checks
             if not check.passed]
    if result.checks and result.passed:
        rows.append(("PASSED", ", ".join(c.name for c in result.checks)))
    return printable("\n".join(f"{label:<10} {text}" for label, text in rows))


def json_text(result: Result) -> str:
    return json.dumps({
        "passed": result.passed,
        "image": result.config.image and str(result.config.image),
        "board": result.config.board,
        "stop": result.stop.name.lower(),
        "frames": result.frames,
        "time_ns": result.time_ns,
        "resets": result.resets,
        "exit_status": result.exit_status,
        "blank_reason": result.blank_reason or None,
        "statistics": result.statistics,
        "checks": [vars(check) for check in result.checks],
        "findings": result.findings,
    }, indent=2) + "\n"


def junit(result: Result) -> bytes:
    """One test case for each check. The time is virtual."""
    add = ElementTree.SubElement
    title = printable(result.title)
    root = ElementTree.Element("testsuites")
    suite = add(root, "testsuite", name=title, tests=str(len(result.checks)),
                failures=str(sum(not c.passed for c in result.checks)),
                errors="0", time=f"{result.time_ns / 1e9:.3f}")
    for check in result.checks:
        case = add(suite, "testcase", classname=title, name=check.name)
        if not check.passed:
            failure = add(case, "failure", message=printable(check.message))
            failure.text = summary(result)
    add(suite, "system-out").text = printable(result.console[-CONSOLE_LIMIT:])
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))
