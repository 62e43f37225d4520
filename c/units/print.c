/* The listing: buffered C output, kept in order with the user's WRITE(6,...). */
#include "core/job.h"
#include "core/user.h"
#include "units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { LINE_WIDTH = 132, MESSAGE_SIZE = 4096 };

static FILE *chosen_listing;
static bool listing_chosen;
static int listing_error;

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

bool minos_printing(void)
{
    return minos_listing() != NULL;
}

static void note_failure(bool failed)
{
    if (failed && listing_error == 0)
        listing_error = errno;
}

int minos_flush_listing(void)
{
    if (minos_printing())
        note_failure(fflush(minos_listing()) != 0 || ferror(minos_listing()));
    return listing_error;
}

void minos_connect_printer(void)
{
    static bool connected;
    FILE *listing = minos_listing();
    minos_flush_listing();
    if (connected || listing == stdout || minos_fortran_descriptor(PRINTER) != STDOUT_FILENO)
        return;

    /* Fortran cannot open a descriptor, so ours goes underneath a scratch file. */
    connected = true;
    const int descriptor = listing ? dup(fileno(listing)) : open("/dev/null", O_WRONLY);
    if (descriptor < 0)
        return;
    if (minos_fortran_open_scratch(PRINTER) == 0)
        dup2(descriptor, minos_fortran_descriptor(PRINTER));
    close(descriptor);
}

/* Lets out what the user has written. True if the user has opened unit 6 on a file, which the
 * listing must then follow. */
static bool catch_up_with_user(void)
{
    if (!minos_user.shares_units || !minos_user.has_run)
        return false;
    minos_fortran_flush(PRINTER);
    return minos_listing() == stdout && minos_fortran_descriptor(PRINTER) > STDERR_FILENO;
}

void minos_print(const char *format, ...)
{
    FILE *listing = minos_listing();
    if (!listing)
        return;
    va_list arguments;
    va_start(arguments, format);
    if (catch_up_with_user()) {
        char line[MESSAGE_SIZE];
        vsnprintf(line, sizeof line, format, arguments);
        note_failure(minos_fortran_write(PRINTER, line, (int)strlen(line)) != 0);
    } else {
        note_failure(vfprintf(listing, format, arguments) < 0 || putc('\n', listing) == EOF);
    }
    va_end(arguments);
}

/* How much of the text goes on one line: up to a blank if there is one, and whole characters. */
static int fold_length(const char *text, int room)
{
    const int length = (int)strcspn(text, "\n");
    if (length <= room)
        return length;
    const char *blank = memrchr(text, ' ', room + 1);
    if (blank && blank > text)
        return (int)(blank - text);
    while (room > 1 && (text[room] & 0xC0) == 0x80)
        room--;
    return room;
}

static void print_message(const char *text)
{
    static const char mark[] = " XXX ";
    do {
        const int length = fold_length(text, LINE_WIDTH - (int)strlen(mark));
        minos_print("%s%.*s", mark, length, text);
        text += length;
        if (*text == ' ' || *text == '\n')
            text++;
    } while (*text);
}

void minos_warn(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    print_message(text);
}

void minos_error(const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    print_message(text);
    if (minos_job.after_error)
        minos_job.after_error(text);
}
