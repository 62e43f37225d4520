/* The end of the elimination, on a full array by columns: left-looking, with partial pivoting. */
#include "linalg/lu/kernel.h"

typedef double Eight __attribute__((vector_size(64), aligned(8)));

typedef struct {
    double *a;
    int rows, columns, pivots;
    int *row, *column; /* their numbers in the kernel */
} Block;

static double *column_at(const Block *b, int c)
{
    return b->a + (size_t)c * b->rows;
}

/* Applies the first `pivots` columns of L to x, four at a time. */
FOR_EACH_CPU static void apply_l(const double *l, int rows, int pivots, double *x)
{
    int k = 0;
    for (; k + 4 <= pivots; k += 4, l += 4 * (size_t)rows) {
        const double *l1 = l + rows, *l2 = l1 + rows, *l3 = l2 + rows;
        const double t0 = x[k], t1 = x[k + 1] -= t0 * l[k + 1];
        const double t2 = x[k + 2] -= t0 * l[k + 2] + t1 * l1[k + 2];
        const double t3 = x[k + 3] -= t0 * l[k + 3] + t1 * l1[k + 3] + t2 * l2[k + 3];
        if (t0 == 0.0 && t1 == 0.0 && t2 == 0.0 && t3 == 0.0)
            continue;
        int i = k + 4;
        for (; i + 8 <= rows; i += 8)
            *(Eight *)(x + i) -= (t0 * *(const Eight *)(l + i) + t1 * *(const Eight *)(l1 + i)) +
                                 (t2 * *(const Eight *)(l2 + i) + t3 * *(const Eight *)(l3 + i));
        for (; i < rows; i++)
            x[i] -= (t0 * l[i] + t1 * l1[i]) + (t2 * l2[i] + t3 * l3[i]);
    }
    for (; k < pivots; k++, l += rows)
        for (int i = k + 1; i < rows; i++)
            x[i] -= x[k] * l[i];
}

/* Lists what is left, the shortest columns first. */
static void list_lines(const Kernel *k, Block *b)
{
    for (int r = 0; r < k->size; r++)
        if (k->row_pivot[r] == NONE) {
            k->seen[r] = b->rows;
            b->row[b->rows++] = r;
        }
    for (int head = k->size; b->columns < k->columns_left; head++)
        for (int c = k->columns_by_count.next[head]; c != head; c = k->columns_by_count.next[c])
            b->column[b->columns++] = c;
}

static void swap_rows(const Kernel *k, const Block *b, int i, int j)
{
    for (int c = 0; c <= b->pivots; c++) {
        double *x = column_at(b, c);
        const double t = x[i];
        x[i] = x[j];
        x[j] = t;
    }
    const int r = b->row[i];
    b->row[i] = b->row[j];
    b->row[j] = r;
    k->seen[b->row[i]] = i;
    k->seen[r] = j;
}

/* Brings column c of the kernel into the block, unless it depends on those before it. */
static void factorize_column(Lu *lu, Block *b, int c)
{
    const Kernel *k = lu->kernel;
    const int p = b->pivots;
    make_plain(lu, c);
    double *x = memset(column_at(b, p), 0, (size_t)b->rows * sizeof *x);
    for (int e = k->column[c].start; e < k->column[c].start + k->column[c].count; e++)
        x[k->seen[k->file.index[e]]] = k->file.value[e];
    apply_l(b->a, b->rows, p, x);

    int best = p;
    for (int i = p + 1; i < b->rows; i++)
        if (fabs(x[i]) > fabs(x[best]))
            best = i;
    if (!(fabs(x[best]) > lu->singular))
        return;
    swap_rows(k, b, p, best);
    const double reciprocal = 1.0 / x[p];
    for (int i = p + 1; i < b->rows; i++)
        x[i] = fabs(x[i]) > LU_TINY ? x[i] * reciprocal : 0.0;
    b->column[b->pivots++] = c;
}

static void store_pivot(Lu *lu, const Block *b, int p)
{
    Kernel *k = lu->kernel;
    const double *x = column_at(b, p);
    const int pivot = k->pivots++, slot = lu->front + pivot;
    k->row_pivot[b->row[p]] = k->column_pivot[b->column[p]] = pivot;
    lu->reciprocal[slot] = 1.0 / x[p];

    ElementFile l = lu->file, u = k->file;
    for (int i = p + 1; i < b->rows; i++)
        if (x[i] != 0.0)
            append(&l, b->row[i], x[i]);
    for (int c = p + 1; c < b->pivots; c++)
        if (fabs(column_at(b, c)[p]) > LU_TINY)
            append(&u, b->column[c], column_at(b, c)[p]);
    lu->l_column[slot] = (Span){lu->file.used, l.used};
    k->u_row[pivot] = (Span){k->file.used, u.used};
    lu->file = l;
    k->file = u;
}

bool minos_lu_dense(Lu *lu)
{
    Kernel *k = lu->kernel;
    Block b = {.a = k->file.value + k->file.used, .row = lu->list, .column = lu->spike.slot};
    list_lines(k, &b);
    k->file.used += b.rows * b.columns;
    for (int c = 0; c < b.columns; c++) {
        if (heeds_interrupt(lu))
            return false;
        factorize_column(lu, &b, b.column[c]);
        lu->factor_work += (5.0 + 0.1 * b.pivots) * b.rows;
    }
    for (int p = 0; p < b.pivots; p++)
        store_pivot(lu, &b, p);
    return true;
}
