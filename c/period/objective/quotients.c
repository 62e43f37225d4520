/* Columns that do not meet in a row share a call (Curtis, Powell and Reid, 1974). */
#include "period/objective/quotients.h"
#include "linalg/colouring.h"
#include "period/core/options.h"

#include <string.h>

/* A central step is cut by this factor, at most so often, until the quotient stops changing. */
enum { STEP_CUT = 8, MOST_CUTS = 6 };
static const double AGREEMENT = 1e-9;

/* Where a column may move. The later sides are for a function that has no value on the first. */
typedef enum { EITHER_SIDE, BELOW, ABOVE } Side;

/* The point at which derivatives are wanted. */
typedef struct {
    const double *x, *f;
    bool central;
} Base;

bool minos_take_quotients(Workspace *z, Quotients *q, int count)
{
    q->start = take_ints(z, (size_t)q->n + 1);
    q->row = take_ints(z, count);
    q->unset = minos_take(z, count, sizeof *q->unset);
    q->column = minos_take(z, q->n, sizeof *q->column);
    q->pending = take_ints(z, q->n);
    q->row_use = minos_take(z, q->m, sizeof *q->row_use);
    q->x = take_reals(z, q->n);
    q->f[0] = take_reals(z, q->m);
    q->f[1] = take_reals(z, q->m);
    q->coarse = take_reals(z, count);
    q->fine = take_reals(z, count);
    if (!minos_fits(z))
        return false;
    memset(q->unset + 1, 0, (size_t)count * sizeof *q->unset);
    for (int j = 1; j <= q->n; j++)
        q->column[j] = (Column){.tuned_at = NAN};
    return true;
}

/* Lists the columns that need differences, and returns how many there are. */
static int find_unset(Quotients *q, double *g)
{
    int count = 0;
    for (int j = 1; j <= q->n; j++) {
        bool any = false;
        for (int k = q->start[j] + 1; k <= q->start[j + 1]; k++) {
            any |= q->unset[k] = g[k] == UNSET_DERIVATIVE;
            g[k] = q->unset[k] ? 0.0 : g[k];
        }
        if (any && q->a->bl[j] < q->a->bu[j])
            q->pending[++count] = j;
    }
    q->used |= count > 0;
    return count;
}

/* Takes a group from the pending columns, and returns how many are left. */
static int form_group(Quotients *q, int count)
{
    const SparseMatrix pattern = {.m = q->m, .n = q->n + 1, .start = q->start, .row = q->row + 1};
    const int left =
        minos_split_off_group(&pattern, q->unset + 1, q->pending + 1, count, q->row_use);
    q->group = q->pending + left;
    q->size = count - left;
    return left;
}

/* Beside a bound, both points of a central difference are on the other side. */
static void choose_offsets(const Quotients *q, Base base, int j, Side side)
{
    Column *c = &q->column[j];
    const double x = base.x[j], h = c->trial;
    const double up = side == BELOW ? 0.0 : q->a->bu[j] - x;
    const double down = side == ABOVE ? 0.0 : x - q->a->bl[j];
    const double reach = base.central ? 2.0 * h : h;
    double far = up >= min_of(reach, down) ? min_of(reach, up) : -min_of(reach, down);
    double near = 0.5 * far;
    if (base.central && min_of(up, down) >= h) {
        far = h;
        near = -h;
    }
    c->offset[0] = within_bounds(q->a, j, x + far) - x;
    c->offset[1] = within_bounds(q->a, j, x + near) - x;
}

static bool probe(const Quotients *q, Base base, int which)
{
    memcpy(q->x + 1, base.x + 1, (size_t)q->n * sizeof *q->x);
    for (int s = 1; s <= q->size; s++) {
        const int j = q->group[s];
        if (q->column[j].moving)
            q->x[j] = within_bounds(q->a, j, base.x[j] + q->column[j].offset[which]);
    }
    return q->values(q->x, q->f[which]);
}

/* The slope at x of the line through two points, or of the parabola through three. */
static double quotient(const Quotients *q, Base base, const double *t, int i)
{
    const double far = (q->f[0][i] - base.f[i]) / t[0];
    if (!base.central || t[1] == 0.0 || t[1] == t[0])
        return far;
    const double near = (q->f[1][i] - base.f[i]) / t[1];
    return (far * t[1] - near * t[0]) / (t[1] - t[0]);
}

