/* Harris's ratio test. After a run of degenerate steps, ties are settled as in simplex/stall.c, by
 * imagining each column that rests on a bound to be a random gap away from it. */
#include "base/random.h"
#include "modern/nonlinear/qp.h"

#include <string.h>

/* The rate at which column j nears the bound that it rests on; 0 if it rests on none. */
static double closing_rate(const Qp *q, int j)
{
    const double rate = q->z.value[j], near = overshoot_of(q, j);
    return room_ahead(q, j, q->x[j], rate) <= near    ? fabs(rate)
           : room_ahead(q, j, q->x[j], -rate) <= near ? -fabs(rate)
                                                      : 0.0;
}

static int break_tie(Qp *q, int choice)
{
    const Sparse *z = &q->z;
    const double least_pivot = 1e-3 * fabs(z->value[choice]);
    double step = INFINITY;
    for (int k = 1; k <= z->count; k++) {
        const int j = z->index[k];
        const double rate = closing_rate(q, j);
        if (rate != 0.0 && !(q->gap[j] > 0.0F && q->gap[j] < 1e30F))
            q->gap[j] = is_basic(q, j) ? 1.0F + (float)next_random(&q->random) : 0.0F;
        if (rate > least_pivot && q->gap[j] < step * rate) {
            step = q->gap[j] / rate;
            choice = j;
        }
    }
    for (int k = 1; k <= z->count; k++)
        q->gap[z->index[k]] -= (float)(step * closing_rate(q, z->index[k]));
    q->gap[choice] = 0.0F;
    return choice;
}

static Stop harris(const Qp *q, double wanted)
{
    const Sparse z = q->z;
    double limit = wanted, pivot = 0.0;
    for (int k = 1; k <= z.count; k++) {
        const int j = z.index[k];
        const double rate = z.value[j], slack = overshoot_of(q, j);
        const double room = max_of(room_ahead(q, j, q->x[j], rate) + slack, 0.01 * slack);
        if (room < limit * fabs(rate))
            limit = room / fabs(rate);
    }
    Stop stop = {wanted, 0};
    for (int k = 1; k <= z.count && limit < wanted; k++) {
        const int j = z.index[k];
        const double rate = z.value[j], room = room_ahead(q, j, q->x[j], rate);
        if (fabs(rate) > pivot && room <= limit * fabs(rate)) {
            pivot = fabs(rate);
            stop = (Stop){max_of(room, 0.0) / pivot, j};
        }
    }
    return stop;
}

/* An element of z that is only rounding error must not pass for the far end of a ray. */
static bool is_mirage(const Qp *q, Stop stop)
{
    if (stop.j == 0 || stop.theta < 1e9)
        return false;
    double largest = 0.0;
    for (int k = 1; k <= q->z.count; k++)
        largest = max_of(largest, fabs(q->z.value[q->z.index[k]]));
    return fabs(q->z.value[stop.j]) < 1e-13 * largest;
}

Stop minos_old_find_stop(Qp *q, double wanted)
{
    Stop stop = harris(q, wanted);
    for (; is_mirage(q, stop); stop = harris(q, wanted))
        q->z.value[stop.j] = 0.0;
    if (stop.j == 0 || closing_rate(q, stop.j) <= 0.0) {
        q->degenerate = 0;
        return stop;
    }
    if (++q->degenerate == STALL_LENGTH && q->has_r)
        memset(q->gap + 1, 0, (size_t)q->n * sizeof *q->gap);
    if (q->degenerate < STALL_LENGTH || !q->has_r || q->lower[stop.j] == q->upper[stop.j])
        return stop;
    const int j = break_tie(q, stop.j);
    if (room_ahead(q, j, q->x[j], q->z.value[j]) > 0.0) /* it must end on its bound */
        q->x[j] = q->z.value[j] > 0.0 ? q->upper[j] : q->lower[j];
    return (Stop){0.0, j};
}
