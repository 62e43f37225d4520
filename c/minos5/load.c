/* A Problem from the arrays of MINOSS. */
#include "library/api.h"
#include "library/start.h"
#include "minos5/arrays.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/input/input.h"
#include "period/units/units.h"

#include <string.h>

/* Names are only labels, and the caller may never have set them. Empty unless it is text. */
static Name name_of_halves(const char *first, const char *second)
{
    Name name = {0};
    memcpy(name.text, first, HALF_NAME);
    memcpy(name.text + HALF_NAME, second, HALF_NAME);
    for (int k = 0; k < NAME_LENGTH && name.text[k] != '\0'; k++) {
        if (name.text[k] < ' ' || name.text[k] > '~')
            return (Name){0};
        name.length = name.text[k] != ' ' ? k + 1 : name.length;
    }
    name.text[name.length] = '\0';
    return name;
}

char *minos_label_option(Label k)
{
    Options *o = &minos_options;
    return (char *[]){o->name, o->objective, o->rhs, o->ranges, o->bounds}[k];
}

Name minos_label_in(const Arrays *x, Label k)
{
    const char *label = x->labels + (size_t)k * NAME_LENGTH;
    return name_of_halves(label, label + HALF_NAME);
}

Name minos_name_in(const Arrays *x, int j)
{
    Name name = x->nname >= x->n + x->m ? name_of_halves(x->name1[j], x->name2[j]) : (Name){0};
    if (name.length > 0)
        return name;
    name = j < x->n ? (Name){"x.......", NAME_LENGTH} : (Name){"r.......", NAME_LENGTH};
    for (int number = j < x->n ? j + 1 : j + 1 - x->n, k = NAME_LENGTH; number > 0 && k > 0;
         number /= 10)
        name.text[--k] = (char)('0' + number % 10);
    return name;
}

/* The name that the cards gave, which may be longer, unless MATMOD has changed it. */
static const char *name_on_cards(const Arrays *x, int j)
{
    const NameList *list = j < x->n ? &x->source->columns : &x->source->rows;
    const int k = j < x->n ? j + 1 : j + 1 - x->n;
    char field[NAME_LENGTH];
    if (k > list->count)
        return NULL;
    minos_short_name(field, name_of(list, k));
    const bool same = !memcmp(field, x->name1[j], HALF_NAME) &&
                      !memcmp(field + HALF_NAME, x->name2[j], HALF_NAME);
    return same ? name_of(list, k) : NULL;
}

/* Only a basis file has names to look up, and a warm start reads none. Two may be alike. */
static void add_name(NameList *list, const char *name, int length, bool warm)
{
    bool found = false;
    if (!warm)
        minos_hash(list, name, length, &found);
    if (warm || found)
        minos_append_name(list, name, length);
}

static void set_names(Problem *pb, const Arrays *x, bool warm)
{
    for (int j = 0; j < x->n + x->m; j++) {
        const Name name = minos_name_in(x, j);
        const char *longer = x->source ? name_on_cards(x, j) : NULL;
        add_name(j < x->n ? &pb->columns : &pb->rows, longer ? longer : name.text,
                 longer ? (int)strlen(longer) : name.length, warm);
    }
    if (pb->a.m > x->m)
        add_name(&pb->rows, "OBJADD", (int)strlen("OBJADD"), warm);
    if (!x->labels)
        return;
    char *const fields[LABELS] = {mpscom_.name, mpscom_.mobj, mpscom_.mrhs, mpscom_.mrng,
                                  mpscom_.mbnd};
    for (Label k = 0; k < LABELS; k++) {
        const Name label = minos_label_in(x, k);
        const bool is_row = k == LABEL_OBJECTIVE && fxcom_.iobj > 0;
        strcpy(minos_label_option(k), is_row ? name_of(&pb->rows, fxcom_.iobj) : label.text);
        minos_short_name(fields[k], minos_label_option(k));
    }
}

static size_t name_bytes(const NameList *on_cards, int count)
{
    return (size_t)count * sizeof(Name) + (on_cards ? on_cards->start[on_cards->count + 1] : 0);
}

/* 1e20 is how MINOS 5 writes no bound, so it is not a finite one that has been dropped. */
static double limit_of(double bound)
{
    return fabs(bound) < INFINITE_BOUND ? bound : copysign(INFINITY, bound);
}

/* Zeros only hold places, which none but the Jacobian needs. False if an entry comes twice. */
static bool set_columns(Matrix *a, const Arrays *x, int *seen)
{
    int ne = a->he[1] = 0;
    memset(seen + 1, 0, (size_t)a->m * sizeof *seen);
    for (int j = 1; j <= x->n; j++) {
        for (int k = x->ka[j - 1] - 1; k < x->ka[j] - 1; k++) {
            const int i = x->ha[k];
            if (x->a[k] == 0.0 && !(i <= x->nncon && j <= x->nnjac))
                continue;
            if (seen[i] == j) {
                minos_error("HA(%d) IS %d, BUT COLUMN %d HAS AN ENTRY IN THAT ROW ALREADY", k + 1,
                            i, j);
                return false;
            }
            seen[i] = j;
            a->ha[++ne] = i;
            a->a[ne] = fabs(x->a[k]) < INFINITE_BOUND ? minos_stored(x->a[k]) : 0.0;
        }
        a->he[j + 1] = ne;
        a->bl[j] = minos_stored_limit(limit_of(x->bl[j - 1]));
        a->bu[j] = minos_stored_limit(limit_of(x->bu[j - 1]));
    }
    return true;
}

