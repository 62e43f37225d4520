/* The Forrest-Tomlin update. The entering column becomes the last column of U, and a row
 * transformation clears the row of the slot that it replaces. The elements of that slot stay in the
 * other lines, where a zero reciprocal makes them harmless. */
#include "modern/lu/kernel.h"

static const double PIVOT_AGREEMENT = 1e-7;

/* Moves a full row of U to the end of the file, without its retired elements. */
static bool grow_row(Lu *lu, int slot)
{
    const Span row = lu->u_row[slot];
    const int room = 2 * (row.end - row.start) + 4, start = lu->file.used;
    ElementFile file = lu->file;
    if (!has_room(&file, room))
        return false;
    for (int e = row.start; e < row.end; e++) {
        file.index[file.used] = file.index[e];
        file.value[file.used] = file.value[e];
        file.used += lu->reciprocal[file.index[e]] != 0.0;
    }
    lu->u_row[slot] = (Span){start, file.used};
    lu->u_row_limit[slot] = lu->file.used = start + room;
    return true;
}

/* Stores the transformation, and returns what it makes of the spike's element in the old slot. */
static double add_eta(Lu *lu, int old)
{
    const Partial row = lu->row, spike = lu->spike;
    const double diagonal = 1.0 / lu->reciprocal[old];
    for (int k = 1; k <= spike.count; k++)
        lu->work[spike.slot[k]] = spike.value[k];
    ElementFile file = lu->file;
    double pivot = lu->work[old];
    for (int k = 1; k <= row.count; k++)
        if (row.slot[k] != old) {
            append(&file, row.slot[k], -diagonal * row.value[k]);
            pivot += diagonal * row.value[k] * lu->work[row.slot[k]];
        }
    for (int k = 1; k <= spike.count; k++)
        lu->work[spike.slot[k]] = 0.0;
    lu->eta[lu->updates] = (Span){lu->file.used, file.used};
    lu->eta_slot[lu->updates] = old;
    lu->eta_count += file.used - lu->file.used;
    lu->l_count += file.used - lu->file.used;
    lu->file = file;
    return pivot;
}

static bool add_spike(Lu *lu, int old, int slot)
{
    const Partial spike = lu->spike;
    ElementFile file = lu->file;
    for (int k = 1; k <= spike.count; k++)
        if (spike.slot[k] != old)
            append(&file, spike.slot[k], spike.value[k]);
    const Span column = lu->u_column[slot] = (Span){lu->file.used, file.used};
    lu->file = file;
    lu->u_row[slot] = (Span){0, 0};
    lu->u_row_limit[slot] = 0;
    lu->spike_count += spike.count;
    lu->u_count += spike.count;
    for (int e = column.start; e < column.end; e++) {
        const int s = file.index[e];
        if (lu->u_row[s].end == lu->u_row_limit[s] && !grow_row(lu, s))
            return false;
        const int place = lu->u_row[s].end++;
        file.index[place] = slot;
        file.value[place] = file.value[e];
    }
    return true;
}

LuAdvice minos_lu_update(Lu *lu, int p, double pivot)
{
    if (lu->row_position != p)
        minos_lu_keep_row(lu, p);
    lu->row_position = 0;
    if (lu->updates == lu->most_updates || !has_room(&lu->file, lu->row.count + lu->spike.count))
        return LU_UNUSABLE;

    const int old = lu->position_slot[p], slot = lu->m + ++lu->updates;
    const double expected = pivot / lu->reciprocal[old], diagonal = add_eta(lu, old);
    lu->reciprocal[old] = 0.0;
    lu->reciprocal[slot] = 1.0 / diagonal;
    lu->position_slot[p] = slot;
    lu->slot_position[slot] = p;
    if (!add_spike(lu, old, slot) ||
        !(fabs(diagonal - expected) < PIVOT_AGREEMENT * fabs(expected)))
        return LU_UNUSABLE;
    return lu->update_work > lu->factor_work || lu->updates == lu->most_updates ? LU_STALE
                                                                                : LU_FINE;
}
