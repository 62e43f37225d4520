/* The assembly tree: the elimination tree with nodes amalgamated, and each front's rows. */
#include "base/contract.h"
#include "base/scalar.h"
#include "linalg/ldl/frontal/frontal.h"
#include "linalg/ldl/supernode.h"
#include "linalg/vector.h"

/* The time that a front takes, in multiplications within vectors: to set it up, to assemble an
 * element, and to test an element of L and then solve with it. */
static const double FRONT_COST = 300.0, ASSEMBLY_COST = 8.0, ELEMENT_COST = 20.0;

/* The share of more room that is taken at first, for the sake of delayed pivots. */
static const double ROOM_FOR_DELAYS = 1.5;

static double cost_of_front(double width, double below)
{
    const double elements = width * (below + 0.5 * width);
    return FRONT_COST + ASSEMBLY_COST * 0.5 * below * below + ELEMENT_COST * elements +
           0.5 * below * below * width + elements * width / 3.0 + below * width * width / 6.0;
}

/* A child joins its parent if one front costs less than two. Sets top to the last column of each
 * column's front, and width for those that are last. */
static void amalgamate(const Ldl *ldl, int *top, int *width)
{
    for (int k = 0; k < ldl->n; k++)
        width[k] = 1;
    for (int k = 0; k < ldl->n; k++) {
        const int parent = ldl->parent[k];
        top[k] = k;
        if (parent == NO_PIVOT)
            continue;
        const double below = ldl->count[parent];
        if (cost_of_front(width[k] + width[parent], below) <=
            cost_of_front(width[k], ldl->count[k]) + cost_of_front(width[parent], below)) {
            width[parent] += width[k];
            top[k] = parent;
        }
    }
    for (int k = ldl->n - 1; k >= 0; k--)
        top[k] = top[top[k]];
}

/* Numbers the fronts in postorder, by their last columns, and returns how many there are. */
static int number_fronts(const Ldl *ldl, const int *top, int *number, int *end)
{
    int fronts = 0, *size = number;
    memset(size, 0, (size_t)ldl->n * sizeof *size);
    for (int k = 0; k < ldl->n; k++)
        if (top[k] == k) {
            size[k]++;
            *(ldl->parent[k] == NO_PIVOT ? &fronts : &size[top[ldl->parent[k]]]) += size[k];
        }
    for (int k = ldl->n - 1, roots_end = fronts; k >= 0; k--)
        if (top[k] == k) {
            int *room = ldl->parent[k] == NO_PIVOT ? &roots_end : &end[top[ldl->parent[k]]];
            end[k] = *room - 1;
            *room -= size[k];
            number[k] = end[k];
        }
    return fronts;
}

/* Afterwards ldl->parent goes by fronts, and ldl->supernode_of gives each pivot's front. */
bool minos_form_fronts(Workspace *z, Ldl *ldl)
{
    int *top = ldl->offset, *width = ldl->relative, *number = ldl->place,
        *spare = ldl->supernode_of;
    amalgamate(ldl, top, width);
    const int fronts = number_fronts(ldl, top, number, spare);
    Frontal *frontal = ldl->frontal = minos_take(z, 0, sizeof *frontal);
    Front *front = minos_take(z, fronts, sizeof *front);
    if (!minos_fits(z))
        return false;
    *frontal = (Frontal){.z = z, .fronts = fronts, .front = front};
    for (int k = 0; k < ldl->n; k++)
        if (top[k] == k) {
            front[number[k]] = (Front){.width = width[k], .height = width[k] + ldl->count[k]};
            spare[number[k]] = ldl->parent[k] == NO_PIVOT ? NO_PIVOT : number[top[ldl->parent[k]]];
        }
    for (int t = 0, first = 0; t < fronts; first += front[t++].width) {
        const Front *f = &front[t];
        front[t].first = width[t] = first;
        if ((ldl->parent[t] = spare[t]) != NO_PIVOT)
            front[spare[t]].children++;
        ldl->elements += f->width * (f->height - 0.5 * (f->width + 1));
        frontal->front_work += work_of_front(f->width, f->height);
        for (int c = 0; c < f->width; c++)
            ldl->work += LDL_DENSE_WORK * 0.5 * (f->height - c) * (f->height - c);
    }
    for (int k = 0; k < ldl->n; k++) {
        const int t = number[top[k]], p = width[t]++;
        ldl->count[p] = ldl->node[k];
        ldl->supernode_of[p] = t;
    }
    for (int p = 0; p < ldl->n; p++)
        ldl->place[ldl->node[p] = ldl->count[p]] = p;
    return true;
}

