/* Which steps a nonlinear problem gets. The reduced-gradient steps are cheap and may be many;
 * Newton's are few, and their cost is known once the KKT matrix has been ordered. So the first run
 * until they have cost a share of what the second would, and then the two take turns. */
#include "modern/modern.h"

#include "modern/newton/model.h"
#include "modern/newton/newton.h"
#include "modern/newton/tuning.h"
#include "modern/nonlinear/budget.h"
#include "period/core/user.h"
#include "period/units/units.h"

static void name_the_package(void)
{
    minos_caution("THIS MODEL WOULD BE SOLVED FASTER BY SPARSE NEWTON STEPS.  INSTALL SUITESPARSE "
                  "(libsuitesparse-dev) AND BUILD MINOS AGAIN");
}

/* True if that ends the run. */
static bool spend(Problem *pb, double budget, NewtonTerms *terms)
{
    const bool ended = minos_old_modern_nonlinear_within(pb, &budget);
    terms->resumed = pb->warm = true;
    return ended;
}

/* Newton's steps may still find a way down where the others have found none. */
static void try_once_more(Problem *pb, NewtonTerms *terms)
{
    if (lpcom_.ierr != IERR_NO_DECREASE || fxcom_.ninf > 0 || !isfinite(fxcom_.fx) || terms->tried)
        return;
    lpcom_.ierr = IERR_NONE;
    terms->most_work = INFINITY;
    terms->most_steps = MOST_ITERATIONS;
    if (!minos_old_newton(pb, terms))
        spend(pb, INFINITY, terms);
}

static double head_start_for(const Problem *pb, double size)
{
    if (minos_old_is_quadratic(pb))
        return LEAST_HEAD_START + QUADRATIC_HEAD_START * size;
    return LEAST_HEAD_START + (pb->p.nn <= FEW_VARIABLES ? LONG_HEAD_START : HEAD_START) * size;
}

static void race(Problem *pb, NewtonTerms *terms)
{
    const bool quadratic = minos_old_is_quadratic(pb);
    const double size = pb->a.ne + pb->p.nn + (pb->q.n > 0 ? pb->q.he[pb->q.n + 1] : 0);
    double head_start = head_start_for(pb, size);
    terms->most_steps = quadratic ? FIRST_QUADRATIC_TURN : FIRST_TURN;
    terms->most_work = VERTEX_WORK * pb->a.m * pb->a.m;
    if (quadratic && !pb->warm && terms->most_work > LEAST_NEWTON * size) {
        if (minos_old_newton(pb, terms))
            return;
        head_start = max_of(head_start, terms->work * PATIENCE_WITH_GRADIENTS);
    }
    if ((quadratic || !minos_user.hessian.pattern) && spend(pb, head_start, terms))
        return;
    terms->most_work = quadratic ? 2.0 * head_start / PATIENCE_WITH_GRADIENTS : CHEAP_NEWTON * size;
    for (int turn = 0; turn < MOST_TURNS; turn++) {
        if (minos_old_newton(pb, terms))
            return;
        if (terms->work == INFINITY)
            break;
        terms->most_work = INFINITY;
        terms->most_steps *= terms->tried ? TURN_GROWTH : 1;
        if (spend(pb, terms->work * PATIENCE_WITH_GRADIENTS, terms))
            return;
    }
    spend(pb, INFINITY, terms);
}

void minos_old_modern_objective(Problem *pb)
{
    const bool warm = pb->warm;
    NewtonTerms terms = {0};
    if (minos_old_have_newton()) {
        race(pb, &terms);
        try_once_more(pb, &terms);
    } else if (!spend(pb, SLOW_RUN, &terms)) {
        name_the_package();
        spend(pb, INFINITY, &terms);
    }
    pb->warm = warm;
}

bool minos_old_modern_rows(Problem *pb)
{
    if (!minos_old_have_newton() && pb->jacobian.n >= SLOW_COLUMNS)
        name_the_package();
    return minos_old_newton(pb,
                            &(NewtonTerms){.most_work = INFINITY, .most_steps = MOST_ITERATIONS});
}
