/* The user's routines are linked so that their I/O statements pass through here on the way to
 * libgfortran. A bound unit is thus opened as a DD card's was: on first use, formatted or not as
 * that use requires. A write that fails is noted while errno still shows it. */
#include "cli/command.h"
#include "cli/source/rereading.h"
#include "period/core/handover.h"
#include "period/units/fortran.h"
#include "period/units/shared.h"

#include <errno.h>

/* How every parameter block of libgfortran.so.5 begins. */
typedef struct {
    int32_t flags, unit;
} Statement;

enum {
    TRANSFER_LIST = 1 << 7,
    TRANSFER_RECORD = 1 << 9,
    TRANSFER_FORMAT = 1 << 12,
    TRANSFER_INTERNAL = 1 << 14,
    TRANSFER_NAMELIST = 1 << 15,
    OPEN_FILE = 1 << 8,
};

#define WRAPPED(name)                                                                              \
    void minos_real_##name(Statement *statement) __asm__("_gfortran_st_" #name);                   \
    void minos_wrap_##name(Statement *statement) __asm__("__wrap__gfortran_st_" #name)

WRAPPED(read);
WRAPPED(write);
WRAPPED(write_done);
WRAPPED(flush);
WRAPPED(close);
WRAPPED(endfile);
WRAPPED(rewind);
WRAPPED(backspace);
WRAPPED(open);

static void connect(int unit, bool formatted, bool reading)
{
    const int users_errno = errno;
    minos_note_lost_write();
    if (unit == PRINTER) {
        minos_connect_printer();
    } else if (unit > 0 && !minos_connect_unit(unit, formatted, reading)) {
        minos_abandon_run(EXIT_USAGE);
    }
    errno = users_errno;
}

/* For a statement that may empty the unit's buffer. */
static void perform(void (*real)(Statement *), Statement *statement)
{
    minos_note_lost_write();
    real(statement);
    minos_note_lost_write_on(statement->unit);
}

static void connect_for_transfer(const Statement *statement, bool reading)
{
    const int formatted = TRANSFER_LIST | TRANSFER_FORMAT | TRANSFER_NAMELIST;
    if (statement->flags & TRANSFER_INTERNAL)
        return;
    connect(statement->unit, statement->flags & formatted, reading);
    if (!(statement->flags & TRANSFER_RECORD))
        minos_before_transfer(statement->unit, reading);
}

void minos_wrap_read(Statement *statement)
{
    connect_for_transfer(statement, true);
    minos_real_read(statement);
}

void minos_wrap_write(Statement *statement)
{
    connect_for_transfer(statement, false);
    minos_real_write(statement);
}

void minos_wrap_write_done(Statement *statement)
{
    minos_real_write_done(statement);
    if (!(statement->flags & TRANSFER_INTERNAL))
        minos_note_lost_write_on(statement->unit);
}

void minos_wrap_flush(Statement *statement)
{
    perform(minos_real_flush, statement);
}

/* The unit is flushed first, since its file cannot be named once it is closed. */
void minos_wrap_close(Statement *statement)
{
    minos_note_lost_write();
    minos_fortran_flush(statement->unit);
    minos_note_lost_write_on(statement->unit);
    perform(minos_real_close, statement);
}

/* As on a printer, these three do nothing to the listing. */
void minos_wrap_rewind(Statement *statement)
{
    if (!minos_unit_is_listing(statement->unit))
        perform(minos_real_rewind, statement);
}

void minos_wrap_backspace(Statement *statement)
{
    if (!minos_unit_is_listing(statement->unit))
        perform(minos_real_backspace, statement);
}

void minos_wrap_endfile(Statement *statement)
{
    if (minos_unit_is_listing(statement->unit))
        return;
    connect(statement->unit, true, false);
    perform(minos_real_endfile, statement);
}

void minos_wrap_open(Statement *statement)
{
    if (!(statement->flags & OPEN_FILE))
        connect(statement->unit, true, false);
    minos_note_lost_write();
    minos_real_open(statement);
    minos_note_lost_write(); /* on a file that the unit had before */
}
