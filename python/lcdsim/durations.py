# SPDX-License-Identifier: GPL-2.0-or-later
"""Virtual times, as people write them and as nanoseconds."""

import re
from decimal import Decimal

from .errors import UsageError

# Text such as "1.5s", or a number of nanoseconds.
Duration = str | int

UNITS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}
LONGEST = 10**6 * UNITS["s"]


def nanoseconds(duration: Duration) -> int:
    if isinstance(duration, str):
        text = re.sub("[\u00b5\u03bc]", "u", duration.strip().lower())
        match = re.fullmatch(r"(\d+\.?\d*|\.\d+)\s*([mun]?s)|0", text)
        if not match:
            raise UsageError(f"'{duration}' is not a time; write a number "
                             "and s, ms, us or ns, such as 250ms")
        value = int(Decimal(match[1]) * UNITS[match[2]]) if match[1] else 0
    else:
        value = int(duration)
    if not 0 <= value <= LONGEST:
        raise UsageError(f"the time {duration} is not between 0 and "
                         f"{LONGEST // UNITS['s']} s")
    return value


def format_time(time_ns: float) -> str:
    for unit, size in UNITS.items():
        if time_ns >= size:
            return f"{time_ns / size:.6g} {unit}"
    return "0 s"
