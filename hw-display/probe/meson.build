# SPDX-License-Identifier: GPL-2.0-or-later
display_ss.add(files('checks.c', 'diagrams.c', 'findings.c', 'findings_log.c',
                     'output.c', 'panel_checks.c', 'vcd.c', 'waveform.c'))
