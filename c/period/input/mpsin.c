/* MPSIN: inputs the constraint data, and allocates all storage but the LU file's. */
#include "period/core/user.h"
#include "period/input/mps.h"

enum {
    LOOK_AHEAD = 4,       /* cards after ENDATA */
    SPARE_WORDS = 1 << 20 /* for the user, beyond WORKSPACE (TOTAL) */
};

static void back_to_start(MpsCards *c)
{
    minos_return_to_mark(c->unit);
    c->taken = 0;
    c->section = SECTION_NONE;
}

/* Leaves the unit after the model, where the next problem starts. */
static void pass_model(MpsCards *c)
{
    back_to_start(c);
    while (minos_next_mps_card(c))
        ;
}

/* A file of its own gives each problem its next model, and its first again after the last. */
static void find_model(Mps *r)
{
    MpsCards *c = &r->cards;
    minos_mark_unit(c->unit);
    r->survey = minos_survey(c);
    const bool from_start = c->taken > 0 && c->card.number == c->taken;
    if (r->survey.rows_card > 0 || c->failed || c->unit == minos_options.ispecs || from_start)
        return;
    minos_rewind_unit(c->unit);
    minos_mark_unit(c->unit);
    r->survey = minos_survey(c);
}

static void check_limit(Mps *r, long count, int limit, const char *what)
{
    if (count > limit)
        minos_card_error(&r->report, NULL, "THERE ARE MORE THAN THE LIMIT OF %d %s", limit, what);
}

static bool check_survey(Mps *r)
{
    const Survey *s = &r->survey;
    if (r->cards.failed) {
        lpcom_.ierr = IERR_INPUT;
        return false;
    }
    if (s->rows_card == 0)
        minos_card_error(&r->report, NULL, "%s",
                         s->name_card ? "THE MPS DATA HAVE NO ROWS CARD"
                                      : "THERE ARE NO MPS DATA: NO NAME OR ROWS CARD WAS FOUND");
    check_limit(r, s->rows, MAX_ROWS, "ROWS");
    check_limit(r, s->columns, MAX_COLUMNS, "COLUMNS");
    check_limit(r, s->elements + s->products, MAX_ELEMENTS, "ELEMENTS");
    if (r->report.errors > 0)
        pass_model(&r->cards);
    return minos_total_errors(&r->report);
}

/* Steps 1, 2 and 4, in the order that compact keeps. */
static void take_model(Problem *pb, const Survey *s)
{
    Workspace *z = &pb->z;
    minos_take_names(z, &pb->rows, (int)s->rows, s->row_bytes);
    minos_take_names(z, &pb->columns, (int)s->columns, s->column_bytes);
    minos_take_matrix(z, &pb->a, (int)s->rows, (int)s->columns, s->elements);
    pb->q = (Quadratic){0};
    if (s->products > 0) {
        pb->q.he = take_ints(z, s->columns + 1);
        pb->q.ha = take_ints(z, 2 * s->products);
        pb->q.a = take_reals(z, 2 * s->products);
    }
}

static void take_scratch(Mps *r)
{
    Workspace *z = &r->pb->z;
    const Survey *s = &r->survey;
    r->hstype = minos_take(z, s->rows, 1);
    r->row_flags = minos_take(z, s->rows, 1);
    r->column_flags = minos_take(z, s->columns, 1);
    r->last_column = take_ints(z, s->rows);
    r->b = take_reals(z, s->rows);
    r->range = take_reals(z, s->rows);
    r->product = minos_take(z, s->products, sizeof *r->product);
    r->product_table = take_ints(z, product_table_length(s));
}

/* The INITIAL set has to outlast step 8, so it is kept at the top of Z. Returns its words. */
static size_t take_initial(Mps *r)
{
    Workspace *z = &r->pb->z;
    const size_t count = r->survey.initials;
    const size_t words = count ? (count + 1) * sizeof *r->initial / sizeof *z->z : 0;
    z->maxz -= words < z->maxz ? words : z->maxz;
    r->initial = (Initial *)(z->z + z->maxz);
    return words;
}

static void move_names(Workspace *z, NameList *names)
{
    names->text = minos_move(z, names->text, names->start[names->count + 1] - 1, 1);
    names->start = minos_move(z, names->start, names->count + 1, sizeof *names->start);
    names->keytab = minos_move(z, names->keytab, names->len, sizeof *names->keytab);
}

/* Step 6: closes the gaps left by elements that were not kept, and releases the scratch. */
static void compact(Problem *pb, size_t base)
{
    Workspace *z = &pb->z;
    Matrix *a = &pb->a;
    Quadratic *q = &pb->q;
    z->used = base;
    move_names(z, &pb->rows);
    move_names(z, &pb->columns);
    a->he = minos_move(z, a->he, a->n + 1, sizeof *a->he);
    a->bl = minos_move(z, a->bl, a->n, sizeof *a->bl);
    a->bu = minos_move(z, a->bu, a->n, sizeof *a->bu);
    a->ha = minos_move(z, a->ha, a->ne, sizeof *a->ha);
    a->a = minos_move(z, a->a, a->ne, sizeof *a->a);
    if (q->n == 0) {
        *q = (Quadratic){0};
        return;
    }
    q->he = minos_move(z, q->he, q->n + 1, sizeof *q->he);
    q->ha = minos_move(z, q->ha, q->he[q->n + 1], sizeof *q->ha);
    q->a = minos_move(z, q->a, q->he[q->n + 1], sizeof *q->a);
}

/* Counts in z.peak what step 8 would take on top of the model. */
static void count_allocation(Problem *pb, const Survey *s, size_t model_end)
{
    pb->z.maxz = 0;
    pb->z.used = model_end;
    pb->q.n = s->products > 0 ? (int)s->columns : 0;
    lpcom_.krhs = (int)s->columns + 1;
    minos_allocate(pb);
    pb->q.n = 0;
}

