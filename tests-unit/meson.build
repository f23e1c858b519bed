# SPDX-License-Identifier: GPL-2.0-or-later

glib = dependency('glib-2.0', include_type: 'system')

harness_lib = static_library('harness', files(
  'harness/compare.c',
  'harness/front-ends.c',
  'harness/kit.c',
  'harness/program-at91.c',
  'harness/program-s3c2440.c',
  'harness/program.c',
  'harness/rig.c',
  'harness/shrink.c',
  'reference/at91.c',
  'reference/beam.c',
  'reference/bus.c',
  'reference/dma.c',
  'reference/output.c',
  'reference/s3c2440.c',
  'reference/serializer.c',
), dependencies: [glib, plain])
harness = declare_dependency(link_with: harness_lib, dependencies: [glib, plain])

if get_option('fuzzer')
  executable('fuzz-engine', 'fuzz-engine.c', dependencies: harness,
             c_args: '-Wno-missing-prototypes', link_args: '-fsanitize=fuzzer')
  subdir_done()
endif

foreach name : ['differential', 'drift', 'evidence', 'panels', 'registers',
                'regression', 'snapshot']
  test(name, executable(name + '-test', name + '-test.c', dependencies: harness),
       protocol: 'tap', timeout: 600)
endforeach

executable('bench-engine', 'bench-engine.c', dependencies: harness)
