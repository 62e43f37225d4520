/* From a nearly optimal point inside the bounds to a basis, after Megiddo (1991). Each column is
 * first put on a bound or given a zero reduced cost. The duals are then moved until every basic
 * column has a zero one, and the values until every nonbasic is on a bound. Neither move changes
 * the objective. Small errors are dropped on the way, and the simplex method mends them afterwards.
 */
#include "engine/lp/stages.h"

/* The first basis and the exchanges keep to large pivots, since they have many to choose from. */
static const double CROSSOVER_SINGULAR = 1e-4, CROSSOVER_PIVOT = 1e-6;

/* Columns that are farther from their bounds rank alike. */
static const double FARTHEST = 1e12;

/* Ranks each column by how surely it is off its bounds, and makes it complementary. */
static void classify(Simplex *s)
{
    for (int j = 0; j < s->n; j++) {
        s->x[j] = clamp(s->x[j], s->lower[j], s->upper[j]);
        const double distance = min_of(s->x[j] - s->lower[j], s->upper[j] - s->x[j]);
        const bool between = distance > fabs(s->d[j]);
        s->basic[j] = false;
        s->move[j] = MOVE_NONE;
        if (!between)
            minos_make_nonbasic(s, j, s->x[j]);
        if (between || s->move[j] * s->d[j] < 0.0)
            s->d[j] = 0.0;
        rank(s->entering, j, between ? min_of(distance, FARTHEST) : 0.0, 1.0, 0.0);
    }
}

/* The columns farthest from their bounds, less those that depend on others. The factorization fills
 * the other places with logicals, and takes a repeated logical for a dependent column. */
static bool choose_basis(Simplex *s)
{
    for (int p = 0, filler = s->n - 1; p < s->m; p++) {
        const int j = minos_best_ranked(&s->entering);
        filler = j >= s->n - s->m ? j : filler;
        s->basis[p] = j >= 0 ? j : filler;
        unrank(s->entering, s->basis[p]);
    }
    s->lu.singular = CROSSOVER_SINGULAR;
    const bool fits = minos_lu_factorize(&s->lu, s->a, s->basis);
    s->lu.singular = LU_SINGULAR;
    for (int p = 0; p < s->m; p++) {
        const int j = s->basis[p];
        s->xb[p] = s->x[j];
        s->lb[p] = s->lower[j];
        s->ub[p] = s->upper[j];
        s->row_weight[p] = 1.0;
        mark_basic(s, j);
    }
    s->factors_valid = fits;
    minos_show_movable(s);
    return fits;
}

/* Harris's test for taking `step` times the pivot row off d. Returns the element of the row that
 * blocks it, or -1. A column between its bounds blocks either way, and is the one most wanted. */
static int blocking_element(const Simplex *s, double step)
{
    const double sign = step > 0.0 ? 1.0 : -1.0;
    double limit = fabs(step), largest = 0.0;
    int *near = s->sums.index, count = 0, best = -1;
    for (int k = 0; k < s->row_count; k++) {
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
    s->step = (Step){q, s->basis[p], p, 0.0, theta, s->column.value[p]};
    minos_change_basis(s, bound);
    minos_report_step(s);
}

/* Brings the reduced cost in position p to zero, or exchanges its column for one whose is. */
static void push_dual(Simplex *s, int p)
{
    const int r = s->basis[p];
    minos_lu_btran_unit(&s->lu, p, &s->rho);
    minos_form_pivot_row(s);
    const int k = blocking_element(s, s->d[r]), q = k >= 0 ? s->row_index[k] : -1;
    const double step = k < 0                        ? s->d[r]
                        : s->move[q] * s->d[q] > 0.0 ? s->d[q] / s->row_value[k]
                                                     : 0.0;
    for (int e = 0; e < s->row_count && step != 0.0; e++) {
        const int j = s->row_index[e];
        s->d[j] = s->move[j] == MOVE_NONE ? 0.0 : s->d[j] - step * s->row_value[e];
    }
    s->d[r] -= step;
    if (q < 0)
        return;
    minos_lu_ftran_column(&s->lu, s->a, q, &s->column);
    if (minos_pivots_agree(s, s->row_value[k], s->column.value[p]))
        exchange(s, q, p, 0.0, s->xb[p]);
}

/* Takes column q to its nearer bound, or to zero if it has none, or into the basis. */
static void push_primal(Simplex *s, int q)
{
    const double x = s->x[q];
    minos_make_nonbasic(s, q, x);
    const double way = s->x[q] - x, direction = way > 0.0 ? 1.0 : -1.0;
    minos_lu_ftran_column(&s->lu, s->a, q, &s->column);
    const int p = minos_primal_ratio_test(s, direction, fabs(way), CROSSOVER_PIVOT);
    if (p < 0) {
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

static Status readiness(Simplex *s)
{
    if (must_stop(s->run->engine))
        return STATUS_STOPPED;
    return s->factors_valid || minos_refactorize(s) ? STATUS_OK : STATUS_NO_ROOM;
}

Status minos_cross_over(Simplex *s)
{
    s->algorithm = ALGORITHM_INTERIOR_POINT;
    s->stage = STAGE_SIMPLEX;
    classify(s);
    Status status = choose_basis(s) ? STATUS_OK : STATUS_NO_ROOM;
    for (int p = 0; p < s->m && status == STATUS_OK; p++)
        if (s->d[s->basis[p]] != 0.0 && (status = readiness(s)) == STATUS_OK)
            push_dual(s, p);
    for (int j = 0; j < s->n && status == STATUS_OK; j++)
        if (is_between_bounds(s, j) && s->x[j] != 0.0 && (status = readiness(s)) == STATUS_OK)
            push_primal(s, j);
    return status != STATUS_NO_ROOM && minos_refresh(s) ? status : STATUS_NO_ROOM;
}
