/* Karp and Sipser's (1981) greedy matching: a row or column with one choice left takes it, so that
 * a triangular basis is found where there is one. Node i is row i, and node m + j is column j. */
#include "base/scalar.h"
#include "engine/partition.h"
#include "linalg/sparse.h"

/* Each pass admits elements down to this share of their row's largest. Dominant ones go first,
 * since a triangle of lesser ones, as in marching across a grid, is exponentially ill-conditioned.
 */
static const double THRESHOLDS[] = {0.6, 0.1, 0.0};

/* Each phase of augmenting paths is one pass over the matrix, and the first few find nearly all
 * (Pothen and Fan 1990). */
enum { MOST_PHASES = 20, UNREACHED = -1 };

typedef struct {
    const SparseMatrix *a;
    SparseMatrix rows; /* its transpose */
    int *basis;
    double *least; /* smaller elements of each row are passed over */
    int *choices;  /* of each node; -1 once it is matched */
    int *queue, queued;
} Matcher;

static bool is_open(const Matcher *t, int i, int j, double value)
{
    return t->choices[i] >= 0 && t->choices[t->a->m + j] >= 0 && fabs(value) > t->least[i];
}

static void lose_choice(Matcher *t, int node)
{
    if (--t->choices[node] == 1)
        t->queue[t->queued++] = node;
}

static void match(Matcher *t, int i, int j)
{
    const SparseMatrix *a = t->a, *rows = &t->rows;
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        if (a->row[k] != i && is_open(t, a->row[k], j, a->value[k]))
            lose_choice(t, a->row[k]);
    for (int k = rows->start[i]; k < rows->start[i + 1]; k++)
        if (rows->row[k] != j && is_open(t, i, rows->row[k], rows->value[k]))
            lose_choice(t, a->m + rows->row[k]);
    t->choices[i] = t->choices[a->m + j] = -1;
    t->basis[i] = j;
}

/* The place of the largest open element of a row, or -1. */
static int best_in_row(const Matcher *t, int i)
{
    const SparseMatrix *rows = &t->rows;
    int best = -1;
    for (int k = rows->start[i]; k < rows->start[i + 1]; k++)
        if (is_open(t, i, rows->row[k], rows->value[k]) &&
            (best < 0 || fabs(rows->value[k]) > fabs(rows->value[best])))
            best = k;
    return best;
}

static void match_node(Matcher *t, int node)
{
    const SparseMatrix *a = t->a;
    if (node < a->m) {
        const int best = best_in_row(t, node);
        if (best >= 0)
            match(t, node, t->rows.row[best]);
        return;
    }
    for (int j = node - a->m, k = a->start[j]; k < a->start[j + 1]; k++)
        if (is_open(t, a->row[k], j, a->value[k]))
            match(t, a->row[k], j);
}

static void match_open_rows(Matcher *t, double threshold)
{
    const SparseMatrix *a = t->a, *rows = &t->rows;
    for (int node = 0; node < a->m + a->n; node++)
        t->choices[node] = t->choices[node] < 0 ? -1 : 0;
    for (int i = 0; i < a->m; i++) {
        t->least[i] = 0.0;
        const int best = best_in_row(t, i);
        t->least[i] = max_of(best < 0 ? 0.0 : threshold * fabs(rows->value[best]), LEAST_PIVOT);
        for (int k = rows->start[i]; k < rows->start[i + 1]; k++)
            if (is_open(t, i, rows->row[k], rows->value[k])) {
                t->choices[i]++;
                t->choices[a->m + rows->row[k]]++;
            }
    }
    t->queued = 0;
    for (int node = 0; node < a->m + a->n; node++)
        if (t->choices[node] == 1)
            t->queue[t->queued++] = node;
    for (int i = 0, next = 0; i < a->m || next < t->queued;)
        match_node(t, next < t->queued ? t->queue[next++] : i++);
}

/* ---- The rows that the greedy passes have left, which would each cost an exchange ---- */

/* Searches breadth first from row i for a column that no row has, and if it finds one, moves each
 * row on the path along. A column that has been reached is closed for the rest of the phase. */
static bool augment(const Matcher *t, int i, int *owner, int *reached_from)
{
    const SparseMatrix *rows = &t->rows;
    t->queue[0] = i;
    for (int next = 0, queued = 1; next < queued; next++) {
        const int row = t->queue[next];
        for (int k = rows->start[row]; k < rows->start[row + 1]; k++) {
            int j = rows->row[k];
            if (reached_from[j] != UNREACHED || fabs(rows->value[k]) <= LEAST_PIVOT)
                continue;
            reached_from[j] = row;
            if (owner[j] >= 0) {
                t->queue[queued++] = owner[j];
                continue;
            }
            for (int moved = -1; moved != i;) {
                const int left = t->basis[moved = owner[j] = reached_from[j]];
                t->basis[moved] = j;
                j = left;
            }
            return true;
        }
    }
    return false;
}

static void augment_all(const Matcher *t, const int16_t *state, int *owner, int *reached_from)
{
    const int m = t->a->m, structurals = t->a->n - m;
    for (int j = 0; j < structurals; j++)
        owner[j] = -1;
    for (int i = 0; i < m; i++)
        if (t->basis[i] < structurals)
            owner[t->basis[i]] = i;
    for (int phase = 0, found = 1; phase < MOST_PHASES && found > 0; phase++) {
        for (int j = 0; j < structurals; j++)
            reached_from[j] = state[j] == SUPERBASIC ? UNREACHED : m;
        found = 0;
        for (int i = 0; i < m; i++)
            found += state[t->basis[i]] != SUPERBASIC && augment(t, i, owner, reached_from);
    }
}

bool minos_match_rows(Workspace *z, const SparseMatrix *a, const int16_t *state, int *basis)
{
    const size_t mark = z->used;
    const int structurals = a->n - a->m;
    Matcher t = {.a = a, .basis = basis, .least = take_reals(z, a->m)};
    t.choices = take_ints(z, a->m + a->n);
    t.queue = take_ints(z, a->m + a->n);
    int *owner = take_ints(z, structurals), *reached_from = take_ints(z, structurals);
    if (!minos_take_transpose(z, a, structurals, &t.rows))
        return false;
    for (int i = 0; i < a->m; i++) {
        basis[i] = structurals + i;
        t.choices[i] = state[structurals + i] == SUPERBASIC ? -1 : 0;
    }
    for (int j = 0; j < a->n; j++)
        t.choices[a->m + j] = j < structurals && state[j] == SUPERBASIC ? 0 : -1;
    for (size_t pass = 0; pass < sizeof THRESHOLDS / sizeof *THRESHOLDS; pass++)
        match_open_rows(&t, THRESHOLDS[pass]);
    augment_all(&t, state, owner, reached_from);
    z->used = mark;
    return true;
}
