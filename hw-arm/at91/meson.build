# SPDX-License-Identifier: GPL-2.0-or-later

arm_ss.add(when: 'CONFIG_AT91SAM9_EK', if_true: files(
  'boot_rom.c',
  'bus.c',
  'bus_timing.c',
  'chips.c',
  'clock_plan.c',
  'dram.c',
  'fat.c',
  'kit_lcd.c',
  'kit_parts.c',
  'kits.c',
  'machine.c',
  'matrix.c',
  'smc.c',
  'soc.c',
  'soc_blocks.c',
))
