/*
 * What every example needs
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef EXAMPLES_BASE_H
#define EXAMPLES_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REG(address) (*(volatile uint32_t *)(address)) /* volatile: MMIO */
#define REG8(address) (*(volatile uint8_t *)(address)) /* volatile: MMIO */
#define BIT(n) (1u << (n))
#define BITS(high, low) ((2u << (high)) - BIT(low))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define ABS(a) MAX(a, -(a))

/* Keeps the compiler from moving memory accesses past this point. */
#define barrier() __asm__ __volatile__("" : : : "memory")

#endif
