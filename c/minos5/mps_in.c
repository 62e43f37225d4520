/* MIRMPS, MATMPS and MICMPS: an MPS file as the arrays of MINOSS. */
#include "library/run.h"
#include "minos5/entries.h"
#include "minos5/kept.h"
#include "minos5/visit.h"
#include "period/core/user.h"
#include "period/input/fields.h"
#include "period/input/input.h"
#include "period/input/specs.h"

/* The states that only a cold start has. */
enum { FREE_START = -1, HELD_AT_LOWER = 4, HELD_AT_UPPER = 5 };

typedef struct {
    int imps;
    int maxm, maxn, maxnb, maxne;
    Arrays arrays; /* without any if the file is only to be counted */
    char *labels;
    int *hint, nint;
    long entries, ignored;
    Inform inform;
} Request;

static Request *request;

static bool has_room_for(int j)
{
    return request->arrays.a && j <= request->maxn && j <= request->maxnb;
}

static void note_integer(int j)
{
    request->nint++;
    if (request->hint && has_room_for(j))
        request->hint[j - 1] = 1;
}

/* The bounds may not all have been read, so a column that starts on one is put there later. */
static void note_initial(int j, int type, double value)
{
    const Arrays *x = &request->arrays;
    if (!has_room_for(j) || type == BOUND_LI || type == BOUND_UI || type == BOUND_BV)
        return;
    x->hs[j - 1] = type == BOUND_FR                       ? FREE_START
                   : type == BOUND_FX                     ? SUPERBASIC
                   : type == BOUND_LO || type == BOUND_MI ? HELD_AT_LOWER
                                                          : HELD_AT_UPPER;
    x->xn[j - 1] = type == BOUND_LO ? -INFINITY : type == BOUND_UP ? INFINITY : value;
}

static void note_multiplier(int i, double value)
{
    if (request->arrays.pi && i <= request->maxm)
        request->arrays.pi[i - 1] = value;
}

static void note_totals(long entries, long ignored)
{
    request->entries = entries;
    request->ignored = ignored;
}

static void clear_outputs(const Request *r)
{
    const Arrays *x = &r->arrays;
    for (int j = 0; has_room_for(j + 1); j++) {
        x->hs[j] = AT_LOWER;
        x->xn[j] = NAN;
        if (r->hint)
            r->hint[j] = 0;
    }
    for (int i = 0; x->pi && i < r->maxm; i++)
        x->pi[i] = 0.0;
}

static double smaller_finite(double lower, double upper)
{
    const double bound = fabs(lower) <= fabs(upper) ? lower : upper;
    return fabs(bound) < INFINITE_BOUND ? bound : 0.0;
}

static void settle_start(Arrays *x)
{
    x->ns = 0;
    for (int j = 0; j < x->n; j++) {
        const double bound = x->xn[j] < 0.0 ? x->bl[j] : x->bu[j];
        if (isinf(x->xn[j]) && fabs(bound) < INFINITE_BOUND)
            x->xn[j] = bound;
        else if (!isfinite(x->xn[j]))
            x->xn[j] = smaller_finite(x->bl[j], x->bu[j]);
        x->ns += x->hs[j] == SUPERBASIC;
    }
    for (int j = x->n; j < x->n + x->m; j++) {
        x->hs[j] = AT_LOWER;
        x->xn[j] = 0.0;
    }
}

static void choose_sets(const Request *r)
{
    Options *o = &minos_options;
    for (Label k = LABEL_OBJECTIVE; k < LABELS; k++) {
        const Name label = minos_label_in(&(Arrays){.labels = r->labels}, k);
        if (label.text[0])
            strcpy(minos_label_option(k), label.text);
    }
    o->nonlinear_rows = (int)max_of(r->arrays.nncon, 0);
    o->jacobian_columns = (int)max_of(r->arrays.nnjac, 0);
    o->nn = (int)max_of(r->arrays.nnobj, 0);
}

static Inform unload(const Problem *pb, Request *r)
{
    const Arrays found = minos_measure_problem(pb);
    Arrays *x = &r->arrays;
    x->m = found.m;
    x->n = found.n;
    x->ne = found.ne;
    x->nncon = found.nncon;
    x->nnjac = found.nnjac;
    x->iobj = found.iobj;
    x->objadd = found.objadd;
    if (!x->a) { /* any zero on the cards may prove to be in the Jacobian */
        x->ne += (int)r->entries - pb->a.he[pb->columns.count + 1];
        return INFORM_OPTIMAL;
    }
    if (pb->q.n > 0) {
        minos_error("%s HAS A QUADRATIC OBJECTIVE, WHICH THE ARRAYS OF MINOSS CANNOT HOLD",
                    minos_unit_label(r->imps));
        return INFORM_INPUT;
    }
    if (x->m > r->maxm || x->n > r->maxn || x->n + x->m > r->maxnb || x->ne > r->maxne) {
        minos_error("%s NEEDS MAXM %d, MAXN %d, MAXNB %d AND MAXNE %d", minos_unit_label(r->imps),
                    x->m, x->n, x->n + x->m, x->ne);
        return INFORM_NO_ROOM;
    }
    minos_unload_matrix(pb, x);
    minos_unload_names(pb, x);
    minos_unload_bounds(pb, x);
    settle_start(x);
    for (Label k = 0; k < LABELS; k++)
        minos_short_name(r->labels + (size_t)k * NAME_LENGTH, minos_label_option(k));
    return INFORM_OPTIMAL;
}

