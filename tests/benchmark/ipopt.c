/* ipopt DECK [MPS]: solves a deck with Ipopt and its limited-memory Hessian. It is linked with the
 * deck's own routines, and our reader supplies the model. Prints the status and the objective. */
#include "library/run.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/input/input.h"
#include "period/nonlinear/nonlinear.h"
#include "period/objective/user.h"
#include "period/units/units.h"

#include <IpStdCInterface.h>
#include <stdlib.h>
#include <string.h>

static Problem pb;
static double objective, *gradient, *activity, *jacobian, *nonlinear_rows;

/* CALCON's values replace the elements of A that they stand for. */
static bool evaluate_rows(double *x)
{
    const Options *o = &minos_options;
    const int m1 = o->nonlinear_rows, n1 = m1 > 0 ? o->jacobian_columns : 0;
    int count = 0;
    for (int k = 1; k <= pb.a.he[n1 + 1]; k++)
        count += pb.a.ha[k] <= m1;
    if (m1 > 0 && !minos_call_calcon(m1, n1, count, x, nonlinear_rows, jacobian))
        return false;
    for (int i = 0; i < pb.a.m; i++)
        activity[i] = i < m1 ? nonlinear_rows[i] : 0.0;
    for (int j = 1, next = 0; j < lpcom_.krhs; j++)
        for (int k = pb.a.he[j] + 1; k <= pb.a.he[j + 1]; k++) {
            const int i = pb.a.ha[k];
            if (i <= m1 && j <= n1)
                pb.a.a[k] = jacobian[o->sparse_jacobian ? next++ : i - 1 + (j - 1) * m1];
            else
                activity[i - 1] += pb.a.a[k] * x[j - 1];
            if (i == fxcom_.iobj)
                gradient[j - 1] += pb.a.a[k];
        }
    return true;
}

static Bool evaluate(Index n, Number *x, Bool is_new)
{
    static bool finite;
    if (!is_new)
        return finite;
    memset(gradient, 0, (size_t)n * sizeof *gradient);
    memcpy(pb.p.xn + 1, x, (size_t)pb.p.nn * sizeof *x);
    finite =
        minos_evaluate(&pb, pb.p.xn, gradient - 1, &objective) == EVALUATED && evaluate_rows(x);
    if (fxcom_.iobj > 0)
        objective += activity[fxcom_.iobj - 1];
    return finite;
}

static Bool get_objective(Index n, Number *x, Bool is_new, Number *f, UserDataPtr unused)
{
    (void)unused;
    const Bool finite = evaluate(n, x, is_new);
    *f = objective;
    return finite;
}

static Bool get_gradient(Index n, Number *x, Bool is_new, Number *g, UserDataPtr unused)
{
    (void)unused;
    const Bool finite = evaluate(n, x, is_new);
    memcpy(g, gradient, (size_t)n * sizeof *g);
    return finite;
}

static Bool get_rows(Index n, Number *x, Bool is_new, Index m, Number *rows, UserDataPtr unused)
{
    (void)unused;
    const Bool finite = evaluate(n, x, is_new);
    memcpy(rows, activity, (size_t)m * sizeof *rows);
    return finite;
}

static Bool get_jacobian(Index n, Number *x, Bool is_new, Index m, Index count, Index *row,
                         Index *column, Number *values, UserDataPtr unused)
{
    (void)unused, (void)m;
    const Bool finite = !values || evaluate(n, x, is_new);
    if (values)
        memcpy(values, pb.a.a + 1, (size_t)count * sizeof *values);
    for (int j = 1; j <= n && !values; j++)
        for (int k = pb.a.he[j] + 1; k <= pb.a.he[j + 1]; k++) {
            row[k - 1] = pb.a.ha[k];
            column[k - 1] = j;
        }
    return finite;
}

static Bool no_hessian(Index n, Number *x, Bool is_new, Number factor, Index m, Number *pi,
                       Bool new_pi, Index count, Index *row, Index *column, Number *values,
                       UserDataPtr unused)
{
    (void)n, (void)x, (void)is_new, (void)factor, (void)m, (void)pi, (void)new_pi, (void)count;
    (void)row, (void)column, (void)values, (void)unused;
    return FALSE;
}

static double *zeros(size_t count)
{
    return memset(take_reals(&pb.z, count), 0, (count + 1) * sizeof(double));
}

int main(int argc, char **argv)
{
    pb.z = minos_reserve_core(0);
    minos_set_listing(NULL);
    minos_adopt_linked_routines();
    minos_bind_unit(CARD_READER, argv[1]);
    if (argc > 2)
        minos_bind_unit(minos_job.mps_unit = 10, argv[2]);
    if (argc < 2 || minos_specs(CARD_READER) != SPECS_READ || (minos_mpsin(&pb), lpcom_.ierr))
        return EXIT_FAILURE;

    const Matrix *a = &pb.a;
    const int m = a->m, n = lpcom_.krhs - 1;
    double *x = zeros(n), *lower = zeros(m), *upper = zeros(m);
    gradient = zeros(n + 1) + 1;
    activity = zeros(m);
    nonlinear_rows = zeros(m);
    jacobian = zeros((size_t)minos_options.nonlinear_rows * n);
    memcpy(x, pb.p.xn + 1, (size_t)pb.p.nn * sizeof *x);
    column_add(a, lpcom_.krhs, 1.0, lower);
    for (int i = 1; i <= m; i++) {
        upper[i] = lower[i] - a->bl[lpcom_.krhs + i];
        lower[i] -= a->bu[lpcom_.krhs + i];
    }
    IpoptProblem nlp =
        CreateIpoptProblem(n, a->bl + 1, a->bu + 1, m, lower + 1, upper + 1, a->he[n + 1], 0, 1,
                           get_objective, get_rows, get_gradient, get_jacobian, no_hessian);
    AddIpoptStrOption(nlp, "hessian_approximation", "limited-memory");
    AddIpoptNumOption(nlp, "obj_scaling_factor", fxcom_.minimz);
    AddIpoptNumOption(nlp, "bound_relax_factor", 0.0); /* CALCFG has no value outside them */
    AddIpoptNumOption(nlp, "max_cpu_time", 20.0);
    AddIpoptIntOption(nlp, "print_level", 0);
    const int status = IpoptSolve(nlp, x, NULL, &objective, NULL, NULL, NULL, NULL);
    evaluate(n, x, TRUE); /* Ipopt leaves no objective when its time runs out */
    printf("ipopt %d %.10g\n", status, objective);
    return EXIT_SUCCESS;
}
