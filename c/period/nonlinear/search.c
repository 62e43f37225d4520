#include "linalg/vector.h"
#include "period/core/progress.h"
#include "period/nonlinear/nonlinear.h"

#include <string.h>

Variant minos_variant;

static const double UNBOUNDED_ALPHA = 1e8;

/* The least step that changes some nonlinear variable by more than its rounding error. */
static double step_resolution(const Problem *pb)
{
    const Point *p = &pb->p;
    double fastest = 0.0;
    for (int k = 1; k <= pb->a.m + p->ns; k++)
        if (p->hb[k] <= p->nn)
            fastest = max_of(fastest, fabs(p->y[k]) / (fabs(p->x[k]) + epscom_.eps2));
    return fastest > 0.0 ? epscom_.eps / fastest : 0.0;
}

static Linesearch begin_search(const Problem *pb, double gtp, double stepmx, double alpha)
{
    const double size = fabs(fxcom_.fx) + (fxcom_.iobj > 0 ? fabs(pb->p.x[fxcom_.iobj]) : 0.0);
    Linesearch s = {.eta = convcm_.etash, .g0 = gtp, .stepmx = stepmx, .tol = step_resolution(pb)};
    /* After a failure the objective is taken to be good to single precision only. */
    s.noise = (minos_run.rough ? epscom_.eps3 : epscom_.eps0) * (epscom_.eps3 + size);
    s.u = min_of(max_of(alpha, 10.0 * s.tol), stepmx);
    return s;
}

/* The change in the objective and the slope at step u; NaN if they are not finite. */
static Evaluation try_step(Problem *pb, double u, double *f, Trial *trial)
{
    const Point *p = &pb->p;
    const int ms = pb->a.m + p->ns;
    for (int k = 1; k <= ms; k++)
        p->y1[k] = p->x[k] + u * p->y[k];
    const Evaluation outcome = minos_fungrd(pb, p->y1, p->g1, f);
    *trial = (Trial){u, NAN, NAN};
    if (outcome == EVALUATED) {
        minos_getgrd(pb, p->g1, p->grd);
        *trial = (Trial){u, fxcom_.minimz * (*f - fxcom_.fx), minos_dot(ms, p->grd, p->y)};
    }
    return outcome;
}

SearchOutcome minos_search(Problem *pb, double gtp, double stepmx, double *alpha)
{
    Point *p = &pb->p;
    const int ms = pb->a.m + p->ns;
    const double fastest = minos_norm_inf(ms, p->y + 1);
    const bool is_open = !is_finite_bound(stepmx * fastest); /* no value can go beyond PLINFY */
    const double limit = is_open ? max_of(UNBOUNDED_ALPHA, UNBOUNDED_MOVE / fastest) : stepmx;
    Linesearch s = begin_search(pb, gtp, limit, *alpha);
    double f, fbest = fxcom_.fx;
    Trial trial;
    StepStatus status = STEP_TRY;
    while (status == STEP_TRY) {
        if (try_step(pb, s.u, &f, &trial) == TERMINATED)
            break;
        status = minos_variant.next_step(&s, trial.f, trial.g);
        if (s.improved) {
            fbest = f;
            memcpy(p->c + 1, p->g1 + 1, (size_t)p->nn * sizeof *p->c);
        }
    }

    /* Even a failed search ends at its best point, which is where c belongs. But steps beyond
     * UNBOUNDED_ALPHA that found no minimum were only to make sure, and are not kept. */
    *alpha = s.best.alpha;
    const bool unbdd = status == STEP_FOUND && is_open &&
                       (*alpha >= limit || fxcom_.minimz * fbest < -epscom_.plinfy);
    if (unbdd && *alpha > UNBOUNDED_ALPHA &&
        try_step(pb, UNBOUNDED_ALPHA, &f, &trial) == EVALUATED) {
        *alpha = UNBOUNDED_ALPHA;
        fbest = f;
        memcpy(p->c + 1, p->g1 + 1, (size_t)p->nn * sizeof *p->c);
    }
    for (int k = 1; k <= ms; k++)
        p->x[k] += *alpha * p->y[k];
    minos_set_xn(pb, p->x);
    minos_getgrd(pb, p->c, p->grd);
    fxcom_.fx = fbest;
    minos_run.last_decrease = -s.best.f;
    intcom_.kmodpi = 1;

    if (status != STEP_FOUND)
        return status == STEP_TRY ? SEARCH_TERMINATED : SEARCH_FAILED;
    return unbdd ? SEARCH_UNBOUNDED : SEARCH_DONE;
}
