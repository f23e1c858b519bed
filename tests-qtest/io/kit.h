/*
 * A running evaluation kit, for the tests of its input and output devices
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef IO_TEST_KIT_H
#define IO_TEST_KIT_H

#include "qemu/bitops.h"
#include "qemu/bswap.h"
#include "tests/qtest/libqtest-single.h"
#include "../at91/support.h"

#define DDR 0x70000000
#define POINTER_MAX 0x7fff

/* A parallel I/O line: its controller's address, and its number */
typedef struct Pin {
    uint32_t pio;
    unsigned number;
} Pin;

/* Start a machine. It is global_qtest until the test ends. */
void kit_start(const char *format, ...) G_GNUC_PRINTF(1, 2);
void kit_stop(void);
void kit_reset(void);

/* Move the machine's state into a new QEMU. */
void kit_migrate(void);

bool irq_pending(unsigned id);
bool pin_level(Pin pin);
void pin_drive(Pin pin, bool level);
void pen_event(int x, int y, bool down);

/* Bytes with no short period, freed when the test ends */
uint8_t *test_pattern(size_t size);
uint8_t *file_contents(const char *path, size_t *size);
void assert_filled(const uint8_t *data, size_t size, uint8_t value);

#endif
