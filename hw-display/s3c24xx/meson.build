# SPDX-License-Identifier: GPL-2.0-or-later
plain_sources += files('core.c', 'settings.c')
display_ss.add(when: 'CONFIG_S3C24XX_LCD',
               if_true: files('checks.c', 'device.c'))
