/* Ranges and conflicts through minos.h, on seeded random LPs. Each is tested by solving again. */
#include "minos.h"
#include "tests/support/check.h"

#include <math.h>
#include <string.h>

enum { M = 9, N = 11, TRIALS = 150 };

/* The limits of row i are those of line N + i. */
typedef struct {
    int m, n, maximize, start[N + 1], row[M * N];
    double value[M * N], cost[N], lower[N + M], upper[N + M];
    const char *settings;
} Lp;

typedef struct {
    double x[N], activity[M];
    MinosState state[N + M];
    MinosRange range[N + M];
    MinosMember member[N + M];
    MinosResult result;
} Answer;

static MinosStatus solve(const Lp *p, const Answer *warm, bool reduce, Answer *a)
{
    const MinosProblem problem = {sizeof problem,
                                  p->m,
                                  p->n,
                                  p->start,
                                  p->row,
                                  p->value,
                                  p->lower,
                                  p->upper,
                                  p->lower + N,
                                  p->upper + N,
                                  p->cost,
                                  2.5,
                                  .maximize = p->maximize};
    const char *const specs[] = {p->settings, "FEASIBILITY TOLERANCE 1E-9", "DJ TOLERANCE 1E-9",
                                 NULL};
    const MinosOptions options = {sizeof options, specs, .warm_start = warm ? &warm->result : NULL,
                                  .reduce_conflict = reduce};
    memset(a, 0, sizeof *a);
    a->result = (MinosResult){sizeof a->result,          a->x,
                              .column_state = a->state,  .activity = a->activity,
                              .row_state = a->state + N, .conflict = a->member,
                              .conflict_room = N + M};
    if (!warm && !reduce) {
        a->result.cost_range = a->range;
        a->result.limit_range = a->range + N;
    }
    return minos_solve(&problem, &options, &a->result);
}

/* One-sided, two-sided, fixed and free lines, around `centre`. */
static void bound_line(Lp *p, int k, double centre, double unit)
{
    const int kind = random_int(0, 11);
    p->lower[k] = kind < 3 || kind == 11 ? -INFINITY : unit * (centre - random_real(0.1, 2));
    p->upper[k] = kind > 7 ? INFINITY : unit * (centre + random_real(0.1, 2));
    if (kind == 3)
        p->lower[k] = p->upper[k] = unit * centre;
}

/* With `shift` 0 it is feasible. Whole numbers give ties and exact dependences. */
static void make_lp(Lp *p, int trial, double shift, bool whole)
{
    double activity[M] = {0}, row_unit[M];
    *p = (Lp){random_int(2, M), random_int(2, N), trial % 2,
              .settings = trial % 4 < 2 ? "SETTINGS MODERN" : "SETTINGS PERIOD"};
    for (int i = 0; i < p->m; i++)
        row_unit[i] = whole ? 1.0 : pow(10.0, random_int(-1, 1));
    for (int j = 0, count = 0; j < p->n; p->start[++j] = count) {
        const double x = random_int(-3, 3), unit = whole ? 1.0 : pow(10.0, random_int(-1, 1));
        p->cost[j] = random_real(-3, 3) / unit;
        bound_line(p, j, x, unit);
        for (int i = 0; i < p->m; i++) {
            const double element = whole ? random_int(-2, 2) : random_real(-3, 3);
            if (element == 0.0 || random_int(0, 2) == 0)
                continue;
            activity[i] += element * x;
            p->row[count] = i;
            p->value[count++] = element * row_unit[i] / unit;
        }
    }
    for (int i = 0; i < p->m; i++)
        bound_line(p, N + i, activity[i] + shift * random_int(-3, 3), row_unit[i]);
}

static int line_of(MinosKind kind, int index)
{
    return kind == MINOS_ROW ? N + index : index;
}

static Lp with_datum(Lp p, int k, MinosSide side, double value)
{
    if (k < N)
        p.cost[k] = value;
    if (side == MINOS_LOWER || side == MINOS_BOTH_SIDES)
        p.lower[k] = value;
    if (side == MINOS_UPPER || side == MINOS_BOTH_SIDES)
        p.upper[k] = value;
    return p;
}

