/*
 * Text on the DBGU
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#include <stdarg.h>
#include "board.h"
#include "serial.h"

#define DBGU_SR     REG(board->dbgu + 0x14)
#define DBGU_THR    REG(board->dbgu + 0x1c)
#define TXRDY       BIT(1)

static void put_char(char c)
{
    if (c == '\n') {
        put_char('\r');
    }
    while (!(DBGU_SR & TXRDY)) {
        continue;
    }
    DBGU_THR = c;
}

static void put_number(unsigned number)
{
    if (number >= 10) {
        put_number(number / 10);
    }
    put_char('0' + number % 10);
}

void print(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    for (; *format; format++) {
        if (*format != '%') {
            put_char(*format);
        } else if (*++format == 'u') {
            put_number(va_arg(args, unsigned));
        } else if (*format == 's') {
            for (const char *c = va_arg(args, const char *); *c; c++) {
                put_char(*c);
            }
        } else {
            put_char(*format);
        }
    }
    va_end(args);
}
