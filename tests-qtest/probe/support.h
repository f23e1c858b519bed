/*
 * A faultless set-up to start from, and ways to read the findings
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef PROBE_SUPPORT_H
#define PROBE_SUPPORT_H

#include "qobject/qdict.h"
#include "qobject/qlist.h"
#include "../lcd/lcdc-harness.h"

#define MS 100000               /* cycles */
/* Longer than any finding waits. */
#define A_LONG_TIME (1100 * MS)

/* Nothing is known of this board's pins or panel. */
#define CUSTOM_BOARD ",panel=auto,wiring=auto"

/* On the 9261-EK: */
void route_pins(Lcdc *lcdc);
void power_panel(Lcdc *lcdc);
void light_backlight(Lcdc *lcdc);
/* All three. */
void prepare_board(Lcdc *lcdc);

/* A text property of /machine/lcd-findings.  The caller frees it. */
char *findings_property(Lcdc *lcdc, const char *name);
/* Assert the ids so far, in alphabetical order and separated by spaces. */
void assert_findings(Lcdc *lcdc, const char *ids);
/* The finding must be there.  The caller unrefs it. */
QDict *get_finding(Lcdc *lcdc, const char *id);
void assert_contains(const char *text, const char *part);

#endif
