/*
 * An output file that appears whole or not at all
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "probe.h"

bool probe_path_is_stream(const char *path)
{
    struct stat st;

    /* /dev/stdout may lead to a file, but others are writing to it too. */
    return g_str_has_prefix(path, "/dev/std") ||
           g_str_has_prefix(path, "/dev/fd/") ||
           (!stat(path, &st) && !S_ISREG(st.st_mode) && !S_ISDIR(st.st_mode));
}

static void output_free(ProbeOutput *out)
{
    g_free(out->path);
    g_free(out->temporary);
    *out = (ProbeOutput) { };
}

static FILE *open_temporary(ProbeOutput *out)
{
    int fd;

    if (g_file_test(out->path, G_FILE_TEST_IS_DIR)) {
        errno = EISDIR;
        return NULL;
    }
    if (access(out->path, W_OK) && errno != ENOENT) {
        return NULL;
    }
    out->temporary = g_strconcat(out->path, ".XXXXXX", NULL);
    fd = g_mkstemp_full(out->temporary, O_WRONLY | O_CLOEXEC, 0666);
    return fd < 0 ? NULL : fdopen(fd, "w");
}

bool probe_output_open(ProbeOutput *out, const char *path, Error **errp)
{
    /* Replace what a symbolic link leads to, and not the link. */
    *out = (ProbeOutput) { .path = realpath(path, NULL) ?: g_strdup(path) };
    out->file = probe_path_is_stream(path) ? fopen(path, "a")
                                           : open_temporary(out);
    if (!out->file) {
        error_setg_errno(errp, errno, "cannot write '%s'", path);
        output_free(out);
        return false;
    }
    return true;
}

bool probe_output_check(const char *path, Error **errp)
{
    ProbeOutput out;

    if (probe_path_is_stream(path)) {
        return true;
    }
    if (!probe_output_open(&out, path, errp)) {
        return false;
    }
    fclose(out.file);
    unlink(out.temporary);
    output_free(&out);
    return true;
}

bool probe_output_close(ProbeOutput *out, Error **errp)
{
    bool written = !ferror(out->file);
    bool done;

    errno = EIO;
    done = !fclose(out->file) && written &&
           (!out->temporary || !rename(out->temporary, out->path));
    if (!done) {
        error_setg_errno(errp, errno, "cannot write '%s'", out->path);
        if (out->temporary) {
            unlink(out->temporary);
        }
    }
    output_free(out);
    return done;
}
