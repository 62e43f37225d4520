/* Seeded awkward problems through minos.h, with modern settings and each method. The verdict and
 * the objective are known by construction, and a right answer must draw no caution. */
#include "minos.h"
#include "tests/support/check.h"
#include "tests/support/known.h"

#include <math.h>
#include <stdlib.h>

enum { M = KNOWN_ROWS, N = KNOWN_COLUMNS };

typedef enum { DEGENERATE, REDUNDANT, SCALED, FAR, INFEASIBLE, UNBOUNDED, FAULTS } Fault;

static const char *const FAULT_NAMES[] = {"degenerate",  "redundant",  "badly scaled",
                                          "far-bounded", "infeasible", "unbounded"};
static const char *const KIND_NAMES[] = {"LPs", "QPs", "smooth problems"};

static int quartic(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)n, (void)call;
    *f = known_quartic(user, x, g);
    return 0;
}

/* The sum of two rows, which is an equation. */
static void add_dependent_row(Known *p)
{
    const int first = random_int(0, p->m - 1), second = random_int(0, p->m - 1);
    const double value = p->row[first].value + p->row[second].value;
    for (int j = 0; j < p->n; j++)
        p->a[p->m][j] = p->a[first][j] + p->a[second][j];
    p->row[p->m++] = (KnownVariable){value, value, value, 0.0, BASIC};
}

/* Two linear columns that cancel in every row, and together have this cost. */
static void add_line(Known *p, double cost, double lower)
{
    const int j = p->n;
    p->cost[j + 1] = cost;
    for (int i = 0; i < p->m; i++) {
        p->a[i][j] = random_int(-2, 2);
        p->a[i][j + 1] = -p->a[i][j];
        p->cost[j] += p->a[i][j] * p->row[i].dual;
        p->cost[j + 1] -= p->a[i][j] * p->row[i].dual;
    }
    p->column[j] = p->column[j + 1] = (KnownVariable){lower, INFINITY, 0.0, 0.0, BASIC};
    p->n += 2;
}

static void write_far_bounds(Known *p, double far)
{
    for (int j = 0; j < p->n; j++) {
        p->column[j].lower = fmax(p->column[j].lower, -far);
        p->column[j].upper = fmin(p->column[j].upper, far);
    }
}

/* A copy of row 0 that must be on the other side of its limit. */
static void add_contradiction(Known *p)
{
    const KnownVariable first = p->row[0];
    for (int j = 0; j < p->n; j++)
        p->a[p->m][j] = p->a[0][j];
    p->row[p->m++] = first.state == AT_LOWER
                         ? (KnownVariable){-INFINITY, .upper = first.lower - 0.5}
                         : (KnownVariable){first.upper + 0.5, .upper = INFINITY};
}

static void make_awkward(Known *p, KnownKind kind, Fault fault)
{
    make_known(p, kind, true);
    if (fault != DEGENERATE) {
        add_dependent_row(p);
        add_line(p, fault == UNBOUNDED ? -1.0 : 0.0, random_int(0, 1) ? 0.0 : -INFINITY);
    }
    if (fault == INFEASIBLE)
        add_contradiction(p);
    if (fault == FAR || (fault == INFEASIBLE && random_int(0, 1)))
        write_far_bounds(p, pow(10.0, random_int(5, 18)));
    if (fault == SCALED)
        change_known_units(p, 3);
}

typedef struct {
    int start[N + 1], index[N * N];
    double value[N * N];
} Columns;

static MinosResult solve(const Known *p, const char *card)
{
    Columns a = {0}, q = {0};
    double lower[N], upper[N], row_lower[M], row_upper[M];
    for (int j = 0, in_a = 0, in_q = 0; j < p->n; j++) {
        for (int i = 0; i < p->m; i++) {
            a.index[in_a] = i;
            in_a += (a.value[in_a] = p->a[i][j]) != 0.0;
            row_lower[i] = p->row[i].lower, row_upper[i] = p->row[i].upper;
        }
        for (int k = 0; k <= j; k++) {
            q.index[in_q] = k;
            in_q += (q.value[in_q] = p->q[k][j]) != 0.0;
        }
        a.start[j + 1] = in_a, q.start[j + 1] = in_q;
        lower[j] = p->column[j].lower, upper[j] = p->column[j].upper;
    }
    const MinosProblem problem = {sizeof problem,
                                  p->m,
                                  p->n,
                                  a.start,
                                  a.index,
                                  a.value,
                                  lower,
                                  upper,
                                  row_lower,
                                  row_upper,
                                  p->cost,
                                  .q_start = q.start,
                                  .q_index = q.index,
                                  .q_value = q.value,
                                  .objective = p->kind == KNOWN_SMOOTH ? quartic : NULL,
                                  .user = (void *)p};
    const MinosOptions options = {sizeof options, .specs = (const char *[]){card, NULL},
                                  .listing = getenv("LISTING") ? stdout : NULL};
    MinosResult result = {.size = sizeof result};
    minos_solve(&problem, &options, &result);
    return result;
}

static bool is_right(const Known *p, Fault fault, const MinosResult *result)
{
    double x[N] = {0}, terms = 0.0;
    if (fault >= INFEASIBLE)
        return result->status == (fault == INFEASIBLE ? MINOS_INFEASIBLE : MINOS_UNBOUNDED);
    for (int j = 0; j < p->n; j++) {
        x[j] = p->column[j].value;
        terms += fabs(p->cost[j] * x[j]);
    }
    const double allowed = 1e-7 * terms + 1e-9;
    return result->status == MINOS_OPTIMAL &&
           fabs(result->objective - known_objective(p, x)) <= allowed &&
           (p->kind == KNOWN_SMOOTH ? isnan(result->duality_gap)
                                    : result->duality_gap <= 1e-6 * fmax(terms, 1.0));
}

static void test_fault(KnownKind kind, Fault fault, int trials)
{
    static const char *const CARDS[] = {"SETTINGS MODERN", "METHOD INTERIOR POINT",
                                        "METHOD ACTIVE SET", "PRESOLVE NO"};
    int wrong = 0, cautioned = 0;
    for (int trial = 0; trial < trials; trial++) {
        Known p;
        make_awkward(&p, kind, fault);
        const MinosResult result = solve(&p, CARDS[trial % 4]);
        wrong += !is_right(&p, fault, &result);
        cautioned += result.warnings > 0;
        if (!is_right(&p, fault, &result) || result.warnings > 0)
            printf("trial %d, %s: status %d, objective %.12g, gap %.1e. %s%s\n", trial,
                   CARDS[trial % 4], result.status, result.objective, result.duality_gap,
                   result.message, result.warning_text);
    }
    check(wrong == 0 && cautioned == 0, "%s %s: of %d, %d are wrong and %d draw a caution",
          FAULT_NAMES[fault], KIND_NAMES[kind], trials, wrong, cautioned);
}

int main(void)
{
    const char *asked = getenv("TRIALS");
    seed_random(22);
    for (int kind = 0; kind < KNOWN_KINDS; kind++)
        for (int fault = 0; fault < FAULTS; fault++)
            test_fault(kind, fault, asked ? (int)strtol(asked, NULL, 10) : 200);
    return 0;
}
