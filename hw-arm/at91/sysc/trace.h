/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "trace/trace-hw_lcdsim_arm_at91_sysc.h"
