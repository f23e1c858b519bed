/*
 * A count of clock cycles for the AT91 timers
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/timebase.h"
#include "hw/qdev-clock.h"

static uint64_t cycles_at(const AT91Timebase *tb, int64_t ns)
{
    if (ns <= tb->anchor_ns) {
        return tb->anchor_cycles;
    }
    return tb->anchor_cycles + clock_ns_to_ticks(tb->clk, ns - tb->anchor_ns);
}

uint64_t at91_timebase_now(const AT91Timebase *tb)
{
    return cycles_at(tb, qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL));
}

uint64_t at91_timebase_take(const AT91Timebase *tb, uint64_t *counted,
                            uint32_t divisor)
{
    uint64_t now = at91_timebase_now(tb);
    uint64_t periods = now > *counted ? (now - *counted) / divisor : 0;

    *counted += periods * divisor;
    return periods;
}

static void timebase_clock_event(void *opaque, ClockEvent event)
{
    AT91Timebase *tb = opaque;

    tb->catch_up(tb->owner);
    if (event == ClockPreUpdate) {
        int64_t now = qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);

        tb->anchor_cycles = cycles_at(tb, now);
        tb->anchor_ns = now;
    }
}

void at91_timebase_init(AT91Timebase *tb, DeviceState *owner, const char *name,
                        QEMUTimerCB *catch_up)
{
    tb->owner = owner;
    tb->catch_up = catch_up;
    tb->clk = qdev_init_clock_in(owner, name, timebase_clock_event, tb,
                                 ClockPreUpdate | ClockUpdate);
}

uint64_t at91_timebase_deadline(const AT91Timebase *tb, uint64_t cycles)
{
    uint64_t ns;

    if (cycles == AT91_NEVER || !clock_is_enabled(tb->clk)) {
        return AT91_NEVER;
    }
    if (cycles <= tb->anchor_cycles) {
        return tb->anchor_ns;
    }
    ns = tb->anchor_ns + clock_ticks_to_ns(tb->clk, cycles - tb->anchor_cycles);
    if (ns >= INT64_MAX) {
        return AT91_NEVER;
    }
    /* The conversion rounds down, which would wake us a cycle early. */
    return cycles_at(tb, ns) < cycles ? ns + 1 : ns;
}

void at91_timer_arm(QEMUTimer *timer, uint64_t deadline)
{
    if (deadline == AT91_NEVER) {
        timer_del(timer);
    } else if (timer_expire_time_ns(timer) != deadline) {
        timer_mod_ns(timer, deadline);
    }
}

static int at91_timebase_post_load(void *opaque, int version_id)
{
    AT91Timebase *tb = opaque;

    return tb->anchor_ns < 0 ? -EINVAL : 0;
}

const VMStateDescription vmstate_at91_timebase = {
    .name = "at91-timebase",
    .post_load = at91_timebase_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(clk, AT91Timebase),
        VMSTATE_INT64(anchor_ns, AT91Timebase),
        VMSTATE_UINT64(anchor_cycles, AT91Timebase),
        VMSTATE_END_OF_LIST()
    }
};
