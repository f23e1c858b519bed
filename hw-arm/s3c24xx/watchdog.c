/*
 * Samsung S3C2440 watchdog
 *
 * The chip comes out of reset with it running. Here it starts switched off,
 * as a boot loader leaves it, since images are always started directly.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/irq.h"
#include "hw/qdev-clock.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "system/watchdog.h"
#include "counter.h"
#include "watchdog.h"

REG32(WTCON, 0x00)
    FIELD(WTCON, RESET, 0, 1)
    FIELD(WTCON, INTERRUPT, 2, 1)
    FIELD(WTCON, DIVIDER, 3, 2)
    FIELD(WTCON, ENABLE, 5, 1)
    FIELD(WTCON, PRESCALER, 8, 8)
REG32(WTDAT, 0x04)
REG32(WTCNT, 0x08)

#define RESET_COUNT 0x8000

static void s3c24xx_watchdog_update(S3c24xxWatchdogState *s)
{
    S3c24xxCounterSettings settings = {
        .running = FIELD_EX32(s->wtcon, WTCON, ENABLE),
        .auto_reload = true,
        .reload = s->wtdat,
        .divider = (FIELD_EX32(s->wtcon, WTCON, PRESCALER) + 1) *
                   (16 << FIELD_EX32(s->wtcon, WTCON, DIVIDER)),
    };

    s3c24xx_counter_set_rate(s->counter, s->pclk, settings.divider);
    s3c24xx_counter_configure(s->counter, s->pclk, settings);
}

static void s3c24xx_watchdog_expired(void *opaque)
{
    S3c24xxWatchdogState *s = opaque;

    if (FIELD_EX32(s->wtcon, WTCON, INTERRUPT)) {
        qemu_irq_pulse(s->irq);
    }
    if (FIELD_EX32(s->wtcon, WTCON, RESET)) {
        watchdog_perform_action();
    }
}

static void s3c24xx_watchdog_clock_changed(void *opaque, ClockEvent event)
{
    s3c24xx_watchdog_update(opaque);
}

static uint64_t s3c24xx_watchdog_read(void *opaque, hwaddr offset,
                                      unsigned size)
{
    S3c24xxWatchdogState *s = opaque;

    switch (offset) {
    case A_WTCON:
        return s->wtcon;
    case A_WTDAT:
        return s->wtdat;
    case A_WTCNT:
        return s3c24xx_counter_get(s->counter);
    default:
        g_assert_not_reached();
    }
}

static void s3c24xx_watchdog_write(void *opaque, hwaddr offset, uint64_t value,
                                   unsigned size)
{
    S3c24xxWatchdogState *s = opaque;

    switch (offset) {
    case A_WTCON:
        s->wtcon = value;
        break;
    case A_WTDAT:
        s->wtdat = value;
        break;
    case A_WTCNT:
        s3c24xx_counter_set(s->counter, value);
        return;
    default:
        g_assert_not_reached();
    }
    s3c24xx_watchdog_update(s);
}

static const MemoryRegionOps s3c24xx_watchdog_ops = {
    .read = s3c24xx_watchdog_read,
    .write = s3c24xx_watchdog_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 4,
    .valid.max_access_size = 4,
};

static void s3c24xx_watchdog_reset_enter(Object *obj, ResetType type)
{
    S3c24xxWatchdogState *s = S3C24XX_WATCHDOG(obj);

    s->wtcon = 0;
    s->wtdat = RESET_COUNT;
    s3c24xx_watchdog_update(s);
    s3c24xx_counter_set(s->counter, RESET_COUNT);
}

static void s3c24xx_watchdog_init(Object *obj)
{
    S3c24xxWatchdogState *s = S3C24XX_WATCHDOG(obj);

    memory_region_init_io(&s->iomem, obj, &s3c24xx_watchdog_ops, s,
                          TYPE_S3C24XX_WATCHDOG, A_WTCNT + 4);
    sysbus_init_mmio(SYS_BUS_DEVICE(obj), &s->iomem);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    s->pclk = qdev_init_clock_in(DEVICE(obj), "pclk",
                                 s3c24xx_watchdog_clock_changed, s,
                                 ClockUpdate);
    s->counter = s3c24xx_counter_new(s3c24xx_watchdog_expired, s);
}

static void s3c24xx_watchdog_finalize(Object *obj)
{
    ptimer_free(S3C24XX_WATCHDOG(obj)->counter);
}

static const VMStateDescription vmstate_s3c24xx_watchdog = {
    .name = TYPE_S3C24XX_WATCHDOG,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_CLOCK(pclk, S3c24xxWatchdogState),
        VMSTATE_PTIMER(counter, S3c24xxWatchdogState),
        VMSTATE_UINT16(wtcon, S3c24xxWatchdogState),
        VMSTATE_UINT16(wtdat, S3c24xxWatchdogState),
        VMSTATE_END_OF_LIST()
    },
};

static void s3c24xx_watchdog_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "S3C2440 watchdog";
    dc->vmsd = &vmstate_s3c24xx_watchdog;
    RESETTABLE_CLASS(klass)->phases.enter = s3c24xx_watchdog_reset_enter;
}

static const TypeInfo s3c24xx_watchdog_types[] = {
    {
        .name = TYPE_S3C24XX_WATCHDOG,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(S3c24xxWatchdogState),
        .instance_init = s3c24xx_watchdog_init,
        .instance_finalize = s3c24xx_watchdog_finalize,
        .class_init = s3c24xx_watchdog_class_init,
    },
};

DEFINE_TYPES(s3c24xx_watchdog_types)
