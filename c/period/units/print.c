/* The listing: buffered C output, kept in order with the user's WRITE(6,...). */
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { LINE_WIDTH = 132, MESSAGE_SIZE = 4096 };

static FILE *chosen_listing;
static bool listing_chosen, through_fortran;
static int listing_error, print_unit = PRINTER;

void minos_set_listing(FILE *listing)
{
    chosen_listing = listing;
    listing_chosen = true;
    listing_error = 0;
}

FILE *minos_listing(void)
{
    return listing_chosen ? chosen_listing : stdout;
}

int minos_print_on(int unit)
{
    const int last = print_unit;
    print_unit = unit;
    return last;
}

bool minos_printing(void)
{
    return print_unit == PRINTER ? minos_listing() != NULL : print_unit > 0;
}

static void note_failure(bool failed)
{
    if (failed && listing_error == 0)
        listing_error = errno ? errno : EIO;
}

/* True if Fortran writes the listing: so that it knows the file's length, or because the user has
 * opened unit 6 on a file. */
static bool fortran_has_listing(void)
{
    if (!minos_user.shares_units || !(minos_user.has_run || through_fortran) ||
        minos_listing() != stdout)
        return false;
    const int descriptor = minos_fortran_descriptor(PRINTER);
    return descriptor > STDERR_FILENO || (through_fortran && descriptor == STDOUT_FILENO);
}

void minos_flush_printer(void)
{
    if (!fortran_has_listing())
        return;
    errno = 0;
    minos_fortran_flush(PRINTER);
    note_failure(minos_is_write_failure(errno));
}

int minos_flush_listing(void)
{
    if (minos_listing())
        note_failure(fflush(minos_listing()) != 0 || ferror(minos_listing()));
    minos_flush_printer();
    return listing_error;
}

void minos_print_through_fortran(void)
{
    struct stat file;
    through_fortran = fstat(STDOUT_FILENO, &file) == 0 && S_ISREG(file.st_mode);
}

/* Fortran cannot open a descriptor, so ours goes underneath a file that it has opened. */
static void put_listing_under_printer(FILE *listing)
{
    static const char null[] = "/dev/null";
    const int descriptor =
        listing ? fcntl(fileno(listing), F_DUPFD_CLOEXEC, 0) : open(null, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return;
    if (minos_fortran_open_scratch(PRINTER) == 0 ||
        minos_fortran_open(PRINTER, null, (int)strlen(null), OPEN_ANY, true) == 0)
        dup2(descriptor, minos_fortran_descriptor(PRINTER));
    close(descriptor);
}

/* A printer that the user has closed comes back, as the listing and not as fort.6. */
void minos_connect_printer(void)
{
    FILE *listing = minos_listing();
    if (listing)
        note_failure(fflush(listing) != 0);
    const int descriptor = minos_fortran_descriptor(PRINTER);
    if (descriptor < 0 || (descriptor == STDOUT_FILENO && listing != stdout))
        put_listing_under_printer(listing);
}

bool minos_unit_is_listing(int unit)
{
    FILE *listing = minos_listing();
    struct stat file, listed;
    const int descriptor = minos_fortran_descriptor(unit);
    if (unit == PRINTER && descriptor <= STDOUT_FILENO)
        return true;
    if (descriptor < 0 || fstat(descriptor, &file) != 0)
        return false;
    if (!listing)
        return unit == PRINTER && !S_ISREG(file.st_mode);
    return fstat(fileno(listing), &listed) == 0 && same_file(&file, &listed);
}

/* False if Fortran will not take it, as after an END FILE. */
static bool print_by_fortran(const char *line, size_t length)
{
    minos_units_to_lend = true; /* a crash in the user's WRITE would lock it in */
    errno = 0;
    const bool taken = minos_fortran_write(print_unit, line, (int)length) == 0;
    note_failure(minos_is_write_failure(errno));
    return taken;
}

size_t minos_compose(char *text, size_t size, const char *format, va_list arguments)
{
    vsnprintf(text, size, format, arguments);
    return minos_mask_controls(text);
}

void minos_print(const char *format, ...)
{
    FILE *listing = minos_listing();
    if (!minos_printing())
        return;
    char line[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    const size_t length = minos_compose(line, sizeof line, format, arguments);
    va_end(arguments);
    const bool elsewhere = print_unit != PRINTER;
    if (((elsewhere || fortran_has_listing()) && print_by_fortran(line, length)) || elsewhere)
        return;
    if (minos_user.shares_units && minos_user.has_run)
        minos_fortran_flush(PRINTER); /* what the user has written comes first */
    line[length] = '\n';
    note_failure(fwrite(line, 1, length + 1, listing) <= length);
}

void minos_tell(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    minos_compose(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s\n", text);
}

bool minos_may_be_watched(FILE *stream)
{
    const int error = errno;
    const bool watched = stream == stdout || stream == stderr || isatty(fileno(stream));
    errno = error;
    return watched;
}

/* How much of the text goes on one line: up to a blank if there is one, and whole characters. */
static int fold_length(const char *text, int room)
{
    const int length = (int)strlen(text);
    if (length <= room)
        return length;
    const char *blank = memrchr(text, ' ', room + 1);
    if (blank && blank > text)
        return (int)(blank - text);
    const int whole = minos_whole_characters(text, room);
    return whole > 0 ? whole : room;
}

static void print_message(const char *text)
{
    static const char mark[] = " XXX ";
    do {
        const int length = fold_length(text, LINE_WIDTH - (int)strlen(mark));
        minos_print("%s%.*s", mark, length, text);
        text += length;
        if (*text == ' ')
            text++;
    } while (*text);
}

void minos_list_remark(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    minos_compose(text, sizeof text, format, arguments);
    va_end(arguments);
    print_message(text);
}

void minos_error(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    minos_compose(text, sizeof text, format, arguments);
    va_end(arguments);
    print_message(text);
    if (minos_job.after_error)
        minos_job.after_error(text);
}
