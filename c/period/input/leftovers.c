/* Cards that follow a problem in the reader. They may be data for the user's routines, but they may
 * be a file that was meant to be used in some other way. */
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/input/input.h"
#include "period/input/specs.h"

typedef enum { LEFT_NOTHING, LEFT_DATA, LEFT_MPS, LEFT_BASIS } Kind;

/* What lies between the unit's position and its next BEGIN card. In MINOS 5, a SKIP card disables
 * the rest of that, and ENDRUN the rest of the file. */
typedef struct {
    Kind kind;
    long count, first; /* cards that hold anything; the number of the first */
    long begin;        /* the number of the BEGIN card, or 0 */
} Leftovers;

/* What the last problem left for the user's routines to read. */
static int watched_unit;
static Leftovers watched;

static bool is_job_control(const SpecsCard *s)
{
    return s->count == 0 || strchr("/$@?#!", s->card.text[0]) ||
           (s->count == 1 && s->item[0].length >= 3 &&
            minos_is_word((Text){s->item[0].text, 3}, "END"));
}

static bool is_basis_card(const SpecsCard *s, bool after_name)
{
    static const char *const keys[] = {"XU", "XL", "BS", "SB", "LL", "UL"};
    const Text first = s->item[0];
    for (size_t k = 0; k < sizeof keys / sizeof *keys && after_name; k++)
        if (minos_is_word(first, keys[k]))
            return true;
    return (minos_is_word(first, "OBJ") && memmem(s->card.text, s->card.length, "RHS=", 4)) ||
           (first.length >= 5 && !memcmp(first.text, "HiGHS", 5));
}

static Leftovers look_ahead(int unit)
{
    Leftovers left = {0};
    Card card;
    bool after_name = false, skipped = false;
    minos_mark_unit(unit);
    while (!left.begin && minos_read_card(unit, &card) == CARD_READ) {
        SpecsCard s;
        minos_split_specs(card, &s);
        if (s.count > 0 && minos_is_endrun(&s))
            break;
        if (is_job_control(&s))
            continue;
        left.begin = minos_is_begin(&s) ? card.number : 0;
        skipped |= minos_is_word(s.item[0], "SKIP");
        if (left.begin || skipped)
            continue;
        const Kind kind = is_basis_card(&s, after_name) ? LEFT_BASIS
                          : minos_is_rows_card(&s)      ? LEFT_MPS
                                                        : LEFT_DATA;
        left.kind = kind > left.kind ? kind : left.kind;
        left.first = left.count++ == 0 ? card.number : left.first;
        after_name = minos_is_word(s.item[0], "NAME");
    }
    minos_return_to_mark(unit);
    return left;
}

static void caution(int unit, Leftovers left)
{
    static const char *const advice[] = {
        [LEFT_DATA] = "THEY ARE NO PART OF A PROBLEM, AND NO ROUTINE READS THEM",
        [LEFT_MPS] =
            "THEY HOLD MPS DATA THAT NO SPECS ASK FOR.  A PROBLEM STARTS WITH A BEGIN CARD",
        [LEFT_BASIS] = "THEY HOLD A BASIS.  TO START FROM IT, GIVE ITS FILE WITH --restart"};
    minos_caution("%s: %ld CARD%s FROM CARD %ld ON %s NOT USED.  %s", minos_unit_label(unit),
                  left.count, left.count > 1 ? "S" : "", left.first, left.count > 1 ? "ARE" : "IS",
                  advice[left.kind]);
}

bool minos_holds_basis(int unit)
{
    return look_ahead(unit).kind == LEFT_BASIS;
}

void minos_watch_leftovers(int unit)
{
    watched_unit = 0;
    if (unit == files_.ioldb || unit == files_.insrt || unit == files_.iload ||
        (unit != CARD_READER && minos_user.own_go))
        return;
    watched = look_ahead(unit);
    const bool may_be_read =
        minos_user.own_go || (minos_user.shares_units && watched.kind == LEFT_DATA);
    if (watched.kind != LEFT_NOTHING && !may_be_read)
        caution(unit, watched);
    else
        watched_unit = unit;
}

void minos_report_leftovers(int unit, bool run_is_over)
{
    if (!watched_unit || !(run_is_over || unit == watched_unit))
        return;
    unit = watched_unit;
    watched_unit = 0;
    if (watched.kind == LEFT_NOTHING && !watched.begin)
        return;
    const Leftovers left = look_ahead(unit);
    if (left.kind > LEFT_DATA || (left.kind == LEFT_DATA && left.count == watched.count))
        caution(unit, left);
    if (run_is_over && left.begin && !minos_job.stop)
        minos_caution("%s: THE PROBLEM THAT BEGINS AT CARD %ld IS NOT SOLVED, SINCE MINOS WAS NOT "
                      "CALLED AGAIN",
                      minos_unit_label(unit), left.begin);
}
