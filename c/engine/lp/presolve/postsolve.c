/* Undoes the reductions, last first. Each undoing leaves a basis of the program as it then was.
 * While this goes on, a logical's state is that of its row. A nonbasic whose bounds are equal has
 * the state that suits the sign of its dual value. */
#include "engine/lp/presolve/reducer.h"

typedef struct {
    const Presolved *p;
    int16_t *column_state, *row_state;
    double *x, *d, *y;
} Undo;

/* One of two variables of which only the sum is known. */
typedef struct {
    Range bounds;
    double value;
    int state;
} Part;

static int mirrored(int state, bool mirror)
{
    return mirror && state <= AT_UPPER ? AT_UPPER - state : state;
}

static int state_by_sign(double dual)
{
    return dual >= 0.0 ? AT_LOWER : AT_UPPER;
}

static double saved_dot(const Presolved *p, int first, int count, const double *v)
{
    double sum = 0.0;
    for (int k = first; k < first + count; k++)
        sum += p->saved_value[k] * v[p->saved_index[k]];
    return sum;
}

static void undo_fixed_column(const Undo *u, const Reduction *r)
{
    const int j = r->column;
    u->x[j] = r->value;
    u->d[j] = r->cost - saved_dot(u->p, r->saved, r->column_count, u->y);
    const bool fixed =
        r->state == NONBASIC_FIXED || r->column_bounds.lower == r->column_bounds.upper;
    u->column_state[j] = fixed ? state_by_sign(u->d[j]) : r->state;
}

/* If the column rests on a bound that came from the row, the row takes its place. */
static void undo_singleton_row(const Undo *u, const Reduction *r)
{
    const int j = r->column, state = u->column_state[j];
    if (!(state == AT_LOWER && r->gave_lower) && !(state == AT_UPPER && r->gave_upper))
        return;
    u->row_state[r->row] = mirrored(state, r->ratio < 0.0);
    u->y[r->row] = u->d[j] / r->ratio;
    u->column_state[j] = BASIC;
    u->d[j] = 0.0;
}

/* The least dual that holds every column at its bound. The column that needs it all is basic. */
static void undo_forcing_row(const Undo *u, const Reduction *r)
{
    const int *index = u->p->saved_index + r->saved;
    const double *value = u->p->saved_value + r->saved, sign = r->state == AT_LOWER ? 1.0 : -1.0;
    double y = 0.0;
    int entering = NO_LINE;
    for (int k = 0; k < r->row_count; k++)
        if (sign * u->d[index[k]] / value[k] > sign * y) {
            y = u->d[index[k]] / value[k];
            entering = index[k];
        }
    for (int k = 0; k < r->row_count; k++) {
        u->d[index[k]] -= y * value[k];
        u->column_state[index[k]] = sign * value[k] > 0.0 ? AT_UPPER : AT_LOWER;
    }
    if (entering != NO_LINE) {
        u->y[r->row] = y;
        u->row_state[r->row] = r->state;
        u->d[entering] = 0.0;
        u->column_state[entering] = BASIC;
    }
}

static void undo_substitution(const Undo *u, const Reduction *r)
{
    const int i = r->row, j = r->column;
    u->x[j] = (r->value - saved_dot(u->p, r->saved, r->row_count, u->x)) / r->ratio;
    u->d[j] = -r->ratio * u->y[i];
    u->column_state[j] = mirrored(u->row_state[i], r->ratio > 0.0);
    u->y[i] +=
        (r->cost - saved_dot(u->p, r->saved + r->row_count, r->column_count, u->y)) / r->ratio;
    u->row_state[i] = state_by_sign(u->y[i]);
}

/* Tries `resting` on each finite bound, and keeps the choice that leaves `taker` least outside. */
static void try_resting(double sum, int state, Part *resting, Part *taker, double *least)
{
    for (int side = AT_LOWER; side <= AT_UPPER; side++) {
        const double bound = side == AT_LOWER ? resting->bounds.lower : resting->bounds.upper;
        const double rest = sum - bound;
        const double outside =
            max_of(0.0, max_of(taker->bounds.lower - rest, rest - taker->bounds.upper));
        if (isinf(bound) || !(outside < *least))
            continue;
        *least = outside;
        *resting = (Part){resting->bounds, bound, side};
        *taker = (Part){taker->bounds, rest, state};
    }
}

