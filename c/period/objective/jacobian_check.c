/* CHKGRD's test, made on all the nonlinear rows at once. */
#include "period/core/kernels.h"
#include "period/core/progress.h"
#include "period/objective/faults.h"
#include "period/objective/jacobian.h"
#include "period/objective/quotients.h"
#include "period/objective/routines.h"
#include "period/objective/slopes.h"
#include "period/objective/user.h"
#include "period/units/units.h"

#include <string.h>

enum { MOST_NAMED = 10 };

typedef struct {
    Problem *pb;
    const Jacobian *now;
    double *at, *f, *g; /* the Jacobian at the point */
    double *d, *x;
    Slopes *slopes;
    double *error; /* of each row at the second step; 0 once it is cleared of suspicion */
} Check;

/* Sets the slopes of each row over the step h d. */
static bool measure(const Check *check, double h)
{
    const Matrix *a = &check->pb->a;
    const Jacobian *now = check->now;
    for (int j = 1; j <= now->n; j++)
        check->x[j] = check->at[j] + h * check->d[j];
    if (lpcom_.ierr != IERR_NONE || minos_evaluate_rows(check->pb, check->x) != EVALUATED)
        return false;
    const double rounding = 100.0 * epscom_.eps / h;
    for (int i = 1; i <= now->m; i++)
        check->slopes[i] = (Slopes){.difference = (now->f[i] - check->f[i]) / h,
                                    .allowance = rounding * (1.0 + fabs(check->f[i]))};
    for (int k = 1, j = 1; k <= now->count; k++) {
        j = column_of(a, now->element[k], j);
        Slopes *s = check->slopes + a->ha[now->element[k]];
        s->near += check->g[k] * check->d[j];
        s->far += now->g[k] * check->d[j];
        s->allowance +=
            fabs(check->g[k]) * (1e-5 * fabs(check->d[j]) + rounding * fabs(check->x[j]));
    }
    return true;
}

static bool some_row_is_wrong(const Check *check)
{
    bool any = true;
    for (int stage = 0; stage < CHECK_STAGES && any; stage++) {
        any = false;
        if (!measure(check, check_fraction(stage)))
            break;
        for (int i = 1; i <= check->now->m; i++) {
            const Slopes s = check->slopes[i];
            const bool unmoved = stage == CHECK_STAGES - 1 && s.difference == 0.0 &&
                                 fabs(s.near) <= 1e-6 * fabs(check->f[i]);
            if ((stage > 0 && check->error[i] == 0.0) || unmoved ||
                !stays_wrong(stage, s, check->error[i]))
                check->error[i] = 0.0;
            else if (stage <= 1)
                check->error[i] = error_of(s);
            any |= check->error[i] != 0.0;
        }
    }
    return any;
}

/* A differenced element is as right as it can be. One that is missing from the pattern is not. */
static bool is_differenced(int i, int j)
{
    const Quotients *q = &minos_row_quotients;
    if (!q->used)
        return false;
    for (int k = q->start[j] + 1; k <= q->start[j + 1]; k++)
        if (q->row[k] == i)
            return q->unset[k];
    return false;
}

static void name_cause(const Check *check)
{
    if (minos_filled_as_single(check->now->m, check->f))
        minos_suggest_single(minos_rows_routine());
    else if (minos_never_set_jacobian())
        minos_suggest_level(minos_rows_routine(), nlccom_.lderiv & LEVEL_GRADIENT);
}

/* Tries each column alone. Returns how many elements are wrong. */
static int name_wrong_elements(const Check *check)
{
    const Problem *pb = check->pb;
    int count = 0;
    memset(check->d + 1, 0, (size_t)check->now->n * sizeof *check->d);
    for (int j = 1; j <= check->now->n; j++) {
        check->d[j] = CHECK_REACH * (1.0 + fabs(check->at[j]));
        minos_chkdir(check->now->n, pb->a.bl, pb->a.bu, check->at, check->d);
        const bool wrong = check->d[j] != 0.0 && some_row_is_wrong(check);
        for (int i = 1; i <= check->now->m && wrong; i++) {
            if (check->error[i] == 0.0 || is_differenced(i, j) || ++count > MOST_NAMED)
                continue;
            bool listed = false;
            for (int k = pb->a.he[j] + 1; k <= pb->a.he[j + 1]; k++)
                listed |= pb->a.ha[k] == i;
            const double given = check->slopes[i].near / check->d[j];
            minos_error("ROW %-8s COLUMN %-8s G = %.6E%s  BUT DIFFERENCES OF F GIVE %.6E",
                        name_of(&pb->rows, i), variable_name(pb, j), given + 0.0,
                        listed ? "" : " (IT HAS NO MPS ENTRY)",
                        given + check->error[i] / check->d[j]);
        }
        check->d[j] = 0.0;
    }
    if (count > 0) {
        minos_error("THE JACOBIAN FROM %s IS WRONG IN %d ELEMENTS, AT ITERATION %d",
                    minos_rows_routine(), count, intcom_.itn);
        name_cause(check);
    }
    return count;
}

bool minos_check_jacobian(Problem *pb, double *work)
{
    const Jacobian *c = &pb->jacobian;
    Check check = {.pb = pb, .now = c, .at = work};
    check.d = check.at + c->n;
    check.x = check.d + c->n;
    check.f = check.x + c->n;
    check.g = check.f + c->m;
    check.error = check.g + c->count;
    check.slopes = (Slopes *)(check.error + c->m + 1) - 1;
    const Jacobian kept = {.at = check.at, .f = check.f, .g = check.g};
    minos_copy_rows(c, c, &kept);

    bool wrong = false;
    for (int which = 0; which < 2 && !wrong; which++)
        wrong = minos_check_direction(&pb->a, c->n, check.at, which, check.d) &&
                some_row_is_wrong(&check) && name_wrong_elements(&check) > 0;
    minos_copy_rows(c, &kept, c);
    minos_run.jacobian_wrong |= wrong;
    return !wrong;
}
