/*
 * A panel described in an INI file
 *
 * GKeyFile will not do: it minds letter case, takes a trailing comment for
 * part of the value, and cannot say on which line a value stood.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "internal.h"

/* How much of a user's text an error message repeats. */
#define QUOTED "'%.60s'"

typedef struct IniChoice {
    const char *word;
    int value;
} IniChoice;

typedef struct IniUnit {
    const char *name;
    double scale;
} IniUnit;

/* Either one of some words, or a number in a range. */
typedef struct IniSyntax {
    const char *expected;
    const IniChoice *choices;
    const IniUnit *units;
    double min;
    double max;
    bool whole;
} IniSyntax;

static const IniUnit hertz[] = {
    { "", 1 }, { "hz", 1 }, { "khz", 1e3 }, { "mhz", 1e6 }, { }
};

static const IniSyntax type_syntax = {
    .expected = "tft, stn-mono or stn-colour",
    .choices = (const IniChoice[]) {
        { "tft", SCANOUT_TFT },
        { "stn-mono", SCANOUT_STN_MONO },
        { "stn-colour", SCANOUT_STN_COLOUR },
        { "stn-color", SCANOUT_STN_COLOUR },
        { }
    },
};

static const IniSyntax scan_syntax = {
    .expected = "single or dual",
    .choices = (const IniChoice[]) {
        { "single", false }, { "dual", true }, { }
    },
};

static const IniSyntax lines_syntax = {
    .expected = "4, 8 or 16",
    .choices = (const IniChoice[]) {
        { "4", 4 }, { "8", 8 }, { "16", 16 }, { }
    },
};

static const IniSyntax size_syntax = {
    .expected = "a whole number of pixels from 1 to 2048",
    .units = (const IniUnit[]) { { "", 1 }, { "px", 1 }, { "pixels", 1 }, { } },
    .min = 1, .max = LCD_PANEL_MAX_SIZE, .whole = true,
};

static const IniSyntax clock_syntax = {
    .expected = "from 100 kHz to 500 MHz, such as 9 MHz or 9000000",
    .units = hertz, .min = PANEL_MIN_DOT_CLOCK, .max = PANEL_MAX_DOT_CLOCK,
};

static const IniSyntax refresh_syntax = {
    .expected = "from 1 to 1000 Hz, such as 60 Hz",
    .units = hertz, .min = 1, .max = 1000,
};

typedef enum IniKey {
    KEY_WIDTH,
    KEY_HEIGHT,
    KEY_TYPE,
    KEY_SCAN,
    KEY_DATA_LINES,
    KEY_CLOCK_MIN,
    KEY_CLOCK,
    KEY_CLOCK_MAX,
    KEY_REFRESH_MIN,
    KEY_REFRESH,
    KEY_REFRESH_MAX,
    KEY_NAME,
    KEY_COUNT,
} IniKey;

static const struct {
    const char *name;
    const IniSyntax *syntax;    /* NULL: any text, for people only */
} keys[KEY_COUNT] = {
    [KEY_WIDTH]         = { "width", &size_syntax },
    [KEY_HEIGHT]        = { "height", &size_syntax },
    [KEY_TYPE]          = { "type", &type_syntax },
    [KEY_SCAN]          = { "scan", &scan_syntax },
    [KEY_DATA_LINES]    = { "data-lines", &lines_syntax },
    [KEY_CLOCK_MIN]     = { "dot-clock-min", &clock_syntax },
    [KEY_CLOCK]         = { "dot-clock", &clock_syntax },
    [KEY_CLOCK_MAX]     = { "dot-clock-max", &clock_syntax },
    [KEY_REFRESH_MIN]   = { "refresh-min", &refresh_syntax },
    [KEY_REFRESH]       = { "refresh", &refresh_syntax },
    [KEY_REFRESH_MAX]   = { "refresh-max", &refresh_syntax },
    [KEY_NAME]          = { "name" },
};

/* Both are 0 for a key that is absent. */
typedef struct IniValue {
    double number;
    unsigned line;
} IniValue;

/* Make "Dot_Clock" and "dot clock" into "dot-clock". */
static char *canonical_word(const char *text)
{
    return g_strdelimit(g_strstrip(g_ascii_strdown(text, -1)), "_ ", '-');
}

static char *unquote(char *text)
{
    size_t length = strlen(g_strstrip(text));

    if (length >= 2 && strchr("\"'", text[0]) && text[length - 1] == text[0]) {
        text[length - 1] = '\0';
        return g_strstrip(text + 1);
    }
    return text;
}

/* These two return how many valid values @text may stand for. */
static int read_choice(const IniSyntax *syntax, const char *text, double *value)
{
    g_autofree char *word = canonical_word(text);

    for (const IniChoice *choice = syntax->choices; choice->word; choice++) {
        if (g_str_equal(word, choice->word)) {
            *value = choice->value;
            return 1;
        }
    }
    return 0;
}

static int read_quantity(const IniSyntax *syntax, const char *text,
                         double *value)
{
    const IniUnit *unit = syntax->units;
    const char *unit_name = "";
    double readings[2];
    int count = panel_text_number(text, readings, &unit_name);
    int valid = 0;

    while (unit->name && g_ascii_strcasecmp(unit->name, unit_name)) {
        unit++;
    }
    for (int i = 0; unit->name && i < count; i++) {
        double scaled = readings[i] * unit->scale;

        if (scaled >= syntax->min && scaled <= syntax->max &&
            (!syntax->whole || scaled == (uint32_t)scaled)) {
            *value = scaled;
            valid++;
        }
    }
    return valid;
}

