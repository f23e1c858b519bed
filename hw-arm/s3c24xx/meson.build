# SPDX-License-Identifier: GPL-2.0-or-later

system_ss.add(when: 'CONFIG_MINI2440', if_true: files(
  'clocks.c',
  'counter.c',
  'gpio.c',
  'intc.c',
  'timers.c',
  'uart.c',
  'watchdog.c',
))
arm_ss.add(when: 'CONFIG_MINI2440', if_true: files(
  'lcd_pins.c',
  'mini2440.c',
  'soc.c',
))
