/* The period LU on seeded random matrices: its shape, and LU = B through many updates. */
#include "period/lu/lu.h"
#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/nonlinear/nonlinear.h"
#include "period/simplex/simplex.h"
#include "period/units/units.h"
#include "tests/support/check.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 60, SMALL = 8, CORE = 200000 };

static double core[CORE];

typedef struct {
    int bumps, spiked, interchanges, rejections, updates;
} Coverage;

static Coverage seen;

static void add_element(Matrix *a, int i, double value)
{
    a->ha[++a->ne] = i;
    a->a[a->ne] = value;
}

/* Magnitudes differ widely, so that pivots get refused. Column j < m has an element in row j. */
static void add_random_column(Matrix *a, int j, double density)
{
    for (int i = 1; i <= a->m; i++)
        if (i == j || random_real(0, 1) < density)
            add_element(a, i, random_real(-1, 1) * (random_int(0, 9) == 0 ? 1e-4 : 1.0));
}

static void make_problem(Problem *pb, int m, double density)
{
    *pb = (Problem){.z = {.z = core, .maxz = CORE}};
    Matrix *a = &pb->a;
    minos_initlz();
    lpcom_.krhs = 3 * m + 1;
    *a = (Matrix){.m = m, .n = lpcom_.krhs + m};
    a->he = take_ints(&pb->z, a->n + 1);
    a->ha = take_ints(&pb->z, a->n * m);
    a->a = take_reals(&pb->z, a->n * m);
    a->bl = take_reals(&pb->z, a->n);
    a->bu = take_reals(&pb->z, a->n);
    a->he[1] = 0;
    for (int j = 1; j <= a->n; j++) {
        if (j <= lpcom_.krhs)
            add_random_column(a, j, density);
        else
            add_element(a, j - lpcom_.krhs, 1.0);
        a->he[j + 1] = a->ne;
        a->bl[j] = j == lpcom_.krhs ? -1.0 : 0.0;
        a->bu[j] = j == lpcom_.krhs ? -1.0 : epscom_.plinfy;
    }
    freqs_.kinv = 100;
    minos_run = (Run){.quiet = true};
    if (!minos_allocate(pb))
        abort();
    minos_open_factors(pb);
}

static void solve(const Problem *pb, double *y)
{
    minos_ftranl(&pb->a, &pb->lu, y);
    minos_btranu(&pb->lu, y);
}

/* The residuals of B x = b and B'pi = b for a random b, relative to the largest vector on the way.
 * That includes L^-1 b: updates keep the L of the first basis, however ill-conditioned it was. */
static double residual(const Problem *pb)
{
    const int m = pb->a.m;
    double b[MOST_ROWS + 1], x[MOST_ROWS + 1], pi[MOST_ROWS + 1], worst = 0.0, size = 1.0;
    for (int i = 1; i <= m; i++)
        x[i] = b[i] = random_real(-1, 1);
    minos_ftranl(&pb->a, &pb->lu, x);
    size += minos_norm_inf(m, x + 1);
    minos_btranu(&pb->lu, x);
    minos_setpi(&pb->a, &pb->lu, b, pi, false);
    for (int k = 1; k <= m; k++) {
        worst = fmax(worst, fabs(column_dot(&pb->a, pb->p.hb[k], pi) - b[k]));
        size = fmax(size, fmax(fabs(x[k]), fabs(pi[k])));
    }
    for (int k = 1; k <= m; k++)
        column_add(&pb->a, pb->p.hb[k], -x[k], b);
    for (int i = 1; i <= m; i++)
        worst = isfinite(b[i]) ? fmax(worst, fabs(b[i])) : INFINITY;
    return worst / size;
}

/* Brings in a random column on a sound pivot. x holds each basic's own number, as a tag. */
static bool update(Problem *pb)
{
    const int m = pb->a.m, jq = random_int(1, pb->a.n);
    Point *p = &pb->p;
    double y[MOST_ROWS + 1];
    if (p->hs[jq] == BASIC || jq == lpcom_.krhs)
        return true;
    minos_unpack(&pb->a, jq, y);
    solve(pb, y);
    int jp = random_int(1, m);
    for (int i = 1; i <= m; i++)
        if (fabs(y[jp]) < 0.1 * fabs(y[i]))
            jp = i;
    if (fabs(y[jp]) < 0.01)
        return true;

    p->hs[p->hb[jp]] = AT_LOWER;
    p->hs[p->hb[jp] = jq] = BASIC;
    for (int k = 1; k <= m; k++)
        p->x[k] = p->hb[k];
    minos_unpack(&pb->a, jq, p->y1);
    minos_ftranl(&pb->a, &pb->lu, p->y1);
    minos_modlu(m, &pb->lu, p, jp);
    seen.updates++;
    seen.interchanges += p->hb[jp] != jq;
    bool tags_follow = true;
    for (int k = 1; k <= m; k++)
        tags_follow &= p->x[k] == p->hb[k];
    return tags_follow;
}

