/* The basis: its factors as the Jacobian changes, and the choice of its columns. */
#include "companion/grg/grg.h"
#include "period/core/limits.h"
#include "period/core/progress.h"
#include "period/lu/lu.h"

#include <string.h>

enum { MOST_EXCHANGES = 10 };

/* An exchange must enlarge the determinant of the weighted B by this factor. */
static const double GAIN = 4.0;

/* Returns whether the factors are affected. After MODLU, L may hold a column that has left B. */
static bool store_jacobian(const Problem *pb)
{
    const Jacobian *c = &pb->jacobian;
    bool affected = false;
    for (int k = 1, j = 1; k <= c->count; k++) {
        j = column_of(&pb->a, c->element[k], j);
        double *element = pb->a.a + c->element[k];
        affected |= *element != c->g[k] && (pb->p.hs[j] == BASIC || invcom_.invmod > 0);
        *element = c->g[k];
    }
    return affected;
}

/* INVERT has put the columns that it rejected on bounds. They become superbasic where they were. */
static bool reclaim_rejected(Grg *g, int ns_before)
{
    Point *p = &g->pb->p;
    bool any = p->ns != ns_before || prccom_.nrej > 0;
    for (int j = 1; j <= g->n && any; j++) {
        if (p->hs[j] > AT_UPPER)
            continue;
        p->hs[j] = nearer_bound(&g->pb->a, j, g->x[j]);
        if (room_of(g, j, g->x[j]) <= 0.0) {
            g->x[j] = nonbasic_value(&g->pb->a, j, p->hs[j]);
        } else if (g->x[j] != nonbasic_value(&g->pb->a, j, p->hs[j])) {
            p->hs[j] = SUPERBASIC;
            p->hb[g->m + ++p->ns] = j;
        }
    }
    prccom_.nrej = 0;
    return any;
}

bool minos_linearize(Grg *g)
{
    Problem *pb = g->pb;
    g->stale |= store_jacobian(pb) || invcom_.invrq != INVRQ_NONE;
    bool repaired = false;
    if (g->stale) {
        const int ns = pb->p.ns, heading = itnlg2_.ihead;
        const Ierr ierr = lpcom_.ierr;
        for (int k = g->m + 1; k <= g->m + ns; k++)
            pb->p.x[k] = g->x[pb->p.hb[k]];
        minos_run.quiet = true;
        minos_invert(pb);
        minos_run.quiet = false;
        itnlg2_.ihead = heading;
        if (lpcom_.ierr >= IERR_CORE_P4)
            return false;
        lpcom_.ierr = ierr; /* it is the residuals here that say whether the rows hold */
        repaired = reclaim_rejected(g, ns);
    }
    g->stale = false;
    minos_publish_point(g);
    return !repaired;
}

void minos_find_tangent(const Grg *g)
{
    const Point *p = &g->pb->p;
    memcpy(p->y + g->m + 1, g->s + 1, (size_t)p->ns * sizeof *g->s);
    minos_follow_superbasics(g->pb);
    memset(g->tangent + 1, 0, (size_t)g->n * sizeof *g->tangent);
    for (int k = 1; k <= g->m + p->ns; k++)
        g->tangent[p->hb[k]] = p->y[k];
}

static void update_factors(Grg *g, int jp)
{
    Problem *pb = g->pb;
    if (invcom_.invmod >= freqs_.kinv)
        invcom_.invrq = INVRQ_FREQUENCY;
    else if (intcom_.kmodlu)
        minos_modlu(g->m, &pb->lu, &pb->p, jp);
    if (!minos_linearize(g))
        g->r_age = -1;
}

/* Drud's step 2: a column is the fitter to be basic the farther it can move. The logical of a
 * nonlinear row that is not at a bound is the fittest, for its row then needs no restoring. */
static double fitness(const Grg *g, int j)
{
    const double room = room_of(g, j, g->x[j]), size = g->size[j];
    if (is_nonlinear_logical(g, j) && room > 1e-3 * size)
        return 1e3 * size;
    return g->trust[j] * min_of(max_of(room, 1e-2 * size), size);
}

/* The basic that moves the most, for its fitness, when all the superbasics move by theirs. */
static int most_sensitive(const Grg *g, double *rate)
{
    const Point *p = &g->pb->p;
    for (int k = 1; k <= p->ns; k++) {
        const double random = next_random(&minos_run.random) - 0.5;
        p->y[g->m + k] = fitness(g, p->hb[g->m + k]) * (random + copysign(0.5, random));
    }
    minos_follow_superbasics(g->pb);
    int jp = 0;
    *rate = 0.0;
    for (int i = 1; i <= g->m; i++) {
        const int j = p->hb[i];
        const bool idle =
            is_violated(g, j) || (j > lpcom_.krhs && room_of(g, j, g->x[j]) > drift_of(g, j));
        if (!idle && fabs(p->y[i]) > *rate * fitness(g, j)) {
            *rate = fabs(p->y[i]) / fitness(g, j);
            jp = i;
        }
    }
    return jp;
}

void minos_choose_basis(Grg *g)
{
    Problem *pb = g->pb;
    Point *p = &pb->p;
    for (int j = 1; j <= pb->jacobian.n; j++)
        g->trust[j] = min_of(1.5 * g->trust[j], 1.0);
    for (int count = 0; count < MOST_EXCHANGES && p->ns > 0 && lpcom_.ierr == IERR_NONE; count++) {
        double rate, best = 0.0;
        const int jp = most_sensitive(g, &rate);
        if (rate < 0.5 * GAIN || is_interrupted(job_interrupt()))
            return;
        minos_pivot_row(pb, jp);
        int kq = 0;
        for (int k = 1; k <= p->ns; k++) {
            const int j = p->hb[g->m + k];
            const double gain = fabs(p->y[g->m + k]) * fitness(g, j);
            if (gain > best && room_of(g, j, g->x[j]) > 0.0) {
                best = gain;
                kq = k;
            }
        }
        if (best < GAIN * fitness(g, p->hb[jp]))
            return;
        const int j = p->hb[jp];
        minos_swap_superbasic(pb, jp, kq, g->r_age >= 0);
        if (room_of(g, j, g->x[j]) <= drift_of(g, j)) {
            const Blocking stop = {g->m + kq, 0.0, nearer_bound(&pb->a, j, g->x[j])};
            minos_leave_at_bound(pb, stop, g->r_age >= 0);
            g->x[j] = nonbasic_value(&pb->a, j, stop.state);
        }
        cgcom_.restrt = true;
        update_factors(g, jp);
    }
}

bool minos_stop_at_bound(Grg *g, Blocking stop)
{
    Problem *pb = g->pb;
    const int j = pb->p.hb[stop.jp], i = j - lpcom_.krhs;
    const double bound = nonbasic_value(&pb->a, j, stop.state);
    if (is_violated(g, j)) {
        stop.state = g->side[i] > 0 ? AT_UPPER : AT_LOWER;
        minos_set_side(g, i, 0);
        if (g->bl[i] < g->bu[i] && stop.jp <= g->m)
            return true;
    }
    const bool left = minos_leave_at_bound(pb, stop, g->r_age >= 0);
    minos_run.chuzq_failures = 0;
    if (left)
        g->x[j] = bound;
    cgcom_.restrt = true;
    update_factors(g, stop.jp);
    return left;
}
