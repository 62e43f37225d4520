/* From a nearly optimal point inside the bounds to a basis, after Megiddo. Each column is first put
 * on a bound or given a zero reduced cost. The duals are then moved until every basic column has a
 * zero one, and the values until every nonbasic is on a bound. Neither move changes the objective.
 * Small errors are dropped on the way, and the simplex method mends them afterwards. */
#include "modern/simplex/simplex.h"

#include "period/output/output.h"

static double distance_to_bound(const Simplex *s, int j)
{
    return min_of(s->x[j] - s->lower[j], s->upper[j] - s->x[j]);
}

/* Ranks each column by how surely it is off its bounds, and makes it complementary. */
static void classify(Simplex *s)
{
    double distances = 0.0, duals = 0.0, inside = 0.0, outside = 0.0;
    for (int j = 1; j <= s->n; j++) {
        s->x[j] = min_of(max_of(s->x[j], s->lower[j]), s->upper[j]);
        const double distance = distance_to_bound(s, j), dual = fabs(s->d[j]);
        if (distance > dual && distance < INFINITY) {
            distances += log(distance);
            inside++;
        } else if (dual > distance && s->lower[j] < s->upper[j]) {
            duals += log(dual);
            outside++;
        }
    }
    const double exchange_rate =
        inside * outside > 0.0 ? exp(distances / inside - duals / outside) : 1.0;
    for (int j = 1; j <= s->n; j++) {
        const double distance = distance_to_bound(s, j), dual = fabs(s->d[j]) * exchange_rate;
        const bool between = distance > dual;
        s->basic[j] = false;
        s->move[j] = MOVE_NONE;
        if (!between)
            minos_old_place(s, j, s->x[j]);
        if (between || s->move[j] * s->d[j] < 0.0)
            s->d[j] = 0.0;
        rank(s->entering, j, between ? min_of(distance, FARTHEST) : 0.0, 1.0, 0.0);
    }
}

/* The columns farthest from their bounds, less those that depend on others. The factorization fills
 * the other places with logicals, and takes a repeated logical for a dependent column. */
static bool choose_basis(Simplex *s)
{
    for (int p = 1, filler = s->n; p <= s->m; p++) {
        const int j = minos_old_best_ranked(&s->entering);
        s->hb[p] = j != 0 ? j : filler;
        filler = j > s->n - s->m ? j : filler;
        unrank(s->entering, j);
    }
    s->lu.singular = CROSSOVER_SINGULAR;
    const bool fits = minos_old_lu_factorize(&s->lu, s->a, s->hb);
    s->lu.singular = LU_SINGULAR;
    for (int p = 1; p <= s->m; p++) {
        const int j = s->hb[p];
        s->xb[p] = s->x[j];
        s->lb[p] = s->lower[j];
        s->ub[p] = s->upper[j];
        s->row_weight[p] = 1.0;
        s->basic[j] = true;
        s->move[j] = MOVE_NONE;
        s->x[j] = 0.0;
    }
    s->factors_valid = fits;
    minos_old_show_movable(s);
    return fits;
}

/* Harris's test for taking `step` times the pivot row off d. Returns the element of the row that
 * blocks it, or 0. A column between its bounds blocks either way, and is the one most wanted. */
static int blocking_element(const Simplex *s, double step)
{
    const double sign = step > 0.0 ? 1.0 : -1.0;
    double limit = fabs(step), largest = 0.0;
    int *near = s->sums.index, count = 0, best = 0;
    for (int k = 1; k <= s->row_count; k++) {
        const int j = s->row_index[k];
        const double t = sign * s->row_value[k], slack = s->move[j] * s->d[j];
        if (s->move[j] * t >= 0.0 && fabs(t) > CROSSOVER_PIVOT && slack < limit * fabs(t)) {
            near[count++] = k;
            limit = min_of(limit, (max_of(slack, 0.0) + s->dual_tolerance) / fabs(t));
        }
    }
    for (int c = 0; c < count && limit < fabs(step); c++) {
        const int j = s->row_index[near[c]];
        const double t = fabs(s->row_value[near[c]]);
        if (s->move[j] * s->d[j] <= limit * t && t > largest) {
            best = near[c];
            largest = t;
        }
    }
    return best;
}

static void exchange(Simplex *s, int q, int p, double theta, double bound)
{
    s->step = (Step){q, s->hb[p], p, 0.0, theta, s->column.value[p]};
    minos_old_exchange(s, bound);
    minos_old_report_step(s);
}

/* Brings the reduced cost in position p to zero, or exchanges its column for one whose is. */
static void push_dual(Simplex *s, int p)
{
    const int r = s->hb[p];
    minos_old_lu_btran_unit(&s->lu, p, &s->rho);
    minos_old_form_row(s, &s->rho);
    const int k = blocking_element(s, s->d[r]), q = k ? s->row_index[k] : 0;
    const double step = !k ? s->d[r] : s->move[q] * s->d[q] > 0.0 ? s->d[q] / s->row_value[k] : 0.0;
    for (int e = 1; e <= s->row_count && step != 0.0; e++) {
        const int j = s->row_index[e];
        s->d[j] = s->move[j] == MOVE_NONE ? 0.0 : s->d[j] - step * s->row_value[e];
    }
    s->d[r] -= step;
    if (q == 0)
        return;
    minos_old_lu_ftran_column(&s->lu, s->a, q, &s->column);
    if (minos_old_pivots_agree(s, s->row_value[k], s->column.value[p]))
        exchange(s, q, p, 0.0, s->xb[p]);
}

/* Takes column q to its nearer bound, or to zero if it has none, or into the basis. */
static void push_primal(Simplex *s, int q)
{
    const double x = s->x[q];
    minos_old_place(s, q, x);
    const double way = s->x[q] - x, direction = way > 0.0 ? 1.0 : -1.0;
    minos_old_lu_ftran_column(&s->lu, s->a, q, &s->column);
    const int p = minos_old_primal_ratio_test(s, direction, fabs(way), CROSSOVER_PIVOT);
    if (p == 0) {
        move_basics(s, way);
        return;
    }
    const double bound = direction * s->column.value[p] > 0.0 ? s->lb[p] : s->ub[p];
    const double theta =
        direction * max_of(0.0, direction * (s->xb[p] - bound) / s->column.value[p]);
    s->x[q] = x;
    move_basics(s, theta);
    exchange(s, q, p, theta, bound);
}

static LpStatus readiness(Simplex *s)
{
    if (minos_must_stop())
        return LP_STOPPED;
    return s->factors_valid || minos_old_refactorize(s) ? LP_OPTIMAL : LP_NO_ROOM;
}

LpStatus minos_old_cross_over(Simplex *s)
{
    s->phase = PHASE_SIMPLEX;
    classify(s);
    LpStatus status = choose_basis(s) ? LP_OPTIMAL : LP_NO_ROOM;
    for (int p = 1; p <= s->m && status == LP_OPTIMAL; p++)
        if (s->d[s->hb[p]] != 0.0 && (status = readiness(s)) == LP_OPTIMAL)
            push_dual(s, p);
    for (int j = 1; j <= s->n && status == LP_OPTIMAL; j++)
        if (is_between_bounds(s, j) && s->x[j] != 0.0 && (status = readiness(s)) == LP_OPTIMAL)
            push_primal(s, j);
    return status != LP_NO_ROOM && minos_old_refresh(s) ? status : LP_NO_ROOM;
}
