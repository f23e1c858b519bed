/*
 * Samsung S3C2440 interrupt controller
 *
 *   sub-sources -> SUBSRCPND -> INTSUBMSK -+
 *   sources -------------------------------+-> SRCPND -> INTMSK -> INTPND
 *
 * PRIORITY only stores its value: the lowest pending source always wins.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/log.h"
#include "hw/irq.h"
#include "hw/registerfields.h"
#include "migration/vmstate.h"
#include "intc.h"
#include "trace.h"

REG32(SRCPND, 0x00)
REG32(INTMOD, 0x04)
REG32(INTMSK, 0x08)
REG32(PRIORITY, 0x0c)
REG32(INTPND, 0x10)
REG32(INTOFFSET, 0x14)
REG32(SUBSRCPND, 0x18)
REG32(INTSUBMSK, 0x1c)

#define NUM_SOURCES 32
#define NUM_SUB_SOURCES 15
#define ALL_SUB_SOURCES MAKE_64BIT_MASK(0, NUM_SUB_SOURCES)

/* The source that each sub-source feeds. */
static const uint8_t parent_source[NUM_SUB_SOURCES] = {
    28, 28, 28,     /* UART 0: receive, transmit, error */
    23, 23, 23,     /* UART 1 */
    15, 15, 15,     /* UART 2 */
    31, 31,         /* touch screen, ADC */
    6, 6,           /* camera */
    9, 9,           /* watchdog, AC97 */
};

static void s3c24xx_intc_update(S3c24xxIntcState *s)
{
    uint32_t requests;

    /* A line that is still high sets its bit again as soon as it is cleared. */
    s->subsrcpnd |= s->sub_levels;
    s->srcpnd |= s->levels;
    for (int i = 0; i < NUM_SUB_SOURCES; i++) {
        if (s->subsrcpnd & ~s->intsubmsk & BIT(i)) {
            s->srcpnd |= BIT(parent_source[i]);
        }
    }

    /* INTPND holds one winner until the guest acknowledges it. */
    requests = s->srcpnd & ~s->intmsk;
    if (!s->intpnd && (requests & ~s->intmod)) {
        int winner = ctz32(requests & ~s->intmod);

        trace_s3c24xx_intc_request(winner);
        s->intpnd = BIT(winner);
    }

    qemu_set_irq(s->irq, s->intpnd != 0);
    qemu_set_irq(s->fiq, (requests & s->intmod) != 0);
}

static void s3c24xx_intc_set_source(void *opaque, int n, int level)
{
    S3c24xxIntcState *s = opaque;

    s->levels = deposit32(s->levels, n, 1, level != 0);
    s3c24xx_intc_update(s);
}

static void s3c24xx_intc_set_sub_source(void *opaque, int n, int level)
{
    S3c24xxIntcState *s = opaque;

    s->sub_levels = deposit32(s->sub_levels, n, 1, level != 0);
    s3c24xx_intc_update(s);
}

static uint64_t s3c24xx_intc_read(void *opaque, hwaddr offset, unsigned size)
{
    S3c24xxIntcState *s = opaque;

    switch (offset) {
    case A_SRCPND:
        return s->srcpnd;
    case A_INTMOD:
        return s->intmod;
    case A_INTMSK:
        return s->intmsk;
    case A_PRIORITY:
        return s->priority;
    case A_INTPND:
        return s->intpnd;
    case A_INTOFFSET:
        return s->intpnd ? ctz32(s->intpnd) : 0;
    case A_SUBSRCPND:
        return s->subsrcpnd;
    case A_INTSUBMSK:
        return s->intsubmsk;
    default:
        g_assert_not_reached();
    }
}