static void split(double sum, int state, Part *s, Part *t)
{
    if (state <= AT_UPPER) {
        s->state = t->state = state;
        s->value = state == AT_LOWER ? s->bounds.lower : s->bounds.upper;
        t->value = state == AT_LOWER ? t->bounds.lower : t->bounds.upper;
        if (!isinf(s->value) && !isinf(t->value))
            return;
        state = SUPERBASIC;
    }
    double least = INFINITY;
    *s = (Part){s->bounds, sum, state};
    *t = (Part){t->bounds, 0.0, AT_LOWER};
    try_resting(sum, state, t, s, &least);
    try_resting(sum, state, s, t, &least);
}

static void undo_slack_column(const Undo *u, const Reduction *r)
{
    const int i = r->row, j = r->column;
    Part row = {.bounds = r->row_bounds}, slack = {.bounds = times(r->column_bounds, -r->ratio)};
    split(saved_dot(u->p, r->saved, r->row_count, u->x), u->row_state[i], &row, &slack);
    u->row_state[i] = row.state;
    u->column_state[j] = mirrored(slack.state, r->ratio > 0.0);
    u->x[j] = -slack.value / r->ratio;
    u->d[j] = -r->ratio * u->y[i];
}

static void undo(const Undo *u, const Reduction *r)
{
    switch ((ReductionKind)r->kind) {
    case FIXED_COLUMN:
        undo_fixed_column(u, r);
        break;
    case SINGLETON_ROW:
        undo_singleton_row(u, r);
        break;
    case FORCING_ROW:
        undo_forcing_row(u, r);
        break;
    case SUBSTITUTION:
        undo_substitution(u, r);
        break;
    case SLACK_COLUMN:
        undo_slack_column(u, r);
        break;
    }
}

/* A row that was removed starts basic, with no dual. */
static void spread_reduced(const Undo *u, const Vertex *reduced)
{
    const LinearProgram *lp = &u->p->lp;
    const SparseMatrix *a = &lp->a, *whole = &u->p->whole->a;
    const int structurals = a->n - a->m;
    for (int i = 0; i < whole->m; i++) {
        u->row_state[i] = BASIC;
        u->y[i] = 0.0;
    }
    for (int j = 0; j < a->n; j++) {
        const int k = u->p->origin[j];
        const bool fixed = lp->lower[j] == lp->upper[j] && reduced->state[j] != BASIC;
        const int state = fixed ? state_by_sign(reduced->dj[j]) : reduced->state[j];
        u->column_state[k] = mirrored(state, j >= structurals);
        u->x[k] = reduced->x[j];
        u->d[k] = reduced->dj[j];
        if (j >= structurals)
            u->y[k - logical_column(whole, 0)] = reduced->pi[j - structurals];
    }
}

static inline int count_basics(const Vertex *v, int n)
{
    int count = 0;
    for (int j = 0; j < n; j++)
        count += v->state[j] == BASIC;
    return count;
}

void minos_postsolve(const Presolved *p, const Vertex *reduced, Vertex *whole)
{
    const LinearProgram *lp = p->whole;
    const SparseMatrix *a = &lp->a;
    const int n = a->n - a->m;
    const Undo u = {p, whole->state, whole->state + n, whole->x, whole->dj, whole->pi};
    spread_reduced(&u, reduced);
    for (int k = p->reduction_count - 1; k >= 0; k--)
        undo(&u, &p->reductions[k]);

    for (int i = 0; i < a->m; i++) {
        whole->state[n + i] = mirrored(u.row_state[i], true);
        whole->x[n + i] = 0.0;
        whole->dj[n + i] = -u.y[i];
        whole->pi[i] += lp->cost[n + i];
    }
    for (int j = 0; j < a->n; j++) {
        if (whole->state[j] <= AT_UPPER) {
            if (isinf(whole->state[j] == AT_UPPER ? lp->upper[j] : lp->lower[j]))
                whole->state[j] = state_nearer_zero(lp->lower[j], lp->upper[j]);
            whole->x[j] = value_on_bound(lp->lower[j], lp->upper[j], whole->state[j]);
        }
        if (j < n && whole->x[j] != 0.0)
            add_column(a, j, -whole->x[j], whole->x + n);
    }
    ENSURE(count_basics(whole, a->n) - a->m == count_basics(reduced, p->lp.a.n) - p->lp.a.m);
}
