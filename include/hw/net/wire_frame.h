/*
 * An Ethernet frame as a MAC receives it from the wire
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_NET_WIRE_FRAME_H
#define HW_NET_WIRE_FRAME_H

#include "net/eth.h"
#include <zlib.h>

/*
 * QEMU's frames may be short, and have no checksum. Copy one to @wire, which
 * has room for MAX(@size, ETH_ZLEN) + ETH_FCS_LEN bytes, with its padding and
 * checksum, and return the new size.
 */
static inline size_t wire_frame_build(uint8_t *wire, const uint8_t *frame,
                                      size_t size)
{
    memset(wire, 0, ETH_ZLEN);
    memcpy(wire, frame, size);
    size = MAX(size, ETH_ZLEN);
    stl_le_p(wire + size, crc32(0, wire, size));
    return size + ETH_FCS_LEN;
}

#endif