/* What an OBJSENSE card says holds until the next file is read. */
static void keep_sense(void *minimz)
{
    fxcom_.minimz = *(int *)minimz;
}

/* A file that has only been counted is left where it was, for the reading that follows. */
static void read_model(Problem *pb, Request *r)
{
    minos_mark_unit(r->imps);
    CardFile *cards = minos_held_cards(r->imps);
    const CardFile before = cards ? *cards : (CardFile){0};
    if (!minos_options.sense_given)
        fxcom_.minimz = 1;
    files_.input = r->imps;
    minos_mpsin_with(pb, &(MpsExtras){note_integer, note_initial, note_multiplier, note_totals});
    r->inform = lpcom_.ierr == IERR_NONE    ? unload(pb, r)
                : lpcom_.ierr == IERR_INPUT ? INFORM_INPUT
                                            : INFORM_NO_ROOM;
    if (r->arrays.a && r->inform == INFORM_OPTIMAL) {
        minos_edit_options(keep_sense, &(int){fxcom_.minimz});
        minos_doubt_matrix(r->ignored > 0 ? &r->arrays : NULL);
    }
    if (!r->arrays.a && cards && cards->text == before.text) {
        cards->next = before.next;
        cards->number = before.number;
    }
}

static void serve(void *argument)
{
    Request *r = request = argument;
    r->inform = INFORM_INPUT;
    if (!minos_may_solve("AN MPS ROUTINE"))
        return;
    Problem pb = {.z = minos_borrow_core()};
    minos_recall_options();
    if (r->labels)
        choose_sets(r);
    clear_outputs(r);
    if (r->imps <= 0)
        minos_error("THE ARGUMENT IMPS IS %d, WHICH IS NO UNIT", r->imps);
    else if (minos_finish_specs(0))
        read_model(&pb, r);
    if (r->inform == INFORM_INPUT)
        minos_insist_on_error();
    minos_return_core(pb.z.peak);
}

ENTRY_POINT void mirmps_(const int *imps, const int *maxm, const int *maxn, const int *maxnb,
                         const int *maxne, const int *nncon, const int *nnjac, const int *nnobj,
                         int *m, int *n, int *nb, int *ne, int *nint, int *iobj, double *objadd,
                         char *names, double *a, int *ha, int *ka, double *bl, double *bu,
                         HalfName *name1, HalfName *name2, int *hint, int *hs, double *xn,
                         double *pi, int *inform, int *ns)
{
    Request r = {*imps, *maxm, *maxn, *maxnb, *maxne, .labels = names, .hint = hint};
    r.arrays = (Arrays){.nncon = *nncon,
                        .nnobj = *nnobj,
                        .nnjac = *nnjac,
                        .a = a,
                        .ha = ha,
                        .ka = ka,
                        .bl = bl,
                        .bu = bu,
                        .hs = hs,
                        .xn = xn,
                        .pi = pi,
                        .name1 = name1,
                        .name2 = name2};
    minos_visit((Visit){CALLER, ENTRY_MINOSS, serve, &r});
    *m = r.arrays.m;
    *n = r.arrays.n;
    *nb = r.arrays.n + r.arrays.m;
    *ne = r.arrays.ne;
    *nint = r.nint;
    *iobj = r.arrays.iobj;
    *objadd = r.arrays.objadd;
    *inform = r.inform;
    *ns = r.arrays.ns;
}

ENTRY_POINT void matmps_(const int *imps, const int *maxm, const int *maxn, const int *maxnb,
                         const int *maxne, const int *nncon, const int *nnjac, const int *nnobj,
                         int *m, int *n, int *nb, int *ne, int *iobj, double *objadd, char *names,
                         double *a, int *ha, int *ka, double *bl, double *bu, HalfName *name1,
                         HalfName *name2, int *hs, double *xn, int *inform, int *ns)
{
    mirmps_(imps, maxm, maxn, maxnb, maxne, nncon, nnjac, nnobj, m, n, nb, ne, &(int){0}, iobj,
            objadd, names, a, ha, ka, bl, bu, name1, name2, NULL, hs, xn, NULL, inform, ns);
}

ENTRY_POINT void micmps_(const int *imps, int *m, int *n, int *ne, int *nint, int *inform)
{
    Request r = {.imps = *imps};
    minos_visit((Visit){CALLER, ENTRY_MINOSS, serve, &r});
    *m = r.arrays.m;
    *n = r.arrays.n;
    *ne = r.arrays.ne;
    *nint = r.nint;
    *inform = r.inform;
}
