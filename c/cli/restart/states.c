/* A basis for a printed point. A whole MINOS listing has one. Elsewhere each variable is ranked by
 * the evidence that it was basic, and the greedy rule takes the best independent columns. */
#include "base/random.h"
#include "cli/restart/overlay.h"
#include "linalg/vector.h"

/* In a scaled matrix, an exchange on a smaller pivot would lose half the digits. Nor may a pivot be
 * below this share of the largest that could be had. */
static const double LEAST_PIVOT = 1e-7, PIVOT_SHARE = 1e-3;

/* An interior-point method stops about this near to its bounds, and to zero in its marginals. */
static const double NEARNESS = 1e-6;

typedef enum {
    RANK_FREE_ROW,
    RANK_BASIC,      /* as printed */
    RANK_INSIDE,     /* it is between its bounds */
    RANK_SUPERBASIC, /* as printed */
    RANK_UNPRICED,   /* its marginal is zero */
    RANK_UNKNOWN,
    RANK_NONBASIC
} Rank;

typedef struct {
    Overlay *o;
    const Model *model;
    Rank *rank;
    double *dj; /* of the minimized objective; 0 if it may be, and NaN if it is not known */
    Sum *activity;
    double *spread;
} Choice;

/* A display of GAMS leaves out the zeros. */
static void fill_in_values(const Choice *c)
{
    Overlay *o = c->o;
    for (int j = 0; j < c->model->structurals; j++)
        if (!o->item[j] && o->listed->selected && o->listed->form == FORM_GAMS)
            o->point.x[j] = 0.0;
    minos_evaluate_printed_point(o);
    minos_complete_rows(o, c->activity, c->spread);
}

/* Without values for the Jacobian, random ones give the rank that its pattern allows. */
static bool linearize(Overlay *o)
{
    uint64_t seed = 1;
    for (int k = 0; k < o->model->rows.count && !o->has_functions; k++)
        o->point.jacobian[k] = 1.0 + next_random(&seed);
    return minos_take_linearization(&o->z, o->model, &o->point, &o->at);
}

static double printed_marginal(const Overlay *o, int j)
{
    const Printed marginal = minos_printed_figure(o, j, LISTED_MARGINAL);
    if (is_row(o->model, j) && is_free_row(o->model, row_of(o->model, j)))
        return row_of(o->model, j) == o->model->objective_row ? -1.0 : 0.0;
    return marginal.kind == PRINTED_NUMBER ? marginal.value : NAN;
}

/* As printed, or else from the printed duals. */
static double marginal_of(const Overlay *o, int j)
{
    const Model *model = o->model;
    const SparseMatrix *a = &o->at.a;
    const double printed = printed_marginal(o, j);
    if (!isnan(printed) || is_row(model, j))
        return fabs(printed) <= NEARNESS ? 0.0
                                         : (is_row(model, j) ? -printed : printed) * model->sense;
    Sum dj = {0};
    double spread = 0.0;
    if (j < model->nonlinear_columns)
        add_product(&dj, 1.0, o->has_functions ? o->point.gradient[j] : NAN);
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
        const int logical = logical_column(a, a->row[k]);
        add_product(&dj, -a->value[k], printed_marginal(o, logical));
        spread += fabs(a->value[k]) *
                  minos_printed_radius(minos_printed_figure(o, logical, LISTED_MARGINAL));
    }
    return fabs(value_of(dj)) <= spread + NEARNESS * dj.terms ? 0.0 : model->sense * value_of(dj);
}

static bool is_inside(const Overlay *o, int j)
{
    const double x = o->point.x[j], margin = max_of(o->radius[j], NEARNESS * max_of(fabs(x), 1.0));
    return x > o->model->lower[j] + margin && x < o->model->upper[j] - margin;
}

/* GAMS prints no states. But in an LP it gives the basics a marginal of zero, and EPS to a nonbasic
 * that has one. */
ListedState minos_printed_state(const Overlay *o, int j)
{
    const Printed marginal = minos_printed_figure(o, j, LISTED_MARGINAL);
    if (o->listed->form == FORM_GAMS && !o->listed->selected && is_linear_program(o->model) &&
        marginal.kind == PRINTED_NUMBER)
        return marginal.value == 0.0 && (!marginal.vanishing || is_inside(o, j)) ? LISTED_BASIC
                                                                                 : LISTED_FREE;
    return o->item[j] ? o->item[j]->state : LISTED_NO_STATE;
}

static Rank rank_of(const Choice *c, int j)
{
    const Overlay *o = c->o;
    const ListedState state = minos_printed_state(o, j);
    if (!is_variable(c->model, j))
        return RANK_NONBASIC;
    if (is_row(c->model, j) && is_free_row(c->model, row_of(c->model, j)))
        return RANK_FREE_ROW;
    if (state != LISTED_NO_STATE)
        return state == LISTED_BASIC || state == LISTED_OUTSIDE ? RANK_BASIC
               : state == LISTED_SUPERBASIC                     ? RANK_SUPERBASIC
                                                                : RANK_NONBASIC;
    if (is_inside(o, j))
        return RANK_INSIDE;
    if (isnan(c->dj[j]) || minos_printed_figure(o, j, LISTED_MARGINAL).vanishing)
        return RANK_UNKNOWN;
    return c->dj[j] == 0.0 ? RANK_UNPRICED : RANK_NONBASIC;
}

