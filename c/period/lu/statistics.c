/* What INVERT prints: the statistics of section 7 and the spike picture. */
#include "period/core/progress.h"
#include "period/core/triangle.h"
#include "period/lu/lu.h"
#include "period/units/units.h"

static bool listing(void)
{
    return !minos_run.quiet && minos_printing();
}

static double percent(double part, double whole)
{
    return whole > 0.0 ? 100.0 * part / whole : 0.0;
}

void minos_list_basis(const Problem *pb, const int *hb)
{
    if (!listing())
        return;
    const int m = pb->a.m;
    int slacks = 0, nonlinear = 0;
    for (int k = 1; k <= m; k++) {
        slacks += hb[k] > lpcom_.krhs;
        nonlinear += hb[k] <= pb->p.nn;
    }
    minos_print("0FACTORIZE%7d   DEMAND%8d   ITERATION%8d   INFEAS%9d   OBJECTV%17.8E",
                minos_run.inverts, invcom_.invrq, intcom_.itn, fxcom_.ninf,
                fxcom_.ninf > 0 ? fxcom_.sinf : fxcom_.fx + 0.0);
    minos_print(" SLACKS%10d   LINEAR%8d   NONLINEAR%8d   ELEMS%10d   DENSITY%9.2f", slacks,
                m - slacks - nonlinear, nonlinear, invcom_.nbelem,
                percent(invcom_.nbelem, (double)m * m));
}

void minos_list_order(const Problem *pb, int spikes, size_t words)
{
    if (listing())
        minos_print(" P4 BUMPS%8d   SPIKES%8d   CORE REQD%8zu   L LIMIT%8d   U LIMIT%9d",
                    bgcom_.nbump, spikes, words, pb->lu.maxl, pb->lu.maxu);
}

void minos_list_factors(const Problem *pb, const Pivoting *pivoting)
{
    if (!listing())
        return;
    const size_t nf = diagonal(bgcom_.nspike);
    size_t nonzeros = 0;
    for (size_t k = 1; k <= nf; k++)
        nonzeros += pb->lu.f[k] != 0.0;
    minos_print(" LU BUMPS%8d   SPIKES%8d   AIJ ELEMS%8d   L ELEMS%8d   U ELEMS%9d"
                "   F ELEMS%8zu%7.1f",
                bgcom_.nbump, bgcom_.nspike, pivoting->imbedded, lufile_.kl - 1, lufile_.ku - 1,
                nonzeros, percent((double)nonzeros, (double)nf));
    if (pivoting->nswap1 + pivoting->nswap2 + pivoting->rejected > 0)
        minos_print(" TRISWAPS%8d   SPKSWP%8d   REJECTED%9d   MIN PIV RATIO%9.5f   TOLS%9.5f%9.5f",
                    pivoting->nswap1, pivoting->nswap2, pivoting->rejected, pivoting->tmin,
                    pivoting->tpivr, pivoting->tpivc);
}

void minos_list_row_check(const RowCheck *check)
{
    if (!listing())
        return;
    char refinement[64] = "";
    if (check->refined)
        snprintf(refinement, sizeof refinement, "   DXNORM%10.2E   CONDITION OF B%10.2E",
                 check->dxnorm, check->condition);
    minos_print(" %s   RMAX%10.2E   XNORM%10.2E%s", check->holds ? "ROW CHECK" : "XXX ROW ERROR",
                check->rmax, tols_.xnorm, refinement);
}

void minos_draw_spikes(const char *stage, int m, const int *hspike)
{
    enum { WIDTH = 100 };
    if (!listing())
        return;
    minos_print(" BUMPS AND SPIKES%s    . TRIANGLE COLUMN    0-9 COLUMN OF THAT BUMP (LAST DIGIT)"
                "    * SPIKE",
                stage);
    for (int first = 1; first <= m; first += WIDTH) {
        char line[WIDTH];
        int length = 0;
        for (int k = first; k <= m && length < WIDTH; k++)
            line[length++] = hspike[k] < 0 ? '*' : hspike[k] == 0 ? '.' : '0' + hspike[k] % 10;
        minos_print(" %7d  %.*s", first, length, line);
    }
}
