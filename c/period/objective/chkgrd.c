/* Two directional differences, as in 3.3. A failure here withholds the verdict "optimal", so it is
 * first confirmed at longer steps, and then traced to its variables. */
#include "period/core/kernels.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/faults.h"
#include "period/objective/quotients.h"
#include "period/objective/routines.h"
#include "period/objective/slopes.h"
#include "period/objective/user.h"
#include "period/units/units.h"

#include <string.h>

enum { MOST_NAMED = 10 };

typedef struct {
    Problem *pb;
    int n;
    double f, noise; /* the nonlinear objective at xn, and its likely rounding error */
    double *d;
} Check;

typedef struct {
    int j;
    double estimate, error;
} Suspect;

static bool measure(const Check *check, double h, Slopes *s)
{
    const Point *p = &check->pb->p;
    double f, terms = 0.0;
    for (int j = 1; j <= p->nn; j++)
        p->y1[j] = j <= check->n ? p->xn[j] + h * check->d[j] : p->xn[j];
    if (lpcom_.ierr != IERR_NONE || minos_evaluate(check->pb, p->y1, p->g1, &f) != EVALUATED)
        return false;
    for (int j = 1; j <= check->n; j++)
        terms += fabs(p->c[j] * check->d[j]);
    *s = (Slopes){(f - check->f) / h, minos_dot(check->n, p->c, check->d),
                  minos_dot(check->n, p->g1, check->d), check->noise / h + 1e-5 * terms};
    /* An objective in single precision may not have moved at all. */
    return f != check->f || h < 1.0 || fabs(s->near) > 1e-6 * fabs(f);
}

/* If so, leaves the slopes of the second stage. */
static bool is_wrong(const Check *check, Slopes *second)
{
    *second = (Slopes){0};
    for (int stage = 0; stage < CHECK_STAGES; stage++) {
        Slopes s;
        if (!measure(check, check_fraction(stage), &s) || !stays_wrong(stage, s, error_of(*second)))
            return false;
        if (stage == 1)
            *second = s;
    }
    return true;
}

bool minos_check_direction(const Matrix *a, int n, const double *x, int which, double *d)
{
    for (int j = 1; j <= n; j++) { /* uneven weights, so that errors do not cancel */
        const double weight = 0.5 + 0.5 * fmod(j * (which == 0 ? 0.6180339887 : 0.4142135624), 1);
        d[j] = (which * j % 2 ? -CHECK_REACH : CHECK_REACH) * weight * (1.0 + fabs(x[j]));
    }
    return minos_chkdir(n, a->bl, a->bu, x, d) > 0;
}

/* There is nothing to learn from checking a difference against another. */
static bool is_given(int j)
{
    return !minos_objective_quotients.used || !minos_objective_quotients.unset[j];
}

static bool direction_is_wrong(const Check *check, int which, Slopes *s)
{
    const Problem *pb = check->pb;
    bool moves = false;
    minos_check_direction(&pb->a, check->n, pb->p.xn, which, check->d);
    for (int j = 1; j <= check->n; j++) {
        check->d[j] = is_given(j) ? check->d[j] : 0.0;
        moves |= check->d[j] != 0.0;
    }
    return moves && is_wrong(check, s);
}

static void rank_suspect(Suspect *worst, int count, Suspect suspect)
{
    int k = count < MOST_NAMED ? count : MOST_NAMED;
    for (; k > 0 && worst[k - 1].error < suspect.error; k--)
        worst[k] = worst[k - 1];
    worst[k] = suspect;
}

/* Tries each variable alone, and lists the worst. Returns how many are wrong. */
static int name_wrong_variables(const Check *check)
{
    const Problem *pb = check->pb;
    const Point *p = &pb->p;
    Suspect worst[MOST_NAMED + 1];
    int count = 0;
    memset(check->d + 1, 0, (size_t)check->n * sizeof *check->d);
    for (int j = 1; j <= check->n; j++) {
        Slopes s;
        check->d[j] = CHECK_REACH * (1.0 + fabs(p->xn[j]));
        minos_chkdir(check->n, pb->a.bl, pb->a.bu, p->xn, check->d);
        if (check->d[j] != 0.0 && is_given(j) && is_wrong(check, &s)) {
            const double estimate = p->c[j] + error_of(s) / check->d[j];
            const double error = fabs(estimate - p->c[j]) / (1.0 + fabs(estimate));
            rank_suspect(worst, count++, (Suspect){j, estimate, error});
        }
        check->d[j] = 0.0;
    }
    if (count > 0)
        minos_error("THE GRADIENT FROM %s IS WRONG IN %d OF %d ELEMENTS, AT ITERATION %d",
                    minos_objective_routine(), count, check->n, intcom_.itn);
    for (int k = 0; k < count && k < MOST_NAMED; k++)
        minos_error("COLUMN %-8s  G(%d) = %.6E  BUT DIFFERENCES OF F GIVE %.6E",
                    variable_name(pb, worst[k].j), worst[k].j, p->c[worst[k].j], worst[k].estimate);
    if (count > 0 && minos_never_set_gradient())
        minos_suggest_level(minos_objective_routine(),
                            check->pb->jacobian.m > 0 ? nlccom_.lderiv & LEVEL_JACOBIAN : 0);
    return count;
}

void minos_check_directions(Problem *pb, double linear, int from, int to, bool verbose)
{
    const Point *p = &pb->p;
    Check check = {pb, minos_options.nn, fxcom_.fx - linear, 0.0, p->y};
    double size = fabs(check.f) + fabs(linear);
    for (int j = 1; j <= p->nn; j++)
        size += fabs(p->c[j] * p->xn[j]);
    check.noise = 100.0 * epscom_.eps * (1.0 + size);

    Slopes s;
    if (direction_is_wrong(&check, from, &s) || (to != from && direction_is_wrong(&check, to, &s)))
        minos_run.gradient_wrong = name_wrong_variables(&check) > 0;
    bool any_given = false;
    for (int j = 1; j <= check.n; j++)
        any_given |= is_given(j);
    if (verbose && any_given && !minos_run.gradient_wrong && lpcom_.ierr == IERR_NONE)
        minos_print(" THE OBJECTIVE GRADIENTS SEEM TO BE OK");
}

void minos_chkgrd(Problem *pb, double linear, bool first)
{
    minos_check_directions(pb, linear, 0, 1, first);
}
