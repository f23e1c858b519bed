# SPDX-License-Identifier: GPL-2.0-or-later
display_ss.add(files('dtb.c', 'glass.c', 'ini.c', 'options.c', 'panel.c',
                     'spec.c', 'text.c', 'wiring.c'))
