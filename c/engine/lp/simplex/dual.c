/* The dual simplex method, with the steepest edges of Forrest and Goldfarb (1992). */
#include "engine/lp/simplex/dual.h"

/* The least pivot in a row that has no other, and yet proves nothing. */
static const double LAST_PIVOT = 1e-11;

/* With a row of the inverse of up to SPARSE_ROW elements, an iteration costs little more than its
 * overhead. One that is ten times as long counts as dense. */
enum { SPARSE_ROW = 100, DENSE_ROW = 10 * SPARSE_ROW };

static void rank_row(const Simplex *s, int p)
{
    rank(s->leaving, p, basic_violation(s, p), s->row_weight[p], s->primal_tolerance);
}

static void count_row(RowCounts *c, int elements, double weight)
{
    c->rows++;
    c->sparse_rows += elements <= SPARSE_ROW;
    if (elements >= DENSE_ROW) {
        c->dense_elements += elements;
        c->dense_weight += weight;
    }
}

/* In a hypersparse model, where four pivot rows in five are sparse, a few dense ones can take most
 * of the time. Rows are then ranked by their gain for their cost, which their weights foretell, and
 * many of the dense ones never come up. */
static void price_dense_rows(Simplex *s)
{
    const RowCounts c = s->row_counts;
    const bool hypersparse = c.sparse_rows > 0.8 * c.rows && c.dense_weight > 0.0;
    s->leaving.cost_per_weight =
        hypersparse ? c.dense_elements / (SPARSE_ROW * c.dense_weight) : 0.0;
    s->row_counts =
        (RowCounts){c.rows / 2, c.sparse_rows / 2, c.dense_elements / 2, c.dense_weight / 2};
}

static bool rebuild(Simplex *s)
{
    if (!minos_refactorize(s))
        return false;
    minos_compute_duals(s);
    minos_correct_duals(s);
    minos_compute_primals(s);
    price_dense_rows(s);
    for (int p = 0; p < s->m; p++)
        rank_row(s, p);
    s->free_nonbasics = false;
    for (int j = 0; j < s->n; j++)
        s->free_nonbasics |= is_between_bounds(s, j);
    s->fresh = true;
    return true;
}

/* Chooses the leaving position and forms rho, which gives its weight exactly. A row that owed its
 * place to a weight four times too small goes back, as many do in a restart, whose weights begin
 * at 1. */
static int choose_row(Simplex *s)
{
    for (;;) {
        const int p = minos_best_ranked(&s->leaving);
        if (p < 0)
            return p;
        minos_lu_btran_unit(&s->lu, p, &s->rho);
        double weight = 0.0;
        for (int k = 0; k < s->rho.count; k++)
            weight += s->rho.value[s->rho.index[k]] * s->rho.value[s->rho.index[k]];
        const bool misled = s->row_weight[p] < 0.25 * weight;
        s->row_weight[p] = weight;
        if (!misled)
            return p;
        rank_row(s, p);
    }
}

static void apply_flips(Simplex *s, int count)
{
    Sparse *change = &s->flips;
    for (int k = 0; k < count; k++) {
        const int j = s->breakpoints[k].j;
        const double before = s->x[j];
        flip(s, j);
        sparse_add_column(change, s->a, j, s->x[j] - before);
    }
    minos_lu_ftran(&s->lu, change);
    for (int k = 0; k < change->count; k++) {
        const int p = change->index[k];
        s->xb[p] -= change->value[p];
        change->value[p] = 0.0;
        rank_row(s, p);
    }
    change->count = 0;
}

static void update_duals(Simplex *s, int q, int r, double pivot)
{
    if (s->d[q] * s->move[q] <= 0.0)
        shift_cost(s, q, 0.0);
    const double step = s->d[q] / pivot;
    if (step != 0.0)
        for (int k = 0, end = s->row_count; k < end; k++)
            s->d[s->row_index[k]] -= step * s->row_value[k];
    s->d[r] = -step;
}

static void update_basics(Simplex *s, int p, double theta)
{
    const double *column = s->column.value, *tau = s->tau.value, *lb = s->lb, *ub = s->ub;
    const double pivot = column[p], entering_weight = s->row_weight[p] / (pivot * pivot);
    const double cross = -2.0 / pivot, tolerance = s->primal_tolerance;
    const Ranking leaving = s->leaving;
    const int *index = s->column.index;
    double *xb = s->xb, *weight = s->row_weight;
    for (int k = 0, end = s->column.count; k < end; k++) {
        const int i = index[k];
        const double t = column[i], x = xb[i] - theta * t;
        const double w =
            max_of(LEAST_WEIGHT, weight[i] + t * (entering_weight * t + cross * tau[i]));
        xb[i] = x;
        weight[i] = w;
        rank(leaving, i, max_of(lb[i] - x, x - ub[i]), w, tolerance);
    }
    weight[p] = max_of(LEAST_WEIGHT, entering_weight);
}

