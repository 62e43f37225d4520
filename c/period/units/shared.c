/* Units that the user's Fortran uses too. The solver reads from decoded cards in memory and
 * Fortran from a file, so the position is handed over whenever the turn passes. */
#include "period/units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { CONTROL_Z = 0x1A, COPY_CHUNK = 1 << 14 };

typedef struct {
    char *bytes;
    size_t size;
} Image;

static bool map_file(int descriptor, Image *image)
{
    struct stat file;
    *image = (Image){.bytes = ""};
    if (fstat(descriptor, &file) != 0 || !S_ISREG(file.st_mode))
        return false;
    if (file.st_size == 0)
        return true;
    void *bytes = mmap(NULL, file.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (bytes != MAP_FAILED)
        *image = (Image){bytes, file.st_size};
    return bytes != MAP_FAILED;
}

static void unmap_file(const Image *image)
{
    if (image->size > 0)
        munmap(image->bytes, image->size);
}

static bool is_plain_text(const Image *image)
{
    const char *bytes = image->bytes, *end = bytes + image->size;
    if (image->size < 3)
        return true;
    if (!memchr(bytes, '\n', image->size) || memchr(bytes, '\0', image->size) ||
        memchr(bytes, CONTROL_Z, image->size) || !memcmp(bytes, "\xEF\xBB\xBF", 3))
        return false;
    for (const char *c = bytes; (c = memchr(c, '\r', end - c)); c++)
        if (c + 1 == end || c[1] != '\n')
            return false;
    return true;
}

static size_t offset_after(const Image *image, long cards)
{
    size_t offset = 0;
    for (; cards > 0; cards--) {
        const char *end = memchr(image->bytes + offset, '\n', image->size - offset);
        if (!end)
            return image->size;
        offset = end + 1 - image->bytes;
    }
    return offset;
}

/* Skips every card that starts before the offset. */
static void skip_to(CardFile *cards, const Image *image, size_t offset)
{
    Card card;
    cards->next = 0;
    cards->number = 0;
    for (Image rest = *image; rest.size > 0 && image->size - rest.size < offset;) {
        const size_t length = offset_after(&rest, 1);
        rest = (Image){rest.bytes + length, rest.size - length};
        minos_next_card(cards, &card);
    }
}

static bool open_by_name(int unit, const char *path, OpenMode mode, bool formatted)
{
    if (minos_protected_role(path))
        mode = OPEN_READ;
    return minos_fortran_open(unit, path, (int)strlen(path), mode, formatted) == 0;
}

/* Opens the Fortran unit on a scratch file that holds the decoded cards. */
static bool open_on_copy(const Unit *unit)
{
    const char *text = unit->cards.text, *end = text + unit->cards.size;
    int status = minos_fortran_open_scratch(unit->number);
    while (status == 0 && text < end) {
        const char *from = end - text > COPY_CHUNK ? text + COPY_CHUNK : end - 1;
        const char *newline = memchr(from, '\n', end - from);
        const char *stop = newline ? newline : end;
        status = minos_fortran_write(unit->number, text, (int)(stop - text));
        text = newline ? stop + 1 : end;
    }
    minos_fortran_flush(unit->number);
    return status == 0;
}

bool minos_is_plain_text(const char *path)
{
    Image image;
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode)) /* opening a FIFO would use it up */
        return false;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const bool mapped = map_file(descriptor, &image);
    const bool plain = mapped && is_plain_text(&image);
    unmap_file(&image);
    close(descriptor);
    return plain;
}

static bool open_on_cards(Unit *unit)
{
    const OpenMode mode = unit->number == CARD_READER ? OPEN_READ : OPEN_ANY;
    const char *path = minos_unit_path(unit->number);
    unit->on_copy = unit->once_only || !path || !minos_is_plain_text(path) ||
                    !open_by_name(unit->number, path, mode, true);
    return !unit->on_copy || open_on_copy(unit);
}

static void lend(Unit *unit)
{
    Image image;
    if (!unit->connected && !open_on_cards(unit)) {
        minos_caution("NO SCRATCH FILE FOR UNIT %d: YOUR ROUTINES CANNOT READ IT", unit->number);
        return;
    }
    const int descriptor = minos_fortran_descriptor(unit->number);
    map_file(descriptor, &image);
    unit->shared_offset = (int64_t)offset_after(&image, unit->cards.number);
    unmap_file(&image);
    minos_fortran_seek(unit->number, unit->shared_offset);
    fstat(descriptor, &unit->shared);
    unit->connected = true;
    unit->holder = HELD_BY_USER;
}

void minos_lend_units(void)
{
    Unit *unit;
    minos_units_to_lend = false;
    minos_flush_printer();
    for (int k = 0; (unit = minos_unit_at(k)); k++) {
        if (unit->holder == HELD_BY_SOLVER)
            lend(unit);
        else if (unit->to_reconnect)
            open_by_name(unit->number, file_of(unit), OPEN_APPEND, true);
        unit->to_reconnect = false;
    }
}

