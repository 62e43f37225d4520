/* Writing whole files, one at a time, and the files that must never be written. */
#include "core/user.h"
#include "units/private.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { MAX_PROTECTED = 1024, MAX_CARD = 2048 };

static struct {
    dev_t device;
    ino_t inode;
    const char *role;
} protected_files[MAX_PROTECTED];
static int protected_count;

typedef enum { TO_NOWHERE, TO_LISTING, TO_STREAM, TO_FILE, TO_FORTRAN } Route;

static struct {
    Route route;
    FileMode mode;
    FILE *stream;
    Replacement replacement;
    int error; /* the first errno */
    bool refused;
} output;

static const char *role_of(const struct stat *file)
{
    for (int k = 0; k < protected_count; k++)
        if (protected_files[k].device == file->st_dev && protected_files[k].inode == file->st_ino)
            return protected_files[k].role;
    return NULL;
}

static void protect(const struct stat *file, const char *role)
{
    if (!S_ISREG(file->st_mode) || role_of(file) || protected_count == MAX_PROTECTED)
        return;
    protected_files[protected_count].device = file->st_dev;
    protected_files[protected_count].inode = file->st_ino;
    protected_files[protected_count++].role = role;
}

void minos_protect_file(const char *path, const char *role)
{
    struct stat file;
    if (!path)
        protected_count = 0;
    else if (stat(path, &file) == 0)
        protect(&file, role);
}

void minos_protect_descriptor(int descriptor, const char *role)
{
    struct stat file;
    if (fstat(descriptor, &file) == 0)
        protect(&file, role);
}

const char *minos_protected_role(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 ? role_of(&file) : NULL;
}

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
    output.replacement.target[0] = output.replacement.temporary[0] = '\0';
    output.stream = output.mode == FILE_CONTINUE && unit->continued
                        ? fopen(path, "a")
                        : minos_start_replacement(&output.replacement, path);
    output.error = output.stream ? 0 : errno;
    return output.stream ? TO_FILE : TO_NOWHERE;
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
    if (output.route == TO_FILE || output.route == TO_STREAM) {
        if (vfprintf(output.stream, format, arguments) < 0 || putc('\n', output.stream) == EOF)
            output.error = errno;
    } else {
        char card[MAX_CARD];
        vsnprintf(card, sizeof card, format, arguments);
        write_through(unit, card);
    }
    va_end(arguments);
}

/* gfortran does not report a full disk, but the file then falls short of the position. */
static int flush_fortran(int unit)
{
    struct stat file;
    minos_fortran_flush(unit);
    if (fstat(minos_fortran_descriptor(unit), &file) != 0)
        return errno;
    return S_ISREG(file.st_mode) && file.st_size < minos_fortran_tell(unit) ? ENOSPC : 0;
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
    case TO_FORTRAN:
        return output.error ? output.error : flush_fortran(unit);
    default:
        return output.error;
    }
}

bool minos_end_file(int number)
{
    const Route route = output.route;
    const int error = close_output(number);
    output.route = TO_NOWHERE;
    if (error)
        minos_error("CANNOT WRITE %s: %s", minos_unit_label(number), strerror(error));
    if (error || output.refused)
        return false;

    Unit *unit = minos_unit(number);
    if (output.mode == FILE_REPLACE && (route == TO_FILE || route == TO_FORTRAN)) {
        minos_rewind_unit(number);
    } else if (route == TO_FILE) {
        unit->continued = true;
        unit->to_reconnect = minos_units_to_lend = true;
    }
    return true;
}
