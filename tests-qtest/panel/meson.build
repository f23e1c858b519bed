# SPDX-License-Identifier: GPL-2.0-or-later

lcdsim_qtests += {'panel': [files('panel-test.c'), lcdc_harness]}
