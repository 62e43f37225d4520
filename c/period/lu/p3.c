/* Hellerman and Rarick's preassigned pivot procedure, for one irreducible bump. */
#include "period/lu/lu.h"

#include <limits.h>

typedef struct {
    const ColumnList *columns;
    int *hsr, *hrlist;        /* row i's active columns are the first hj[i] from hrlist[hsr[i]] */
    int *hj;                  /* row counts, over the active columns */
    int *first, *next, *prev; /* the rows without a pivot, linked by their count */
    int *tally, *tied;        /* the tally function, and the columns that have its best value */
    int *spikes, stacked;     /* spikes that wait for a row */
    int lowest;               /* no row has a count between 0 and this */
} Bump;

static void link_row(Bump *b, int i)
{
    const int head = b->first[b->hj[i]];
    b->next[i] = head;
    b->prev[i] = 0;
    b->prev[head] = i;
    b->first[b->hj[i]] = i;
}

static void unlink_row(Bump *b, int i)
{
    if (b->prev[i] == 0)
        b->first[b->hj[i]] = b->next[i];
    else
        b->next[b->prev[i]] = b->next[i];
    b->prev[b->next[i]] = b->prev[i];
}

static void make_row_list(Bump *b)
{
    const ColumnList *c = b->columns;
    for (int i = 0; i <= c->n; i++)
        b->hj[i] = b->first[i] = b->tally[i] = 0;
    for (int e = 1; e < c->ip[c->n + 1]; e++)
        b->hj[c->irn[e]]++;
    for (int i = 1, end = 1; i <= c->n; i++) {
        b->hsr[i] = end += b->hj[i];
        link_row(b, i);
    }
    for (int j = 1; j <= c->n; j++)
        for (int e = c->ip[j]; e < c->ip[j + 1]; e++)
            b->hrlist[--b->hsr[c->irn[e]]] = j;
}

static void remove_column(Bump *b, int j)
{
    for (int e = b->columns->ip[j]; e < b->columns->ip[j + 1]; e++) {
        const int i = b->columns->irn[e];
        int *entry = b->hrlist + b->hsr[i];
        while (*entry != j)
            entry++;
        unlink_row(b, i);
        *entry = b->hrlist[b->hsr[i] + --b->hj[i]];
        link_row(b, i);
    }
    if (b->lowest > 1)
        b->lowest--;
}

/* Keeps those of the first count columns in tied that have the greatest tally, which it returns. */
static int keep_best(Bump *b, int *count)
{
    int best = 0, kept = 0;
    for (int k = 1; k <= *count; k++) {
        const int j = b->tied[k];
        if (b->tally[j] > best) {
            best = b->tally[j];
            kept = 0;
        }
        if (b->tally[j] == best)
            b->tied[++kept] = j;
        b->tally[j] = 0;
    }
    *count = kept;
    return best;
}

/* The tally of a column is the number of its rows that have the lowest count. Going by those rows
 * leaves the other columns untouched. Returns how many columns have a tally. */
static int tally_lowest_rows(Bump *b)
{
    int count = 0;
    for (int i = b->first[b->lowest]; i != 0; i = b->next[i])
        for (int e = b->hsr[i]; e < b->hsr[i] + b->lowest; e++)
            if (b->tally[b->hrlist[e]]++ == 0)
                b->tied[++count] = b->hrlist[e];
    return count;
}

/* Tallies the tied columns over the next row count above level. Returns it, or INT_MAX. */
static int tally_next_level(Bump *b, int count, int level)
{
    const ColumnList *c = b->columns;
    int next = INT_MAX;
    for (int k = 1; k <= count; k++)
        for (int e = c->ip[b->tied[k]]; e < c->ip[b->tied[k] + 1]; e++)
            if (b->hj[c->irn[e]] > level && b->hj[c->irn[e]] < next)
                next = b->hj[c->irn[e]];
    for (int k = 1; k <= count; k++)
        for (int e = c->ip[b->tied[k]]; e < c->ip[b->tied[k] + 1]; e++)
            b->tally[b->tied[k]] += b->hj[c->irn[e]] == next;
    return next;
}

/* The column whose removal lowers most of the small row counts; of equals, the longest. */
static int choose_column(Bump *b)
{
    const int *ip = b->columns->ip;
    int count = tally_lowest_rows(b), level = b->lowest;
    while (keep_best(b, &count) == 1 && count > 1 && b->lowest > 1)
        level = tally_next_level(b, count, level);
    int best = b->tied[1];
    for (int k = 2; k <= count; k++)
        if (ip[b->tied[k] + 1] - ip[b->tied[k]] > ip[best + 1] - ip[best])
            best = b->tied[k];
    return best;
}

int minos_p3(const ColumnList *bump, int nbump, int *hspike, int *hc, int *hr, int *work)
{
    const int size = bump->n + 1;
    Bump b = {.columns = bump,
              .hsr = work,
              .hj = work + size,
              .first = work + 2 * size,
              .next = work + 3 * size,
              .prev = work + 4 * size,
              .tally = work + 5 * size,
              .tied = work + 6 * size,
              .spikes = work + 7 * size,
              .hrlist = work + 8 * size,
              .lowest = 1};
    make_row_list(&b);

    int nspike = 0;
    for (int k = 0; k < bump->n;) {
        while (b.first[b.lowest] == 0)
            b.lowest++;
        const bool is_spike = b.lowest > 1;
        const int j = choose_column(&b);
        remove_column(&b, j);
        b.spikes[++b.stacked] = j;
        nspike += is_spike;

        /* The column pivots on one of the rows that it emptied; the latest spikes on the rest. */
        while (b.first[0] != 0) {
            hr[++k] = b.first[0];
            unlink_row(&b, hr[k]);
            hc[k] = b.spikes[b.stacked--];
            hspike[k] = hc[k] == j ? nbump : -nbump;
        }
    }
    return nspike;
}
