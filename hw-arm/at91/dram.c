/*
 * The AT91SAM9 SDRAM and DDR controllers: geometry, delays and refresh
 *
 * The RAM works whatever they hold; they only set how long the LCD
 * controller's bursts take.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/registerfields.h"
#include "qemu/host-utils.h"
#include "memory_controllers.h"

/* The same in both controllers. */
REG32(TR, 0x04)
    FIELD(TR, COUNT, 0, 12)
REG32(CR, 0x08)
    FIELD(CR, NC, 0, 2)
    FIELD(CR, NR, 2, 2)

FIELD(SDRAMC_CR, CAS, 5, 2)
FIELD(SDRAMC_CR, DBW_16, 7, 1)
FIELD(SDRAMC_CR, TRC, 12, 4)
FIELD(SDRAMC_CR, TRP, 16, 4)
FIELD(SDRAMC_CR, TRCD, 20, 4)

FIELD(DDRSDRC_CR, CAS, 4, 3)
REG32(T0PR, 0x0c)
    FIELD(T0PR, TRCD, 4, 4)
    FIELD(T0PR, TRP, 16, 4)
REG32(T1PR, 0x10)
    FIELD(T1PR, TRFC, 0, 5)
REG32(MDR, 0x20)
    FIELD(MDR, MD, 0, 3)
    FIELD(MDR, DBW_16, 4, 1)

#define MD_FIRST_DDR 2
#define MD_DDR2 6

/* What NC and NR count from. DDR has one more column bit. */
#define MIN_COLUMN_BITS 8
#define MIN_ROW_BITS 11
#define BANK_BITS 2

/* Four banks, CAS 2, tWR 2, tRC 7, tRP 2, tRCD 2, tRAS 5, tXSR 8. */
#define PRESET_SDRAMC_CR 0x85227250
#define SDRAM_REFRESH_NS 7000

/* CAS 3, tRAS 6, tRCD 2, tRC 8, tRP 2, tRFC 14: the SAM9M10G45-EK's. */
#define PRESET_DDRSDRC_CR 0x30
#define PRESET_T0PR 0x21128226
#define PRESET_T1PR 0x02c8100e
#define DDR2_REFRESH_NS 4403

typedef struct DramTiming {
    bool double_rate;
    bool narrow;                /* 16 bits, not 32 */
    unsigned cas;
    unsigned precharge;
    unsigned activate;
    unsigned refresh;           /* once all banks are precharged */
} DramTiming;

/* The usual shape of a RAM of this size: columns first, up to a point. */
static uint32_t with_geometry(uint32_t cr, const AT91Memory *ram,
                              bool double_rate)
{
    int spare_bits = ctz32(ram->size / (ram->width / 8)) - BANK_BITS -
                     MIN_ROW_BITS - MIN_COLUMN_BITS - double_rate;
    int rows = CLAMP(spare_bits - 1, 0, 2 + double_rate);

    cr = FIELD_DP32(cr, CR, NR, rows);
    return FIELD_DP32(cr, CR, NC, CLAMP(spare_bits - rows, 0, 3));
}

void at91_dram_preset(AT91DramKind kind, const AT91Memory *ram, uint32_t mck_hz,
                      uint32_t *regs)
{
    uint32_t refresh_ns;

    if (kind == AT91_SDRAMC) {
        regs[R_CR] = with_geometry(PRESET_SDRAMC_CR, ram, false) |
                     (ram->width == 16 ? R_SDRAMC_CR_DBW_16_MASK : 0);
        refresh_ns = SDRAM_REFRESH_NS;
    } else {
        regs[R_CR] = with_geometry(PRESET_DDRSDRC_CR, ram, true);
        regs[R_T0PR] = PRESET_T0PR;
        regs[R_T1PR] = PRESET_T1PR;
        regs[R_MDR] = MD_DDR2 | R_MDR_DBW_16_MASK;
        refresh_ns = DDR2_REFRESH_NS;
    }
    regs[R_TR] = muldiv64(mck_hz, refresh_ns, 1000000000);
}

static DramTiming decode(AT91DramKind kind, const uint32_t *regs)
{
    if (kind == AT91_SDRAMC) {
        return (DramTiming) {
            .narrow = FIELD_EX32(regs[R_CR], SDRAMC_CR, DBW_16),
            .cas = FIELD_EX32(regs[R_CR], SDRAMC_CR, CAS),
            .precharge = FIELD_EX32(regs[R_CR], SDRAMC_CR, TRP),
            .activate = FIELD_EX32(regs[R_CR], SDRAMC_CR, TRCD),
            .refresh = FIELD_EX32(regs[R_CR], SDRAMC_CR, TRC),
        };
    }
    return (DramTiming) {
        .double_rate = FIELD_EX32(regs[R_MDR], MDR, MD) >= MD_FIRST_DDR,
        .narrow = FIELD_EX32(regs[R_MDR], MDR, DBW_16),
        .cas = FIELD_EX32(regs[R_CR], DDRSDRC_CR, CAS),
        .precharge = FIELD_EX32(regs[R_T0PR], T0PR, TRP),
        .activate = FIELD_EX32(regs[R_T0PR], T0PR, TRCD),
        .refresh = FIELD_EX32(regs[R_T1PR], T1PR, TRFC),
    };
}

void at91_dram_describe(AT91DramKind kind, const uint32_t *regs,
                        ScanoutWindow *window, ScanoutSlave *slave)
{
    DramTiming t = decode(kind, regs);
    uint32_t period = FIELD_EX32(regs[R_TR], TR, COUNT);

    /*
     * Guess: the controller's pipeline adds two cycles to the CAS latency, or
     * three with DDR, and a refresh takes tRP plus tRC, or plus tRFC.
     */
    window->latency = t.cas + (t.double_rate ? 3 : 2);
    window->word_cycles = t.narrow && !t.double_rate ? 2 : 1;
    window->precharge = t.precharge;
    window->activate = t.activate;
    window->row_shift = (t.narrow ? 1 : 2) + MIN_COLUMN_BITS + t.double_rate +
                        FIELD_EX32(regs[R_CR], CR, NC);
    window->bank_shift = window->row_shift + MIN_ROW_BITS +
                         FIELD_EX32(regs[R_CR], CR, NR);

    /* However often a guest has it refreshed, the RAM is free at times. */
    if (period > 1) {
        slave->refresh.period = period;
        slave->refresh.length = MIN(t.precharge + t.refresh, period - 1);
    }
}
