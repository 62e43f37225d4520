/* The two-pass ratio test of Harris (1973). After a run of degenerate steps, ties are settled by
 * imagining each column that rests on a bound to be a random gap away from it (Wolfe, 1963). */
#include "base/random.h"
#include "engine/active_set/active_set.h"

/* Shorter runs of degenerate steps are common and harmless, and Harris's pivots are the better. */
enum { STALL_LENGTH = 50 };

/* The rate at which column j nears the bound that it rests on; 0 if it rests on none. */
static double closing_rate(const ActiveSet *s, int j)
{
    const double rate = s->z.value[j], near = overshoot_of(s, j);
    return room_ahead(s, j, s->x[j], rate) <= near    ? fabs(rate)
           : room_ahead(s, j, s->x[j], -rate) <= near ? -fabs(rate)
                                                      : 0.0;
}

/* The pivot may be a thousandth of Harris's choice. */
static int break_tie(ActiveSet *s, int choice)
{
    const Sparse *z = &s->z;
    const double least_pivot = 1e-3 * fabs(z->value[choice]);
    double step = INFINITY;
    for (int k = 0; k < z->count; k++) {
        const int j = z->index[k];
        const double rate = closing_rate(s, j);
        if (rate != 0.0 && !(s->gap[j] > 0.0F && s->gap[j] < 1e30F))
            s->gap[j] = is_basic(s, j) ? 1.0F + (float)next_random(&s->random) : 0.0F;
        if (rate > least_pivot && s->gap[j] < step * rate) {
            step = s->gap[j] / rate;
            choice = j;
        }
    }
    for (int k = 0; k < z->count; k++)
        s->gap[z->index[k]] -= (float)(step * closing_rate(s, z->index[k]));
    s->gap[choice] = 0.0F;
    return choice;
}

static RatioTest harris(const ActiveSet *s, double wanted)
{
    const Sparse z = s->z;
    double limit = wanted, pivot = 0.0;
    for (int k = 0; k < z.count; k++) {
        const int j = z.index[k];
        const double rate = z.value[j], overshoot = overshoot_of(s, j);
        const double room = max_of(room_ahead(s, j, s->x[j], rate) + overshoot, 0.01 * overshoot);
        if (room < limit * fabs(rate))
            limit = room / fabs(rate);
    }
    RatioTest step = {wanted, NO_COLUMN, NO_COLUMN};
    for (int k = 0; k < z.count && limit < wanted; k++) {
        const int j = z.index[k];
        const double rate = z.value[j], room = room_ahead(s, j, s->x[j], rate);
        if (fabs(rate) > pivot && room <= limit * fabs(rate)) {
            pivot = fabs(rate);
            step = (RatioTest){max_of(room, 0.0) / pivot, j, NO_COLUMN};
        }
    }
    return step;
}

/* An element of z that is only rounding error must not pass for the far end of a ray. */
static bool is_blocked_by_rounding(const ActiveSet *s, RatioTest step)
{
    return step.j != NO_COLUMN && step.theta >= 1e9 &&
           fabs(s->z.value[step.j]) < 1e-13 * minos_norm_inf(s->n, s->z.value);
}

static RatioTest resolve_degeneracy(ActiveSet *s, RatioTest step)
{
    if (step.j == NO_COLUMN || closing_rate(s, step.j) <= 0.0 || !s->has_r) {
        s->degenerate_steps = 0;
        return step;
    }
    if (++s->degenerate_steps == STALL_LENGTH)
        memset(s->gap, 0, (size_t)s->n * sizeof *s->gap);
    if (s->degenerate_steps < STALL_LENGTH || s->lower[step.j] == s->upper[step.j])
        return step;
    const int j = break_tie(s, step.j);
    if (room_ahead(s, j, s->x[j], s->z.value[j]) > 0.0) /* it must end on its bound */
        s->x[j] = bound_ahead(s, j, s->z.value[j]);
    return (RatioTest){0.0, j, NO_COLUMN};
}

/* A basic that no column can replace moves by rounding error alone, and is passed over. */
RatioTest minos_rg_ratio_test(ActiveSet *s, double wanted)
{
    for (;;) {
        RatioTest step = harris(s, wanted);
        if (!is_blocked_by_rounding(s, step)) {
            step = resolve_degeneracy(s, step);
            if (step.j == NO_COLUMN || !is_basic(s, step.j))
                return step;
            step.entering = minos_rg_choose_entering(s, step.j);
            if (step.entering != NO_COLUMN)
                return step;
        }
        s->z.value[step.j] = 0.0;
    }
}
