/* The dual ratio test, with bound flipping (Fourer, 1994) and the tolerance of Harris (1973). The
 * dual objective rises along the step with a slope that starts at the infeasibility and drops at
 * each breakpoint. */
#include "engine/lp/simplex/dual.h"

#include <float.h>

/* Updated factors lose a few digits, so a smaller pivot from them is not trusted. */
static const double UPDATED_PIVOT_TOLERANCE = 1e-7;

/* The pivot row is sifted without branches, a batch at a time. A short list is not worth pruning.
 */
enum { BATCH = 64, SHORT_LIST = 16 };

/* A nonbasic free column may go either way, so it takes the way that this row needs. */
static void direct_free_columns(Simplex *s, double sign, bool directed)
{
    for (int k = 0; k < s->row_count; k++) {
        const int j = s->row_index[k];
        if (has_no_bounds(s->lower[j], s->upper[j]))
            s->move[j] = !directed ? MOVE_NONE : sign * s->row_value[k] > 0.0 ? MOVE_UP : MOVE_DOWN;
    }
}

static void swap(Breakpoint *b, int i, int j)
{
    const Breakpoint t = b[i];
    b[i] = b[j];
    b[j] = t;
}

/* Moves to the front the breakpoints that are passed before the slope would turn, by repeated
 * partition, and returns their number. */
static int pass_breakpoints(Breakpoint *b, int count, double *slope)
{
    int low = 0, high = count;
    while (low < high) {
        const double ratio = b[(low + high) / 2].ratio;
        int below = low, above = high;
        double drop = 0.0;
        for (int k = low; k < above;)
            if (b[k].ratio < ratio) {
                drop += b[k].drop;
                swap(b, k++, below++);
            } else if (b[k].ratio > ratio) {
                swap(b, k, --above);
            } else {
                k++;
            }
        if (drop >= *slope) {
            high = below;
            continue;
        }
        *slope -= drop;
        drop = 0.0;
        for (int k = below; k < above; k++)
            drop += b[k].drop;
        if (drop >= *slope)
            return below;
        *slope -= drop;
        low = above;
    }
    return low;
}

/* The step beyond which no breakpoint can be chosen, if those before `passed` are passed. */
static double harris_limit(const Breakpoint *b, int passed, int count, double tolerance)
{
    double limit = INFINITY;
    for (int k = passed; k < count; k++)
        limit = min_of(limit, b[k].ratio + tolerance / b[k].pivot);
    return max_of(limit, 0.0);
}

static int keep_within(Breakpoint *b, int count, double limit)
{
    int kept = 0;
    for (int k = 0; k < count; k++) {
        b[kept] = b[k];
        kept += b[k].ratio <= limit;
    }
    return kept;
}

/* Lists the breakpoints, without most of those that lie beyond the step. Any of them that together
 * turn the slope set a limit on it, so the list is pruned whenever it has doubled. */
static int list_breakpoints(Simplex *s, double sign, double slope)
{
    const double least = s->lu.updates == 0 ? s->least_pivot : UPDATED_PIVOT_TOLERANCE;
    const double tolerance = s->dual_tolerance;
    const double *value = s->row_value, *d = s->d;
    const int *index = s->row_index;
    const signed char *move = s->move;
    Breakpoint *b = s->breakpoints;
    double limit = DBL_MAX;
    int count = 0, prune_at = SHORT_LIST;
    for (int first = 0, end = s->row_count; first < end; first += BATCH) {
        int *candidate = s->sums.index, candidates = 0;
        for (int k = first, last = first + BATCH < end ? first + BATCH : end; k < last; k++) {
            const double way = move[index[k]], pivot = sign * value[k] * way;
            candidate[candidates] = k;
            candidates += (pivot > least) & (d[index[k]] * way <= limit * pivot);
        }
        for (int c = 0; c < candidates; c++) {
            const int k = candidate[c], j = index[k];
            const double pivot = fabs(value[k]), slack = d[j] * move[j];
            if (slack > limit * pivot)
                continue;
            const double drop = pivot * (s->upper[j] - s->lower[j]);
            b[count++] = (Breakpoint){slack / pivot, pivot, drop, j};
            if (drop >= slope)
                limit = min_of(limit, max_of(slack + tolerance, 0.0) / pivot);
        }
        if (count >= prune_at) {
            double rest = slope;
            const int passed = pass_breakpoints(b, count, &rest);
            limit = min_of(limit, harris_limit(b, passed, count, tolerance));
            count = keep_within(b, count, limit);
            prune_at = 2 * count + SHORT_LIST;
        }
    }
    return keep_within(b, count, limit);
}

/* Of the breakpoints not passed, the largest pivot that keeps the others within tolerance. */
static int harris_choice(const Breakpoint *b, int passed, int count, double tolerance)
{
    const double limit = harris_limit(b, passed, count, tolerance);
    int best = passed;
    for (int k = passed; k < count; k++)
        if (b[k].ratio < b[best].ratio)
            best = k;
    for (int k = passed; k < count; k++)
        if (b[k].ratio <= limit && b[k].pivot > b[best].pivot)
            best = k;
    return best;
}

DualChoice minos_dual_ratio_test(Simplex *s, double excess)
{
    const double sign = excess > 0.0 ? 1.0 : -1.0;
    double slope = fabs(excess) - 0.5 * s->primal_tolerance;
    Breakpoint *b = s->breakpoints;
    if (s->free_nonbasics)
        direct_free_columns(s, sign, true);
    const int count = list_breakpoints(s, sign, slope), passed = pass_breakpoints(b, count, &slope);

    DualChoice choice = {.entering = -1, .remaining = slope};
    if (passed < count) {
        const Breakpoint chosen = b[harris_choice(b, passed, count, s->dual_tolerance)];
        choice.entering = chosen.j;
        choice.pivot = sign * s->move[chosen.j] * chosen.pivot;
        for (int k = 0; k < passed; k++)
            if (b[k].ratio < chosen.ratio && chosen.ratio > 0.0)
                b[choice.flips++] = b[k];
    }
    if (s->free_nonbasics)
        direct_free_columns(s, sign, false);
    ENSURE(choice.entering < 0 || is_movable(s, choice.entering));
    return choice;
}
