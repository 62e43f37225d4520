#include "period/core/kernels.h"
#include "period/lu/lu.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const Matrix *a;
    Factors *lu;
    const PivotOrder *order;
    Pivoting *pivoting;
    double *row, *y, *pivots;
    int ibgn, iend; /* the current bump */
} Elimination;

/* The pivot of one column, and the largest element beside it in the unpivoted part of the bump. */
typedef struct {
    double pivot, tmax;
} RowTest;

/* Step 1. The transformations before the bump cannot touch its columns. */
static void enter_bump(Elimination *e, int k)
{
    const int *hspike = e->order->hspike;
    e->ibgn = e->iend = k;
    while (hspike[k] != 0 && e->iend < e->a->m && abs(hspike[e->iend + 1]) == abs(hspike[k]))
        e->iend++;
    lufile_.lbgn = lufile_.netal + 1;
    lufile_.jlbgn = lufile_.kl;
}

static RowTest measure_triangle_column(const Elimination *e, int k)
{
    const Matrix *a = e->a;
    RowTest test = {0.0, 0.0};
    for (int j = e->order->hc[k], i = a->he[j] + 1; i <= a->he[j + 1]; i++) {
        const int position = e->order->hpivi[a->ha[i]];
        if (position == k)
            test.pivot = a->a[i];
        if (position <= e->iend)
            test.tmax = max_of(test.tmax, fabs(a->a[i]));
    }
    return test;
}

/* Leaves the transformed spike in y. */
static RowTest measure_spike(const Elimination *e, int k)
{
    minos_unpack(e->a, e->order->hc[k], e->y);
    minos_ftranl(e->a, e->lu, e->y);
    RowTest test = {e->y[e->order->hpivr[k]], 0.0};
    for (int i = k; i <= e->iend; i++)
        test.tmax = max_of(test.tmax, fabs(e->y[e->order->hpivr[i]]));
    return test;
}

/* Outside the bumps the pivot is an element of the data that no arithmetic has touched, and no
 * other column could take its place, so any nonzero will do. */
static bool passes(const Elimination *e, RowTest test, bool giveup)
{
    if (e->ibgn == e->iend)
        return test.pivot != 0.0;
    const double size = fabs(test.pivot);
    if (size < tols_.tolpiv || (!giveup && size < e->pivoting->tpivr * test.tmax))
        return false;
    if (!giveup)
        e->pivoting->tmin = min_of(e->pivoting->tmin, size / test.tmax);
    return true;
}

/* Step 3: the column joins L as it stands. */
static Ierr store_triangle_column(const Elimination *e, int k, double pivot)
{
    const Matrix *a = e->a;
    Factors *lu = e->lu;
    const int j = e->order->hc[k], ipiv = e->order->hpivr[k], length = a->he[j + 1] - a->he[j];
    const int jl = lufile_.kl;
    if (jl + (lufile_.imbed ? 0 : length) > lu->maxl)
        return IERR_CORE_L;
    lu->hl[jl] = ipiv;
    lu->dl[lufile_.kl++] = pivot;
    if (lufile_.imbed)
        e->pivoting->imbedded += length;
    else
        for (int i = a->he[j] + 1; i <= a->he[j + 1]; i++)
            if (a->ha[i] != ipiv && a->a[i] != 0.0) {
                lu->hl[lufile_.kl] = a->ha[i];
                lu->dl[lufile_.kl++] = a->a[i];
            }
    lu->hpivl[++lufile_.netal] = ipiv;
    lu->nl[lufile_.netal] = lufile_.imbed ? -j : lufile_.kl - jl - 1;
    return IERR_NONE;
}

/* Step 5(c): the pivot that each later spike would have in position k. Returns the largest. */
static double price_spikes(const Elimination *e, int k)
{
    memset(e->row + 1, 0, (size_t)e->a->m * sizeof *e->row);
    e->row[e->order->hpivr[k]] = 1.0;
    minos_btranl(e->a, e->lu, e->row);
    double pmax = 0.0;
    for (int i = k + 1; i <= e->iend; i++) {
        const bool is_spike = e->order->hspike[i] < 0;
        e->pivots[i] = is_spike ? fabs(column_dot(e->a, e->order->hc[i], e->row)) : 0.0;
        pmax = max_of(pmax, e->pivots[i]);
    }
    return pmax;
}

/* Step 5: the position of the spike to try in place of column k, or 0 if every one would be
 * rejected there. */
static int find_substitute(const Elimination *e, int k)
{
    const double pmax = price_spikes(e, k);
    if (pmax < tols_.tolpiv)
        return 0;
    const double least = max_of(e->pivoting->tpivc * pmax, tols_.tolpiv);
    int best = 0;
    for (int i = k + 1; i <= e->iend; i++) {
        if (e->pivots[i] < least)
            continue;
        if (e->order->hspike[k] > 0)
            return i; /* the first is likely to be the shortest */
        /* Krabek's rule: send the bad spike where it is least likely to need another swap. */
        if (best == 0 || fabs(e->y[e->order->hpivr[i]]) > fabs(e->y[e->order->hpivr[best]]))
            best = i;
    }
    return best;
}

/* Step 6. Both columns are spikes afterwards. */
static void swap_columns(const Elimination *e, int k, int other)
{
    int *hc = e->order->hc, *hspike = e->order->hspike;
    const int j = hc[k];
    hc[k] = hc[other];
    hc[other] = j;
    if (hspike[k] > 0)
        e->pivoting->nswap1++;
    else
        e->pivoting->nswap2++;
    hspike[k] = hspike[other];
}

/* Steps 2 to 7 for one position. */
static Ierr eliminate(const Elimination *e, int k)
{
    const int logical = lpcom_.krhs + e->order->hpivr[k];
    for (bool giveup = k <= e->pivoting->kdone; e->order->hc[k] != logical; giveup = true) {
        const bool is_spike = e->order->hspike[k] < 0;
        const RowTest test = is_spike ? measure_spike(e, k) : measure_triangle_column(e, k);
        const bool accepted = passes(e, test, giveup);
        const int other = accepted || giveup ? 0 : find_substitute(e, k);
        if (other > 0) {
            swap_columns(e, k, other);
        } else if (accepted || passes(e, test, true)) {
            return is_spike ? minos_packlu(e->a->m, e->lu, e->order->hpivr, e->y, e->ibgn, k)
                            : store_triangle_column(e, k, test.pivot);
        } else {
            e->order->hc[k] = logical;
        }
    }
    return IERR_NONE;
}

Ierr minos_factor(const Matrix *a, Factors *lu, const PivotOrder *order, Pivoting *pivoting,
                  double *row, double *y, double *pivots)
{
    Elimination e = {a, lu, order, pivoting, row, y, pivots, 0, 0};
    lufile_ = (Lufile){.imbed = lufile_.imbed, .kl = 1, .ku = 1};
    bgcom_.nspike = pivoting->imbedded = 0;
    Ierr ierr = IERR_NONE;
    for (int k = 1; k <= a->m && ierr == IERR_NONE; k++) {
        if (k > e.iend)
            enter_bump(&e, k);
        ierr = eliminate(&e, k);
        if (k > pivoting->kdone)
            pivoting->kdone = k;
    }
    lufile_.lbgn = lufile_.jlbgn = 1;
    return ierr;
}
