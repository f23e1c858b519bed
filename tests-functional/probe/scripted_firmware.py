# Builds 9261-EK firmware from a list of register values and a picture.
# SPDX-License-Identifier: GPL-2.0-or-later

import subprocess

LCDC = 0x00600000
OFFSETS = dict(DMABADDR1=0x000, DMABADDR2=0x004, DMAFRMCFG=0x018, DMACON=0x01c,
               LCDCON1=0x800, LCDCON2=0x804, LCDTIM1=0x808, LCDTIM2=0x80c,
               LCDFRMCFG=0x810, LCDFIFO=0x814, PWRCON=0x83c,
               CONTRAST_CTR=0x840, CONTRAST_VAL=0x844, IER=0x848)
PMC_SCER, HCK1 = 0xfffffc00, 1 << 17

# A cycle is exactly 10 ns, and no pin of the kit's own panel is needed.
OPTIONS = {"mck": 100_000_000, "panel": "auto", "wiring": "rgb888"}

SLEEP = "1: mcr p15, 0, r0, c7, c0, 4\n b 1b"


def store(address, value, label):
    return f"ldr r0, ={address}\n ldr r1, ={value}\n{label}: str r1, [r0]"


def build(folder, pixels, registers, then=SLEEP):
    """Each store is labelled set_NAME, and the picture 'pixels'."""
    (folder / "pixels.bin").write_bytes(pixels)
    values = {"DMABADDR1": "pixels", "LCDFIFO": 237, "CONTRAST_CTR": 0xf,
              "CONTRAST_VAL": 0xc8, **registers, "DMACON": 1, "PWRCON": 1}
    source = [".global _start", "_start:", store(PMC_SCER, HCK1, "set_clock")]
    source += [store(LCDC + OFFSETS[name], value, f"set_{name}")
               for name, value in values.items()]
    source += [then, ".ltorg", ".balign 4096", 'pixels: .incbin "pixels.bin"']
    (folder / "firmware.s").write_text("\n".join(source) + "\n")
    subprocess.run(["arm-none-eabi-gcc", "-mcpu=arm926ej-s", "-nostdlib",
                    "-Wl,-N,-Ttext=0x20000000,--no-warn-rwx-segments",
                    "firmware.s", "-o", "firmware.elf"],
                   cwd=folder, check=True)
    return folder / "firmware.elf"


def address_of(firmware, label):
    table = subprocess.check_output(["arm-none-eabi-nm", firmware], text=True)
    return next(int(line.split()[0], 16) for line in table.splitlines()
                if line.split()[-1] == label)
