/* The primal simplex method, with steepest edges measured in a reference framework (Forrest and
 * Goldfarb, 1992), and the ratio test of Harris (1973). A bound is moved outwards rather than let a
 * step be negative. */
#include "engine/lp/simplex/simplex.h"

/* The least pivot in a column that has no other, and yet is no ray. */
static const double LAST_PIVOT = 1e-12;

/* A round of phase 1 is repeated only for what its perturbation left, so few are needed. */
enum { MOST_PHASE_1_ROUNDS = 20 };

static void rank_column(const Simplex *s, int j)
{
    rank(s->entering, j, dual_violation(s, j), s->column_weight[j], s->dual_tolerance);
}

static void reset_framework(Simplex *s)
{
    for (int j = 0; j < s->n; j++) {
        s->reference[j] = !s->basic[j];
        s->column_weight[j] = 1.0;
    }
}

/* Moves the working bounds of position p out to hold its value with this much to spare. */
static void widen(Simplex *s, int p, double spare)
{
    const int j = s->basis[p];
    s->lower[j] = s->lb[p] = min_of(s->lb[p], s->xb[p] - spare);
    s->upper[j] = s->ub[p] = max_of(s->ub[p], s->xb[p] + spare);
}

static void perturb_bounds(Simplex *s)
{
    const double size =
        minos_perturbation(s, s->settings->simplex.bound_perturbation * s->primal_tolerance);
    for (int p = 0; p < s->m; p++)
        if (s->lb[p] < s->ub[p])
            widen(s, p, size * random_factor(s));
}

static bool rebuild(Simplex *s)
{
    if (!minos_refresh(s))
        return false;
    for (int p = 0; p < s->m; p++)
        if (basic_violation(s, p) > s->primal_tolerance)
            widen(s, p, s->primal_tolerance * random_factor(s));
    for (int j = 0; j < s->n; j++)
        rank_column(s, j);
    return true;
}

/* How far basic p can go, at the rate -t, before its bound. The sign of t is a toss-up, so
 * there is no branch on it. */
static double room(const Simplex *s, int p, double t)
{
    const double distance[] = {s->ub[p] - s->xb[p], s->xb[p] - s->lb[p]};
    return distance[t > 0.0];
}

int minos_primal_ratio_test(const Simplex *s, double direction, double limit, double least_pivot)
{
    const Sparse *column = &s->column;
    const double own = limit;
    REQUIRE(limit >= 0.0 && fabs(direction) == 1.0);
    int *near = s->sums.index, count = 0, best = -1;
    for (int k = 0; k < column->count; k++) {
        const int p = column->index[k];
        const double t = direction * column->value[p], distance = room(s, p, t);
        if ((distance <= limit * fabs(t)) & (distance < INFINITY) & (fabs(t) > least_pivot)) {
            near[count++] = p;
            limit = min_of(limit, max_of(distance + s->primal_tolerance, 0.0) / fabs(t));
        }
    }
    if (own <= limit)
        return -1;
    double largest = 0.0;
    for (int k = 0; k < count; k++) {
        const double t = direction * column->value[near[k]];
        if (room(s, near[k], t) <= limit * fabs(t) && fabs(t) > largest) {
            best = near[k];
            largest = fabs(t);
        }
    }
    return best;
}

static void cross_to_bound(Simplex *s, int q, double bound)
{
    s->step = (Step){.entering = q, .leaving = q, .dj = s->d[q], .theta = bound - s->x[q]};
    move_basics(s, s->step.theta);
    minos_make_nonbasic(s, q, bound);
    rank_column(s, q);
    minos_report_step(s);
}

/* Returns the entering column's exact weight, and leaves in tau what updates the others. */
static double measure_edge(Simplex *s, int q)
{
    Sparse *tau = &s->tau;
    double weight = s->reference[q];
    sparse_clear(tau);
    for (int k = 0; k < s->column.count; k++) {
        const int p = s->column.index[k];
        const double t = s->column.value[p] * s->reference[s->basis[p]];
        tau->index[tau->count] = p;
        tau->value[p] = t;
        tau->count += t != 0.0;
        weight += t * t;
    }
    minos_lu_btran(&s->lu, tau);
    return weight;
}

