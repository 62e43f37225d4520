/* A true multiplier may be 1e-20 of the largest, as at the end of a long chain, and a false one
 * 1e-12, where data were meant to cancel. So each is judged by its own error, which is estimated by
 * solving for random errors in the last digits of the data (Kenney and Laub, 1994). */
#include "check/row_proof.h"

#include "base/model.h"
#include "base/random.h"

#include <float.h>

/* With three samples, an estimate is this many times too small with a chance of about 1e-5. */
enum { SAMPLES = 3 };
static const double MARGIN = 50.0;

/* Each repair mends one sign, and seldom spoils another. */
enum { MOST_REPAIRS = 50 };

typedef struct {
    Tableau *t;
    RowRequest request;
    double *multiplier, *error; /* by columns */
    double *v, *y, *work;       /* of m elements */
} Prover;

/* Takes in what this change in y would do to each multiplier. */
static void note_errors(const Prover *p, const double *change)
{
    const SparseMatrix *a = &p->t->basis.scaled.a;
    for (int j = 0; j < a->n; j++)
        p->error[j] = max_of(p->error[j], fabs(dot_column(a, j, change)));
}

static void find_row(const Prover *p)
{
    FactoredBasis *basis = &p->t->basis;
    const SparseMatrix *a = &basis->scaled.a;
    uint64_t random = 1;
    fill_reals(p->v, 0.0, a->m);
    p->v[p->request.position] = p->request.sign;
    minos_solve_accurately(p->t, p->v, p->y, p->work);
    for (int j = 0; j < a->n; j++) {
        const Sum sum = minos_column_sum(a, j, p->y);
        p->multiplier[j] = value_of(sum);
        p->error[j] = DBL_EPSILON * sum.terms;
    }
    for (int k = 0; k < a->m; k++)
        p->v[k] = p->error[basis->column[k]];
    note_errors(p, p->work);
    for (int sample = 0; sample < SAMPLES; sample++) {
        for (int k = 0; k < a->m; k++)
            p->work[k] = p->v[k] * (2.0 * next_random(&random) - 1.0);
        minos_lu_btran_dense(&basis->lu, p->work);
        note_errors(p, p->work);
    }
    for (int j = 0; j < a->n; j++)
        if (basis->is_basic[j] || fabs(p->multiplier[j]) <= MARGIN * p->error[j])
            p->multiplier[j] = j == basis->column[p->request.position] ? p->request.sign : 0.0;
}

/* The largest multiplier that has no bound on its side, or -1. */
static int worst_sign(const Prover *p)
{
    const Scaled *scaled = &p->t->basis.scaled;
    double largest = p->request.least;
    int worst = -1;
    for (int j = 0; j < scaled->a.n; j++)
        if (fabs(p->multiplier[j]) > largest && isinf(bound_for(scaled, j, p->multiplier[j]))) {
            largest = fabs(p->multiplier[j]);
            worst = j;
        }
    return worst;
}

/* If column j takes this position, the basic that leaves takes over its multiplier, and has a bound
 * to carry it. -1 if there is none. */
static int position_for(const Prover *p, int j)
{
    const Sparse *column = &p->t->column;
    int best = -1;
    minos_tableau_column(p->t, j);
    for (int k = 0; k < column->count; k++) {
        const int q = column->index[k];
        const double taken = -p->multiplier[j] / column->value[q];
        if (q != p->request.position &&
            isfinite(bound_for(&p->t->basis.scaled, p->t->basis.column[q], taken)) &&
            (best < 0 || fabs(column->value[q]) > fabs(column->value[best])))
            best = q;
    }
    return best;
}

/* Leaves out those that have no bound or are too small, which limits the reach of the rest. */
static double size_proved(const Prover *p)
{
    const Scaled *scaled = &p->t->basis.scaled;
    double gap = 0.0, leak = 0.0;
    for (int j = 0; j < scaled->a.n; j++) {
        const double t = p->multiplier[j], bound = bound_for(scaled, j, t);
        const bool is_constant = is_constant_column(&scaled->a, p->request.structurals, j);
        if (isfinite(bound) && (is_constant || fabs(t) > p->request.least)) {
            gap += t * bound;
        } else {
            leak += fabs(t) / scaled->unit[j];
            p->multiplier[j] = 0.0;
        }
    }
    return gap <= 0.0 ? 0.0 : leak > 0.0 ? gap / leak : INFINITY;
}

/* The steps that led here were blind to small multipliers, so some may have the wrong sign. */
static Status prove(const Prover *p, double *size)
{
    FactoredBasis *basis = &p->t->basis;
    const int basic = basis->column[p->request.position];
    for (int repairs = 0;; repairs++) {
        if (!minos_refactorize_basis(basis))
            return STATUS_NO_ROOM;
        if (basis->column[p->request.position] != basic)
            return STATUS_INACCURATE;
        find_row(p);
        const int j = repairs < MOST_REPAIRS ? worst_sign(p) : -1;
        const int position = j >= 0 ? position_for(p, j) : -1;
        if (position < 0)
            break;
        basis->column[position] = j;
    }
    *size = size_proved(p);
    return STATUS_OK;
}

Status minos_prove_by_row(Workspace *z, Tableau *t, RowRequest request, double *multiplier,
                          double *size)
{
    const SparseMatrix *a = &t->basis.scaled.a;
    const size_t mark = z->used;
    Prover p = {t, request, .error = take_reals(z, a->n)};
    p.multiplier = multiplier;
    p.v = take_reals(z, a->m);
    p.y = take_reals(z, a->m);
    p.work = take_reals(z, a->m);
    const Status status = minos_fits(z) ? prove(&p, size) : STATUS_NO_ROOM;
    z->used = mark;
    return status;
}
