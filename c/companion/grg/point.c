/* The point, and what is measured at it. */
#include "companion/grg/grg.h"
#include "period/core/options.h"

#include <string.h>

/* Restoration aims for this share of the ROW TOLERANCE. */
static const double AIM = 1e-3;

/* Lists them if there is a list. Returns their number. */
static int find_linear_terms(const Problem *pb, Term *list)
{
    int count = 0;
    for (int j = pb->jacobian.n + 1; j <= pb->a.n; j++)
        for (int k = pb->a.he[j] + 1; k <= pb->a.he[j + 1]; k++)
            if (pb->a.ha[k] <= pb->jacobian.m && ++count && list)
                list[count] = (Term){j, k};
    return count;
}

static void take_base(Workspace *z, const Problem *pb, Kept *base)
{
    base->x = take_reals(z, pb->a.n);
    base->c = take_reals(z, pb->p.nn);
    base->rows.at = take_reals(z, pb->jacobian.n);
    base->rows.f = take_reals(z, pb->jacobian.m);
    base->rows.g = take_reals(z, pb->jacobian.count);
    base->hs = minos_take(z, pb->a.n, sizeof *base->hs);
    base->superbasics = take_ints(z, pb->p.maxs);
}

bool minos_take_grg(Problem *pb, Grg *g)
{
    Workspace *z = &pb->z;
    const Jacobian *c = &pb->jacobian;
    *g = (Grg){.pb = pb, .m = pb->a.m, .n = pb->a.n, .term_count = find_linear_terms(pb, NULL)};
    g->x = take_reals(z, g->n);
    g->size = take_reals(z, g->n);
    g->trust = take_reals(z, g->n);
    g->s = take_reals(z, pb->p.maxs);
    g->tangent = take_reals(z, g->n);
    g->residual = take_reals(z, g->m);
    g->terms = take_reals(z, g->m);
    g->linear_terms = minos_take(z, g->term_count, sizeof *g->linear_terms);
    take_base(z, pb, &g->base);
    g->side = take_ints(z, c->m);
    g->bl = take_reals(z, c->m);
    g->bu = take_reals(z, c->m);
    g->work = take_reals(z, 6 * (size_t)c->m + 3 * (size_t)pb->p.nn + c->count);
    if (!minos_fits(z))
        return false;
    find_linear_terms(pb, g->linear_terms);
    for (int j = 1; j <= g->n; j++) {
        g->trust[j] = 1.0;
        g->size[j] = 0.0;
    }
    for (int i = 1; i <= c->m; i++) {
        g->side[i] = 0;
        g->bl[i] = pb->a.bl[lpcom_.krhs + i];
        g->bu[i] = pb->a.bu[lpcom_.krhs + i];
    }
    return true;
}

void minos_publish_point(const Grg *g)
{
    const Point *p = &g->pb->p;
    for (int k = 1; k <= g->m + p->ns; k++)
        p->x[k] = g->x[p->hb[k]];
    for (int j = 1; j <= p->nn; j++)
        p->xn[j] = within_bounds(&g->pb->a, j, g->x[j]);
}

void minos_keep_point(Grg *g)
{
    const Problem *pb = g->pb;
    Kept *base = &g->base;
    memcpy(base->x + 1, g->x + 1, (size_t)g->n * sizeof *g->x);
    memcpy(base->c + 1, pb->p.c + 1, (size_t)pb->p.nn * sizeof *base->c);
    memcpy(base->hs + 1, pb->p.hs + 1, (size_t)g->n * sizeof *base->hs);
    memcpy(base->superbasics + 1, pb->p.hb + g->m + 1, (size_t)pb->p.ns * sizeof *pb->p.hb);
    minos_copy_rows(&pb->jacobian, &pb->jacobian, &base->rows);
    base->fx = fxcom_.fx;
    base->ns = pb->p.ns;
}

void minos_return_to_point(Grg *g)
{
    Problem *pb = g->pb;
    const Kept *base = &g->base;
    const size_t states = (size_t)g->n * sizeof *base->hs;
    g->stale |= memcmp(pb->p.hs + 1, base->hs + 1, states) != 0;
    memcpy(g->x + 1, base->x + 1, (size_t)g->n * sizeof *g->x);
    memcpy(pb->p.c + 1, base->c + 1, (size_t)pb->p.nn * sizeof *base->c);
    memcpy(pb->p.hs + 1, base->hs + 1, states);
    memcpy(pb->p.hb + g->m + 1, base->superbasics + 1, (size_t)base->ns * sizeof *pb->p.hb);
    minos_copy_rows(&pb->jacobian, &base->rows, &pb->jacobian);
    fxcom_.fx = base->fx;
    pb->p.ns = base->ns;
}

/* A logical's size is the most that one structural of its own size does to the row. It falls only
 * by degrees, so that a row whose gradient has vanished is seen to offer no pivot. */
