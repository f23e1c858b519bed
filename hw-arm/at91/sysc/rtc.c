/*
 * AT91SAM9 Real-time Clock (RTC)
 *
 * The time and the calendar are BCD counters. The chip checks each value that
 * is written, and keeps the old one if the new one is impossible; here alarms
 * are not checked, and an impossible one never goes off. The QEMU timer runs
 * once a second, and only while an interrupt is awaited.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/rtc.h"
#include "qapi/error.h"
#include "qemu/bcd.h"
#include "system/rtc.h"
#include "../mmio.h"

REG32(CR, 0x00)
    FIELD(CR, UPDTIM, 0, 1)
    FIELD(CR, UPDCAL, 1, 1)
    FIELD(CR, TIMEVSEL, 8, 2)
    FIELD(CR, CALEVSEL, 16, 2)
REG32(MR, 0x04)
    FIELD(MR, HRMOD, 0, 1)
REG32(TIMR, 0x08)
    FIELD(TIMR, SEC, 0, 7)
    FIELD(TIMR, MIN, 8, 7)
    FIELD(TIMR, HOUR, 16, 6)
    FIELD(TIMR, AMPM, 22, 1)
REG32(CALR, 0x0c)
    FIELD(CALR, CENT, 0, 7)
    FIELD(CALR, YEAR, 8, 8)
    FIELD(CALR, MONTH, 16, 5)
    FIELD(CALR, DAY, 21, 3)
    FIELD(CALR, DATE, 24, 6)
/* The alarms have the fields of TIMR and CALR, and an enable for each. */
REG32(TIMALR, 0x10)
    FIELD(TIMALR, SECEN, 7, 1)
    FIELD(TIMALR, MINEN, 15, 1)
    FIELD(TIMALR, HOUREN, 23, 1)
REG32(CALALR, 0x14)
    FIELD(CALALR, MTHEN, 23, 1)
    FIELD(CALALR, DATEEN, 31, 1)
REG32(SR, 0x18)
    FIELD(SR, ACKUPD, 0, 1)
    FIELD(SR, ALARM, 1, 1)
    FIELD(SR, SEC, 2, 1)
    FIELD(SR, TIMEV, 3, 1)
    FIELD(SR, CALEV, 4, 1)
REG32(SCCR, 0x1c)
REG32(IER, 0x20)
REG32(IDR, 0x24)
REG32(IMR, 0x28)
REG32(VER, 0x2c)
    FIELD(VER, NVTIM, 0, 1)
    FIELD(VER, NVCAL, 1, 1)

#define CR_UPDATE (R_CR_UPDTIM_MASK | R_CR_UPDCAL_MASK)
#define CR_BITS (CR_UPDATE | R_CR_TIMEVSEL_MASK | R_CR_CALEVSEL_MASK)
#define SR_BITS 0x0000001f
#define TIMALR_BITS 0x00ffffff
#define TIMALR_ENABLES \
    (R_TIMALR_SECEN_MASK | R_TIMALR_MINEN_MASK | R_TIMALR_HOUREN_MASK)
#define CALALR_BITS 0xbf9f0000
#define CALALR_ENABLES (R_CALALR_MTHEN_MASK | R_CALALR_DATEEN_MASK)
#define CALALR_POWER_ON 0x01010000

#define CYCLES_PER_SECOND 32768
#define MINUTE 60
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)
#define FIRST_YEAR 1900
#define LAST_YEAR 2099

enum { TIMEV_MINUTE, TIMEV_HOUR, TIMEV_MIDNIGHT, TIMEV_NOON };
enum { CALEV_WEEK, CALEV_MONTH };

/* The value of a BCD field, or one that is too big for any field. */
static unsigned decode_bcd(unsigned bcd)
{
    return (bcd & 0xf) > 9 || bcd >> 4 > 9 ? UINT8_MAX : from_bcd(bcd);
}

static uint32_t rtc_encode_time(const AT91RtcState *s, unsigned second)
{
    unsigned hour = second / HOUR;
    uint32_t timr = to_bcd(second % MINUTE);

    if (FIELD_EX32(s->mr, MR, HRMOD)) {
        timr = FIELD_DP32(timr, TIMR, AMPM, hour >= 12);
        hour = hour % 12 ?: 12;
    }
    timr = FIELD_DP32(timr, TIMR, MIN, to_bcd(second % HOUR / MINUTE));
    return FIELD_DP32(timr, TIMR, HOUR, to_bcd(hour));
}

