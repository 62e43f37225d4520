#include "period/lu/lu.h"

typedef struct {
    ColumnList list, bump; /* the pattern of B, and of one bump */
    int *hp, *numb, *b;    /* BUMPS's order, its inverse and its blocks */
    int *work;
} Scratch;

/* Steps 2 to 4: reorders hb so that column i has a nonzero in row i. */
static void find_transversal(const Matrix *a, int *hb, const Scratch *s)
{
    minos_mklist(a, hb, &s->list);
    minos_trnsvl(&s->list, s->hp, s->work);
    for (int i = 1; i <= a->m; i++)
        s->hp[i] = s->hp[i] > 0 ? hb[s->hp[i]] : lpcom_.krhs + i;
    for (int i = 1; i <= a->m; i++)
        hb[i] = s->hp[i];
    minos_mklist(a, hb, &s->list);
}

static void place(const PivotOrder *order, int k, int column, int row, int hspike)
{
    order->hc[k] = column;
    order->hpivr[k] = row;
    order->hspike[k] = hspike;
}

/* Step 8 for the bump hp[p1], hp[p1 + 1]. It is full, so it needs no search: the second column is
 * the spike, and the first pivots on the later of its two rows, as P3 would have it. */
static void order_pair(const int *hb, const PivotOrder *order, const Scratch *s, int p1, int q0)
{
    const int first = s->hp[p1], second = s->hp[p1 + 1], nbump = ++bgcom_.nbump;
    int e = s->list.ip[first + 1] - 1;
    while (s->numb[s->list.irn[e]] < p1)
        e--;
    const int row = s->list.irn[e];
    place(order, q0 + 1, hb[first], row, nbump);
    place(order, q0 + 2, hb[second], row == first ? second : first, -nbump);
    bgcom_.nspike++;
}

/* Steps 8 and 9: the bump hp[p1..p2] goes to the positions after q0. */
static void order_bump(const int *hb, const PivotOrder *order, Scratch *s, int p1, int p2, int q0)
{
    int next = 1;
    s->bump.n = p2 - p1 + 1;
    for (int k = p1; k <= p2; k++) {
        s->bump.ip[k - p1 + 1] = next;
        for (int e = s->list.ip[s->hp[k]]; e < s->list.ip[s->hp[k] + 1]; e++)
            if (s->numb[s->list.irn[e]] >= p1)
                s->bump.irn[next++] = s->numb[s->list.irn[e]] - p1 + 1;
    }
    s->bump.ip[s->bump.n + 1] = next;

    int *hc = order->hc + q0, *hr = order->hpivr + q0;
    bgcom_.nspike += minos_p3(&s->bump, ++bgcom_.nbump, order->hspike + q0, hc, hr, s->work);
    for (int k = 1; k <= s->bump.n; k++) {
        hc[k] = hb[s->hp[p1 - 1 + hc[k]]];
        hr[k] = s->hp[p1 - 1 + hr[k]];
    }
}

bool minos_p4(const Matrix *a, int *hb, const PivotOrder *order, Workspace *z)
{
    const size_t m = a->m, nz = (size_t)invcom_.nbelem + m; /* with room for new logicals */
    Scratch s = {.list.n = a->m};
    s.list.ip = take_ints(z, m + 1);
    s.list.irn = take_ints(z, nz);
    s.bump.ip = take_ints(z, m + 1);
    s.bump.irn = take_ints(z, nz);
    s.hp = take_ints(z, m);
    s.numb = order->hpivi;
    s.b = take_ints(z, m + 1);
    s.work = take_ints(z, 8 * (m + 1) + nz);
    if (!minos_fits(z))
        return false;

    find_transversal(a, hb, &s);
    bgcom_.nbump = bgcom_.nspike = 0;

    /* Steps 5 to 7: the blocks in reverse are lower triangular. */
    for (int block = minos_bumps(&s.list, s.hp, s.numb, s.b, s.work); block >= 1; block--) {
        const int p1 = s.b[block], p2 = s.b[block + 1] - 1, q0 = a->m - p2;
        if (p2 == p1)
            place(order, q0 + 1, hb[s.hp[p1]], s.hp[p1], 0);
        else if (p2 == p1 + 1)
            order_pair(hb, order, &s, p1, q0);
        else
            order_bump(hb, order, &s, p1, p2, q0);
    }
    return true;
}
