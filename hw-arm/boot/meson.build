# SPDX-License-Identifier: GPL-2.0-or-later

arm_ss.add(files('boot.c', 'elf.c', 'image.c', 'linux.c', 'uimage.c'))
