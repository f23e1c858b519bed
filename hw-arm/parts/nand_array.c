/*
 * The memory cells of the NAND flash, in an image with or without spare bytes
 *
 * Where the image has none, each page gets the spare bytes that Linux, U-Boot
 * and AT91Bootstrap would have written with their software ECC. Any others
 * that the guest programs are kept in memory until QEMU exits.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "qemu/osdep.h"
#include "migration/vmstate.h"
#include "qapi/error.h"
#include "qemu/host-utils.h"
#include "nand_array.h"

#define ECC_OFFSET 40           /* in the spare bytes */
#define ECC_STEP 256
#define ECC_SIZE 3

#define SIZE_WITHOUT_SPARE ((int64_t)NAND_FLASH_PAGES * NAND_FLASH_DATA_SIZE)
#define SIZE_WITH_SPARE ((int64_t)NAND_FLASH_PAGES * NAND_FLASH_PAGE_SIZE)

/* How far to look, and at how many programmed pages, to tell the layout */
#define PROBE_PAGES 8192
#define PROBE_SAMPLES 256

typedef struct NANDSpare {
    uint8_t bytes[NAND_FLASH_SPARE_SIZE];
} NANDSpare;

/* Bit n of @odd goes to bit 2n + 1, and bit n of @even to bit 2n. */
static unsigned interleave(uint8_t odd, uint8_t even)
{
    return half_shuffle32(odd) << 1 | half_shuffle32(even);
}

/*
 * For each bit of a data bit's address, the Hamming code has two parities:
 * of the data bits where it is 1, and of those where it is 0. XORing the
 * addresses of all set bits gives the first; the overall parity, the second.
 */
static void nand_hamming_code(const uint8_t *data, uint8_t *code)
{
    uint8_t columns = 0, byte_address = 0, bit_address = 0, overall;

    for (unsigned i = 0; i < ECC_STEP; i++) {
        columns ^= data[i];
        byte_address ^= ctpop8(data[i]) & 1 ? i : 0;
    }
    for (unsigned i = 0; i < 8; i++) {
        bit_address ^= columns & BIT(i) ? i : 0;
    }
    overall = ctpop8(columns) & 1 ? 0xff : 0;

    /* Inverted, so that an erased page has a valid code */
    stw_be_p(code, ~interleave(byte_address, byte_address ^ overall));
    code[2] = ~(interleave(bit_address, bit_address ^ overall) << 2);
}

static void nand_default_spare(const uint8_t *data, uint8_t *spare)
{
    memset(spare, FLASH_ERASED, ECC_OFFSET);
    for (unsigned i = 0; i < NAND_FLASH_DATA_SIZE / ECC_STEP; i++) {
        nand_hamming_code(data + i * ECC_STEP,
                          spare + ECC_OFFSET + i * ECC_SIZE);
    }
}

/* The bytes that a page takes in the image */
static int64_t nand_array_stride(const NANDArray *array)
{
    return array->spare == ON_OFF_AUTO_ON ? NAND_FLASH_PAGE_SIZE
                                          : NAND_FLASH_DATA_SIZE;
}

bool nand_array_read(NANDArray *array, uint32_t row, uint8_t *page)
{
    int64_t stride = nand_array_stride(array);
    bool ok = flash_image_read(&array->image, row * stride, page, stride);

    if (array->spare == ON_OFF_AUTO_OFF) {
        NANDSpare *kept = g_tree_lookup(array->spares, GUINT_TO_POINTER(row));

        if (kept) {
            memcpy(page + NAND_FLASH_DATA_SIZE, kept, sizeof(*kept));
        } else {
            nand_default_spare(page, page + NAND_FLASH_DATA_SIZE);
        }
    }
    return ok;
}

static void nand_array_keep_spare(NANDArray *array, uint32_t row,
                                  const uint8_t *page)
{
    const uint8_t *spare = page + NAND_FLASH_DATA_SIZE;
    NANDSpare computed;

    nand_default_spare(page, computed.bytes);
    if (memcmp(spare, &computed, sizeof(computed))) {
        g_tree_insert(array->spares, GUINT_TO_POINTER(row),
                      g_memdup2(spare, sizeof(NANDSpare)));
    } else {
        g_tree_remove(array->spares, GUINT_TO_POINTER(row));
    }
}

