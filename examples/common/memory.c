/*
 * The two library functions that the compiler calls by itself
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include "base.h"

void *memset(void *to, int value, size_t size)
{
    while (size--) {
        ((char *)to)[size] = value;
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t size)
{
    while (size--) {
        ((char *)to)[size] = ((const char *)from)[size];
    }
    return to;
}