static void update_columns(Simplex *s, int q, int r, double pivot)
{
    const double weight = measure_edge(s, q), step = s->d[q] / pivot, own = s->reference[q];
    const double *tau = s->tau.value, *value = s->row_value, reciprocal = 1.0 / pivot;
    const double tolerance = s->dual_tolerance;
    const SparseMatrix a = *s->a;
    const Ranking entering = s->entering;
    const int *index = s->row_index;
    const signed char *move = s->move;
    const bool *reference = s->reference;
    double *d = s->d, *column_weight = s->column_weight;
    for (int k = 0, end = s->row_count; k < end; k++) {
        const int j = index[k];
        const double t = value[k] * reciprocal, dj = d[j] - step * value[k];
        const double change = t * (t * weight - 2.0 * dot_column(&a, j, tau));
        const double least = max_of(LEAST_WEIGHT, reference[j] + own * t * t);
        const double w = column_weight[j] = max_of(column_weight[j] + change, least);
        d[j] = dj;
        rank(entering, j, move[j] == MOVE_NONE ? fabs(dj) : -move[j] * dj, w, tolerance);
    }
    s->d[r] = -step;
    s->column_weight[r] = max_of(weight / (pivot * pivot), LEAST_WEIGHT);
}

/* In phase 1 an infeasible variable has a cost, and its working bounds are the far side of the one
 * that it violates. On reaching that bound it becomes like any other. */
static void release(Simplex *s, int j, double bound)
{
    s->lower[j] = min_of(s->scaled.lower[j], bound);
    s->upper[j] = max_of(s->scaled.upper[j], bound);
    if (s->cost[j] < 0.0)
        s->lower[j] = bound;
    else
        s->upper[j] = bound;
    s->d[j] -= s->cost[j];
    s->cost[j] = 0.0;
}

static void take_step(Simplex *s, int q, double direction, int p)
{
    const int r = s->basis[p];
    const double pivot = s->column.value[p], t = direction * pivot;
    double bound = t > 0.0 ? s->lb[p] : s->ub[p];
    if (room(s, p, t) < 0.0) {
        bound = s->xb[p];
        if (s->lower[r] == s->upper[r])
            s->lower[r] = s->upper[r] = bound;
        else
            widen(s, p, 0.0);
    }
    s->step = (Step){q, r, p, s->d[q], (s->xb[p] - bound) / pivot, pivot};
    move_basics(s, s->step.theta);
    update_columns(s, q, r, pivot);
    if (s->stage == STAGE_INFEASIBLE && s->cost[r] != 0.0)
        release(s, r, bound);
    minos_change_basis(s, bound);
    if (minos_is_first_tie(s, s->step.theta * pivot, s->primal_tolerance))
        perturb_bounds(s);
    s->row_weight[p] = 1.0;
    rank_column(s, q);
    rank_column(s, r);
    minos_report_step(s);
}

/* Forms the pivot row, and checks it against the column. */
static bool pivot_is_sound(Simplex *s, int q, int p)
{
    minos_lu_btran_unit(&s->lu, p, &s->rho);
    minos_form_pivot_row(s);
    return minos_pivots_agree(s, dot_column(s->a, q, s->rho.value), s->column.value[p]);
}

/* Replaces an updated reduced cost by the one that its column gives. False if that is no good. */
static bool still_attractive(Simplex *s, int q)
{
    double d = s->cost[q];
    for (int k = 0; k < s->column.count; k++)
        d -= s->cost[s->basis[s->column.index[k]]] * s->column.value[s->column.index[k]];
    const bool same_way = d * s->d[q] > 0.0 && fabs(d) > 0.5 * s->dual_tolerance;
    s->d[q] = d;
    return same_way;
}

