/* Tarjan's strong components, without recursion. Column j points to the rows that it touches. */
#include "period/lu/lu.h"

#include <limits.h>

enum { UNSEEN = 0, PLACED = INT_MAX };

typedef struct {
    int *lowl;  /* the lowest stack position that each column reaches, or UNSEEN or PLACED */
    int *prev;  /* the column from which the search came */
    int *next;  /* its next element to follow */
    int *stack; /* columns seen and not yet placed */
    int *numb;  /* a column's place on the stack, and at last in the order */
    int *outp, *b;
    int top, placed, blocks;
} Tarjan;

static void push(Tarjan *t, const ColumnList *list, int j, int from)
{
    t->stack[++t->top] = j;
    t->lowl[j] = t->numb[j] = t->top;
    t->prev[j] = from;
    t->next[j] = list->ip[j];
}

/* Column j and all above it on the stack make a block. */
static void place_block(Tarjan *t, int j)
{
    t->b[++t->blocks] = t->placed + 1;
    for (const int bottom = t->numb[j]; t->top >= bottom; t->top--) {
        const int k = t->stack[t->top];
        t->outp[++t->placed] = k;
        t->numb[k] = t->placed;
        t->lowl[k] = PLACED;
    }
}

static void search_from(Tarjan *t, const ColumnList *list, int root)
{
    push(t, list, root, 0);
    for (int j = root; j != 0;) {
        if (t->next[j] == list->ip[j + 1]) {
            if (t->lowl[j] == t->numb[j])
                place_block(t, j);
            j = t->prev[j];
            continue;
        }
        const int i = list->irn[t->next[j]];
        if (t->lowl[i] == UNSEEN) { /* the element is met again on the way back */
            push(t, list, i, j);
            j = i;
            continue;
        }
        if (t->lowl[i] < t->lowl[j])
            t->lowl[j] = t->lowl[i];
        t->next[j]++;
    }
}

int minos_bumps(const ColumnList *list, int *outp, int *numb, int *b, int *work)
{
    const int n = list->n;
    Tarjan t = {work, work + n, work + 2 * n, work + 3 * n, numb, outp, b, 0, 0, 0};
    for (int j = 1; j <= n; j++)
        t.lowl[j] = UNSEEN;
    for (int j = 1; j <= n; j++)
        if (t.lowl[j] == UNSEEN)
            search_from(&t, list, j);
    b[t.blocks + 1] = n + 1;
    return t.blocks;
}