static bool same_basis(const Lp *p, const Answer *a, const Answer *b, int only)
{
    for (int k = 0; k < N + p->m; k++)
        if ((k < p->n || k >= N) && (only < 0 || k == only) && a->state[k] != b->state[k] &&
            (p->lower[k] < p->upper[k] || a->state[k] == MINOS_BASIC || b->state[k] == MINOS_BASIC))
            return false;
    return true;
}

typedef struct {
    int ends, ranged, wrong_inside, wrong_objective, wrong_outside, wrong_variable;
} Tally;

static void test_end(const Lp *p, const Answer *base, int k, double direction, Tally *t)
{
    const MinosRange *range = &base->range[k];
    const MinosRangeEnd end = direction < 0 ? range->low : range->high;
    const double reach = isinf(end.value) ? range->value + 1e3 * direction : end.value;
    const double step = 1e-5 * direction * fmax(1.0, fabs(reach));
    Answer a;
    Lp q = with_datum(*p, k, range->side, range->value + 0.9999 * (reach - range->value));
    t->wrong_inside += solve(&q, base, false, &a) != MINOS_OPTIMAL || !same_basis(p, base, &a, -1);
    if (isinf(end.value)) {
        t->wrong_objective +=
            isinf(end.objective)
                ? (a.result.objective - base->result.objective) * end.objective <= 0
                : !near(a.result.objective, end.objective, 1e-9);
        return;
    }
    const double expected =
        base->result.objective + 0.9999 * (end.objective - base->result.objective);
    t->wrong_objective += !near(a.result.objective, expected, 1e-8);
    q = with_datum(*p, k, range->side, reach + step);
    const bool is_optimal = solve(&q, base, false, &a) == MINOS_OPTIMAL;
    t->wrong_outside += is_optimal && same_basis(p, base, &a, -1);
    t->wrong_variable += end.kind == MINOS_NOTHING ||
                         (is_optimal && same_basis(p, base, &a, line_of(end.kind, end.index)));
    t->ends++;
    t->ranged += k >= N && p->lower[k] < p->upper[k] && isfinite(p->upper[k] - p->lower[k]);
}

static void test_ranges(void)
{
    Tally t = {0};
    int lacking = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Lp p;
        Answer base;
        make_lp(&p, trial, 0.0, false);
        const bool is_optimal = solve(&p, NULL, false, &base) == MINOS_OPTIMAL;
        lacking += is_optimal != (base.result.has_ranges != 0);
        int equalities = 0, basic_equalities = 0;
        for (int k = N; k < N + p.m; k++) {
            equalities += p.lower[k] == p.upper[k];
            basic_equalities += p.lower[k] == p.upper[k] && base.state[k] == MINOS_BASIC;
        }
        for (int k = 0; k < N + p.m && is_optimal && basic_equalities == 0 && equalities < p.n; k++)
            for (int direction = -1; direction <= 1 && (k < p.n || base.range[k].side);
                 direction += 2)
                test_end(&p, &base, k, direction, &t);
    }
    check(lacking == 0, "just the optimal LPs have ranges (%d differ)", lacking);
    check(t.ends > 800 && t.ranged > 100, "%d ends of ranges are tried, %d of them of ranged rows",
          t.ends, t.ranged);
    check(t.wrong_inside == 0, "just inside a range the basis stays optimal (%d do not)",
          t.wrong_inside);
    check(t.wrong_objective == 0, "the objective there is as foretold (%d are not)",
          t.wrong_objective);
    check(t.wrong_outside == 0, "just outside, the basis changes (%d do not)", t.wrong_outside);
    check(t.wrong_variable == 0, "the variable that is named changes its state (%d do not)",
          t.wrong_variable);
}

/* The LP with no cost, and with only the members, but for one. */
static MinosStatus solve_members(const Lp *p, const Answer *conflict, int left_out)
{
    Lp q = *p;
    Answer a;
    q.settings = "SETTINGS MODERN";
    memset(q.cost, 0, sizeof q.cost);
    for (int k = 0; k < N + M; k++)
        q.lower[k] = -(q.upper[k] = INFINITY);
    for (int k = 0; k < conflict->result.conflict_count; k++) {
        const MinosMember *m = &conflict->member[k];
        const int line = line_of(m->kind, m->index);
        if (k != left_out)
            (m->side == MINOS_LOWER ? q.lower : q.upper)[line] = m->limit;
    }
    return solve(&q, NULL, true, &a);
}