static bool parse_value(IniKey key, const char *text, double *value,
                        Error **errp)
{
    const IniSyntax *syntax = keys[key].syntax;
    int meanings;

    if (!syntax) {
        return true;
    }
    meanings = syntax->choices ? read_choice(syntax, text, value)
                               : read_quantity(syntax, text, value);
    if (!meanings) {
        error_setg(errp, "%s is " QUOTED ", but must be %s", keys[key].name,
                   text, syntax->expected);
    } else if (meanings > 1) {
        error_setg(errp, "%s is " QUOTED ", which can be read in two ways; "
                   "write it without a separator", keys[key].name, text);
    }
    return meanings == 1;
}

static bool find_key(const char *text, IniKey *key, Error **errp)
{
    g_autofree char *name = canonical_word(text);
    PanelSuggestion suggestion = { .word = name };
    g_autoptr(GString) known = g_string_new(NULL);

    for (*key = 0; *key < KEY_COUNT; ++*key) {
        if (g_str_equal(name, keys[*key].name)) {
            return true;
        }
        panel_text_suggest(&suggestion, keys[*key].name);
        g_string_append_printf(known, "%s%s", *key ? ", " : "",
                               keys[*key].name);
    }
    if (suggestion.nearest) {
        error_setg(errp, "unknown key " QUOTED "; did you mean '%s'?", text,
                   suggestion.nearest);
    } else {
        error_setg(errp, "unknown key " QUOTED "; the keys are %s", text,
                   known->str);
    }
    return false;
}

static bool parse_line(IniValue values[KEY_COUNT], char *line, unsigned number,
                       Error **errp)
{
    char *comment = strstr(line, "//");
    char *separator;
    IniKey key;

    if (comment) {
        *comment = '\0';
    }
    line[strcspn(line, "#;\x1a")] = '\0';       /* or the end mark of DOS */
    g_strstrip(line);
    /* A file describes one panel, so a section's name says nothing. */
    if (!*line || (*line == '[' && g_str_has_suffix(line, "]"))) {
        return true;
    }

    separator = strpbrk(line, "=:");
    if (!separator) {
        error_setg(errp, QUOTED " is not of the form 'key = value'", line);
        return false;
    }
    *separator = '\0';
    if (!find_key(unquote(line), &key, errp)) {
        return false;
    }
    if (values[key].line) {
        error_setg(errp, "%s was already given on line %u", keys[key].name,
                   values[key].line);
        return false;
    }
    values[key].line = number;
    return parse_value(key, unquote(separator + 1), &values[key].number, errp);
}

/* The minimum and the maximum are the keys on either side of @typical. */
static bool take_rate(PanelRate *rate, const IniValue values[KEY_COUNT],
                      IniKey typical, Error **errp)
{
    const IniValue *min = &values[typical - 1], *max = &values[typical + 1];

    *rate = (PanelRate) { min->number, values[typical].number, max->number };
    if (!panel_rate_is_ordered(rate)) {
        error_setg(errp, "line %u: %s, %s and %s must rise in that order",
                   min->line ?: max->line, keys[typical - 1].name,
                   keys[typical].name, keys[typical + 1].name);
        return false;
    }
    return true;
}

static bool take_values(PanelSpec *spec, const IniValue values[KEY_COUNT],
                        Error **errp)
{
    for (IniKey key = KEY_WIDTH; key <= KEY_HEIGHT; key++) {
        if (!values[key].line) {
            error_setg(errp, "it gives no %s; add a line such as '%s = 320'",
                       keys[key].name, keys[key].name);
            return false;
        }
    }
    spec->width = values[KEY_WIDTH].number;
    spec->height = values[KEY_HEIGHT].number;
    spec->display = values[KEY_TYPE].line ? values[KEY_TYPE].number
                                          : SCANOUT_TFT;
    spec->dual_scan = values[KEY_SCAN].number;
    spec->data_lines = values[KEY_DATA_LINES].number;

    if (spec->display == SCANOUT_TFT && (spec->dual_scan || spec->data_lines)) {
        IniKey key = spec->dual_scan ? KEY_SCAN : KEY_DATA_LINES;

        error_setg(errp, "line %u: %s is for STN panels; remove it, or set "
                   "type to stn-mono or stn-colour", values[key].line,
                   keys[key].name);
        return false;
    }
    return take_rate(&spec->dot_clock, values, KEY_CLOCK, errp) &&
           take_rate(&spec->refresh, values, KEY_REFRESH, errp);
}

bool panel_spec_from_ini(PanelSpec *spec, const char *data, size_t size,
                         Error **errp)
{
    ERRP_GUARD();
    g_autofree char *text = panel_text_decode(data, size, errp);
    IniValue values[KEY_COUNT] = { };
    unsigned number = 1;

    if (!text) {
        return false;
    }
    for (char *line = text; *line; number++) {
        char *end = line + strcspn(line, "\r\n");
        char *next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : !!*end);

        *end = '\0';
        if (!parse_line(values, line, number, errp)) {
            error_prepend(errp, "line %u: ", number);
            return false;
        }
        line = next;
    }
    return take_values(spec, values, errp);
}
