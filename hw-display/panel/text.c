/*
 * Text as people write and save it: encodings, numbers, misspellings
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qemu/ctype.h"
#include "internal.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static const char *detect_encoding(const char *data, size_t size)
{
    if (size >= 4 && (!memcmp(data, "\xff\xfe\0\0", 4) ||
                      !memcmp(data, "\0\0\xfe\xff", 4))) {
        return "UTF-32";
    }
    if (size >= 2) {
        /* Without a mark, the first character is sure to be ASCII. */
        if (!memcmp(data, "\xff\xfe", 2) || (data[0] && !data[1])) {
            return "UTF-16LE";
        }
        if (!memcmp(data, "\xfe\xff", 2) || (!data[0] && data[1])) {
            return "UTF-16BE";
        }
    }
    /* Only comments need more than ASCII, so any code page will do. */
    return g_utf8_validate(data, size, NULL) ? "UTF-8" : "ISO-8859-1";
}

char *panel_text_decode(const char *data, size_t size, Error **errp)
{
    size_t mark = strlen(BYTE_ORDER_MARK);
    g_autofree char *text = NULL;
    const char *start;
    size_t length;

    while (size >= mark && !memcmp(data, BYTE_ORDER_MARK, mark)) {
        data += mark;
        size -= mark;
    }
    text = g_convert(data, size, "UTF-8", detect_encoding(data, size), NULL,
                     &length, NULL);
    if (!text || strlen(text) != length) {
        error_setg(errp, "it is neither text (UTF-8, UTF-16 or Latin-1) nor "
                   "a device tree blob");
        return NULL;
    }
    start = g_str_has_prefix(text, BYTE_ORDER_MARK) ? text + mark : text;
    return g_utf8_normalize(start, -1, G_NORMALIZE_NFKC);
}

static size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

/* Read a number whose decimal mark is @point, and say where it ends. */
static bool read_number(const char *text, char point, double *value,
                        const char **end)
{
    const char *group_marks = point == '.' ? ", _'" : ". _'";
    size_t digits = count_digits(text);
    bool may_group = digits <= 3 && text[0] != '0';
    g_autoptr(GString) plain = g_string_new_len(text, digits);
    const char *p = text + digits;
    char *parsed;

    if (!digits) {
        return false;
    }
    while (may_group && *p && strchr(group_marks, *p) &&
           count_digits(p + 1) == 3) {
        g_string_append_len(plain, p + 1, 3);
        p += 4;
    }
    if (*p == point) {
        g_string_append_c(plain, '.');
        p++;
    }
    g_string_append(plain, p);
    *value = g_ascii_strtod(plain->str, &parsed);
    p += strlen(p) - strlen(parsed);
    *end = p + strspn(p, " \t");
    return !**end || qemu_isalpha(**end);
}

int panel_text_number(const char *text, double readings[2], const char **unit)
{
    const char *end;
    int count = 0;

    for (const char *point = ".,"; *point; point++) {
        if (read_number(text, *point, &readings[count], &end) &&
            (!count || readings[0] != readings[1])) {
            *unit = end;
            count++;
        }
    }
    return count;
}

static size_t edit_distance(const char *a, const char *b)
{
    size_t length = strlen(b);
    g_autofree size_t *row = g_new(size_t, length + 1);

    for (size_t j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *a; a++) {
        size_t diagonal = row[0]++;

        for (size_t j = 1; j <= length; j++) {
            size_t replace = diagonal + (*a != b[j - 1]);
            size_t insert_or_drop = MIN(row[j], row[j - 1]) + 1;

            diagonal = row[j];
            row[j] = MIN(replace, insert_or_drop);
        }
    }
    return row[length];
}

void panel_text_suggest(PanelSuggestion *suggestion, const char *candidate)
{
    g_autofree char *word = g_ascii_strdown(suggestion->word, -1);
    size_t distance = edit_distance(word, candidate);
    bool is_part = strlen(word) >= 3 && strstr(candidate, word);

    if ((is_part || distance <= strlen(candidate) / 2) &&
        (!suggestion->nearest || distance < suggestion->distance)) {
        suggestion->nearest = candidate;
        suggestion->distance = distance;
    }
}
