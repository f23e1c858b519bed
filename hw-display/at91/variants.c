/*
 * AT91SAM9 LCD controller: how the chips differ
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <string.h>

#include "hw/display/at91_lcdc_core.h"

/*
 * Guess: the 9G10's palette is 5-6-5, as Linux has it, and the 9G45's
 * engineering samples have the write protection of the production part.
 */
static const At91LcdcVariant variants[] = {
    {
        .name = "9261", .clkval_step = 2, .counts_dots = true,
        .lists_itr = true, .has_dma_errata = true,
    }, {
        .name = "9g10", .clkval_step = 2, .counts_dots = true, .rgb565 = true,
        .has_wince = true, .has_protection = true, .has_dma_errata = true,
    }, {
        .name = "9263", .clkval_step = 2, .has_2d = true, .has_wince = true,
        .lists_unpacked = true, .lists_itr = true, .has_dma_errata = true,
    }, {
        .name = "9rl", .clkval_step = 2, .has_2d = true, .has_wince = true,
        .lists_unpacked = true, .lists_itr = true, .has_dma_errata = true,
    }, {
        .name = "9g45es", .clkval_step = 2, .rgb565 = true, .has_2d = true,
        .has_wince = true, .has_protection = true, .lists_unpacked = true,
        .lists_itr = true,
    }, {
        .name = "9g45", .clkval_step = 1, .rgb565 = true, .has_2d = true,
        .has_wince = true, .has_protection = true, .lists_unpacked = true,
        .lists_itr = true,
    },
};

const At91LcdcVariant *at91_lcdc_variant(const char *name)
{
    for (size_t i = 0; i < sizeof(variants) / sizeof(variants[0]); i++) {
        if (!strcmp(variants[i].name, name)) {
            return &variants[i];
        }
    }
    return NULL;
}
