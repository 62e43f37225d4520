/* Newton's method on a face ends a run with the nonbasics exactly on their bounds, and is the whole
 * of a restart that is near its answer. Each step solves a quadratic subproblem by the primal-dual
 * active-set method (Hintermueller, Ito and Kunisch 2002), which changes many bounds at a time.
 * There is no line search, so the error must fall quickly or the attempt is given up. */
#include "engine/interior/face.h"

/* Where H is singular or the rows are dependent, these keep x and y near where they are. The first
 * is relative to the gradient. */
static const double FACE_DELTA_W = 1e-12, FACE_DELTA_C = 1e-14;

/* Less negative curvature than this, relative to H, is taken for the error of differences. */
static const double FLAT_CURVATURE = 1e-7;

/* That method can cycle, so it ends after so many rounds that do not lessen the changes; or, from a
 * predicted face, that do not cut them to this share. */
enum { MOST_IDLE_ROUNDS = 3 };
static const double QUICK_FALL = 0.25;

/* Sets work to dj + H dx. */
static void predict_dj(const Solver *s)
{
    copy_reals(s->work, s->dj, s->n);
    minos_add_hessian(s->nlp, s->step.x, s->work);
}

/* Sets the step, and work to the reduced gradients that it promises. */
static bool solve_subproblem(Solver *s, const signed char *side, double delta_w)
{
    double *dx = s->step.x, *dy = s->step.y;
    for (int j = 0; j < s->n; j++) {
        s->diagonal[j] = side[j] ? KKT_FIXED : delta_w;
        dx[j] = side[j] ? bound_on_side(s->nlp, side, j) - s->at.x[j] : 0.0;
    }
    copy_reals(dy, s->c, s->m);
    minos_add_jacobian(s->nlp, dx, dy);
    predict_dj(s);
    for (int j = 0; j < s->n; j++)
        dx[j] = side[j] ? 0.0 : -s->work[j];
    for (int i = 0; i < s->m; i++)
        dy[i] = -dy[i];
    if (minos_factorize_step(s, FACE_DELTA_C, true) != INERTIA_RIGHT ||
        !(minos_solve_kkt(&s->kkt, dx, WANTED_RESIDUAL) < USABLE_RESIDUAL))
        return false;
    for (int j = 0; j < s->n; j++)
        dx[j] = side[j] ? bound_on_side(s->nlp, side, j) - s->at.x[j] : dx[j];
    predict_dj(s);
    minos_add_jacobian_transpose(s->nlp, dy, s->work);
    return true;
}

/* Holds what has crossed a bound, and frees what pulls away from one. Returns the changes. A
 * crossing far below the rows' tolerance is mended by moving that variable alone. */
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

static bool find_face_step(Solver *s, signed char *side, FaceSource source, double gradient)
{
    const double flat = FLAT_CURVATURE * minos_hessian_size(s->nlp);
    double delta_w = FACE_DELTA_W * gradient;
    minos_load_kkt(&s->kkt, 1.0);
    for (int round = 0, fewest = s->n + 1, idle = 0; round < MOST_FACES && idle < MOST_IDLE_ROUNDS;
         round++) {
        if (!solve_subproblem(s, side, delta_w)) {
            if (delta_w >= flat)
                return false;
            delta_w = flat;
            continue;
        }
        const int changes = change_face(s, side, 0.1 * s->tolerance * gradient);
        if (changes == 0)
            return true;
        if (source == FACE_PREDICTED)
            idle += changes > QUICK_FALL * fewest;
        else
            idle = changes < fewest ? 0 : idle + 1;
        fewest = changes < fewest ? changes : fewest;
    }
    return false;
}

static bool take_face_step(Solver *s, const signed char *side)
{
    const Nlp *nlp = s->nlp;
    for (int j = 0; j < s->n; j++)
        s->trial_x[j] = side[j] ? bound_on_side(nlp, side, j)
                                : clamp(s->at.x[j] + s->step.x[j], nlp->lower[j], nlp->upper[j]);
    if (!minos_try_point_on_rows(s))
        return false;
    minos_accept_point(s);
    minos_axpy(s->m, 1.0, s->step.y, s->at.y);
    s->alpha = 1.0;
    end_iteration(s);
    return true;
}

Errors minos_measure_on_face(Solver *s, const signed char *side)
{
    copy_reals(s->dj, s->g, s->n);
    minos_add_jacobian_transpose(s->nlp, s->at.y, s->dj);
    bool on_face = true;
    for (int j = 0; j < s->n; j++) {
        s->at.zl[j] = side[j] < 0 ? max_of(s->dj[j], 0.0) : 0.0;
        s->at.zu[j] = side[j] > 0 ? max_of(-s->dj[j], 0.0) : 0.0;
        on_face &= side[j] ? s->at.x[j] == bound_on_side(s->nlp, side, j)
                           : s->at.x[j] >= s->nlp->lower[j] && s->at.x[j] <= s->nlp->upper[j];
    }
    Errors e = minos_measure_errors(s);
    e.complementarity = on_face ? 0.0 : INFINITY;
    return e;
}

Status minos_solve_on_face(Solver *s, signed char *side, int most_steps, FaceSource source)
{
    double last = INFINITY;
    for (int k = 0;; k++) {
        const Errors e = minos_measure_on_face(s, side);
        const double error = worst_error(e);
        const bool last_step = k == most_steps || (k > 1 && !(error < 0.5 * last));
        if (error <= (last_step ? ACCEPTABLE_ERROR : 1.0))
            return STATUS_OK;
        if (last_step || is_stopping(s) || !minos_update_hessian(s) ||
            !find_face_step(s, side, source, e.gradient) || !take_face_step(s, side))
            return failure(s);
        last = error;
    }
}
