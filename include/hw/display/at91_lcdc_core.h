/*
 * AT91SAM9 LCD controller: the register file, in plain C
 *
 * It turns register writes into settings of a scan-out engine, and the
 * engine's events into interrupts.  Run the engine up to the present before
 * each call.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_AT91_LCDC_CORE_H
#define HW_DISPLAY_AT91_LCDC_CORE_H

#include "hw/display/at91_lcdc_regs.h"
#include "hw/display/scanout.h"

typedef struct At91LcdcVariant {
    const char *name;
    uint32_t clkval_step;       /* cycles a dot for each count of CLKVAL */
    bool counts_dots;           /* HOZVAL, where the others have LINESIZE */
    bool rgb565;                /* where the others have 1-5-5-5 */
    bool has_2d;                /* and DMAUPDT */
    bool has_wince;
    bool has_protection;
    /* These work on every chip, but are not in every chip's documents: */
    bool lists_unpacked;        /* PIXELSIZE 6 */
    bool lists_itr;             /* and IRR */
    /* For the checks: */
    bool has_dma_errata;        /* 1 KB bursts, packed 24 bpp */
} At91LcdcVariant;

/* "9261", "9g10", "9263", "9rl", "9g45es" or "9g45"; else NULL. */
const At91LcdcVariant *at91_lcdc_variant(const char *name);

#define AT91_LCDC_DMA_REGS (LCDC_DMA2DCFG / 4 + 1)
#define AT91_LCDC_LCD_REGS ((LCDC_WPSR - LCDC_LCDCON1) / 4 + 1)

typedef struct At91LcdcCore {
    const At91LcdcVariant *variant;
    Scanout *engine;

    uint32_t dma_regs[AT91_LCDC_DMA_REGS];
    uint32_t committed[AT91_LCDC_DMA_REGS];     /* dma_regs, past DMAUPDT */
    uint32_t lcd_regs[AT91_LCDC_LCD_REGS];
} At91LcdcCore;

typedef enum At91LcdcAccess {
    AT91_LCDC_OK,
    AT91_LCDC_NO_REGISTER,
    AT91_LCDC_READ_ONLY,
    AT91_LCDC_PROTECTED,
    AT91_LCDC_UNLISTED,         /* done, but not in this chip's documents */
} At91LcdcAccess;

/* Attach to an initialised engine, and reset. */
void at91_lcdc_core_init(At91LcdcCore *core, const At91LcdcVariant *variant,
                         Scanout *engine);
/* Reset the registers and the engine. */
void at91_lcdc_core_reset(At91LcdcCore *core);
/* @offset is a multiple of 4 below LCDC_SIZE. */
uint32_t at91_lcdc_core_read(At91LcdcCore *core, uint32_t offset);
At91LcdcAccess at91_lcdc_core_write(At91LcdcCore *core, uint32_t offset,
                                    uint32_t value);
/* The level of the interrupt line. */
bool at91_lcdc_core_irq(At91LcdcCore *core);
/* The SCANOUT_EVENT_* that would raise the line; none while it is high. */
uint32_t at91_lcdc_core_irq_events(At91LcdcCore *core);

/* What is stored in a register, without live bits or side effects. */
uint32_t at91_lcdc_core_peek(const At91LcdcCore *core, uint32_t offset);
/* The name of a register of this chip, or NULL. */
const char *at91_lcdc_core_name(const At91LcdcCore *core, uint32_t offset);

#define AT91_LCDC_FIELD(core, reg, field) \
    lcdc_extract(at91_lcdc_core_peek(core, LCDC_##reg), LCDC_##reg##_##field)

#endif
