/* Writing whole files, one at a time. */
#include "period/core/job.h"
#include "period/units/private.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { MAX_CARD = 2048 };

typedef enum {
    TO_NOWHERE,
    TO_LISTING,
    TO_STREAM,
    TO_FILE,
    TO_END_OF_FILE,
    TO_PIPE,
    TO_FORTRAN
} Route;

static struct {
    Route route;
    FileMode mode;
    FILE *stream;
    Replacement replacement;
    off_t old_end; /* of a file that is being added to */
    int error;     /* the first errno */
    bool refused;
    bool watched; /* the stream may reach a terminal */
} output;

FILE *minos_standard_stream(const char *path)
{
    FILE *const streams[] = {minos_listing(), stdout, stderr};
    struct stat file, open_file;
    if (!strcmp(path, "-"))
        return stdout;
    if (stat(path, &file) != 0)
        return NULL;
    for (size_t k = 0; k < sizeof streams / sizeof(FILE *); k++)
        if (streams[k] && fstat(fileno(streams[k]), &open_file) == 0 &&
            same_file(&file, &open_file))
            return streams[k];
    return NULL;
}

bool minos_check_output_unit(int number)
{
    const Unit *unit = minos_unit(number);
    if (number == PRINTER)
        return true;
    if (!unit || number == CARD_READER) {
        minos_error("CANNOT WRITE UNIT %d: %s", number,
                    unit ? "IT IS THE CARD READER" : "TOO MANY UNITS ARE IN USE");
        return false;
    }
    const char *path = minos_unit_path(number);
    const char *role = path ? minos_protected_role(path) : NULL;
    const int error = path && !minos_standard_stream(path) ? minos_why_unwritable(path) : 0;
    if (role)
        minos_error("WILL NOT OVERWRITE %s: it is %s", path, role);
    else if (error)
        minos_error("CANNOT WRITE %s: %s", path, strerror(error));
    return !role && !error;
}

bool minos_unit_is_stream(int number)
{
    const char *path = minos_unit_path(number);
    struct stat file;
    if (number == PRINTER || !path)
        return false;
    return minos_standard_stream(path) || (stat(path, &file) == 0 && !S_ISREG(file.st_mode));
}

static Route open_file(Unit *unit, const char *path)
{
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    if (exists && S_ISFIFO(file.st_mode)) {
        output.stream = minos_start_parcel(unit, output.mode);
        return TO_PIPE;
    }
    if (exists && S_ISREG(file.st_mode) && output.mode == FILE_CONTINUE && unit->continued) {
        output.stream = fopen(path, "ae");
        output.old_end = file.st_size;
        return TO_END_OF_FILE;
    }
    output.stream = minos_start_replacement(&output.replacement, path);
    return TO_FILE;
}

static Route open_output(Unit *unit)
{
    const char *path = minos_unit_path(unit->number);
    const bool shared = minos_shared_descriptor(unit->number) >= 0;
    if (!path || (shared && output.mode == FILE_CONTINUE)) {
        if (output.mode == FILE_REPLACE)
            minos_rewind_unit(unit->number);
        return TO_FORTRAN;
    }
    output.stream = minos_standard_stream(path);
    if (output.stream)
        return output.stream == minos_listing() ? TO_LISTING : TO_STREAM;
    const Route route = open_file(unit, path);
    output.error = output.stream ? 0 : errno;
    return output.stream ? route : TO_NOWHERE;
}

void minos_begin_file(int unit, FileMode mode)
{
    output.mode = mode;
    output.error = 0;
    output.refused = !minos_check_output_unit(unit);
    if (output.refused)
        output.route = TO_NOWHERE;
    else
        output.route = unit == PRINTER ? TO_LISTING : open_output(minos_unit(unit));
    output.watched = (output.route == TO_STREAM || output.route == TO_FILE) &&
                     minos_may_be_watched(output.stream);
}

static void write_through(int unit, const char *card)
{
    if (output.route == TO_LISTING)
        minos_print("%s", card);
    else if (minos_fortran_write(unit, card, (int)strlen(card)) != 0)
        output.error = EIO;
}

void minos_write_card(int unit, const char *format, ...)
{
    if (output.route == TO_NOWHERE || output.error)
        return;
    va_list arguments;
    va_start(arguments, format);
    char card[MAX_CARD];
    if (output.watched) {
        minos_compose(card, sizeof card, format, arguments);
        if (fprintf(output.stream, "%s\n", card) < 0)
            output.error = errno;
    } else if (output.route != TO_LISTING && output.route != TO_FORTRAN) {
        if (vfprintf(output.stream, format, arguments) < 0 || putc('\n', output.stream) == EOF)
            output.error = errno;
    } else {
        vsnprintf(card, sizeof card, format, arguments);
        write_through(unit, card);
    }
    va_end(arguments);
}

/* gfortran does not report a full disk, but errno does, or the file falls short of the position. */
static int flush_fortran(int unit)
{
    struct stat file;
    errno = 0;
    minos_fortran_flush(unit);
    if (minos_is_write_failure(errno) || fstat(minos_fortran_descriptor(unit), &file) != 0)
        return errno;
    return S_ISREG(file.st_mode) && file.st_size < minos_fortran_tell(unit) ? ENOSPC : 0;
}

/* If the new cards cannot all be added, none is. */
static int close_added(int unit)
{
    const int error = fclose(output.stream) == 0 || output.error ? output.error : errno;
    if (error && truncate(minos_unit_path(unit), output.old_end) != 0)
        minos_list_remark("%s ENDS WITH A PART OF THESE CARDS", minos_unit_label(unit));
    return error;
}

static int close_output(int unit)
{
    switch (output.route) {
    case TO_LISTING:
        return minos_flush_listing();
    case TO_STREAM:
        return fflush(output.stream) == 0 ? output.error : errno;
    case TO_FILE:
        return minos_finish_replacement(&output.replacement, output.stream, output.error);
    case TO_END_OF_FILE:
        return close_added(unit);
    case TO_PIPE:
        return minos_finish_parcel(minos_unit(unit), output.error);
    case TO_FORTRAN:
        return output.error ? output.error : flush_fortran(unit);
    default:
        return output.error;
    }
}

/* Names that nobody asked for are no loss to the run. */
static void report_failure(const Unit *unit, int error)
{
    if (unit && unit->spare_names) {
        minos_list_remark("UNIT %d DOES NOT HOLD THE NAMES: %s", unit->number, strerror(error));
        minos_yield_scratch(unit->number);
    } else {
        minos_error("CANNOT WRITE %s: %s", minos_unit_label(unit ? unit->number : PRINTER),
                    strerror(error));
    }
}

bool minos_end_file(int number)
{
    const Route route = output.route;
    const int error = close_output(number);
    output.route = TO_NOWHERE;
    Unit *unit = minos_unit(number);
    if (error)
        report_failure(unit, error);
    if (error || output.refused)
        return false;

    if (output.mode == FILE_REPLACE && (route == TO_FILE || route == TO_FORTRAN)) {
        minos_rewind_unit(number);
    } else if (route == TO_FILE) {
        unit->continued = true;
        unit->to_reconnect = minos_units_to_lend = true;
    }
    return true;
}
