/* The dual simplex method, with Forrest and Goldfarb's steepest edges. */
#include "modern/simplex/dual.h"
#include "period/output/output.h"

static void rank_row(const Simplex *s, int p)
{
    rank(s->leaving, p, basic_violation(s, p), s->row_weight[p], s->primal_tolerance);
}

static void count_row(Census *c, int elements, double weight)
{
    c->rows++;
    c->short_rows += elements <= SHORT_ROW;
    c->elements += elements;
    if (elements >= LONG_ROW) {
        c->long_elements += elements;
        c->long_weight += weight;
    }
}

/* If most iterations are cheap but a few long rows take most of the time, rows are ranked by their
 * gain for their cost, which their weights foretell. Many of the long ones then never come up. */
static void judge_thrift(Simplex *s)
{
    const Census c = s->census;
    if (c.short_rows > THRIFT_SHORT_SHARE * c.rows &&
        c.long_elements > THRIFT_LONG_SHARE * c.elements)
        s->leaving.thrift = c.long_elements / (SHORT_ROW * c.long_weight);
    else if (c.short_rows < THRIFT_END_SHARE * c.rows)
        s->leaving.thrift = 0.0;
    s->census = (Census){c.rows / 2, c.short_rows / 2, c.elements / 2, c.long_elements / 2,
                         c.long_weight / 2};
}

static bool rebuild(Simplex *s)
{
    if (!minos_old_refactorize(s))
        return false;
    minos_old_compute_duals(s);
    minos_old_correct_duals(s);
    minos_old_compute_primals(s);
    judge_thrift(s);
    for (int p = 1; p <= s->m; p++)
        rank_row(s, p);
    s->free_nonbasics = false;
    for (int j = 1; j <= s->n; j++)
        s->free_nonbasics |= is_between_bounds(s, j);
    s->fresh = true;
    return true;
}

/* Chooses the leaving position and forms rho, which gives its weight exactly. A row that owed its
 * place to a weight far too small goes back. */
static int choose_row(Simplex *s)
{
    for (;;) {
        const int p = minos_old_best_ranked(&s->leaving);
        if (p == 0)
            return 0;
        minos_old_lu_btran_unit(&s->lu, p, &s->rho);
        double weight = 0.0;
        for (int k = 1; k <= s->rho.count; k++)
            weight += s->rho.value[s->rho.index[k]] * s->rho.value[s->rho.index[k]];
        const bool misled = s->row_weight[p] < MISLEADING_WEIGHT * weight;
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
    minos_old_lu_ftran(&s->lu, change);
    for (int k = 1; k <= change->count; k++) {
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
    count_step(s, fabs(s->d[q]) <= DEGENERATE_STEP * s->dual_tolerance);
    if (step != 0.0)
        for (int k = 1, last = s->row_count; k <= last; k++)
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
    for (int k = 1, last = s->column.count; k <= last; k++) {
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
    for (int k = 1; k <= s->rho.count; k++) {
        const int i = tau->index[k] = s->rho.index[k];
        tau->value[i] = s->rho.value[i];
    }
    minos_old_lu_ftran(&s->lu, tau);
}

static void take_step(Simplex *s, int p, double bound, DualChoice choice)
{
    const int q = choice.entering, r = s->hb[p];
    const double pivot = s->column.value[p];
    count_row(&s->census, s->rho.count, s->row_weight[p]);
    solve_for_tau(s);
    if (choice.flips > 0)
        apply_flips(s, choice.flips);
    s->step = (Step){q, r, p, s->d[q], (s->xb[p] - bound) / pivot, pivot};
    update_duals(s, q, r, choice.pivot);
    update_basics(s, p, s->step.theta);
    minos_old_exchange(s, bound);
    rank_row(s, p);
    minos_old_report_step(s);
}

/* With fresh values, row p has no pivot. Returns true if it proves the problem infeasible. */
static bool settle_blocked_row(Simplex *s, int p, double excess, double remaining)
{
    const int j = s->hb[p];
    if (!s->in_boxes && remaining <= minos_old_forgivable(s, j)) {
        minos_old_forgive(s, p,
                          excess > 0.0 ? remaining + s->primal_tolerance
                                       : -remaining - s->primal_tolerance);
        rank_row(s, p);
        return false;
    }
    if (!s->in_boxes && minos_old_proves_infeasible(s, s->rho.value))
        return true;
    if (s->least_pivot > LAST_DUAL_PIVOT)
        s->least_pivot = LAST_DUAL_PIVOT;
    else
        unrank(s->leaving, p);
    return false;
}

static LpStatus iterate(Simplex *s)
{
    minos_old_show_movable(s);
    minos_old_start_watch(s, 1.0);
    for (bool due = true;;) {
        if (minos_old_has_stalled(s)) {
            minos_old_perturb_costs(s);
            due = true;
        }
        if ((due || !s->factors_valid) && !rebuild(s))
            return LP_NO_ROOM;
        if (minos_old_hopeless(s))
            return LP_TROUBLE;
        const int p = choose_row(s);
        if (p == 0 && (s->fresh || s->in_boxes))
            return LP_OPTIMAL;
        if ((due = p == 0))
            continue;

        const double bound = s->xb[p] < s->lb[p] ? s->lb[p] : s->ub[p], excess = s->xb[p] - bound;
        minos_old_form_row(s, &s->rho);
        const DualChoice choice = minos_old_dual_ratio_test(s, excess);
        if (choice.entering == 0) {
            due = !s->fresh;
            if (s->fresh && settle_blocked_row(s, p, excess, choice.remaining))
                return LP_INFEASIBLE;
            continue;
        }
        minos_old_lu_ftran_column(&s->lu, s->a, choice.entering, &s->column);
        if (!minos_old_pivots_agree(s, choice.pivot, s->column.value[p]))
            unrank(s->leaving, p);
        else if (minos_must_stop() || is_overtaken(s))
            return LP_STOPPED;
        else
            take_step(s, p, bound, choice);
    }
}

LpStatus minos_old_dual_simplex(Simplex *s, bool cold)
{
    LpStatus status = LP_OPTIMAL;
    s->phase = PHASE_INFEASIBLE;
    s->least_pivot = FRESH_PIVOT;
    minos_old_start_watch(s, 1.0);
    for (int j = 1; j <= s->n; j++)
        if (is_between_bounds(s, j))
            minos_old_place(s, j, s->x[j]);
    const bool needs_phase_1 = minos_old_needs_dual_phase_1(s);
    if (cold)
        minos_old_perturb_costs(s);
    if (needs_phase_1) {
        minos_old_enter_dual_phase_1(s);
        status = iterate(s);
        if (status == LP_NO_ROOM || !minos_old_refactorize(s))
            return LP_NO_ROOM;
        minos_old_leave_dual_phase_1(s);
    }
    if (status == LP_OPTIMAL)
        status = iterate(s);
    minos_old_restore_costs(s);
    return status != LP_NO_ROOM && minos_old_refresh(s) ? status : LP_NO_ROOM;
}
