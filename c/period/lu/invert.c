#include "period/core/kernels.h"
#include "period/core/progress.h"
#include "period/lu/lu_file.h"
#include "period/units/units.h"

#include <string.h>

enum { MOST_LAYOUTS = 8, MOST_LISTED = 20 };

/* Step 1: the basic columns, logicals first. Returns false if there are not m. */
static bool select_columns(const Problem *pb, int *columns)
{
    const Matrix *a = &pb->a;
    int count = 0;
    invcom_.nbelem = 0;
    for (int j = a->n; j >= 1; j--) {
        if (pb->p.hs[j] != BASIC)
            continue;
        if (++count > a->m)
            return false;
        columns[count] = j;
        invcom_.nbelem += a->he[j + 1] - a->he[j];
    }
    return count == a->m;
}

static double within(double ratio, double limit)
{
    return min_of(max_of(ratio, 1.0 / limit), limit);
}

/* Steps 6 and 7: FACTOR, with the core shared out anew until the factors fit. */
static Ierr factorize(Problem *pb, const PivotOrder *order, Pivoting *pivoting, int p4_spikes,
                      double ratio)
{
    Point *p = &pb->p;
    int maxspk = p4_spikes + pivoting->nswap1;
    for (int layouts = 1;;) {
        const size_t words = minos_run.lu_words;
        if (!minos_place_factors(pb, maxspk, ratio))
            return IERR_CORE_F;
        const Ierr ierr = minos_factor(&pb->a, &pb->lu, order, pivoting, p->pi, p->y, p->y1);
        if (ierr == IERR_NONE)
            return ierr;
        if (ierr == IERR_CORE_F) {
            maxspk = (int)max_of(p4_spikes + pivoting->nswap1, bgcom_.mspk);
        } else if (words == minos_run.lu_words && !minos_enlarge_factors(pb)) {
            if (++layouts > MOST_LAYOUTS)
                return ierr;
            const double shift = 1.0 + 2.0 / (layouts - 1);
            ratio = within(ierr == IERR_CORE_L ? ratio / shift : ratio * shift, 20.0);
        }
    }
}

/* A rejected column goes to the bound nearer its last value, if it has had one. */
static void reject_column(Problem *pb, int j, int count)
{
    Point *p = &pb->p;
    p->hs[j] = smaller_bound(&pb->a, j);
    for (int i = 1; i <= pb->a.m && minos_run.inverts > 1; i++)
        if (p->hb[i] == j)
            p->hs[j] = nearer_bound(&pb->a, j, p->x[i]);
    if (prccom_.nrej < prccom_.mrej)
        prccom_.jrej[prccom_.nrej++] = j;
    /* In mid-run it is a routine repair; at the start it undoes what the user asked for. */
    if (count <= MOST_LISTED && !minos_run.quiet)
        (pb->warm && intcom_.itn == 0 ? minos_caution : minos_list_remark)(
            "SINGULAR BASIS.  COLUMN %s IS REPLACED BY A SLACK", variable_name(pb, j));
}

/* Steps 9 and 10: the basis becomes what FACTOR made of it. Returns the number rejected. */
static int adopt_basis(Problem *pb, const PivotOrder *order, const int *columns)
{
    const int m = pb->a.m;
    Point *p = &pb->p;
    int rejected = 0;
    for (int k = 1; k <= m; k++)
        p->hs[columns[k]] = AT_LOWER;
    for (int k = 1; k <= m; k++)
        p->hs[order->hc[k]] = BASIC;
    for (int k = 1; k <= m; k++)
        if (p->hs[columns[k]] != BASIC)
            reject_column(pb, columns[k], ++rejected);

    lpcom_.ns1 = 0;
    for (int k = 1; k <= m; k++) {
        p->hb[order->hpivr[k]] = order->hc[k];
        lpcom_.ns1 += order->hc[k] <= p->nn;
    }
    for (int k = p->ns; k >= 1; k--)
        if (p->hs[p->hb[m + k]] == BASIC)
            minos_delcol(m, p, k, false);
    if (rejected > 0)
        minos_run.hessian_set = false;
    memcpy(pb->lu.hpivu + 1, pb->lu.hpivf + 1, (size_t)bgcom_.nspike * sizeof *pb->lu.hpivu);
    return rejected;
}

