#include "period/core/progress.h"
#include "period/simplex/simplex.h"

/* Step 7 calls an entry of the list small, and deletes it, below this fraction of the first. */
static const double SMALL_ENTRY = 0.01;

typedef struct {
    Problem *pb;
    double told;  /* the least reduced gradient that counts */
    double djsup; /* the largest favourable one seen, whether it counted or not */
    int wanted;   /* the length of the list, if pricing is multiple */
} Pricing;

/* Step 5: keeps the list in descending order of magnitude. */
static void enter_in_list(const Pricing *s, int j, double dj)
{
    const Point *p = &s->pb->p;
    int *hb = p->hb + s->pb->a.m + p->ns;
    double *g = p->g + p->ns;
    if (prccm2_.newsb < s->wanted)
        prccm2_.newsb++;
    else if (fabs(dj) <= fabs(g[s->wanted]))
        return;
    int k = prccm2_.newsb;
    for (; k > 1 && fabs(g[k - 1]) < fabs(dj); k--) {
        hb[k] = hb[k - 1];
        g[k] = g[k - 1];
    }
    hb[k] = j;
    g[k] = dj;
}

/* Steps 5 and 6, for a column whose favourable reduced gradient d counts. */
static void consider(Pricing *s, int j, double dj, double d)
{
    itnlg1_.nonopt++;
    if (s->wanted > 1)
        enter_in_list(s, j, dj);
    if (d > fabs(itnlg1_.djq)) {
        itnlg1_.jq = j;
        itnlg1_.djq = dj;
    }
}

/* Steps 3 and 4 for columns j1..j2. */
static void scan(Pricing *s, int j1, int j2)
{
    const Matrix a = s->pb->a;
    const Point *p = &s->pb->p;
    const int16_t *hs = p->hs;
    const double *pi = p->pi, told = s->told, plinfy = epscom_.plinfy;
    const int krhs = lpcom_.krhs;
    double djsup = s->djsup;
    for (int j = j1; j <= j2; j++) {
        if (hs[j] > AT_UPPER || a.bl[j] == a.bu[j])
            continue;
        const double dj = j > krhs ? -pi[j - krhs] : own_gradient(p, j) - column_dot(&a, j, pi);
        double d = hs[j] == AT_LOWER ? -dj : dj;
        if (a.bl[j] <= -plinfy && a.bu[j] >= plinfy)
            d = fabs(dj);
        djsup = max_of(djsup, d);
        if (d > told)
            consider(s, j, dj, d);
    }
    s->djsup = djsup;
}

/* BANDAID: the columns that INVERT rejected get the first chance, once each. */
static void scan_rejected(Pricing *s)
{
    for (int k = 0; k < prccom_.nrej; k++)
        scan(s, prccom_.jrej[k], prccom_.jrej[k]);
    int kept = 0;
    for (int k = 0; k < prccom_.nrej && itnlg1_.jq > 0; k++)
        if (prccom_.jrej[k] != itnlg1_.jq)
            prccom_.jrej[kept++] = prccom_.jrej[k];
    prccom_.nrej = kept;
}

/* Step 1, once round A or until a partition has a candidate. The logicals go with the first. */
static void scan_partitions(Pricing *s, int partitions)
{
    const int nstruc = lpcom_.krhs - 1;
    prccom_.nprc = nstruc / partitions;
    for (int count = 1; count <= partitions && itnlg1_.jq == 0; count++) {
        prccom_.kprc = prccom_.kprc % partitions + 1;
        prccom_.jprc = prccom_.kprc == partitions ? nstruc : prccom_.kprc * prccom_.nprc;
        scan(s, (prccom_.kprc - 1) * prccom_.nprc + 1, prccom_.jprc);
        if (count == 1)
            scan(s, lpcom_.krhs + 1, s->pb->a.n);
    }
}

static double tolerance(double relative)
{
    return max_of(relative * rgtols_.pinorm, minos_run.dj_noise);
}

/* The infeasibilities have a gradient of 1, so a large PINORM there says only that B is
 * ill-conditioned. Once TOLDJ1 has come down for the last look, it may hide no more than EPS2. */
double minos_final_tolerance(void)
{
    if (fxcom_.ninf == 0)
        return tolerance(djcom_.toldj3);
    if (djcom_.toldj1 > epscom_.eps1)
        return tolerance(djcom_.toldj1);
    return tolerance(min_of(djcom_.toldj1, epscom_.eps2 / rgtols_.pinorm));
}

void minos_price(Problem *pb)
{
    Point *p = &pb->p;
    const bool feasible = fxcom_.ninf == 0;
    const double final = minos_final_tolerance();
    Pricing s = {.pb = pb, .told = final, .wanted = 1};
    itnlg1_.jq = itnlg1_.nonopt = prccm2_.newsb = 0;
    itnlg1_.djq = 0.0;
    scan_rejected(&s);

    const int nstruc = lpcom_.krhs - 1;
    const int partitions =
        prccm2_.nmulpr > 0 ? 1 : (int)max_of(min_of(prccom_.nparpr, nstruc), 1.0);
    if (!minos_run.stalled) /* the way out of a stall needs simplex steps, of one column each */
        s.wanted = (int)min_of(prccm2_.nmulpr, p->maxs - p->ns);
    if (feasible && partitions > 1)
        s.told = max_of(final, tolerance(djcom_.toldj));
    scan_partitions(&s, partitions);
    if (itnlg1_.jq == 0 && s.djsup > final) { /* step 7: the tolerance comes down in stages */
        djcom_.toldj = max_of(0.1 * s.djsup / rgtols_.pinorm, djcom_.toldj3);
        s.told = tolerance(djcom_.toldj);
        scan_partitions(&s, partitions);
    }
    while (prccm2_.newsb > 1 && fabs(p->g[p->ns + prccm2_.newsb]) < SMALL_ENTRY * fabs(itnlg1_.djq))
        prccm2_.newsb--;
    if (itnlg1_.jq > 0 && prccm2_.newsb == 0) {
        s.wanted = 1;
        enter_in_list(&s, itnlg1_.jq, itnlg1_.djq);
    }
}
