/*
 * Scan-out engine: from words to pixel values
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "internal.h"

static uint32_t load_le32(const uint8_t *p)
{
    return p[0] | p[1] << 8 | p[2] << 16 | (uint32_t)p[3] << 24;
}

/* Any width, at any bit, in any order. */
static uint32_t unpack_one(const ScanoutMode *mode, const uint8_t *words,
                           uint32_t bit)
{
    uint32_t first = bit / 8, last = (bit + mode->bits - 1) / 8;
    uint64_t bytes = 0;

    for (uint32_t i = first; i <= last; i++) {
        uint64_t byte = words[i ^ mode->byte_swap];

        bytes |= byte << 8 * (mode->msb_first ? last - i : i - first);
    }
    bytes >>= mode->msb_first ? (last + 1) * 8 - bit - mode->bits : bit % 8;
    return bytes & ((1ull << mode->bits) - 1);
}

/* Pixels of 1, 2, 4 or 8 bits, none of which straddles two bytes. */
static void unpack_narrow(const ScanoutMode *mode, uint32_t *restrict out,
                          const uint8_t *restrict words, uint32_t bit,
                          uint32_t count)
{
    uint32_t bits = mode->bits, swap = mode->byte_swap;
    uint32_t reverse = mode->msb_first ? 8 - bits : 0;

    for (uint32_t i = 0; i < count; i++, bit += bits) {
        out[i] = words[bit / 8 ^ swap] >> (bit % 8 ^ reverse) &
                 ((1 << bits) - 1);
    }
}

VECTORISED
static void unpack_little_endian(uint32_t *restrict out,
                                 const uint8_t *restrict in, size_t bytes,
                                 size_t count)
{
    if (bytes == 1) {
        for (size_t i = 0; i < count; i++) {
            out[i] = in[i];
        }
    } else if (bytes == 2) {
        for (size_t i = 0; i < count; i++) {
            out[i] = (uint16_t)(in[2 * i] | in[2 * i + 1] << 8);
        }
    } else if (bytes == 3) {
        for (size_t i = 0; i < count; i++) {
            out[i] = in[3 * i] | in[3 * i + 1] << 8 | in[3 * i + 2] << 16;
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            out[i] = load_le32(&in[4 * i]);
        }
    }
}

void unpack_pixels(const ScanoutMode *mode, uint32_t *restrict out,
                   const uint8_t *restrict words, uint32_t first_bit,
                   uint32_t count)
{
    if (!mode->byte_swap && !mode->msb_first &&
        (mode->bits | first_bit) % 8 == 0) {
        unpack_little_endian(out, words + first_bit / 8, mode->bits / 8, count);
    } else if (8 % mode->bits == 0 && first_bit % mode->bits == 0) {
        unpack_narrow(mode, out, words, first_bit, count);
    } else {
        for (uint32_t i = 0; i < count; i++) {
            out[i] = unpack_one(mode, words, first_bit + i * mode->bits);
        }
    }
}
