/*
 * An LCD panel behind a board's wiring, shown on a QEMU console
 *
 *   rows -> wiring -> incoming -> (at a frame's end) backlight -> glass
 *
 * The glass is the console's surface, so it only ever holds whole frames.
 * Sync polarity, timing and the power pin never blank it: shipped firmware
 * disagrees about them, so they are left to the findings.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/arm/lcd_machine.h"
#include "migration/qemu-file-types.h"
#include "qapi/error.h"
#include "qapi/visitor.h"
#include "qemu/cutils.h"
#include "qemu/error-report.h"
#include "qemu/help_option.h"
#include "internal.h"

#define FULL_BRIGHTNESS 256

/* VMState macros need a type name without a star. */
typedef pixman_image_t *PanelImage;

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

static uint32_t *image_row(pixman_image_t *image, uint32_t row)
{
    return pixman_image_get_data(image) + row * pixman_image_get_width(image);
}

/* An image that changes its size becomes black. */
static void image_resize(pixman_image_t **image, int width, int height)
{
    if (!*image || pixman_image_get_width(*image) != width ||
        pixman_image_get_height(*image) != height) {
        qemu_pixman_image_unref(*image);
        *image = pixman_image_create_bits(PIXMAN_x8r8g8b8, width, height, NULL,
                                          0);
        g_assert(*image);
    }
}

static void panel_damage(LcdPanel *s, uint32_t top, uint32_t bottom)
{
    s->damage_top = MIN(s->damage_top, top);
    s->damage_bottom = MAX(s->damage_bottom, bottom);
}

static void panel_blank(LcdPanel *s)
{
    for (uint32_t row = 0; row < s->covered_height; row++) {
        memset(image_row(s->glass, row), 0,
               s->covered_width * sizeof(uint32_t));
    }
    panel_damage(s, 0, s->covered_height);
    s->covered_width = 0;
    s->covered_height = 0;
}

static void panel_refresh_all(LcdPanel *s)
{
    bitmap_set(s->fresh_rows, 0, pixman_image_get_height(s->incoming));
    s->has_fresh_rows = true;
}

static void panel_show_row(LcdPanel *s, uint32_t row)
{
    const uint32_t *in = image_row(s->incoming, row);
    uint32_t *out = image_row(s->glass, row);
    size_t size = s->covered_width * sizeof(*out);

    if (s->brightness == FULL_BRIGHTNESS) {
        memcpy(out, in, size);
    } else {
        for (uint32_t x = 0; x < s->covered_width; x++) {
            out[x] = ((in[x] & 0xff00ff) * s->brightness >> 8 & 0xff00ff) |
                     ((in[x] & 0x00ff00) * s->brightness >> 8 & 0x00ff00);
        }
    }
    s->was_lit = s->was_lit || !buffer_is_zero(out, size);
    panel_damage(s, row, row + 1);
}

static void panel_frame_start(ScanoutObserver *o, const ScanoutMode *mode)
{
    LcdPanel *s = LCD_PANEL(o);
    uint32_t width = MAX(mode->width, 1);
    uint32_t height = mode->height * mode->channels;

    s->wired = mode->display == SCANOUT_TFT;
    image_resize(&s->incoming, MIN(width, s->max_width),
                 MIN(height, s->max_height));
}

static void panel_line(ScanoutObserver *o, uint32_t row, const uint32_t *pixels,
                       uint32_t width)
{
    LcdPanel *s = LCD_PANEL(o);

    if (row >= pixman_image_get_height(s->incoming)) {
        return;
    }
    width = MIN(width, pixman_image_get_width(s->incoming));
    if (s->wired) {
        scanout_router_apply(&s->router, image_row(s->incoming, row), pixels,
                             width);
    } else {
        memcpy(image_row(s->incoming, row), pixels, width * sizeof(*pixels));
    }
    set_bit(row, s->fresh_rows);
    s->has_fresh_rows = true;
}