void minos_find_sizes(const Grg *g)
{
    const Matrix *a = &g->pb->a;
    double *of_row = g->size + lpcom_.krhs;
    for (int i = 1; i <= g->m; i++)
        of_row[i] = max_of(0.5 * of_row[i], 1e-3 * fabs(g->x[lpcom_.krhs + i]));
    for (int j = 1; j < lpcom_.krhs; j++) {
        const double range = a->bu[j] - a->bl[j];
        g->size[j] = max_of(fabs(g->x[j]), range > 0.0 ? min_of(range, 1.0) : 1.0);
        for (int k = a->he[j] + 1; k <= a->he[j + 1] && range > 0.0; k++)
            of_row[a->ha[k]] = max_of(of_row[a->ha[k]], fabs(a->a[k]) * g->size[j]);
    }
    for (int i = 0; i <= g->m; i++)
        of_row[i] = i > 0 && of_row[i] > 0.0 ? max_of(of_row[i], 1e-8) : 1.0;
}

static void subtract_term(const Grg *g, int i, double term, double magnitude)
{
    g->residual[i] -= term;
    g->terms[i] += fabs(magnitude);
}

/* Beyond a bound, where CALCON may not look, F goes on along its tangent. */
double minos_find_residuals(const Grg *g, bool all)
{
    const Problem *pb = g->pb;
    const Matrix *a = &pb->a;
    const Jacobian *c = &pb->jacobian;
    for (int i = 1; i <= g->m; i++) {
        g->residual[i] = i <= c->m ? -c->f[i] : 0.0;
        g->terms[i] = fabs(g->residual[i]);
    }
    for (int k = 1, j = 1; k <= c->count; k++) {
        j = column_of(a, c->element[k], j);
        subtract_term(g, a->ha[c->element[k]], c->g[k] * (g->x[j] - c->at[j]), c->g[k] * c->at[j]);
    }
    for (int k = 1; k <= g->term_count; k++) {
        const Term t = g->linear_terms[k];
        const double term = a->a[t.element] * g->x[t.column];
        subtract_term(g, a->ha[t.element], term, term);
    }
    for (int j = 1; j <= g->n && all; j++)
        for (int k = a->he[j] + 1; k <= a->he[j + 1] && g->x[j] != 0.0; k++)
            if (a->ha[k] > c->m)
                subtract_term(g, a->ha[k], a->a[k] * g->x[j], a->a[k] * g->x[j]);
    const double aim = AIM * min_of(minos_options.row_tolerance, 1e-5);
    double worst = 0.0;
    for (int i = 1; i <= (all ? g->m : c->m); i++) {
        const double allowed = aim * min_of(g->size[lpcom_.krhs + i], 1.0) + 2e-14 * g->terms[i];
        if (!(fabs(g->residual[i]) <= worst * allowed))
            worst = isfinite(g->residual[i]) ? fabs(g->residual[i]) / allowed : INFINITY;
    }
    return worst;
}

static double linear_objective(const Grg *g)
{
    return fxcom_.iobj > 0 ? -g->x[lpcom_.krhs + fxcom_.iobj] : 0.0;
}

Evaluation minos_evaluate_objective(const Grg *g)
{
    const Point *p = &g->pb->p;
    double f = 0.0;
    memcpy(p->xn + 1, g->x + 1, (size_t)p->nn * sizeof *p->xn);
    const Evaluation outcome = g->violated > 0 ? EVALUATED : minos_evaluate(g->pb, p->xn, p->c, &f);
    fxcom_.fx = f + linear_objective(g);
    return outcome;
}

void minos_find_multipliers(Grg *g, double *rg)
{
    const Problem *pb = g->pb;
    const Point *p = &pb->p;
    fxcom_.ninf = g->violated;
    fxcom_.sinf = 0.0;
    if (g->violated == 0)
        minos_getgrd(pb, p->c, p->grd);
    for (int k = 1; k <= g->m + p->ns && g->violated > 0; k++) {
        const int j = p->hb[k], i = j - lpcom_.krhs;
        p->grd[k] = is_violated(g, j) ? g->side[i] : 0.0;
        if (p->grd[k] != 0.0)
            fxcom_.sinf += p->grd[k] * (g->x[j] - (g->side[i] > 0 ? g->bu[i] : g->bl[i]));
    }
    minos_setpi(&pb->a, &pb->lu, p->grd, p->pi, true);
    rgtols_.rgnorm = minos_calcg(&pb->a, p, p->grd, p->pi, rg);
    g->merit = (g->violated > 0 ? fxcom_.sinf : fxcom_.minimz * fxcom_.fx) +
               minos_dot(g->m, p->pi, g->residual);
    g->largest_rg = 0.0;
    for (int k = 1; k <= p->ns; k++)
        g->largest_rg = max_of(g->largest_rg, fabs(rg[k]) * g->size[p->hb[g->m + k]]);
}

bool minos_merit_is_sound(const Grg *g)
{
    const double value = g->violated > 0 ? fxcom_.sinf : fxcom_.minimz * fxcom_.fx;
    return fabs(g->merit - value) <= 1.0 + fabs(value) + g->scale;
}

void minos_set_side(Grg *g, int i, int side)
{
    const Matrix *a = &g->pb->a;
    const int j = lpcom_.krhs + i;
    g->violated += (side != 0) - (g->side[i] != 0);
    g->side[i] = side;
    a->bl[j] = side == 0 ? g->bl[i] : side > 0 ? g->bu[i] : -epscom_.plinfy;
    a->bu[j] = side == 0 ? g->bu[i] : side < 0 ? g->bl[i] : epscom_.plinfy;
    g->r_age = -1;
    cgcom_.restrt = true;
}
