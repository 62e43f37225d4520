/* The KKT matrix on seeded random data: its solves against the dense product, its inertia against
 * a construction that fixes it, and the colouring of columns. */
#include "modern/newton/differences.h"
#include "modern/newton/kkt.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <string.h>

enum { MOST = 40, PER_COLUMN = 3, TRIALS = 200, WORDS = 1 << 17 };

static double core[WORDS], dense[2 * MOST][2 * MOST];

/* Row i has a large element in column i, so J has full rank. The last column is in no row. */
static void make_matrices(Workspace *z, Nlp *nlp, double last_curvature)
{
    const int n = nlp->n = random_int(4, MOST), m = nlp->m = nlp->curved = random_int(0, n - 2);
    minos_old_take_nlp(z, nlp, PER_COLUMN * n, 2 * n);
    memset(dense, 0, sizeof dense);
    int count = nlp->jacobian.start[0] = nlp->hessian.count = 0;
    for (int j = 0; j < n; j++) {
        for (int k = 0; k < PER_COLUMN && m > 0 && j < n - 1; k++) {
            const int i = k == 0 && j < m ? j : random_int(0, m - 1);
            if (dense[j][n + i] != 0.0)
                continue;
            nlp->jacobian.row[count] = i;
            nlp->jacobian.value[count++] = dense[j][n + i] = dense[n + i][j] =
                i == j ? 4.0 : random_real(-1.0, 1.0);
        }
        nlp->jacobian.start[j + 1] = count;
        for (int k = 0; k < (j > 0 && j < n - 1 ? 2 : 1); k++) {
            const int pair = nlp->hessian.count++, turned = random_int(0, 1);
            nlp->hessian.row[pair] = turned ? j : j - k;
            nlp->hessian.column[pair] = turned ? j - k : j;
            nlp->hessian.value[pair] = dense[j][j - k] = dense[j - k][j] =
                j == n - 1 ? last_curvature
                : k == 0   ? 3.0
                           : random_real(-1.0, 1.0);
        }
    }
}

static double solve_error(Kkt *kkt, const double *diagonal)
{
    double b[2 * MOST] = {0}, x[2 * MOST] = {0}, worst = 0.0;
    for (int k = 0; k < kkt->size; k++)
        x[k] = b[k] = random_real(-1.0, 1.0);
    minos_old_solve_kkt(kkt, x, 1e-13);
    for (int k = 0; k < kkt->size; k++) {
        double sum = k < kkt->nlp->n ? diagonal[k] * x[k] : 0.0;
        for (int l = 0; l < kkt->size; l++)
            sum += dense[k][l] * x[l];
        worst = fabs(sum - b[k]) <= worst ? worst : fabs(sum - b[k]);
    }
    return worst;
}

static void check_kkt(void)
{
    int right_inertia = 0, accurate = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        Nlp nlp = {0};
        Kkt kkt;
        double diagonal[MOST] = {0};
        const bool convex = trial % 2 == 0;
        make_matrices(&z, &nlp, convex ? 1.0 : -1.0);
        for (int j = 0; j < nlp.n; j++)
            diagonal[j] = j < nlp.n - 1 && random_int(0, 3) == 0 ? 1e4 : 0.0;
        if (!minos_old_analyse_kkt(&z, &nlp, &kkt) || !minos_old_take_kkt(&z, &kkt))
            continue;
        right_inertia += minos_old_factorize_kkt(&kkt, 1.0, diagonal, 0.0) == convex;
        accurate += solve_error(&kkt, diagonal) <= 1e-9;
    }
    check(right_inertia == TRIALS, "the inertia is right in %d of %d", right_inertia, TRIALS);
    check(accurate == TRIALS, "K x = b to 1e-9 in %d of %d", accurate, TRIALS);
}

static void check_colours(void)
{
    int start[MOST + 1] = {0}, item[PER_COLUMN * MOST], colour[MOST], clashes = 0, most = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        for (int i = 0; i < MOST; i++) {
            start[i + 1] = start[i];
            for (int j = random_int(0, MOST - 1), k = 0; k < PER_COLUMN && j < MOST; k++) {
                item[start[i + 1]++] = j;
                j += trial % 2 ? random_int(1, 9) : 1;
            }
        }
        const int colours = minos_old_colour_items(&z, MOST, (Pattern){start, item}, MOST, colour);
        most = trial % 2 == 0 && colours > most ? colours : most;
        for (int i = 0; i < MOST; i++)
            for (int k = start[i]; k < start[i + 1]; k++)
                for (int l = start[i]; l <= k; l++)
                    clashes += l < k ? colour[item[k]] == colour[item[l]] : colour[item[k]] < 0;
    }
    check(clashes == 0, "no two columns of one colour share a row");
    check(most == PER_COLUMN, "a band takes as many colours as it is wide: %d", most);
}

int main(void)
{
    seed_random(17);
    minos_initlz();
    check_colours();
    if (minos_old_have_factors())
        check_kkt();
    else
        puts("skip the KKT matrix (needs SuiteSparse)");
    return 0;
}
