/* Where a model starts: from the basis in sstatus, or else from its initial guess. */
#ifdef HAVE_AMPL
#include "period/core/job.h"

#include "ampl/model.h"

static const int *sstatus(ASL *asl, int kind)
{
    const SufDesc *suffix = suf_get("sstatus", kind | ASL_Sufkind_input);
    return suffix ? suffix->u.i : NULL;
}

static bool has_status(const int *status, int count)
{
    for (int k = 0; status && k < count; k++)
        if (status[k] >= BAS && status[k] <= BTW)
            return true;
    return false;
}

/* What has no status is new: a row is basic, and a column starts at its guess. */
static MinosState *states(const NlModel *model, const int *status, int count, MinosState unknown)
{
    const MinosState of_status[] = {unknown,         MINOS_BASIC,    MINOS_SUPERBASIC,
                                    MINOS_AT_LOWER,  MINOS_AT_UPPER, MINOS_AT_LOWER,
                                    MINOS_SUPERBASIC};
    MinosState *state = model_array(model, count, sizeof *state);
    for (int k = 0; k < count; k++)
        state[k] = status && status[k] >= BAS && status[k] <= BTW ? of_status[status[k]] : unknown;
    return state;
}

static bool take_basis(NlModel *model)
{
    ASL *asl = model->asl;
    const int *of_columns = sstatus(asl, ASL_Sufkind_var), *of_rows = sstatus(asl, ASL_Sufkind_con);
    if (!has_status(of_columns, n_var) && !has_status(of_rows, n_con))
        return false;
    double *activity = model_array(model, n_con, sizeof *activity);
    if (!minos_nl_activities(model, X0, activity))
        return false;
    model->earlier =
        (MinosResult){.has_point = true,
                      .rows = n_con,
                      .columns = n_var,
                      .x = X0,
                      .activity = activity,
                      .column_state = states(model, of_columns, n_var, MINOS_SUPERBASIC),
                      .row_state = states(model, of_rows, n_con, MINOS_BASIC)};
    model->options.warm_start = &model->earlier;
    return true;
}

void minos_find_start(NlModel *model)
{
    const ASL *asl = model->asl;
    const MinosProblem *p = &model->problem;
    const bool from_file = minos_job.restart_unit || files_.ioldb || files_.insrt || files_.iload;
    if (!from_file && take_basis(model))
        return;

    /* With no guess, a nonlinear column starts at 0, as in AMPL; a linear one is left to MINOS. */
    int nonlinear = (int)max_of(p->nonlinear_columns, p->jacobian_columns);
    for (int j = 0; p->q_start && j < n_var; j++)
        if (p->q_start[j + 1] > p->q_start[j])
            nonlinear = j + 1;
    for (int j = nonlinear; j < n_var; j++)
        if (!havex0[j])
            X0[j] = NAN;
    model->options.start = X0;
}

/* Zeros tell nothing, since AMPL leaves them out and others send them for want of a value. */
static bool has_nonzero(const double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (fabs(values[k]) > 0.0)
            return true;
    return false;
}

static bool is_off_bounds(const ASL *asl, int j)
{
    return LUv[j] < X0[j] && X0[j] < Uvx[j] && X0[j] != 0.0;
}

/* A solver's values have all their digits, and few of those that people give do. A sample of the
 * values that are off their bounds will show which these are. */
static bool looks_computed(const ASL *asl, int off_bounds)
{
    enum { SAMPLE = 100, TYPED_DIGITS = 8 };
    int long_less_short = 0;
    for (int j = 0, k = 0; j < n_var; j++)
        if (is_off_bounds(asl, j) && k++ % (1 + off_bounds / SAMPLE) == 0) {
            char text[32];
            snprintf(text, sizeof text, "%.*g", TYPED_DIGITS, X0[j]);
            long_less_short += strtod(text, NULL) != X0[j] ? 1 : -1;
        }
    return long_less_short > 0;
}

/* An LP loses nothing by a basis at its guess, but a nonlinear run would take another path. Only
 * values off their bounds can bear the duals out: the default start is often a saddle. */
void minos_offer_as_answer(const NlModel *model, Problem *pb)
{
    const ASL *asl = model->asl;
    int off_bounds = 0;
    for (int j = 0; j < n_var; j++)
        off_bounds += is_off_bounds(asl, j);
    pb->first_duals = has_nonzero(pi0, n_con) ? pi0 : NULL;
    pb->may_be_answer = pb->p.nn == 0     ? has_nonzero(X0, n_var)
                        : pb->first_duals ? off_bounds > 0
                                          : looks_computed(asl, off_bounds);
}
#endif
