#include "linalg/border.h"

#include <math.h>

void minos_add_border(const SparseMatrix *border, const double *v, double *product)
{
    for (int k = 0; k < border->n; k++) {
        const int end = border_end(border, k);
        double sum = 0.0;
        for (int e = border->start[k]; e < end; e++)
            sum += border->value[e] * v[border->row[e]];
        sum /= border->value[end];
        for (int e = border->start[k]; e < end; e++)
            product[border->row[e]] -= sum * border->value[e];
    }
}

void minos_add_border_bound(const SparseMatrix *border, const double *v, double *product)
{
    for (int k = 0; k < border->n; k++) {
        const int end = border_end(border, k);
        double sum = 0.0;
        for (int e = border->start[k]; e < end; e++)
            sum += fabs(border->value[e] * v[border->row[e]]);
        for (int e = border->start[k]; e < end; e++)
            product[border->row[e]] += sum * fabs(border->value[e]);
    }
}

void minos_add_border_diagonal(const SparseMatrix *border, double *diagonal)
{
    for (int k = 0; k < border->n; k++)
        for (int e = border->start[k], end = border_end(border, k); e < end; e++)
            diagonal[border->row[e]] -= border->value[e] * border->value[e] / border->value[end];
}
