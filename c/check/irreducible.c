/* The irreducible infeasible subsystems are the supports of the vertices among the proofs (Gleeson
 * and Ryan, 1990), so no LP has to be solved. The nonbasics can take any values, and so a proof
 * with just one basic member has none to spare: it is that basic's row of the tableau.
 *
 * Each step takes one basic member out of the basis or out of the proof, by adding a multiple of
 * its row, as in the dual phase of a crossover (Megiddo, 1991). No step adds a member. Each goes
 * the way that raises the gap over the sum of the multipliers, which is how far the bounds must all
 * give. So the conflict that is left is at least as severe as the one that was given. */
#include "check/irreducible.h"

#include <stdlib.h>

/* A multiplier that a step cuts to this share of itself has vanished, as the proof's own sums do.
 */
static const double VANISHED = 1e-9;

/* One round takes out every basic member, but the repair of a singular basis may put some back. */
enum { MOST_ROUNDS = 4 };

typedef struct {
    double magnitude;
    int position;
} Turn;

typedef struct {
    const Certificate *given;
    const Reduction *reduction;
    Tableau tableau;
    double *multiplier;  /* scaled */
    double gap, norm;    /* the sums of multiplier * bound, and of the members' magnitudes */
    int members, basics; /* the latter among the former */
    Turn *turn;
} Reducer;

static bool is_member(const Reducer *r, int j)
{
    return r->multiplier[j] != 0.0 && can_be_member(r->given, j);
}

static double bound_of(const Reducer *r, int j)
{
    return bound_for(&r->tableau.basis.scaled, j, r->multiplier[j]);
}

/* Adds column j to the totals, or with a sign of -1 takes it away. */
static void count_column(Reducer *r, int j, int sign)
{
    if (r->multiplier[j] != 0.0)
        r->gap += sign * r->multiplier[j] * bound_of(r, j);
    if (!is_member(r, j))
        return;
    r->norm += sign * fabs(r->multiplier[j]);
    r->members += sign;
    r->basics += sign * r->tableau.basis.is_basic[j];
}

static void count_all(Reducer *r)
{
    r->gap = r->norm = 0.0;
    r->members = r->basics = 0;
    for (int j = 0; j < r->given->a.n; j++)
        count_column(r, j, 1);
}

/* The largest element of the row in a column that is no member, or -1. Any step would make it one.
 */
static int largest_outsider(const Reducer *r)
{
    const Sparse *row = &r->tableau.row;
    int best = -1;
    for (int k = 0; k < row->count; k++) {
        const int j = row->index[k];
        if (r->multiplier[j] == 0.0 && can_be_member(r->given, j) &&
            (best < 0 || fabs(row->value[j]) > fabs(row->value[best])))
            best = j;
    }
    return best;
}

static double better_direction(const Reducer *r)
{
    const Sparse *row = &r->tableau.row;
    double gap = 0.0, norm = 0.0;
    for (int k = 0; k < row->count; k++) {
        const int j = row->index[k];
        gap += row->value[j] * bound_of(r, j);
        if (is_member(r, j))
            norm += r->multiplier[j] > 0.0 ? row->value[j] : -row->value[j];
    }
    return gap * r->norm > r->gap * norm ? 1.0 : -1.0;
}

/* The step at which member j would vanish. */
static double ratio_of(const Reducer *r, int j, double direction)
{
    const double ratio = -r->multiplier[j] / (direction * r->tableau.row.value[j]);
    return is_member(r, j) && ratio > 0.0 ? ratio : INFINITY;
}

/* The member that vanishes first, or -1. Of those that vanish with it, it has the largest pivot. */
static int ratio_test(const Reducer *r, double direction)
{
    const Sparse *row = &r->tableau.row;
    double least = INFINITY;
    int best = -1;
    for (int k = 0; k < row->count; k++)
        least = min_of(least, ratio_of(r, row->index[k], direction));
    for (int k = 0; k < row->count && least < INFINITY; k++) {
        const int j = row->index[k];
        if (ratio_of(r, j, direction) <= (1.0 + 0.5 * VANISHED) * least &&
            (best < 0 || fabs(row->value[j]) > fabs(row->value[best])))
            best = j;
    }
    return best;
}

static void add_row(Reducer *r, double step)
{
    const Sparse *row = &r->tableau.row;
    for (int k = 0; k < row->count; k++) {
        const int j = row->index[k];
        const double before = r->multiplier[j], after = before + step * row->value[j];
        count_column(r, j, -1);
        r->multiplier[j] = fabs(after) <= VANISHED * fabs(before) ? 0.0 : after;
        count_column(r, j, 1);
    }
}

