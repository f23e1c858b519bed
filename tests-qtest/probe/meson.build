# SPDX-License-Identifier: GPL-2.0-or-later

lcdsim_qtests += {
  'findings': [files('findings-test.c', 'support.c'), lcdc_harness],
  'findings-log': [files('findings-log-test.c', 'support.c'), lcdc_harness],
}
