/* Orders B as logicals, column singletons, row singletons and a kernel. Only the kernel needs
 * elimination: the other columns of L and U are copied from A. */
#include "linalg/lu/kernel.h"

/* What new factors cost beside the elimination, in operations on an element: for each row, each
 * element of L and U, and each element of A, with which the caller computes its values afresh. */
static const double ROW_WORK = 20.0, ELEMENT_WORK = 10.0, PRICING_WORK = 2.0;

typedef struct {
    Lu *lu;
    const SparseMatrix *a;
    const int *column;           /* of a, in each position */
    int *pending, pending_count; /* the positions that are not logicals */
} Basis;

static void assign_slot(Lu *lu, int slot, int i, int p)
{
    lu->row_slot[i] = lu->position_slot[p] = slot;
    lu->slot_row[slot] = i;
    lu->slot_position[slot] = p;
}

static void place_logicals(Basis *b)
{
    Lu *lu = b->lu;
    const int m = lu->m, structurals = b->a->n - m;
    memset(lu->row_slot, NONE, (size_t)m * sizeof(int));
    int slot = 0;
    b->pending_count = 0;
    for (int p = 0; p < m; p++) {
        const int i = b->column[p] - structurals;
        if (i >= 0 && lu->row_slot[i] == NONE) {
            assign_slot(lu, slot, i, p);
            lu->reciprocal[slot++] = 1.0;
        } else {
            lu->position_slot[p] = NONE;
            b->pending[b->pending_count++] = p;
        }
    }
    lu->logicals = lu->front = slot;
}

/* Lists the positions in each open row, and counts the open rows of each position. */
static bool build_pattern(const Basis *b)
{
    const Lu *lu = b->lu;
    const SparseMatrix *a = b->a;
    Kernel *k = lu->kernel;
    memset(k->row, 0, (size_t)lu->m * sizeof(Line));
    for (int c = 0; c < b->pending_count; c++) {
        const int j = b->column[b->pending[c]], end = a->start[j + 1];
        for (int e = a->start[j]; e < end; e++)
            k->row[a->row[e]].room++;
    }
    int used = 0;
    for (int i = 0; i < lu->m; i++) {
        k->row[i].start = used;
        used += k->row[i].room;
    }
    if (used > k->pattern.room)
        return false;
    for (int c = 0; c < b->pending_count; c++) {
        const int p = b->pending[c], j = b->column[p], end = a->start[j + 1];
        int open = 0;
        for (int e = a->start[j]; e < end; e++) {
            Line *row = &k->row[a->row[e]];
            k->pattern.index[row->start + row->count++] = p;
            open += lu->row_slot[a->row[e]] == NONE;
        }
        k->column[p].count = open;
    }
    return true;
}

static void place_column_singletons(const Basis *b)
{
    Lu *lu = b->lu;
    const SparseMatrix *a = b->a;
    const Kernel *k = lu->kernel;
    int *queue = lu->list, last = 0;
    for (int c = 0; c < b->pending_count; c++) {
        queue[last] = b->pending[c];
        last += k->column[b->pending[c]].count == 1;
    }
    for (int next = 0; next < last; next++) {
        const int p = queue[next];
        if (k->column[p].count != 1)
            continue;
        int e = a->start[b->column[p]];
        while (lu->row_slot[a->row[e]] != NONE)
            e++;
        if (fabs(a->value[e]) <= lu->singular)
            continue;
        assign_slot(lu, lu->front, a->row[e], p);
        lu->reciprocal[lu->front++] = 1.0 / a->value[e];
        const Line row = k->row[a->row[e]];
        for (int f = row.start; f < row.start + row.count; f++) {
            const int other = k->pattern.index[f];
            queue[last] = other;
            last += --k->column[other].count == 1;
        }
    }
}

static void place_row_singletons(const Basis *b)
{
    Lu *lu = b->lu;
    const SparseMatrix *a = b->a;
    const Kernel *k = lu->kernel;
    int *queue = lu->list, last = 0;
    lu->upper = lu->front;
    for (int i = 0; i < lu->m; i++) {
        queue[last] = i;
        last += (k->row[i].count == 1) & (lu->row_slot[i] == NONE);
    }
    for (int next = 0; next < last; next++) {
        const int i = queue[next];
        if (k->row[i].count != 1)
            continue;
        int f = k->row[i].start;
        while (lu->position_slot[k->pattern.index[f]] != NONE)
            f++;
        const int p = k->pattern.index[f], j = b->column[p], end = a->start[j + 1];
        int e = a->start[j];
        while (a->row[e] != i)
            e++;
        if (fabs(a->value[e]) <= lu->singular)
            continue;
        assign_slot(lu, lu->front, i, p);
        lu->reciprocal[lu->front++] = 1.0 / a->value[e];
        for (e = a->start[j]; e < end; e++) {
            const int other = a->row[e];
            queue[last] = other;
            last += (--k->row[other].count == 1) & (lu->row_slot[other] == NONE);
        }
    }
}

