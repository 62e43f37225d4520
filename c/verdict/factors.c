/* Factors for the check, where the method has left none. */
#include "period/core/kernels.h"
#include "period/core/progress.h"
#include "period/lu/lu.h"
#include "verdict/proofs.h"

#include <string.h>

struct Borrowed {
    Problem copy;

    /* All that INVERT changes. */
    Bgcom bg;
    Core core;
    Freqs freqs;
    Intcom counts;
    Invcom inv;
    Itnlg2 log;
    Lpcom lp;
    Lufile file;
    Prccom price;
    Tols tols;
    Run run;
};

/* The period solves drop small elements, so v is scaled first. */
static void solve_either_way(const Problem *pb, double *v, bool transposed)
{
    const int m = pb->a.m;
    const double size = minos_largest(m, v);
    if (size == 0.0)
        return;
    for (int i = 1; i <= m; i++)
        v[i] /= size;
    if (transposed) {
        minos_ftranu(&pb->lu, v);
        minos_btranl(&pb->a, &pb->lu, v);
    } else {
        minos_ftranl(&pb->a, &pb->lu, v);
        minos_btranu(&pb->lu, v);
    }
    for (int i = 1; i <= m; i++)
        v[i] *= size;
}

static void solve(void *factors, double *v)
{
    solve_either_way(factors, v, false);
}

static void solve_transposed(void *factors, double *v)
{
    solve_either_way(factors, v, true);
}

static void *copy_of(Workspace *z, const void *array, size_t count, size_t size)
{
    char *copy = minos_take(z, count + 1, size);
    if (copy)
        memcpy(copy + size, (const char *)array + size, count * size);
    return copy;
}

static bool copy_point(Problem *copy)
{
    Workspace *z = &copy->z;
    Point *p = &copy->p;
    const size_t positions = (size_t)copy->a.m + p->ns;
    p->hs = copy_of(z, p->hs, copy->a.n, sizeof *p->hs);
    p->hb = copy_of(z, p->hb, positions, sizeof *p->hb);
    p->x = copy_of(z, p->x, positions, sizeof *p->x);
    p->pi = take_reals(z, copy->a.m);
    Factors *lu = &copy->lu; /* the method may still need its own */
    int **lists[] = {&lu->hspike, &lu->hpivl, &lu->hpivu, &lu->hpivf, &lu->nl, &lu->nu};
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        *lists[k] = take_ints(z, lu->m2);
    return minos_fits(z);
}

Borrowed *minos_old_borrow_factors(Problem *pb, Basis *basis)
{
    Borrowed *b = minos_take(&pb->z, 0, sizeof *b);
    if (!b)
        return NULL;
    *b = (Borrowed){*pb,     bgcom_, core_,   freqs_,  intcom_, invcom_,
                    itnlg2_, lpcom_, lufile_, prccom_, tols_,   minos_run};
    if (!copy_point(&b->copy))
        return NULL;
    minos_run.quiet = true;
    freqs_.i1freq = 0;
    invcom_.invrq = INVRQ_NONE;
    minos_open_factors(&b->copy);
    minos_invert(&b->copy);
    const bool whole = lpcom_.ierr < IERR_CORE_P4 && prccom_.nrej == 0;
    lpcom_ = b->lp;
    minos_run = b->run;
    *basis = (Basis){b->copy.p.hb, &b->copy, solve, solve_transposed};
    if (!whole)
        minos_old_return_factors(b);
    return whole ? b : NULL;
}

void minos_old_return_factors(Borrowed *b)
{
    bgcom_ = b->bg;
    core_ = b->core;
    freqs_ = b->freqs;
    intcom_ = b->counts;
    invcom_ = b->inv;
    itnlg2_ = b->log;
    lufile_ = b->file;
    prccom_ = b->price;
    tols_ = b->tols;
}
