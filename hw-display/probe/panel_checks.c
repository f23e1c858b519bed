/*
 * The checks of a set-up against the panel, and the pins that lead to it
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/arm/lcd_machine.h"
#include "findings.h"

/* A rate this many times off the typical one is worth a note. */
#define UNUSUAL_RATIO 1.5
/* A dot clock this near the typical one is not why a refresh rate is wrong. */
#define NEAR_RATIO 1.1

static const FindingKind panel_size = {
    "panel-size", FINDING_ERROR, FINDING_NEXT_FRAME
};
static const FindingKind panel_type = {
    "panel-type", FINDING_ERROR, FINDING_NEXT_FRAME
};
static const FindingKind dot_clock_limit = {
    "dot-clock-limit", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind refresh_limit = {
    "refresh-limit", FINDING_WARNING, FINDING_NEXT_FRAME
};
static const FindingKind rate_unusual = {
    "rate-unusual", FINDING_NOTE, FINDING_NEXT_FRAME
};
static const FindingKind pins_not_routed = {
    "pins-not-routed", FINDING_WARNING, FINDING_LATE_STEP
};
static const FindingKind panel_power_off = {
    "panel-power-off", FINDING_WARNING, FINDING_LATE_STEP
};

static const ScanoutMode *mode_of(LcdFindings *f)
{
    return &findings_controller(f)->engine.settings.mode;
}

const PanelSpec *findings_panel_spec(LcdFindings *f)
{
    return lcd_panel_spec(f->panel);
}

static bool has_own_panel(LcdFindings *f)
{
    LcdMachineClass *board = LCD_MACHINE_GET_CLASS(qdev_get_machine());

    return !g_ascii_strcasecmp(f->panel->name, board->panel);
}

bool findings_pwm_drives_backlight(LcdFindings *f)
{
    return f->panel->backlight || has_own_panel(f);
}

static void check_panel_type(LcdFindings *f, const PanelSpec *spec)
{
    const CheckedField *field = &f->checks->settings[CHECKED_TYPE];
    const ScanoutMode *mode = mode_of(f);
    PanelSpec driven = {
        .display = mode->display,
        .dual_scan = mode->channels > 1,
        .data_lines = mode->data_lines * mode->channels,
    };

    if (driven.display != spec->display ||
        driven.dual_scan != spec->dual_scan ||
        (spec->data_lines && driven.data_lines != spec->data_lines)) {
        g_autofree char *is = panel_describe_type(&driven);
        g_autofree char *needed = panel_describe_type(spec);

        findings_fault(f, &panel_type, field->offset,
                       "the controller drives a %s, but the panel is a %s: "
                       "correct %s, or name your panel with the panel option",
                       is, needed, field->name);
    }
}

static void check_panel_size(LcdFindings *f, const PanelSpec *spec)
{
    const CheckedField *field = &f->checks->settings[CHECKED_SIZE];
    const ScanoutMode *mode = mode_of(f);
    uint32_t height = mode->height * mode->channels;
    /* An STN's line is a whole number of dots, which may hold spare pixels. */
    uint32_t dots = DIV_ROUND_UP(spec->width * scanout_subpixels(mode),
                                 mode->data_lines);

    if (height != spec->height ||
        (mode->width != spec->width && mode->hactive != dots)) {
        findings_fault(f, &panel_size, field->offset,
                       "the mode is %ux%u, but the panel is %ux%u: correct %s, "
                       "or name your panel with the panel option", mode->width,
                       height, spec->width, spec->height, field->name);
    }
}

/* What changes a rate, and the verbs for slowing it and for speeding it up. */
typedef struct RateControl {
    const CheckedField *field;
    const char *slower;
    const char *faster;
} RateControl;

static bool is_off_by(double ratio, double hz, double typical)
{
    return typical && (hz > typical * ratio || hz < typical / ratio);
}

static void check_rate(LcdFindings *f, const FindingKind *kind,
                       const char *what, double hz, const PanelRate *rate,
                       const RateControl *control)
{
    const CheckedField *field = control->field;
    double scale = hz >= 1e5 ? 1e6 : 1;
    const char *unit = hz >= 1e5 ? "MHz" : "Hz";
    bool fast = hz > (rate->max ?: rate->typical ?: hz);
    double limit = fast ? rate->max : rate->min;
    const char *cure = fast ? control->slower : control->faster;

    if (limit && (fast || hz < limit)) {
        findings_fault(f, kind, field->offset,
                       "the %s is %.4g %s, but the panel takes at %s %.4g %s: "
                       "%s %s", what, hz / scale, unit, fast ? "most" : "least",
                       limit / scale, unit, cure, field->name);
    } else if (!limit && is_off_by(UNUSUAL_RATIO, hz, rate->typical)) {
        findings_fault(f, &rate_unusual, field->offset,
                       "the %s is %.4g %s, far from the panel's typical %.4g "
                       "%s: %s %s, or check its data sheet", what, hz / scale,
                       unit, rate->typical / scale, unit, cure, field->name);
    }
}

static void check_rates(LcdFindings *f, const PanelSpec *spec)
{
    static const CheckedField blanking = { FINDING_NO_REGISTER, "the porches" };
    static const RateControl porches = { &blanking, "lengthen", "shorten" };
    const RateControl divider = {
        &f->checks->settings[CHECKED_DIVIDER], "raise", "lower"
    };
    ScanoutDevice *dev = findings_controller(f);
    double clock = scanout_device_dot_clock(dev);
    double typical = spec->dot_clock.typical;

    check_rate(f, &dot_clock_limit, "dot clock", clock, &spec->dot_clock,
               &divider);
    check_rate(f, &refresh_limit, "refresh rate",
               scanout_device_refresh_rate(dev), &spec->refresh,
               typical && !is_off_by(NEAR_RATIO, clock, typical) ? &porches
                                                                 : &divider);
}

/* A board knows only its own pins, so a user's wiring or panel is exempt. */
static void check_board(LcdFindings *f)
{
    LcdMachineState *machine = LCD_MACHINE(qdev_get_machine());
    LcdMachineClass *board = LCD_MACHINE_GET_CLASS(machine);
    g_autofree char *pins = NULL;
    g_autofree char *power = NULL;

    if (board->unrouted_pins && mode_of(f)->display == SCANOUT_TFT &&
        (!f->panel->wiring || g_str_equal(f->panel->wiring, board->wiring))) {
        pins = board->unrouted_pins(machine);
        if (!pins) {
            findings_step_done(f, &pins_not_routed);
        } else {
            findings_fault(f, &pins_not_routed, FINDING_NO_REGISTER,
                           "these pins are not multiplexed to the controller, "
                           "so select their LCD function: %s", pins);
        }
    }
    if (board->panel_unpowered && has_own_panel(f)) {
        power = board->panel_unpowered(machine);
        if (!power) {
            findings_step_done(f, &panel_power_off);
        } else {
            findings_fault(f, &panel_power_off, FINDING_NO_REGISTER,
                           "the panel has not been switched on, because %s: "
                           "drive that pin to its other level", power);
        }
    }
}

void findings_check_panel(LcdFindings *f)
{
    const PanelSpec *spec = findings_panel_spec(f);

    if (spec) {
        check_panel_type(f, spec);
        check_panel_size(f, spec);
        check_rates(f, spec);
    }
    check_board(f);
}
