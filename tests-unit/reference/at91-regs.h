/*
 * The AT91 LCDC's offsets and bits, restated from the datasheets, so that a
 * mistake in the product's header cannot agree with itself
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef REFERENCE_AT91_REGS_H
#define REFERENCE_AT91_REGS_H

enum {
    DMABADDR1 = 0x000,
    DMABADDR2 = 0x004,
    DMAFRMPT1 = 0x008,
    DMAFRMPT2 = 0x00c,
    DMAFRMADD1 = 0x010,
    DMAFRMADD2 = 0x014,
    DMAFRMCFG = 0x018,
    DMACON = 0x01c,
    DMA2DCFG = 0x020,
    LCDCON1 = 0x800,
    LCDCON2 = 0x804,
    LCDTIM1 = 0x808,
    LCDTIM2 = 0x80c,
    LCDFRMCFG = 0x810,
    LCDFIFO = 0x814,
    LCDMVAL = 0x818,
    DP1_2 = 0x81c,
    DP4_7 = 0x820,
    DP3_5 = 0x824,
    DP2_3 = 0x828,
    DP5_7 = 0x82c,
    DP3_4 = 0x830,
    DP4_5 = 0x834,
    DP6_7 = 0x838,
    PWRCON = 0x83c,
    CONTRAST_CTR = 0x840,
    CONTRAST_VAL = 0x844,
    IER = 0x848,
    IDR = 0x84c,
    IMR = 0x850,
    ISR = 0x854,
    ICR = 0x858,
    ITR = 0x860,
    IRR = 0x864,
    WPCR = 0x8e4,
    WPSR = 0x8e8,
    LUT = 0xc00,
};

#define DMAEN       0x01u
#define DMARST      0x02u
#define DMABUSY     0x04u
#define DMAUPDT     0x08u
#define DMA2DEN     0x10u

#define LCD_PWR     0x00000001u
#define LCD_BUSY    0x80000000u

#define IRQ_LN      0x01u
#define IRQ_LSTLN   0x02u
#define IRQ_EOF     0x04u
#define IRQ_UFLW    0x10u
#define IRQ_MER     0x40u
#define IRQ_ALL     0x77u

#define WPKEY       0x4c434400u

#endif