static bool is_proof(const Lp *p, const Answer *a)
{
    double weight[N + M] = {0}, gap = 0.0;
    for (const MinosMember *m = a->member; m < a->member + a->result.conflict_count; m++) {
        const int line = line_of(m->kind, m->index);
        const bool is_lower = m->side == MINOS_LOWER;
        if ((m->multiplier > 0.0) != is_lower ||
            !near(m->limit, (is_lower ? p->lower : p->upper)[line], 1e-14))
            return false;
        weight[line] = m->multiplier;
        gap += m->multiplier * m->limit;
    }
    for (int j = 0; j < p->n; j++) {
        for (int k = p->start[j]; k < p->start[j + 1]; k++)
            weight[j] += weight[N + p->row[k]] * p->value[k];
        if (!(fabs(weight[j]) < 1e-10))
            return false;
    }
    return gap > 1e-9;
}

static bool is_part_of(const Answer *part, const Answer *whole)
{
    int found = 0;
    for (const MinosMember *m = part->member; m < part->member + part->result.conflict_count; m++)
        for (const MinosMember *w = whole->member; w < whole->member + whole->result.conflict_count;
             w++)
            found += m->kind == w->kind && m->index == w->index && m->side == w->side;
    return found == part->result.conflict_count;
}

static void test_conflicts(void)
{
    int tried = 0, shortened = 0, unproved = 0, strayed = 0, feasible = 0, spare = 0;
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
        Lp p;
        Answer first, reduced;
        make_lp(&p, trial, 6.0, trial % 8 < 4);
        if (solve(&p, NULL, false, &first) != MINOS_INFEASIBLE)
            continue;
        solve(&p, NULL, true, &reduced);
        tried++;
        shortened += reduced.result.conflict_count < first.result.conflict_count;
        unproved += !is_proof(&p, &first) || !is_proof(&p, &reduced) ||
                    first.result.conflict_is_irreducible || !reduced.result.conflict_is_irreducible;
        strayed += !is_part_of(&reduced, &first);
        feasible += solve_members(&p, &reduced, -1) != MINOS_INFEASIBLE;
        for (int k = 0; k < reduced.result.conflict_count; k++)
            spare += solve_members(&p, &reduced, k) != MINOS_OPTIMAL;
    }
    check(tried > 250 && shortened > 100, "%d conflicts are tried, and %d are shortened", tried,
          shortened);
    check(unproved == 0, "the multipliers prove each, before and after (%d do not)", unproved);
    check(strayed == 0, "a reduced conflict is part of the first (%d are not)", strayed);
    check(feasible == 0, "its members cannot all be met (%d can)", feasible);
    check(spare == 0, "without any one they can (%d are spare)", spare);
}

static void test_room(void)
{
    static const int start[] = {0, 2}, row[] = {0, 1};
    static const double value[] = {1, 1}, lower[] = {2, -INFINITY}, upper[] = {INFINITY, 1};
    const MinosProblem problem = {sizeof problem,    2, 1, start, row, value, .row_lower = lower,
                                  .row_upper = upper};
    MinosMember member[2] = {{0}};
    MinosResult result = {sizeof result, .conflict = member, .conflict_room = 1};
    minos_solve(&problem, NULL, &result);
    check(result.conflict_count == 2 && member[0].kind == MINOS_ROW &&
              member[1].kind == MINOS_NOTHING,
          "a conflict is counted whole, and kept within its room");
    result = (MinosResult){offsetof(MinosResult, cost_range), .conflict = member + 1,
                           .conflict_room = 1};
    check(minos_solve(&problem, NULL, &result) == MINOS_INFEASIBLE &&
              member[1].kind == MINOS_NOTHING,
          "what lies beyond an earlier release's result is not read");
}

int main(void)
{
    seed_random(26);
    test_ranges();
    test_conflicts();
    test_room();
    return 0;
}
