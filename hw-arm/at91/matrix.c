/*
 * The AT91SAM9 bus matrix: remap and arbitration
 *
 * The limits on slot cycles and burst length are only stored.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/registerfields.h"
#include "memory_controllers.h"

FIELD(SCFG, DEFMSTR_TYPE, 16, 2)
FIELD(SCFG, FIXED_DEFMSTR, 18, 4)
FIELD(SCFG, ARBT, 24, 2)

/* Each slave has a pair of these, with four bits for each of 16 masters. */
REG32(PRAS, 0x80)
#define MAX_MASTERS 16

enum { DEFMSTR_NONE, DEFMSTR_LAST, DEFMSTR_FIXED };
enum { ARBT_ROUND_ROBIN, ARBT_FIXED_PRIORITY };

/* A bit for the processor's instruction port, and one for its data port. */
#define REMAP_BOTH 3

void at91_matrix_preset(const AT91Matrix *matrix, uint32_t *regs)
{
    regs[matrix->remap / 4] = REMAP_BOTH;
}

/*
 * Guess: the remap bits are levels on every chip, though the SAM9261's may
 * toggle. QEMU has one map for code and data, so either bit remaps both.
 */
bool at91_matrix_is_remapped(const AT91Matrix *matrix, const uint32_t *regs)
{
    return regs[matrix->remap / 4] & REMAP_BOTH;
}

static unsigned priority(const uint32_t *regs, unsigned slave, unsigned master)
{
    return extract32(regs[R_PRAS + 2 * slave + master / 8], master % 8 * 4, 2);
}

/* Guess: masters of equal priority take turns, on every chip. */
static bool outranks_all(const uint32_t *regs, unsigned slave, unsigned master)
{
    for (unsigned other = 0; other < MAX_MASTERS; other++) {
        if (other != master &&
            priority(regs, slave, other) >= priority(regs, slave, master)) {
            return false;
        }
    }
    return true;
}

void at91_matrix_describe(const AT91Matrix *matrix, const uint32_t *regs,
                          unsigned number, ScanoutSlave *slave)
{
    uint32_t scfg = regs[matrix->scfg / 4 + number];
    unsigned type = FIELD_EX32(scfg, SCFG, DEFMSTR_TYPE);
    bool by_priority = matrix->arbiter == AT91_ARBITER_POOLS ||
                       (matrix->arbiter == AT91_ARBITER_SELECTABLE &&
                        FIELD_EX32(scfg, SCFG, ARBT) == ARBT_FIXED_PRIORITY);

    if (type == DEFMSTR_LAST) {
        slave->default_master = SCANOUT_MASTER_LAST;
    } else if (type == DEFMSTR_FIXED &&
               FIELD_EX32(scfg, SCFG, FIXED_DEFMSTR) == matrix->lcdc_master) {
        slave->default_master = SCANOUT_MASTER_DISPLAY;
    } else {
        slave->default_master = SCANOUT_MASTER_NONE;
    }
    slave->display_first = by_priority &&
                           outranks_all(regs, number, matrix->lcdc_master);
}
