/* A printed basis fixes every value, and in an LP every dual, far more sharply than the rounded
 * figures fix one another. So a change of data that moves any of them is seen here.
 *
 * The old run's own solves were exact for slightly different data. What that can do to each value
 * is estimated by solves with random errors of that size (Kenney and Laub, 1994), and so is the
 * effect of the rounding in any superbasics. */
#include "base/random.h"
#include "cli/verify/tests.h"
#include "linalg/vector.h"

#include <float.h>

/* The chance that the largest of so many samples is below 1/SAFETY of their standard deviation is
 * about 1e-10. */
enum { SAMPLES = 16 };
static const double SAFETY = 4.0;

typedef struct {
    const Audit *audit;
    Overlay *o;
    const Model *model;
    double *error; /* of each column's value, and then of its reduced gradient */
    double *terms, *v;
    uint64_t seed;
} Sampler;

static double random_error(Sampler *s, double size)
{
    return size * (2.0 * next_random(&s->seed) - 1.0);
}

/* Elimination mixes the equations, so each also has a share of the largest. */
static void draw_errors(Sampler *s)
{
    const int m = s->model->a.m;
    const double floor = DBL_EPSILON * minos_norm_inf(m, s->terms);
    for (int i = 0; i < m; i++)
        s->v[i] = random_error(s, s->audit->precision * s->terms[i] + floor);
}

static void estimate_primal_errors(Sampler *s)
{
    const SparseMatrix *a = &s->model->a;
    Overlay *o = s->o;
    fill_reals(s->error, 0.0, a->n);
    for (int sample = 0; sample < SAMPLES; sample++) {
        draw_errors(s);
        for (int j = 0; j < a->n; j++)
            if (o->point.state[j] == SUPERBASIC)
                add_column(a, j, random_error(s, o->radius[j]), s->v);
        minos_solve_basis(&o->basis, s->v);
        for (int p = 0; p < a->m; p++)
            s->error[o->basis.column[p]] =
                max_of(s->error[o->basis.column[p]], SAFETY * fabs(s->v[p]));
    }
}

static void test_values(Sampler *s, Sum *activity)
{
    const Model *model = s->model;
    Overlay *o = s->o;
    minos_sum_rows(o, activity, s->v);
    for (int i = 0; i < model->a.m; i++)
        s->terms[i] = activity[i].terms;
    estimate_primal_errors(s);
    for (int p = 0; p < model->a.m; p++) {
        const int j = o->basis.column[p], i = row_of(model, j);
        if (i < 0)
            minos_test_item(s->audit, TEST_BASIS_VALUES, j, LISTED_ACTIVITY,
                            (Estimate){o->point.x[j], s->error[j]});
        else if (i != model->objective_row || o->listed->form == FORM_MINOS || o->rhs[i] == 0.0)
            minos_test_item(
                s->audit, TEST_BASIS_VALUES, j, LISTED_ACTIVITY,
                (Estimate){value_of(activity[i]), s->error[j] + DBL_EPSILON * fabs(o->rhs[i])});
        if (i >= 0 && i == model->objective_row && is_linear_program(model))
            minos_test_figure(s->audit, TEST_BASIS_VALUES, "objective", -1, o->listed->objective,
                              (Estimate){-o->point.x[j], s->error[j]});
    }
}

static double column_terms(const Sampler *s, int j)
{
    const SparseMatrix *a = &s->model->a;
    double terms = 0.0;
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        terms += fabs(a->value[k] * s->o->point.pi[a->row[k]]);
    return terms;
}

static void test_duals(Sampler *s)
{
    const Model *model = s->model;
    const SparseMatrix *a = &model->a;
    Overlay *o = s->o;
    const double largest = minos_norm_inf(a->m, o->point.pi);
    for (int p = 0; p < a->m; p++)
        s->terms[p] = column_terms(s, o->basis.column[p]);
    fill_reals(s->error, 0.0, a->n);
    for (int sample = 0; sample < SAMPLES; sample++) {
        draw_errors(s);
        minos_solve_basis_transposed(&o->basis, s->v);
        for (int j = 0; j < a->n; j++)
            s->error[j] = max_of(s->error[j], SAFETY * fabs(dot_column(a, j, s->v)));
    }
    for (int j = 0; j < a->n; j++) {
        const double dj =
            is_row(model, j) ? o->point.pi[row_of(model, j)] : minos_reduced_gradient(o, j);
        const double rounding = s->audit->precision * (column_terms(s, j) + largest);
        minos_test_item(s->audit, TEST_BASIS_DUALS, j, LISTED_MARGINAL,
                        (Estimate){model->sense * dj, s->error[j] + rounding});
    }
}

void minos_test_basis(const Audit *audit)
{
    Overlay *o = audit->o;
    const Model *model = audit->model;
    const size_t mark = o->z.used;
    Sampler s = {audit, o, model, take_reals(&o->z, model->a.n), .seed = 1};
    s.terms = take_reals(&o->z, model->a.m);
    s.v = take_reals(&o->z, model->a.m);
    Sum *activity = minos_take(&o->z, model->a.m, sizeof *activity);
    if (minos_fits(&o->z) && minos_recover_basics(o)) {
        if (!o->strays_from_bounds)
            test_values(&s, activity);
        if (is_linear_program(model))
            test_duals(&s);
    }
    o->z.used = mark;
}
