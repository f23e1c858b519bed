/*
 * AT91SAM9 Peripheral DMA Controller (PDC)
 *
 * Each direction has a buffer in use and a next one, which takes its place as
 * soon as it is used up. A transfer takes no time and no share of the bus.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "hw/at91/pdc.h"
#include "hw/registerfields.h"
#include "qapi/error.h"
#include "qemu/log.h"
#include "trace.h"

REG32(RPR, 0x100)
REG32(RCR, 0x104)
REG32(TPR, 0x108)
REG32(TCR, 0x10c)
REG32(RNPR, 0x110)
REG32(RNCR, 0x114)
REG32(TNPR, 0x118)
REG32(TNCR, 0x11c)
REG32(PTCR, 0x120)
    FIELD(PTCR, RXTEN, 0, 1)
    FIELD(PTCR, RXTDIS, 1, 1)
    FIELD(PTCR, TXTEN, 8, 1)
    FIELD(PTCR, TXTDIS, 9, 1)
REG32(PTSR, 0x124)

/* Each transmit register is this far above its receive twin. */
#define TX_OFFSET (A_TPR - A_RPR)

static void pdc_reload(AT91PdcChannel *ch)
{
    if (!ch->counter && ch->next_counter) {
        ch->pointer = ch->next_pointer;
        ch->counter = ch->next_counter;
        ch->next_counter = 0;
    }
}

static size_t pdc_move(AT91Pdc *pdc, uint8_t *buf, unsigned width, size_t count,
                       bool to_memory)
{
    static const MemTxAttrs memories_only = { .memory = true };
    AT91PdcChannel *ch = to_memory ? &pdc->rx : &pdc->tx;
    size_t moved = 0;

    while (moved < count && at91_pdc_ready(ch)) {
        size_t items = MIN(count - moved, ch->counter);
        size_t bytes = items * width;

        trace_at91_pdc_move(to_memory, ch->pointer, bytes);
        if (!to_memory) {
            memset(buf, 0, bytes);
        }
        if (address_space_rw(&pdc->as, ch->pointer, memories_only, buf, bytes,
                             to_memory) != MEMTX_OK) {
            qemu_log_mask(LOG_GUEST_ERROR, "at91-pdc: the buffer at 0x%08x "
                          "is not in memory\n", ch->pointer);
        }
        buf += bytes;
        moved += items;
        ch->pointer += bytes;
        ch->counter -= items;
        ch->ended |= !ch->counter;
        pdc_reload(ch);
    }
    return moved;
}

size_t at91_pdc_fetch(AT91Pdc *pdc, void *buf, unsigned width, size_t count)
{
    return pdc_move(pdc, buf, width, count, false);
}

size_t at91_pdc_store(AT91Pdc *pdc, const void *buf, unsigned width,
                      size_t count)
{
    return pdc_move(pdc, (void *)buf, width, count, true);
}

uint32_t at91_pdc_read(const AT91Pdc *pdc, hwaddr offset)
{
    const AT91PdcChannel *ch = offset & TX_OFFSET ? &pdc->tx : &pdc->rx;

    switch (offset) {
    case A_RPR:
    case A_TPR:
        return ch->pointer;
    case A_RCR:
    case A_TCR:
        return ch->counter;
    case A_RNPR:
    case A_TNPR:
        return ch->next_pointer;
    case A_RNCR:
    case A_TNCR:
        return ch->next_counter;
    case A_PTSR:
        return pdc->rx.enabled << R_PTCR_RXTEN_SHIFT |
               pdc->tx.enabled << R_PTCR_TXTEN_SHIFT;
    default:
        qemu_log_mask(LOG_GUEST_ERROR, "at91-pdc: no readable register at 0x%"
                      HWADDR_PRIx "\n", offset);
        return 0;
    }
}

static void pdc_switch(AT91PdcChannel *ch, bool enable, bool disable)
{
    ch->enabled = (ch->enabled || enable) && !disable;
}

/* Guess: the end flag clears when either counter is given a count. */
void at91_pdc_write(AT91Pdc *pdc, hwaddr offset, uint32_t value)
{
    AT91PdcChannel *ch = offset & TX_OFFSET ? &pdc->tx : &pdc->rx;

    switch (offset) {
    case A_RPR:
    case A_TPR:
        ch->pointer = value;
        break;
    case A_RCR:
    case A_TCR:
        ch->counter = value;
        ch->ended = !ch->counter;
        break;
    case A_RNPR:
    case A_TNPR:
        ch->next_pointer = value;
        break;
    case A_RNCR:
    case A_TNCR:
        ch->next_counter = value;
        ch->ended &= !ch->next_counter;
        break;
    case A_PTCR:
        pdc_switch(&pdc->rx, FIELD_EX32(value, PTCR, RXTEN),
                   FIELD_EX32(value, PTCR, RXTDIS));
        pdc_switch(&pdc->tx, FIELD_EX32(value, PTCR, TXTEN),
                   FIELD_EX32(value, PTCR, TXTDIS));
        break;
    default:
        qemu_log_mask(LOG_GUEST_ERROR, "at91-pdc: no writable register at 0x%"
                      HWADDR_PRIx "\n", offset);
    }
    pdc_reload(ch);
}

void at91_pdc_reset(AT91Pdc *pdc)
{
    pdc->rx = pdc->tx = (AT91PdcChannel) { .ended = true };
}

bool at91_pdc_realize(AT91Pdc *pdc, MemoryRegion *memory, Error **errp)
{
    if (!memory) {
        error_setg(errp, "the 'memory' link must be set, for the PDC");
        return false;
    }
    address_space_init(&pdc->as, memory, "at91-pdc");
    return true;
}

static const VMStateDescription vmstate_at91_pdc_channel = {
    .name = "at91-pdc/channel",
    .fields = (const VMStateField[]) {
        VMSTATE_UINT32(pointer, AT91PdcChannel),
        VMSTATE_UINT32(next_pointer, AT91PdcChannel),
        VMSTATE_UINT16(counter, AT91PdcChannel),
        VMSTATE_UINT16(next_counter, AT91PdcChannel),
        VMSTATE_BOOL(enabled, AT91PdcChannel),
        VMSTATE_BOOL(ended, AT91PdcChannel),
        VMSTATE_END_OF_LIST()
    }
};

const VMStateDescription vmstate_at91_pdc = {
    .name = "at91-pdc",
    .fields = (const VMStateField[]) {
        VMSTATE_STRUCT(rx, AT91Pdc, 0, vmstate_at91_pdc_channel,
                       AT91PdcChannel),
        VMSTATE_STRUCT(tx, AT91Pdc, 0, vmstate_at91_pdc_channel,
                       AT91PdcChannel),
        VMSTATE_END_OF_LIST()
    }
};
