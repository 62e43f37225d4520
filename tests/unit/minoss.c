/* MINOSS and its kin, called from C: signs, starts, bad arguments, options and the MPS routines. */
#include "minos5/entries.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <string.h>

enum { MOST = 40, MOST_ELEMENTS = MOST * MOST, ROUNDS = 300 };

typedef struct {
    int m, n, nb, ne, nncon, nnobj, nnjac, iobj;
    double objadd, a[MOST_ELEMENTS], bl[MOST], bu[MOST], xn[MOST], pi[MOST], rc[MOST];
    int ha[MOST_ELEMENTS], ka[MOST + 1], hs[MOST];
    int inform, mincor, ns, ninf;
    double sinf, obj;
} Call;

void minos_(MINOSS_PARAMETERS);
void funobj_(int *mode, const int *n, const double *x, double *f, double *g, const int *nstate,
             const int *nprob, const double *users, const int *words);
void funcon_(const int *mode, const int *m, const int *n, const int *njac, const double *x,
             double *f, double *g);

static const int zero = 0, one = 1;
static char names[] = "                                        ";
static double z[4];
static int nwcore = 4;

typedef enum { BOWL, WRONG_GRADIENT, UNDEFINED_BELOW_1, STOPS, KINK, TWO_WELLS, REENTERS } Kind;
static struct {
    int first_calls, last_mode, last_state, inner_inform;
    const double *z;
    const Call *call;
    double obj, upper; /* of that call, at FUNOBJ's last */
} seen;

static int solve(Call *c, const char *start, void (*entry)(MINOSS_PARAMETERS))
{
    seen.call = c;
    entry(start, &c->m, &c->n, &c->nb, &c->ne, &one, &c->nncon, &c->nnobj, &c->nnjac, &c->iobj,
          &c->objadd, names, c->a, c->ha, c->ka, c->bl, c->bu, NULL, NULL, c->hs, c->xn, c->pi,
          c->rc, &c->inform, &c->mincor, &c->ns, &c->ninf, &c->sinf, &c->obj, z, &nwcore);
    return c->inform;
}

static int option(const char *text)
{
    int inform = 0;
    miopt_(text, &zero, &zero, &inform, strlen(text));
    return inform;
}

static void begin(const char *card, Kind kind)
{
    int inform = 0;
    memset(&seen, 0, sizeof seen);
    mistart_(&zero, &zero, &zero);
    miopti_("Problem number", &(int){kind}, &zero, &zero, &inform, strlen("Problem number"));
    option(card);
}

/* The worked case: maximize 3a + 5b with a <= 4, 2b <= 12 and 3a + 2b <= 18. */
static Call mill(void)
{
    return (Call){4,
                  2,
                  6,
                  6,
                  .iobj = 1,
                  .a = {3, 1, 3, 5, 2, 2},
                  .ha = {1, 2, 4, 1, 3, 4},
                  .ka = {1, 4, 7},
                  .bl = {0, 0, -1e20, -4, -12, -18},
                  .bu = {1e20, 1e20, 1e20, 1e20, 1e20, 1e20}};
}

/* A function of x and y, with x + y <= 5. */
static Call sheds(void)
{
    return (Call){1,
                  2,
                  3,
                  2,
                  .nnobj = 2,
                  .a = {1, 1},
                  .ha = {1, 1},
                  .ka = {1, 2, 3},
                  .bl = {-10, -10, -5},
                  .bu = {1e20, 1e20, 1e20}};
}

