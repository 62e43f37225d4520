/* What the files of the unit layer, the MINOS entry and the command share about units. */
#ifndef MINOS_UNITS_PRIVATE_H
#define MINOS_UNITS_PRIVATE_H

#include "units/units.h"

#include <limits.h>
#include <stdint.h>
#include <sys/stat.h>

/* A file on its way to replacing another. */
typedef struct {
    char target[PATH_MAX];         /* empty if the file is being written in place */
    char temporary[PATH_MAX + 32]; /* empty while the new file has no name */
} Replacement;

/* Opens a new file that minos_finish_replacement will put in the place of path. Devices and pipes
 * are opened as they are. NULL, with errno, on failure. */
FILE *minos_start_replacement(Replacement *replacement, const char *path);

/* Closes the stream. If error is 0 and all was written, the new file takes the old one's place.
 * Returns the first errno met, or 0. */
int minos_finish_replacement(Replacement *replacement, FILE *stream, int error);

/* The errno that would stop minos_start_replacement, as far as can be told beforehand, or 0. */
int minos_why_unwritable(const char *path);

/* Whose turn it is on a unit that has been read. Only the holder's position counts. */
typedef enum { HELD_BY_NOBODY, HELD_BY_SOLVER, HELD_BY_USER } Holder;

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
    bool once_only; /* a pipe or a terminal: cards is all that is left of it */
    bool connected; /* the Fortran unit is open on these cards */
    bool on_copy;   /* by way of a scratch file, since Fortran cannot read the unit's own */

    bool continued;    /* FILE_CONTINUE has begun this file */
    bool to_reconnect; /* the user's next WRITE must follow those cards */
    bool spare_names;  /* a scratch file of names that nobody asked for */
} Unit;

/* The unit's entry, made if need be. NULL if there are too many units. */
Unit *minos_unit(int number);

/* The entries in turn, from 0; NULL after the last. */
Unit *minos_unit_at(int index);

static inline const char *file_of(const Unit *unit)
{
    return unit->path ? unit->path : unit->fort;
}

static inline bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Fills unit->cards from the unit's own file. False, with the cause in cards.error, on failure. */
bool minos_load_unit(Unit *unit);

/* The same from the Fortran unit, at the position where the user's code left it. */
bool minos_take_back_unit(Unit *unit);

/* True if Fortran, reading the file as it is, would find the cards that the solver does. */
bool minos_is_plain_text(const char *path);

/* The descriptor under the Fortran unit, or -1 if the user's code cannot have it open. */
int minos_shared_descriptor(int unit);

/* REWIND on the Fortran side, which also moves over to a file that has replaced its own. */
void minos_rewind_shared(Unit *unit);

/* Before the user's code runs: puts each Fortran unit where the solver left off. */
void minos_lend_units(void);
extern bool minos_units_to_lend;

/* Before one of the user's I/O statements: connects a Fortran unit that is bound, or whose fort.N
 * must not be overwritten. False, after minos_error, if its file cannot be opened. */
bool minos_connect_unit(int unit, bool formatted, bool reading);

/* Before the user's code writes on unit 6: makes that the listing, and brings it up to date. */
void minos_connect_printer(void);

/* False, after minos_error, if the unit may not or cannot be written. */
bool minos_check_output_unit(int unit);

/* The shim's Fortran I/O statements (fortran/unit_io.f90). Those that can fail return IOSTAT. */
typedef enum { OPEN_READ = 1, OPEN_ANY = 2, OPEN_APPEND = 3 } OpenMode;
int minos_fortran_open(int unit, const char *path, int length, int mode, bool formatted);
int minos_fortran_open_scratch(int unit);
void minos_fortran_close(int unit);
int minos_fortran_descriptor(int unit);
int minos_fortran_name(int unit, char *name, int size);
void minos_fortran_flush(int unit);
void minos_fortran_rewind(int unit);
int64_t minos_fortran_tell(int unit);
void minos_fortran_seek(int unit, int64_t offset);
int minos_fortran_write(int unit, const char *text, int length);
int minos_fortran_read(int unit, char *text, int size, bool *card_ended);

#endif
