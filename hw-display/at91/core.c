/*
 * AT91SAM9 LCD controller: the register file
 *
 * docs/registers.md lists the registers, and docs/accuracy.md the evidence.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <string.h>

#include "decode.h"

#define PROTECTION_KEY 0x4c4344     /* "LCD" */

typedef struct Register {
    const char *name;
    uint32_t offset;
    uint32_t stored;            /* the bits that a write keeps */
    uint32_t reset;
    bool read_only;
} Register;

#define RW(name, stored, reset) { #name, LCDC_##name, stored, reset, false }
#define RO(name)                { #name, LCDC_##name, 0, 0, true }
#define WO(name)                RW(name, 0, 0)

static const Register registers[] = {
    RW(DMABADDR1,    0xfffffffc, 0),
    RW(DMABADDR2,    0xffffffff, 0),
    RO(DMAFRMPT1),
    RO(DMAFRMPT2),
    RO(DMAFRMADD1),
    RO(DMAFRMADD2),
    RW(DMAFRMCFG,    0x7f7fffff, 0),
    RW(DMACON,       0x00000011, 0),
    RW(DMA2DCFG,     0x1f00ffff, 0),
    RW(LCDCON1,      0x001ff001, 0x00002000),
    RW(LCDCON2,      0xc0009fff, 0),
    RW(LCDTIM1,      0x8f3fffff, 0),
    RW(LCDTIM2,      0xffe03fff, 0),
    RW(LCDFRMCFG,    0xffe007ff, 0),
    RW(LCDFIFO,      0x0000ffff, 0),
    RW(LCDMVAL,      0x800000ff, 0),
    RW(DP1_2,        0x000000ff, 0x000000a5),
    RW(DP4_7,        0x0fffffff, 0x05af0fa5),
    RW(DP3_5,        0x000fffff, 0x000a5a5f),
    RW(DP2_3,        0x00000fff, 0x00000a5f),
    RW(DP5_7,        0x0fffffff, 0x0faf5fa5),
    RW(DP3_4,        0x0000ffff, 0x0000faf5),
    RW(DP4_5,        0x000fffff, 0x000faf5f),
    RW(DP6_7,        0x0fffffff, 0x0f5ffaff),
    RW(PWRCON,       0x000000ff, 0x0000000e),
    RW(CONTRAST_CTR, 0x0000000f, 0),
    RW(CONTRAST_VAL, 0x000000ff, 0),
    WO(IER),
    WO(IDR),
    RO(IMR),
    RO(ISR),
    WO(ICR),
    WO(ITR),
    RO(IRR),
    RW(WPCR,         0x00000001, 0),
    RO(WPSR),
};

#define REGISTER_COUNT (sizeof(registers) / sizeof(registers[0]))

static const struct {
    uint32_t event, irq;
} irq_sources[] = {
    { SCANOUT_EVENT_LINE, LCDC_IRQ_LN },
    { SCANOUT_EVENT_LAST_LINE, LCDC_IRQ_LSTLN },
    { SCANOUT_EVENT_RELOAD, LCDC_IRQ_EOF },
    { SCANOUT_EVENT_UNDERFLOW, LCDC_IRQ_UFLW },
    { SCANOUT_EVENT_BUS_ERROR, LCDC_IRQ_MER },
};

#define IRQ_SOURCE_COUNT (sizeof(irq_sources) / sizeof(irq_sources[0]))

/* Where a register that exists is stored. */
#define REG(core, offset) \
    (*((offset) < LCDC_LCDCON1 \
       ? &(core)->dma_regs[(offset) / 4 % AT91_LCDC_DMA_REGS] \
       : &(core)->lcd_regs[(offset) % LCDC_LCDCON1 / 4]))

static const Register *find_register(const At91LcdcCore *core, uint32_t offset)
{
    if ((offset == LCDC_DMA2DCFG && !core->variant->has_2d) ||
        (offset >= LCDC_WPCR && !core->variant->has_protection)) {
        return NULL;
    }
    for (size_t i = 0; i < REGISTER_COUNT; i++) {
        if (registers[i].offset == offset) {
            return &registers[i];
        }
    }
    return NULL;
}

