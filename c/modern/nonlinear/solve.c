/* Which steps are taken when, and the confirmation of their result. */
#include "modern/nonlinear/qp.h"
#include "period/core/options.h"
#include "period/output/output.h"

static int count_superbasics(const Qp *q)
{
    int count = 0;
    for (int j = 1; j <= q->n; j++)
        count += !is_basic(q, j) && is_inside(q, j);
    return count;
}

static double work_of_r(const Qp *q, double ns)
{
    return ns * (R_PASSES * pass_work(q) + ns * ns / DENSE_SPEED);
}

/* Sweeps and conjugate gradients, until x is optimal or they have cost more than R would have. */
static QpStatus limited_memory_steps(Qp *q)
{
    double spent = 0.0, best = INFINITY;
    for (int idle = 0;;) {
        const double worst = minos_old_price_all(q), work = q->work, objective = q->objective;
        if (worst <= 1.0)
            return QP_OPTIMAL;
        if (minos_old_must_end(q))
            return QP_ENDED;
        q->changes = 0;
        QpStatus status = minos_old_sweep(q);
        if (status == QP_GOING)
            status = minos_old_conjugate_step(q);
        if (status != QP_GOING)
            return status;
        minos_old_count_step(q);

        /* With R, each change to the set of bounds would have cost part of an iteration. */
        const double ns = q->ns, step = pass_work(q) + 0.5 * ns * ns;
        spent = max_of(spent + q->work - work - CHANGE_COST * q->changes * step, 0.0);
        const bool progress =
            worst < PROGRESS * best || q->objective < objective - 1e-13 * fabs(objective);
        idle = progress ? 0 : idle + 1;
        best = min_of(best, worst);
        if (q->ns < q->r.limit && (spent > work_of_r(q, ns) || idle > IDLE_BEFORE_R))
            return QP_GOING;
        if (idle > MOST_IDLE_SWEEPS) { /* what is left is rounding error */
            for (int j = 1; j <= q->n; j++)
                q->noise = max_of(q->noise, attraction(q, j, q->d[j]));
            q->noise *= 2.0;
        }
    }
}

static QpStatus minimize(Qp *q)
{
    int most = q->h.full ? q->n + 1 : pass_work(q) > LARGE_PASS ? 0 : FEW_SUPERBASICS;
    QpStatus status = QP_GOING;
    while (status == QP_GOING) {
        const int ns = count_superbasics(q);
        if (ns < most && ns < q->r.limit)
            status = minos_old_newton_steps(q, most);
        if (status == QP_GOING)
            status = limited_memory_steps(q);
        most = 2 * q->ns + FEW_SUPERBASICS;
    }
    return status;
}

/* Puts the nonbasics exactly on their bounds, and the basics where that leaves them. */
static void tidy(Qp *q)
{
    for (int j = 1; j <= q->n; j++)
        if (!is_basic(q, j))
            q->x[j] = min_of(max_of(q->x[j], q->lower[j]), q->upper[j]);
    minos_old_mend_rows(q);
}

static bool is_feasible(const Qp *q)
{
    for (int p = 1; p <= q->m; p++) {
        const int j = q->hb[p];
        const double unit = q->scaled.unit[j];
        const double allowed = minos_options.tolx_given ? tols_.tolx / unit : FEASIBLE / unit;
        if (!(max_of(q->lower[j] - q->x[j], q->x[j] - q->upper[j]) <=
              max_of(allowed, 1e-14 * fabs(q->x[j]))))
            return false;
    }
    return true;
}

static bool regain_feasibility(Qp *q)
{
    minos_old_store_point(q);
    const double fx = fxcom_.fx;
    const LpStatus status = minos_old_nearest_feasible(q->pb, q->vertex, false);
    fxcom_.fx = fx;
    fxcom_.ninf = 0;
    fxcom_.sinf = 0.0;
    /* The problem has been feasible, so anything else now is rounding error. */
    minos_old_set_lp_verdict(status == LP_INFEASIBLE ? LP_TROUBLE : status);
    q->overshoot = max_of(0.01 * q->overshoot, 1e-14);
    return status == LP_OPTIMAL && minos_old_load_point(q);
}

QpStatus minos_old_solve_qp(Qp *q)
{
    q->moves = 0;
    for (int round = 1;; round++) {
        const int moves = q->moves;
        const QpStatus status = minimize(q);
        if (status == QP_ENDED || (q->moves == moves && status == QP_OPTIMAL))
            return status;
        const bool ray = status == QP_UNBOUNDED && (q->presolved || minos_old_is_proved_ray(q));
        if (q->h.q.n > 0 && !minos_old_renew_factors(q, true))
            return QP_ENDED;
        tidy(q);
        if (!is_feasible(q) && !regain_feasibility(q))
            return QP_ENDED;
        minos_old_compute_gradient(q);
        const bool confirmed = q->h.q.n == 0 || minos_old_price_all(q) <= 1.0;
        if (ray || round == MOST_ROUNDS)
            return ray || q->h.q.n > 0 ? status : QP_OPTIMAL;
        if (confirmed)
            return QP_OPTIMAL;
    }
}
