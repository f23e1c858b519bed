/*
 * Virtual times as users write them in options
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/cutils.h"
#include "qemu/timer.h"
#include "qapi/error.h"
#include "hw/display/duration.h"

/* Eleven days: a double still holds every nanosecond of it. */
#define LONGEST_SECONDS 1000000

static const struct {
    const char *name;
    int64_t ns;
} units[] = {
    { "s", NANOSECONDS_PER_SECOND },
    { "ms", SCALE_MS },
    { "us", SCALE_US },
    { "ns", SCALE_NS },
};

bool duration_parse(const char *text, int64_t *ns, Error **errp)
{
    const char *unit;
    double number;

    if (!qemu_strtod_finite(text, &unit, &number) && number >= 0) {
        unit += strspn(unit, " ");
        for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
            double value = number * units[i].ns;

            if (g_ascii_strcasecmp(unit, units[i].name) && (*unit || number)) {
                continue;
            }
            if (value > LONGEST_SECONDS * NANOSECONDS_PER_SECOND) {
                error_setg(errp, "'%s' is too long; the limit is %d s", text,
                           LONGEST_SECONDS);
                return false;
            }
            *ns = value + 0.5;
            return true;
        }
    }
    error_setg(errp, "'%s' is not a time; write a number and s, ms, us or ns, "
               "such as 250ms", text);
    return false;
}
