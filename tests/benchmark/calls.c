/* calls SEED COUNT: times warm calls of MINOSS on a random LP, each after a change of one bound.
 * Leaves the model in calls.mps, and in calls.txt each change with the optimum that followed. */
#include "base/random.h"
#include "minos5/entries.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum { N = 50, M = 31, NB = N + M, MOST_ELEMENTS = N * M, RECORDED = 5000, UNIT = 11 };

static struct {
    int ne, ha[MOST_ELEMENTS], ka[N + 1], hs[NB];
    double a[MOST_ELEMENTS], bl[NB], bu[NB], xn[NB], pi[M], rc[NB];
} lp;

static const char names[] = "CALLS                                   ";
static uint64_t state;

/* From 1 to the most, in whole numbers, which an MPS file keeps exactly. */
static int draw(int most)
{
    return 1 + (int)(next_random(&state) * most);
}

/* Products that share scarce resources. Row 1 is the cost, and a fifth of the rest is filled. */
static void generate(void)
{
    for (int j = 0; j < N; j++) {
        lp.ka[j] = lp.ne + 1;
        lp.bu[j] = draw(20);
        for (int i = 1; i <= M; i++)
            if (i == 1 || draw(5) == 1) {
                lp.ha[lp.ne] = i;
                lp.a[lp.ne++] = i == 1 ? -draw(100) : draw(20);
            }
    }
    lp.ka[N] = lp.ne + 1;
    for (int j = N; j < NB; j++) {
        lp.bl[j] = j == N ? -1e20 : -200.0 - draw(200);
        lp.bu[j] = 1e20;
    }
}

static double solve(const char *start)
{
    const int zero = 0, one = 1;
    int inform, mincor, ns = 0, ninf;
    double sinf, obj, z;
    minoss_(start, &(int){M}, &(int){N}, &(int){NB}, &lp.ne, &one, &zero, &zero, &zero, &one,
            &(double){0.0}, names, lp.a, lp.ha, lp.ka, lp.bl, lp.bu, NULL, NULL, lp.hs, lp.xn,
            lp.pi, lp.rc, &inform, &mincor, &ns, &ninf, &sinf, &obj, &z, &one);
    return inform == 0 ? obj : NAN;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static long kilobytes(void)
{
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? usage.ru_maxrss : -1;
}

int main(int argc, char **argv)
{
    FILE *record = argc == 3 ? fopen("calls.txt", "w") : NULL;
    const int zero = 0, count = record ? (int)strtol(argv[2], NULL, 10) : 0;
    if (count < RECORDED)
        return fprintf(stderr, "usage: calls SEED COUNT, with a count of at least %d\n", RECORDED);
    state = strtoul(argv[1], NULL, 10);
    generate();
    mistart_(&zero, &zero, &zero);
    miwmps_(&(int){UNIT}, &(int){M}, &(int){N}, &(int){NB}, &lp.ne, &(int){1}, names, lp.a, lp.ha,
            lp.ka, lp.bl, lp.bu, NULL, NULL);
    solve("Cold");

    double seconds = 0.0;
    long early = 0;
    int failures = 0, inform = 0;
    for (int k = 1; k <= count; k++) {
        const int j = draw(N) - 1;
        miopti_("Iterations", &(int){1000 + k}, &zero, &zero, &inform, sizeof "Iterations" - 1);
        const double started = now();
        lp.bu[j] = draw(20);
        const double objective = solve("Warm");
        seconds += k <= RECORDED ? now() - started : 0.0;
        failures += isnan(objective) != 0;
        if (k <= RECORDED)
            fprintf(record, "%d %g %.17g\n", j, lp.bu[j], objective);
        early = k == RECORDED ? kilobytes() : early;
    }
    printf("%.1f %d %ld\n", 1e6 * seconds / RECORDED, failures, kilobytes() - early);
    return fclose(record) != 0 || rename("fort.11", "calls.mps") != 0;
}
