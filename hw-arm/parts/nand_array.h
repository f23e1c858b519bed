/*
 * The memory cells of the NAND flash
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_PARTS_NAND_ARRAY_H
#define HW_PARTS_NAND_ARRAY_H

#include "hw/block/nand_flash.h"

extern const VMStateDescription vmstate_nand_array;

bool nand_array_open(NANDArray *array, Error **errp);

/* Each takes a page number and a whole page, spare bytes included. */
bool nand_array_read(NANDArray *array, uint32_t row, uint8_t *page);
bool nand_array_program(NANDArray *array, uint32_t row, const uint8_t *page);

/* Erase the block that holds page @row. */
bool nand_array_erase(NANDArray *array, uint32_t row);

#endif
