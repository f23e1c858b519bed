/*
 * Driving the S3C2440's LCD controller from a qtest
 *
 * Offsets are restated here, so that a wrong header cannot agree with itself.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef S3C24XX_TEST_LCD_H
#define S3C24XX_TEST_LCD_H

#include "qobject/qdict.h"
#include "mini2440.h"

#define LCDCON1     0x4d000000
#define LCDCON2     0x4d000004
#define LCDCON3     0x4d000008
#define LCDCON4     0x4d00000c
#define LCDCON5     0x4d000010
#define LCDSADDR1   0x4d000014
#define LCDSADDR2   0x4d000018
#define LCDSADDR3   0x4d00001c
#define REDLUT      0x4d000020
#define GREENLUT    0x4d000024
#define BLUELUT     0x4d000028
#define TPAL        0x4d000050
#define LCDINTPND   0x4d000054
#define LCDSRCPND   0x4d000058
#define LCDINTMSK   0x4d00005c
#define TCONSEL     0x4d000060
#define PALETTE     0x4d000400

#define ENVID       BIT(0)
#define BPPMODE(n)  ((n) << 1)
#define STN_DUAL4   (0 << 5)
#define STN_4       (1 << 5)
#define STN_8       (2 << 5)
#define TFT         (3 << 5)
#define MMODE       BIT(7)
#define CLKVAL(n)   ((n) << 8)

#define HWSWP       BIT(0)
#define BSWP        BIT(1)
#define PWREN       BIT(3)
#define INVPWREN    BIT(5)
#define INVVDEN     BIT(6)
#define INVVD       BIT(7)
#define INVVFRAME   BIT(8)
#define INVVLINE    BIT(9)
#define INVVCLK     BIT(10)
#define FRM565      BIT(11)
#define BPP24BL     BIT(12)

#define FICNT       BIT(0)
#define FRSYN       BIT(1)
#define FIWSEL      BIT(2)
#define IRQ_LCD     16

/* The tutorial's mode: 320x240 at 24 bpp, in 408 x 270 dots of 14 cycles. */
#define DOT_NS      (14 * HCLK_NS)
#define LINE_NS     (408 * DOT_NS)
#define FRAME_NS    (270 * LINE_NS)

/* Not at the start of a bank, nor in the first. */
#define BUFFER      (RAM_BASE + 0x00c12340)

void start_tutorial_mode(void);

/* The reply to qom-get. */
QDict *property(const char *path, const char *name);
/* A numeric property of the controller. */
double statistic(const char *name);
/* Keep the DMA off the bus for a time such as "5us". */
void stall_bus(const char *duration);

#endif
