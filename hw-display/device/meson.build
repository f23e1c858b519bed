# SPDX-License-Identifier: GPL-2.0-or-later

display_ss.add(files(
  'device.c',
  'observer.c',
  'schedule.c',
  'statistics.c',
  'stores.c',
  'tear.c',
  'vmstate.c',
))