static bool rtc_set_time(AT91RtcState *s, uint32_t timr)
{
    unsigned second = decode_bcd(FIELD_EX32(timr, TIMR, SEC));
    unsigned minute = decode_bcd(FIELD_EX32(timr, TIMR, MIN));
    unsigned hour = decode_bcd(FIELD_EX32(timr, TIMR, HOUR));

    if (FIELD_EX32(s->mr, MR, HRMOD)) {
        if (hour < 1 || hour > 12) {
            return false;
        }
        hour = hour % 12 + 12 * FIELD_EX32(timr, TIMR, AMPM);
    }
    if (second >= 60 || minute >= 60 || hour >= 24) {
        return false;
    }
    s->second = hour * HOUR + minute * MINUTE + second;
    return true;
}

static uint32_t encode_date(unsigned year, unsigned month, unsigned date,
                            unsigned weekday)
{
    uint32_t calr = to_bcd(year / 100);

    calr = FIELD_DP32(calr, CALR, YEAR, to_bcd(year % 100));
    calr = FIELD_DP32(calr, CALR, MONTH, to_bcd(month));
    calr = FIELD_DP32(calr, CALR, DAY, weekday);
    return FIELD_DP32(calr, CALR, DATE, to_bcd(date));
}

/* Return false, with @date untouched, if @calr is no date that can be held. */
static bool decode_date(uint32_t calr, GDate *date)
{
    unsigned years = decode_bcd(FIELD_EX32(calr, CALR, YEAR));
    unsigned year = decode_bcd(FIELD_EX32(calr, CALR, CENT)) * 100 + years;
    unsigned month = decode_bcd(FIELD_EX32(calr, CALR, MONTH));
    unsigned day = decode_bcd(FIELD_EX32(calr, CALR, DATE));

    if (years > 99 || year < FIRST_YEAR || year > LAST_YEAR ||
        !FIELD_EX32(calr, CALR, DAY) || !g_date_valid_dmy(day, month, year)) {
        return false;
    }
    g_date_clear(date, 1);
    g_date_set_dmy(date, day, month, year);
    return true;
}

static bool rtc_set_date(AT91RtcState *s, uint32_t calr)
{
    GDate date;

    if (!decode_date(calr, &date)) {
        return false;
    }
    s->calr = encode_date(date.year, date.month, date.day,
                          FIELD_EX32(calr, CALR, DAY));
    return true;
}

static void rtc_next_day(AT91RtcState *s)
{
    /* The weekday counts by itself; which day is 1 is up to the guest. */
    unsigned weekday = FIELD_EX32(s->calr, CALR, DAY) % 7 + 1;
    unsigned year, month, day;
    bool event;
    GDate date;

    decode_date(s->calr, &date);
    g_date_add_days(&date, 1);
    year = g_date_get_year(&date);
    month = g_date_get_month(&date);
    day = g_date_get_day(&date);
    s->calr = encode_date(year > LAST_YEAR ? FIRST_YEAR : year, month, day,
                          weekday);

    switch (FIELD_EX32(s->cr, CR, CALEVSEL)) {
    case CALEV_WEEK:
        event = weekday == 1;
        break;
    case CALEV_MONTH:
        event = day == 1;
        break;
    default:
        event = day == 1 && month == G_DATE_JANUARY;
    }
    if (event) {
        s->sr |= R_SR_CALEV_MASK;
    }
}