bool nand_array_program(NANDArray *array, uint32_t row, const uint8_t *page)
{
    int64_t stride = nand_array_stride(array);
    uint8_t cells[NAND_FLASH_PAGE_SIZE];

    if (!nand_array_read(array, row, cells)) {
        return false;
    }
    flash_program(cells, page, sizeof(cells));
    if (!flash_image_write(&array->image, row * stride, cells, stride)) {
        return false;
    }
    if (array->spare == ON_OFF_AUTO_OFF) {
        nand_array_keep_spare(array, row, cells);
    }
    return true;
}

bool nand_array_erase(NANDArray *array, uint32_t row)
{
    int64_t stride = nand_array_stride(array);
    uint32_t first = ROUND_DOWN(row, NAND_FLASH_BLOCK_PAGES);

    for (unsigned i = 0; i < NAND_FLASH_BLOCK_PAGES; i++) {
        g_tree_remove(array->spares, GUINT_TO_POINTER(first + i));
    }
    return flash_image_erase(&array->image, first * stride,
                             NAND_FLASH_BLOCK_PAGES * stride);
}

/*
 * The size of a short image can suit both layouts. If it has spare bytes,
 * most programmed pages have the mark of a good block where those begin.
 */
static bool nand_image_has_spare(FlashImage *image)
{
    int64_t pages = image->initial_size / NAND_FLASH_PAGE_SIZE;
    unsigned programmed = 0, marked = 0;
    uint8_t page[NAND_FLASH_PAGE_SIZE];

    if (image->initial_size > SIZE_WITHOUT_SPARE) {
        return true;
    }
    if (image->initial_size % NAND_FLASH_PAGE_SIZE) {
        return false;
    }
    for (int64_t row = 0;
         row < MIN(pages, PROBE_PAGES) && programmed < PROBE_SAMPLES; row++) {
        flash_image_read(image, row * sizeof(page), page, sizeof(page));
        if (!flash_is_erased(page, sizeof(page))) {
            programmed++;
            marked += flash_is_erased(page + NAND_FLASH_DATA_SIZE, 2);
        }
    }
    return marked > programmed / 2;
}

static int nand_compare_rows(const void *a, const void *b, void *opaque)
{
    return (a > b) - (a < b);
}

static void nand_array_forget_spares(NANDArray *array)
{
    g_clear_pointer(&array->spares, g_tree_destroy);
    array->spares = g_tree_new_full(nand_compare_rows, NULL, NULL, g_free);
}

bool nand_array_open(NANDArray *array, Error **errp)
{
    int64_t size;

    if (!flash_image_open(&array->image, errp)) {
        return false;
    }
    size = array->image.initial_size;
    if (array->spare == ON_OFF_AUTO_AUTO) {
        array->spare = nand_image_has_spare(&array->image) ? ON_OFF_AUTO_ON
                                                           : ON_OFF_AUTO_OFF;
    }
    if (size > NAND_FLASH_PAGES * nand_array_stride(array)) {
        error_setg(errp, "the NAND image has %" PRId64 " bytes, but the chip "
                   "holds %" PRId64 ", or %" PRId64 " with spare bytes; use "
                   "a smaller image", size, SIZE_WITHOUT_SPARE,
                   SIZE_WITH_SPARE);
        return false;
    }
    if (array->spare == ON_OFF_AUTO_ON && size % NAND_FLASH_PAGE_SIZE) {
        error_setg(errp, "the NAND image has %" PRId64 " bytes; one with spare "
                   "bytes must be whole pages of %d, and one without must "
                   "not exceed %" PRId64, size, NAND_FLASH_PAGE_SIZE,
                   SIZE_WITHOUT_SPARE);
        return false;
    }
    array->image.growth = NAND_FLASH_BLOCK_PAGES * nand_array_stride(array);
    nand_array_forget_spares(array);
    return true;
}

static int nand_array_pre_load(void *opaque)
{
    nand_array_forget_spares(opaque);
    return 0;
}

static const VMStateDescription vmstate_nand_spare = {
    .name = "nand-spare",
    .version_id = 1,
    .minimum_version_id = 1,
    .fields = (const VMStateField[]) {
        VMSTATE_UINT8_ARRAY(bytes, NANDSpare, NAND_FLASH_SPARE_SIZE),
        VMSTATE_END_OF_LIST()
    },
};

const VMStateDescription vmstate_nand_array = {
    .name = "nand-array",
    .version_id = 1,
    .minimum_version_id = 1,
    .pre_load = nand_array_pre_load,
    .fields = (const VMStateField[]) {
        VMSTATE_GTREE_DIRECT_KEY_V(spares, NANDArray, 1, &vmstate_nand_spare,
                                   NANDSpare),
        VMSTATE_END_OF_LIST()
    },
};
