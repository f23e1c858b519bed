# SPDX-License-Identifier: GPL-2.0-or-later

system_ss.add(when: 'CONFIG_AT91SAM9_EK', if_true: files(
  'aic.c',
  'pdc.c',
  'pio.c',
  'pit.c',
  'pmc.c',
  'regfile.c',
  'rstc.c',
  'rtc.c',
  'rtt.c',
  'shdwc.c',
  'tc.c',
  'tc_counter.c',
  'timebase.c',
  'usart.c',
  'wdt.c',
))
