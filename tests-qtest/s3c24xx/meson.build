# SPDX-License-Identifier: GPL-2.0-or-later

mini2440_harness = files('../at91/support.c', 'lcd.c', 'mini2440.c')

foreach name : ['findings', 'picture', 'pins', 'soc', 'timing']
  lcdsim_qtests += {
    's3c24xx-' + name: [files(name + '-test.c'), mini2440_harness],
  }
endforeach
