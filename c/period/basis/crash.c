#include "period/basis/basis.h"
#include "period/core/options.h"

/* HPIVL labels each row: one of these, or the column that pivots on it. */
enum { MARKED = -1, VIRGIN = 0 };

typedef enum { CRASH_SLACKS = 0, CRASH_ALL_COLUMNS = 1, CRASH_LINEAR_COLUMNS = 2 } CrashOption;

static const double TOLPR = 0.01;

/* Step 7(a) to (c): the row on which column j may pivot, or 0. */
static int pivot_row(const Matrix *a, const int *hpivl, int j)
{
    double aimax = 0.0, apiv[2] = {0.0, 0.0};
    int best[2] = {0, 0}, npiv = 0;
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
        const int i = a->ha[k], virgin = hpivl[i] == VIRGIN;
        const double size = fabs(a->a[k]);
        aimax = max_of(aimax, size);
        if (hpivl[i] > 0) {
            npiv++;
        } else if (size > apiv[virgin]) {
            apiv[virgin] = size;
            best[virgin] = i;
        }
    }
    const int virgin = best[1] > 0;
    return (virgin || npiv == 0) && apiv[virgin] >= TOLPR * aimax ? best[virgin] : 0;
}

/* Step 7(d). */
static void try_column(const Matrix *a, int16_t *hs, int *hpivl, int j)
{
    const int ipiv = hs[j] <= AT_UPPER ? pivot_row(a, hpivl, j) : 0;
    if (ipiv == 0)
        return;
    hs[j] = BASIC;
    hpivl[ipiv] = j;
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        if (hpivl[a->ha[k]] == VIRGIN)
            hpivl[a->ha[k]] = MARKED;
}

/* Of the superbasics after the first `held`, those that were not taken stay as they were. */
static void withdraw_offers(Problem *pb, int held)
{
    Point *p = &pb->p;
    int next = pb->a.m + held;
    for (int k = next + 1; k <= pb->a.m + p->ns; k++) {
        if (p->hs[p->hb[k]] == BASIC)
            continue;
        p->hs[p->hb[k]] = SUPERBASIC;
        p->hb[++next] = p->hb[k];
        p->x[next] = p->x[k];
    }
    p->ns = next - pb->a.m;
}

/* Steps 1 to 3 are done by then: MPSIN leaves each column's state as the INITIAL set has it. */
void minos_crash(Problem *pb)
{
    const Matrix *a = &pb->a;
    const int krhs = lpcom_.krhs;
    const CrashOption option = parmcm_.iparm[0];
    const int first = option == CRASH_SLACKS        ? krhs
                      : option == CRASH_ALL_COLUMNS ? 1
                                                    : pb->p.nn + 1;
    int16_t *hs = pb->p.hs;
    int *hpivl = pb->lu.hpivl;
    for (int i = 1; i <= a->m; i++)
        hpivl[i] = is_free(a, krhs + i) ? krhs + i : VIRGIN;
    const int held = pb->p.ns - minos_options.crash_candidates;
    for (int k = held + 1; k <= pb->p.ns; k++) /* FR in the INITIAL set offers them to CRASH */
        hs[pb->p.hb[a->m + k]] = AT_LOWER;
    for (int j = first; j < krhs; j++)
        if (is_free(a, j))
            try_column(a, hs, hpivl, j);
    for (int j = first; j < krhs; j++)
        try_column(a, hs, hpivl, j);
    for (int i = 1; i <= a->m; i++)
        if (hpivl[i] <= VIRGIN || hpivl[i] > krhs)
            hs[krhs + i] = BASIC;
    withdraw_offers(pb, held);
}
