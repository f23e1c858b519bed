# Linux on a kit with everything plugged in: storage, network, USB, USART.
# SPDX-License-Identifier: GPL-2.0-or-later

import functools
import hashlib
import os
import random
import re
import shutil

import pytest

from guest_boards import SAM9261, SAM9263, SAM9G45, SAM9RL, on_boards
from guest_machines import Linux, user_network

KIB = 1024
CARD_SIZE = 1024 * KIB
# Whole pages of the NAND flash, and of either DataFlash.
DATA_SIZE = 66 * KIB
MEDIA = "nand", "dataflash", "sd"

# The USART that the device tree enables, as a number of -serial.
USARTS = {SAM9263: 1, SAM9RL: 1, SAM9G45: 2}


def data(medium):
    return random.Random(medium).randbytes(DATA_SIZE)


def equipment(board, folder):
    """The configuration of a kit that has its media and ports in FOLDER."""
    args = []
    if board is not SAM9RL:
        args += user_network("dhcpstart=10.0.2.77")
        args += ["-drive", "if=none,id=stick,driver=null-co",
                 "-device", "usb-storage,drive=stick"]
    if board in USARTS:
        os.mkfifo(folder / "usart.in")
        (folder / "usart.out").touch()
        args += ["-serial", "null"] * (USARTS[board] - 1)
        args += ["-serial", f"pipe:{folder}/usart"]
    return {medium: folder / medium for medium in MEDIA} | {
        "write_back": True, "qemu_args": args}


@pytest.fixture(scope="session")
def boot_equipped_once(tmp_path_factory):
    @functools.cache
    def boot(board):
        folder = tmp_path_factory.mktemp(board.name)
        for medium in MEDIA:
            (folder / medium).write_bytes(data(medium))
        (folder / "sd").write_bytes(data("sd").ljust(CARD_SIZE, b"\0"))
        with Linux(board, **equipment(board, folder)) as linux:
            linux.wait_for_prompt()
            # Cards and USB devices are found in the background.
            linux.run_for(time="1s")
            linux.save_snapshot(folder / "snapshot")
            assert not linux.trouble()
        return folder

    return boot


@pytest.fixture
def linux(board, boot_equipped_once, tmp_path):
    """Linux at its prompt, with copies of the media in tmp_path."""
    booted = boot_equipped_once(board)
    for medium in MEDIA:
        shutil.copy(booted / medium, tmp_path)
    with Linux(board, snapshot=booted / "snapshot",
               **equipment(board, tmp_path)) as machine:
        yield machine
        print(machine.serial.text, machine.log)
        assert not machine.trouble()


def read_and_copy(linux, device, medium, offset):
    """Check what DEVICE starts with, and write that again at OFFSET."""
    linux.run(f"head -c {DATA_SIZE} {device} > /tmp/data")
    assert linux.run("md5sum < /tmp/data").split()[0] == hashlib.md5(
        data(medium)).hexdigest()
    assert "1+0 records out" in linux.run(
        f"dd if=/tmp/data of={device} bs={DATA_SIZE} seek={offset} "
        "oflag=seek_bytes conv=notrunc; sync")
    linux.close()


def mtd_device(linux, name):
    return "/dev/" + re.search(rf'(mtd\d+): .* "{name}.*"',
                               linux.run("cat /proc/mtd"))[1]


# The 9RL uses the PDC, and the 9G45 its DMA controller. The other two device
# trees give the card's pins to the SPI.
@on_boards(SAM9RL, SAM9G45)
def test_sd_card_is_read_and_written(board, linux, tmp_path):
    read_and_copy(linux, linux.run("echo /dev/mmcblk?"), "sd", 256 * KIB)
    assert (tmp_path / "sd").read_bytes() == (
        data("sd").ljust(256 * KIB, b"\0") + data("sd")).ljust(CARD_SIZE,
                                                               b"\0")


# The 9261 moves the data with its CPU, and the others with their DMAC.
@on_boards(SAM9261, SAM9RL, SAM9G45)
def test_nand_is_read_and_written(board, linux, tmp_path):
    block = 128 * KIB
    read_and_copy(linux, mtd_device(linux, ".*bootstrap"), "nand", block)
    assert (tmp_path / "nand").read_bytes() == 2 * data("nand").ljust(block,
                                                                      b"\xff")


@on_boards(SAM9261, SAM9RL, SAM9G45)
def test_dataflash_is_read_and_written(board, linux, tmp_path):
    read_and_copy(linux, mtd_device(linux, "spi"), "dataflash", DATA_SIZE)
    assert (tmp_path / "dataflash").read_bytes().rstrip(b"\xff") == 2 * data(
        "dataflash")


@on_boards(SAM9263, SAM9G45)
def test_dhcp_over_the_macb(board, linux):
    linux.run("udhcpc -q -n -i eth0")
    assert "inet addr:10.0.2.77 " in linux.run("ifconfig eth0")


@on_boards(SAM9261, SAM9263, SAM9G45)
def test_usb_device_is_found(board, linux):
    device = "/sys/bus/usb/devices/?-1"
    assert linux.run(f"cat {device}/product") == "QEMU USB HARDDRIVE"
    assert linux.run(f"cat {device}/speed") == (
        "480" if board is SAM9G45 else "12")


@on_boards(*USARTS)
def test_usart_sends_and_receives(board, linux, tmp_path):
    linux.run(f"exec 3<> /dev/ttyS{USARTS[board]}; echo Hello, port >&3")
    assert (tmp_path / "usart.out").read_bytes() == b"Hello, port\r\n"
    (tmp_path / "usart.in").write_text("Hello, guest\n")
    assert linux.run("head -n 1 <&3") == "Hello, guest"


@on_boards(SAM9261, SAM9G45)
def test_reboot_and_poweroff(board, linux):
    linux.send("reboot -f\n")
    linux.expect("Starting after software reset")
    linux.wait_for_prompt()
    linux.send("poweroff -f\n")
    assert linux.run_for(time="5s").name == "EXIT"
