# SPDX-License-Identifier: GPL-2.0-or-later

display_ss.add(files('duration.c', 'input_queue.c', 'run_control.c'))
