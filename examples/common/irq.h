/*
 * Interrupts, through the AIC
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_IRQ_H
#define EXAMPLES_IRQ_H

#include "base.h"

/* Called by start.S. */
void irq_init(void);
void irq_dispatch(void);

void irq_attach(unsigned id, void (*handler)(void));

/* main() starts with interrupts unmasked; handlers run with them masked. */
void irq_mask(void);
void irq_unmask(void);

/* With interrupts masked: sleep until there is one, and let it be handled. */
void irq_sleep(void);

#endif
