/*
 * Ticks and a cycle count, from the PIT
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "board.h"
#include "irq.h"
#include "timer.h"

#define PIT_MR      REG(0xfffffd30)
#define PIT_PIVR    REG(0xfffffd38)
#define PIT_PIIR    REG(0xfffffd3c)
#define PITEN       BIT(24)
#define PITIEN      BIT(25)
#define CPIV(value) ((value) & BITS(19, 0))
#define PICNT(value) ((value) >> 20)

#define ID_SYSTEM   1
#define PRESCALER   16

static uint32_t period, ticks;

static void interrupt(void)
{
    ticks += PICNT(PIT_PIVR);
}

void timer_start(unsigned hz)
{
    /* A boot loader may have left it running. It stops as it comes round. */
    PIT_MR &= ~(PITEN | PITIEN);
    while (CPIV(PIT_PIIR)) {
        continue;
    }
    (void)PIT_PIVR;

    period = board->mck_hz / PRESCALER / hz;
    irq_attach(ID_SYSTEM, interrupt);
    PIT_MR = PITEN | PITIEN | (period - 1);
}

void timer_wait(void)
{
    irq_mask();
    for (uint32_t before = ticks; ticks == before;) {
        irq_sleep();
    }
    irq_unmask();
}

uint32_t timer_cycles(void)
{
    uint32_t value, count;

    irq_mask();
    value = PIT_PIIR;
    count = (ticks + PICNT(value)) * period + CPIV(value);
    irq_unmask();
    return count * PRESCALER;
}