static void s3c24xx_intc_write(void *opaque, hwaddr offset, uint64_t value,
                               unsigned size)
{
    S3c24xxIntcState *s = opaque;

    switch (offset) {
    case A_SRCPND:
        s->srcpnd &= ~value;
        break;
    case A_INTMOD:
        s->intmod = value;
        break;
    case A_INTMSK:
        s->intmsk = value;
        break;
    case A_PRIORITY:
        s->priority = value;
        break;
    case A_INTPND:
        s->intpnd &= ~value;
        break;
    case A_SUBSRCPND:
        s->subsrcpnd &= ~value;
        break;
    case A_INTSUBMSK:
        s->intsubmsk = value & ALL_SUB_SOURCES;
        break;
    default:
        qemu_log_mask(LOG_GUEST_ERROR, "%s: INTOFFSET is read-only\n",
                      __func__);
    }
    s3c24xx_intc_update(s);
}

static const MemoryRegionOps s3c24xx_intc_ops = {
    .read = s3c24xx_intc_read,
    .write = s3c24xx_intc_write,
    .endianness = DEVICE_LITTLE_ENDIAN,
    .valid.min_access_size = 4,
    .valid.max_access_size = 4,
};

static void s3c24xx_intc_reset_enter(Object *obj, ResetType type)
{
    S3c24xxIntcState *s = S3C24XX_INTC(obj);

    s->intmod = 0;
    s->intmsk = UINT32_MAX;
    s->priority = 0x7f;
    s->intpnd = 0;
    s->intsubmsk = ALL_SUB_SOURCES;
}

/* The sources drop their lines in the hold phase, so forget them after it. */
static void s3c24xx_intc_reset_exit(Object *obj, ResetType type)
{
    S3c24xxIntcState *s = S3C24XX_INTC(obj);

    s->srcpnd = 0;
    s->subsrcpnd = 0;
    s3c24xx_intc_update(s);
}

static void s3c24xx_intc_init(Object *obj)
{
    S3c24xxIntcState *s = S3C24XX_INTC(obj);
    SysBusDevice *sbd = SYS_BUS_DEVICE(obj);

    memory_region_init_io(&s->iomem, obj, &s3c24xx_intc_ops, s,
                          TYPE_S3C24XX_INTC, A_INTSUBMSK + 4);
    sysbus_init_mmio(sbd, &s->iomem);
    sysbus_init_irq(sbd, &s->irq);
    sysbus_init_irq(sbd, &s->fiq);
    qdev_init_gpio_in(DEVICE(obj), s3c24xx_intc_set_source, NUM_SOURCES);
    qdev_init_gpio_in_named(DEVICE(obj), s3c24xx_intc_set_sub_source, "sub",
                            NUM_SUB_SOURCES);
}

static const VMStateDescription vmstate_s3c24xx_intc = {
    .name = TYPE_S3C24XX_INTC,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(levels, S3c24xxIntcState),
        VMSTATE_UINT32(sub_levels, S3c24xxIntcState),
        VMSTATE_UINT32(srcpnd, S3c24xxIntcState),
        VMSTATE_UINT32(intmod, S3c24xxIntcState),
        VMSTATE_UINT32(intmsk, S3c24xxIntcState),
        VMSTATE_UINT32(priority, S3c24xxIntcState),
        VMSTATE_UINT32(intpnd, S3c24xxIntcState),
        VMSTATE_UINT32(subsrcpnd, S3c24xxIntcState),
        VMSTATE_UINT32(intsubmsk, S3c24xxIntcState),
        VMSTATE_END_OF_LIST()
    },
};

static void s3c24xx_intc_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ResettableClass *rc = RESETTABLE_CLASS(klass);

    dc->desc = "S3C2440 interrupt controller";
    dc->vmsd = &vmstate_s3c24xx_intc;
    rc->phases.enter = s3c24xx_intc_reset_enter;
    rc->phases.exit = s3c24xx_intc_reset_exit;
}

static const TypeInfo s3c24xx_intc_types[] = {
    {
        .name = TYPE_S3C24XX_INTC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(S3c24xxIntcState),
        .instance_init = s3c24xx_intc_init,
        .class_init = s3c24xx_intc_class_init,
    },
};

DEFINE_TYPES(s3c24xx_intc_types)
