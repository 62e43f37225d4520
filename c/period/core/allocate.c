#include "period/core/options.h"
#include "period/core/problem.h"

#include <limits.h>
#include <string.h>

/* The default order of R: 100 million words, beyond which conjugate gradients take over. */
enum { LARGEST_DEFAULT_MAXR = 14000, SMALLEST_DEFAULT_MAXR = 500 };

static int larger(int i, int j)
{
    return i > j ? i : j;
}

static int smaller(int i, int j)
{
    return i < j ? i : j;
}

/* Under a limit on memory, an R that nobody asked for takes at most half of what is left. */
static int default_maxr(const Workspace *z)
{
    const double fits = sqrt((double)free_words(z));
    return (int)fmax(SMALLEST_DEFAULT_MAXR, fmin(fits, LARGEST_DEFAULT_MAXR));
}

/* The defaults and limits that depend on the size of the problem. */
static void settle_dimensions(Problem *pb)
{
    const Options *o = &minos_options;
    const int m = pb->a.m, n = pb->a.n;
    Point *p = &pb->p;
    p->nn = larger(user_columns(o), pb->q.n);
    p->maxs = o->maxs > 0 ? o->maxs : larger(p->nn + larger(prccm2_.nmulpr, 1), o->maxr);
    p->maxs = smaller(p->maxs, n);
    lpcom_.maxr = smaller(o->maxr > 0 ? o->maxr : default_maxr(&pb->z), p->maxs);
    if (pb->choose_method)
        pb->method = pb->choose_method(pb);
    if (pb->method.superbasics)
        p->maxs = pb->method.superbasics(pb);
    lpcom_.maxr = smaller(lpcom_.maxr, p->maxs);
    if (intcom_.itnlim < 0)
        intcom_.itnlim = (int)fmin(INT_MAX, fmax(1e4, 100.0 * (m + lpcom_.krhs - 1)));
    pb->lu.m2 = m + smaller(freqs_.kinv, larger(m, 1000)) + 1;
}

static void take_point(Workspace *z, const Matrix *a, Point *p)
{
    const size_t mn = (size_t)a->m + p->maxs + 1, maxr = lpcom_.maxr;
    const size_t mnn = mn > (size_t)p->nn ? mn : (size_t)p->nn + 1;
    p->hs = minos_take(z, a->n, sizeof *p->hs);
    p->gap = minos_take(z, a->n, sizeof *p->gap);
    p->hb = take_ints(z, mn);
    p->x = take_reals(z, mn);
    p->grd = take_reals(z, mn);
    p->pi = take_reals(z, a->m);
    p->g = take_reals(z, p->maxs + 1);
    p->gnew = take_reals(z, p->maxs + 1);
    p->xn = take_reals(z, p->nn);
    p->c = take_reals(z, p->nn);
    p->g1 = take_reals(z, p->nn);
    p->y = take_reals(z, mnn);
    p->y1 = take_reals(z, mnn);
    p->r = take_reals(z, maxr * (maxr + 1) / 2);
}

static void take_factors(Workspace *z, int m, Factors *lu)
{
    lu->hspike = take_ints(z, lu->m2);
    lu->hpivl = take_ints(z, lu->m2);
    lu->hpivu = take_ints(z, lu->m2);
    lu->hpivf = take_ints(z, m + 1);
    lu->nl = take_ints(z, lu->m2);
    lu->nu = take_ints(z, lu->m2);
}

bool minos_allocate(Problem *pb)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    settle_dimensions(pb);
    take_point(&pb->z, a, p);
    take_factors(&pb->z, a->m, &pb->lu);
    pb->ray = pb->method.keeps_ray ? take_reals(&pb->z, a->n) : NULL;
    if (!minos_fits(&pb->z))
        return false;

    p->ns = 0;
    for (int j = 1; j <= a->n; j++)
        p->hs[j] = smaller_bound(a, j);
    for (int j = 1; j <= p->nn; j++)
        p->xn[j] = nonbasic_value(a, j, p->hs[j]);
    memset(p->c + 1, 0, (size_t)p->nn * sizeof *p->c);
    memset(p->pi + 1, 0, (size_t)a->m * sizeof *p->pi);
    core_.kz1 = core_.kz3 = (int)pb->z.used + 1;
    return true;
}