static void panel_frame_end(ScanoutObserver *o)
{
    LcdPanel *s = LCD_PANEL(o);
    uint32_t width = pixman_image_get_width(s->incoming);
    uint32_t height = pixman_image_get_height(s->incoming);
    uint32_t brightness = s->backlight ?
        scanout_pwm_duty(&o->controller->engine) : FULL_BRIGHTNESS;

    if (width != s->covered_width || height != s->covered_height) {
        panel_blank(s);
        if (!lcd_panel_spec(s)) {
            image_resize(&s->glass, width, height);
        }
        s->covered_width = width;
        s->covered_height = height;
        panel_refresh_all(s);
    }
    if (brightness != s->brightness) {
        s->brightness = brightness;
        panel_refresh_all(s);
    }
    if (!s->has_fresh_rows) {
        return;
    }
    for (uint32_t row = find_first_bit(s->fresh_rows, height); row < height;
         row = find_next_bit(s->fresh_rows, height, row + 1)) {
        panel_show_row(s, row);
    }
    bitmap_clear(s->fresh_rows, 0, height);
    s->has_fresh_rows = false;
}

static void panel_idle(ScanoutObserver *o)
{
    panel_blank(LCD_PANEL(o));
}

/* The hooks may run on a vCPU's thread, so only this talks to the console. */
static void panel_present(LcdPanel *s)
{
    DisplaySurface *surface = qemu_console_surface(s->console);

    if (!surface || surface->image != s->glass) {
        dpy_gfx_replace_surface(s->console,
                                qemu_create_displaysurface_pixman(s->glass));
        panel_damage(s, 0, pixman_image_get_height(s->glass));
    }
    if (s->damage_top < s->damage_bottom) {
        dpy_gfx_update(s->console, 0, s->damage_top,
                       pixman_image_get_width(s->glass),
                       s->damage_bottom - s->damage_top);
    }
    s->damage_top = LCD_PANEL_MAX_SIZE;
    s->damage_bottom = 0;
}

static void panel_gfx_update(void *opaque)
{
    scanout_device_sync(SCANOUT_OBSERVER(opaque)->controller);
    panel_present(opaque);
}

static void panel_invalidate(void *opaque)
{
    panel_damage(opaque, 0, LCD_PANEL_MAX_SIZE);
}

static const GraphicHwOps panel_console_ops = {
    .gfx_update = panel_gfx_update,
    .invalidate = panel_invalidate,
};

static int image_load(QEMUFile *f, void *opaque, size_t size,
                      const VMStateField *field)
{
    pixman_image_t **image = opaque;
    uint32_t width = qemu_get_be32(f);
    uint32_t height = qemu_get_be32(f);

    if (!width || width > LCD_PANEL_MAX_SIZE ||
        !height || height > LCD_PANEL_MAX_SIZE) {
        return -EINVAL;
    }
    image_resize(image, width, height);
    for (uint32_t *p = image_row(*image, 0), *end = image_row(*image, height);
         p < end; p++) {
        *p = qemu_get_be32(f);
    }
    return 0;
}

static int image_save(QEMUFile *f, void *opaque, size_t size,
                      const VMStateField *field, JSONWriter *vmdesc)
{
    pixman_image_t *image = *(pixman_image_t **)opaque;
    uint32_t height = pixman_image_get_height(image);

    qemu_put_be32(f, pixman_image_get_width(image));
    qemu_put_be32(f, height);
    for (uint32_t *p = image_row(image, 0), *end = image_row(image, height);
         p < end; p++) {
        qemu_put_be32(f, *p);
    }
    return 0;
}

static const VMStateInfo vmstate_info_image = {
    .name = "lcd-panel-image",
    .get = image_load,
    .put = image_save,
};

static int panel_pre_save(void *opaque)
{
    /* The controller may be saved after the panel, and must not move then. */
    scanout_device_sync(SCANOUT_OBSERVER(opaque)->controller);
    return 0;
}

static int panel_post_load(void *opaque, int version_id)
{
    LcdPanel *s = opaque;

    s->covered_width = pixman_image_get_width(s->glass);
    s->covered_height = pixman_image_get_height(s->glass);
    if (pixman_image_get_width(s->incoming) > s->max_width ||
        pixman_image_get_height(s->incoming) > s->max_height ||
        (lcd_panel_spec(s) && (s->covered_width != s->max_width ||
                               s->covered_height != s->max_height))) {
        error_report("the snapshot was taken with a panel of another size");
        return -EINVAL;
    }
    panel_refresh_all(s);
    panel_invalidate(s);
    return 0;
}

