/*
 * The S3C2440's offsets and bits, restated, so that a mistake in the product's
 * header cannot agree with itself
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef REFERENCE_S3C2440_REGS_H
#define REFERENCE_S3C2440_REGS_H

enum {
    CON1 = 0x00,
    CON2 = 0x04,
    CON3 = 0x08,
    CON4 = 0x0c,
    CON5 = 0x10,
    SADDR1 = 0x14,
    SADDR2 = 0x18,
    SADDR3 = 0x1c,
    REDLUT = 0x20,
    GREENLUT = 0x24,
    BLUELUT = 0x28,
    DITHMODE = 0x4c,
    TPAL = 0x50,
    INTPND = 0x54,
    SRCPND = 0x58,
    INTMSK = 0x5c,
    TCONSEL = 0x60,
    PALETTE = 0x400,
};

#define ENVID   1u
#define FICNT   1u
#define FRSYN   2u
#define FIWSEL  4u

#endif
