# The plain-C parts and their tests, without QEMU. scripts/unit drives this.
# SPDX-License-Identifier: GPL-2.0-or-later

project('lcdsim', 'c', license: 'GPL-2.0-or-later', meson_version: '>=1.0',
        default_options: ['c_std=c11', 'warning_level=2', 'werror=true'])

add_project_arguments('-Wno-unused-parameter', '-Wno-missing-field-initializers',
                      '-Wshadow', '-Wmissing-prototypes', language: 'c')
if get_option('b_sanitize') != 'none'
  # The tests damage snapshots blindly, and so make bools that are neither 0 nor
  # 1, which QEMU's loader never does.
  add_project_arguments('-fno-sanitize-recover=all', '-fno-sanitize=bool',
                        language: 'c')
endif

subdir('hw-display')

plain_headers = include_directories('include')
# An optimised build compiles them as QEMU's build does.
plain_options = get_option('b_sanitize') == 'none' and not get_option('b_coverage') \
                ? ['optimization=3'] : []
# Only the product guides the fuzzer. Tracing its comparisons is too slow.
plain_args = get_option('fuzzer') ? \
             ['-fsanitize=fuzzer-no-link', '-fno-sanitize-coverage=trace-cmp'] : []
plain = declare_dependency(
  include_directories: plain_headers,
  link_with: static_library('lcdsim-plain', plain_sources,
                            include_directories: plain_headers,
                            c_args: plain_args,
                            override_options: plain_options))

subdir('tests-unit')
