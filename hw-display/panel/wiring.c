/*
 * Which of the controller's data lines drive which colour of a TFT panel
 *
 * A map lists each colour's lines from the most significant down, as in
 * "r18+23-20:g19+15-11:b7-3".  It has no commas, which would end the option.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/ctype.h"
#include "qemu/cutils.h"
#include "qemu/qemu-print.h"
#include "internal.h"

#define COLOUR_BITS 8
#define EXAMPLE_MAP "r7-2:g15-10:b23-18"

/* In the order of their bytes in 0xRRGGBB. */
static const char colour_letters[] = "bgr";
static const char *const colour_names[] = { "blue", "green", "red" };

/* Section 6.1 of Atmel's application note 6300. */
static const struct {
    const char *name;
    const char *map;
} named_wirings[] = {
    { "bgr666", "r7-2:g15-10:b23-18" },
    { "rgb666", "r23-18:g15-10:b7-2" },
    { "bgr888", "r7-0:g15-8:b23-16" },
    { "rgb888", "r23-16:g15-8:b7-0" },
    { "rgb565", "r18+23-20:g19+15-11:b7-3" },
};

static bool parse_line(const char **text, int *line)
{
    return qemu_isdigit(**text) && !qemu_strtoi(*text, text, 10, line) &&
           *line < SCANOUT_DATA_PINS;
}

/* Route one colour from a list such as "18+23-20". */
static bool parse_colour(uint8_t route[COLOUR_BITS], const char *text)
{
    uint8_t lines[COLOUR_BITS];
    int count = 0;

    do {
        int first, last;

        if (!parse_line(&text, &first)) {
            return false;
        }
        last = first;
        if (strstart(text, "-", &text) && !parse_line(&text, &last)) {
            return false;
        }
        for (int i = 0; i <= abs(last - first); i++) {
            if (count == COLOUR_BITS) {
                return false;
            }
            lines[count++] = last < first ? first - i : first + i;
        }
    } while (strstart(text, "+", &text));

    /* A narrow colour is widened by repeating its top bits. */
    for (int i = 0; i < COLOUR_BITS; i++) {
        route[COLOUR_BITS - 1 - i] = lines[i % count];
    }
    return !*text;
}

static bool parse_map(uint8_t route[SCANOUT_DATA_PINS], const char *map,
                      Error **errp)
{
    g_auto(GStrv) parts = g_strsplit(map, ":", -1);

    memset(route, SCANOUT_ROUTE_NONE, SCANOUT_DATA_PINS);
    for (char **part = parts; *part; part++) {
        const char *letter = memchr(colour_letters, g_ascii_tolower(**part),
                                    ARRAY_SIZE(colour_names));
        uint8_t *bits;

        if (!letter) {
            error_setg(errp, "wiring '%s': '%s' does not start with r, g or "
                       "b; a map looks like " EXAMPLE_MAP, map, *part);
            return false;
        }
        bits = route + (letter - colour_letters) * COLOUR_BITS;
        if (bits[0] != SCANOUT_ROUTE_NONE) {
            error_setg(errp, "wiring '%s' has %s twice", map,
                       colour_names[letter - colour_letters]);
            return false;
        }
        if (!parse_colour(bits, *part + 1)) {
            error_setg(errp, "wiring '%s': '%s' must list 1 to 8 of the lines "
                       "0 to 23, as in r7-2 or r18+23-20", map, *part);
            return false;
        }
    }
    for (int i = 0; i < ARRAY_SIZE(colour_names); i++) {
        if (route[i * COLOUR_BITS] == SCANOUT_ROUTE_NONE) {
            error_setg(errp, "wiring '%s' has no lines for %s; a map looks "
                       "like " EXAMPLE_MAP, map, colour_names[i]);
            return false;
        }
    }
    return true;
}

bool panel_wiring_parse(uint8_t route[SCANOUT_DATA_PINS], const char *wiring,
                        Error **errp)
{
    PanelSuggestion suggestion = { .word = wiring };

    if (strpbrk(wiring, ":-+")) {
        return parse_map(route, wiring, errp);
    }
    for (int i = 0; i < ARRAY_SIZE(named_wirings); i++) {
        if (!g_ascii_strcasecmp(wiring, named_wirings[i].name)) {
            return parse_map(route, named_wirings[i].map, errp);
        }
        panel_text_suggest(&suggestion, named_wirings[i].name);
    }
    if (suggestion.nearest) {
        error_setg(errp, "unknown wiring '%s'; did you mean '%s'? "
                   "wiring=help lists them", wiring, suggestion.nearest);
    } else {
        error_setg(errp, "unknown wiring '%s'; wiring=help lists them", wiring);
    }
    return false;
}

const char *panel_wiring_widest(const uint8_t route[SCANOUT_DATA_PINS])
{
    uint8_t red = route[SCANOUT_DATA_PINS - 1];
    uint8_t blue = route[COLOUR_BITS - 1];

    return red > blue ? "rgb888" : "bgr888";
}

void panel_wiring_print_help(void)
{
    qemu_printf("Wirings:\n");
    for (int i = 0; i < ARRAY_SIZE(named_wirings); i++) {
        qemu_printf("  %-8s%s\n", named_wirings[i].name, named_wirings[i].map);
    }
    qemu_printf("  %-8sall 24 lines, in the board's colour order\n"
                "Or give a map like these: each colour's data lines, most "
                "significant first.\n", LCD_PANEL_AUTO);
}