/* Whether the alarm matches a second from @first to @last of this day. */
static bool rtc_alarm_between(const AT91RtcState *s, unsigned first,
                              unsigned last)
{
    uint32_t wrong = s->calr ^ s->calalr;

    if (!(s->timalr & TIMALR_ENABLES) && !(s->calalr & CALALR_ENABLES)) {
        return false;
    }
    if ((s->calalr & R_CALALR_MTHEN_MASK && wrong & R_CALR_MONTH_MASK) ||
        (s->calalr & R_CALALR_DATEEN_MASK && wrong & R_CALR_DATE_MASK)) {
        return false;
    }
    while (first <= last) {
        wrong = rtc_encode_time(s, first) ^ s->timalr;
        if (s->timalr & R_TIMALR_HOUREN_MASK &&
            wrong & (R_TIMR_HOUR_MASK | R_TIMR_AMPM_MASK)) {
            first = QEMU_ALIGN_UP(first + 1, HOUR);
        } else if (s->timalr & R_TIMALR_MINEN_MASK && wrong & R_TIMR_MIN_MASK) {
            first = QEMU_ALIGN_UP(first + 1, MINUTE);
        } else if (s->timalr & R_TIMALR_SECEN_MASK && wrong & R_TIMR_SEC_MASK) {
            first++;
        } else {
            return true;
        }
    }
    return false;
}

/* Whether the time event falls on a second from @first to @last. */
static bool rtc_time_event_between(const AT91RtcState *s, unsigned first,
                                   unsigned last)
{
    switch (FIELD_EX32(s->cr, CR, TIMEVSEL)) {
    case TIMEV_MINUTE:
        return QEMU_ALIGN_UP(first, MINUTE) <= last;
    case TIMEV_HOUR:
        return QEMU_ALIGN_UP(first, HOUR) <= last;
    case TIMEV_MIDNIGHT:
        return first == 0;
    default:
        return first <= DAY / 2 && DAY / 2 <= last;
    }
}

static void rtc_sync(AT91RtcState *s)
{
    uint64_t seconds = at91_timebase_take(&s->slck, &s->counted,
                                          CYCLES_PER_SECOND);

    if (seconds) {
        s->sr |= R_SR_SEC_MASK;
    }
    /* Each turn covers the rest of a day at most. */
    while (seconds && !FIELD_EX32(s->cr, CR, UPDTIM)) {
        unsigned first = (s->second + 1) % DAY;
        unsigned count = MIN(seconds, DAY - first);

        if (first == 0 && !FIELD_EX32(s->cr, CR, UPDCAL)) {
            rtc_next_day(s);
        }
        s->second = first + count - 1;
        seconds -= count;
        if (rtc_alarm_between(s, first, s->second)) {
            s->sr |= R_SR_ALARM_MASK;
        }
        if (rtc_time_event_between(s, first, s->second)) {
            s->sr |= R_SR_TIMEV_MASK;
        }
    }
}

static void rtc_update(AT91RtcState *s)
{
    bool raised = s->sr & s->imr;
    uint64_t cycle = s->imr && !raised ? s->counted + CYCLES_PER_SECOND
                                       : AT91_NEVER;

    at91_timer_arm(&s->timer, at91_timebase_deadline(&s->slck, cycle));
    qemu_set_irq(s->irq, raised);
}

static void rtc_catch_up(void *opaque)
{
    rtc_sync(opaque);
    rtc_update(opaque);
}

static uint64_t rtc_read(void *opaque, hwaddr offset, unsigned size)
{
    AT91RtcState *s = opaque;

    rtc_catch_up(s);
    switch (offset) {
    case A_CR:
        return s->cr;
    case A_MR:
        return s->mr;
    case A_TIMR:
        return rtc_encode_time(s, s->second);
    case A_CALR:
        return s->calr;
    case A_TIMALR:
        return s->timalr;
    case A_CALALR:
        return s->calalr;
    case A_SR:
        return s->sr;
    case A_IMR:
        return s->imr;
    case A_VER:
        return s->ver;
    default:
        return at91_bad_read(s, offset);
    }
}

static bool rtc_check_stopped(const AT91RtcState *s, uint32_t request)
{
    if (!(s->cr & request)) {
        qemu_log_mask(LOG_GUEST_ERROR, "%s: a counter must be stopped in CR "
                      "before it is set\n", TYPE_AT91_RTC);
    }
    return s->cr & request;
}

