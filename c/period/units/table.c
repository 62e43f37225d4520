/* The table of units, and the file behind each. */
#include "period/core/user.h"
#include "period/units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_UNITS = 128 };

static Unit units[MAX_UNITS];
static int unit_count;

bool minos_units_to_lend;

Unit *minos_unit(int number)
{
    static int last;
    if (last < unit_count && units[last].number == number)
        return &units[last];
    for (last = 0; last < unit_count; last++)
        if (units[last].number == number)
            return &units[last];
    if (unit_count == MAX_UNITS)
        return NULL;
    Unit *unit = &units[unit_count++];
    *unit = (Unit){.number = number};
    snprintf(unit->fort, sizeof unit->fort, "fort.%d", number);
    return unit;
}

Unit *minos_unit_at(int index)
{
    return index < unit_count ? &units[index] : NULL;
}

bool minos_bind_unit(int number, const char *path)
{
    Unit *unit = minos_unit(number);
    if (unit)
        unit->path = path;
    return unit != NULL;
}

const char *minos_bound_path(int number)
{
    const Unit *unit = minos_unit(number);
    return unit ? unit->path : NULL;
}

int minos_shared_descriptor(int unit)
{
    return minos_user.shares_units ? minos_fortran_descriptor(unit) : -1;
}

const char *minos_unit_path(int number)
{
    Unit *unit = minos_unit(number);
    if (!unit)
        return NULL;
    const int descriptor = minos_shared_descriptor(number);
    if (descriptor > STDERR_FILENO && !unit->on_copy)
        return minos_fortran_name(number, unit->name, sizeof unit->name) > 0 ? unit->name : NULL;
    if (descriptor >= 0 && descriptor <= STDERR_FILENO)
        return unit->path;
    return number == CARD_READER || number == PRINTER ? unit->path : file_of(unit);
}

const char *minos_unit_label(int number)
{
    const char *path = minos_unit_path(number);
    Unit *unit = minos_unit(number);
    if (path || !unit)
        return path ? path : "A UNIT";
    snprintf(unit->name, sizeof unit->name, "UNIT %d", number);
    return unit->name;
}

bool minos_load_file(CardFile *cards, const char *path, bool (*take)(CardFile *, int descriptor))
{
    const bool standard_input = !strcmp(path, "-");
    const int descriptor = standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        snprintf(cards->error, sizeof cards->error, "%s", strerror(errno));
        return false;
    }
    const bool loaded = take(cards, descriptor);
    if (!standard_input)
        close(descriptor);
    return loaded;
}

bool minos_load_cards(CardFile *cards, const char *path)
{
    return minos_load_file(cards, path, minos_cards_from_descriptor);
}

bool minos_load_unit(Unit *unit)
{
    const char *path = !unit->path && unit->number == CARD_READER ? "-" : file_of(unit);
    struct stat file;
    unit->once_only = !strcmp(path, "-") || (stat(path, &file) == 0 && !S_ISREG(file.st_mode));
    unit->connected = unit->on_copy = false;
    return minos_load_cards(&unit->cards, path);
}

void minos_drop_cards(Unit *unit)
{
    if (unit->holder != HELD_BY_NOBODY)
        minos_close_cards(&unit->cards);
    unit->holder = HELD_BY_NOBODY;
    unit->refused = false;
    unit->mark = 0;
    unit->mark_number = 0;
}

void minos_drop_parcel(Parcel *parcel)
{
    if (parcel->stream)
        fclose(parcel->stream);
    free(parcel->bytes);
    *parcel = (Parcel){0};
}

void minos_reset_units(void)
{
    while (unit_count > 0) {
        minos_drop_cards(&units[unit_count - 1]);
        minos_drop_parcel(&units[--unit_count].parcel);
    }
    minos_forget_protected();
}

void minos_disown_units(void)
{
    unit_count = 0;
}

/* A folder holds the place, since it can be neither read nor written. */
void minos_hold_closed_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 && open("/", O_RDONLY) < 0)
            return;
}
