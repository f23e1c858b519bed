/*
 * Atmel's evaluation kits for the AT91SAM9 chips with an LCD controller
 *
 * Guess: the kits' DataFlash parts and the size of the SAM9263-EK's PSRAM are
 * recalled, and were not checked against a schematic.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/block/at45.h"
#include "hw/input/ads7843.h"
#include "kit.h"

#define A AT91_PIN_PERIPH_A
#define B AT91_PIN_PERIPH_B
#define LIT_LOW GPIO_POLARITY_ACTIVE_LOW
#define LIT_HIGH GPIO_POLARITY_ACTIVE_HIGH

static const AT91Board sam9261ek = {
    .crystal_hz = 18432000,
    .ram = { .base = 0x20000000, .size = 64 * MiB, .width = 32 },
    .lcd = {
        .panel = "hitachi-tx09d71",
        .pins = {
            { PB(1), 3, A, AT91_LCDHSYNC }, { PB(7), 6, A, 2 },
            { PB(15), 6, A, 10 }, { PB(23), 6, B, 18 },
        },
        .power = PA(12), .powered_level = false,
    },
    .nand_ale_bit = 22, .nand_cle_bit = 21, .nand_enable = PC(14),
    .dataflash = { TYPE_AT45DB642D, 0, PA(3), A },
    .sd = { { "mci[0]" } },
    .touch = { TYPE_ADS7843, 2, PA(28), B },
    .pen = PC(2), .pen_id = 29,
    .dm9000_irq = PC(11),
    .buttons = {
        { PA(27), Q_KEY_CODE_1 }, { PA(26), Q_KEY_CODE_2 },
        { PA(25), Q_KEY_CODE_3 }, { PA(24), Q_KEY_CODE_4 },
    },
    .leds = { { PA(13), LIT_LOW }, { PA(14), LIT_LOW }, { PA(23), LIT_LOW } },
    .low_pins = { PB(29) /* VBUS */, PA(11) /* the ADS7843's BUSY */ },
};

static const AT91Board sam9263ek = {
    .crystal_hz = 16367660,
    .ram = { .base = 0x20000000, .size = 64 * MiB, .width = 32 },
    .second_ram = { .base = 0x70000000, .size = 4 * MiB, .width = 16 },
    .lcd = {
        .panel = "hitachi-tx09d71",
        .pins = {
            { PC(1), 3, A, AT91_LCDHSYNC }, { PC(6), 6, A, 2 },
            { PC(14), 3, A, 10 }, { PC(12), 1, B, 13 }, { PC(18), 2, A, 14 },
            { PC(22), 3, A, 18 }, { PC(17), 1, B, 21 }, { PC(26), 2, A, 22 },
        },
        .power = PA(30), .powered_level = true,
    },
    .nand_ale_bit = 21, .nand_cle_bit = 22, .nand_enable = PD(15),
    .dataflash = { TYPE_AT45DB642D, 0, PA(5), B },
    .sd = { { "mci[1]", PE(18), PE(19) }, { "mci[0]", PE(16), PE(17) } },
    .touch = { TYPE_ADS7843, 3, PB(11), B },
    .pen = PA(15), .pen_id = 31,
    .buttons = { { PC(5), Q_KEY_CODE_1 }, { PC(4), Q_KEY_CODE_2 } },
    .leds = { { PB(8), LIT_LOW }, { PC(29), LIT_LOW }, { PB(7), LIT_HIGH } },
    .low_pins = { PA(25) /* VBUS */, PA(31) /* the ADS7843's BUSY */ },
};

static const AT91Board sam9rlek = {
    .crystal_hz = 12000000,
    .ram = { .base = 0x20000000, .size = 64 * MiB, .width = 32 },
    .lcd = {
        .panel = "hitachi-tx09d71",
        .pins = {
            { PC(5), 3, A, AT91_LCDHSYNC }, { PC(9), 5, B, 3 },
            { PC(15), 5, B, 11 }, { PC(20), 6, B, 18 },
        },
        .power = PC(1), .powered_level = false, .lcdpwr = B,
    },
    .nand_ale_bit = 21, .nand_cle_bit = 22, .nand_enable = PB(6),
    .dataflash = { TYPE_AT45DB642D, 0, PA(28), A },
    .sd = { { "mci[0]", PA(15) } },
    .buttons = { { PB(1), Q_KEY_CODE_1 }, { PB(0), Q_KEY_CODE_2 } },
    .leds = { { PD(15), LIT_LOW }, { PD(16), LIT_LOW }, { PD(14), LIT_HIGH } },
    .low_pins = { PA(8) /* VBUS */ },
};

static const AT91Board sam9m10g45ek = {
    .crystal_hz = 12000000,
    .ram = { .base = 0x70000000, .size = 128 * MiB, .width = 16 },
    .second_ram = { .base = 0x20000000, .size = 128 * MiB, .width = 16 },
    .lcd = {
        .panel = "lg-lb043wq1",
        .pins = { { PE(3), 4, A, AT91_LCDVSYNC }, { PE(7), 24, A, 0 } },
        .power = PE(0), .powered_level = true, .lcdpwr = A,
    },
    .nand_ale_bit = 21, .nand_cle_bit = 22, .nand_enable = PC(14),
    .dataflash = { TYPE_AT45DB321D, 0, PB(3), A },
    .sd = { { "mci[0]", PD(10) }, { "mci[1]", PD(11), PD(29) } },
    .buttons = {
        { PB(6), Q_KEY_CODE_1 }, { PB(7), Q_KEY_CODE_2 },
        { PB(14), Q_KEY_CODE_LEFT }, { PB(15), Q_KEY_CODE_RIGHT },
        { PB(16), Q_KEY_CODE_UP }, { PB(17), Q_KEY_CODE_DOWN },
        { PB(18), Q_KEY_CODE_RET },
    },
    .leds = { { PD(0), LIT_LOW }, { PD(31), LIT_LOW }, { PD(30), LIT_HIGH } },
    .low_pins = { PB(19) /* VBUS */ },
};

const AT91Kit at91_kits[] = {
    {
        .name = "at91sam9261ek",
        .description = "Atmel AT91SAM9261-EK (ARM926EJ-S)",
        .board = &sam9261ek, .chip = &at91sam9261, .wiring = "bgr666",
        .pllar = 0x2060bf09, .linux_id = 848,
    }, {
        .name = "at91sam9g10ek",
        .description = "Atmel AT91SAM9G10-EK (ARM926EJ-S)",
        .board = &sam9261ek, .chip = &at91sam9g10, .wiring = "rgb666",
        .pllar = 0x22df3f33, .linux_id = 2159,
    }, {
        .name = "at91sam9263ek",
        .description = "Atmel AT91SAM9263-EK (ARM926EJ-S)",
        .board = &sam9263ek, .chip = &at91sam9263, .wiring = "bgr666",
        .pllar = 0x20aabf0e, .linux_id = 1202,
    }, {
        .name = "at91sam9rlek",
        .description = "Atmel AT91SAM9RL-EK (ARM926EJ-S)",
        .board = &sam9rlek, .chip = &at91sam9rl64, .wiring = "rgb565",
        .pllar = 0x2031bf03, .linux_id = 1326,
    }, {
        .name = "at91sam9m10g45ek",
        .description = "Atmel AT91SAM9M10G45-EK (ARM926EJ-S)",
        .board = &sam9m10g45ek, .chip = &at91sam9g45, .wiring = "rgb888",
        .engineering_sample = &at91sam9g45_es,
        .pllar = 0x20c73f03, .linux_id = 1830,
    },
    { }
};