/* Numbers the open rows, as -1 - row_slot, and gives each its room in the pattern. */
static bool number_kernel_rows(Lu *lu)
{
    Kernel *k = lu->kernel;
    k->size = k->pattern.used = 0;
    k->elements = 0;
    for (int i = 0; i < lu->m; i++) {
        if (lu->row_slot[i] != NONE)
            continue;
        const int count = k->row[i].count, r = k->size++;
        if (!has_room(&k->pattern, count + LU_SPARE))
            return false;
        k->row[r] = (Line){.start = k->pattern.used, .room = count + LU_SPARE};
        k->pattern.used += count + LU_SPARE;
        k->elements += count;
        k->row_of[r] = i;
        lu->row_slot[i] = -1 - r;
    }
    return true;
}

static bool load_kernel(const Basis *b)
{
    Lu *lu = b->lu;
    const SparseMatrix *a = b->a;
    Kernel *k = lu->kernel;
    if (!number_kernel_rows(lu))
        return false;
    ElementFile file = k->file;
    file.used = 0;
    for (int n = 0, c = 0; n < b->pending_count; n++) {
        const int p = b->pending[n], j = b->column[p], start = file.used;
        if (lu->position_slot[p] != NONE)
            continue;
        k->position_of[c] = p;
        double largest = 0.0;
        for (int e = a->start[j]; e < a->start[j + 1]; e++) {
            const int r = -1 - lu->row_slot[a->row[e]];
            if (r >= 0) {
                append(&file, r, a->value[e]);
                k->pattern.index[k->row[r].start + k->row[r].count++] = c;
                largest = max_of(largest, fabs(a->value[e]));
            }
        }
        k->column[c] = (Line){start, file.used - start, 0, file.used - start + LU_SPARE};
        k->table[c] = (Table){0};
        k->largest[c++] = largest;
        file.used += LU_SPARE;
    }
    k->file = file;
    return true;
}

/* Gives each column that found no pivot the logical of a row that found none. */
static void repair(Lu *lu, const SparseMatrix *a, int *basis)
{
    const Kernel *k = lu->kernel;
    for (int c = 0, r = 0; c < k->size; c++) {
        if (k->column_pivot[c] >= 0)
            continue;
        while (k->row_pivot[r] != NONE)
            r++;
        const int p = k->position_of[c];
        if (lu->repairs < lu->m) {
            lu->rejected[lu->repairs] = basis[p];
            lu->repaired[lu->repairs++] = p;
        }
        basis[p] = logical_column(a, k->row_of[r++]);
    }
}

/* Makes the rows of slots first..m-1 from their columns, which hold no other rows. */
static bool transpose(Lu *lu, const Span *column, Span *row, int first, int spare)
{
    const int m = lu->m;
    int *index = lu->file.index;
    double *value = lu->file.value;
    for (int s = first; s < m; s++)
        row[s].end = spare;
    for (int s = first; s < m; s++)
        for (int e = column[s].start, end = column[s].end; e < end; e++)
            row[index[e]].end++;
    long used = lu->file.used;
    for (int s = first; s < m; s++) {
        const int room = row[s].end;
        row[s].start = row[s].end = (int)used;
        used += room;
    }
    if (used > lu->file.room)
        return false;
    lu->file.used = (int)used;
    for (int s = first; s < m; s++)
        for (int e = column[s].start, end = column[s].end; e < end; e++) {
            const int place = row[index[e]].end++;
            index[place] = s;
            value[place] = value[e];
        }
    return true;
}

static bool copy_l_columns(const Basis *b)
{
    Lu *lu = b->lu;
    const SparseMatrix *a = b->a;
    ElementFile file = lu->file;
    for (int s = lu->upper; s < lu->front; s++) {
        const int j = b->column[lu->slot_position[s]], end = a->start[j + 1], start = file.used;
        if (!has_room(&file, end - a->start[j]))
            return false;
        for (int e = a->start[j]; e < end; e++) {
            const int slot = lu->row_slot[a->row[e]];
            file.index[file.used] = slot;
            file.value[file.used] = a->value[e] * lu->reciprocal[s];
            file.used += slot > s;
        }
        lu->l_column[s] = (Span){start, file.used};
    }
    lu->l_count = file.used;
    lu->file = file;
    return true;
}

static bool finish_l(const Basis *b)
{
    Lu *lu = b->lu;
    const Kernel *k = lu->kernel;
    for (int r = 0; r < k->size; r++) {
        const int row_slot = lu->front + k->row_pivot[r], slot = lu->front + k->column_pivot[r];
        lu->row_slot[k->row_of[r]] = row_slot;
        lu->slot_row[row_slot] = k->row_of[r];
        lu->position_slot[k->position_of[r]] = slot;
        lu->slot_position[slot] = k->position_of[r];
    }
    for (int e = 0, end = lu->file.used; e < end; e++)
        lu->file.index[e] = lu->front + k->row_pivot[lu->file.index[e]];
    return copy_l_columns(b) && transpose(lu, lu->l_column, lu->l_row, lu->upper, 0);
}