/* The LU file is guessed at from the size of A. */
static void report_core(const Mps *r)
{
    const Workspace *z = &r->pb->z;
    const size_t lu_words = 500 + 12 * (size_t)r->survey.rows + 4 * (size_t)r->survey.elements;
    minos_error("%s: NOT ENOUGH CORE TO INPUT THE PROBLEM. Z HAS %zu WORDS. INPUT NEEDS %zu, AND "
                "ABOUT %zu SHOULD BE ENOUGH TO SOLVE IT",
                minos_unit_label(r->report.unit), z->maxz, z->peak, z->peak + lu_words);
    lpcom_.ierr = IERR_CORE_INPUT;
}

/* One dialect puts Q in a file of its own, straight after the LP. */
static void look_past_end(Mps *r)
{
    MpsCards c = {.unit = r->cards.unit, .limit = LOOK_AHEAD};
    minos_mark_unit(c.unit);
    if (minos_next_mps_card(&c) && (c.header != SECTION_NAME || minos_next_mps_card(&c)) &&
        (is_quadratic(c.header) || c.header == SECTION_UNSUPPORTED))
        minos_card_caution(&r->report, &r->warnings[WARN_OTHER], &c.card,
                           "SECTION %s COMES AFTER ENDATA, SO IT IS NOT READ",
                           shown(c.word[0]).text);
    minos_return_to_mark(c.unit);
}

static bool read_model(Mps *r)
{
    back_to_start(&r->cards);
    minos_mps(r, NCALL_ROWS);
    minos_mps(r, NCALL_COLUMNS);
    minos_mps(r, NCALL_BOUNDS);
    if (r->ended)
        look_past_end(r);
    if (r->extras)
        r->extras->totals(r->survey.elements, r->warnings[WARN_UNKNOWN]);
    minos_total_cautions(r->warnings[WARN_UNKNOWN], "ENTRIES IGNORED FOR AN UNKNOWN NAME");
    minos_total_cautions(r->warnings[WARN_IGNORED], "RANGES AND INITIAL CARDS IGNORED");
    minos_total_cautions(r->warnings[WARN_DIALECT], "COLUMNS WHOSE BOUNDS DEPEND ON THE DIALECT");
    minos_total_cautions(r->warnings[WARN_ASYMMETRY], "PAIRS IN WHICH QMATRIX IS NOT SYMMETRIC");
    minos_total_cautions(r->warnings[WARN_SPLIT], "COLUMNS THAT REPEAT AN EARLIER NAME");
    minos_total_cautions(r->warnings[WARN_OTHER], "OTHER WARNINGS ABOUT THE MPS DATA");
    minos_total_warnings(r->warnings[WARN_EMPTY], "LINEAR COLUMNS WITH NO ENTRIES");
    return minos_total_errors(&r->report);
}

/* False if Z is too small. */
static bool input_in_core(Mps *r)
{
    Problem *pb = r->pb;
    const size_t base = pb->z.used;
    take_model(pb, &r->survey);
    const size_t model_end = pb->z.used;
    take_scratch(r);
    if (!minos_fits(&pb->z)) {
        count_allocation(pb, &r->survey, model_end);
        pass_model(&r->cards);
        return false;
    }
    if (!read_model(r))
        return true;
    minos_list_choices(r);
    if (r->cards.unit != minos_options.ispecs)
        minos_release_spent_unit(r->cards.unit);
    compact(pb, base);
    if (minos_job.after_input && !r->extras && !minos_job.after_input(pb))
        return true;
    minos_allow_for_initial(r);
    if (!minos_allocate(pb))
        return false;
    minos_apply_initial(r);
    return true;
}

/* FUNOBJ and FUNCON may keep data in the parts of Z that the WORKSPACE cards leave them. Our arrays
 * are not where those of MINOS 5 were, so the routines are shown a Z that ends before ours begin.
 */
static void leave_user_words(Workspace *z)
{
    Options *o = &minos_options;
    size_t words = o->user_words;
    if (o->total_words > o->user_words && (size_t)o->total_words < z->maxz / 2)
        words = o->total_words + (size_t)min_of(SPARE_WORDS, (double)z->maxz / 8);
    if (words == 0 || minos_user.z || !(uses_funobj() || uses_funcon() || o->cycle.limit > 1))
        return;
    o->nwcore = (int)words;
    take_reals(z, words);
}

static Choice choice_of(char *name)
{
    return (Choice){.name = name, .asked_for = name[0] != '\0'};
}

void minos_mpsin(Problem *pb)
{
    minos_mpsin_with(pb, NULL);
}

void minos_mpsin_with(Problem *pb, const MpsExtras *extras)
{
    Options *o = &minos_options;
    Mps r = {.pb = pb,
             .extras = extras,
             .cards.unit = files_.input,
             .report.unit = files_.input,
             .objective = choice_of(o->objective),
             .rhs = choice_of(o->rhs),
             .ranges = choice_of(o->ranges),
             .bounds = choice_of(o->bounds)};
    find_model(&r);
    if (!check_survey(&r))
        return;
    leave_user_words(&pb->z);
    const size_t maxz = pb->z.maxz, top_words = take_initial(&r);
    const bool fitted = input_in_core(&r);
    pb->z.maxz = maxz;
    pb->z.peak += top_words;
    if (!fitted)
        report_core(&r);
    else if (lpcom_.ierr == IERR_NONE && (o->ispecs > 0 || files_.input == CARD_READER))
        minos_watch_leftovers(o->ispecs > 0 ? o->ispecs : CARD_READER);
}
