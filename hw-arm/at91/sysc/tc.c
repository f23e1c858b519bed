/*
 * AT91SAM9 Timer Counter block (TC)
 *
 * A channel counts a divided MCK, the slow clock, or the TIOA output of another
 * channel. Chained channels are advanced together, so the upper one steps on
 * the very tick at which the lower one wraps.
 *
 * The QEMU timer runs only for an interrupt that is enabled and not yet raised,
 * so however short the period, each wake-up costs the guest a read of SR.
 *
 * The block has no pins: external clocks, triggers, gating and captures are
 * not modelled. A trigger acts at once, where the chip waits for the channel's
 * next clock edge, and what it does to TIOA clocks no other channel.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/tc.h"
#include "../mmio.h"
#include "tc_counter.h"

REG32(CCR, 0x00)
    FIELD(CCR, CLKEN, 0, 1)
    FIELD(CCR, CLKDIS, 1, 1)
    FIELD(CCR, SWTRG, 2, 1)
REG32(CV, 0x10)
REG32(RA, 0x14)
REG32(RB, 0x18)
REG32(RC, 0x1c)
REG32(IER, 0x24)
REG32(IDR, 0x28)
REG32(IMR, 0x2c)
REG32(BCR, 0xc0)
    FIELD(BCR, SYNC, 0, 1)
REG32(BMR, 0xc4)
    FIELD(BMR, XCS, 0, 6)

#define CHANNEL_STRIDE 0x40

enum { TCCLKS_SLOW = 4, TCCLKS_XC0 };

static const unsigned mck_divisor[TCCLKS_SLOW] = { 2, 8, 32, 128 };

static unsigned tc_clock_choice(const AT91TcChannel *ch)
{
    return FIELD_EX32(ch->counter.cmr, CMR, TCCLKS);
}

/* The channel whose TIOA clocks @ch, if any. */
static const AT91TcChannel *tc_feeder(const AT91TcChannel *ch)
{
    /* For each XC input, the channels that BMR values 2 and 3 select. */
    static const uint8_t tioa[AT91_TC_CHANNELS][2] = {
        { 1, 2 }, { 0, 2 }, { 0, 1 },
    };
    unsigned xc, choice;

    if (tc_clock_choice(ch) < TCCLKS_XC0) {
        return NULL;
    }
    xc = tc_clock_choice(ch) - TCCLKS_XC0;
    choice = extract32(ch->block->bmr, 2 * xc, 2);
    return choice < 2 ? NULL : &ch->block->channel[tioa[xc][choice - 2]];
}

/* Whether the next change of its feeder's TIOA is an edge that @ch counts. */
static bool tc_counts_next_change(const AT91TcChannel *ch, uint32_t feeder_sr)
{
    return FIELD_EX32(feeder_sr, SR, MTIOA) ==
           FIELD_EX32(ch->counter.cmr, CMR, CLKI);
}

/* Give @ticks to @ch, and the edges that result to the channels it feeds. */
static void tc_advance(AT91TcChannel *ch, uint64_t ticks)
{
    uint32_t sr = ch->counter.sr;
    uint64_t changes = at91_tc_counter_advance(&ch->counter, ticks);

    for (unsigned i = 0; changes && i < AT91_TC_CHANNELS; i++) {
        AT91TcChannel *fed = &ch->block->channel[i];

        if (tc_feeder(fed) == ch && clock_is_enabled(fed->clk.clk)) {
            tc_advance(fed, (changes + tc_counts_next_change(fed, sr)) / 2);
        }
    }
}

static void tc_sync(AT91TcState *s)
{
    uint64_t slow_ticks = at91_timebase_take(&s->slck, &s->slck_counted, 1);

    for (unsigned i = 0; i < AT91_TC_CHANNELS; i++) {
        AT91TcChannel *ch = &s->channel[i];
        unsigned choice = tc_clock_choice(ch);
        uint64_t before = ch->counted;

        at91_timebase_take(&ch->clk, &ch->counted, 1);
        if (choice < TCCLKS_SLOW) {
            /* The dividers run freely: nothing restarts them. */
            tc_advance(ch, ch->counted / mck_divisor[choice] -
                           before / mck_divisor[choice]);
        } else if (choice == TCCLKS_SLOW && clock_is_enabled(ch->clk.clk)) {
            tc_advance(ch, slow_ticks);
        }
    }
}

