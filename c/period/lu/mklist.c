#include "period/lu/lu.h"

void minos_mklist(const Matrix *a, const int *hb, const ColumnList *list)
{
    int next = 1;
    for (int k = 1; k <= a->m; k++) {
        list->ip[k] = next;
        for (int e = a->he[hb[k]] + 1; e <= a->he[hb[k] + 1]; e++)
            if (a->a[e] != 0.0)
                list->irn[next++] = a->ha[e];
    }
    list->ip[a->m + 1] = next;
}
