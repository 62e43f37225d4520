/* Karp and Sipser's greedy matching: a row or column with one choice left takes it, so that a
 * triangular basis is found where there is one. Dominant elements go first, since a triangle of
 * lesser ones, as in marching across a grid, is exponentially ill-conditioned. */
#include "modern/newton/basis.h"

#include "modern/sparse.h"

typedef struct {
    const Partition *b;
    Rows rows;
    double *least; /* smaller elements of each row are passed over */
    int *choices;  /* of each row, and then of each column; -1 once it is matched */
    int *queue, last;
} Matcher;

static bool is_open(const Matcher *t, int i, int j, double value)
{
    return t->choices[i] >= 0 && t->choices[t->b->a.m + j] >= 0 && fabs(value) > t->least[i];
}

static void lose_choice(Matcher *t, int node)
{
    if (--t->choices[node] == 1)
        t->queue[++t->last] = node;
}

static void match(Matcher *t, int i, int j)
{
    const Matrix *a = &t->b->a;
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        if (a->ha[k] != i && is_open(t, a->ha[k], j, a->a[k]))
            lose_choice(t, a->ha[k]);
    for (int k = t->rows.start[i] + 1; k <= t->rows.end[i]; k++)
        if (t->rows.column[k] != j && is_open(t, i, t->rows.column[k], t->rows.value[k]))
            lose_choice(t, a->m + t->rows.column[k]);
    t->choices[i] = t->choices[a->m + j] = -1;
    t->b->hb[i] = j;
}

static void match_node(Matcher *t, int node)
{
    const Matrix *a = &t->b->a;
    const int j = node - a->m;
    int best = 0;
    for (int k = j > 0 ? a->he[j] + 1 : 0; j > 0 && k <= a->he[j + 1]; k++)
        if (is_open(t, a->ha[k], j, a->a[k])) {
            match(t, a->ha[k], j);
            return;
        }
    for (int k = j > 0 ? 0 : t->rows.start[node] + 1; j <= 0 && k <= t->rows.end[node]; k++)
        if (is_open(t, node, t->rows.column[k], t->rows.value[k]) &&
            (best == 0 || fabs(t->rows.value[k]) > fabs(t->rows.value[best])))
            best = k;
    if (best > 0)
        match(t, node, t->rows.column[best]);
}

static void match_open_rows(Matcher *t, double ratio)
{
    const Matrix *a = &t->b->a;
    for (int node = 1; node <= a->m + a->n; node++)
        t->choices[node] = t->choices[node] < 0 ? -1 : 0;
    for (int i = 1; i <= a->m; i++) {
        double largest = t->least[i] = 0.0;
        for (int k = t->rows.start[i] + 1; k <= t->rows.end[i]; k++)
            if (is_open(t, i, t->rows.column[k], t->rows.value[k]))
                largest = max_of(largest, fabs(t->rows.value[k]));
        t->least[i] = max_of(ratio * largest, LEAST_PIVOT);
        for (int k = t->rows.start[i] + 1; k <= t->rows.end[i]; k++)
            if (is_open(t, i, t->rows.column[k], t->rows.value[k])) {
                t->choices[i]++;
                t->choices[a->m + t->rows.column[k]]++;
            }
    }
    t->last = 0;
    for (int node = 1; node <= a->m + a->n; node++)
        if (t->choices[node] == 1)
            t->queue[++t->last] = node;
    for (int i = 1, next = 1; i <= a->m || next <= t->last;)
        match_node(t, next <= t->last ? t->queue[next++] : i++);
}

bool minos_old_match_rows(Workspace *z, const Partition *b)
{
    const Matrix *a = &b->a;
    const size_t mark = z->used;
    const int structurals = a->n - a->m;
    Matcher t = {.b = b, .least = take_reals(z, a->m)};
    t.choices = take_ints(z, a->m + a->n);
    t.queue = take_ints(z, a->m + a->n);
    if (!minos_old_take_rows(z, a, structurals, &t.rows))
        return false;
    for (int i = 1; i <= a->m; i++) {
        b->hb[i] = structurals + i;
        t.choices[i] = b->hs[structurals + i] == SUPERBASIC ? -1 : 0;
    }
    for (int j = 1; j <= a->n; j++)
        t.choices[a->m + j] = j <= structurals && b->hs[j] == SUPERBASIC ? 0 : -1;
    match_open_rows(&t, DOMINANT_ELEMENT);
    match_open_rows(&t, SOUND_ELEMENT);
    match_open_rows(&t, 0.0);
    z->used = mark;
    return true;
}