/* Only spikes reach above the diagonal, and none above its own bump. */
static bool order_is_block_triangular(Problem *pb)
{
    const Matrix *a = &pb->a;
    int hb[MOST_ROWS + 1], hc[MOST_ROWS + 1], hpivr[MOST_ROWS + 1], place[MOST_ROWS + 1];
    int hspike[MOST_ROWS + 1], spikes = 0;
    memcpy(hb, pb->p.hb, (a->m + 1) * sizeof *hb);
    invcom_.nbelem = a->ne;
    const size_t mark = pb->z.used;
    bool sound = minos_p4(a, hb, &(PivotOrder){hc, hpivr, place, hspike}, &pb->z);
    pb->z.used = mark;
    memset(place, 0, sizeof place);
    for (int k = 1; k <= a->m && sound; k++) {
        sound = place[hpivr[k]] == 0 && pb->p.hs[hc[k]] == BASIC;
        place[hpivr[k]] = k;
        spikes += hspike[k] < 0;
    }
    for (int k = 1; k <= a->m && sound; k++)
        for (int e = a->he[hc[k]] + 1; e <= a->he[hc[k] + 1]; e++)
            sound &= place[a->ha[e]] >= k ||
                     (hspike[k] < 0 && abs(hspike[place[a->ha[e]]]) == -hspike[k]);
    seen.bumps += bgcom_.nbump > 1;
    seen.spiked += spikes > 2;
    return sound && spikes == bgcom_.nspike;
}

static bool invert(Problem *pb)
{
    minos_invert(pb);
    seen.rejections += prccom_.nrej;
    return lpcom_.ierr == IERR_NONE;
}

static void test_updates(int imbed, double tolswp, double tolerance)
{
    double worst = 0.0;
    bool sound = true, ordered = true;
    for (int trial = 0; trial < 60; trial++) {
        Problem pb;
        const int m = random_int(1, MOST_ROWS);
        make_problem(&pb, m, random_real(0.5, 4.0) / m);
        lufile_.imbed = imbed;
        bgcom_.tolswp = tolswp;
        for (int j = 1; j <= m; j++) /* often singular */
            pb.p.hs[trial % 2 ? j : j + m] = BASIC;
        sound &= invert(&pb);
        for (int step = 0; step < 400 && sound; step++) {
            worst = fmax(worst, residual(&pb));
            sound = update(&pb) && (invcom_.invrq == INVRQ_NONE || invert(&pb));
        }
        ordered &= order_is_block_triangular(&pb);
    }
    check(sound && worst < tolerance, "LU = B through updates, IMBED %d, TOLSWP %g (residual %.1e)",
          imbed, tolswp, worst);
    check(ordered, "P4 gives bumps and spikes");
}

/* Two equal columns: one is rejected, remembered for BANDAID, and a logical takes its place. */
static void test_rejection(void)
{
    Problem pb;
    make_problem(&pb, 5, 1.0);
    memcpy(pb.a.a + pb.a.he[2] + 1, pb.a.a + pb.a.he[4] + 1, 5 * sizeof *pb.a.a);
    int logicals = 0;
    for (int j = 1; j <= 5; j++)
        pb.p.hs[j] = BASIC;
    const bool inverted = invert(&pb);
    for (int k = 1; k <= 5; k++)
        logicals += pb.p.hb[k] > lpcom_.krhs;
    const int j = prccom_.jrej[0];
    check(inverted && logicals == 1 && prccom_.nrej == 1 && (j == 2 || j == 4) &&
              pb.p.hs[j] == AT_LOWER && residual(&pb) < 1e-10,
          "a dependent column gives way to a logical");

    pb.p.hs[j] = BASIC;
    check(!invert(&pb) && lpcom_.ierr == IERR_BASIC_COUNT, "m + 1 basics are refused");
}

