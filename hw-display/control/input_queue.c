/*
 * Touches and key presses that wait for their virtual time
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/cutils.h"
#include "qapi/error.h"
#include "ui/console.h"
#include "ui/input.h"
#include "hw/display/duration.h"
#include "hw/input/push_buttons.h"
#include "hw/input/touch_plate.h"
#include "input_queue.h"

#define DEFAULT_LENGTH_NS (100 * SCALE_MS)

/* A finger or a key going down, or coming up. */
typedef struct InputEdge {
    int64_t time_ns;
    TimedInputKind kind;
    bool down;
    unsigned x, y;
    QKeyCode key;
} InputEdge;

/* Aim at the middle of the pixel, so that rounding stays inside it. */
static void queue_axis(InputAxis axis, unsigned pixel, int size)
{
    qemu_input_queue_abs(NULL, axis, 2 * MIN(pixel, size - 1) + 1,
                         0, 2 * size);
}

static void send_edge(const InputEdge *edge)
{
    QemuConsole *panel = qemu_console_lookup_by_index(0);

    if (edge->kind == TIMED_INPUT_KEY) {
        qemu_input_event_send_key_qcode(NULL, edge->key, edge->down);
        return;
    }
    if (edge->down) {
        queue_axis(INPUT_AXIS_X, edge->x, qemu_console_get_width(panel, 1));
        queue_axis(INPUT_AXIS_Y, edge->y, qemu_console_get_height(panel, 1));
    }
    qemu_input_queue_btn(NULL, INPUT_BUTTON_LEFT, edge->down);
    qemu_input_event_sync();
}

static void input_queue_plan(InputQueue *q)
{
    InputEdge *next = g_queue_peek_head(&q->edges);

    if (next) {
        timer_mod(&q->timer, next->time_ns);
    }
}

static void input_queue_expired(void *opaque)
{
    InputQueue *q = opaque;
    g_autofree InputEdge *edge = g_queue_pop_head(&q->edges);

    send_edge(edge);
    input_queue_plan(q);
}

/* Where one input ends as another starts, the release comes first. */
static gint compare_edges(gconstpointer a, gconstpointer b, gpointer unused)
{
    const InputEdge *first = a, *second = b;

    if (first->time_ns != second->time_ns) {
        return first->time_ns < second->time_ns ? -1 : 1;
    }
    return first->down - second->down;
}

static bool check_button(QKeyCode key, Error **errp)
{
    PushButtonsState *buttons =
        PUSH_BUTTONS(object_resolve_path_type("", TYPE_PUSH_BUTTONS, NULL));
    g_autoptr(GString) names = g_string_new(NULL);

    for (unsigned i = 0; buttons && i < buttons->num_buttons; i++) {
        if (buttons->keycodes[i] == key) {
            return true;
        }
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               QKeyCode_str(buttons->keycodes[i]));
    }
    error_setg(errp, "this board has no button '%s'; it has %s",
               QKeyCode_str(key), buttons ? names->str : "none");
    return false;
}

static bool check_receiver(const InputEdge *edge, Error **errp)
{
    if (edge->kind == TIMED_INPUT_KEY) {
        return check_button(edge->key, errp);
    }
    if (!object_resolve_path_type("", TYPE_TOUCH_PLATE, NULL)) {
        error_setg(errp, "this board has no touch screen");
        return false;
    }
    return true;
}

bool input_queue_connect(InputQueue *q, Error **errp)
{
    q->connected = true;
    for (GList *item = q->edges.head; item; item = item->next) {
        if (!check_receiver(item->data, errp)) {
            return false;
        }
    }
    return true;
}

static bool parse_target(const char *text, InputEdge *edge, Error **errp)
{
    const char *rest;

    if (edge->kind == TIMED_INPUT_KEY) {
        edge->key = index_from_key(text, strlen(text));
        if (edge->key == Q_KEY_CODE__MAX) {
            error_setg(errp, "'%s' is not a key; the buttons are 1 to 4, up, "
                       "down, left, right and ret", text);
            return false;
        }
    } else if (qemu_strtoui(text, &rest, 10, &edge->x) || *rest != ':' ||
               qemu_strtoui(rest + 1, NULL, 10, &edge->y) ||
               strchr(text, '-')) {
        error_setg(errp, "'%s' is not a pixel; write X:Y, such as 120:160",
                   text);
        return false;
    }
    return true;
}

/* Append the two edges of one input to @edges. */
static bool parse_input(const char *text, TimedInputKind kind, GArray *edges,
                        Error **errp)
{
    g_auto(GStrv) parts = g_strsplit(text, "@", 2);
    g_auto(GStrv) times = NULL;
    InputEdge edge = { .kind = kind, .down = true };
    int64_t length_ns = DEFAULT_LENGTH_NS;

    if (!parts[1] || !*parts[1]) {
        error_setg(errp, "'%s' has no time; add one, such as @1s or @1s+200ms",
                   text);
        return false;
    }
    times = g_strsplit(parts[1], "+", 2);
    if (!parse_target(parts[0], &edge, errp) ||
        !duration_parse(times[0], &edge.time_ns, errp) ||
        (times[1] && !duration_parse(times[1], &length_ns, errp))) {
        return false;
    }
    if (!length_ns) {
        error_setg(errp, "'%s' has a length of 0; make it longer", text);
        return false;
    }

    /* A late input keeps its length. */
    edge.time_ns = MAX(edge.time_ns, qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL));
    g_array_append_val(edges, edge);
    edge.time_ns += length_ns;
    edge.down = false;
    g_array_append_val(edges, edge);
    return true;
}

bool input_queue_add(InputQueue *q, TimedInputKind kind, const char *list,
                     Error **errp)
{
    g_auto(GStrv) items = g_strsplit(list, " ", -1);
    g_autoptr(GArray) edges = g_array_new(false, false, sizeof(InputEdge));

    for (char **item = items; *item; item++) {
        if (**item && !parse_input(*item, kind, edges, errp)) {
            return false;
        }
    }
    for (guint i = 0; q->connected && i < edges->len; i++) {
        if (!check_receiver(&g_array_index(edges, InputEdge, i), errp)) {
            return false;
        }
    }
    for (guint i = 0; i < edges->len; i++) {
        InputEdge *edge = &g_array_index(edges, InputEdge, i);

        g_queue_insert_sorted(&q->edges, g_memdup2(edge, sizeof(*edge)),
                              compare_edges, NULL);
    }
    input_queue_plan(q);
    return true;
}

void input_queue_init(InputQueue *q)
{
    g_queue_init(&q->edges);
    timer_init_ns(&q->timer, QEMU_CLOCK_VIRTUAL, input_queue_expired, q);
}

void input_queue_destroy(InputQueue *q)
{
    timer_del(&q->timer);
    g_queue_clear_full(&q->edges, g_free);
}
