/* Newton's method on one face of the bounds. It ends a run with the nonbasics exactly on their
 * bounds, and it is the whole of a restart that is near its answer. Each subproblem changes the
 * face as often as it must, many bounds at a time, before anything is evaluated. */
#include "modern/newton/phases.h"

#include "period/output/output.h"

static double bound_of(const Solver *s, const signed char *side, int j)
{
    return side[j] < 0 ? s->nlp->lower[j] : s->nlp->upper[j];
}

/* dj + H dx + J'dy, in work. */
static void predict_dj(const Solver *s, const double *dx, const double *dy)
{
    copy_reals(s->work, s->dj, s->n);
    minos_old_add_hessian(s->nlp, dx, s->work);
    if (dy)
        minos_old_add_transpose(s->nlp, dy, s->work);
}

static bool solve_subproblem(Solver *s, const signed char *side, double shift)
{
    double *dx = s->step.x, *dy = s->step.y;
    for (int j = 0; j < s->n; j++) {
        s->diagonal[j] = side[j] ? HELD : shift;
        dx[j] = side[j] ? bound_of(s, side, j) - s->at.x[j] : 0.0;
    }
    copy_reals(dy, s->c, s->m);
    minos_old_add_jacobian(s->nlp, dx, dy);
    predict_dj(s, dx, NULL);
    for (int j = 0; j < s->n; j++)
        dx[j] = side[j] ? 0.0 : -s->work[j];
    for (int i = 0; i < s->m; i++)
        dy[i] = -dy[i];
    if (!minos_old_factorize_kkt(&s->kkt, 1.0, s->diagonal, FACE_SLACK) ||
        !(minos_old_solve_kkt(&s->kkt, dx, SOLVED) < USABLE))
        return false;
    for (int j = 0; j < s->n; j++)
        dx[j] = side[j] ? bound_of(s, side, j) - s->at.x[j] : dx[j];
    predict_dj(s, dx, dy);
    return true;
}

/* Holds what has crossed a bound, and frees what pulls away from one. Returns the changes. */
static int change_face(const Solver *s, signed char *side, double dj_tolerance)
{
    int changes = 0;
    for (int j = 0; j < s->n; j++) {
        const double x = s->at.x[j] + s->step.x[j];
        const double leeway = 1e-3 * s->row_tolerance + ROUNDING * fabs(x);
        const int was = (int)side[j];
        if (was == 0)
            side[j] = x < s->nlp->lower[j] - leeway ? -1 : x > s->nlp->upper[j] + leeway;
        else if (was * s->work[j] > dj_tolerance + ROUNDING * s->terms[j])
            side[j] = 0;
        changes += side[j] != was;
    }
    return changes;
}

static bool satisfies_linear_rows(const Solver *s)
{
    const Nlp *nlp = s->nlp;
    double *c = s->trial_c;
    copy_reals(c, nlp->at_zero, s->m);
    minos_old_add_jacobian(nlp, s->trial_x, c);
    for (int i = nlp->curved; i < s->m; i++)
        if (!(fabs(c[i]) <=
              LINEAR_DRIFT * s->row_tolerance * nlp->row_unit[i] + ROUNDING * s->terms[s->n + i]))
            return false;
    return true;
}

static bool find_face_step(Solver *s, signed char *side, Errors e)
{
    const double size = minos_old_norm(s->nlp->hessian.count, s->nlp->hessian.value);
    double shift = FACE_SHIFT * e.gradient;
    s->kkt.guard_size = GUARD * GUARD_GROWTH;
    for (int round = 0, fewest = s->n + 1, idle = 0; round < MOST_FACES && idle < 3; round++) {
        if (!solve_subproblem(s, side, shift)) {
            if (shift >= FLAT * size)
                return false;
            shift = FLAT * size;
            continue;
        }
        const int changes = change_face(s, side, 0.1 * s->tolerance * e.gradient);
        if (changes == 0)
            return true;
        idle = changes < fewest ? 0 : idle + 1;
        fewest = changes < fewest ? changes : fewest;
    }
    return false;
}

static Errors measure_on_face(Solver *s, const signed char *side)
{
    copy_reals(s->dj, s->g, s->n);
    minos_old_add_transpose(s->nlp, s->at.y, s->dj);
    bool on_face = true;
    for (int j = 0; j < s->n; j++) {
        s->at.zl[j] = side[j] < 0 ? max_of(s->dj[j], 0.0) : 0.0;
        s->at.zu[j] = side[j] > 0 ? max_of(-s->dj[j], 0.0) : 0.0;
        on_face &= !side[j] || s->at.x[j] == bound_of(s, side, j);
    }
    Errors e = minos_old_measure_errors(s);
    e.slack = on_face ? 0.0 : INFINITY;
    return e;
}

Outcome minos_old_solve_on_face(Solver *s, signed char *side, int most_steps)
{
    double last = INFINITY;
    for (int k = 0;; k++) {
        const Errors e = measure_on_face(s, side);
        const double error = worst_error(e);
        const bool last_step = k == most_steps || (k > 1 && !(error < 0.5 * last));
        if (error <= 1.0 || (last_step && error <= LENIENCE && e.primal <= ROW_LENIENCE))
            return NEWTON_SOLVED;
        if (last_step || minos_must_stop() || !minos_old_find_curvature(s) ||
            !find_face_step(s, side, e))
            return failure();
        last = error;
        for (int j = 0; j < s->n; j++)
            s->trial_x[j] =
                side[j] ? bound_of(s, side, j)
                        : clamp(s->at.x[j] + s->step.x[j], s->nlp->lower[j], s->nlp->upper[j]);
        if (!satisfies_linear_rows(s) || !minos_old_try_point(s))
            return failure();
        minos_old_accept_point(s);
        for (int i = 0; i < s->m; i++)
            s->at.y[i] += s->step.y[i];
        s->alpha = 1.0;
        if (!minos_old_end_iteration(s) && lpcom_.ierr != IERR_NONE)
            return NEWTON_STOPPED;
    }
}