static uint32_t stored_bits(const At91LcdcCore *core, const Register *reg)
{
    if (reg->offset == LCDC_DMACON && !core->variant->has_2d) {
        return reg->stored & ~LCDC_DMACON_DMA2DEN;
    }
    if (reg->offset == LCDC_LCDCON2 && !core->variant->has_wince) {
        return reg->stored & ~LCDC_LCDCON2_WINCE;
    }
    return reg->stored;
}

const char *at91_lcdc_core_name(const At91LcdcCore *core, uint32_t offset)
{
    const Register *reg = find_register(core, offset);

    return reg ? reg->name : NULL;
}

uint32_t at91_lcdc_core_peek(const At91LcdcCore *core, uint32_t offset)
{
    if (offset >= LCDC_LUT) {
        return core->engine->settings.palette[(offset - LCDC_LUT) / 4];
    }
    if (offset <= LCDC_DMA2DCFG ||
        (offset >= LCDC_LCDCON1 && offset <= LCDC_WPSR)) {
        return REG(core, offset);
    }
    return 0;
}

void at91_lcdc_core_init(At91LcdcCore *core, const At91LcdcVariant *variant,
                         Scanout *engine)
{
    core->variant = variant;
    core->engine = engine;
    at91_lcdc_core_reset(core);
}

/* Guess: the palette resets to 0. */
void at91_lcdc_core_reset(At91LcdcCore *core)
{
    *core = (At91LcdcCore) { .variant = core->variant, .engine = core->engine };
    for (size_t i = 0; i < REGISTER_COUNT; i++) {
        REG(core, registers[i].offset) = registers[i].reset;
    }
    scanout_reset(core->engine);
    at91_lcdc_decode_settings(core);
    at91_lcdc_decode_dither(core);
}

/* Guess: events latch whatever the mask, and ISR shows the unmasked ones. */
static uint32_t pending_irqs(At91LcdcCore *core)
{
    uint32_t events = scanout_take_events(core->engine);

    for (size_t i = 0; i < IRQ_SOURCE_COUNT; i++) {
        if (events & irq_sources[i].event) {
            REG(core, LCDC_IRR) |= irq_sources[i].irq;
        }
    }
    return REG(core, LCDC_IRR) & REG(core, LCDC_IMR);
}

bool at91_lcdc_core_irq(At91LcdcCore *core)
{
    return pending_irqs(core);
}

uint32_t at91_lcdc_core_irq_events(At91LcdcCore *core)
{
    uint32_t armed = pending_irqs(core) ? 0 : REG(core, LCDC_IMR);
    uint32_t events = 0;

    for (size_t i = 0; i < IRQ_SOURCE_COUNT; i++) {
        if (armed & irq_sources[i].irq) {
            events |= irq_sources[i].event;
        }
    }
    return events;
}

/* Guess: it steps as HSYNC ends in an active line, and rests at 0. */
static uint32_t line_count(const Scanout *engine)
{
    const ScanoutMode *mode = scanout_mode(engine);
    ScanoutPosition beam = scanout_position(engine);
    uint32_t line = beam.line - (beam.line && beam.phase < SCANOUT_PHASE_BACK);
    uint32_t y = line > mode->vback ? line - mode->vback : 0;

    return scanout_is_running(engine) && y < mode->height
           ? mode->height - 1 - y : 0;
}

uint32_t at91_lcdc_core_read(At91LcdcCore *core, uint32_t offset)
{
    const Scanout *engine = core->engine;
    uint32_t pending = pending_irqs(core);
    uint32_t value = at91_lcdc_core_peek(core, offset);

    switch (offset) {
    case LCDC_DMAFRMPT1:
    case LCDC_DMAFRMPT2:
        return scanout_channel(engine, offset == LCDC_DMAFRMPT2).words_left;
    case LCDC_DMAFRMADD1:
    case LCDC_DMAFRMADD2:
        return scanout_channel(engine, offset == LCDC_DMAFRMADD2).last_address;
    case LCDC_DMACON:
        return value | (scanout_in_burst(engine) ? LCDC_DMACON_DMABUSY : 0);
    case LCDC_LCDCON1:
        return value | lcdc_deposit(line_count(engine), LCDC_LCDCON1_LINECNT);
    case LCDC_PWRCON:
        return value | (scanout_is_running(engine) ? LCDC_PWRCON_LCD_BUSY : 0);
    case LCDC_ISR:
        return pending;
    case LCDC_WPSR:
        REG(core, LCDC_WPSR) = 0;
        return value;
    default:
        return value;
    }
}

