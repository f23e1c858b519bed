# From power-on, through the boot ROM and examples/first-stage, to a guest.
# SPDX-License-Identifier: GPL-2.0-or-later

import subprocess

import pytest

from guest_boards import SAM9261
from guest_machines import Guest, Linux, guest, linux_file, u_boot_file
from guest_pictures import assert_same, fbpattern

PAGE_SIZE, BLOCK_SIZE = 2048, 0x20000
# Where the first stage and U-Boot look for things in the NAND flash.
U_BOOT, ENVIRONMENT, SYSTEM = 0x40000, 0x140000, 0x200000


def tool(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE,
                          **options).stdout


@pytest.fixture(scope="module")
def first_stage(built):
    return built / "first-stage.bin"


def flash_image(path, parts):
    """PARTS gives the bytes at each offset; the gaps are erased."""
    image = b""
    for offset, part in parts.items():
        image = image.ljust(offset, b"\xff") + part
    path.write_bytes(image)
    return path


def u_boot():
    return u_boot_file(f"{SAM9261.name}.bin").read_bytes()


def system_image(folder):
    """The kernel, its initramfs and its device tree, as one uImage."""
    parts = "zImage", "initramfs.cpio.gz", f"{SAM9261.name}.dtb"
    tool("mkimage", "-A", "arm", "-T", "multi", "-C", "none",
         "-a", "0x20008000", "-d", ":".join(parts), folder / "uImage",
         cwd=linux_file("."))
    return (folder / "uImage").read_bytes()


def environment(system_size):
    size = system_size + -system_size % PAGE_SIZE
    text = (f"bootcmd=nand read 22000000 {SYSTEM:x} {size:x}; bootm 22000000\n"
            f"bootargs={guest('cmdline', SAM9261.name)}\n"
            "bootdelay=0\n")
    return tool("mkenvimage", "-r", "-s", str(BLOCK_SIZE), "-",
                input=text.encode())


def test_nand_boots_to_linuxs_picture(first_stage, tmp_path):
    system = system_image(tmp_path)
    nand = flash_image(tmp_path / "nand", {
        0: first_stage.read_bytes(), U_BOOT: u_boot(),
        ENVIRONMENT: environment(len(system)), SYSTEM: system})

    with Guest(board=SAM9261.name, nand=nand, shift=4) as machine:
        for text in ("first stage: loading U-Boot", "U-Boot 2021.01",
                     "Starting kernel", Linux.PROMPT):
            machine.expect(text)
        machine.shell("fbpattern", Linux.PROMPT)
        assert_same(machine.picture(), fbpattern(SAM9261))


def assert_reaches_u_boot(folder, **media):
    """The NAND flash has U-Boot, but no first stage."""
    nand = flash_image(folder / "nand", {U_BOOT: u_boot()})
    with Guest(board=SAM9261.name, nand=nand, shift=5, **media) as machine:
        machine.expect("first stage: loading U-Boot")
        machine.expect("Master clock     :   99.328 MHz")


def test_first_stage_starts_from_dataflash(first_stage, tmp_path):
    assert_reaches_u_boot(tmp_path, dataflash=first_stage)


def test_first_stage_starts_from_an_sd_card(first_stage, tmp_path):
    card = tmp_path / "card"
    tool("/sbin/mkfs.vfat", "-C", card, "16384")
    tool("mcopy", "-i", card, first_stage, "::boot.bin")
    assert_reaches_u_boot(tmp_path, sd=card)
