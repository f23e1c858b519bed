/*
 * Samsung S3C2440 LCD controller: the QEMU device around the register file
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "qemu/log.h"
#include "hw/display/s3c24xx_lcd.h"

static S3c24xxLcdCore *core_of(ScanoutDevice *dev)
{
    return &S3C24XX_LCD(dev)->core;
}

static void log_bad_access(const char *what, hwaddr offset)
{
    qemu_log_mask(LOG_GUEST_ERROR, "%s: %s at offset 0x%03" HWADDR_PRIx "\n",
                  TYPE_S3C24XX_LCD, what, offset);
}

static uint32_t s3c24xx_lcd_read(ScanoutDevice *dev, hwaddr offset,
                                 unsigned size)
{
    hwaddr word = QEMU_ALIGN_DOWN(offset, 4);

    if (!s3c24xx_lcd_core_name(word)) {
        log_bad_access("no register to read", offset);
    }
    return extract32(s3c24xx_lcd_core_read(core_of(dev), word),
                     8 * (offset - word), 8 * size);
}

static void s3c24xx_lcd_write(ScanoutDevice *dev, hwaddr offset, uint32_t value,
                              unsigned size)
{
    /* Guess: a write to part of a register is lost. */
    if (s3c24xx_lcd_is_narrow_write(offset, size)) {
        log_bad_access("write to part of a register", offset);
    } else if (s3c24xx_lcd_core_write(core_of(dev), offset, value) ==
               S3C24XX_LCD_NO_REGISTER) {
        log_bad_access("no register to write", offset);
    }
}

static bool s3c24xx_lcd_irq_level(ScanoutDevice *dev)
{
    return s3c24xx_lcd_core_irq(core_of(dev));
}

static uint32_t s3c24xx_lcd_irq_events(ScanoutDevice *dev)
{
    return s3c24xx_lcd_core_irq_events(core_of(dev));
}

static void s3c24xx_lcd_reset(ScanoutDevice *dev)
{
    s3c24xx_lcd_core_reset(core_of(dev));
}

static void s3c24xx_lcd_init(Object *obj)
{
    ScanoutDevice *dev = SCANOUT_DEVICE(obj);

    s3c24xx_lcd_core_init(core_of(dev), &dev->engine);
}

static const VMStateDescription vmstate_s3c24xx_lcd = {
    .name = TYPE_S3C24XX_LCD,
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_SCANOUT_DEVICE(parent_obj, S3c24xxLcdState),
        VMSTATE_UINT32_ARRAY(core.regs, S3c24xxLcdState, S3C24XX_LCD_REGS),
        VMSTATE_UINT16_ARRAY(core.palette, S3c24xxLcdState,
                             SCANOUT_PALETTE_SIZE),
        VMSTATE_END_OF_LIST()
    },
};

static void s3c24xx_lcd_class_init(ObjectClass *klass, void *data)
{
    DeviceClass *dc = DEVICE_CLASS(klass);
    ScanoutDeviceClass *sdc = SCANOUT_DEVICE_CLASS(klass);

    dc->desc = "S3C2440 LCD controller";
    dc->vmsd = &vmstate_s3c24xx_lcd;
    sdc->mmio_size = S3C_LCD_SIZE;
    sdc->reset = s3c24xx_lcd_reset;
    sdc->read = s3c24xx_lcd_read;
    sdc->write = s3c24xx_lcd_write;
    sdc->irq_level = s3c24xx_lcd_irq_level;
    sdc->irq_events = s3c24xx_lcd_irq_events;
}

static const TypeInfo s3c24xx_lcd_types[] = {
    {
        .name = TYPE_S3C24XX_LCD,
        .parent = TYPE_SCANOUT_DEVICE,
        .instance_size = sizeof(S3c24xxLcdState),
        .instance_init = s3c24xx_lcd_init,
        .class_init = s3c24xx_lcd_class_init,
    },
};

DEFINE_TYPES(s3c24xx_lcd_types)
