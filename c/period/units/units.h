/* The unit layer: every card read and every line written passes through here. A unit that the
 * user's Fortran may touch is one stream for both sides; other files take a C path. Each file of
 * this folder calls only those above it, and private.h is for them alone.
 *
 *   overwrite.c, replace.c   replacing a file, in place or by name (replace.h)
 *   protect.c                the files that must not be written
 *   table.c                  the units, and the file behind each
 *   print.c, cautions.c      the listing and messages
 *   pipes.c                  files that wait for the end of the run
 *   shared.c, scratch.c      handing a unit to the user's Fortran and back (shared.h)
 *   read.c, write.c          cards in, whole files out */
#ifndef MINOS_UNITS_H
#define MINOS_UNITS_H

#include "compat/cards.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

enum { CARD_READER = 5, PRINTER = 6 };

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* vsnprintf, with the control characters masked. Every line and message below is made so, since a
 * name may hold any bytes. Returns the length. */
size_t minos_compose(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* True for a terminal, and for standard output and standard error wherever they go. */
bool minos_may_be_watched(FILE *stream);

/* One line on standard error, without its newline. */
void minos_tell(const char *format, ...) PRINTF_LIKE(1);

/* One line of the listing, without its newline. Column 1 is carriage control: blank, 0 or 1. */
void minos_print(const char *format, ...) PRINTF_LIKE(1);

/* False if the listing is discarded, so that long output need not be formatted. */
bool minos_printing(void);

/* " XXX " and the text, in the listing, folded at 132 columns. It is for an event of the run, and
 * never for a doubt about the answer. */
void minos_list_remark(const char *format, ...) PRINTF_LIKE(1);

/* The one way to raise such a doubt: a guess, an omission, a repair, or a finding of the check. It
 * reaches the listing, standard error, the JSON, the .sol message and MinosResult. */
void minos_caution(const char *format, ...) PRINTF_LIKE(1);

/* Adds a line to those in an array of this size. The oldest give way if there is no room. */
void minos_append_message(char *lines, size_t size, const char *text);

/* The cautions since the last problem ended, from 0; NULL after the last. */
const char *minos_caution_text(int index);
int minos_caution_count(void);

/* Forgets all but so many of the earliest. */
void minos_forget_cautions(int spared);

/* A message about what stops a problem; the command repeats it on standard error. */
void minos_error(const char *format, ...) PRINTF_LIKE(1);

/* The same for the reason why a verdict is withdrawn, which the JSON's warnings also hold. */
void minos_refusal(const char *format, ...) PRINTF_LIKE(1);

/* The unit's file name, or "UNIT n", for messages. */
const char *minos_unit_label(int number);

/* The next card, valid until the next call. A missing or unreadable file is reported here, with
 * minos_error, and gives CARD_ERROR. */
CardStatus minos_read_card(int number, Card *card);

/* Marks the next card; goes back to the mark, as often as wanted. Works on pipes too. */
void minos_mark_unit(int number);
void minos_return_to_mark(int number);

/* False if the unit has not been read, or could not be. */
bool minos_unit_has_cards(int number);

/* REWIND: the next read starts at the first card of the file as it then is. */
void minos_rewind_unit(int number);

/* If the unit's file has been read to its end, frees the cards' memory and rewinds it. */
void minos_release_spent_unit(int number);

/* Writes a whole file. With FILE_REPLACE the old file stands until minos_end_file succeeds; with
 * FILE_CONTINUE the cards follow those that this run has already written to the unit.
 * minos_end_file returns false, after minos_error, if any of it could not be written. */
typedef enum { FILE_REPLACE, FILE_CONTINUE } FileMode;
void minos_begin_file(int unit, FileMode mode);
void minos_write_card(int unit, const char *format, ...) PRINTF_LIKE(2);
bool minos_end_file(int unit);

/* False, after minos_error, if the unit may not or cannot be written. */
bool minos_check_output_unit(int unit);

/* True for a pipe, a device or a standard stream, where a second file would not replace the first.
 */
bool minos_unit_is_stream(int unit);

/* What follows is for those who set up a run. The strings must last as long as the run. */

/* Sees that no file opened later takes the number of a standard stream that is closed. */
void minos_hold_closed_streams(void);

/* Where the listing goes: standard output until this is called, nowhere if NULL. */
void minos_set_listing(FILE *listing);
FILE *minos_listing(void);

/* From now on the solver's lines go to this Fortran unit, or nowhere if it is not positive. PRINTER
 * is the listing, where the user's WRITE(6,...) goes in any case. Returns the last such unit. */
int minos_print_on(int unit);

/* Returns 0, or the errno of the first write to the listing that failed. */
int minos_flush_listing(void);

/* At the end of a run: sends each pipe its file. False, after minos_error, on failure. */
bool minos_send_to_pipes(void);

/* Reads a whole file, or standard input for "-". False, with the cause in cards->error. */
bool minos_load_cards(CardFile *cards, const char *path);

/* The same, by another of the readers in cards.h. */
bool minos_load_file(CardFile *cards, const char *path, bool (*take)(CardFile *, int descriptor));

/* Hands the unit these cards, in place of a file. */
void minos_fill_unit(int number, const char *label, CardFile cards);

/* The cards of a unit that the solver was the last to read or mark, else NULL. */
CardFile *minos_held_cards(int number);

/* Binds a unit to a file, as a DD card did. False if there are too many units. */
bool minos_bind_unit(int unit, const char *path);

/* The file that the unit is bound to, or NULL. */
const char *minos_bound_path(int number);

/* The unit's file: the one that the user's code has opened, else the one bound, else fort.N. NULL
 * if it has no name, as for a scratch file or standard input. */
const char *minos_unit_path(int number);

/* Names a file that no output may overwrite. The role is for messages: "the deck". */
void minos_protect_file(const char *path, const char *role);
void minos_protect_descriptor(int descriptor, const char *role);

/* The same for the JSON, the CSV or the page, which appear only when the run ends. */
void minos_protect_result(const char *path, const char *role);

/* The role of a protected file, or NULL. */
const char *minos_protected_role(const char *path);

/* The listing, standard output or standard error if the path is that same file, else NULL. */
FILE *minos_standard_stream(const char *path);

/* Closes what has been read, and forgets every binding and protected file. */
void minos_reset_units(void);

/* Forgets the units and frees nothing, in the child of a fork that caught them in mid-change. */
void minos_disown_units(void);

#endif
