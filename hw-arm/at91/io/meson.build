# SPDX-License-Identifier: GPL-2.0-or-later

system_ss.add(when: 'CONFIG_AT91SAM9_EK', if_true: [zlib, files(
  'dmac.c',
  'macb.c',
  'mci.c',
  'spi.c',
  'tsadcc.c',
)])
