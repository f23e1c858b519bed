# SPDX-License-Identifier: GPL-2.0-or-later

lcdsim_qtests += {'at91-sysc': files(
  '../at91/support.c',
  'aic.c',
  'fixture.c',
  'pio.c',
  'pit.c',
  'pmc.c',
  'reset.c',
  'rtc.c',
  'rtt.c',
  'tc.c',
  'usart.c',
)}
