# SPDX-License-Identifier: GPL-2.0-or-later

subdir('at91')
subdir('at91/io')
subdir('at91/sysc')
subdir('boot')
subdir('common')
subdir('parts')
subdir('s3c24xx')
