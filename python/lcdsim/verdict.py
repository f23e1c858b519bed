# SPDX-License-Identifier: GPL-2.0-or-later
"""Decide whether a run passed."""

from collections.abc import Collection, Iterator

from .result import Check, Result, Stop
from .scenario import Scenario


def _goals(scenario: Scenario, result: Result) -> Iterator[Check]:
    if result.stop is Stop.TIMEOUT:
        yield Check("timeout", False,
                    "the host's time ran out; --timeout gives it more")
    if result.exit_status is not None:
        yield Check("exit", result.exit_status == 0,
                    f"the guest exited with status {result.exit_status}")
    elif scenario.until_exit:
        yield Check("exit", False, "the guest did not exit")
    if scenario.frames and result.stop in (Stop.FRAMES, Stop.LIMIT):
        yield Check("frames", result.stop is Stop.FRAMES,
                    f"{result.frames} of {scenario.frames} frames were shown")
    if scenario.text:
        verb = "appeared" if result.text_seen else "never appeared"
        yield Check("text", result.text_seen,
                    f"'{scenario.text}' {verb} on the console")
    if scenario.golden:
        shown = result.frames > 0 and result.comparison is not None
        yield Check("picture", shown and bool(result.comparison),
                    repr(result.comparison) if shown
                    else "there was no frame to compare")


def judge(scenario: Scenario, result: Result, strict: bool,
          allowed: Collection[str]) -> list[Check]:
    checks = list(_goals(scenario, result))

    # Firmware that exits, or prints its verdict, may not need a display.
    if strict or result.stop not in (Stop.EXIT, Stop.TEXT):
        checks.append(Check("display", not result.blank_reason,
                            "nothing was displayed" if result.blank_reason
                            else "a picture was displayed"))

    failing = ("error", "warning") if strict else ("error",)
    ids = [finding["id"] for finding in result.findings
           if finding["severity"] in failing and finding["id"] not in allowed]
    checks.append(Check("findings", not ids,
                        f"found {', '.join(ids)}" if ids
                        else f"no {' or '.join(failing)} stands"))
    return checks
