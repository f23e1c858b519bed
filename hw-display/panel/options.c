/*
 * The panel's properties: what the user chooses, and can ask
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/arm/lcd_machine.h"
#include "qapi/error.h"
#include "qapi/visitor.h"
#include "qemu/help_option.h"
#include "internal.h"

/* What panel=auto is until a frame has been shown. */
static const PanelSpec initial_auto_spec = { SCANOUT_TFT, 320, 240 };

static bool is_auto(const char *option)
{
    return option && !g_ascii_strcasecmp(option, LCD_PANEL_AUTO);
}

const PanelSpec *lcd_panel_spec(const LcdPanel *s)
{
    return is_auto(s->name) ? NULL : &s->spec;
}

bool lcd_option_may_change(Object *obj, const char *option, Error **errp)
{
    if (qdev_is_realized(DEVICE(obj))) {
        error_setg(errp, "'%s' can only be set when QEMU starts", option);
        return false;
    }
    return true;
}

static char *panel_get_name(Object *obj, Error **errp)
{
    return g_strdup(LCD_PANEL(obj)->name ?: "");
}

static void panel_set_name(Object *obj, const char *name, Error **errp)
{
    LcdPanel *s = LCD_PANEL(obj);

    if (!lcd_option_may_change(obj, "panel", errp)) {
        return;
    }
    if (is_help_option(name)) {
        panel_spec_print_help();
        exit(EXIT_SUCCESS);
    }
    if (is_auto(name)) {
        s->spec = initial_auto_spec;
    } else if (!panel_spec_find(&s->spec, name, errp)) {
        return;
    }
    g_free(s->name);
    s->name = g_strdup(name);
}

/* Unless a wiring is given, a panel that follows the controller has it all. */
static const char *panel_wiring(const LcdPanel *s)
{
    return s->wiring ?: is_auto(s->name) ? LCD_PANEL_AUTO : "";
}

bool panel_route(const LcdPanel *s, uint8_t route[SCANOUT_DATA_PINS],
                 Error **errp)
{
    const char *wiring = panel_wiring(s);

    if (is_auto(wiring)) {
        panel_wiring_parse(route,
                           LCD_MACHINE_GET_CLASS(qdev_get_machine())->wiring,
                           &error_abort);
        wiring = panel_wiring_widest(route);
    }
    return panel_wiring_parse(route, wiring, errp);
}

static char *panel_get_wiring(Object *obj, Error **errp)
{
    return g_strdup(panel_wiring(LCD_PANEL(obj)));
}

static void panel_set_wiring(Object *obj, const char *wiring, Error **errp)
{
    LcdPanel *s = LCD_PANEL(obj);
    uint8_t route[SCANOUT_DATA_PINS];

    if (!lcd_option_may_change(obj, "wiring", errp)) {
        return;
    }
    if (is_help_option(wiring)) {
        panel_wiring_print_help();
        exit(EXIT_SUCCESS);
    }
    if (is_auto(wiring) || panel_wiring_parse(route, wiring, errp)) {
        g_free(s->wiring);
        s->wiring = g_ascii_strdown(wiring, -1);
    }
}

static bool panel_get_backlight(Object *obj, Error **errp)
{
    return LCD_PANEL(obj)->backlight;
}

static void panel_set_backlight(Object *obj, bool on, Error **errp)
{
    LCD_PANEL(obj)->backlight = on;
}

static char *panel_get_description(Object *obj, Error **errp)
{
    const PanelSpec *spec = lcd_panel_spec(LCD_PANEL(obj));

    return spec ? panel_spec_describe(spec) : g_strdup(LCD_PANEL_AUTO);
}

static uint32_t panel_width(LcdPanel *s)
{
    return pixman_image_get_width(s->glass.shown);
}

static uint32_t panel_height(LcdPanel *s)
{
    return pixman_image_get_height(s->glass.shown);
}

static uint32_t panel_duty(LcdPanel *s)
{
    return scanout_pwm_duty(&SCANOUT_OBSERVER(s)->controller->engine);
}

static void panel_get_number(Object *obj, Visitor *v, const char *name,
                             void *opaque, Error **errp)
{
    uint32_t (*getter)(LcdPanel *s) = opaque;
    uint32_t value = 0;

    if (qdev_is_realized(DEVICE(obj))) {
        scanout_device_sync(SCANOUT_OBSERVER(obj)->controller);
        value = getter(LCD_PANEL(obj));
    }
    visit_type_uint32(v, name, &value, errp);
}

void panel_options_class_init(ObjectClass *oc)
{
    object_class_property_add_str(oc, "panel", panel_get_name, panel_set_name);
    object_class_property_set_description(oc, "panel",
        "The LCD panel: a name, an INI or .dtb file, auto, or help");
    object_class_property_add_str(oc, "wiring", panel_get_wiring,
                                  panel_set_wiring);
    object_class_property_set_description(oc, "wiring",
        "The data lines of each colour: a name, a map, auto, or help");
    object_class_property_add_bool(oc, "backlight", panel_get_backlight,
                                   panel_set_backlight);
    object_class_property_set_description(oc, "backlight",
        "Dim the picture by the duty cycle of the contrast PWM");
    object_class_property_add_str(oc, "description", panel_get_description,
                                  NULL);
    object_class_property_add(oc, "width", "uint32", panel_get_number, NULL,
                              NULL, panel_width);
    object_class_property_add(oc, "height", "uint32", panel_get_number, NULL,
                              NULL, panel_height);
    object_class_property_add(oc, "backlight-duty", "uint32", panel_get_number,
                              NULL, NULL, panel_duty);
    object_class_property_set_description(oc, "backlight-duty",
        "The share of the time for which LCDCC is high, out of 256");
}
