# SPDX-License-Identifier: GPL-2.0-or-later

plain_sources += files(
  'beam.c',
  'bus.c',
  'engine.c',
  'fetch.c',
  'forecast.c',
  'frame_cache.c',
  'lane.c',
  'pins.c',
  'pixels.c',
  'restore.c',
  'route.c',
  'serializer.c',
  'unpack.c',
)