/* The time at which @ch will have had @ticks more ticks, or AT91_NEVER. */
static uint64_t tc_deadline(const AT91TcChannel *ch, uint64_t ticks)
{
    /* Channels that feed each other in a ring have no clock at all. */
    for (unsigned hops = 0; hops < AT91_TC_CHANNELS; hops++) {
        const AT91TcChannel *feeder = tc_feeder(ch);
        unsigned choice = tc_clock_choice(ch);

        if (ticks == AT91_NEVER || !clock_is_enabled(ch->clk.clk)) {
            break;
        } else if (choice < TCCLKS_SLOW) {
            unsigned divisor = mck_divisor[choice];

            return at91_timebase_deadline(&ch->clk,
                                    (ch->counted / divisor + ticks) * divisor);
        } else if (choice == TCCLKS_SLOW) {
            return at91_timebase_deadline(&ch->block->slck,
                                          ch->block->slck_counted + ticks);
        } else if (!feeder) {
            break;
        }
        ticks = at91_tc_counter_until_tioa(&feeder->counter,
                    2 * ticks - tc_counts_next_change(ch, feeder->counter.sr));
        ch = feeder;
    }
    return AT91_NEVER;
}

static void tc_update(AT91TcState *s)
{
    uint64_t deadline = AT91_NEVER;

    for (unsigned i = 0; i < AT91_TC_CHANNELS; i++) {
        AT91TcChannel *ch = &s->channel[i];
        bool raised = ch->counter.sr & ch->imr;

        if (ch->imr && !raised) {
            uint64_t ticks = at91_tc_counter_until_event(&ch->counter, ch->imr);

            deadline = MIN(deadline, tc_deadline(ch, ticks));
        }
        qemu_set_irq(ch->irq, raised);
    }
    at91_timer_arm(&s->timer, deadline);
}

static void tc_catch_up(void *opaque)
{
    tc_sync(opaque);
    tc_update(opaque);
}

static uint32_t tc_read_sr(AT91TcChannel *ch)
{
    uint32_t sr = ch->counter.sr;

    ch->counter.sr &= ~R_SR_EVENTS_MASK;
    tc_update(ch->block);
    return sr;
}

static uint64_t tc_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91TcState *s = opaque;
    AT91TcChannel *ch;

    if (offset >= A_BCR) {
        return offset == A_BMR ? s->bmr : at91_bad_read(s, offset);
    }
    ch = &s->channel[offset / CHANNEL_STRIDE];
    /* Counting alone moves no deadline, so most reads need no update. */
    tc_sync(s);
    switch (offset % CHANNEL_STRIDE) {
    case A_CMR:
        return ch->counter.cmr;
    case A_CV:
        return ch->counter.cv;
    case A_RA:
        return ch->counter.ra;
    case A_RB:
        return ch->counter.rb;
    case A_RC:
        return ch->counter.rc;
    case A_SR:
        return tc_read_sr(ch);
    case A_IMR:
        return ch->imr;
    default:
        return at91_bad_read(s, offset);
    }
}

static void tc_write_ccr(AT91TcCounter *c, uint32_t value)
{
    if (FIELD_EX32(value, CCR, CLKDIS)) {
        c->sr &= ~R_SR_CLKSTA_MASK;
    } else if (FIELD_EX32(value, CCR, CLKEN)) {
        c->sr |= R_SR_CLKSTA_MASK;
    }
    if (FIELD_EX32(value, CCR, SWTRG)) {
        at91_tc_counter_trigger(c);
    }
}

static void tc_write_cmr(AT91TcCounter *c, uint32_t value)
{
    if (value & (R_CMR_BURST_MASK | R_CMR_EDGE_MASK)) {
        qemu_log_mask(LOG_UNIMP, "%s: gating and external events are not "
                      "modelled\n", TYPE_AT91_TC);
    }
    c->cmr = value;
    if (!FIELD_EX32(value, CMR, WAVE) || !FIELD_EX32(value, CMR, UPDOWN)) {
        c->counting_down = false;
    }
}

static void tc_write_channel(AT91TcState *s, hwaddr offset, uint32_t value)
{
    AT91TcChannel *ch = &s->channel[offset / CHANNEL_STRIDE];

    switch (offset % CHANNEL_STRIDE) {
    case A_CCR:
        tc_write_ccr(&ch->counter, value);
        break;
    case A_CMR:
        tc_write_cmr(&ch->counter, value);
        break;
    case A_RA:
        ch->counter.ra = value;
        break;
    case A_RB:
        ch->counter.rb = value;
        break;
    case A_RC:
        ch->counter.rc = value;
        break;
    case A_IER:
        ch->imr |= value & R_SR_EVENTS_MASK;
        break;
    case A_IDR:
        ch->imr &= ~value;
        break;
    default:
        at91_bad_write(s, offset);
    }
}

