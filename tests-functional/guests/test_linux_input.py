# Touches and button presses, from QMP to Linux's input devices.
# SPDX-License-Identifier: GPL-2.0-or-later

import re
import struct

import pytest

from guest_boards import SAM9261, SAM9263, SAM9G45, SAM9RL, on_boards

EV_KEY, EV_ABS = 1, 3
ABS_X, ABS_Y = 0, 1
BTN_TOUCH = 330
QEMU_ABS_MAX = 0x7fff

# The driver's name, and its values at the edges in x and in y.
TOUCH = {
    SAM9261: ("ADS7843 Touchscreen", (150, 3830), (190, 3830)),
    SAM9RL: ("at91_adc", (0, 1023), (0, 1023)),
    SAM9G45: ("at91_adc", (0, 1023), (0, 1023)),
}

# QEMU's keys, and the codes that the device trees give to their buttons.
CLICKS = {"1": 272, "2": 273}
BUTTONS = {
    SAM9261: {"1": 256, "2": 257, "3": 258, "4": 259},
    SAM9263: CLICKS,
    SAM9RL: CLICKS,
    SAM9G45: CLICKS | {"left": 105, "right": 106, "up": 103,
                       "down": 108, "ret": 28},
}


def input_events(linux, device, *steps):
    """Send each list of QMP events; give (type, code, value) as Linux saw."""
    node = re.search(rf'Name="{device}".*?(event\d+)',
                     linux.run("cat /proc/bus/input/devices"), re.S)[1]
    linux.run(f"cat /dev/input/{node} > /tmp/events &")
    linux.run_for(time="100ms")
    for events in steps:
        # QEMU takes input only while it runs.
        linux.resume()
        linux.qmp("input-send-event", events=events)
        linux.run_for(time="100ms")
    linux.run("kill $!; wait")
    dump = linux.run("hexdump -v -e '16/1 \"%02x\" \"\\n\"' /tmp/events")
    return list(struct.iter_unpack("<8xHHi", bytes.fromhex(dump)))


def pen(down):
    return {"type": "btn", "data": {"button": "left", "down": down}}


def move(axis, fraction):
    value = round(fraction * QEMU_ABS_MAX)
    return {"type": "abs", "data": {"axis": axis, "value": value}}


def key(name, down):
    return {"type": "key",
            "data": {"key": {"type": "qcode", "data": name}, "down": down}}


def key_events(events):
    return [(code, value) for kind, code, value in events if kind == EV_KEY]


# The 9263-EK's device tree has no touch screen.
@on_boards(*TOUCH)
def test_touch(board, linux):
    device, (left, right), (top, bottom) = TOUCH[board]
    for x, y in (0.25, 0.6), (0.9, 0.1):
        events = input_events(linux, device,
                              [move("x", x), move("y", y), pen(True)],
                              [pen(False)])
        place = {code: value for kind, code, value in events if kind == EV_ABS}
        assert place[ABS_X] == pytest.approx(left + x * (right - left), abs=2)
        assert place[ABS_Y] == pytest.approx(top + y * (bottom - top), abs=2)
        assert key_events(events) == [(BTN_TOUCH, 1), (BTN_TOUCH, 0)]


@on_boards(*BUTTONS)
def test_buttons(board, linux):
    buttons = BUTTONS[board]
    events = input_events(linux, "gpio-keys", *(
        [key(name, down)] for name in buttons for down in (True, False)))
    assert key_events(events) == [
        (code, value) for code in buttons.values() for value in (1, 0)]