void funobj_(int *mode, const int *n, const double *x, double *f, double *g, const int *nstate,
             const int *nprob, const double *users, const int *words)
{
    (void)n, (void)words;
    seen.first_calls += *nstate == 1;
    seen.last_mode = *mode;
    seen.last_state = *nstate;
    seen.z = users;
    if (*nstate >= 2 && *nprob == BOWL) {
        seen.obj = seen.call->obj;
        seen.upper = seen.call->bu[2];
    }
    *f = (x[0] - 3) * (x[0] - 3) + (x[1] - 4) * (x[1] - 4);
    g[0] = (*nprob == WRONG_GRADIENT ? 3 : 2) * (x[0] - 3);
    g[1] = 2 * (x[1] - 4);
    if (*nprob == STOPS || (*nprob == UNDEFINED_BELOW_1 && x[0] <= 1))
        *mode = *nprob == STOPS ? -2 : -1;
    if (*nprob == UNDEFINED_BELOW_1 && x[0] > 1) {
        *f = 100 * x[0] - log(x[0] - 1) + x[1] * x[1];
        g[0] = 100 - 1 / (x[0] - 1), g[1] = 2 * x[1];
    } else if (*nprob == KINK) {
        *f = fabs(x[0] - 0.7) + x[1] * x[1];
        g[0] = x[0] >= 0.7 ? 1 : -1, g[1] = 2 * x[1];
    } else if (*nprob == TWO_WELLS) {
        *f = pow(x[0] * x[0] - 4, 2) + x[1] * x[1];
        g[0] = 4 * x[0] * (x[0] * x[0] - 4), g[1] = 2 * x[1];
    } else if (*nprob == REENTERS && *nstate == 1) {
        Call inner = mill();
        seen.inner_inform = solve(&inner, "Cold", minoss_);
        option("Iterations 0");
    }
}

/* Row i is the square of column i. */
void funcon_(const int *mode, const int *m, const int *n, const int *njac, const double *x,
             double *f, double *g)
{
    (void)mode;
    for (int i = 0; i < *m; i++) {
        f[i] = x[i] * x[i];
        g[*njac == *m * *n ? i + i * *m : i] = 2 * x[i];
    }
}

static bool all_near(int count, const double *got, const double *wanted)
{
    bool same = true;
    for (int k = 0; k < count; k++)
        same &= near(got[k], wanted[k], 1e-6);
    return same;
}

static void test_signs(const char *card)
{
    Call c = mill();
    begin(card, BOWL);
    option("Maximize");
    c.objadd = 7;
    check(solve(&c, "cold", minoss_) == 0 && c.obj == 43 && c.ninf == 0 &&
              all_near(6, c.xn, (double[]){2, 6, -36, -2, -12, -18}) &&
              all_near(4, c.pi, (double[]){-1, 0, 1.5, 1}) &&
              all_near(6, c.rc, (double[]){0, 0, 1, 0, -1.5, -1}) &&
              !memcmp(c.hs, (int[]){3, 3, 3, 3, 0, 0}, sizeof(int[6])),
          "%s: the worked case, with OBJADD", card);
    c = mill();
    memcpy(c.bl + 2, (double[]){-1e20, -1e20, -1e20, -1e20}, sizeof(double[4]));
    memcpy(c.bu + 2, (double[]){1e20, 4, 12, 18}, sizeof(double[4]));
    check(solve(&c, "Cold", minos_) == 0 && all_near(6, c.xn, (double[]){2, 6, 36, 2, 12, 18}) &&
              all_near(6, c.rc, (double[]){0, 0, -1, 0, 1.5, 1}) && c.hs[5] == 1 && c.bu[5] == 18,
          "%s: the MINOS of 31 arguments speaks of rows, and the options have lasted", card);
    begin(card, BOWL);
    c = mill();
    c.a[0] = -3, c.a[3] = -5;
    check(solve(&c, "Cold", minoss_) == 0 && all_near(4, c.pi, (double[]){-1, 0, -1.5, -1}),
          "%s: MISTART resets the sense, and PI follows it", card);
    c.bu[5] = -30, c.bl[5] = -1e20;
    check(solve(&c, "Warm", minoss_) == 1 && c.ninf > 0 && c.sinf > 0 && c.obj == -c.xn[2],
          "%s: infeasible", card);
    c = mill();
    c.bl[0] = -1e20;
    check(solve(&c, "Cold", minoss_) == 2, "%s: unbounded", card);
    c = mill();
    c.a[0] = -3, c.bl[2] = -1, c.bu[2] = 1;
    check(solve(&c, "Cold", minoss_) == 13, "%s: bounds on the objective row are a doubt", card);
}

