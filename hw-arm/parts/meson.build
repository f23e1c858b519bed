# SPDX-License-Identifier: GPL-2.0-or-later

system_ss.add(when: 'CONFIG_AT91SAM9_EK', if_true: [zlib, files(
  'ads7843.c',
  'at45.c',
  'davicom_phy.c',
  'dm9000.c',
  'flash_image.c',
  'nand_array.c',
  'nand_flash.c',
  'push_buttons.c',
  'touch_plate.c',
)])
