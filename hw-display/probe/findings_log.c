/*
 * The log of findings: when a fault counts, and where it is reported
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qapi/error.h"
#include "qobject/json-writer.h"
#include "findings.h"

static const char *const severity_names[] = {
    [FINDING_ERROR] = "error",
    [FINDING_WARNING] = "warning",
    [FINDING_NOTE] = "note",
};

static const int64_t patience_ns[] = {
    [FINDING_AT_ONCE] = 0,
    [FINDING_NEXT_FRAME] = 1 * SCALE_MS,
    [FINDING_LATE_STEP] = NANOSECONDS_PER_SECOND,
};

#define FOR_EACH_FINDING(finding, f)                                    \
    for (Finding **next_ = (Finding **)(f)->log->pdata, *finding;       \
         next_ != (Finding **)(f)->log->pdata + (f)->log->len &&        \
         (finding = *next_); next_++)

static Finding *log_entry(LcdFindings *f, const FindingKind *kind)
{
    Finding *added;

    FOR_EACH_FINDING(finding, f) {
        if (finding->kind == kind) {
            return finding;
        }
    }
    added = g_new0(Finding, 1);
    added->kind = kind;
    g_ptr_array_add(f->log, added);
    return added;
}

static void G_GNUC_PRINTF(4, 0)
describe(LcdFindings *f, Finding *finding, hwaddr reg, const char *format,
         va_list args)
{
    uint32_t value;

    g_free(finding->message);
    finding->message = g_strdup_vprintf(format, args);
    finding->register_name = NULL;
    finding->write = (GuestWrite) { };
    if (reg < FINDINGS_WINDOW) {
        finding->register_name = f->checks->peek(findings_controller(f),
                                                 reg & ~3, &value);
        finding->write = f->last_write[reg / 4];
    }
}

/* A run that ends does not give a suspect the time to be put right. */
static uint64_t final_count(const Finding *finding)
{
    return finding->count +
           (finding->present && finding->suspected && !finding->counted);
}

static void write_json(JSONWriter *json, const Finding *finding)
{
    json_writer_start_object(json, NULL);
    json_writer_str(json, "id", finding->kind->id);
    json_writer_str(json, "severity", severity_names[finding->kind->severity]);
    json_writer_int64(json, "time_ns", finding->time_ns);
    json_writer_str(json, "message", finding->message);
    json_writer_uint64(json, "count", final_count(finding));
    if (finding->register_name) {
        json_writer_str(json, "register", finding->register_name);
    }
    if (finding->write.has_pc) {
        json_writer_uint64(json, "pc", finding->write.pc);
    }
    json_writer_end_object(json);
}

static void write_line(FILE *file, const Finding *finding)
{
    g_autoptr(JSONWriter) json = json_writer_new(false);

    write_json(json, finding);
    fprintf(file, "%s\n", json_writer_get(json));
}

static void log_count(LcdFindings *f, Finding *finding, uint64_t count)
{
    g_autofree char *pc = NULL;
    g_autofree char *text = NULL;

    finding->count += count;
    if (finding->count > count) {
        return;
    }
    if (f->file) {
        write_line(f->file, finding);
        fflush(f->file);
    }
    pc = finding->write.has_pc ?
         g_strdup_printf(", pc 0x%08x", finding->write.pc) : g_strdup("");
    text = g_strdup_printf("lcd: %s [%s%s]", finding->message,
                           finding->kind->id, pc);
    /* error_report() would go to the monitor if one of its commands syncs. */
    if (finding->kind->severity != FINDING_NOTE) {
        fprintf(stderr, "%s: %s: %s\n", g_get_prgname(),
                severity_names[finding->kind->severity], text);
    }
}

void findings_event(LcdFindings *f, const FindingKind *kind, hwaddr reg,
                    const char *format, ...)
{
    Finding *finding = log_entry(f, kind);
    va_list args;

    if (!finding->count) {
        va_start(args, format);
        describe(f, finding, reg, format, args);
        va_end(args);
        finding->time_ns = probe_now_ns(findings_controller(f));
    }
    log_count(f, finding, 1);
}