static void test_routines(const char *card)
{
    Call c = sheds();
    begin(card, BOWL);
    c.objadd = 10;
    check(solve(&c, "Cold", minoss_) == 0 && near(c.obj, 12, 1e-9) && near(c.pi[0], -2, 1e-6) &&
              c.ns == 1 && seen.z == z && seen.last_mode == 0 && seen.last_state == 2,
          "%s: OBJADD with no objective row; the caller's Z; the last call", card);
    solve(&c, "Hot", minoss_);
    check(seen.first_calls == 2, "%s: each call of MINOSS has a first call of FUNOBJ", card);
    c = sheds();
    c.bl[2] = -1e20, c.bu[2] = 5;
    check(solve(&c, "Cold", minos_) == 0 && near(seen.obj, 2, 1e-9) && seen.upper == 5,
          "%s: at the last call the arguments hold the answer, with the caller's signs", card);
    c = sheds();
    option("Time limit 1e-9");
    check(solve(&c, "Cold", minoss_) == 3, "%s: a time limit gives INFORM 3", card);
    option("Time limit 0");
    c = sheds();
    option("Iterations 0");
    check(solve(&c, "Cold", minoss_) == 3 && seen.last_state == 5, "%s: NSTATE is 2 + INFORM",
          card);

    static const struct {
        Kind kind;
        int inform;
    } endings[] = {{WRONG_GRADIENT, 7}, {STOPS, 6}, {UNDEFINED_BELOW_1, 0}};
    for (size_t k = 0; k < sizeof endings / sizeof *endings; k++) {
        c = sheds();
        c.xn[0] = 4;
        begin(card, endings[k].kind);
        check(solve(&c, "Cold", minoss_) == endings[k].inform &&
                  (c.inform || near(c.xn[0], 1.01, 1e-6)),
              "%s: FUNOBJ number %d gives INFORM %d", card, endings[k].kind, endings[k].inform);
    }
    c = sheds();
    begin(card, KINK);
    check(solve(&c, "Cold", minoss_) != 0, "%s: a doubt is never INFORM 0", card);
    for (int side = -1; side <= 1; side += 2) {
        c = sheds();
        c.xn[0] = 1.5 * side;
        begin(card, TWO_WELLS);
        check(solve(&c, side < 0 ? "Cold" : "Warm", minoss_) == 0 && near(c.xn[0], 2 * side, 1e-5),
              "%s: a nonbasic column starts at XN = %g", card, 1.5 * side);
    }
    c = sheds();
    begin(card, REENTERS);
    check(solve(&c, "Cold", minoss_) == 0 && seen.inner_inform == 40,
          "%s: FUNOBJ cannot call MINOSS, and its options wait for the next solve", card);

    c = (Call){2,
               2,
               4,
               2,
               2,
               2,
               2,
               .a = {NAN, NAN},
               .ha = {1, 2},
               .ka = {1, 2, 3},
               .bl = {0, 0, -1, -4},
               .bu = {1e20, 1e20, 1e20, 1e20},
               .xn = {0.5, 0.5}};
    begin(card, BOWL);
    check(solve(&c, "Cold", minoss_) == 0 && all_near(4, c.xn, (double[]){1, 2, -1, -4}) &&
              all_near(2, c.pi, (double[]){-2, -1}),
          "%s: a Jacobian that is not full is sparse, and need not be set in A", card);
}

static void test_loose_tolerance(void)
{
    Call c = sheds();
    c.xn[0] = 1.5, c.xn[1] = 1;
    begin("Optimality tolerance 0.5", TWO_WELLS);
    check(solve(&c, "Cold", minoss_) == 0 && near(c.obj, 0, 1e-7),
          "a tolerance that would leave a doubt gives way to the right answer");
}

