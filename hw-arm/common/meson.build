# SPDX-License-Identifier: GPL-2.0-or-later

arm_ss.add(when: 'CONFIG_SCANOUT',
           if_true: files('bus_stress.c', 'lcd_machine.c'))
