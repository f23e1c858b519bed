# SPDX-License-Identifier: GPL-2.0-or-later

lcdsim_qtests += {
  'at91-board': files('board-test.c', 'support.c'),
  'at91-boot-rom': files('boot-rom-test.c', 'support.c'),
  'at91-bus': files('bus-test.c', 'display.c'),
  'at91-image': files('image-test.c', 'support.c'),
  'at91-lcd-pins': files('lcd-pins-test.c', 'display.c'),
  'at91-wild': files('wild-test.c', 'support.c'),
}
