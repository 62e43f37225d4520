/* A basic's cost is ranged by the dual ratio test on its row of the tableau, and a nonbasic bound
 * by the primal ratio test on its column. */
#include "check/ranging.h"

#include "base/measures.h"
#include "check/tableau.h"

/* A reduced cost this small beside its terms is rounding error. */
static const double CANCELLED = 1e-13;

/* The simplex method would pivot on a scaled element of this size, so it limits a range, however
 * large the rest of its row or column. If it is noise after all, the range errs on the short side.
 */
static const double LEAST_PIVOT = 1e-9;

typedef struct {
    const Model *model;
    const Solution *point;
    Tableau tableau;
    double *dj; /* of the minimized objective, unscaled */
} Ranger;

static const Range UNLIMITED = {{-INFINITY, -1}, {INFINITY, -1}, 0.0};

static double unit_of(const Ranger *r, int j)
{
    return r->tableau.basis.scaled.unit[j];
}

/* The multipliers are found afresh, since a method leaves them only as exact as its tolerances. */
static void find_reduced_costs(Ranger *r, double *of_basics, double *pi, double *work)
{
    const SparseMatrix *a = &r->tableau.basis.scaled.a;
    minos_model_costs(r->model, r->dj);
    for (int p = 0; p < a->m; p++)
        of_basics[p] = r->dj[r->tableau.basis.column[p]] * unit_of(r, r->tableau.basis.column[p]);
    minos_solve_accurately(&r->tableau, of_basics, pi, work);
    for (int j = 0; j < a->n; j++) {
        Sum excess = minos_column_sum(a, j, pi);
        add_product(&excess, -r->dj[j], unit_of(r, j));
        const bool is_zero =
            r->tableau.basis.is_basic[j] || fabs(value_of(excess)) <= CANCELLED * excess.terms;
        r->dj[j] = is_zero ? 0.0 : -value_of(excess) / unit_of(r, j);
    }
}

/* Keeps `room + rate * move` from falling below 0, where column j is what would make it. */
static void limit_range(Range *range, double room, double rate, int j)
{
    RangeEnd *end = rate > 0.0 ? &range->down : &range->up;
    const double move = -max_of(room, 0.0) / rate;
    if (fabs(move) < fabs(end->move))
        *end = (RangeEnd){move, j};
}

/* Keeps the reduced cost of nonbasic j, which changes at this rate, from asking for a move that its
 * bounds allow. */
static void keep_dual_feasible(const Ranger *r, Range *range, int j, double rate)
{
    if (r->point->x[j] < r->model->upper[j])
        limit_range(range, r->dj[j], rate, j);
    if (r->point->x[j] > r->model->lower[j])
        limit_range(range, -r->dj[j], -rate, j);
}

static void range_basic_cost(Ranger *r, int position, Range *range)
{
    const Sparse *row = &r->tableau.row;
    const double unit = r->model->sense * unit_of(r, r->tableau.basis.column[position]);
    minos_tableau_row(&r->tableau, position);
    for (int k = 0; k < row->count; k++) {
        const int j = row->index[k];
        keep_dual_feasible(r, range, j, -row->value[j] * unit / unit_of(r, j));
    }
}

static MovingBound moving_bound(const Ranger *r, int j)
{
    const double x = r->point->x[j], lower = r->model->lower[j], upper = r->model->upper[j];
    return has_no_bounds(lower, upper) ? MOVES_NEITHER
           : lower == upper            ? MOVES_BOTH
           : x - lower < upper - x     ? MOVES_LOWER
                                       : MOVES_UPPER;
}

/* The logical stays where it is, so the bound may come as far as that. */
static void range_idle_bound(const Ranger *r, int j, MovingBound moving, Range *range)
{
    const double x = r->point->x[j];
    if (moving == MOVES_LOWER || moving == MOVES_BOTH)
        limit_range(range, x - r->model->lower[j], -1.0, j);
    if (moving == MOVES_UPPER || moving == MOVES_BOTH)
        limit_range(range, r->model->upper[j] - x, 1.0, j);
}

static void range_active_bound(Ranger *r, int j, MovingBound moving, Range *range)
{
    const Model *model = r->model;
    const Sparse *column = &r->tableau.column;
    range->rate = model->sense * r->dj[j];
    if (moving != MOVES_BOTH)
        limit_range(range, model->upper[j] - model->lower[j], moving == MOVES_LOWER ? -1.0 : 1.0,
                    j);
    minos_tableau_column(&r->tableau, j);
    for (int k = 0; k < column->count; k++) {
        const int p = column->index[k], basic = r->tableau.basis.column[p];
        const double rate = -column->value[p] * unit_of(r, basic) / unit_of(r, j);
        limit_range(range, r->point->x[basic] - model->lower[basic], rate, basic);
        limit_range(range, model->upper[basic] - r->point->x[basic], -rate, basic);
    }
}

static void range_bound(Ranger *r, int i, const Ranging *ranging)
{
    const int j = logical_column(&r->model->a, i);
    const MovingBound moving = ranging->moving[i] = moving_bound(r, j);
    const int state = r->point->state[j];
    ranging->bound[i] = UNLIMITED;
    if (state == BASIC || state == SUPERBASIC || moving == MOVES_NEITHER)
        range_idle_bound(r, j, moving, &ranging->bound[i]);
    else
        range_active_bound(r, j, moving, &ranging->bound[i]);
}

static Status range_all(Ranger *r, Interrupt interrupt, const Ranging *ranging)
{
    const Model *model = r->model;
    const FactoredBasis *basis = &r->tableau.basis;
    for (int j = 0; j < model->structurals; j++) {
        ranging->cost[j] = UNLIMITED;
        ranging->cost[j].rate = r->point->x[j];
        if (!basis->is_basic[j])
            keep_dual_feasible(r, &ranging->cost[j], j, model->sense);
    }
    for (int i = 0; i < model->a.m; i++) {
        if (is_interrupted(interrupt))
            return STATUS_STOPPED;
        if (basis->column[i] < model->structurals)
            range_basic_cost(r, i, &ranging->cost[basis->column[i]]);
        range_bound(r, i, ranging);
    }
    return STATUS_OK;
}

Status minos_range(Workspace *z, const Model *model, const Solution *solution, Interrupt interrupt,
                   Ranging *ranging)
{
    const SparseMatrix *a = &model->a;
    if (!is_linear_program(model) || model->rows.m > 0)
        return STATUS_DECLINED;
    ranging->cost = minos_take(z, model->structurals, sizeof(Range));
    ranging->bound = minos_take(z, a->m, sizeof(Range));
    ranging->moving = minos_take(z, a->m, sizeof(MovingBound));
    const size_t mark = z->used;
    Ranger r = {model, solution, .dj = take_reals(z, a->n)};
    double *work = take_reals(z, 3 * (size_t)a->m);
    Status status = STATUS_NO_ROOM;
    if (minos_open_tableau(z, a, model->lower, model->upper, solution->state, &r.tableau))
        status = r.tableau.basis.lu.repairs > 0 ? STATUS_INACCURATE : STATUS_OK;
    if (status == STATUS_OK) {
        r.tableau.most_noise = LEAST_PIVOT;
        find_reduced_costs(&r, work, work + a->m, work + 2 * (size_t)a->m);
        status = range_all(&r, interrupt, ranging);
    }
    z->used = mark;
    return status;
}
