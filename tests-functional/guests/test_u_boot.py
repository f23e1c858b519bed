# U-Boot on each kit: its screen, its prompt, storage and the network.
# SPDX-License-Identifier: GPL-2.0-or-later

import random
import zlib

import pytest
from PIL import Image

from guest_boards import (KITS, SAM9261, SAM9263, SAM9G10, SAM9G45, SAM9RL,
                          on_boards)
from guest_machines import UBoot, finding_ids, u_boot_file, user_network
from guest_pictures import BLACK, assert_starts_with, read_text, through_glass

# Besides those of every kit. docs/guests.md says why each is true.
FINDINGS = {
    SAM9261: {"panel-power-off"},
    SAM9G10: {"panel-power-off"},
    SAM9263: {"fifo-threshold-high"},
    SAM9RL: set(),
    SAM9G45: {"pins-not-routed"},
}

DATA = random.Random(1).randbytes(10 * 2048)


def logo(board):
    """U-Boot keeps four bits of each colour, and suits the kit's wiring."""
    own_wiring = {SAM9RL: (5, 6, 5), SAM9G10: (6, 6, 6)}
    glass_bits = own_wiring.get(board, board.glass_bits)
    with Image.open(u_boot_file("source/tools/logos/atmel.bmp")) as picture:
        return through_glass(picture.convert("RGB"), (4, 4, 4), glass_bits)


def screen_text(picture):
    font = u_boot_file("source/include/video_font_data.h")
    return read_text(picture, font, 16, paper=BLACK)


@on_boards(*KITS)
def test_logo_board_information_and_prompt(board, tmp_path):
    (tmp_path / "nand").write_bytes(b"\xff")
    with UBoot(board, nand=tmp_path / "nand") as u_boot:
        u_boot.wait_for_prompt()
        picture = u_boot.picture()
        assert_starts_with(picture, logo(board))
        assert {"U-Boot 2021.01", board.cpu,
                f"  {board.ram_mib} MB SDRAM, 256 MB NAND"
                } <= set(screen_text(picture))

        # Some findings are only reported after a second.
        u_boot.run_for(time="1100ms")
        assert finding_ids(u_boot.findings) == {
            "tearing", "rate-unusual", *FINDINGS[board]}

        u_boot.run("setenv stdout lcd; echo Hello, panel; "
                   "setenv stdout serial")
        assert "Hello, panel" in screen_text(u_boot.picture())


# U-Boot sets CLKVAL to 6, by the older chips' formula of 2 x (CLKVAL + 1).
@pytest.mark.parametrize("sample, divider", [(True, 14), (False, 7)])
def test_engineering_sample_has_the_older_divider(sample, divider):
    with UBoot(SAM9G45, {"engineering-sample": sample}) as u_boot:
        u_boot.run_until(frame=1)
        assert u_boot.get("dot-clock") == pytest.approx(400e6 / 3 / divider)


def test_custom_ram_and_clock_are_seen():
    with UBoot(SAM9RL, {"mck": 90000000}, qemu_args=["-m", "32M"]) as u_boot:
        u_boot.expect("Master clock     :       90 MHz")
        u_boot.expect("DRAM:  32 MiB")


def assert_loads_data(u_boot, board, command):
    """COMMAND has a place for an address, and may have one for the size."""
    at, size = f"{board.u_boot_address - 0x1000000:x}", f"{len(DATA):x}"
    assert "failed" not in u_boot.run(command.format(at=at, size=size))
    assert u_boot.run(f"crc32 {at} {size}").endswith(f"{zlib.crc32(DATA):08x}")


# The 9261-EK has a DM9000, and the other two chips have a MACB.
@on_boards(SAM9261, SAM9263, SAM9G45)
def test_tftp(board, tmp_path):
    (tmp_path / "file").write_bytes(DATA)
    with UBoot(board, qemu_args=user_network(f"tftp={tmp_path}")) as u_boot:
        u_boot.wait_for_prompt()
        u_boot.run("setenv ethaddr 52:54:00:12:34:56")
        assert_loads_data(u_boot, board, "dhcp {at} file")


@on_boards(SAM9RL, SAM9G45)
def test_sd_card_is_read(board, tmp_path):
    (tmp_path / "card").write_bytes(DATA.ljust(1 << 20, b"\0"))
    with UBoot(board, sd=tmp_path / "card") as u_boot:
        u_boot.wait_for_prompt()
        assert_loads_data(u_boot, board,
                          f"mmc read {{at}} 0 {len(DATA) // 512:x}")


def test_dataflash_is_copied_to_nand_with_spare_bytes(tmp_path):
    """U-Boot writes the spare bytes; a second run has to tell the layout."""
    (tmp_path / "dataflash").write_bytes(DATA)
    nand = tmp_path / "nand"
    nand.write_bytes(b"\xff" * 2112)
    with UBoot(SAM9261, nand=nand, dataflash=tmp_path / "dataflash",
               write_back=True,
               qemu_args=["-global", "nand-flash.spare=on"]) as u_boot:
        u_boot.wait_for_prompt()
        assert_loads_data(u_boot, SAM9261, "sf probe 0; sf read {at} 0 {size}"
                          "; nand write {at} 0 {size}")
    assert nand.read_bytes()[2112:2112 + 2048] == DATA[2048:4096]

    with UBoot(SAM9261, nand=nand) as u_boot:
        u_boot.wait_for_prompt()
        assert_loads_data(u_boot, SAM9261, "nand read {at} 0 {size}")
