/* Reading cards from a unit. */
#include "period/core/user.h"
#include "period/units/private.h"

/* The unit, ready to be read at the card where either side left off; or NULL, and the cause. */
static Unit *hold(int number, const char **cause)
{
    Unit *unit = minos_unit(number);
    *cause = unit ? unit->cards.error : "too many units are in use";
    if (!unit || unit->holder == HELD_BY_SOLVER)
        return unit;
    if (unit->refused)
        return NULL;
    const bool shared = minos_user.has_run && minos_shared_descriptor(number) >= 0;
    if (!shared && unit->holder == HELD_BY_USER) /* the user has closed it */
        minos_close_cards(&unit->cards);
    unit->holder = HELD_BY_NOBODY;
    if (!(shared ? minos_take_back_unit(unit) : minos_load_unit(unit))) {
        unit->refused = true;
        return NULL;
    }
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
    if (!unit && minos_unit(number))
        minos_unit(number)->refused = false;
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

CardFile *minos_held_cards(int number)
{
    Unit *unit = minos_unit(number);
    return unit && unit->holder == HELD_BY_SOLVER ? &unit->cards : NULL;
}

bool minos_unit_has_cards(int number)
{
    const Unit *unit = minos_unit(number);
    return unit && unit->holder != HELD_BY_NOBODY;
}

void minos_fill_unit(int number, const char *label, CardFile cards)
{
    Unit *unit = minos_unit(number);
    minos_drop_cards(unit);
    unit->cards = cards;
    unit->path = label;
    unit->once_only = minos_units_to_lend = true;
    unit->holder = HELD_BY_SOLVER;
}

void minos_return_to_mark(int number)
{
    Unit *unit = minos_unit(number);
    if (unit && unit->holder == HELD_BY_SOLVER) {
        unit->cards.next = unit->mark;
        unit->cards.number = unit->mark_number;
    }
}

void minos_rewind_unit(int number)
{
    Unit *unit = minos_unit(number);
    if (!unit)
        return;
    if ((unit->holder == HELD_BY_SOLVER || unit->refused) && unit->once_only) {
        unit->cards.next = 0;
        unit->cards.number = 0;
        return;
    }
    minos_drop_cards(unit);
    minos_rewind_shared(unit);
}

void minos_release_spent_unit(int number)
{
    Unit *unit = minos_unit(number);
    if (unit && number != CARD_READER && !unit->once_only && !minos_user.own_go &&
        minos_shared_descriptor(number) < 0 && unit->cards.next == unit->cards.size)
        minos_drop_cards(unit);
}
