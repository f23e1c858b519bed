/*
 * Cut a failing program down to the actions that matter
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "compare.h"

/* Try @actions in place of the program's, and keep them if it still fails. */
static bool adopt(Program *p, GArray *actions)
{
    GArray *before = p->actions;
    g_autofree char *difference = NULL;
    uint32_t done;

    p->actions = actions;
    difference = compare_thoroughly(p, &done);
    if (difference) {
        g_array_set_size(actions, done);
    } else {
        p->actions = before;
    }
    g_array_unref(difference ? before : actions);
    return difference;
}

/* A copy without @count actions from @first, and with waits in a row joined. */
static GArray *without(const GArray *actions, uint32_t first, uint32_t count)
{
    GArray *rest = g_array_new(false, false, sizeof(Action));
    Action *last = NULL;

    for (uint32_t i = 0; i < actions->len; i++) {
        const Action *action = &g_array_index(actions, Action, i);

        if (i - first < count) {
            continue;
        }
        if (last && last->kind == ACTION_WAIT && action->kind == ACTION_WAIT) {
            last->value += action->value;
        } else {
            g_array_append_vals(rest, action, 1);
            last = &g_array_index(rest, Action, rest->len - 1);
        }
    }
    return rest;
}

void shrink_program(Program *p)
{
    uint32_t length;

    do {
        length = p->actions->len;
        for (uint32_t count = length / 2; count > 0; count /= 2) {
            for (uint32_t i = 0; i < p->actions->len;) {
                if (!adopt(p, without(p->actions, i, count))) {
                    i += count;
                }
            }
        }
    } while (p->actions->len < length);
}
