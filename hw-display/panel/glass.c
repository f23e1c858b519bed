/*
 * The picture on a panel: rows come in one by one, and show as whole frames
 *
 *   rows -> incoming -> (at a frame's end) backlight -> shown -> console
 *
 * Only rows that were given anew are copied, so a still picture costs nothing.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "migration/qemu-file-types.h"
#include "qemu/cutils.h"
#include "qemu/error-report.h"
#include "internal.h"

static uint32_t *image_row(pixman_image_t *image, uint32_t row)
{
    return pixman_image_get_data(image) + row * pixman_image_get_width(image);
}

static bool image_has_size(pixman_image_t *image, int width, int height)
{
    return image && pixman_image_get_width(image) == width &&
           pixman_image_get_height(image) == height;
}

/* An image that changes its size becomes black. */
static void image_resize(pixman_image_t **image, int width, int height)
{
    if (!image_has_size(*image, width, height)) {
        qemu_pixman_image_unref(*image);
        *image = pixman_image_create_bits(PIXMAN_x8r8g8b8, width, height, NULL,
                                          0);
        g_assert(*image);
    }
}

void glass_init(PanelGlass *g, uint32_t width, uint32_t height, bool elastic)
{
    g->elastic = elastic;
    g->max_width = elastic ? LCD_PANEL_MAX_SIZE : width;
    g->max_height = elastic ? LCD_PANEL_MAX_SIZE : height;
    g->brightness = GLASS_FULL_BRIGHTNESS;
    image_resize(&g->incoming, 1, 1);
    image_resize(&g->shown, width, height);
}

void glass_destroy(PanelGlass *g)
{
    qemu_pixman_image_unref(g->incoming);
    qemu_pixman_image_unref(g->shown);
}

static void damage(PanelGlass *g, uint32_t top, uint32_t bottom)
{
    g->damage_top = MIN(g->damage_top, top);
    g->damage_bottom = MAX(g->damage_bottom, bottom);
}

void glass_invalidate(PanelGlass *g)
{
    damage(g, 0, LCD_PANEL_MAX_SIZE);
}

void glass_blank(PanelGlass *g)
{
    for (uint32_t row = 0; row < g->covered_height; row++) {
        memset(image_row(g->shown, row), 0,
               g->covered_width * sizeof(uint32_t));
    }
    damage(g, 0, g->covered_height);
    g->covered_width = 0;
    g->covered_height = 0;
}

void glass_begin_frame(PanelGlass *g, uint32_t width, uint32_t height)
{
    image_resize(&g->incoming, MIN(MAX(width, 1), g->max_width),
                 MIN(height, g->max_height));
}

uint32_t *glass_take_row(PanelGlass *g, uint32_t row, uint32_t *width)
{
    if (row >= pixman_image_get_height(g->incoming)) {
        return NULL;
    }
    *width = MIN(*width, pixman_image_get_width(g->incoming));
    set_bit(row, g->fresh_rows);
    g->has_fresh_rows = true;
    return image_row(g->incoming, row);
}

static void refresh_all(PanelGlass *g)
{
    bitmap_fill(g->fresh_rows, LCD_PANEL_MAX_SIZE);
    g->has_fresh_rows = true;
}

static void show_rows(PanelGlass *g, pixman_image_t *dimmer, uint32_t top,
                      uint32_t bottom)
{
    size_t size = (bottom - top) * g->covered_width * sizeof(uint32_t);

    pixman_image_composite32(PIXMAN_OP_SRC, g->incoming, dimmer, g->shown,
                             0, top, 0, 0, 0, top, g->covered_width,
                             bottom - top);
    damage(g, top, bottom);
    if (!g->was_lit && g->brightness) {
        g->was_lit = !buffer_is_zero(image_row(g->incoming, top), size);
    }
}

