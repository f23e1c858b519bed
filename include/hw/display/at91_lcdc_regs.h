/*
 * AT91SAM9 LCD controller: register offsets and fields
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_AT91_LCDC_REGS_H
#define HW_DISPLAY_AT91_LCDC_REGS_H

#include <stdint.h>

enum {
    LCDC_DMABADDR1      = 0x000,
    LCDC_DMABADDR2      = 0x004,
    LCDC_DMAFRMPT1      = 0x008,
    LCDC_DMAFRMPT2      = 0x00c,
    LCDC_DMAFRMADD1     = 0x010,
    LCDC_DMAFRMADD2     = 0x014,
    LCDC_DMAFRMCFG      = 0x018,
    LCDC_DMACON         = 0x01c,
    LCDC_DMA2DCFG       = 0x020,
    LCDC_LCDCON1        = 0x800,
    LCDC_LCDCON2        = 0x804,
    LCDC_LCDTIM1        = 0x808,
    LCDC_LCDTIM2        = 0x80c,
    LCDC_LCDFRMCFG      = 0x810,
    LCDC_LCDFIFO        = 0x814,
    LCDC_LCDMVAL        = 0x818,
    LCDC_DP1_2          = 0x81c,
    LCDC_DP4_7          = 0x820,
    LCDC_DP3_5          = 0x824,
    LCDC_DP2_3          = 0x828,
    LCDC_DP5_7          = 0x82c,
    LCDC_DP3_4          = 0x830,
    LCDC_DP4_5          = 0x834,
    LCDC_DP6_7          = 0x838,
    LCDC_PWRCON         = 0x83c,
    LCDC_CONTRAST_CTR   = 0x840,
    LCDC_CONTRAST_VAL   = 0x844,
    LCDC_IER            = 0x848,
    LCDC_IDR            = 0x84c,
    LCDC_IMR            = 0x850,
    LCDC_ISR            = 0x854,
    LCDC_ICR            = 0x858,
    LCDC_ITR            = 0x860,
    LCDC_IRR            = 0x864,
    LCDC_WPCR           = 0x8e4,
    LCDC_WPSR           = 0x8e8,
    LCDC_LUT            = 0xc00,
    LCDC_SIZE           = 0x1000,
};

/* Fields, as masks.  QEMU's FIELD() is not to be had in plain C. */
#define LCDC_DMAFRMCFG_FRMSIZE      0x007fffffu
#define LCDC_DMAFRMCFG_BRSTLN       0x7f000000u
#define LCDC_DMACON_DMAEN           0x00000001u
#define LCDC_DMACON_DMARST          0x00000002u
#define LCDC_DMACON_DMABUSY         0x00000004u
#define LCDC_DMACON_DMAUPDT         0x00000008u
#define LCDC_DMACON_DMA2DEN         0x00000010u
#define LCDC_DMA2DCFG_ADDRINC       0x0000ffffu
#define LCDC_DMA2DCFG_PIXELOFF      0x1f000000u
#define LCDC_LCDCON1_BYPASS         0x00000001u
#define LCDC_LCDCON1_CLKVAL         0x001ff000u
#define LCDC_LCDCON1_LINECNT        0xffe00000u
#define LCDC_LCDCON2_DISTYPE        0x00000003u
#define LCDC_LCDCON2_SCANMOD        0x00000004u
#define LCDC_LCDCON2_IFWIDTH        0x00000018u
#define LCDC_LCDCON2_PIXELSIZE      0x000000e0u
#define LCDC_LCDCON2_INVVD          0x00000100u
#define LCDC_LCDCON2_INVFRAME       0x00000200u
#define LCDC_LCDCON2_INVLINE        0x00000400u
#define LCDC_LCDCON2_INVCLK         0x00000800u
#define LCDC_LCDCON2_INVDVAL        0x00001000u
#define LCDC_LCDCON2_CLKMOD         0x00008000u
#define LCDC_LCDCON2_WINCE          0x40000000u
#define LCDC_LCDCON2_LITTLE         0x80000000u
#define LCDC_LCDTIM1_VFP            0x000000ffu
#define LCDC_LCDTIM1_VBP            0x0000ff00u
#define LCDC_LCDTIM1_VPW            0x003f0000u
#define LCDC_LCDTIM1_VHDLY          0x0f000000u
#define LCDC_LCDTIM2_HBP            0x000000ffu
#define LCDC_LCDTIM2_HPW            0x00003f00u
#define LCDC_LCDTIM2_HFP            0xffe00000u
#define LCDC_LCDFRMCFG_LINEVAL      0x000007ffu
#define LCDC_LCDFRMCFG_HOZVAL       0xffe00000u
#define LCDC_LCDFIFO_FIFOTH         0x0000ffffu
#define LCDC_LCDMVAL_MVAL           0x000000ffu
#define LCDC_LCDMVAL_MMODE          0x80000000u
#define LCDC_PWRCON_LCD_PWR         0x00000001u
#define LCDC_PWRCON_GUARD_TIME      0x000000feu
#define LCDC_PWRCON_LCD_BUSY        0x80000000u
#define LCDC_CONTRAST_CTR_PS        0x00000003u
#define LCDC_CONTRAST_CTR_POL       0x00000004u
#define LCDC_CONTRAST_CTR_ENA       0x00000008u
#define LCDC_CONTRAST_VAL_CVAL      0x000000ffu
#define LCDC_WPCR_WPEN              0x00000001u
#define LCDC_WPCR_WPKEY             0xffffff00u
#define LCDC_WPSR_WPVS              0x00000001u
#define LCDC_WPSR_WPVSRC            0x00ffff00u

enum {
    LCDC_IRQ_LN     = 1 << 0,
    LCDC_IRQ_LSTLN  = 1 << 1,
    LCDC_IRQ_EOF    = 1 << 2,
    LCDC_IRQ_UFLW   = 1 << 4,
    LCDC_IRQ_OWR    = 1 << 5,
    LCDC_IRQ_MER    = 1 << 6,
    LCDC_IRQ_ALL    = 0x77,
};

enum {
    LCDC_DISTYPE_STN_MONO,
    LCDC_DISTYPE_STN_COLOUR,
    LCDC_DISTYPE_TFT,
};

#define LCDC_FIFO_WORDS 512

static inline uint32_t lcdc_extract(uint32_t value, uint32_t mask)
{
    return (value & mask) / (mask & -mask);
}

static inline uint32_t lcdc_deposit(uint32_t field, uint32_t mask)
{
    return field * (mask & -mask) & mask;
}

#endif
