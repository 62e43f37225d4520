/* Duff's maximum transversal: a depth-first search for an augmenting path, with look-ahead. */
#include "period/lu/lu.h"

typedef struct {
    int *cheap;   /* how far each column's look-ahead has got */
    int *next;    /* how far the search has got in each column on the path */
    int *path;    /* the columns on the path */
    int *visited; /* the last search that reached each row */
} Search;

static int unmatched_row(const ColumnList *list, const int *ipivrw, int *cheap, int j)
{
    while (cheap[j] < list->ip[j + 1]) {
        const int i = list->irn[cheap[j]++];
        if (ipivrw[i] == 0)
            return i;
    }
    return 0;
}

/* Each column on the path takes the row by which the search left it; the last takes row i. */
static void augment(const ColumnList *list, int *ipivrw, const Search *s, int depth, int i)
{
    ipivrw[i] = s->path[depth];
    while (--depth >= 1)
        ipivrw[list->irn[s->next[s->path[depth]] - 1]] = s->path[depth];
}

static bool match_column(const ColumnList *list, int *ipivrw, const Search *s, int root)
{
    int depth = 1;
    s->path[1] = root;
    s->next[root] = list->ip[root];
    while (depth >= 1) {
        const int j = s->path[depth], free_row = unmatched_row(list, ipivrw, s->cheap, j);
        if (free_row > 0) {
            augment(list, ipivrw, s, depth, free_row);
            return true;
        }
        while (s->next[j] < list->ip[j + 1] && s->visited[list->irn[s->next[j]]] == root)
            s->next[j]++;
        if (s->next[j] == list->ip[j + 1]) {
            depth--;
            continue;
        }
        const int i = list->irn[s->next[j]++];
        s->visited[i] = root;
        s->path[++depth] = ipivrw[i];
        s->next[ipivrw[i]] = list->ip[ipivrw[i]];
    }
    return false;
}

int minos_trnsvl(const ColumnList *list, int *ipivrw, int *work)
{
    const int n = list->n;
    const Search s = {work, work + n, work + 2 * n, work + 3 * n};
    for (int k = 1; k <= n; k++) {
        ipivrw[k] = s.visited[k] = 0;
        s.cheap[k] = list->ip[k];
    }
    int nrej = 0;
    for (int j = 1; j <= n; j++)
        nrej += !match_column(list, ipivrw, &s, j);
    return nrej;
}
