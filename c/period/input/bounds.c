/* The BOUNDS section. */
#include "compat/numbers.h"
#include "period/input/mps.h"

#include <stdio.h>

/* The cards are applied in their current meaning; the flags hold what 1977 would add, or
 * MINOS 5, whose MI zeroes only an infinite upper bound and whose PL zeroes nothing. */
static void set_lower(Mps *r, int j, double value)
{
    r->pb->a.bl[j] = value;
    r->column_flags[j] = (r->column_flags[j] | HAS_LOWER) & ~ZERO_LOWER;
}

static void set_upper(Mps *r, int j, double value)
{
    r->pb->a.bu[j] = value;
    r->column_flags[j] &= ~ZERO_UPPER;
}

static void set_bound(Mps *r, int j, BoundType type, double value)
{
    const double plinfy = epscom_.plinfy;
    const bool lower = type == BOUND_LO || type == BOUND_LI || type == BOUND_FX;
    const bool upper = type == BOUND_UP || type == BOUND_UI || type == BOUND_FX;
    if ((lower && value == plinfy) || (upper && value == -plinfy))
        minos_card_error(&r->report, &r->cards.card, "COLUMN '%s' CANNOT HAVE THE %s",
                         name_of(&r->pb->columns, j),
                         value > 0 ? "LOWER BOUND +INFINITY" : "UPPER BOUND -INFINITY");
    if (lower || type == BOUND_FR || type == BOUND_MI || type == BOUND_BV)
        set_lower(r, j, lower ? value : type == BOUND_BV ? 0.0 : -plinfy);
    if (upper || type == BOUND_FR || type == BOUND_PL || type == BOUND_BV)
        set_upper(r, j, upper ? value : type == BOUND_BV ? 1.0 : plinfy);
    if (type == BOUND_MI && !(minos_options.later_bounds && is_finite_bound(r->pb->a.bu[j])))
        r->column_flags[j] |= ZERO_UPPER;
    if (type == BOUND_PL && !minos_options.later_bounds)
        r->column_flags[j] |= ZERO_LOWER;
    if (type == BOUND_LI || type == BOUND_UI || type == BOUND_BV)
        r->column_flags[j] |= IS_INTEGER;
    r->column_flags[j] |= HAS_BOUND;
    r->bounds.entries++;
}

static void note_initial(Mps *r, int j, BoundType type, double value)
{
    if (type == BOUND_LI || type == BOUND_UI || type == BOUND_BV)
        minos_card_caution(&r->report, &r->warnings[WARN_IGNORED], &r->cards.card,
                           "THE INITIAL SET TAKES FX, LO, UP, FR, MI AND PL. THE CARD IS IGNORED");
    else if (has_room(r, r->initial_count < r->survey.initials))
        r->initial[++r->initial_count] = (Initial){j, type, value};
    if (r->extras)
        r->extras->initial(j, type, value);
}

/* MI X 0 may be a column and an unused value, rather than a set and a column. */
static void allow_for_no_set(const Mps *r, Fields *f)
{
    const NameList *columns = &r->pb->columns;
    if (f->number[0].length > 0 || f->name.length == 0 ||
        !minos_read_extended(f->key[0].text, f->key[0].length, NULL) ||
        minos_nmsrch(columns, f->key[0].text, f->key[0].length) ||
        !minos_nmsrch(columns, f->name.text, f->name.length))
        return;
    f->key[0] = f->name;
    f->name.length = 0;
}

void minos_bound_card(Mps *r, Fields *f)
{
    const BoundType type = minos_bound_type(f->type);
    allow_for_no_set(r, f);
    if (minos_is_word(f->name, "INITIAL"))
        r->bounds.use = SET_INITIAL;
    else if (minos_set_of_card(&r->bounds, f->name) == SET_OTHER)
        return;
    const int j = minos_find_column(r, f->key[0]);
    if (type == BOUND_SC)
        minos_card_error(&r->report, &r->cards.card,
                         "SC (SEMICONTINUOUS) BOUNDS ARE NOT SUPPORTED");
    else if (j > 0 && r->bounds.use == SET_INITIAL)
        note_initial(r, j, type, f->value[0]);
    else if (j > 0)
        set_bound(r, j, type, minos_stored_limit(type < BOUND_FR ? f->value[0] : 0.0));
}

typedef struct {
    double lower, upper;
} Interval;

static Excerpt interval_text(Interval v)
{
    Excerpt e;
    snprintf(e.text, sizeof e.text, "[%G, %G]", is_finite_bound(v.lower) ? v.lower : -INFINITY,
             is_finite_bound(v.upper) ? v.upper : INFINITY);
    return e;
}

static void apply_dialect(Mps *r, int j)
{
    Matrix *a = &r->pb->a;
    const int flags = r->column_flags[j];
    const bool opens_below = !(flags & HAS_LOWER) && a->bl[j] == 0.0 && a->bu[j] < 0.0;
    const Interval now = {opens_below ? -epscom_.plinfy : a->bl[j], a->bu[j]};
    const Interval then = {flags & ZERO_LOWER ? 0.0 : a->bl[j],
                           flags & ZERO_UPPER ? 0.0 : a->bu[j]};
    const bool later = minos_options.later_bounds;
    const bool old = later || minos_options.dialect == DIALECT_1977;
    const Interval used = old ? then : now, other = old ? now : then;
    a->bl[j] = used.lower;
    a->bu[j] = used.upper;
    if (now.lower == then.lower && now.upper == then.upper)
        return;
    if (r->warnings[WARN_DIALECT] >= mpscom_.mer)
        r->warnings[WARN_DIALECT]++;
    else
        minos_card_caution(&r->report, &r->warnings[WARN_DIALECT], NULL,
                           "COLUMN '%s' HAS BOUNDS %s IN %s. THE SPECS CARD  DIALECT %s  "
                           "WOULD GIVE %s",
                           name_of(&r->pb->columns, j), interval_text(used).text,
                           later ? "A JOB OF MINOS 5"
                           : old ? "DIALECT 1977"
                                 : "DIALECT CURRENT",
                           old ? "CURRENT" : "1977", interval_text(other).text);
}

void minos_finish_bounds(Mps *r)
{
    Matrix *a = &r->pb->a;
    int integers = 0;
    for (int j = 1; j <= r->pb->columns.count; j++) {
        const int flags = r->column_flags[j];
        integers += (flags & IS_INTEGER) != 0;
        if (r->extras && (flags & IS_INTEGER))
            r->extras->integer(j);
        if (flags & HAS_BOUND) {
            apply_dialect(r, j);
        } else if (flags & IS_MARKED) {
            a->bl[j] = 0.0;
            a->bu[j] = 1.0;
        }
    }
    if (integers > 0)
        minos_caution("%d INTEGER COLUMN%s TREATED AS CONTINUOUS: THE RELAXATION IS SOLVED",
                      integers, integers > 1 ? "S ARE" : " IS");
}
