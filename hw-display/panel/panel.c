/*
 * An LCD panel behind a board's wiring, shown on a QEMU console
 *
 * Sync polarity, timing and the power pin never blank it: shipped firmware
 * disagrees about them, so they are left to the findings.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "internal.h"

static void panel_frame_start(ScanoutObserver *o, const ScanoutMode *mode)
{
    LcdPanel *s = LCD_PANEL(o);

    s->wired = mode->display == SCANOUT_TFT;
    glass_begin_frame(&s->glass, mode->width, mode->height * mode->channels);
}

static void panel_line(ScanoutObserver *o, uint32_t row, const uint32_t *pixels,
                       uint32_t width)
{
    LcdPanel *s = LCD_PANEL(o);
    uint32_t *out = glass_take_row(&s->glass, row, &width);

    if (!out) {
        return;
    }
    if (s->wired) {
        scanout_router_apply(&s->router, out, pixels, width);
    } else {
        memcpy(out, pixels, width * sizeof(*pixels));
    }
}

static void panel_frame_end(ScanoutObserver *o)
{
    LcdPanel *s = LCD_PANEL(o);

    glass_end_frame(&s->glass, s->backlight ?
                    scanout_pwm_duty(&o->controller->engine) :
                    GLASS_FULL_BRIGHTNESS);
}

static void panel_idle(ScanoutObserver *o)
{
    glass_blank(&LCD_PANEL(o)->glass);
}

/* The hooks may run on a vCPU's thread, so only this talks to the console. */
static void panel_gfx_update(void *opaque)
{
    LcdPanel *s = opaque;

    scanout_device_sync(SCANOUT_OBSERVER(s)->controller);
    glass_present(&s->glass, s->console);
}

static void panel_invalidate(void *opaque)
{
    glass_invalidate(&LCD_PANEL(opaque)->glass);
}

static const GraphicHwOps panel_console_ops = {
    .gfx_update = panel_gfx_update,
    .invalidate = panel_invalidate,
};

static int panel_pre_save(void *opaque)
{
    /* The controller may be saved after the panel, and must not move then. */
    scanout_device_sync(SCANOUT_OBSERVER(opaque)->controller);
    return 0;
}

static const VMStateDescription vmstate_panel = {
    .name = TYPE_LCD_PANEL,
    .version_id = 1,
    .minimum_version_id = 1,
    .pre_save = panel_pre_save,
    .fields = (const VMStateField[]) {
        VMSTATE_SINGLE(glass, LcdPanel, 0, vmstate_info_glass, PanelGlass),
        VMSTATE_BOOL(wired, LcdPanel),
        VMSTATE_END_OF_LIST()
    },
};

static void panel_realize(DeviceState *dev, Error **errp)
{
    LcdPanel *s = LCD_PANEL(dev);
    uint8_t route[SCANOUT_DATA_PINS];

    if (!s->name) {
        error_setg(errp, "the 'panel' property is not set");
        return;
    }
    if (!panel_route(s, route, errp)) {
        return;
    }
    scanout_router_init(&s->router, route);
    glass_init(&s->glass, s->spec.width, s->spec.height, !lcd_panel_spec(s));
    s->console = graphic_console_init(dev, 0, &panel_console_ops, s);
    glass_present(&s->glass, s->console);
}

/* Last, so that nothing the controller shows as it is reset remains. */
static void panel_reset_exit(Object *obj, ResetType type)
{
    LcdPanel *s = LCD_PANEL(obj);

    glass_blank(&s->glass);
    s->glass.was_lit = false;
}

static void panel_finalize(Object *obj)
{
    LcdPanel *s = LCD_PANEL(obj);

    glass_destroy(&s->glass);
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
    panel_options_class_init(oc);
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