/* Row i is in every front on the paths up the tree from its neighbours, so the rows come sorted. */
static void list_rows(const Ldl *ldl)
{
    const SparseMatrix g = ldl->graph;
    Front *front = ldl->frontal->front;
    int *mark = ldl->relative;
    for (int t = 0; t < ldl->frontal->fronts; t++)
        mark[t] = NO_PIVOT;
    for (int i = 0; i < ldl->n; i++) {
        const int own = ldl->supernode_of[i];
        front[own].row[front[own].size++] = mark[own] = i;
        for (int e = g.start[ldl->node[i]], end = g.start[ldl->node[i] + 1]; e < end; e++)
            for (int t = ldl->supernode_of[ldl->place[g.row[e]]]; t < own && mark[t] != i;
                 t = ldl->parent[t])
                front[t].row[front[t].size++] = mark[t] = i;
    }
}

/* Returns the most room that L, the front in hand and the stack need together. */
static double find_positions(const Ldl *ldl)
{
    const Frontal *frontal = ldl->frontal;
    int *offset = ldl->offset, top = 0;
    double used = 0.0, peak = 0.0;
    for (int t = 0; t < frontal->fronts; t++) {
        const Front *f = &frontal->front[t];
        const double below = f->height - f->width;
        ENSURE(f->size == f->height);
        for (int i = 0; i < f->height; i++)
            offset[f->row[i]] = i;
        for (int k = ldl->lower.start[f->first]; k < ldl->lower.start[f->first + f->width]; k++)
            frontal->position[k] = offset[ldl->lower.row[k]];
        used += 0.5 * below * (below + 1.0);
        peak = max_of(peak, used + (double)room_of_front(f->height));
        for (int c = 0; c < f->children; c++) {
            const Front *child = &frontal->front[frontal->waiting[--top]];
            const int rows = child->height - child->width;
            for (int i = 0; i < rows; i++)
                child->relative[i] = offset[child->row[child->width + i]];
            used -= 0.5 * rows * (rows + 1.0);
        }
        used += (double)padded(f->height) * f->width;
        if (ldl->parent[t] != NO_PIVOT)
            frontal->waiting[top++] = t;
    }
    return peak;
}

bool minos_take_fronts(Workspace *z, const Ldl *ldl)
{
    Frontal *frontal = ldl->frontal;
    size_t rows = 0, padded_rows = 0;
    for (int t = 0; t < frontal->fronts; t++) {
        rows += frontal->front[t].height;
        padded_rows += padded(frontal->front[t].height);
    }
    int *row = take_ints(z, rows), *relative = take_ints(z, rows - ldl->n);
    frontal->position = take_ints(z, element_count(&ldl->lower));
    frontal->waiting = take_ints(z, frontal->fronts);
    frontal->map = ldl->offset;
    frontal->part = take_reals(z, padded(ldl->n));
    frontal->inverse = minos_take(z, ldl->n, sizeof *frontal->inverse);
    if (!minos_fits(z))
        return false;
    for (Front *f = frontal->front; f < frontal->front + frontal->fronts; f++) {
        f->row = row;
        f->relative = relative;
        row += f->height;
        relative += f->height - f->width;
    }
    list_rows(ldl);
    frontal->real_room = (size_t)(ROOM_FOR_DELAYS * find_positions(ldl));
    frontal->int_room = (size_t)(ROOM_FOR_DELAYS * (double)padded_rows);
    frontal->reals = take_reals(z, frontal->real_room);
    frontal->ints = take_ints(z, frontal->int_room);
    return minos_fits(z);
}
