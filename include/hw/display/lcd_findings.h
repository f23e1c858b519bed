/*
 * Findings: what is wrong with a guest's use of an LCD controller
 *
 * The "lcd-findings" observer checks what all controllers share.  Each register
 * front end names its registers, and adds its own checks, with a ScanoutChecks.
 * docs/findings.md lists the findings and the observer's properties.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_LCD_FINDINGS_H
#define HW_DISPLAY_LCD_FINDINGS_H

#include "hw/display/lcd_panel.h"
#include "qemu/timer.h"

#define TYPE_LCD_FINDINGS "lcd-findings"
OBJECT_DECLARE_SIMPLE_TYPE(LcdFindings, LCD_FINDINGS)

typedef enum FindingSeverity {
    FINDING_ERROR,              /* the picture is wrong or missing */
    FINDING_WARNING,            /* it may be, on a real board */
    FINDING_NOTE,
} FindingSeverity;

/* How long a fault in a running set-up must last before it is reported. */
typedef enum FindingPatience {
    FINDING_AT_ONCE,
    FINDING_NEXT_FRAME,         /* it may be half-way through a change */
    FINDING_LATE_STEP,          /* firmware may do this after the start */
} FindingPatience;

/* Must be static: its address stands for the finding. */
typedef struct FindingKind {
    const char *id;
    FindingSeverity severity;
    FindingPatience patience;
    bool blanks;                /* it can be why nothing is shown */
} FindingKind;

/*
 * In these, @reg is the offset of the register at fault, and the message
 * gives the values and the cure.  It is only formatted until it is reported.
 */
#define FINDING_NO_REGISTER ((hwaddr)-1)

/* Something has just happened. */
void findings_event(LcdFindings *f, const FindingKind *kind, hwaddr reg,
                    const char *format, ...) G_GNUC_PRINTF(4, 5);
/* Only while judging: the set-up has this fault now. */
void findings_fault(LcdFindings *f, const FindingKind *kind, hwaddr reg,
                    const char *format, ...) G_GNUC_PRINTF(4, 5);
/* A step has been done, so undoing it is no fault until the next reset. */
void findings_step_done(LcdFindings *f, const FindingKind *kind);
/* The panel's data, or NULL if it follows the controller. */
const PanelSpec *findings_panel_spec(LcdFindings *f);
/* False if it is not known what the user's board does with LCDCC. */
bool findings_pwm_drives_backlight(LcdFindings *f);

/* The settings that the shared checks speak of. */
typedef enum CheckedSetting {
    CHECKED_POWER,
    CHECKED_DMA_ENABLE,
    CHECKED_BASE,
    CHECKED_LOWER_BASE,
    CHECKED_SIZE,
    CHECKED_TYPE,
    CHECKED_DIVIDER,
    CHECKED_SETTINGS,
} CheckedSetting;

typedef struct CheckedField {
    hwaddr offset;
    const char *name;
    uint32_t mask;              /* only needed in ScanoutChecks.fields */
} CheckedField;

/* All that the findings know of a controller's registers. */
typedef struct ScanoutChecks {
    const char *type;           /* the controller's QOM type */
    /* To end the sentence "the controller's clock is off: ...". */
    const char *clock_cure;
    CheckedField settings[CHECKED_SETTINGS];
    /* For the "registers" property.  Ends with a NULL name. */
    const CheckedField *fields;

    /* A register's name and stored value; NULL if there is none to show. */
    const char *(*peek)(ScanoutDevice *dev, hwaddr offset, uint32_t *value);
    /* Optional: call findings_event() for what is wrong with a write. */
    void (*written)(LcdFindings *f, ScanoutDevice *dev, hwaddr offset,
                    uint32_t value, unsigned size);
    /* Optional: call findings_fault() for each fault of a running set-up. */
    void (*judge)(LcdFindings *f, ScanoutDevice *dev);
} ScanoutChecks;

/* Call from a type_init() function. */
void scanout_checks_register(const ScanoutChecks *checks);

#endif
