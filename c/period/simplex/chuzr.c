#include "period/core/limits.h"
#include "period/core/progress.h"
#include "period/simplex/simplex.h"

#include <stdlib.h>

enum { SHORTEST_LIST = 5 };

/* The rate at which position k moves, or 0 if that is too small to pivot on. */
static double rate_of(const Problem *pb, const Line *line, int k)
{
    return fabs(line->y[k]) > line->tolpiv || k > pb->a.m ? line->sign * line->y[k] : 0.0;
}

/* How far position k is from the bound ahead of it; negative if it is just beyond. */
static inline double distance_ahead(const Problem *pb, int k, double rate)
{
    const int j = pb->p.hb[k];
    const double bound = rate > 0.0 ? pb->a.bu[j] : pb->a.bl[j];
    if (!is_finite_bound(bound))
        return INFINITY;
    return rate > 0.0 ? bound - pb->p.x[k] : pb->p.x[k] - bound;
}

/* Two passes: the longest step that overshoots nothing by more than PERTBN; then, of the variables
 * that reach a bound within it, the one with the largest pivot. */
static Blocking harris(const Problem *pb, const Line *line)
{
    /* An overshoot beyond TOLX, which phase 1 then undoes, can itself be the cause of a stall. */
    const double pertbn = minos_run.stalled ? min_of(line->tolx, epscom_.eps1) : 1.1 * line->tolx;
    double psi = INFINITY;
    for (int k = 1; k <= line->count; k++) {
        const double rate = rate_of(pb, line, k);
        if (rate == 0.0)
            continue;
        const double room = max_of(distance_ahead(pb, k, rate) + pertbn, 0.01 * pertbn);
        if (room < psi * fabs(rate))
            psi = room / fabs(rate);
    }

    Blocking best = {0, INFINITY, AT_LOWER};
    double pivot = 0.0;
    for (int k = 1; k <= line->count && psi < INFINITY; k++) {
        const double rate = rate_of(pb, line, k);
        if (fabs(rate) <= pivot)
            continue;
        const double theta = distance_ahead(pb, k, rate) / fabs(rate);
        if (theta > psi)
            continue;
        pivot = fabs(rate);
        best = (Blocking){k, max_of(theta, 0.0), rate > 0.0 ? AT_UPPER : AT_LOWER};
    }
    return best;
}

/* A corner in the graph of the sum of infeasibilities against theta. */
typedef struct {
    double rtheta; /* the step that reaches it */
    double tau;    /* the slope beyond it */
    int mri;       /* its position; negative for the lower bound */
    int mpt;       /* the corner before it, or the next spare entry */
} Corner;

/* The corners up to the least sum found so far, linked from the last back to entry 0, the start. */
typedef struct {
    Corner *corner;
    int ipmax, unused, spare, last;
    double horizon; /* corners beyond this no longer matter */
} CornerList;

/* The manual's four arrays take whichever of DL and DU has more room. */
static CornerList find_room(const Factors *lu)
{
    const int room_l = lu->maxl - lufile_.kl, room_u = lu->maxu - lufile_.ku;
    double *start = room_l > room_u ? lu->dl + lufile_.kl : lu->du + lufile_.ku;
    const int words = sizeof(Corner) / sizeof(double);
    return (CornerList){(Corner *)start, (room_l > room_u ? room_l : room_u) / words - 1, 1, 0, 0,
                        INFINITY};
}

bool minos_room_for_chuzr(const Factors *lu)
{
    if (find_room(lu).ipmax >= SHORTEST_LIST)
        return true;
    invcom_.invrq = INVRQ_NO_ROOM_CHUZR;
    return false;
}

static void drop_last(CornerList *list)
{
    Corner *dropped = list->corner + list->last;
    const int before = dropped->mpt;
    dropped->mpt = list->spare;
    list->spare = list->last;
    list->last = before;
}

static void add_corner(CornerList *list, double theta, double pivot, int mri)
{
    Corner *corner = list->corner;
    if (theta > list->horizon)
        return;
    const int entry = list->spare > 0 ? list->spare : list->unused++;
    if (list->spare > 0)
        list->spare = corner[entry].mpt;

    int *link = &list->last;
    for (; corner[*link].rtheta > theta; link = &corner[*link].mpt)
        if ((corner[*link].tau += pivot) >= 0.0)
            list->horizon = corner[*link].rtheta;
    corner[entry] = (Corner){theta, corner[*link].tau + pivot, mri, *link};
    *link = entry;
    if (corner[entry].tau >= 0.0)
        list->horizon = theta;

    /* Corners on the horizon stay, as candidates for a better pivot. */
    while (corner[list->last].rtheta > list->horizon)
        drop_last(list);
    if (list->spare == 0 && list->unused > list->ipmax) { /* full: settle for a shorter step */
        drop_last(list);
        list->horizon = corner[list->last].rtheta;
    }
}

/* Each corner may walk the whole list, so with 100,000 infeasibilities one pass takes many seconds.
 * A run that must stop settles for the first corner. */
static void hurry_if_interrupted(CornerList *list)
{
    if (list->last == 0 || !is_interrupted(job_interrupt()))
        return;
    while (list->corner[list->last].mpt != 0)
        drop_last(list);
    list->horizon = list->corner[list->last].rtheta;
}

/* The last corner; of several at that step, the one with the largest pivot. */
static Blocking choose_corner(const CornerList *list, const double *y)
{
    const Corner *corner = list->corner;
    const double theta = corner[list->last].rtheta;
    Blocking best = {0, INFINITY, AT_LOWER};
    for (int c = list->last; c != 0 && corner[c].rtheta == theta; c = corner[c].mpt) {
        const int k = abs(corner[c].mri);
        if (best.jp == 0 || fabs(y[k]) > fabs(y[best.jp]))
            best = (Blocking){k, theta, corner[c].mri < 0 ? AT_LOWER : AT_UPPER};
    }
    return best;
}

/* One pass, to the step that minimizes the sum of infeasibilities. The slope rises by |y| wherever
 * a variable becomes feasible or ceases to be. */
static Blocking rarick(const Problem *pb, const Line *line)
{
    enum { ROWS_BETWEEN_LOOKS = 256 };
    CornerList list = find_room(&pb->lu);
    /* A slope that rounding leaves just below zero is level. */
    list.corner[0] = (Corner){-1.0, -fabs(line->slope) * (1.0 - epscom_.eps2), 0, 0};
    for (int k = 1; k <= line->count; k++) {
        const double rate = rate_of(pb, line, k), pivot = fabs(rate);
        if (k % ROWS_BETWEEN_LOOKS == 0)
            hurry_if_interrupted(&list);
        if (rate == 0.0)
            continue;
        const double behind = -distance_ahead(pb, k, -rate), ahead = distance_ahead(pb, k, rate);
        const int mri = rate > 0.0 ? k : -k;
        if (behind > tols_.tolx)
            add_corner(&list, behind / pivot, pivot, -mri);
        if (ahead >= -tols_.tolx && ahead < INFINITY) {
            /* The column that enters may not pass its own other bound. */
            const bool barrier = k > pb->a.m && intcom_.nphs == PHASE_INFEASIBLE;
            add_corner(&list, max_of(ahead, 0.0) / pivot, barrier ? epscom_.plinfy : pivot, mri);
        }
    }
    return choose_corner(&list, line->y);
}

Blocking minos_chuzr(const Problem *pb, const Line *line)
{
    const Blocking best = line->infeasible ? rarick(pb, line) : harris(pb, line);
    return minos_run.stalled && best.jp > 0 ? minos_break_tie(pb, line, best) : best;
}