/* Moves column q, if it is still worth moving and has a sound pivot. Returns STATUS_OK to go on,
 * and STATUS_NO_PROGRESS if fresh values are needed first. */
static Status try_column(Simplex *s, int q)
{
    unrank(s->entering, q);
    minos_lu_ftran_column(&s->lu, s->a, q, &s->column);
    if (!still_attractive(s, q))
        return STATUS_OK;
    const double direction = s->d[q] < 0.0 ? 1.0 : -1.0;
    const double bound = direction > 0.0 ? s->upper[q] : s->lower[q];
    int p = minos_primal_ratio_test(s, direction, fabs(bound - s->x[q]), PIVOT_TOLERANCE);
    if (p < 0 && isinf(bound)) {
        if (!s->fresh)
            return STATUS_NO_PROGRESS;
        if (minos_proves_unbounded(s, q, direction))
            return STATUS_UNBOUNDED;
        p = minos_primal_ratio_test(s, direction, INFINITY, LAST_PIVOT);
    }
    if (p < 0 ? isinf(bound) : !pivot_is_sound(s, q, p))
        return STATUS_OK;
    const Status status = leave_to_iterate(s);
    if (status == STATUS_OK && p < 0)
        cross_to_bound(s, q, bound);
    else if (status == STATUS_OK)
        take_step(s, q, direction, p);
    return status;
}

static Status iterate(Simplex *s, Stage stage)
{
    s->algorithm = ALGORITHM_PRIMAL_SIMPLEX;
    s->stage = stage;
    minos_show_movable(s);
    reset_framework(s);
    minos_watch_for_stalling(s, -1.0);
    Status status = STATUS_NO_PROGRESS;
    while (status == STATUS_OK || status == STATUS_NO_PROGRESS) {
        if ((status == STATUS_NO_PROGRESS || !s->factors_valid) && !rebuild(s))
            return STATUS_NO_ROOM;
        if (minos_has_stalled(s))
            perturb_bounds(s);
        if (minos_must_give_up(s))
            return STATUS_INACCURATE;
        const int q = minos_best_ranked(&s->entering);
        if (q < 0 && s->fresh)
            return STATUS_OK;
        status = q < 0 ? STATUS_NO_PROGRESS : try_column(s, q);
    }
    return status;
}

Status minos_primal_simplex(Simplex *s)
{
    return minos_restore_problem(s, iterate(s, STAGE_SIMPLEX));
}

int minos_set_phase_1_costs(Simplex *s)
{
    int count = 0;
    fill_reals(s->cost, 0.0, s->n);
    for (int p = 0; p < s->m; p++)
        if (basic_violation(s, p) > s->primal_tolerance) {
            s->cost[s->basis[p]] = s->xb[p] < s->lb[p] ? -1.0 : 1.0;
            count++;
        }
    return count;
}

Status minos_primal_phase_1(Simplex *s)
{
    for (int round = 0, before = -1; round < MOST_PHASE_1_ROUNDS; round++) {
        if (minos_set_phase_1_costs(s) == 0)
            return minos_restore_problem(s, STATUS_OK);
        if (s->iterations == before) {
            minos_compute_duals(s);
            return minos_restore_problem(s, minos_proves_infeasible(s, s->pi) ? STATUS_INFEASIBLE
                                                                              : STATUS_INACCURATE);
        }
        before = s->iterations;
        for (int p = 0; p < s->m; p++) {
            const int j = s->basis[p];
            if (s->cost[j] != 0.0) {
                s->lower[j] = s->cost[j] < 0.0 ? -INFINITY : s->ub[p];
                s->upper[j] = s->cost[j] < 0.0 ? s->lb[p] : INFINITY;
            }
        }
        const Status status = minos_restore_problem(s, iterate(s, STAGE_INFEASIBLE));
        if (status != STATUS_OK)
            return status == STATUS_UNBOUNDED ? STATUS_INACCURATE : status;
    }
    return STATUS_INACCURATE;
}