/* Nothing limits the step, so the row is a proof by itself, and the better one. */
static void take_row_alone(Reducer *r, double direction)
{
    for (int j = 0; j < r->given->a.n; j++)
        r->multiplier[j] = direction * r->tableau.row.value[j];
    count_all(r);
}

/* False if there is no room for the factors. */
static bool push(Reducer *r, int position)
{
    Tableau *t = &r->tableau;
    const int leaving = t->basis.column[position];
    minos_tableau_row(t, position);
    int entering = largest_outsider(r);
    if (entering < 0) {
        sparse_add(&t->row, leaving, 1.0);
        const double direction = better_direction(r);
        entering = ratio_test(r, direction);
        if (entering < 0)
            take_row_alone(r, direction);
        else
            add_row(r, direction * ratio_of(r, entering, direction));
    }
    if (entering < 0 || !is_member(r, leaving))
        return true;
    r->basics--;
    return minos_exchange_in_tableau(t, position, entering);
}

static int smaller_first(const void *left, const void *right)
{
    const Turn *s = left, *t = right;
    return s->magnitude != t->magnitude ? (s->magnitude > t->magnitude ? 1 : -1)
                                        : s->position - t->position;
}

/* Returns the number of basic members. */
static int take_turns(const Reducer *r)
{
    int count = 0;
    for (int p = 0; p < r->given->a.m; p++)
        if (is_member(r, r->tableau.basis.column[p]))
            r->turn[count++] = (Turn){fabs(r->multiplier[r->tableau.basis.column[p]]), p};
    qsort(r->turn, (size_t)count, sizeof *r->turn, smaller_first);
    return count;
}

/* The smallest go first, so that the pivots are large beside them. */
static Status push_all(Reducer *r)
{
    const int turns = take_turns(r);
    for (int k = 0; k < turns && r->basics > 1; k++) {
        const int p = r->turn[k].position;
        if (!is_member(r, r->tableau.basis.column[p]))
            continue;
        if (!r->reduction->go_on(r->reduction->context, r->members))
            return STATUS_STOPPED;
        if (!push(r, p))
            return STATUS_NO_ROOM;
    }
    return STATUS_OK;
}

static int largest_member(const Reducer *r)
{
    int largest = -1;
    for (int j = 0; j < r->given->a.n; j++)
        if (is_member(r, j) &&
            (largest < 0 || fabs(r->multiplier[j]) > fabs(r->multiplier[largest])))
            largest = j;
    return largest;
}

/* The steps have gathered rounding error, so the row is found afresh. Any one member may be the
 * basic, and the largest gives the basis that is farthest from singular. */
static Status renew_proof(Workspace *z, Reducer *r, double *size)
{
    const Certificate *c = r->given;
    const int position = r->turn[0].position, basic = largest_member(r);
    const RowRequest request = {position, copysign(1.0, r->multiplier[basic]), c->structurals,
                                c->least_share};
    r->tableau.basis.column[position] = basic;
    const Status status = minos_prove_by_row(z, &r->tableau, request, r->multiplier, size);
    return status == STATUS_OK && !(*size > c->least_size) ? STATUS_INACCURATE : status;
}

static Status reduce(Workspace *z, Reducer *r, double *size)
{
    const Certificate *c = r->given;
    for (int j = 0; j < c->a.n; j++)
        r->multiplier[j] = c->multiplier[j] * r->tableau.basis.scaled.unit[j];
    count_all(r);
    for (int round = 0; round < MOST_ROUNDS && r->basics > 1; round++) {
        const Status status = push_all(r);
        if (status != STATUS_OK)
            return status;
        count_all(r);
    }
    return take_turns(r) == 1 ? renew_proof(z, r, size) : STATUS_INACCURATE;
}

Status minos_make_irreducible(Workspace *z, Certificate *c, const int16_t *state,
                              const Reduction *reduction)
{
    const size_t mark = z->used;
    Reducer r = {c, reduction, .multiplier = take_reals(z, c->a.n)};
    r.turn = minos_take(z, c->a.m, sizeof *r.turn);
    double size = 0.0;
    const Status status = minos_open_tableau(z, &c->a, c->lower, c->upper, state, &r.tableau)
                              ? reduce(z, &r, &size)
                              : STATUS_NO_ROOM;
    for (int j = 0; j < c->a.n && status == STATUS_OK; j++)
        c->multiplier[j] = r.multiplier[j] / r.tableau.basis.scaled.unit[j];
    c->size = status == STATUS_OK ? size : c->size;
    z->used = mark;
    return status;
}