/* The position of the worst basic that column j can replace with advantage, or -1. */
static int leaving_position(const Choice *c, int j, const Sparse *alpha)
{
    const int *column = c->o->basis.column;
    double largest = 0.0;
    int best = -1;
    for (int k = 0; k < alpha->count; k++)
        if (c->rank[column[alpha->index[k]]] > c->rank[j])
            largest = max_of(largest, fabs(alpha->value[alpha->index[k]]));
    for (int k = 0; k < alpha->count; k++) {
        const int p = alpha->index[k];
        const Rank rank = c->rank[column[p]];
        if (rank <= c->rank[j] ||
            fabs(alpha->value[p]) < max_of(LEAST_PIVOT, PIVOT_SHARE * largest))
            continue;
        if (best < 0 || rank > c->rank[column[best]] ||
            (rank == c->rank[column[best]] && fabs(alpha->value[p]) > fabs(alpha->value[best])))
            best = p;
    }
    return best;
}

static bool improve_basis(const Choice *c, Sparse *alpha)
{
    FactoredBasis *basis = &c->o->basis;
    for (Rank rank = RANK_BASIC; rank < RANK_NONBASIC; rank++)
        for (int j = 0; j < c->model->a.n; j++) {
            if (c->rank[j] != rank || basis->is_basic[j])
                continue;
            sparse_clear(alpha);
            minos_lu_ftran_column(&basis->lu, &basis->scaled.a, j, alpha);
            const int p = leaving_position(c, j, alpha);
            if (p < 0)
                continue;
            basis->is_basic[basis->column[p]] = false;
            basis->is_basic[basis->column[p] = j] = true;
            if (minos_lu_update(&basis->lu, p, alpha->value[p]) != LU_FINE &&
                !minos_refactorize_basis(basis))
                return false;
        }
    return minos_refactorize_basis(basis);
}

static bool is_near_zero(const Overlay *o, int j)
{
    return fabs(o->point.x[j]) <= o->radius[j];
}

/* One that is not basic. If the printout has nothing on it, it stays as the job would start it. */
static void place(const Choice *c, int j, const Solution *start)
{
    Overlay *o = c->o;
    const double lower = c->model->lower[j], upper = c->model->upper[j], x = o->point.x[j];
    const ListedState printed = minos_printed_state(o, j);
    const bool is_free = has_no_bounds(lower, upper);
    VariableState state = isnan(x)                             ? state_nearer_zero(lower, upper)
                          : fabs(x - lower) <= fabs(upper - x) ? AT_LOWER
                                                               : AT_UPPER;
    if (printed == LISTED_LOWER || printed == LISTED_UPPER) {
        state = (printed == LISTED_LOWER) != is_row(c->model, j) ? AT_LOWER : AT_UPPER;
    } else if (isnan(x) && fabs(c->dj[j]) > 0.0) {
        state = c->dj[j] > 0.0 ? AT_LOWER : AT_UPPER;
    } else if (isnan(x) && start->state[j] != BASIC) {
        state = start->state[j];
        o->point.x[j] = start->x[j];
    } else if (!isnan(x) && printed != LISTED_FIXED && lower < upper &&
               (printed == LISTED_SUPERBASIC ||
                (is_inside(o, j) && !(is_free && is_near_zero(o, j))))) {
        state = SUPERBASIC;
        o->point.x[j] = minos_likely_value(o, j);
    }
    if (state != SUPERBASIC) {
        state = isinf(state == AT_UPPER ? upper : lower) ? state_nearer_zero(lower, upper) : state;
        o->point.x[j] = value_on_bound(lower, upper, state);
        o->radius[j] = 0.0;
    }
    o->point.state[j] = state;
}

bool minos_choose_states(Overlay *o)
{
    const Model *model = o->model;
    const int m = model->a.m, n = model->a.n;
    Choice c = {o, model, minos_take(&o->z, n, sizeof(Rank)), .dj = take_reals(&o->z, n)};
    c.activity = minos_take(&o->z, m, sizeof(Sum));
    c.spread = take_reals(&o->z, m);
    Solution start;
    Sparse alpha;
    if (!minos_take_solution(&o->z, model, &start) || !minos_take_sparse(&o->z, m, &alpha))
        return false;
    fill_in_values(&c);
    if (!linearize(o))
        return false;
    int basics = 0;
    for (int j = 0; j < n; j++) {
        c.dj[j] = claims_optimum(o->listed) ? marginal_of(o, j) : NAN;
        c.rank[j] = rank_of(&c, j);
        basics += c.rank[j] <= RANK_BASIC;
    }
    for (int j = 0; j < n; j++)
        o->point.state[j] =
            (basics == m ? c.rank[j] <= RANK_BASIC : is_row(model, j)) ? BASIC : AT_LOWER;
    if (!minos_factorize_basis(&o->z, &o->at.a, model->lower, model->upper, o->point.state,
                               &o->basis))
        return false;
    o->is_printed_basis = basics == m && o->basis.lu.repairs == 0;
    if (!o->is_printed_basis && !improve_basis(&c, &alpha))
        return false;

    minos_read_point(o->pb, false, &start);
    for (int j = 0; j < n; j++)
        if (o->basis.is_basic[j])
            o->point.state[j] = BASIC;
        else
            place(&c, j, &start);
    return true;
}
