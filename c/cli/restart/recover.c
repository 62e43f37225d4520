/* A printed point in full precision. The rows give the basics. The superbasics are where their
 * reduced gradients vanish, which Newton's method finds within a region of the size of the
 * rounding. Its steps are by conjugate residuals (Stiefel, 1955), from differences of the gradient.
 */
#include "cli/restart/overlay.h"
#include "linalg/vector.h"
#include "period/objective/differences.h"

/* The factors are from the printed point, so each pass gains about as many digits as were printed.
 */
enum { PASSES = 3 };

/* Beyond so many products with the Hessian, a method's own iterations are the cheaper way. */
enum { MOST_PRODUCTS = 1000, MOST_ROUNDS = 8 };

/* The interval of the differences, as a share of the rounding. */
static const double INTERVAL = 1e-2;

/* A reduced gradient this small beside the gradient is as small as any method here makes it. */
static const double STATIONARY = 1e-11;

static void correct_basics(Overlay *o, Sum *residual, double *v)
{
    const Model *model = o->model;
    minos_sum_rows(o, residual, v);
    for (int i = 0; i < model->a.m; i++) {
        add_product(&residual[i], 1.0, o->point.x[logical_column(&model->a, i)]);
        add_product(&residual[i], -1.0, o->rhs[i]);
        v[i] = value_of(residual[i]);
    }
    minos_solve_basis(&o->basis, v);
    for (int p = 0; p < model->a.m; p++)
        o->point.x[o->basis.column[p]] -= v[p];
}

double minos_reduced_gradient(const Overlay *o, int j)
{
    const Model *model = o->model;
    const SparseMatrix *a = &o->at.a;
    Sum dj = {0};
    if (j < model->nonlinear_columns)
        add_product(&dj, model->sense, o->point.gradient[j]);
    if (model->objective_row >= 0 && j == logical_column(a, model->objective_row))
        add_product(&dj, -model->sense, 1.0);
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        add_product(&dj, -a->value[k], o->point.pi[a->row[k]]);
    return value_of(dj);
}

static void find_multipliers(Overlay *o, double *v)
{
    const Model *model = o->model;
    for (int k = 0; k < model->rows.count; k++)
        o->at.a.value[model->rows.element[k]] = o->point.jacobian[k];
    fill_reals(o->point.pi, 0.0, model->a.m);
    for (int pass = 0; pass < PASSES; pass++) {
        for (int p = 0; p < model->a.m; p++)
            v[p] = minos_reduced_gradient(o, o->basis.column[p]);
        minos_solve_basis_transposed(&o->basis, v);
        minos_axpy(model->a.m, 1.0, v, o->point.pi);
    }
}

/* Newton's method has gone astray, or the model has changed, if a basic leaves its bounds by more
 * than its digits explain. The routines are then not called. */
static bool basics_are_feasible(const Overlay *o)
{
    const Model *model = o->model;
    for (int p = 0; p < model->a.m; p++) {
        const int j = o->basis.column[p];
        const double x = o->point.x[j];
        const double slack = o->radius[j] + model->feasibility_tolerance * max_of(fabs(x), 1.0);
        if (!(x >= model->lower[j] - slack && x <= model->upper[j] + slack))
            return false;
    }
    return true;
}

static bool solve_for_basics(Overlay *o, Sum *residual, double *v)
{
    const Model *model = o->model;
    for (int p = 0; p < model->a.m; p++)
        if (isnan(o->point.x[o->basis.column[p]]))
            o->point.x[o->basis.column[p]] = 0.0;
    for (int pass = 0; pass < PASSES; pass++) {
        if (model->rows.m > 0 && minos_evaluate_inside(model, &o->point, v) != STATUS_OK)
            return false;
        correct_basics(o, residual, v);
        if (model->rows.m > 0 && !basics_are_feasible(o))
            return false;
    }
    return (is_linear_program(model) || basics_are_feasible(o)) &&
           minos_evaluate_inside(model, &o->point, v) == STATUS_OK;
}

bool minos_recover_basics(Overlay *o)
{
    const Model *model = o->model;
    const size_t mark = o->z.used;
    Sum *residual = minos_take(&o->z, model->a.m, sizeof *residual);
    double *v = take_reals(&o->z, model->a.n), *before = take_reals(&o->z, model->a.n);
    bool recovered = minos_fits(&o->z) && o->has_functions;
    if (recovered) {
        copy_reals(before, o->point.x, model->a.n);
        recovered = solve_for_basics(o, residual, v);
        if (recovered)
            find_multipliers(o, v);
        else
            copy_reals(o->point.x, before, model->a.n);
    }
    o->z.used = mark;
    return recovered;
}

/* Steps and gradients are in units of each superbasic's radius. */
typedef struct {
    Overlay *o;
    int count, *column;
    double *x; /* the best point so far, of every column */
    double *gradient, *step, *residual, *direction;
    double *h_residual, *h_direction; /* their products with the reduced Hessian */
    int products;
} Newton;

