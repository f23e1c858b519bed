/*
 * Touches and key presses that wait for their virtual time
 *
 * QMP's input-send-event acts when the host gets round to it, and not at all
 * while the machine is paused.  These land on the same instruction every run.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_CONTROL_INPUT_QUEUE_H
#define HW_DISPLAY_CONTROL_INPUT_QUEUE_H

#include "qemu/timer.h"

typedef enum TimedInputKind {
    TIMED_INPUT_TOUCH,          /* "X:Y@TIME[+LENGTH]", in panel pixels */
    TIMED_INPUT_KEY,            /* "NAME@TIME[+LENGTH]" */
} TimedInputKind;

typedef struct InputQueue {
    GQueue edges;               /* soonest first */
    QEMUTimer timer;
    bool connected;
} InputQueue;

void input_queue_init(InputQueue *q);
void input_queue_destroy(InputQueue *q);

/* The board is complete: from now on, refuse inputs that it cannot take. */
bool input_queue_connect(InputQueue *q, Error **errp);

/* Add all the space-separated inputs of @list, or none if one is wrong. */
bool input_queue_add(InputQueue *q, TimedInputKind kind, const char *list,
                     Error **errp);

#endif
