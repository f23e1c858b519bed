/*
 * An output file that appears whole or not at all
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef LCD_PROBE_OUTPUT_H
#define LCD_PROBE_OUTPUT_H

typedef struct ProbeOutput {
    FILE *file;
    char *path;
    char *temporary;            /* NULL for a stream */
} ProbeOutput;

/* Whether @path is a pipe or a device, which cannot be replaced. */
bool probe_path_is_stream(const char *path);
/* Find out early if probe_output_open() would fail. */
bool probe_output_check(const char *path, Error **errp);
bool probe_output_open(ProbeOutput *out, const char *path, Error **errp);
/* Put the file in its place.  After an error, what was there is kept. */
bool probe_output_close(ProbeOutput *out, Error **errp);

#endif
