# SPDX-License-Identifier: GPL-2.0-or-later

foreach name : ['dma', 'ethernet', 'input', 'nand', 'spi']
  lcdsim_qtests += {
    'io-' + name: files(name + '-test.c', 'kit.c', '../at91/support.c'),
  }
endforeach