static void test_bad_arguments(void)
{
    Call bad[12];
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++)
        bad[k] = mill();
    bad[0].ka[1] = 8, bad[1].ka[0] = 0, bad[2].ka[2] = 3, bad[3].ha[4] = 5, bad[4].ha[0] = -1;
    bad[5].nb = 7, bad[6].m = -1, bad[7].iobj = 9, bad[8].a[1] = NAN, bad[9].bu[0] = NAN;
    bad[10].ha[1] = 1, bad[11].nnobj = 3;
    begin("Maximize", BOWL);
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++)
        check(solve(&bad[k], "Cold", minoss_) == 40 && solve(&bad[k], "W", minos_) == 40,
              "bad argument %zu gives INFORM 40", k);
    Call c = mill();
    check(solve(&c, "Tepid", minoss_) == 40, "an unknown START gives INFORM 40");
    c.ka[2] = 6;
    check(solve(&c, "Cold", minoss_) == 13, "an entry that KA leaves out is a doubt");
    c = mill();
    option("Workspace (user) 9");
    check(solve(&c, "Cold", minoss_) == 42 && c.mincor > 9, "a Z without the user's part gives 42");
}

static Call random_program(void)
{
    Call c = {.m = random_int(2, 9)};
    c.n = random_int(1, 12);
    c.nb = c.m + c.n;
    c.iobj = random_int(1, c.m);
    for (int j = 0; j < c.n; j++) {
        c.ka[j] = c.ne + 1;
        for (int i = c.m; i >= 1; i--)
            if (random_int(0, 1)) {
                c.ha[c.ne] = i;
                c.a[c.ne++] = random_int(-5, 5);
            }
    }
    c.ka[c.n] = c.ne + 1;
    for (int j = 0; j < c.nb; j++) {
        const int width = j < c.n ? 4 : 12;
        c.bl[j] = j == c.n + c.iobj - 1 || random_int(0, 5) == 0 ? -1e20 : random_int(-width, 0);
        c.bu[j] = j == c.n + c.iobj - 1 || random_int(0, 5) == 0 ? 1e20 : random_int(0, width);
    }
    return c;
}

/* From the arrays alone: A x + s = 0, the bounds, RC = -[A I]'PI, its signs, and M basics. */
static bool is_optimal(const Call *c, double sense)
{
    double residual[MOST] = {0};
    int basics = 0;
    bool holds =
        near(c->pi[c->iobj - 1], -1, 1e-9) && near(c->obj, -c->xn[c->n + c->iobj - 1], 1e-9);
    for (int j = 0; j < c->nb; j++) {
        double dj = j < c->n ? 0.0 : -c->pi[j - c->n];
        for (int k = j < c->n ? c->ka[j] - 1 : 0; j < c->n && k < c->ka[j + 1] - 1; k++) {
            residual[c->ha[k] - 1] += c->a[k] * c->xn[j];
            dj -= c->a[k] * c->pi[c->ha[k] - 1];
        }
        basics += c->hs[j] == 3;
        holds &=
            near(c->rc[j], dj, 1e-7) && c->xn[j] >= c->bl[j] - 1e-7 && c->xn[j] <= c->bu[j] + 1e-7;
        holds &= j < c->n || near(residual[j - c->n], -c->xn[j], 1e-7);
        holds &= j == c->n + c->iobj - 1 || ((sense * dj <= 1e-6 || c->xn[j] == c->bl[j]) &&
                                             (sense * dj >= -1e-6 || c->xn[j] == c->bu[j]));
    }
    return holds && basics == c->m;
}

static void test_warm_starts(const char *card)
{
    int optima = 0, wrong = 0;
    seed_random(24);
    for (int round = 0; round < ROUNDS; round++) {
        Call cold = random_program(), warm = cold;
        const double sense = round % 2 ? -1 : 1;
        begin(card, BOWL);
        option(sense > 0 ? "Minimize" : "Maximize");
        for (int j = 0; j < warm.nb; j++) {
            warm.hs[j] = round % 3 == 0 ? 0 : round % 3 == 1 ? 3 : random_int(-1, 6);
            warm.xn[j] = round % 5 == 0 ? NAN : random_real(-5, 5);
        }
        wrong += solve(&cold, "Cold", minoss_) != solve(&warm, "Warm", minoss_) || cold.inform > 2;
        optima += cold.inform == 0;
        wrong += cold.inform == 0 && !(is_optimal(&cold, sense) && is_optimal(&warm, sense));
        option("Iterations 0");
        wrong += cold.inform == 0 && solve(&cold, "Warm", minoss_) != 0;
    }
    check(wrong == 0 && optima > ROUNDS / 3,
          "%s: any states are repaired, and an optimum's need no iteration (%d wrong, %d optima)",
          card, wrong, optima);
}

