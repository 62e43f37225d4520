/* Units as the user's Fortran sees them, for those who pass control to it or watch its I/O. */
#ifndef MINOS_UNITS_SHARED_H
#define MINOS_UNITS_SHARED_H

#include "period/units/units.h"

/* Before the user's code runs: puts each Fortran unit where the solver left off. */
void minos_lend_units(void);
extern bool minos_units_to_lend;

/* Before one of the user's I/O statements: connects a Fortran unit that is bound, or whose fort.N
 * must not be overwritten. False, after minos_error, if its file cannot be opened. */
bool minos_connect_unit(int unit, bool formatted, bool reading);

/* Before the user's code writes on unit 6: makes that the listing, and brings it up to date. */
void minos_connect_printer(void);

/* True if the Fortran unit leads to the listing. Fortran has not seen the solver's lines go there,
 * so END FILE, REWIND or BACKSPACE would cut them off, and must be left undone. */
bool minos_unit_is_listing(int unit);

/* For a program whose I/O statements nobody watches: a listing that goes to a file is written by
 * Fortran, which then knows where it ends. */
void minos_print_through_fortran(void);

/* True if Fortran, reading the file as it is, would find the cards that the solver does. */
bool minos_is_plain_text(const char *path);

/* Whether the names may go on the scratch unit. If they are unasked for, as by the standard GO,
 * they give way to any other use of it. */
bool minos_scratch_is_free(int unit, bool asked_for);

/* The unit is wanted for something else: drops any names that are there unasked for. */
void minos_yield_scratch(int number);

/* False if the unit is neither bound nor open, so that it needs no file in the user's folder. */
bool minos_scratch_is_provided(int unit);

/* Readies the unit for the names. False if it is not provided, and no scratch file can be had. */
bool minos_open_scratch(int unit, bool asked_for);

#endif
