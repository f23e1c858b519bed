# SPDX-License-Identifier: GPL-2.0-or-later

plain_sources += files('core.c', 'decode.c', 'variants.c')
display_ss.add(files('checks.c', 'device.c'))
