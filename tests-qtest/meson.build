# SPDX-License-Identifier: GPL-2.0-or-later

# Each folder adds 'name': files(...) to lcdsim_qtests.
lcdsim_qtests = {}

subdir('at91')
subdir('io')
subdir('lcd')
subdir('panel')
subdir('probe')
subdir('s3c24xx')
subdir('sysc')

lcdsim_qtest_programs = [emulators['qemu-system-arm']]
foreach name, sources : lcdsim_qtests
  lcdsim_qtest_programs += executable(name + '-test', sources,
                                      dependencies: [qemuutil, qos],
                                      build_by_default: false)
endforeach
alias_target('lcdsim-qtests', lcdsim_qtest_programs)
