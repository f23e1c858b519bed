/*
 * Virtual times as users write them in options
 *
 * SPDX-License-Identifier: GPL-2.0-or-later
 */

#ifndef HW_DISPLAY_DURATION_H
#define HW_DISPLAY_DURATION_H

/*
 * Read a decimal number and one of s, ms, us and ns, such as "1.5s"; 0 needs
 * no unit.  The result is small enough that a sum of a few cannot overflow.
 */
bool duration_parse(const char *text, int64_t *ns, Error **errp);

#endif