static void show_fresh_rows(PanelGlass *g)
{
    uint32_t height = g->covered_height;
    uint32_t top, bottom = 0;
    pixman_image_t *dimmer = NULL;

    if (g->brightness < GLASS_FULL_BRIGHTNESS) {
        /* pixman keeps the top byte, and takes 255 for the whole. */
        dimmer = pixman_image_create_solid_fill(&(pixman_color_t) {
            .alpha = g->brightness * 255 + 128,
        });
    }
    while ((top = find_next_bit(g->fresh_rows, height, bottom)) < height) {
        bottom = find_next_zero_bit(g->fresh_rows, height, top);
        show_rows(g, dimmer, top, bottom);
    }
    qemu_pixman_image_unref(dimmer);
    bitmap_zero(g->fresh_rows, LCD_PANEL_MAX_SIZE);
    g->has_fresh_rows = false;
}

void glass_end_frame(PanelGlass *g, uint32_t brightness)
{
    if (!image_has_size(g->incoming, g->covered_width, g->covered_height)) {
        glass_blank(g);
        g->covered_width = pixman_image_get_width(g->incoming);
        g->covered_height = pixman_image_get_height(g->incoming);
        if (g->elastic) {
            image_resize(&g->shown, g->covered_width, g->covered_height);
        }
        refresh_all(g);
    }
    if (brightness != g->brightness) {
        g->brightness = brightness;
        refresh_all(g);
    }
    if (g->has_fresh_rows) {
        show_fresh_rows(g);
    }
}

void glass_present(PanelGlass *g, QemuConsole *console)
{
    DisplaySurface *surface = qemu_console_surface(console);

    if (!surface || surface->image != g->shown) {
        dpy_gfx_replace_surface(console,
                                qemu_create_displaysurface_pixman(g->shown));
        glass_invalidate(g);
    }
    if (g->damage_top < g->damage_bottom) {
        dpy_gfx_update(console, 0, g->damage_top,
                       pixman_image_get_width(g->shown),
                       g->damage_bottom - g->damage_top);
    }
    g->damage_top = LCD_PANEL_MAX_SIZE;
    g->damage_bottom = 0;
}

static void image_save(QEMUFile *f, pixman_image_t *image)
{
    uint32_t height = pixman_image_get_height(image);

    qemu_put_be32(f, pixman_image_get_width(image));
    qemu_put_be32(f, height);
    for (uint32_t *p = image_row(image, 0), *end = image_row(image, height);
         p < end; p++) {
        qemu_put_be32(f, *p & 0xffffff);
    }
}

static bool image_load(QEMUFile *f, const PanelGlass *g, pixman_image_t **image,
                       bool may_resize)
{
    uint32_t width = qemu_get_be32(f);
    uint32_t height = qemu_get_be32(f);

    if (!width || width > g->max_width || !height || height > g->max_height ||
        (!may_resize && !image_has_size(*image, width, height))) {
        error_report("the snapshot was taken with a panel of another size; "
                     "give the same panel option as then");
        return false;
    }
    image_resize(image, width, height);
    for (uint32_t *p = image_row(*image, 0), *end = image_row(*image, height);
         p < end; p++) {
        *p = qemu_get_be32(f);
    }
    return true;
}

static int glass_save(QEMUFile *f, void *opaque, size_t size,
                      const VMStateField *field, JSONWriter *vmdesc)
{
    PanelGlass *g = opaque;

    image_save(f, g->incoming);
    image_save(f, g->shown);
    qemu_put_be16(f, g->brightness);
    qemu_put_byte(f, g->was_lit);
    return 0;
}

static int glass_load(QEMUFile *f, void *opaque, size_t size,
                      const VMStateField *field)
{
    PanelGlass *g = opaque;

    if (!image_load(f, g, &g->incoming, true) ||
        !image_load(f, g, &g->shown, g->elastic)) {
        return -EINVAL;
    }
    g->brightness = qemu_get_be16(f);
    g->was_lit = qemu_get_byte(f);
    g->covered_width = pixman_image_get_width(g->shown);
    g->covered_height = pixman_image_get_height(g->shown);
    refresh_all(g);
    glass_invalidate(g);
    return g->brightness <= GLASS_FULL_BRIGHTNESS ? 0 : -EINVAL;
}

const VMStateInfo vmstate_info_glass = {
    .name = "lcd-panel-glass",
    .get = glass_load,
    .put = glass_save,
};
