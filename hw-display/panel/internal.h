/*
 * The parts of the panel model
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef LCD_PANEL_INTERNAL_H
#define LCD_PANEL_INTERNAL_H

#include "hw/display/lcd_panel.h"

#define PANEL_MIN_DOT_CLOCK 100e3
#define PANEL_MAX_DOT_CLOCK 500e6

#define GLASS_FULL_BRIGHTNESS 256

void glass_init(PanelGlass *g, uint32_t width, uint32_t height, bool elastic);
void glass_destroy(PanelGlass *g);
void glass_begin_frame(PanelGlass *g, uint32_t width, uint32_t height);
/* Where to put *@width pixels, which is lowered to fit; NULL if cropped. */
uint32_t *glass_take_row(PanelGlass *g, uint32_t row, uint32_t *width);
void glass_end_frame(PanelGlass *g, uint32_t brightness);
void glass_blank(PanelGlass *g);
/* Tell @console what has changed, or after glass_invalidate() all of it. */
void glass_present(PanelGlass *g, QemuConsole *console);
void glass_invalidate(PanelGlass *g);
extern const VMStateInfo vmstate_info_glass;

void panel_options_class_init(ObjectClass *oc);
/* The route of the chosen wiring, as panel_wiring_parse() gives it. */
bool panel_route(const LcdPanel *s, uint8_t route[SCANOUT_DATA_PINS],
                 Error **errp);

/* Fill @spec from a built-in panel, or else from the file of that name. */
bool panel_spec_find(PanelSpec *spec, const char *name, Error **errp);
char *panel_spec_describe(const PanelSpec *spec);
void panel_spec_print_help(void);
bool panel_spec_from_ini(PanelSpec *spec, const char *data, size_t size,
                         Error **errp);
bool panel_is_dtb(const char *data, size_t size);
bool panel_spec_from_dtb(PanelSpec *spec, const char *data, size_t size,
                         Error **errp);
/* Whether those of the minimum, typical and maximum that are known rise. */
bool panel_rate_is_ordered(const PanelRate *rate);

/* For each bit of 0xRRGGBB, the data line that drives it. */
bool panel_wiring_parse(uint8_t route[SCANOUT_DATA_PINS], const char *wiring,
                        Error **errp);
/* The name of the 24-line wiring that has the colour order of @route. */
const char *panel_wiring_widest(const uint8_t route[SCANOUT_DATA_PINS]);
void panel_wiring_print_help(void);

/* Text in any usual encoding as UTF-8, with compatibility forms folded. */
char *panel_text_decode(const char *data, size_t size, Error **errp);

/*
 * The values that a number may stand for: "1,024" has two.  Returns how
 * many, and in @unit the text after the number.
 */
int panel_text_number(const char *text, double readings[2], const char **unit);

/* The best match so far for a word that may be misspelt. */
typedef struct PanelSuggestion {
    const char *word;
    const char *nearest;        /* NULL while nothing is near */
    size_t distance;
} PanelSuggestion;

void panel_text_suggest(PanelSuggestion *suggestion, const char *candidate);

#endif
