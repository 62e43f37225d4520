/* The table of units, and reading. */
#include "core/user.h"
#include "units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { MAX_UNITS = 128 };

static Unit units[MAX_UNITS];
static int unit_count;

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

bool minos_load_unit(Unit *unit)
{
    const bool standard_input = unit->path ? !strcmp(unit->path, "-") : unit->number == CARD_READER;
    const int descriptor = standard_input ? STDIN_FILENO : open(file_of(unit), O_RDONLY);
    struct stat file;
    if (descriptor < 0 || fstat(descriptor, &file) != 0) {
        snprintf(unit->cards.error, sizeof unit->cards.error, "%s", strerror(errno));
        return false;
    }
    unit->once_only = standard_input || !S_ISREG(file.st_mode);
    unit->connected = unit->on_copy = false;
    const bool loaded = minos_cards_from_descriptor(&unit->cards, descriptor);
    if (!standard_input)
        close(descriptor);
    return loaded;
}

/* The unit, ready to be read at the card where either side left off; or NULL, and the cause. */
static Unit *hold(int number, const char **cause)
{
    Unit *unit = minos_unit(number);
    *cause = unit ? unit->cards.error : "too many units are in use";
    if (!unit || unit->holder == HELD_BY_SOLVER)
        return unit;
    const bool shared = minos_user.has_run && minos_shared_descriptor(number) >= 0;
    if (!shared && unit->holder == HELD_BY_USER) /* the user has closed it */
        minos_close_cards(&unit->cards);
    unit->holder = HELD_BY_NOBODY;
    if (!(shared ? minos_take_back_unit(unit) : minos_load_unit(unit)))
        return NULL;
    unit->holder = HELD_BY_SOLVER;
    unit->read_before = minos_units_to_lend = true;
    return unit;
}

CardStatus minos_read_card(int number, Card *card)
{
    const char *cause;
    Unit *unit = hold(number, &cause);
    const CardStatus status = unit ? minos_next_card(&unit->cards, card) : CARD_ERROR;
    if (status == CARD_ERROR)
        minos_error("CANNOT READ %s: %s", minos_unit_label(number), cause);
    return status;
}

void minos_mark_unit(int number)
{
    const char *cause;
    Unit *unit = hold(number, &cause); /* a failure is reported by the read that follows */
    if (unit) {
        unit->mark = unit->cards.next;
        unit->mark_number = unit->cards.number;
    }
}

void minos_return_to_mark(int number)
{
    Unit *unit = minos_unit(number);
    if (unit && unit->holder == HELD_BY_SOLVER) {
        unit->cards.next = unit->mark;
        unit->cards.number = unit->mark_number;
    }
}

static void drop_cards(Unit *unit)
{
    if (unit->holder != HELD_BY_NOBODY)
        minos_close_cards(&unit->cards);
    unit->holder = HELD_BY_NOBODY;
    unit->mark = 0;
    unit->mark_number = 0;
}

void minos_rewind_unit(int number)
{
    Unit *unit = minos_unit(number);
    if (!unit)
        return;
    if (unit->holder == HELD_BY_SOLVER && unit->once_only) {
        unit->cards.next = 0;
        unit->cards.number = 0;
        return;
    }
    drop_cards(unit);
    minos_rewind_shared(unit);
}

void minos_release_spent_unit(int number)
{
    Unit *unit = minos_unit(number);
    if (unit && number != CARD_READER && !unit->once_only && !minos_user.own_go &&
        minos_shared_descriptor(number) < 0 && unit->cards.next == unit->cards.size)
        drop_cards(unit);
}

void minos_reset_units(void)
{
    while (unit_count > 0)
        drop_cards(&units[--unit_count]);
    minos_protect_file(NULL, NULL);
}
