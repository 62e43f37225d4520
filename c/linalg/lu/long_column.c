/* A long column meets many pivot rows, and each changes only a few of its elements. A hash table by
 * rows finds those, so that the column does not cost the square of its length. While it has a
 * table, no element moves within it: those of pivot rows stay as dead ones, and its `largest` is
 * only an upper bound, which makes the threshold test stricter. */
#include "linalg/lu/kernel.h"

/* The entry of the table that has row r's offset in column c, or the empty one where it belongs.
 * The hash is Fibonacci's, with linear probing. */
static int *entry_of(const Kernel *k, int c, int r)
{
    const Table table = k->table[c];
    const int *row = k->file.index + k->column[c].start;
    int *offset = k->pattern.index + table.start;
    uint64_t h = (uint64_t)((uint32_t)r * 0x9E3779B9U) * (uint64_t)table.size >> 32;
    while (offset[h] != NONE && row[offset[h]] != r)
        h = h + 1 == (uint64_t)table.size ? 0 : h + 1;
    return offset + h;
}

bool minos_lu_hash_column(Lu *lu, int c)
{
    Kernel *k = lu->kernel;
    const Line column = k->column[c];
    Table *table = &k->table[c];
    if (table->size < 2 * column.room) {
        /* Tables only save time, so they leave half of the file to the rows. */
        if (k->pattern.used + 2L * column.room > k->pattern.room / 2)
            return false;
        *table = (Table){.start = k->pattern.used, .size = 2 * column.room};
        k->pattern.used += table->size;
    }
    memset(k->pattern.index + table->start, NONE, (size_t)table->size * sizeof(int));
    for (int e = 0; e < column.count; e++)
        *entry_of(k, c, k->file.index[column.start + e]) = e;
    lu->factor_work += 4.0 * column.count;
    return table->in_use = true;
}

void minos_lu_unhash_column(Lu *lu, int c)
{
    Kernel *k = lu->kernel;
    Line *column = &k->column[c];
    int place = column->start;
    k->largest[c] = 0.0;
    for (int e = column->start; e < end_of(*column); e++)
        if (k->row_pivot[k->file.index[e]] == NONE) {
            k->largest[c] = max_of(k->largest[c], fabs(k->file.value[e]));
            k->file.index[place] = k->file.index[e];
            k->file.value[place++] = k->file.value[e];
        }
    ENSURE(place == column->start + column->count);
    lu->factor_work += column->count + column->dead;
    column->dead = 0;
    k->table[c].in_use = false;
}

int minos_lu_find_hashed(const Kernel *k, int c, int r)
{
    return k->column[c].start + *entry_of(k, c, r);
}

int minos_lu_update_hashed(Lu *lu, int c, double u, Span l)
{
    Kernel *k = lu->kernel;
    const Line column = k->column[c];
    int end = end_of(column);
    for (int e = l.start; e < l.end; e++) {
        int *offset = entry_of(k, c, lu->file.index[e]);
        if (*offset == NONE) {
            *offset = end - column.start;
            k->file.index[end] = lu->file.index[e];
            k->file.value[end++] = 0.0;
        }
        double *value = &k->file.value[column.start + *offset];
        *value -= u * lu->file.value[e];
        k->largest[c] = max_of(k->largest[c], fabs(*value));
    }
    lu->factor_work += 6.0 * (l.end - l.start);
    return end - end_of(column);
}
