/*
 * The parts of the findings observer
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef LCD_PROBE_FINDINGS_H
#define LCD_PROBE_FINDINGS_H

#include "hw/display/lcd_findings.h"
#include "probe.h"

/* Registers beyond this many bytes are neither shown nor traced to a PC. */
#define FINDINGS_WINDOW 0x1000

typedef struct GuestWrite {
    uint32_t pc;
    bool has_pc;
} GuestWrite;

/* There is at most one of each kind, so a guest cannot make the log grow. */
typedef struct Finding {
    const FindingKind *kind;
    uint64_t count;             /* 0 until it is reported */

    /* Of its first occurrence: */
    char *message;
    int64_t time_ns;
    const char *register_name;
    GuestWrite write;

    bool present;               /* in the latest judgement */
    bool suspected;             /* in all that counted, since @since_ns */
    bool counted;               /* ... and @count includes that spell */
    bool step_done;
    int64_t since_ns;
} Finding;

struct LcdFindings {
    ScanoutObserver parent_obj;

    const ScanoutChecks *checks;
    LcdPanel *panel;
    char *path;
    FILE *file;
    Notifier exit;
    GPtrArray *log;
    Finding *blank_cause;       /* the first in the latest judgement */
    GuestWrite last_write[FINDINGS_WINDOW / 4];

    /* Frames drive the judgements, and this timer does if there are none. */
    QEMUTimer stall_timer;
    bool needs_judgement;
    uint64_t next_judgement;    /* a cycle */

    /* Since reset: */
    bool was_written;
    bool was_powered;
    bool dma_was_enabled;
    uint64_t underflows;
};

/* findings_log.c */
bool findings_log_open(LcdFindings *f, Error **errp);
/* Write the file again, with the final counts and the lasting suspects. */
void findings_log_close(LcdFindings *f);
char *findings_log_json(LcdFindings *f);
/* Like findings_event(), for @count occurrences in the past. */
void findings_log_events(LcdFindings *f, const FindingKind *kind,
                         uint64_t count, int64_t time_ns,
                         const char *format, ...) G_GNUC_PRINTF(5, 6);
/* Forget the faults that are present, before judging again. */
void findings_log_begin(LcdFindings *f);
/* Report the faults that have lasted.  True if others are still suspected. */
bool findings_log_confirm(LcdFindings *f);
/* The signals have stopped, so no fault lasts any longer. */
void findings_log_acquit(LcdFindings *f);
void findings_log_reset(LcdFindings *f);
/*
 * The message of the first fault that can explain a blank panel, or NULL.
 * Once the signals have stopped, a fault of the past will do.
 */
const char *findings_log_blank_cause(LcdFindings *f);

/* checks.c */
/* Switched on, but without a clock ever since. */
bool findings_is_stalled(LcdFindings *f);
/* Find the faults that are present, but report none. */
void findings_judge(LcdFindings *f);
void findings_check_underflows(LcdFindings *f);
void findings_check_dma_stop(LcdFindings *f, hwaddr offset);
void findings_check_clock_stop(LcdFindings *f);
void findings_tear(ScanoutObserver *o, uint64_t frame, uint32_t row);
char *findings_blank_reason(LcdFindings *f);

/* panel_checks.c: a part of findings_judge() */
void findings_check_panel(LcdFindings *f);

static inline ScanoutDevice *findings_controller(LcdFindings *f)
{
    return f->parent_obj.controller;
}

#endif
