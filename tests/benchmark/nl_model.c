#ifdef HAVE_AMPL
#include "tests/benchmark/nl_model.h"

void *model_zeros(ASL *asl, int count, size_t size)
{
    return M1zapalloc(((size_t)count + 1) * size);
}

ASL *read_nl_model(const char *stub)
{
    ASL *asl = ASL_alloc(ASL_read_fg);
    FILE *file = jac0dim(stub, (fint)strlen(stub));
    X0 = model_zeros(asl, n_var, sizeof *X0);
    Uvx = model_zeros(asl, n_var, sizeof *Uvx);
    Urhsx = model_zeros(asl, n_con, sizeof *Urhsx);
    /* Pyomo's header can be wrong about which functions use a defined variable. */
    comb += comc + como;
    comc = como = 0;
    fg_read(file, 0);
    return asl;
}

double evaluate_objective(ASL *asl, double *x, double *gradient)
{
    memset(gradient, 0, (size_t)n_var * sizeof *gradient);
    if (n_obj == 0)
        return 0.0;
    fint no_value = 0, no_gradient = 0;
    const double value = objval(0, x, &no_value);
    if (!no_value)
        objgrd(0, x, gradient, &no_gradient);
    if (no_value || no_gradient)
        gradient[0] = NAN;
    return no_value ? NAN : value;
}

void evaluate_rows(ASL *asl, double *x, double *rows, double *jacobian)
{
    if (n_con == 0)
        return;
    fint no_values = 0, no_jacobian = 0;
    conval(x, rows, &no_values);
    if (no_values)
        rows[0] = NAN;
    else
        jacval(x, jacobian, &no_jacobian);
    if (no_values || no_jacobian)
        jacobian[0] = NAN;
}
#endif