/* True if all the column's quotients are finite. */
static bool store_quotients(const Quotients *q, Base base, int j, double *g)
{
    const double *offset = q->column[j].offset;
    bool finite = true;
    for (int k = q->start[j] + 1; k <= q->start[j + 1]; k++)
        if (q->unset[k]) {
            g[k] = offset[0] != 0.0 ? quotient(q, base, offset, q->row[k]) : NAN;
            finite &= isfinite(g[k]) != 0;
        }
    return finite;
}

/* The quotients, at their trial steps, of the group's columns that are moving. */
static bool estimate(const Quotients *q, Base base, double *g)
{
    bool again = true;
    for (Side side = EITHER_SIDE; side <= ABOVE && again; side++) {
        for (int s = 1; s <= q->size; s++)
            choose_offsets(q, base, q->group[s], side);
        if (!probe(q, base, 0) || (base.central && !probe(q, base, 1)))
            return false;
        again = false;
        for (int s = 1; s <= q->size; s++) {
            Column *c = &q->column[q->group[s]];
            again |= c->moving = c->moving && !store_quotients(q, base, q->group[s], g);
        }
    }
    return true;
}

/* A step serves while its column stays near, as measured against zero and the bounds. */
static bool needs_tuning(const Quotients *q, int j, double x)
{
    const Column *c = &q->column[j];
    const double room = min_of(x - q->a->bl[j], q->a->bu[j] - x);
    return !(fabs(x - c->tuned_at) <= c->step + 0.25 * min_of(fabs(x), room));
}

static void copy_unset(const Quotients *q, int j, const double *from, double *to)
{
    for (int k = q->start[j] + 1; k <= q->start[j + 1]; k++)
        if (q->unset[k])
            to[k] = from[k];
}

/* The gap between the quotients of two steps falls with the step while it is truncation error, and
 * rises once it is rounding error. The coarser step of the least gap is kept. */
static void judge_step(const Quotients *q, Base base, int j, double *g)
{
    Column *c = &q->column[j];
    double gap = 0.0;
    bool agree = true;
    for (int k = q->start[j] + 1; k <= q->start[j + 1]; k++) {
        if (!q->unset[k])
            continue;
        const double change = fabs(q->fine[k] - q->coarse[k]);
        const double noise = minos_options.function_precision * fabs(base.f[q->row[k]]) / c->trial;
        gap = isnan(change) ? INFINITY : max_of(gap, change);
        agree &= change <= noise + AGREEMENT * fabs(q->fine[k]);
    }
    c->tuning = !agree && gap <= 2.0 * c->least_gap;
    if (gap < c->least_gap) {
        c->least_gap = gap;
        c->step = STEP_CUT * c->trial;
        copy_unset(q, j, q->coarse, g);
    }
    copy_unset(q, j, q->fine, q->coarse);
}

static bool tune_steps(const Quotients *q, Base base, double *g)
{
    for (int cut = 1; cut <= MOST_CUTS; cut++) {
        bool any = false;
        for (int s = 1; s <= q->size; s++) {
            Column *c = &q->column[q->group[s]];
            any |= c->moving = c->tuning;
            c->trial /= STEP_CUT;
            if (cut == 1 && c->tuning)
                copy_unset(q, q->group[s], g, q->coarse);
        }
        if (!any)
            break;
        if (!estimate(q, base, q->fine))
            return false;
        for (int s = 1; s <= q->size; s++)
            if (q->column[q->group[s]].tuning)
                judge_step(q, base, q->group[s], g);
    }
    return true;
}

static void first_step(const Quotients *q, Base base, int j)
{
    Column *c = &q->column[j];
    const double x = base.x[j], size = 1.0 + fabs(x);
    c->moving = true;
    c->tuning = base.central && needs_tuning(q, j, x);
    if (c->tuning) {
        c->step = min_of(minos_options.central_interval * size, 0.25 * (q->a->bu[j] - q->a->bl[j]));
        c->tuned_at = x;
        c->least_gap = INFINITY;
    }
    c->trial = base.central ? c->step : minos_options.forward_interval * size;
}

bool minos_fill_unset(Quotients *q, const double *x, const double *f, double *g, bool central)
{
    const Base base = {x, f, central};
    int count = find_unset(q, g);
    if (minos_first_not_finite(q->m, f) > 0)
        return true;
    while (count > 0) {
        count = form_group(q, count);
        for (int s = 1; s <= q->size; s++)
            first_step(q, base, q->group[s]);
        if (!estimate(q, base, g) || !tune_steps(q, base, g))
            return false;
    }
    return true;
}
