/*
 * Interrupts, through the AIC
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "irq.h"

#define AIC_SMR(id) REG(0xfffff000 + 4 * (id))
#define AIC_SVR(id) REG(0xfffff080 + 4 * (id))
#define AIC_IVR     REG(0xfffff100)
#define AIC_IECR    REG(0xfffff120)
#define AIC_IDCR    REG(0xfffff124)
#define AIC_EOICR   REG(0xfffff130)
#define AIC_SPU     REG(0xfffff134)

static void spurious(void)
{
}

void irq_init(void)
{
    AIC_IDCR = ~0u;
    AIC_SPU = (uint32_t)spurious;
    irq_unmask();
}

void irq_dispatch(void)
{
    ((void (*)(void))AIC_IVR)();
    AIC_EOICR = 0;
}

void irq_attach(unsigned id, void (*handler)(void))
{
    AIC_SMR(id) = 0;            /* by level, at the lowest priority */
    AIC_SVR(id) = (uint32_t)handler;
    AIC_IECR = BIT(id);
}

void irq_mask(void)
{
    __asm__ __volatile__("msr cpsr_c, #0xd3" : : : "memory");
}

void irq_unmask(void)
{
    __asm__ __volatile__("msr cpsr_c, #0x53" : : : "memory");
}

/* A masked interrupt ends the wait too, so none can slip in before it. */
void irq_sleep(void)
{
    __asm__ __volatile__("mcr p15, 0, %0, c7, c0, 4" : : "r"(0));
    irq_unmask();
    irq_mask();
}
