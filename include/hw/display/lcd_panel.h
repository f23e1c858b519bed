/*
 * An LCD panel behind a board's wiring, shown on a QEMU console
 *
 * QEMU interface: that of ScanoutObserver, and
 *  + property "panel": a built-in name, a file, or "auto"
 *  + property "wiring": a name, a map of the data lines, or "auto"
 *  + property "backlight": dim the picture by the contrast PWM
 *  + read-only properties "description", "width", "height" and "backlight-duty"
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_LCD_PANEL_H
#define HW_DISPLAY_LCD_PANEL_H

#include "hw/display/scanout_device.h"
#include "qemu/bitmap.h"
#include "ui/console.h"

#define TYPE_LCD_PANEL "lcd-panel"
OBJECT_DECLARE_SIMPLE_TYPE(LcdPanel, LCD_PANEL)

#define LCD_PANEL_AUTO      "auto"
#define LCD_PANEL_MAX_SIZE  2048

/* In hertz.  Each is 0 if it is not known. */
typedef struct PanelRate {
    double min;
    double typical;
    double max;
} PanelRate;

/* What a panel's data sheet says. */
typedef struct PanelSpec {
    ScanoutDisplay display;
    uint32_t width;
    uint32_t height;
    bool dual_scan;
    uint32_t data_lines;        /* of an STN, both halves; 0 if not known */
    PanelRate dot_clock;
    PanelRate refresh;
} PanelSpec;

typedef struct PanelGlass {
    bool elastic;               /* it takes the size of each frame */
    uint32_t max_width;         /* pixels beyond these are cropped */
    uint32_t max_height;

    /* The rows as last given, cropped. */
    pixman_image_t *incoming;
    DECLARE_BITMAP(fresh_rows, LCD_PANEL_MAX_SIZE);
    bool has_fresh_rows;

    /* The last completed frame.  It is black outside the covered area. */
    pixman_image_t *shown;
    uint32_t covered_width;
    uint32_t covered_height;
    uint32_t brightness;        /* out of 256 */
    bool was_lit;               /* since reset, some pixel was not black */

    /* The shown rows that the console has yet to hear of. */
    uint32_t damage_top;
    uint32_t damage_bottom;
} PanelGlass;

struct LcdPanel {
    ScanoutObserver parent_obj;

    char *name;
    char *wiring;
    bool backlight;

    PanelSpec spec;
    ScanoutRouter router;
    bool wired;                 /* rows are data pins, not an STN's shades */
    PanelGlass glass;
    QemuConsole *console;
};

/* For the setter of an option that is fixed once @obj is realized. */
bool lcd_option_may_change(Object *obj, const char *option, Error **errp);

/* NULL for a panel that follows the controller. */
const PanelSpec *lcd_panel_spec(const LcdPanel *panel);
/* Such as "colour STN, dual scan, 16 data lines".  The caller frees it. */
char *panel_describe_type(const PanelSpec *spec);

#endif
