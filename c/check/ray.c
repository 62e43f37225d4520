/* The proof of "unbounded": a ray that the bounds and rows allow, along which the objective falls
 * for ever. A callback can only be sampled: far out, each doubling of the distance must gain as
 * much as the last, which it does for -log x and not for 1/x. */
#include "check/tests.h"

/* Relative to their terms: a row's rate, a slope and a curvature that are taken for zero. */
static const double CANCELLED = 1e-9, LEVEL = 1e-12, FLAT = 1e-13;

/* An element of Q times the ray is less exact, since a flat ray has the square of its error. */
static const double NULL_OF_Q = 1e-6;

/* Rates below these shares of the largest may be noise. Each choice gives a ray of its own. */
static const double CUTS[] = {0.0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-3};

/* Each doubling of the distance must gain this share of the fall over the one before. */
static const double KEPT_GAIN = 0.999;

typedef struct {
    Check *check;
    const Model *model;
    const double *x;
    double *rate;         /* of each column before the logicals */
    double *sum, *terms;  /* by rows */
    bool moves_rows;      /* it moves a column that a nonlinear row has */
    bool moves_objective; /* or one that F has */
    bool sampled_rows;
    Sample sample;
} Ray;

/* A column that heads for a bound must stay still, and the rows show whether it can. Returns how
 * many move. */
static int set_rates(Ray *r, const double *ray, double cut)
{
    int moving = 0;
    r->moves_objective = false;
    for (int j = 0; j < r->model->structurals; j++) {
        const bool moves =
            fabs(ray[j]) > cut && room_to_bound(r->model, j, 0.0, ray[j]) == INFINITY;
        r->rate[j] = moves ? ray[j] : 0.0;
        r->moves_objective |= moves && j < r->model->objective_columns;
        moving += moves;
    }
    return moving;
}

/* The nonlinear rows are left to the samples, if the ray moves their columns. */
static bool rows_allow(Ray *r)
{
    const Model *model = r->model;
    const SparseMatrix *a = &r->check->at.a;
    r->moves_rows = false;
    fill_reals(r->sum, 0.0, a->m);
    fill_reals(r->terms, 0.0, a->m);
    for (int j = 0; j < model->structurals; j++)
        for (int k = a->start[j]; k < a->start[j + 1] && r->rate[j] != 0.0; k++) {
            r->moves_rows |= is_in_corner(model, a->row[k], j);
            r->sum[a->row[k]] -= r->rate[j] * a->value[k];
            r->terms[a->row[k]] += fabs(r->rate[j] * a->value[k]);
        }
    for (int i = r->moves_rows ? model->rows.m : 0; i < a->m; i++)
        if (!(fabs(r->sum[i]) <= CANCELLED * r->terms[i]) &&
            room_to_bound(model, logical_column(a, i), 0.0, r->sum[i]) < INFINITY)
            return false;
    return true;
}

static Sum linear_slope(const Ray *r)
{
    const Model *model = r->model;
    const int row = model->objective_row;
    Sum slope = {0};
    for (int j = 0; j < model->structurals && row >= 0; j++)
        if (r->rate[j] != 0.0 && !is_in_corner(model, row, j))
            add_product(&slope, model->sense * element_at(&model->a, row, j), r->rate[j]);
    return slope;
}

static bool quadratic_falls(const Ray *r)
{
    const SparseMatrix *q = &r->model->q;
    Sum slope = linear_slope(r);
    double curvature = 0.0, terms = 0.0;
    for (int j = 0; j < q->n; j++) {
        Sum sum = {0};
        for (int k = q->start[j]; k < q->start[j + 1]; k++)
            add_product(&sum, r->model->sense * q->value[k], r->rate[q->row[k]]);
        const double product = value_of(sum);
        curvature += product * r->rate[j];
        terms += sum.terms * fabs(r->rate[j]);
        if (fabs(product) > NULL_OF_Q * sum.terms)
            add_product(&slope, product, r->x[j]);
    }
    if (fabs(curvature) > FLAT * terms)
        return curvature < 0.0;
    return value_of(slope) < -LEVEL * slope.terms;
}

/* At x + t ray, whose nonlinear columns are in the sample. */
static bool nonlinear_rows_hold(Ray *r, double t)
{
    const Model *model = r->model;
    const SparseMatrix *a = &model->a;
    double *linear = r->sum;
    r->sampled_rows = true;
    if (!minos_sample_rows(r->check, &r->sample))
        return false;
    fill_reals(linear, 0.0, a->m);
    for (int j = model->rows.n; j < logical_column(a, 0); j++)
        add_column(a, j, r->x[j] + t * r->rate[j], linear);
    for (int i = 0; i < model->rows.m; i++)
        if (bound_violation(model, logical_column(a, i), -r->sample.row_values[i] - linear[i]) >
            model->row_tolerance + CANCELLED * fabs(linear[i]))
            return false;
    return true;
}

static bool samples_fall(Ray *r, double fastest)
{
    const Model *model = r->model;
    const int row = model->objective_row;
    const double here = minos_norm_inf(model->structurals, r->x), slope = value_of(linear_slope(r));
    double f[3];
    for (int k = 0; k < 3; k++) {
        const double t = (ldexp(max_of(here, RUNAWAY_VALUE), k) - here) / fastest;
        for (int j = 0; j < model->nonlinear_columns; j++)
            r->sample.x[j] = r->x[j] + t * r->rate[j];
        if (r->moves_rows && !nonlinear_rows_hold(r, t))
            return false;
        if (!minos_sample_objective(r->check, &r->sample) && r->check->status != STATUS_OK)
            return false;
        f[k] = r->sample.objective;
        if (r->moves_rows && row >= 0 && row < model->rows.m)
            f[k] += r->sample.row_values[row];
        f[k] = model->sense * f[k] + t * slope;
        if (f[k] == -INFINITY)
            return true;
    }
    return f[0] - f[1] > LEVEL * fabs(f[0]) && f[1] - f[2] >= KEPT_GAIN * (f[0] - f[1]);
}

static bool some_cut_holds(Ray *r, const double *ray)
{
    set_rates(r, ray, 0.0);
    const double fastest = minos_norm_inf(r->model->structurals, r->rate);
    int tried = 0;
    for (size_t k = 0; k < sizeof CUTS / sizeof *CUTS && r->check->status == STATUS_OK; k++) {
        const int moving = set_rates(r, ray, CUTS[k] * fastest);
        if (moving != tried && rows_allow(r) &&
            (r->moves_objective || r->moves_rows ? samples_fall(r, fastest) : quadratic_falls(r)))
            return true;
        tried = moving;
    }
    return false;
}

bool minos_is_ray(Check *check, const double *ray)
{
    Workspace *z = check->z;
    const Model *model = check->model;
    const size_t mark = z->used;
    Ray r = {check, model, check->point.x, .sample = minos_take_sample(check)};
    r.rate = minos_take_zeros(z, logical_column(&model->a, 0));
    r.sum = take_reals(z, model->a.m);
    r.terms = take_reals(z, model->a.m);
    if (!minos_fits(z))
        check->status = STATUS_NO_ROOM;
    const bool holds = minos_fits(z) && some_cut_holds(&r, ray);
    if (r.sampled_rows) { /* the objective may share their work, and is not to be left far out */
        copy_reals(r.sample.x, r.x, model->nonlinear_columns);
        minos_sample_rows(check, &r.sample);
    }
    z->used = mark;
    return holds;
}