static void set_rows(Matrix *a, const Arrays *x, double *b)
{
    for (int i = 1, j = x->n; i <= a->m; i++, j++) {
        const bool is_free_row = i == fxcom_.iobj || i > x->m;
        b[i] = minos_limit_row(a, j + 2, is_free_row ? -INFINITY : 0.0 - limit_of(x->bu[j]),
                               is_free_row ? INFINITY : 0.0 - limit_of(x->bl[j]));
    }
    if (fxcom_.iobj > 0)
        b[fxcom_.iobj] = minos_stored(0.0 - x->objadd);
    minos_append_logicals(a, x->n, b);
}

/* 3.3 keeps a constant in the objective row, so a problem with none is given one. But a basis file
 * must have the caller's rows, and with one the constant is left for OBJ alone. */
static bool adds_row(const Arrays *x)
{
    const Files *f = &files_;
    const bool has_file = f->ioldb || f->inewb || f->insrt || f->ipnch || f->iload || f->idump ||
                          (minos_job.restart_unit && !minos_job.start_from_printout);
    return x->m == 0 || (x->iobj == 0 && x->objadd != 0.0 && !has_file);
}

static void set_model(Problem *pb, const Arrays *x, bool warm)
{
    Workspace *z = &pb->z;
    const int m = x->m + adds_row(x);
    fxcom_.iobj = m > x->m ? m : x->iobj;
    minos_take_names(z, &pb->rows, m, name_bytes(x->source ? &x->source->rows : NULL, m));
    minos_take_names(z, &pb->columns, x->n,
                     name_bytes(x->source ? &x->source->columns : NULL, x->n));
    minos_take_matrix(z, &pb->a, m, x->n, x->ne);
    const size_t mark = z->used;
    double *b = take_reals(z, m);
    int *seen = take_ints(z, m);
    if (!minos_fits(z)) {
        minos_lack_core(z);
    } else if (set_columns(&pb->a, x, seen)) {
        set_rows(&pb->a, x, b);
        set_names(pb, x, warm);
    } else {
        lpcom_.ierr = IERR_INPUT;
    }
    z->used = mark;
    if (x->source)
        pb->q = x->source->q;
}

/* A corner of A that is not full can only be a sparse Jacobian, as 5.51 took it to be. */
static void override_options(const Arrays *x)
{
    Options *o = &minos_options;
    o->nn = x->nnobj;
    o->nonlinear_rows = x->nncon;
    o->jacobian_columns = x->nncon > 0 ? x->nnjac : 0;
    o->crash_candidates = 0;
    nlccom_.nnlfcn = (x->nnobj > 0) + x->nncon;
    if (minos_count_jacobian(x) < (double)x->nncon * x->nnjac)
        o->sparse_jacobian = true;
}

static bool has_value(const Arrays *x, int j)
{
    return fabs(x->xn[j]) < INFINITE_BOUND;
}

/* In MINOS 5 a nonbasic column may lie between its bounds, where 3.3 has only superbasics. */
static void make_room_for_start(const Problem *pb, const Arrays *x)
{
    Options *o = &minos_options;
    int inside = 0;
    for (int j = 1; j <= x->n; j++)
        inside += is_interior(&pb->a, j, has_value(x, j - 1) ? x->xn[j - 1] : 0.0);
    for (int j = x->n; j < x->n + x->m; j++)
        inside += x->hs[j] != AT_LOWER && x->hs[j] != AT_UPPER && x->hs[j] != BASIC;
    const int nn = (int)max_of(user_columns(o), pb->q.n);
    const int usual = o->maxs > 0 ? o->maxs : nn + (int)max_of(prccm2_.nmulpr, 1);
    if (inside >= usual)
        o->maxs = inside + (int)max_of(prccm2_.nmulpr, 1);
}

/* A linear program goes by the states, so that a column follows a bound that has moved. In any
 * other the values count for more, since they choose among its local optima. */
static Earlier earlier(const Problem *pb, const void *arrays, const double *b, int j)
{
    const Arrays *x = arrays;
    const int i = j - lpcom_.krhs, k = i < 0 ? j - 1 : j - 2;
    if (i == 0)
        return (Earlier){AT_LOWER, 0.0};
    if (i > x->m || i == fxcom_.iobj)
        return (Earlier){BASIC, 0.0};
    const int state = x->hs[k];
    const double value = (has_value(x, k) ? x->xn[k] : 0.0) + (i > 0 ? b[i] : 0.0);
    const bool by_state = i > 0 || pb->p.nn == 0 || !has_value(x, k);
    if (state == BASIC || (by_state && (state == AT_LOWER || state == AT_UPPER)))
        return (Earlier){state, value};
    return (Earlier){SUPERBASIC, value};
}

void minos_load_arrays(Problem *pb, const Arrays *x, bool warm)
{
    override_options(x);
    set_model(pb, x, warm);
    if (lpcom_.ierr != IERR_NONE)
        return;
    const bool is_linear = user_columns(&minos_options) == 0 && pb->q.n == 0;
    if (minos_options.settings == SETTINGS_PERIOD && (warm || !is_linear))
        make_room_for_start(pb, x);
    if (!minos_allocate(pb))
        minos_lack_core(&pb->z);
    else if (warm)
        minos_start_warm(pb, earlier, x);
    else
        for (int j = 1; j <= x->n && !is_linear; j++)
            if (has_value(x, j - 1))
                minos_start_at(pb, j, x->xn[j - 1]);
}
