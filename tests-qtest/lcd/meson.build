# SPDX-License-Identifier: GPL-2.0-or-later

lcdc_harness = files('../at91/support.c', 'lcdc-harness.c')

foreach name : ['bus', 'picture', 'robustness', 'timing', 'underflow']
  lcdsim_qtests += {'lcdc-' + name: [files(name + '-test.c'), lcdc_harness]}
endforeach
