/*
 * Samsung S3C2440: the I/O ports' part in driving a panel, for the findings
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "soc.h"

/* The data pins that every mode of a TFT uses. */
#define TFT_DATA_PINS   0xf8fcf8
#define POWER_PIN       4       /* of port G */

static void check_pin(S3c2440State *s, GString *missing, char port,
                      unsigned pin, const char *signal)
{
    if (s3c24xx_gpio_function(&s->gpio, port, pin) != S3C24XX_PIN_FIRST) {
        g_string_append_printf(missing, "%sGP%c%u (%s)",
                               missing->len ? ", " : "", port, pin, signal);
    }
}

char *s3c2440_unrouted_lcd_pins(S3c2440State *s)
{
    static const char *const controls[] = { "VCLK", "VLINE", "VFRAME", "VM" };
    GString *missing = g_string_new(NULL);

    for (int i = 0; i < ARRAY_SIZE(controls); i++) {
        check_pin(s, missing, 'C', 1 + i, controls[i]);
    }
    /* VD0 is GPC8, and they go on in order to GPD15. */
    for (int i = 0; i < SCANOUT_DATA_PINS; i++) {
        g_autofree char *signal = g_strdup_printf("VD%d", i);

        if (TFT_DATA_PINS & BIT(i)) {
            check_pin(s, missing, 'C' + (8 + i) / 16, (8 + i) % 16, signal);
        }
    }
    return g_string_free(missing, missing->len == 0);
}

char *s3c2440_lcd_power_pin_low(S3c2440State *s)
{
    switch (s3c24xx_gpio_function(&s->gpio, 'G', POWER_PIN)) {
    case S3C24XX_PIN_OUTPUT:
        return s3c24xx_gpio_data(&s->gpio, 'G', POWER_PIN) ? NULL :
               g_strdup("GPG4 is low");
    case S3C24XX_PIN_SECOND:
        return scanout_pins(s->lcdc.core.engine) & SCANOUT_PIN_PWR ? NULL :
               g_strdup("PWREN and INVPWREN hold GPG4 (LCD_PWREN) low");
    default:
        /* Guess: the pin is pulled high while it is an input. */
        return NULL;
    }
}