static void tc_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    AT91TcState *s = opaque;

    tc_sync(s);
    switch (offset) {
    case 0 ... A_BCR - 1:
        tc_write_channel(s, offset, value);
        break;
    case A_BCR:
        if (FIELD_EX32(value, BCR, SYNC)) {
            for (unsigned i = 0; i < AT91_TC_CHANNELS; i++) {
                at91_tc_counter_trigger(&s->channel[i].counter);
            }
        }
        break;
    case A_BMR:
        s->bmr = value & R_BMR_XCS_MASK;
        break;
    default:
        at91_bad_write(s, offset);
    }
    tc_update(s);
}

static const MemoryRegionOps tc_ops = AT91_REGISTER_OPS(tc_read, tc_write);

static void at91_tc_reset_enter(Object *obj, ResetType type)
{
    AT91TcState *s = AT91_TC(obj);

    s->bmr = 0;
    for (unsigned i = 0; i < AT91_TC_CHANNELS; i++) {
        s->channel[i].counter = (AT91TcCounter) { .stopped = true };
        s->channel[i].imr = 0;
    }
}

static void at91_tc_reset_hold(Object *obj, ResetType type)
{
    tc_update(AT91_TC(obj));
}

static void at91_tc_init(Object *obj)
{
    AT91TcState *s = AT91_TC(obj);

    at91_init_mmio(obj, &s->iomem, &tc_ops, 0x100);
    at91_timebase_init(&s->slck, DEVICE(obj), "slck", tc_catch_up);
    for (unsigned i = 0; i < AT91_TC_CHANNELS; i++) {
        g_autofree char *name = g_strdup_printf("clk[%u]", i);
        AT91TcChannel *ch = &s->channel[i];

        ch->block = s;
        at91_timebase_init(&ch->clk, DEVICE(obj), name, tc_catch_up);
        sysbus_init_irq(SYS_BUS_DEVICE(obj), &ch->irq);
    }
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, tc_catch_up, s);
}

static const VMStateDescription vmstate_at91_tc_channel = {
    .name = TYPE_AT91_TC "/channel",
    .fields = (const VMStateField[]) {
        VMSTATE_AT91_TIMEBASE(clk, AT91TcChannel),
        VMSTATE_UINT32(counter.cmr, AT91TcChannel),
        VMSTATE_UINT32(counter.sr, AT91TcChannel),
        VMSTATE_UINT16(counter.cv, AT91TcChannel),
        VMSTATE_UINT16(counter.ra, AT91TcChannel),
        VMSTATE_UINT16(counter.rb, AT91TcChannel),
        VMSTATE_UINT16(counter.rc, AT91TcChannel),
        VMSTATE_BOOL(counter.stopped, AT91TcChannel),
        VMSTATE_BOOL(counter.counting_down, AT91TcChannel),
        VMSTATE_UINT64(counted, AT91TcChannel),
        VMSTATE_UINT32(imr, AT91TcChannel),
        VMSTATE_END_OF_LIST()
    }
};

static const VMStateDescription vmstate_at91_tc = {
    .name = TYPE_AT91_TC,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(timer, AT91TcState),
        VMSTATE_AT91_TIMEBASE(slck, AT91TcState),
        VMSTATE_STRUCT_ARRAY(channel, AT91TcState, AT91_TC_CHANNELS, 0,
                             vmstate_at91_tc_channel, AT91TcChannel),
        VMSTATE_UINT64(slck_counted, AT91TcState),
        VMSTATE_UINT32(bmr, AT91TcState),
        VMSTATE_END_OF_LIST()
    }
};

static void at91_tc_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "AT91 Timer Counter block";
    dc->vmsd = &vmstate_at91_tc;
    rc->phases.enter = at91_tc_reset_enter;
    rc->phases.hold = at91_tc_reset_hold;
}

static const TypeInfo at91_tc_types[] = {
    {
        .name = TYPE_AT91_TC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91TcState),
        .instance_init = at91_tc_init,
        .class_init = at91_tc_class_init,
    },
};

DEFINE_TYPES(at91_tc_types)