void findings_log_events(LcdFindings *f, const FindingKind *kind,
                         uint64_t count, int64_t time_ns,
                         const char *format, ...)
{
    Finding *finding = log_entry(f, kind);
    va_list args;

    if (!finding->count) {
        va_start(args, format);
        describe(f, finding, FINDING_NO_REGISTER, format, args);
        va_end(args);
        finding->time_ns = time_ns;
    }
    log_count(f, finding, count);
}

void findings_fault(LcdFindings *f, const FindingKind *kind, hwaddr reg,
                    const char *format, ...)
{
    Finding *finding = log_entry(f, kind);
    va_list args;

    if (finding->step_done || finding->present) {
        return;
    }
    finding->present = true;
    if (kind->blanks && !f->blank_cause) {
        f->blank_cause = finding;
    }
    if (!finding->count) {
        va_start(args, format);
        describe(f, finding, reg, format, args);
        va_end(args);
    }
}

void findings_step_done(LcdFindings *f, const FindingKind *kind)
{
    log_entry(f, kind)->step_done = true;
}

void findings_log_begin(LcdFindings *f)
{
    f->blank_cause = NULL;
    FOR_EACH_FINDING(finding, f) {
        finding->present = false;
    }
}

bool findings_log_confirm(LcdFindings *f)
{
    int64_t now = probe_now_ns(findings_controller(f));
    bool undecided = false;

    FOR_EACH_FINDING(finding, f) {
        if (!finding->present || !finding->suspected) {
            finding->suspected = finding->present;
            finding->counted = false;
            finding->since_ns = now;
        }
        if (!finding->suspected || finding->counted) {
            continue;
        }
        if (!finding->count) {
            finding->time_ns = finding->since_ns;
        }
        if (now - finding->since_ns >= patience_ns[finding->kind->patience]) {
            finding->counted = true;
            log_count(f, finding, 1);
        } else {
            undecided = true;
        }
    }
    return undecided;
}

void findings_log_acquit(LcdFindings *f)
{
    FOR_EACH_FINDING(finding, f) {
        finding->suspected = false;
    }
}

void findings_log_reset(LcdFindings *f)
{
    FOR_EACH_FINDING(finding, f) {
        finding->suspected = false;
        finding->step_done = false;
    }
}

const char *findings_log_blank_cause(LcdFindings *f)
{
    if (f->blank_cause) {
        return f->blank_cause->message;
    }
    if (!scanout_is_running(&findings_controller(f)->engine)) {
        FOR_EACH_FINDING(finding, f) {
            if (finding->kind->blanks && finding->count) {
                return finding->message;
            }
        }
    }
    return NULL;
}

char *findings_log_json(LcdFindings *f)
{
    g_autoptr(JSONWriter) json = json_writer_new(false);

    json_writer_start_array(json, NULL);
    FOR_EACH_FINDING(finding, f) {
        if (final_count(finding)) {
            write_json(json, finding);
        }
    }
    json_writer_end_array(json);
    return g_strdup(json_writer_get(json));
}

bool findings_log_open(LcdFindings *f, Error **errp)
{
    if (!probe_output_check(f->path, errp)) {
        return false;
    }
    f->file = fopen(f->path, probe_path_is_stream(f->path) ? "a" : "w");
    if (!f->file) {
        error_setg_errno(errp, errno, "cannot write '%s'", f->path);
    }
    return f->file;
}

void findings_log_close(LcdFindings *f)
{
    Error *err = NULL;
    ProbeOutput out;

    FOR_EACH_FINDING(finding, f) {
        if (final_count(finding) > finding->count) {
            finding->counted = true;
            log_count(f, finding, 1);
        }
    }
    if (!f->file) {
        return;
    }
    g_clear_pointer(&f->file, fclose);
    if (!probe_path_is_stream(f->path) &&
        probe_output_open(&out, f->path, &err)) {
        FOR_EACH_FINDING(finding, f) {
            if (finding->count) {
                write_line(out.file, finding);
            }
        }
        probe_output_close(&out, &err);
    }
    if (err) {
        error_reportf_err(err, "findings: ");
    }
}
