/* The ROWS, RHS and RANGES sections, which between them give b and the bounds on the logicals. */
#include "period/input/mps.h"

void minos_row_card(Mps *r, const Fields *f)
{
    const int i = minos_enter_name(r, &r->pb->rows, f->name);
    if (i < 0)
        minos_card_error(&r->report, &r->cards.card, "DUPLICATE ROW NAME '%s'",
                         shown(f->name).text);
    else if (i > 0)
        r->hstype[i] = upper_case(f->type.text[0]);
}

void minos_choose_objective(Mps *r)
{
    const NameList *rows = &r->pb->rows;
    Choice *objective = &r->objective;
    int i = 1;
    if (objective->asked_for)
        i = minos_nmsrch(rows, objective->name, (int)strlen(objective->name));
    else
        while (i <= rows->count && r->hstype[i] != 'N')
            i++;
    objective->found = i >= 1 && i <= rows->count;
    fxcom_.iobj = objective->found ? i : 0;
    if (!objective->found)
        return;
    minos_copy_name(objective->name, text_of(name_of(rows, i)));
    if (r->hstype[i] != 'N')
        minos_card_error(&r->report, NULL, "THE OBJECTIVE ROW '%s' HAS TYPE %c, NOT N",
                         objective->name, r->hstype[i]);
}

/* An infinite right-hand side must be one that frees its row. */
static void set_rhs(Mps *r, int i, double value)
{
    const char type = r->hstype[i];
    const bool frees = type == 'N' ? i != fxcom_.iobj : type == (value > 0 ? 'L' : 'G');
    if (is_finite_bound(value) || frees)
        r->b[i] = value;
    else
        minos_card_error(&r->report, &r->cards.card,
                         "ROW '%s' OF TYPE %c CANNOT HAVE THE RIGHT-HAND SIDE %cINFINITY",
                         name_of(&r->pb->rows, i), type, value > 0 ? '+' : '-');
}

static void set_range(Mps *r, int i, double value)
{
    r->range[i] = value;
    if (r->hstype[i] == 'N')
        minos_card_caution(&r->report, &r->warnings[WARN_IGNORED], &r->cards.card,
                           "ROW '%s' HAS TYPE N, SO ITS RANGE IS IGNORED",
                           name_of(&r->pb->rows, i));
}

static void pass_multipliers(Mps *r, const Fields *f)
{
    for (int k = 0; k < f->pairs; k++) {
        const int i = find_row(r, f->key[k]);
        if (i > 0)
            r->extras->multiplier(i, f->value[k]);
    }
}

void minos_rhs_card(Mps *r, const Fields *f)
{
    const bool is_rhs = r->cards.section == SECTION_RHS;
    const int flag = is_rhs ? HAS_RHS : HAS_RANGE;
    Choice *set = is_rhs ? &r->rhs : &r->ranges;
    if (is_rhs && minos_is_word(f->name, "LAGRANGE"))
        set->use = SET_LAGRANGE;
    else
        minos_set_of_card(set, f->name);
    r->lagrange_count += set->use == SET_LAGRANGE ? f->pairs : 0;
    if (set->use == SET_LAGRANGE && r->extras)
        pass_multipliers(r, f);
    if (set->use != SET_CHOSEN)
        return;
    for (int k = 0; k < f->pairs; k++) {
        const int i = find_row(r, f->key[k]);
        if (i == 0)
            continue;
        if (r->row_flags[i] & flag)
            minos_card_error(&r->report, &r->cards.card, "DUPLICATE %s ENTRY FOR ROW '%s'",
                             is_rhs ? "RHS" : "RANGES", shown(f->key[k]).text);
        r->row_flags[i] |= flag;
        set->entries++;
        (is_rhs ? set_rhs : set_range)(r, i, minos_stored_limit(f->value[k]));
    }
}

/* The logical is b less the row's activity. */
static void bound_logical(const Mps *r, int i, double *lower, double *upper)
{
    const char type = r->hstype[i];
    const bool ranged = type != 'N' && (r->row_flags[i] & HAS_RANGE);
    const double width = ranged ? fabs(r->range[i]) : type == 'E' ? 0.0 : epscom_.plinfy;
    const bool above_b = type == 'G' || (type == 'E' && ranged && r->range[i] > 0.0);
    *lower = type == 'N' || above_b ? 0.0 - width : 0.0;
    *upper = above_b ? 0.0 : width;
}

void minos_finish_rows(Mps *r)
{
    Matrix *a = &r->pb->a;
    const int columns = r->pb->columns.count;
    for (int i = 1; i <= a->m; i++) {
        if (!is_finite_bound(r->b[i])) {
            if (r->hstype[i] != 'N' && (r->row_flags[i] & HAS_RANGE) &&
                is_finite_bound(r->range[i]))
                minos_card_error(&r->report, NULL,
                                 "ROW '%s' HAS A FINITE RANGE ON AN INFINITE RIGHT-HAND SIDE",
                                 name_of(&r->pb->rows, i));
            r->hstype[i] = 'N';
            r->b[i] = 0.0;
        }
        bound_logical(r, i, &a->bl[columns + 1 + i], &a->bu[columns + 1 + i]);
    }
    minos_append_logicals(a, columns, r->b);
}
