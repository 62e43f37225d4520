/* gradients STUB: solves STUB.nl through minos.h with first derivatives only, and writes STUB.sol.
 * Like a caller who knows nothing of the structure, it declares every column nonlinear. */
#ifdef HAVE_AMPL
#include "tests/benchmark/nl_model.h"

#include <minos.h>

static int call_objective(int n, const double *x, double *f, double *g, MinosCall call, void *asl)
{
    (void)n, (void)call;
    *f = evaluate_objective(asl, (double *)x, g);
    return 0;
}

static int call_rows(int m, int n, const double *x, double *f, double *jacobian, MinosCall call,
                     void *asl)
{
    (void)m, (void)n, (void)call;
    evaluate_rows(asl, (double *)x, f, jacobian);
    return 0;
}

/* The library's goff numbers the elements by columns, which is the order of A. Afterwards it
 * numbers only those of the nonlinear rows, as the sparse Jacobian does. */
static void set_matrix(ASL *asl, MinosProblem *problem)
{
    int *start = model_zeros(asl, n_var + 1, sizeof *start),
        *row = model_zeros(asl, nzc, sizeof *row);
    double *value = model_zeros(asl, nzc, sizeof *value);
    cgrad **terms = model_zeros(asl, nzc, sizeof(cgrad *));
    for (int i = 0; i < n_con; i++)
        for (cgrad *term = Cgrad[i]; term; term = term->next) {
            start[term->varno + 1]++;
            row[term->goff] = i;
            value[term->goff] = term->coef;
            terms[term->goff] = term;
        }
    for (int j = 0; j < n_var; j++)
        start[j + 1] += start[j];
    for (int k = 0, next = 0; k < nzc; k++)
        if (row[k] < nlc)
            terms[k]->goff = next++;
    n_conjac[1] = nlc;
    problem->column_start = start;
    problem->row_index = row;
    problem->value = value;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: gradients STUB\n", stderr);
        return EXIT_FAILURE;
    }
    ASL *asl = read_nl_model(argv[1]);
    MinosProblem problem = {.size = sizeof problem,
                            .rows = n_con,
                            .columns = n_var,
                            .lower = LUv,
                            .upper = Uvx,
                            .row_lower = LUrhs,
                            .row_upper = Urhsx,
                            .maximize = n_obj > 0 && objtype[0],
                            .objective = call_objective,
                            .nonlinear_rows = nlc,
                            .sparse_jacobian = 1,
                            .constraints = nlc > 0 ? call_rows : NULL,
                            .user = asl};
    set_matrix(asl, &problem);
    MinosResult result = {.size = sizeof result,
                          .x = model_zeros(asl, n_var, sizeof(double)),
                          .dual = model_zeros(asl, n_con, sizeof(double))};
    /* The library's derivatives are exact, and Ipopt does not spend time on checking them either.
     */
    const char *const specs[] = {"VERIFY NO", NULL};
    const MinosOptions options = {.size = sizeof options, .specs = specs, .start = X0};
    minos_solve(&problem, &options, &result);

    printf("%d iterations, %d evaluations\n", result.iterations, result.evaluations);
    solve_result_num = result.status == MINOS_OPTIMAL  ? 0
                       : result.status < MINOS_STOPPED ? 100 * ((int)result.status + 1)
                                                       : 500;
    amplflag = 1; /* Without it, the library writes no file. */
    write_sol("minos.h", result.has_point ? result.x : NULL, result.dual, NULL);
    return EXIT_SUCCESS;
}
#endif
