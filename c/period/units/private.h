/* What the files of the unit layer share. units.h gives the order in which they may call. */
#ifndef MINOS_UNITS_PRIVATE_H
#define MINOS_UNITS_PRIVATE_H

#include "period/units/fortran.h"
#include "period/units/replace.h"
#include "period/units/shared.h"

/* Whose turn it is on a unit that has been read. Only the holder's position counts. */
typedef enum { HELD_BY_NOBODY, HELD_BY_SOLVER, HELD_BY_USER } Holder;

/* What a pipe will be sent when the run ends. */
typedef struct {
    FILE *stream;
    char *bytes;
    size_t size;
    size_t whole; /* the bytes that belong to finished files */
} Parcel;

typedef struct {
    int number;
    Holder holder;
    const char *path; /* the bound file, or NULL */
    char fort[24];    /* fort.N */
    char name[PATH_MAX];

    CardFile cards;
    size_t mark;
    long mark_number;
    struct stat shared; /* the Fortran unit's file, and the position in it, when last handed over */
    int64_t shared_offset;

    bool read_before;
    bool refused;   /* cards.error has yet to be reported, and a pipe would not give it twice */
    bool once_only; /* a pipe or a terminal: cards is all that is left of it */
    bool connected; /* the Fortran unit is open on these cards */
    bool on_copy;   /* by way of a scratch file, since Fortran cannot read the unit's own */

    bool continued;    /* FILE_CONTINUE has begun this file */
    bool to_reconnect; /* the user's next WRITE must follow those cards */
    bool spare_names;  /* a scratch file of names that nobody asked for */
    Parcel parcel;
} Unit;

static inline const char *file_of(const Unit *unit)
{
    return unit->path ? unit->path : unit->fort;
}

/* overwrite.c */

/* Gives an existing file new bytes, or else leaves it its old ones. Returns 0 or an errno. */
int minos_overwrite(const char *path, const char *bytes, size_t size);

/* protect.c */

void minos_forget_protected(void);

/* table.c */

/* The unit's entry, made if need be. NULL if there are too many units. */
Unit *minos_unit(int number);

/* The entries in turn, from 0; NULL after the last. */
Unit *minos_unit_at(int index);

/* The descriptor under the Fortran unit, or -1 if the user's code cannot have it open. */
int minos_shared_descriptor(int unit);

/* Fills unit->cards from the unit's own file. False, with the cause in cards.error, on failure. */
bool minos_load_unit(Unit *unit);

void minos_drop_cards(Unit *unit);
void minos_drop_parcel(Parcel *parcel);

/* print.c */

/* Lets out any lines of the listing that Fortran holds. */
void minos_flush_printer(void);

/* pipes.c */

/* The stream on which to write a file for the unit's pipe. NULL, with errno, on failure. */
FILE *minos_start_parcel(Unit *unit, FileMode mode);

/* Returns the first errno met, or 0. A file that has failed is not sent. */
int minos_finish_parcel(Unit *unit, int error);

/* shared.c */

/* Fills unit->cards from the Fortran unit, at the position where the user's code left it. */
bool minos_take_back_unit(Unit *unit);

/* REWIND on the Fortran side, which also moves over to a file that has replaced its own. */
void minos_rewind_shared(Unit *unit);

#endif