static bool gradient_at(const Newton *s, double length, const double *step, double *gradient)
{
    Overlay *o = s->o;
    copy_reals(o->point.x, s->x, o->model->a.n);
    for (int k = 0; k < s->count; k++) {
        const int j = s->column[k];
        const double x = s->x[j] + length * step[k] * o->radius[j];
        o->point.x[j] = clamp(x, o->model->lower[j], o->model->upper[j]);
    }
    if (!minos_recover_basics(o))
        return false;
    for (int k = 0; k < s->count; k++)
        gradient[k] = minos_reduced_gradient(o, s->column[k]) * o->radius[s->column[k]];
    return true;
}

static double largest_unscaled(const Newton *s, const double *gradient)
{
    double largest = 0.0;
    for (int k = 0; k < s->count; k++)
        largest = max_of(largest, fabs(gradient[k]) / s->o->radius[s->column[k]]);
    return largest;
}

static bool multiply(Newton *s, const double *v, double *product)
{
    const double interval = INTERVAL / minos_norm_inf(s->count, v);
    if (++s->products > MOST_PRODUCTS || !gradient_at(s, interval, v, product))
        return false;
    for (int k = 0; k < s->count; k++)
        product[k] = (product[k] - s->gradient[k]) / interval;
    return true;
}

/* The residual falls and the step grows at each turn, so it can stop at the edge of the region. In
 * floating point, an ill-conditioned system takes several times as many turns as it has unknowns.
 */
static void find_step(Newton *s, double tolerance)
{
    const int n = s->count;
    double earlier = INFINITY;
    for (int k = 0; k < n; k++) {
        s->residual[k] = -s->gradient[k];
        s->step[k] = s->direction[k] = s->h_direction[k] = 0.0;
    }
    for (int turn = 0; turn < 4 * n && largest_unscaled(s, s->residual) > tolerance &&
                       multiply(s, s->residual, s->h_residual);
         turn++) {
        const double curvature = minos_dot_product(n, s->residual, s->h_residual);
        for (int k = 0; k < n; k++) {
            s->direction[k] = s->residual[k] + curvature / earlier * s->direction[k];
            s->h_direction[k] = s->h_residual[k] + curvature / earlier * s->h_direction[k];
        }
        earlier = curvature;
        const double length = minos_dot_product(n, s->residual, s->h_direction) /
                              minos_dot_product(n, s->h_direction, s->h_direction);
        double distance = 0.0;
        for (int k = 0; k < n; k++)
            distance += pow(s->step[k] + length * s->direction[k], 2.0);
        if (!(distance <= 4.0 * n))
            return;
        minos_axpy(n, length, s->direction, s->step);
        minos_axpy(n, -length, s->h_direction, s->residual);
    }
}

static void iterate(Newton *s)
{
    const Overlay *o = s->o;
    const Model *model = o->model;
    fill_reals(s->step, 0.0, s->count);
    if (!gradient_at(s, 0.0, s->step, s->gradient))
        return;
    copy_reals(s->x, o->point.x, model->a.n);
    const double tolerance =
        STATIONARY * max_of(minos_norm_inf(model->nonlinear_columns, o->point.gradient),
                            minos_norm_inf(model->a.m, o->point.pi));
    for (int round = 0; round < MOST_ROUNDS && largest_unscaled(s, s->gradient) > tolerance;
         round++) {
        const double before = minos_norm_1(s->count, s->gradient);
        find_step(s, tolerance);
        if (!gradient_at(s, 1.0, s->step, s->gradient) ||
            !(minos_norm_1(s->count, s->gradient) < before))
            return;
        copy_reals(s->x, o->point.x, model->a.n);
    }
}

static void recover_superbasics(Overlay *o)
{
    const int n = o->model->a.n;
    const size_t mark = o->z.used;
    Newton s = {o, .column = take_ints(&o->z, n), .x = take_reals(&o->z, n)};
    for (int j = 0; j < n && minos_fits(&o->z); j++)
        if (o->point.state[j] == SUPERBASIC && o->radius[j] > 0.0)
            s.column[s.count++] = j;
    double **vectors[] = {&s.gradient,  &s.step,       &s.residual,
                          &s.direction, &s.h_residual, &s.h_direction};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        *vectors[k] = take_reals(&o->z, s.count);
    if (minos_fits(&o->z) && s.count > 0 && !is_linear_program(o->model)) {
        copy_reals(s.x, o->point.x, n);
        iterate(&s);
        copy_reals(o->point.x, s.x, n);
    }
    o->z.used = mark;
}

bool minos_recover_point(Overlay *o)
{
    const int row = o->model->objective_row;
    if (!claims_optimum(o->listed) || !o->has_functions)
        return false;
    minos_use_central_differences();
    recover_superbasics(o);
    if (!minos_recover_basics(o))
        return false;
    if (row >= 0)
        o->point.objective -= o->point.x[logical_column(&o->model->a, row)];
    return true;
}
