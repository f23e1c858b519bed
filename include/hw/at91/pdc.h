/*
 * AT91SAM9 Peripheral DMA Controller (PDC)
 *
 * This is not a device: a peripheral embeds an AT91Pdc, passes on the accesses
 * at offsets AT91_PDC_FIRST to AT91_PDC_LAST, and moves data when it sees fit.
 * The PDC never calls back, so after at91_pdc_write() the peripheral must
 * look for work and update its interrupt.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_AT91_PDC_H
#define HW_AT91_PDC_H

#include "exec/memory.h"
#include "migration/vmstate.h"

#define AT91_PDC_FIRST 0x100
#define AT91_PDC_LAST 0x124

typedef struct AT91PdcChannel {
    uint32_t pointer;
    uint32_t next_pointer;
    uint16_t counter;
    uint16_t next_counter;
    bool enabled;
    bool ended;
} AT91PdcChannel;

typedef struct AT91Pdc {
    AddressSpace as;
    AT91PdcChannel rx;
    AT91PdcChannel tx;
} AT91Pdc;

extern const VMStateDescription vmstate_at91_pdc;

#define VMSTATE_AT91_PDC(field, state) \
    VMSTATE_STRUCT(field, state, 0, vmstate_at91_pdc, AT91Pdc)

/* Call from realize. Fails if @memory, the owner's "memory" link, is NULL. */
bool at91_pdc_realize(AT91Pdc *pdc, MemoryRegion *memory, Error **errp);
void at91_pdc_reset(AT91Pdc *pdc);

/* @offset is from the base of the peripheral. */
uint32_t at91_pdc_read(const AT91Pdc *pdc, hwaddr offset);
void at91_pdc_write(AT91Pdc *pdc, hwaddr offset, uint32_t value);

/*
 * Move up to @count items of @width bytes (1, 2 or 4) from memory to @buf
 * (fetch, the transmit channel) or from @buf to memory (store, the receive
 * channel), going on into the next buffer. Return the number moved, which is
 * 0 if the channel is not ready. @buf is in memory order: little-endian.
 *
 * Only memories can be reached. Anything else, such as a register, reads as
 * zero and ignores writes, so a transfer never re-enters a device.
 */
size_t at91_pdc_fetch(AT91Pdc *pdc, void *buf, unsigned width, size_t count);
size_t at91_pdc_store(AT91Pdc *pdc, const void *buf, unsigned width,
                      size_t count);

static inline bool at91_pdc_decodes(hwaddr offset)
{
    return offset >= AT91_PDC_FIRST && offset <= AT91_PDC_LAST;
}

/* Whether the channel can move an item now. */
static inline bool at91_pdc_ready(const AT91PdcChannel *ch)
{
    return ch->enabled && ch->counter;
}

/* The ENDRX or ENDTX flag. */
static inline bool at91_pdc_ended(const AT91PdcChannel *ch)
{
    return ch->ended;
}

/* The RXBUFF or TXBUFE flag. */
static inline bool at91_pdc_exhausted(const AT91PdcChannel *ch)
{
    return !ch->counter && !ch->next_counter;
}

#endif