static void rtc_write(void *opaque, hwaddr offset, uint64_t value,
                      unsigned size)
{
    AT91RtcState *s = opaque;

    rtc_sync(s);
    switch (offset) {
    case A_CR:
        /* Guess: the counters stop, and say so, without delay. */
        if (value & ~s->cr & CR_UPDATE) {
            s->sr |= R_SR_ACKUPD_MASK;
        }
        s->cr = value & CR_BITS;
        break;
    case A_MR:
        s->mr = value & R_MR_HRMOD_MASK;
        break;
    case A_TIMR:
        if (rtc_check_stopped(s, R_CR_UPDTIM_MASK)) {
            s->ver = FIELD_DP32(s->ver, VER, NVTIM, !rtc_set_time(s, value));
        }
        break;
    case A_CALR:
        if (rtc_check_stopped(s, R_CR_UPDCAL_MASK)) {
            s->ver = FIELD_DP32(s->ver, VER, NVCAL, !rtc_set_date(s, value));
        }
        break;
    case A_TIMALR:
        s->timalr = value & TIMALR_BITS;
        break;
    case A_CALALR:
        s->calalr = value & CALALR_BITS;
        break;
    case A_SCCR:
        s->sr &= ~value;
        break;
    case A_IER:
        s->imr |= value & SR_BITS;
        break;
    case A_IDR:
        s->imr &= ~value;
        break;
    default:
        at91_bad_write(s, offset);
    }
    rtc_update(s);
}

static const MemoryRegionOps rtc_ops = AT91_REGISTER_OPS(rtc_read, rtc_write);

static void at91_rtc_init(Object *obj)
{
    AT91RtcState *s = AT91_RTC(obj);

    at91_init_mmio(obj, &s->iomem, &rtc_ops, 0x30);
    sysbus_init_irq(SYS_BUS_DEVICE(obj), &s->irq);
    at91_timebase_init(&s->slck, DEVICE(obj), "slck", rtc_catch_up);
    timer_init_ns(&s->timer, QEMU_CLOCK_VIRTUAL, rtc_catch_up, s);
    s->calalr = CALALR_POWER_ON;
}

static void at91_rtc_realize(DeviceState *dev, Error **errp)
{
    AT91RtcState *s = AT91_RTC(dev);
    struct tm now;
    int year;

    qemu_get_timedate(&now, 0);
    year = now.tm_year + 1900;
    if (year < FIRST_YEAR || year > LAST_YEAR) {
        error_setg(errp, "the RTC cannot hold the year %d; give -rtc base a "
                   "date from %d to %d", year, FIRST_YEAR, LAST_YEAR);
        return;
    }
    s->second = now.tm_hour * HOUR + now.tm_min * MINUTE + MIN(now.tm_sec, 59);
    s->calr = encode_date(year, now.tm_mon + 1, now.tm_mday, now.tm_wday + 1);
}

static int at91_rtc_post_load(void *opaque, int version_id)
{
    AT91RtcState *s = opaque;
    GDate date;

    return s->second < DAY && decode_date(s->calr, &date) ? 0 : -EINVAL;
}

static const VMStateDescription vmstate_at91_rtc = {
    .name = TYPE_AT91_RTC,
    .version_id = 1,
    .minimum_version_id = 1,
    .post_load = at91_rtc_post_load,
    .fields = (const VMStateField[]) {
        VMSTATE_TIMER(timer, AT91RtcState),
        VMSTATE_AT91_TIMEBASE(slck, AT91RtcState),
        VMSTATE_UINT64(counted, AT91RtcState),
        VMSTATE_UINT32(second, AT91RtcState),
        VMSTATE_UINT32(calr, AT91RtcState),
        VMSTATE_UINT32(cr, AT91RtcState),
        VMSTATE_UINT32(mr, AT91RtcState),
        VMSTATE_UINT32(timalr, AT91RtcState),
        VMSTATE_UINT32(calalr, AT91RtcState),
        VMSTATE_UINT32(sr, AT91RtcState),
        VMSTATE_UINT32(imr, AT91RtcState),
        VMSTATE_UINT32(ver, AT91RtcState),
        VMSTATE_END_OF_LIST()
    }
};

static void at91_rtc_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);

    dc->desc = "AT91 Real-time Clock";
    dc->realize = at91_rtc_realize;
    dc->vmsd = &vmstate_at91_rtc;
}

static const TypeInfo at91_rtc_types[] = {
    {
        .name = TYPE_AT91_RTC,
        .parent = TYPE_SYS_BUS_DEVICE,
        .instance_size = sizeof(AT91RtcState),
        .instance_init = at91_rtc_init,
        .class_init = at91_rtc_class_init,
    },
};

DEFINE_TYPES(at91_rtc_types)