static void solve_for_tau(Simplex *s)
{
    Sparse *tau = &s->tau;
    sparse_clear(tau);
    tau->count = s->rho.count;
    for (int k = 0; k < s->rho.count; k++) {
        const int i = tau->index[k] = s->rho.index[k];
        tau->value[i] = s->rho.value[i];
    }
    minos_lu_ftran(&s->lu, tau);
}

static void take_step(Simplex *s, int p, double bound, DualChoice choice)
{
    const int q = choice.entering, r = s->basis[p];
    const double pivot = s->column.value[p];
    count_row(&s->row_counts, s->rho.count, s->row_weight[p]);
    solve_for_tau(s);
    if (choice.flips > 0)
        apply_flips(s, choice.flips);
    s->step = (Step){q, r, p, s->d[q], (s->xb[p] - bound) / pivot, pivot};
    update_duals(s, q, r, choice.pivot);
    update_basics(s, p, s->step.theta);
    minos_change_basis(s, bound);
    rank_row(s, p);
    minos_report_step(s);
}

/* With fresh values, row p has no pivot. Returns true if it proves the problem infeasible. Unless
 * its bound can be relaxed, it is otherwise tried again with smaller pivots, and then left. */
static bool settle_blocked_row(Simplex *s, int p, double excess, double remaining)
{
    const int j = s->basis[p];
    if (!s->in_dual_phase_1 && remaining <= minos_room_to_relax(s, j)) {
        minos_relax_bound(s, p,
                          excess > 0.0 ? remaining + s->primal_tolerance
                                       : -remaining - s->primal_tolerance);
        rank_row(s, p);
        return false;
    }
    if (!s->in_dual_phase_1 && minos_proves_infeasible(s, s->rho.value))
        return true;
    if (s->least_pivot > LAST_PIVOT)
        s->least_pivot = LAST_PIVOT;
    else
        unrank(s->leaving, p);
    return false;
}

static Status iterate(Simplex *s)
{
    minos_show_movable(s);
    minos_watch_for_stalling(s, 1.0);
    for (bool due = true;;) {
        if (minos_has_stalled(s)) {
            minos_perturb_costs(s);
            due = true;
        }
        if ((due || !s->factors_valid) && !rebuild(s))
            return STATUS_NO_ROOM;
        if (minos_must_give_up(s))
            return STATUS_INACCURATE;
        const int p = choose_row(s);
        if (p < 0 && (s->fresh || s->in_dual_phase_1))
            return STATUS_OK;
        due = p < 0;
        if (due)
            continue;

        const double bound = s->xb[p] < s->lb[p] ? s->lb[p] : s->ub[p], excess = s->xb[p] - bound;
        minos_form_pivot_row(s);
        const DualChoice choice = minos_dual_ratio_test(s, excess);
        if (choice.entering < 0) {
            due = !s->fresh;
            if (s->fresh && settle_blocked_row(s, p, excess, choice.remaining))
                return STATUS_INFEASIBLE;
            continue;
        }
        minos_lu_ftran_column(&s->lu, s->a, choice.entering, &s->column);
        if (!minos_pivots_agree(s, choice.pivot, s->column.value[p])) {
            unrank(s->leaving, p);
            continue;
        }
        const Status status = leave_to_iterate(s);
        if (status != STATUS_OK)
            return status;
        take_step(s, p, bound, choice);
        if (minos_is_first_tie(s, s->step.dj, s->dual_tolerance))
            minos_separate_ties(s);
    }
}

Status minos_dual_simplex(Simplex *s, bool cold)
{
    Status status = STATUS_OK;
    s->algorithm = ALGORITHM_DUAL_SIMPLEX;
    s->stage = STAGE_INFEASIBLE;
    s->least_pivot = PIVOT_TOLERANCE;
    minos_watch_for_stalling(s, 1.0);
    for (int j = 0; j < s->n; j++)
        if (is_between_bounds(s, j))
            minos_make_nonbasic(s, j, s->x[j]);
    const bool needs_phase_1 = minos_needs_dual_phase_1(s);
    if (cold)
        minos_perturb_costs(s);
    if (needs_phase_1) {
        minos_enter_dual_phase_1(s);
        status = iterate(s);
        if (status == STATUS_NO_ROOM || !minos_leave_dual_phase_1(s))
            return STATUS_NO_ROOM;
    }
    return minos_restore_problem(s, status == STATUS_OK ? iterate(s) : status);
}
