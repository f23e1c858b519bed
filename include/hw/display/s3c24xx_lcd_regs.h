/*
 * S3C2440 LCD controller: register offsets and fields
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_S3C24XX_LCD_REGS_H
#define HW_DISPLAY_S3C24XX_LCD_REGS_H

enum {
    S3C_LCDCON1     = 0x000,
    S3C_LCDCON2     = 0x004,
    S3C_LCDCON3     = 0x008,
    S3C_LCDCON4     = 0x00c,
    S3C_LCDCON5     = 0x010,
    S3C_LCDSADDR1   = 0x014,
    S3C_LCDSADDR2   = 0x018,
    S3C_LCDSADDR3   = 0x01c,
    S3C_REDLUT      = 0x020,
    S3C_GREENLUT    = 0x024,
    S3C_BLUELUT     = 0x028,
    S3C_DITHMODE    = 0x04c,
    S3C_TPAL        = 0x050,
    S3C_LCDINTPND   = 0x054,
    S3C_LCDSRCPND   = 0x058,
    S3C_LCDINTMSK   = 0x05c,
    S3C_TCONSEL     = 0x060,
    S3C_PALETTE     = 0x400,
    S3C_LCD_SIZE    = 0x800,
};

/* Fields, as masks. */
#define S3C_LCDCON1_ENVID           0x00000001u
#define S3C_LCDCON1_BPPMODE         0x0000001eu
#define S3C_LCDCON1_PNRMODE         0x00000060u
#define S3C_LCDCON1_MMODE           0x00000080u
#define S3C_LCDCON1_CLKVAL          0x0003ff00u
#define S3C_LCDCON1_LINECNT         0x0ffc0000u
#define S3C_LCDCON2_VSPW            0x0000003fu
#define S3C_LCDCON2_VFPD            0x00003fc0u
#define S3C_LCDCON2_LINEVAL         0x00ffc000u
#define S3C_LCDCON2_VBPD            0xff000000u
#define S3C_LCDCON3_HFPD            0x000000ffu
#define S3C_LCDCON3_HOZVAL          0x0007ff00u
#define S3C_LCDCON3_HBPD            0x03f80000u
#define S3C_LCDCON4_HSPW            0x000000ffu
#define S3C_LCDCON4_MVAL            0x0000ff00u
#define S3C_LCDCON5_HWSWP           0x00000001u
#define S3C_LCDCON5_BSWP            0x00000002u
#define S3C_LCDCON5_ENLEND          0x00000004u
#define S3C_LCDCON5_PWREN           0x00000008u
#define S3C_LCDCON5_INVLEND         0x00000010u
#define S3C_LCDCON5_INVPWREN        0x00000020u
#define S3C_LCDCON5_INVVDEN         0x00000040u
#define S3C_LCDCON5_INVVD           0x00000080u
#define S3C_LCDCON5_INVVFRAME       0x00000100u
#define S3C_LCDCON5_INVVLINE        0x00000200u
#define S3C_LCDCON5_INVVCLK         0x00000400u
#define S3C_LCDCON5_FRM565          0x00000800u
#define S3C_LCDCON5_BPP24BL         0x00001000u
#define S3C_LCDCON5_HSTATUS         0x00006000u
#define S3C_LCDCON5_VSTATUS         0x00018000u
#define S3C_LCDSADDR1_LCDBASEU      0x001fffffu
#define S3C_LCDSADDR1_LCDBANK       0x3fe00000u
#define S3C_LCDSADDR2_LCDBASEL      0x001fffffu
#define S3C_LCDSADDR3_PAGEWIDTH     0x000007ffu
#define S3C_LCDSADDR3_OFFSIZE       0x003ff800u
#define S3C_TPAL_TPALVAL            0x00ffffffu
#define S3C_TPAL_TPALEN             0x01000000u
#define S3C_LCDINTMSK_FIWSEL        0x00000004u

/* What an STN makes of HFPD, HBPD and HSPW. */
#define S3C_LCDCON3_LINEBLANK       0x000000ffu
#define S3C_LCDCON3_WDLY            0x00180000u
#define S3C_LCDCON4_WLH             0x00000003u

enum {
    S3C_LCD_IRQ_FICNT   = 1 << 0,
    S3C_LCD_IRQ_FRSYN   = 1 << 1,
};

enum {
    S3C_PNRMODE_STN_DUAL4,
    S3C_PNRMODE_STN_SINGLE4,
    S3C_PNRMODE_STN_SINGLE8,
    S3C_PNRMODE_TFT,
};

/* The values of VSTATUS and HSTATUS. */
enum {
    S3C_STATUS_SYNC,
    S3C_STATUS_BACK_PORCH,
    S3C_STATUS_ACTIVE,
    S3C_STATUS_FRONT_PORCH,
};

#define S3C_BPPMODE_TFT     8           /* set in every TFT format */
#define S3C_STN_MIN_CLKVAL  2
#define S3C_BANK_BYTES      0x400000

#endif
