# The machines of lcdsim's QEMU.
# SPDX-License-Identifier: GPL-2.0-or-later

CONFIG_AT91SAM9_EK=y
CONFIG_MINI2440=y

# Its PL110 is the baseline of the benchmarks.
CONFIG_VERSATILE=y

CONFIG_ARM_COMPATIBLE_SEMIHOSTING=y

# Something to plug into the USB host ports.
CONFIG_USB_HID=y
CONFIG_USB_HUB=y
CONFIG_USB_STORAGE_CLASSIC=y
