/* The pass over the assembly tree, and what is done when delayed pivots outgrow their room. */
#include "base/scalar.h"
#include "linalg/ldl/frontal/frontal.h"
#include "linalg/vector.h"

/* Delays may multiply the work by the first of these, and add the second, about a millisecond.
 * Beyond that a lower threshold is the lesser evil, since the caller refines its solves. */
static const double MOST_EXTRA_WORK = 30.0, FREE_WORK = 1e7;

/* The threshold then falls by this factor, and is 0 once it is below the precision. */
static const double THRESHOLD_CUT = 1e-3, LEAST_THRESHOLD = 1e-16;

typedef enum { DONE, FAILED, NEEDS_ROOM, TOO_DEAR } Outcome;

typedef struct {
    const Ldl *ldl;
    double *free, *stack; /* the room between them is unused */
    int *free_index;
    int waiting, eliminated, negative;
    double work;
} Pass;

static int delayed_in(const Front *f)
{
    return f->size - f->pivots - (f->height - f->width);
}

static void add_own_columns(const Ldl *ldl, const Front *f, int delayed)
{
    const long stride = padded(f->size);
    const int *start = ldl->lower.start + f->first, *position = ldl->frontal->position;
    const double *value = ldl->lower.value;
    double *column = f->value + delayed * (stride + 1);
    memset(f->value, 0, (size_t)(stride * stride) * sizeof *f->value);
    for (int i = 0; i < f->height; i++)
        f->index[delayed + i] = f->row[i];
    for (int c = 0; c < f->width; c++, column += stride) {
        column[c] = ldl->diagonal[f->first + c];
        for (long k = start[c], end = start[c + 1]; k < end; k++)
            column[position[k]] += value[k];
    }
}

/* The delayed columns come first in a front, so that each child's rows keep their order. */
static void add_children(Pass *pass, const Front *f, int delayed)
{
    const Frontal *frontal = pass->ldl->frontal;
    const long stride = padded(f->size);
    const double *complement = pass->stack;
    for (int c = 0, placed = 0; c < f->children; c++) {
        const Front *child = &frontal->front[frontal->waiting[--pass->waiting]];
        const int own = delayed_in(child), rows = child->size - child->pivots;
        const int *map = delayed == 0 ? child->relative : frontal->map;
        for (int i = 0; i < own; i++)
            f->index[frontal->map[i] = placed++] = child->index[child->pivots + i];
        for (int i = own; i < rows && delayed > 0; i++)
            frontal->map[i] = delayed + child->relative[i - own];
        for (int j = 0; j < rows; j++) {
            double *column = f->value + map[j] * stride;
            for (int i = j; i < rows; i++)
                column[map[i]] += *complement++;
        }
    }
    pass->stack += complement - pass->stack;
}

static size_t triangle(size_t order)
{
    return order * (order + 1) / 2;
}

static void push_complement(Pass *pass, const Front *f)
{
    const long stride = padded(f->size);
    double *complement = pass->stack -= triangle(f->size - f->pivots);
    for (int j = f->pivots; j < f->size; j++)
        for (int i = j; i < f->size; i++)
            *complement++ = f->value[j * stride + i];
}

static Outcome factorize_front(Pass *pass, int t)
{
    const Frontal *frontal = pass->ldl->frontal;
    Front *f = &frontal->front[t];
    int delayed = 0;
    for (int c = 1; c <= f->children; c++)
        delayed += delayed_in(&frontal->front[frontal->waiting[pass->waiting - c]]);
    f->size = f->height + delayed;
    if ((pass->work += work_of_front(f->width + delayed, f->size)) >
        MOST_EXTRA_WORK * frontal->front_work + FREE_WORK)
        return TOO_DEAR;
    if (room_of_front(f->size) > (size_t)(pass->stack - pass->free) ||
        padded(f->size) > frontal->ints + frontal->int_room - pass->free_index)
        return NEEDS_ROOM;
    f->value = pass->free;
    f->index = pass->free_index;
    add_own_columns(pass->ldl, f, delayed);
    add_children(pass, f, delayed);
    const int negative = minos_eliminate_in_front(pass->ldl, f, f->width + delayed,
                                                  frontal->inverse + pass->eliminated);
    const bool is_root = f->height == f->width;
    if (negative < 0 || (is_root && f->pivots < f->size))
        return FAILED;
    pass->negative += negative;
    pass->eliminated += f->pivots;
    if (triangle(f->size - f->pivots) + padded(f->size) * f->size >
        (size_t)(pass->stack - pass->free))
        return NEEDS_ROOM;
    pass->free += padded(f->size) * f->pivots;
    pass->free_index += f->size;
    if (!is_root) {
        push_complement(pass, f);
        frontal->waiting[pass->waiting++] = t;
    }
    return DONE;
}

static bool take_more_room(Frontal *frontal)
{
    Workspace z = *frontal->z;
    double *reals = take_reals(&z, 2 * frontal->real_room);
    int *ints = take_ints(&z, 2 * frontal->int_room);
    if (!minos_fits(&z))
        return false;
    *frontal->z = z;
    frontal->reals = reals;
    frontal->ints = ints;
    frontal->real_room *= 2;
    frontal->int_room *= 2;
    return true;
}

int minos_factorize_fronts(Ldl *ldl)
{
    Frontal *frontal = ldl->frontal;
    for (double growth = 0.0;;) {
        Pass pass = {ldl, frontal->reals, frontal->reals + frontal->real_room,
                     .free_index = frontal->ints};
        Outcome outcome = DONE;
        for (int t = 0; t < frontal->fronts && outcome == DONE; t++)
            outcome = factorize_front(&pass, t);
        growth = max_of(growth, pass.work / frontal->front_work);
        ldl->growth = growth;
        if (outcome == DONE)
            return pass.negative;
        if (outcome == NEEDS_ROOM && take_more_room(frontal))
            continue;
        if (outcome == FAILED || ldl->threshold == 0.0)
            return -1;
        ldl->threshold *= ldl->threshold < LEAST_THRESHOLD ? 0.0 : THRESHOLD_CUT;
        ldl->largest_threshold = ldl->threshold;
        ldl->lowered_for = outcome == NEEDS_ROOM ? STATUS_NO_ROOM : STATUS_WORK_LIMIT;
    }
}
