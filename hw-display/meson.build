# SPDX-License-Identifier: GPL-2.0-or-later

# Each folder adds its plain C to plain_sources and the rest to display_ss.
# The project's own meson.build enters the same folders, for the unit tests.
plain_sources = []
display_ss = import('sourceset').source_set()

subdir('scanout')
subdir('at91')
subdir('control')
subdir('device')
subdir('panel')
subdir('probe')
subdir('s3c24xx')

plain_cc = meson.get_compiler('c')
plain_defines = []
if plain_cc.get_id() == 'gcc' and plain_cc.links(
    '__attribute__((target_clones("avx512f", "default")))' +
    'void f(void) { } int main(void) { f(); }', name: 'AVX clones')
  plain_defines += '-DSCANOUT_AVX_CLONES'
endif

if meson.project_name() != 'qemu'
  add_project_arguments(plain_defines, language: 'c')
else
  # The pixel loops are written for the vectoriser.
  plain_lib = static_library('lcdsim-plain', plain_sources,
                             c_args: plain_defines,
                             override_options: ['optimization=3'],
                             build_by_default: false)
  display_ss.add(declare_dependency(link_with: plain_lib))
  system_ss.add_all(when: 'CONFIG_SCANOUT', if_true: display_ss)
endif