/* Fortran reads ahead on a pipe, so only Fortran can say what is left of it. */
static bool take_pipe(Unit *unit)
{
    char piece[256];
    bool card_ended;
    char *bytes = NULL;
    size_t size = 0;
    FILE *rest = open_memstream(&bytes, &size);
    if (!rest) {
        snprintf(unit->cards.error, sizeof unit->cards.error, "%s", strerror(errno));
        return false;
    }
    bool taken = true;
    for (int n;
         taken && (n = minos_fortran_read(unit->number, piece, sizeof piece, &card_ended)) >= 0;)
        taken = fwrite(piece, 1, n, rest) == (size_t)n && (!card_ended || fputc('\n', rest) != EOF);
    if (fclose(rest) == 0 && taken) {
        taken = minos_cards_from_bytes(&unit->cards, bytes, size);
    } else {
        snprintf(unit->cards.error, sizeof unit->cards.error, "%s", strerror(ENOMEM));
        taken = false;
    }
    free(bytes);
    unit->once_only = true;
    unit->connected = false;
    return taken;
}

/* The cards in memory still stand if the user has not rewritten the file. That cannot be seen from
 * its time stamp, but it would have moved the position, and nobody writes on the card reader. */
static bool is_unchanged(const Unit *unit, const struct stat *file, int64_t offset)
{
    return unit->cards.text && same_file(file, &unit->shared) &&
           file->st_size == unit->shared.st_size &&
           (offset == unit->shared_offset ||
            (fcntl(minos_fortran_descriptor(unit->number), F_GETFL) & O_ACCMODE) == O_RDONLY);
}

bool minos_take_back_unit(Unit *unit)
{
    const int descriptor = minos_fortran_descriptor(unit->number);
    struct stat file;
    Image image;
    if (fstat(descriptor, &file) != 0 || !S_ISREG(file.st_mode)) {
        minos_close_cards(&unit->cards);
        return take_pipe(unit);
    }
    minos_fortran_flush(unit->number);
    int64_t offset = minos_fortran_tell(unit->number);
    if (!map_file(descriptor, &image) || fstat(descriptor, &file) != 0) {
        snprintf(unit->cards.error, sizeof unit->cards.error, "%s", strerror(errno));
        return false;
    }
    if (!unit->read_before && unit->number != CARD_READER && offset == file.st_size)
        offset = 0; /* cards just written, with no REWIND */

    bool taken = true;
    if (!is_unchanged(unit, &file, offset)) {
        minos_close_cards(&unit->cards);
        unit->on_copy = unit->on_copy && same_file(&file, &unit->shared);
        taken = minos_cards_from_bytes(&unit->cards, image.bytes, image.size);
        unit->connected = is_plain_text(&image);
        unit->once_only = !unit->connected && descriptor == STDIN_FILENO;
    }
    if (taken)
        skip_to(&unit->cards, &image, offset);
    unmap_file(&image);
    return taken;
}

/* True if the name now belongs to a file other than the one that is open. */
static bool is_replaced(int descriptor, const char *path)
{
    struct stat open_file, named_file;
    return path && fstat(descriptor, &open_file) == 0 && stat(path, &named_file) == 0 &&
           !same_file(&open_file, &named_file);
}

void minos_rewind_shared(Unit *unit)
{
    const int descriptor = minos_shared_descriptor(unit->number);
    if (descriptor < 0 || descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO ||
        lseek(descriptor, 0, SEEK_CUR) < 0)
        return;
    const char *path = minos_unit_path(unit->number);
    if (unit->on_copy && !unit->once_only) {
        minos_fortran_close(unit->number);
        unit->on_copy = false;
    } else if (!unit->on_copy && is_replaced(descriptor, path)) {
        open_by_name(unit->number, path, OPEN_ANY, true);
    } else {
        minos_fortran_rewind(unit->number);
    }
}

bool minos_connect_unit(int number, bool formatted, bool reading)
{
    Unit *unit = minos_unit(number);
    if (unit && unit->spare_names && !reading) {
        unit->spare_names = false;
        minos_fortran_close(number);
    }
    if (!unit || minos_fortran_descriptor(number) >= 0 ||
        (!unit->path && !minos_protected_role(unit->fort)))
        return true;
    const char *path = file_of(unit);
    if (reading && formatted && unit->holder == HELD_BY_NOBODY && !minos_is_plain_text(path)) {
        if (!minos_load_unit(unit)) {
            minos_error("CANNOT READ %s, ON UNIT %d: %s", path, number, unit->cards.error);
            return false;
        }
        lend(unit);
        return true;
    }
    if ((!reading || access(path, R_OK) == 0) && open_by_name(number, path, OPEN_ANY, formatted))
        return true;
    minos_error("CANNOT OPEN %s ON UNIT %d", path, number);
    return false;
}
