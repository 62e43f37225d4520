/* check_sol STUB: measures the answer in STUB.sol on the model in STUB.nl, whoever wrote it. Prints
 * the solver's claim, the objective as minimized, the violation and the error in stationarity.
 * tests/benchmark/README.md defines them. What cannot be measured is nan. */
#ifdef HAVE_AMPL
#include "tests/benchmark/nl_model.h"

typedef struct {
    double objective, violation, stationarity;
} Measures;

/* Unlike fmax, this keeps a NaN, which must not pass for a small error. */
static double worse(double a, double b)
{
    return isnan(a) || a > b ? a : b;
}

static double excess(double value, double lower, double upper)
{
    return isfinite(value) ? fmax(0.0, fmax(lower - value, value - upper)) : NAN;
}

/* The first-order fall in the objective when the value moves downhill by 1, or to its limit. */
static double descent(double slope, double value, double lower, double upper)
{
    const double room = slope < 0.0 ? upper - value : value - lower;
    return room > 0.0 ? fabs(slope) * fmin(room, 1.0) : 0.0 * slope;
}

/* A row with large terms cannot be met as closely as one with small terms. */
static double row_unit(const ASL *asl, int i, const double *x, const double *jacobian)
{
    double largest_term = 0.0;
    for (const cgrad *term = Cgrad[i]; term; term = term->next)
        largest_term = fmax(largest_term, fabs(jacobian[term->goff] * x[term->varno]));
    return fmin(fmax(largest_term / 1e3, 1.0), 1e4);
}

static Measures measure(ASL *asl, double *x, const double *dual)
{
    double *gradient = model_zeros(asl, n_var, sizeof *gradient),
           *priced = model_zeros(asl, n_var, sizeof *priced),
           *rows = model_zeros(asl, n_con, sizeof *rows),
           *jacobian = model_zeros(asl, nzc, sizeof *jacobian);
    const double sense = n_obj > 0 && objtype[0] ? -1.0 : 1.0;
    Measures m = {.objective = sense * evaluate_objective(asl, x, gradient)};
    evaluate_rows(asl, x, rows, jacobian);

    for (int i = 0; i < n_con; i++) {
        const double lower = LUrhs[i], upper = Urhsx[i], y = dual ? dual[i] : 0.0;
        m.violation =
            worse(m.violation, excess(rows[i], lower, upper) / row_unit(asl, i, x, jacobian));
        m.stationarity = worse(m.stationarity, descent(sense * y, rows[i], lower, upper));
        for (const cgrad *term = Cgrad[i]; term; term = term->next)
            priced[term->varno] += y * jacobian[term->goff];
    }
    double gradient_norm = 1.0;
    for (int j = 0; j < n_var; j++) {
        const double reduced_gradient = sense * (gradient[j] - priced[j]);
        m.violation = worse(m.violation, excess(x[j], LUv[j], Uvx[j]));
        m.stationarity = worse(m.stationarity, descent(reduced_gradient, x[j], LUv[j], Uvx[j]));
        gradient_norm = worse(gradient_norm, fabs(gradient[j]));
    }
    m.stationarity /= gradient_norm;
    return m;
}

/* By AMPL's convention, the hundreds of solve_result_num are the claim. */
static const char *claim(int result)
{
    static const char *const claims[] = {"optimal", "optimal", "infeasible", "unbounded", "limit"};
    return result >= 0 && result < 500 ? claims[result / 100] : "stopped";
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: check_sol STUB\n", stderr);
        return EXIT_FAILURE;
    }
    ASL *asl = read_nl_model(argv[1]);
    double *x = NULL, *dual = NULL;
    const bool has_point = read_soln(&x, &dual) && x;
    const Measures m = has_point ? measure(asl, x, dual) : (Measures){NAN, NAN, NAN};
    printf("%s %.15g %.3g %.3g\n", claim(solve_result_num), m.objective, m.violation,
           m.stationarity);
    return EXIT_SUCCESS;
}
#endif