static const VMStateDescription vmstate_panel = {
    .name = TYPE_LCD_PANEL,
    .version_id = 1,
    .minimum_version_id = 1,
    .pre_save = panel_pre_save,
    .post_load = panel_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_SINGLE(incoming, LcdPanel, 0, vmstate_info_image,
                       PanelImage),
        VMSTATE_SINGLE(glass, LcdPanel, 0, vmstate_info_image, PanelImage),
        VMSTATE_BOOL(wired, LcdPanel),
        VMSTATE_BOOL(was_lit, LcdPanel),
        VMSTATE_END_OF_LIST()
    },
};

static char *panel_get_name(Object *obj, Error **errp)
{
    return g_strdup(LCD_PANEL(obj)->name ?: "");
}

bool lcd_option_may_change(Object *obj, const char *option, Error **errp)
{
    if (qdev_is_realized(DEVICE(obj))) {
        error_setg(errp, "'%s' can only be set when QEMU starts", option);
        return false;
    }
    return true;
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
    return pixman_image_get_width(s->glass);
}

static uint32_t panel_height(LcdPanel *s)
{
    return pixman_image_get_height(s->glass);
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

static void panel_realize(DeviceState *dev, Error **errp)
{
    LcdPanel *s = LCD_PANEL(dev);
    const PanelSpec *spec = lcd_panel_spec(s);
    const char *wiring = panel_wiring(s);
    uint8_t route[SCANOUT_DATA_PINS];

    if (!s->name) {
        error_setg(errp, "the 'panel' property is not set");
        return;
    }
    if (is_auto(wiring)) {
        panel_wiring_parse(route,
                           LCD_MACHINE_GET_CLASS(qdev_get_machine())->wiring,
                           &error_abort);
        wiring = panel_wiring_widest(route);
    }
    if (!panel_wiring_parse(route, wiring, errp)) {
        return;
    }
    scanout_router_init(&s->router, route);

    s->max_width = spec ? spec->width : LCD_PANEL_MAX_SIZE;
    s->max_height = spec ? spec->height : LCD_PANEL_MAX_SIZE;
    image_resize(&s->incoming, 1, 1);
    image_resize(&s->glass, s->spec.width, s->spec.height);
    s->console = graphic_console_init(dev, 0, &panel_console_ops, s);
    panel_present(s);
}

/* Last, so that nothing the controller shows as it is reset remains. */
static void panel_reset_exit(Object *obj, ResetType type)
{
    LcdPanel *s = LCD_PANEL(obj);

    panel_blank(s);
    s->was_lit = false;
}

static void panel_finalize(Object *obj)
{
    LcdPanel *s = LCD_PANEL(obj);

    qemu_pixman_image_unref(s->incoming);
    qemu_pixman_image_unref(s->glass);
    g_free(s->name);
    g_free(s->wiring);
}

static void panel_class_init(ObjectClass *oc, void *data)
{
    ScanoutObserverClass *soc = SCANOUT_OBSERVER_CLASS(oc);
    DeviceClass *dc = DEVICE_CLASS(oc);

    dc->desc = "LCD panel";
    dc->realize = panel_realize;
    dc->vmsd = &vmstate_panel;
    RESETTABLE_CLASS(oc)->phases.exit = panel_reset_exit;
    soc->frame_start = panel_frame_start;
    soc->line = panel_line;
    soc->frame_end = panel_frame_end;
    soc->idle = panel_idle;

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

static const TypeInfo panel_types[] = {
    {
        .name = TYPE_LCD_PANEL,
        .parent = TYPE_SCANOUT_OBSERVER,
        .instance_size = sizeof(LcdPanel),
        .instance_finalize = panel_finalize,
        .class_init = panel_class_init,
    },
};

DEFINE_TYPES(panel_types)
