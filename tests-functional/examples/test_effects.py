# SPDX-License-Identifier: GPL-2.0-or-later
"""The raster effects: every pixel of every frame, against arithmetic."""

import pytest

from drawing import (TURN, difference, divide, gradient, mix, pictures, shown,
                     sine, text_pixels)

WIDTH, HEIGHT = 320, 96
FRAMES = 16


def check_frames(machine, expected_rows):
    for frame, picture in pictures(machine, FRAMES):
        assert picture.size == (WIDTH, HEIGHT)
        assert difference(picture, expected_rows(frame)) is None, frame
    assert machine.findings == []


# Their own MCK is not the 100 MHz that the example asks for.
@pytest.mark.parametrize("board", ["at91sam9261ek", "at91sam9m10g45ek"])
def test_panel_runs_at_59_4_hz(example, board):
    machine = example("raster-bars", board=board)
    machine.run_until(frame=1)
    start = machine.time_ns
    machine.run_until(frame=11)
    dots = 10 * 397 * 106
    assert machine.time_ns - start == pytest.approx(dots * 400, abs=8)
    assert machine.get("refresh-rate") == pytest.approx(59.4, abs=0.01)


def test_raster_bars(example):
    bars = [0x8040ff, 0x2080ff, 0x20e080, 0xffe020, 0xff8020, 0xff2050]
    text = text_pixels("RASTER BARS", WIDTH // 2, 34, 4)

    def rows(frame):
        papers = [0x000018] * HEIGHT
        for i, colour in enumerate(bars):
            centre = HEIGHT // 2 + divide(sine(frame * 8 + i * 72) * 40, 1024)
            for dy in range(-7, 8):
                papers[centre + dy] = mix(colour, 0, abs(dy) * 32)
        for y, paper in enumerate(map(shown, papers)):
            ink = shown(mix(0xffffff, 0x90b0ff, (y - 34) * 9))
            yield b"".join(ink if (x, y) in text else paper
                           for x in range(WIDTH))

    check_frames(example("raster-bars"), rows)


def table(size, *stops):
    return [gradient(stops, i * (len(stops) - 1) * 256 // size)
            for i in range(size)]


def plasma(x, y):
    angle = x * TURN // WIDTH
    return (4096 + sine(2 * angle + y * 12) +
            sine(y * 24 + sine(angle + TURN // 4)) +
            divide(sine(5 * angle - y * 20), 2)) // 12 % 256


def lettering(text, top, scale):
    pixels = text_pixels(text, WIDTH // 2, top, scale)
    return lambda x, y: (x, y) in pixels


def test_scene(example):
    four = table(8, 0x000000, 0x004030, 0x80ffc0)
    sixteen = table(32, 0x000000, 0xe02010, 0xffff60, 0xffffff)
    full = table(256, 0x100840, 0x2070e0, 0xe0f0ff, 0xe040a0, 0x100840)
    amber, black = ((2, [rgb], 0, lambda x, y: 0) for rgb in (0xffc040, 0))
    # Height, colours, speed and pixel values.
    regions = [
        (20, [0x102050, 0xffffff], 0,
         lettering("ONE SCENE, FIVE DEPTHS", 3, 2)),
        amber,
        (12, four[4:], -1, lambda x, y: (x + abs(2 * y - 11)) // 5 % 4),
        black,
        (12, sixteen[8:], 2,
         lambda x, y: abs((x + 2 * y) // 2 % 32 * 2 - 31) // 2),
        black,
        (33, full, -3, plasma),
        amber,
        (11, [0x201008, 0xffc040], 1,
         lettering("0, 1, 2, 4 AND 8 BITS, JUST AHEAD OF THE BEAM", 2, 1)),
    ]
    lines = [(b"".join(shown(colours[value(x, y)]) for x in range(WIDTH)),
              speed)
             for height, colours, speed, value in regions
             for y in range(height)]

    def rows(frame):
        for line, speed in lines:
            cut = frame * speed % WIDTH * 3
            yield line[cut:] + line[:cut]

    check_frames(example("scene"), rows)


def frame_buffer(machine, path):
    dmabaddr1 = machine.hmp("xp /1wx 0x600000").split()[-1]
    machine.qmp("pmemsave", val=int(dmabaddr1, 16), size=WIDTH * HEIGHT,
                filename=str(path))
    return path.read_bytes()


def test_parking_changes_only_its_palette(example, tmp_path):
    fixed = [0x080810, 0xb0b8c8, 0x203048, 0xe01010, 0x8090a8]
    lit = [0xff2020, 0xff8020, 0xffe020, 0xa0f030, 0x20e060]
    machine = example("parking")
    machine.run_until(frame=1)
    indices = frame_buffer(machine, tmp_path / "first")
    assert set(indices) == {*range(5), *range(170, 250)}

    def rows(frame):
        obstacle = 15 * 128 + divide(sine(frame * 4) * 3, 2)
        palette = dict(enumerate(map(shown, fixed)))
        for segment in range(80):
            ring, sector = divmod(segment, 16)
            glow = ring * 256 + 384 - abs(sector * 256 - obstacle)
            palette[170 + segment] = shown(mix(0x283040, lit[ring], glow))
        return map(palette.get, indices)

    check_frames(machine, rows)
    assert frame_buffer(machine, tmp_path / "last") == indices
