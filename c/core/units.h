/* The unit layer: every card read and every line written passes through here. A unit that the
 * user's Fortran may touch is one stream for both sides; other files take a C path. */
#ifndef MINOS_UNITS_H
#define MINOS_UNITS_H

#include "compat/cards.h"

#include <stdbool.h>

enum { CARD_READER = 5, PRINTER = 6 };

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* One line of the listing, without its newline. Column 1 is carriage control: blank, 0 or 1. */
void minos_print(const char *format, ...) PRINTF_LIKE(1);

/* False if the listing is discarded, so that long output need not be formatted. */
bool minos_printing(void);

/* " XXX " and the text, in the listing, folded at 132 columns. */
void minos_warn(const char *format, ...) PRINTF_LIKE(1);

/* The same for what stops a problem; the command repeats it on standard error. */
void minos_error(const char *format, ...) PRINTF_LIKE(1);

/* The unit's file name, or "UNIT n", for messages. */
const char *minos_unit_label(int unit);

/* The next card, valid until the next call. A missing or unreadable file is reported here, with
 * minos_error, and gives CARD_ERROR. */
CardStatus minos_read_card(int unit, Card *card);

/* Marks the next card; goes back to the mark, as often as wanted. Works on pipes too. */
void minos_mark_unit(int unit);
void minos_return_to_mark(int unit);

/* REWIND: the next read starts at the first card of the file as it then is. */
void minos_rewind_unit(int unit);

/* Writes a whole file. With FILE_REPLACE the old file stands until minos_end_file succeeds; with
 * FILE_CONTINUE the cards follow those that this run has already written to the unit.
 * minos_end_file returns false, after minos_error, if any of it could not be written. */
typedef enum { FILE_REPLACE, FILE_CONTINUE } FileMode;
void minos_begin_file(int unit, FileMode mode);
void minos_write_card(int unit, const char *format, ...) PRINTF_LIKE(2);
bool minos_end_file(int unit);

#endif
