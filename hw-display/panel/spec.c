/*
 * The built-in panels, and the way from a name to a panel's description
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/qemu-print.h"
#include "qemu/units.h"
#include "internal.h"

#define MAX_FILE_SIZE (1 * MiB)

/* Only figures that have a source are given; docs/panels.md names each. */
static const struct {
    const char *name;
    PanelSpec spec;
} builtin_panels[] = {
    { "hitachi-tx09d71", {
        SCANOUT_TFT, 240, 320,
        .dot_clock.typical = 4.965e6, .refresh.typical = 60,
    } },
    { "lg-lb043wq1", {
        SCANOUT_TFT, 480, 272, .dot_clock.typical = 9e6,
    } },
    { "nec-nl2432hc22", { SCANOUT_TFT, 240, 320 } },
    { "koe-tx14d24vm1bpa", {
        SCANOUT_TFT, 320, 240, .dot_clock = { 5.58e6, 5.85e6, 6.2e6 },
    } },
    { "tsd-tst043015cmhx", {
        SCANOUT_TFT, 480, 272, .dot_clock = { 5e6, 9e6, 12e6 },
    } },
    { "edt-et057090dhu", {
        SCANOUT_TFT, 640, 480, .dot_clock.typical = 25.175e6,
    } },
    { "rocktech-rk070er9427", {
        SCANOUT_TFT, 800, 480, .dot_clock = { 26.4e6, 33.3e6, 46.8e6 },
    } },
    { "sp06q002", {
        SCANOUT_STN_MONO, 320, 240, .data_lines = 4,
        .dot_clock.typical = 1.44e6, .refresh.typical = 75,
    } },
    { "sharp-lm8v31", {
        SCANOUT_STN_COLOUR, 640, 480, .dual_scan = true, .data_lines = 16,
    } },
    { "tft-320x96", {
        SCANOUT_TFT, 320, 96,
        .dot_clock.typical = 2.5e6, .refresh.typical = 59.4,
    } },
    { "tft-320x240", { SCANOUT_TFT, 320, 240 } },
    { "tft-480x272", { SCANOUT_TFT, 480, 272 } },
    { "tft-640x480", { SCANOUT_TFT, 640, 480 } },
    { "tft-800x480", { SCANOUT_TFT, 800, 480 } },
    { "stn-colour-320x240", { SCANOUT_STN_COLOUR, 320, 240 } },
    { "stn-dual-640x480", { SCANOUT_STN_MONO, 640, 480, .dual_scan = true } },
};

char *panel_describe_type(const PanelSpec *spec)
{
    GString *text;

    if (spec->display == SCANOUT_TFT) {
        return g_strdup("TFT");
    }
    text = g_string_new(NULL);
    g_string_printf(text, "%s STN, %s scan",
                    spec->display == SCANOUT_STN_MONO ? "mono" : "colour",
                    spec->dual_scan ? "dual" : "single");
    if (spec->data_lines) {
        g_string_append_printf(text, ", %u data lines", spec->data_lines);
    }
    return g_string_free(text, false);
}

bool panel_rate_is_ordered(const PanelRate *rate)
{
    return (!rate->typical || rate->min <= rate->typical) &&
           (!rate->max || MAX(rate->min, rate->typical) <= rate->max);
}

static void describe_rate(GString *text, const PanelRate *rate, double scale,
                          const char *unit)
{
    const struct {
        const char *prefix;
        double hz;
    } figures[] = {
        { "", rate->typical }, { "min ", rate->min }, { "max ", rate->max },
    };

    for (int i = 0; i < ARRAY_SIZE(figures); i++) {
        if (figures[i].hz) {
            g_string_append_printf(text, ", %s%g %s", figures[i].prefix,
                                   figures[i].hz / scale, unit);
        }
    }
}

char *panel_spec_describe(const PanelSpec *spec)
{
    g_autofree char *type = panel_describe_type(spec);
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%ux%u %s", spec->width, spec->height, type);
    describe_rate(text, &spec->dot_clock, 1e6, "MHz");
    describe_rate(text, &spec->refresh, 1, "Hz");
    return g_string_free(text, false);
}

void panel_spec_print_help(void)
{
    qemu_printf("Panels:\n");
    for (int i = 0; i < ARRAY_SIZE(builtin_panels); i++) {
        g_autofree char *text = panel_spec_describe(&builtin_panels[i].spec);

        qemu_printf("  %-22s%s\n", builtin_panels[i].name, text);
    }
    qemu_printf("  %-22sthe size and type that the controller is set to\n"
                "Or give a file: INI, or a .dtb with display-timings.\n",
                LCD_PANEL_AUTO);
}

static bool read_spec(PanelSpec *spec, FILE *file, Error **errp)
{
    g_autofree char *data = g_malloc(MAX_FILE_SIZE + 1);
    size_t size = fread(data, 1, MAX_FILE_SIZE + 1, file);

    if (ferror(file)) {
        error_setg_errno(errp, errno, "cannot read it");
        return false;
    }
    if (size > MAX_FILE_SIZE) {
        error_setg(errp, "it is over 1 MiB, too large for a panel file");
        return false;
    }
    *spec = (PanelSpec) { .display = SCANOUT_TFT };
    return panel_is_dtb(data, size) ?
           panel_spec_from_dtb(spec, data, size, errp) :
           panel_spec_from_ini(spec, data, size, errp);
}

bool panel_spec_find(PanelSpec *spec, const char *name, Error **errp)
{
    ERRP_GUARD();
    PanelSuggestion suggestion = { .word = name };
    FILE *file;
    bool found;

    panel_text_suggest(&suggestion, LCD_PANEL_AUTO);
    for (int i = 0; i < ARRAY_SIZE(builtin_panels); i++) {
        if (!g_ascii_strcasecmp(name, builtin_panels[i].name)) {
            *spec = builtin_panels[i].spec;
            return true;
        }
        panel_text_suggest(&suggestion, builtin_panels[i].name);
    }

    file = fopen(name, "rb");
    if (!file) {
        if (errno != ENOENT) {
            error_setg_file_open(errp, errno, name);
        } else if (suggestion.nearest) {
            error_setg(errp, "no panel or file is named '%s'; did you mean "
                       "'%s'? panel=help lists them", name, suggestion.nearest);
        } else {
            error_setg(errp, "no panel or file is named '%s'; panel=help "
                       "lists the panels", name);
        }
        return false;
    }
    found = read_spec(spec, file, errp);
    fclose(file);
    if (!found) {
        error_prepend(errp, "panel file '%s': ", name);
    }
    return found;
}