/* Copies into U what each column of B has above the kernel, or above its pivot, and leaves room
 * for the elements that elimination gave it. */
static bool copy_u_columns(const Basis *b, const int *from_kernel)
{
    Lu *lu = b->lu;
    const SparseMatrix *a = b->a;
    ElementFile file = lu->file;
    memset(lu->u_column, 0, (size_t)lu->logicals * sizeof(Span));
    for (int s = lu->logicals; s < lu->m; s++) {
        const bool in_kernel = s >= lu->front;
        const int j = b->column[lu->slot_position[s]], end = a->start[j + 1], start = file.used;
        const int limit = in_kernel ? lu->front : s;
        const int more = in_kernel ? from_kernel[s - lu->front] : 0;
        if (!has_room(&file, end - a->start[j] + more))
            return false;
        for (int e = a->start[j]; e < end; e++) {
            const int slot = lu->row_slot[a->row[e]];
            file.index[file.used] = slot;
            file.value[file.used] = a->value[e];
            file.used += slot < limit;
        }
        lu->u_column[s] = (Span){start, file.used};
        file.used += more;
    }
    lu->u_count = lu->m + file.used - lu->file.used;
    lu->file = file;
    return true;
}

static bool finish_u(const Basis *b)
{
    Lu *lu = b->lu;
    const Kernel *k = lu->kernel;
    int *count = k->seen;
    memset(count, 0, (size_t)k->size * sizeof *count);
    for (int r = 0; r < k->size; r++)
        for (int e = k->u_row[r].start, end = k->u_row[r].end; e < end; e++)
            count[k->column_pivot[k->file.index[e]]]++;
    if (!copy_u_columns(b, count))
        return false;
    for (int r = 0; r < k->size; r++)
        for (int e = k->u_row[r].start, end = k->u_row[r].end; e < end; e++) {
            const int place = lu->u_column[lu->front + k->column_pivot[k->file.index[e]]].end++;
            lu->file.index[place] = lu->front + r;
            lu->file.value[place] = k->file.value[e];
        }
    if (!transpose(lu, lu->u_column, lu->u_row, 0, LU_SPARE))
        return false;
    for (int s = 0; s < lu->m; s++)
        lu->u_row_limit[s] = lu->u_row[s].end + LU_SPARE;
    return true;
}

static bool eliminate(Basis *b)
{
    b->lu->file.used = 0;
    place_logicals(b);
    if (!build_pattern(b))
        return false;
    place_column_singletons(b);
    place_row_singletons(b);
    return load_kernel(b) && minos_lu_markowitz(b->lu);
}

/* Whether the slots are permutations that put L below the diagonal and U above it. */
static inline bool is_triangular(const Lu *lu)
{
    bool holds = true;
    for (int s = 0; s < lu->m; s++) {
        holds &= lu->row_slot[lu->slot_row[s]] == s && lu->position_slot[lu->slot_position[s]] == s;
        for (int e = lu->u_column[s].start; e < lu->u_column[s].end; e++)
            holds &= lu->file.index[e] < s;
    }
    for (int s = lu->upper; s < lu->m; s++)
        for (int e = lu->l_column[s].start; e < lu->l_column[s].end; e++)
            holds &= lu->file.index[e] > s;
    return holds;
}

bool minos_lu_factorize(Lu *lu, const SparseMatrix *a, int *basis)
{
    REQUIRE(a->m == lu->m && a->n >= a->m);
    Basis b = {.lu = lu, .a = a, .column = basis, .pending = lu->row.slot};
    lu->updates = lu->repairs = lu->eta_count = lu->spike_count = 0;
    lu->row_position = NONE;
    lu->interrupted = false;
    lu->factor_work = lu->update_work = 0.0;
    const size_t slots = (size_t)lu->m + lu->most_updates;
    memset(lu->eta_column, 0, slots * sizeof *lu->eta_column);
    memset(lu->eta_column_limit, 0, slots * sizeof *lu->eta_column_limit);
    bool fits;
    while ((fits = eliminate(&b)) && lu->kernel->pivots < lu->kernel->size)
        repair(lu, a, basis);
    if (fits && finish_l(&b) && finish_u(&b)) {
        lu->factor_work += ROW_WORK * lu->m + ELEMENT_WORK * (lu->l_count + lu->u_count) +
                           PRICING_WORK * element_count(a);
        lu->work_done += lu->factor_work;
        ENSURE(is_triangular(lu));
        return true;
    }
    const size_t wanted = lu->z->maxz + 14 * (size_t)lu->file.room; /* files three times as long */
    if (lu->z->peak < wanted && !lu->interrupted)
        lu->z->peak = wanted;
    return false;
}