/* The transitive closure of "column j has an element in row i", in place. */
static void close_paths(int n, bool reach[][SMALL + 1])
{
    for (int k = 1; k <= n; k++)
        for (int j = 1; j <= n; j++)
            for (int i = 1; i <= n; i++)
                reach[j][i] |= reach[j][k] && reach[k][i];
}

/* The size of a maximum transversal, from the sets of rows that the columns so far can cover. */
static int largest_matching(const ColumnList *list)
{
    bool covered[1 << SMALL] = {true};
    int most = 0;
    for (int j = 1; j <= list->n; j++)
        for (int rows = (1 << list->n) - 1; rows > 0; rows--)
            for (int e = list->ip[j]; e < list->ip[j + 1]; e++) {
                const int row = 1 << (list->irn[e] - 1);
                covered[rows] |= (rows & row) && covered[rows ^ row];
                if (covered[rows] && __builtin_popcount(rows) > most)
                    most = __builtin_popcount(rows);
            }
    return most;
}

static void make_pattern(const ColumnList *list, bool diagonal, bool has[][SMALL + 1])
{
    const double density = random_real(0.05, 0.4);
    list->ip[1] = 1;
    for (int j = 1; j <= list->n; j++) {
        list->ip[j + 1] = list->ip[j];
        for (int i = 1; i <= list->n; i++) {
            has[j][i] = (diagonal && i == j) || random_real(0, 1) < density;
            if (has[j][i])
                list->irn[list->ip[j + 1]++] = i;
        }
    }
}

/* Factors can be right although a transversal is short or a bump too large, so these are compared
 * with exhaustive searches. */
static void test_structure(void)
{
    int ip[SMALL + 2], irn[SMALL * SMALL + 1], work[4 * SMALL + 1];
    int ipivrw[SMALL + 1], outp[SMALL + 1], numb[SMALL + 1], b[SMALL + 2];
    bool has[SMALL + 1][SMALL + 1] = {{false}}, maximal = true, irreducible = true;
    for (int trial = 0; trial < 2000; trial++) {
        const int n = random_int(1, SMALL);
        const ColumnList list = {n, ip, irn};
        make_pattern(&list, false, has);
        const int nrej = minos_trnsvl(&list, ipivrw, work);
        int columns = 0;
        for (int i = 1; i <= n; i++)
            if (ipivrw[i] > 0 && has[ipivrw[i]][i])
                columns |= 1 << ipivrw[i];
        maximal &= __builtin_popcount(columns) == n - nrej && n - nrej == largest_matching(&list);

        make_pattern(&list, true, has);
        close_paths(n, has);
        int block[SMALL + 1] = {0};
        for (int k = minos_bumps(&list, outp, numb, b, work); k >= 1; k--)
            for (int place = b[k]; place < b[k + 1]; place++)
                block[outp[place]] = k;
        for (int j = 1; j <= n; j++)
            for (int i = 1; i <= n; i++)
                irreducible &= (block[i] == block[j]) == (has[j][i] && has[i][j]) &&
                               (!has[j][i] || block[i] <= block[j]);
    }
    check(maximal, "TRNSVL finds a maximum transversal");
    check(irreducible, "BUMPS finds the strong components, in upper triangular order");
}

/* P4 treats a bump of two directly. The first column pivots on the row of its last element. */
static void test_pair(void)
{
    Problem pb;
    make_problem(&pb, 2, 1.0);
    int hb[] = {0, 1, 2}, hc[3], hpivr[3], hpivi[3], hspike[3];
    invcom_.nbelem = 4;
    check(minos_p4(&pb.a, hb, &(PivotOrder){hc, hpivr, hpivi, hspike}, &pb.z) &&
              hc[1] + hc[2] == 3 && hpivr[1] == 2 && hpivr[2] == 1 && hspike[1] == 1 &&
              hspike[2] == -1 && bgcom_.nbump == 1 && bgcom_.nspike == 1,
          "a bump of two has a triangle column and then a spike");
}

int main(void)
{
    seed_random(1977);
    minos_set_listing(NULL);
    test_updates(1, 0.99, 1e-10);
    test_updates(0, 0.99, 1e-10);
    test_updates(1, 0.1, 1e-9);
    check(seen.bumps > 10 && seen.spiked > 10 && seen.interchanges > 100 && seen.rejections > 10 &&
              seen.updates > 10000,
          "the trials met several bumps, row interchanges and rejections");
    test_rejection();
    test_structure();
    test_pair();
    return 0;
}
