/*
 * A TFT panel described by the display-timings of a device tree blob
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include <libfdt.h>
#include "qapi/error.h"
#include "qemu/bswap.h"
#include "internal.h"

bool panel_is_dtb(const char *data, size_t size)
{
    return size >= sizeof(fdt32_t) && ldl_be_p(data) == FDT_MAGIC;
}

/* The native mode of a display-timings node, or else its first. */
static int native_mode(const void *fdt, int timings)
{
    int length;
    const void *phandle = fdt_getprop(fdt, timings, "native-mode", &length);

    if (phandle && length == sizeof(fdt32_t)) {
        return fdt_node_offset_by_phandle(fdt, ldl_be_p(phandle));
    }
    return fdt_first_subnode(fdt, timings);
}

static int find_timing(const void *fdt)
{
    int node;

    for (node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL)) {
        const char *name = fdt_get_name(fdt, node, NULL);

        if (!g_strcmp0(name, "display-timings")) {
            return native_mode(fdt, node);
        }
        if (!g_strcmp0(name, "panel-timing")) {
            break;
        }
    }
    return node;
}

/* A property is a typical value, or a minimum, a typical and a maximum. */
static bool read_range(const void *fdt, int node, const char *name,
                       double lowest, double highest, PanelRate *range,
                       Error **errp)
{
    int length;
    const fdt32_t *cells = fdt_getprop(fdt, node, name, &length);

    *range = (PanelRate) { };
    if (cells && length == sizeof(*cells)) {
        range->typical = ldl_be_p(cells);
    } else if (cells && length == 3 * sizeof(*cells)) {
        range->min = ldl_be_p(&cells[0]);
        range->typical = ldl_be_p(&cells[1]);
        range->max = ldl_be_p(&cells[2]);
    }
    if (range->typical < lowest || range->typical > highest ||
        !panel_rate_is_ordered(range)) {
        error_setg(errp, "node '%s' needs %s: a value from %.0f to %.0f, or "
                   "<minimum typical maximum>", fdt_get_name(fdt, node, NULL),
                   name, lowest, highest);
        return false;
    }
    return true;
}

bool panel_spec_from_dtb(PanelSpec *spec, const char *data, size_t size,
                         Error **errp)
{
    int status = size < sizeof(struct fdt_header) ? -FDT_ERR_TRUNCATED
                                                  : fdt_check_full(data, size);
    PanelRate width, height;
    int node;

    if (status) {
        error_setg(errp, "the device tree is damaged or cut short (%s); "
                   "compile it again", fdt_strerror(status));
        return false;
    }
    node = find_timing(data);
    if (node < 0) {
        error_setg(errp, "the device tree has no display-timings node with a "
                   "mode; describe the panel in an INI file instead");
        return false;
    }
    if (!read_range(data, node, "hactive", 1, LCD_PANEL_MAX_SIZE, &width,
                    errp) ||
        !read_range(data, node, "vactive", 1, LCD_PANEL_MAX_SIZE, &height,
                    errp)) {
        return false;
    }
    spec->width = width.typical;
    spec->height = height.typical;
    return read_range(data, node, "clock-frequency", PANEL_MIN_DOT_CLOCK,
                      PANEL_MAX_DOT_CLOCK, &spec->dot_clock, errp);
}
