/*
 * Samsung S3C2440 PWM timers
 *
 * Five down-counters with interrupts. There are no output pins, external
 * clocks or DMA requests, so the compare registers only store their values.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/irq.h"
#include "hw/qdev-clock.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "counter.h"
#include "timers.h"

REG32(TCFG0, 0x00)
REG32(TCFG1, 0x04)
REG32(TCON, 0x08)

#define MUX_EXTERNAL_CLOCK 4

typedef struct TimerLayout {
    uint8_t prescaler_shift;    /* in TCFG0 */
    uint8_t start_bit;          /* in TCON; manual update is the next one */
    uint8_t auto_reload_bit;
    uint8_t tcntb;              /* register indexes */
    uint8_t tcnto;
} TimerLayout;

static const TimerLayout layouts[S3C24XX_NUM_TIMERS] = {
    { 0, 0, 3, 0x0c / 4, 0x14 / 4 },
    { 0, 8, 11, 0x18 / 4, 0x20 / 4 },
    { 8, 12, 15, 0x24 / 4, 0x2c / 4 },
    { 8, 16, 19, 0x30 / 4, 0x38 / 4 },
    { 8, 20, 22, 0x3c / 4, 0x40 / 4 },
};

static unsigned timer_divider(const S3c24xxTimersState *s, int n)
{
    unsigned prescaler = extract32(s->regs[R_TCFG0],
                                   layouts[n].prescaler_shift, 8) + 1;
    unsigned mux = extract32(s->regs[R_TCFG1], 4 * n, 4);

    return mux >= MUX_EXTERNAL_CLOCK ? 0 : prescaler * (2 << mux);
}

static void timer_update(S3c24xxTimersState *s, int n, bool rate_changed)
{
    const TimerLayout *layout = &layouts[n];
    uint32_t tcon = s->regs[R_TCON];
    bool manual_update = extract32(tcon, layout->start_bit + 1, 1);
    S3c24xxCounterSettings settings = {
        .running = extract32(tcon, layout->start_bit, 1) && !manual_update,
        .auto_reload = extract32(tcon, layout->auto_reload_bit, 1),
        .reload = s->regs[layout->tcntb],
        .divider = timer_divider(s, n),
    };

    if (rate_changed) {
        s3c24xx_counter_set_rate(s->counter[n], s->pclk, settings.divider);
    }
    s3c24xx_counter_configure(s->counter[n], s->pclk, settings);
    if (manual_update) {
        s3c24xx_counter_set(s->counter[n], settings.reload);
    }
}

static void s3c24xx_timers_expired(void *opaque)
{
    qemu_irq *irq = opaque;

    qemu_irq_pulse(*irq);
}

static void s3c24xx_timers_clock_changed(void *opaque, ClockEvent event)
{
    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        timer_update(opaque, n, true);
    }
}

static uint64_t s3c24xx_timers_read(void *opaque, hwaddr offset, unsigned size)
{
    S3c24xxTimersState *s = opaque;

    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        if (offset / 4 == layouts[n].tcnto) {
            return s3c24xx_counter_get(s->counter[n]);
        }
    }
    return s->regs[offset / 4];
}

static void s3c24xx_timers_write(void *opaque, hwaddr offset, uint64_t value,
                                 unsigned size)
{
    S3c24xxTimersState *s = opaque;
    unsigned old_divider[S3C24XX_NUM_TIMERS];

    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        old_divider[n] = timer_divider(s, n);
    }
    s->regs[offset / 4] = extract32(value, 0, offset <= A_TCON ? 24 : 16);
    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        timer_update(s, n, timer_divider(s, n) != old_divider[n]);
    }
}

static const MemoryRegionOps s3c24xx_timers_ops = {
    .read = s3c24xx_timers_read,
    .write = s3c24xx_timers_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 4,
    .valid.max_access_size = 4,
};

static void s3c24xx_timers_reset_enter(Object *obj, ResetType type)
{
    S3c24xxTimersState *s = S3C24XX_TIMERS(obj);

    memset(s->regs, 0, sizeof(s->regs));
    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        timer_update(s, n, true);
        s3c24xx_counter_set(s->counter[n], 0);
    }
}

static void s3c24xx_timers_init(Object *obj)
{
    S3c24xxTimersState *s = S3C24XX_TIMERS(obj);

    memory_region_init_io(&s->iomem, obj, &s3c24xx_timers_ops, s,
                          TYPE_S3C24XX_TIMERS, sizeof(s->regs));
    sysbus_init_mmio(SYS_BUS_DEVICE(obj), &s->iomem);
    s->pclk = qdev_init_clock_in(DEVICE(obj), "pclk",
                                 s3c24xx_timers_clock_changed, s, ClockUpdate);
    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq[n]);
        s->counter[n] = s3c24xx_counter_new(s3c24xx_timers_expired, &s->irq[n]);
    }
}

static void s3c24xx_timers_finalize(Object *obj)
{
    S3c24xxTimersState *s = S3C24XX_TIMERS(obj);

    for (int n = 0; n < S3C24XX_NUM_TIMERS; n++) {
        ptimer_free(s->counter[n]);
    }
}

static const VMStateDescription vmstate_s3c24xx_timers = {
    .name = TYPE_S3C24XX_TIMERS,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(pclk, S3c24xxTimersState),
        VMSTATE_PTIMER_ARRAY(counter, S3c24xxTimersState, S3C24XX_NUM_TIMERS),
        VMSTATE_UINT32_ARRAY(regs, S3c24xxTimersState, S3C24XX_TIMERS_NUM_REGS),
        VMSTATE_END_OF_LIST()
    },
};

static void s3c24xx_timers_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "S3C2440 PWM timers";
    dc->vmsd = &vmstate_s3c24xx_timers;
    RESETTABLE_CLASS(klass)->phases.enter = s3c24xx_timers_reset_enter;
}

static const TypeInfo s3c24xx_timers_types[] = {
    {
        .name = TYPE_S3C24XX_TIMERS,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(S3c24xxTimersState),
        .instance_init = s3c24xx_timers_init,
        .instance_finalize = s3c24xx_timers_finalize,
        .class_init = s3c24xx_timers_class_init,
    },
};

DEFINE_TYPES(s3c24xx_timers_types)