/* Guess: protection covers the registers that shape the picture. */
static bool is_protected(const At91LcdcCore *core, uint32_t offset)
{
    return AT91_LCDC_FIELD(core, WPCR, WPEN) &&
           offset >= LCDC_LCDCON1 && offset <= LCDC_LCDMVAL;
}

static void write_irq_control(At91LcdcCore *core, uint32_t offset,
                              uint32_t irqs)
{
    pending_irqs(core);
    switch (offset) {
    case LCDC_IER:
        REG(core, LCDC_IMR) |= irqs;
        break;
    case LCDC_IDR:
        REG(core, LCDC_IMR) &= ~irqs;
        break;
    case LCDC_ICR:
        REG(core, LCDC_IRR) &= ~irqs;
        break;
    default:
        REG(core, LCDC_IRR) |= irqs;
        break;
    }
}

static bool awaits_dmaupdt(const At91LcdcCore *core)
{
    return core->variant->has_2d &&
           (AT91_LCDC_FIELD(core, DMACON, DMA2DEN) ||
            at91_lcdc_is_dual_scan(core));
}

static void write_setting(At91LcdcCore *core, const Register *reg,
                          uint32_t value)
{
    uint32_t command = reg->offset == LCDC_DMACON
                       ? value & ~REG(core, LCDC_DMACON) : 0;
    bool restart = command & (LCDC_DMACON_DMAEN | LCDC_DMACON_DMARST);

    REG(core, reg->offset) = value & stored_bits(core, reg);
    /* Guess: a restart commits the settings, as DMAUPDT does. */
    if (restart || command & LCDC_DMACON_DMAUPDT || !awaits_dmaupdt(core)) {
        memcpy(core->committed, core->dma_regs, sizeof(core->committed));
    }
    at91_lcdc_decode_settings(core);
    if (reg->offset >= LCDC_DP1_2 && reg->offset <= LCDC_DP6_7) {
        at91_lcdc_decode_dither(core);
    }

    scanout_enable_dma(core->engine, AT91_LCDC_FIELD(core, DMACON, DMAEN));
    if (restart) {
        scanout_restart_dma(core->engine);
    }
    scanout_set_power(core->engine, AT91_LCDC_FIELD(core, PWRCON, LCD_PWR),
                      AT91_LCDC_FIELD(core, PWRCON, GUARD_TIME));
}

At91LcdcAccess at91_lcdc_core_write(At91LcdcCore *core, uint32_t offset,
                                    uint32_t value)
{
    const Register *reg;

    if (offset >= LCDC_LUT) {
        scanout_set_palette(core->engine, (offset - LCDC_LUT) / 4,
                            value & UINT16_MAX);
        return AT91_LCDC_OK;
    }
    reg = find_register(core, offset);
    if (!reg) {
        return AT91_LCDC_NO_REGISTER;
    }
    if (reg->read_only) {
        return AT91_LCDC_READ_ONLY;
    }
    if (is_protected(core, offset)) {
        REG(core, LCDC_WPSR) = LCDC_WPSR_WPVS |
                               lcdc_deposit(offset, LCDC_WPSR_WPVSRC);
        return AT91_LCDC_PROTECTED;
    }

    if (offset == LCDC_WPCR) {
        if (lcdc_extract(value, LCDC_WPCR_WPKEY) == PROTECTION_KEY) {
            REG(core, LCDC_WPCR) = value & reg->stored;
        }
    } else if (reg->stored) {
        write_setting(core, reg, value);
    } else {
        write_irq_control(core, offset, value & LCDC_IRQ_ALL);
    }
    return offset == LCDC_ITR && !core->variant->lists_itr ? AT91_LCDC_UNLISTED
                                                           : AT91_LCDC_OK;
}