/* Steps 1 to 7, 9 and 10. */
static Ierr order_and_factorize(Problem *pb, Pivoting *pivoting, double ratio)
{
    const int m = pb->a.m;
    Workspace *z = &pb->z;
    z->used = (size_t)core_.kz1 - 1;
    int *columns = take_ints(z, m), *matched = pb->lu.hpivl;
    PivotOrder order = {.hc = pb->lu.hpivu, .hspike = pb->lu.hspike};
    order.hpivr = take_ints(z, m);
    order.hpivi = take_ints(z, m);
    if (!minos_fits(z))
        return IERR_CORE_P4;
    core_.kz3 = (int)z->used + 1;
    if (!select_columns(pb, columns))
        return IERR_BASIC_COUNT;
    minos_list_basis(pb, columns);

    memcpy(matched + 1, columns + 1, (size_t)m * sizeof *matched);
    if (!minos_p4(&pb->a, matched, &order, z))
        return IERR_CORE_P4;
    const size_t p4_words = z->used;
    const int p4_spikes = bgcom_.nspike;
    if (freqs_.i1freq == 1)
        minos_draw_spikes("", m, order.hspike);
    for (int k = 1; k <= m; k++)
        order.hpivi[order.hpivr[k]] = k;

    const Ierr ierr = factorize(pb, &order, pivoting, p4_spikes, ratio);
    if (ierr != IERR_NONE) {
        z->peak = (size_t)max_of((double)z->peak, 2.0 * (double)z->maxz - core_.kz3);
        return ierr;
    }
    if (freqs_.i2freq == 1)
        minos_draw_spikes(" AFTER FACTOR", m, order.hspike);
    minos_list_order(pb, p4_spikes, p4_words);
    pivoting->rejected = adopt_basis(pb, &order, columns);
    minos_list_factors(pb, pivoting);
    minos_run.lu_size = lufile_.kl + lufile_.ku + pivoting->imbedded;
    minos_note_factor_words(pb);
    return IERR_NONE;
}

void minos_invert(Problem *pb)
{
    const double ratio = within((double)lufile_.ku / lufile_.kl, 5.0);
    const Invrq demand = invcom_.invrq;
    if (minos_run.inverts++ > 0)
        minos_note_factor_words(pb);
    if (demand == INVRQ_NO_ROOM_L || demand == INVRQ_NO_ROOM_U || demand == INVRQ_NO_ROOM_CHUZR)
        minos_enlarge_factors(pb);
    prccom_.mrej = MAX_REJECTED;
    prccom_.nrej = 0;

    /* Step 8: a row error brings tighter tolerances, up to partial pivoting. Any that refinement
     * leaves is a sign of growth in the factors, even if it is within TOLROW. */
    for (double tpivr = max_of(tols_.trpiv1, minos_run.least_tpivr),
                tpivc = max_of(tols_.trpiv2, minos_run.least_tpivr);
         ;) {
        Pivoting pivoting = {.tpivr = tpivr, .tpivc = tpivc, .tmin = 1.0};
        lpcom_.ierr = order_and_factorize(pb, &pivoting, ratio);
        if (lpcom_.ierr != IERR_NONE)
            return;
        if (!minos_setx(pb, true))
            lpcom_.ierr = IERR_ROW_CHECK;
        if (minos_run.row_error <= epscom_.eps1 || (tpivr >= 1.0 && tpivc >= 1.0))
            break;
        tpivr = min_of(10.0 * max_of(tpivr, pivoting.tmin), 1.0);
        tpivc = min_of(max_of(3.0 * tpivc, 0.1), 1.0);
    }
    invcom_.invrq = INVRQ_NONE;
    invcom_.invitn = invcom_.invmod = itnlg2_.ihead = intcom_.kmodlu = 0;
    intcom_.kmodpi = 1;
    minos_run.objective_set = false;
}