static void test_options(void)
{
    static const char *const good[] = {" ",
                                       "* a comment",
                                       "Print level (jflxb) 00001",
                                       "Scale option 2",
                                       "Summary frequency 0",
                                       "Timing level 0",
                                       "Penalty parameter 0.1",
                                       "Major iterations 50",
                                       "Minor iterations 40",
                                       "Log frequency 0",
                                       "Verify level -1",
                                       "Function precision 1.0d-10",
                                       "Crash option 3",
                                       "Completion Full",
                                       "LU factor tolerance 10",
                                       "Superbasics limit 0",
                                       "Hessian dimension 0",
                                       "Infinite bound size 1e20",
                                       "Start objective check at column 1",
                                       "Solution No",
                                       "Nolist",
                                       "Unbounded step size 1e10",
                                       "Weight on linear objective 0",
                                       "Factorization frequency 50",
                                       "Backup basis file 0",
                                       "Suppress parameters",
                                       "Lagrangian Yes",
                                       "Defaults"};
    int inform = 7;
    begin(" ", BOWL);
    for (size_t k = 0; k < sizeof good / sizeof *good; k++)
        check(option(good[k]) == 0, "'%s' is a good card", good[k]);
    miopt_("Frobnicate 3", &zero, &zero, &inform, strlen("Frobnicate 3"));
    mioptr_("Iterations", &(double){0.5}, &zero, &zero, &inform, strlen("Iterations"));
    check(inform == 9, "each bad card adds 1 to INFORM");
    Call c = mill();
    option("Maximize"), option("Defaults");
    check(solve(&c, "Cold", minoss_) == 0 && c.obj == 0, "Defaults resets the options");
}

static void test_mps(void)
{
    int wrong = 0;
    seed_random(5);
    for (int unit = 20; unit < 60; unit++) {
        Call c = random_program(), d = {0}, counted = {0};
        HalfName name1[MOST], name2[MOST];
        char labels[] = "        r.......                        ";
        int hint[MOST], nint = -1;
        labels[15] = (char)('0' + c.iobj);
        begin(" ", BOWL);
        miwmps_(&unit, &c.m, &c.n, &c.nb, &c.ne, &one, names, c.a, c.ha, c.ka, c.bl, c.bu, NULL,
                NULL);
        micmps_(&unit, &counted.m, &counted.n, &counted.ne, &nint, &counted.inform);
        mirmps_(&unit, &(int){MOST}, &(int){MOST}, &(int){MOST}, &(int){MOST_ELEMENTS}, &zero,
                &zero, &zero, &d.m, &d.n, &d.nb, &d.ne, &nint, &d.iobj, &d.objadd, labels, d.a,
                d.ha, d.ka, d.bl, d.bu, name1, name2, hint, d.hs, d.xn, d.pi, &d.inform, &d.ns);
        wrong += d.inform != 0 || counted.inform != 0 || counted.ne < d.ne || d.nb != c.nb ||
                 d.iobj != c.iobj || nint != 0 || !all_near(c.nb, d.bl, c.bl) ||
                 !all_near(c.nb, d.bu, c.bu);
        wrong += solve(&c, "Cold", minoss_) != solve(&d, "Cold", minoss_) ||
                 (c.inform == 0 && !near(c.obj, d.obj, 1e-9));
    }
    check(wrong == 0, "MIRMPS reads back what MIWMPS has written (%d wrong)", wrong);
}

int main(void)
{
    static const char *const settings[] = {"Settings modern", "Settings period"};
    for (int k = 0; k < 2; k++) {
        test_signs(settings[k]);
        test_routines(settings[k]);
        test_warm_starts(settings[k]);
    }
    test_loose_tolerance();
    test_bad_arguments();
    test_options();
    test_mps();
    return 0;
}
