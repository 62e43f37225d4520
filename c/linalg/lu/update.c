/* The Forrest-Tomlin update. The entering column becomes the last column of U, and a row
 * transformation clears the row of the slot that it replaces. The elements of that slot stay in the
 * other lines, where a zero reciprocal makes them harmless. */
#include "linalg/lu/kernel.h"

/* The new pivot is known in two ways. If they share fewer digits than the simplex method's
 * tolerances need, the factors have lost their accuracy. */
static const double PIVOT_AGREEMENT = 1e-7;

/* Moves a full line to the end of the file; with prune, without the elements of retired slots. */
static bool grow_line(Lu *lu, Span *line, int *limit, bool prune)
{
    const Span full = *line;
    const int room = 2 * (full.end - full.start) + 4, start = lu->file.used;
    ElementFile file = lu->file;
    if (!has_room(&file, room))
        return false;
    for (int e = full.start; e < full.end; e++) {
        file.index[file.used] = file.index[e];
        file.value[file.used] = file.value[e];
        file.used += !prune || lu->reciprocal[file.index[e]] != 0.0;
    }
    *line = (Span){start, file.used};
    *limit = lu->file.used = start + room;
    return true;
}

static inline bool extend_line(Lu *lu, Span *line, int *limit, bool prune, int slot, double value)
{
    if (line->end == *limit && !grow_line(lu, line, limit, prune))
        return false;
    lu->file.index[line->end] = slot;
    lu->file.value[line->end++] = value;
    return true;
}

/* The new slot gets what the retired one held, less the eta's multiples of the others. */
static bool add_eta_by_columns(Lu *lu, int retired, int slot)
{
    const Span eta = lu->eta[slot - lu->m];
    bool fits = extend_line(lu, lu->eta_column + retired, lu->eta_column_limit + retired, false,
                            slot, -1.0);
    for (int e = eta.start; e < eta.end && fits; e++) {
        const int s = lu->file.index[e];
        fits = extend_line(lu, lu->eta_column + s, lu->eta_column_limit + s, false, slot,
                           lu->file.value[e]);
    }
    return fits;
}

/* Stores the transformation of a slot, and returns what it makes of the spike's element in that
 * slot. */
static double add_eta(Lu *lu, int retired)
{
    const Partial row = lu->row, spike = lu->spike;
    const double diagonal = 1.0 / lu->reciprocal[retired];
    for (int k = 0; k < spike.count; k++)
        lu->work[spike.slot[k]] = spike.value[k];
    ElementFile file = lu->file;
    double pivot = lu->work[retired];
    for (int k = 0; k < row.count; k++)
        if (row.slot[k] != retired) {
            append(&file, row.slot[k], -diagonal * row.value[k]);
            pivot += diagonal * row.value[k] * lu->work[row.slot[k]];
        }
    for (int k = 0; k < spike.count; k++)
        lu->work[spike.slot[k]] = 0.0;
    lu->eta[lu->updates] = (Span){lu->file.used, file.used};
    lu->eta_slot[lu->updates] = retired;
    lu->eta_count += file.used - lu->file.used;
    lu->l_count += file.used - lu->file.used;
    lu->file = file;
    return pivot;
}

static bool add_spike(Lu *lu, int retired, int slot)
{
    const Partial spike = lu->spike;
    ElementFile file = lu->file;
    for (int k = 0; k < spike.count; k++)
        if (spike.slot[k] != retired)
            append(&file, spike.slot[k], spike.value[k]);
    const Span column = lu->u_column[slot] = (Span){lu->file.used, file.used};
    lu->file = file;
    lu->u_row[slot] = (Span){0, 0};
    lu->u_row_limit[slot] = 0;
    lu->spike_count += spike.count;
    lu->u_count += spike.count;
    for (int e = column.start; e < column.end; e++) {
        const int s = file.index[e];
        if (!extend_line(lu, lu->u_row + s, lu->u_row_limit + s, true, slot, file.value[e]))
            return false;
    }
    return true;
}

LuAdvice minos_lu_update(Lu *lu, int p, double pivot)
{
    REQUIRE(p >= 0 && p < lu->m);
    if (lu->row_position != p)
        minos_lu_keep_row(lu, p);
    lu->row_position = NONE;
    if (lu->updates == lu->most_updates || !has_room(&lu->file, lu->row.count + lu->spike.count))
        return LU_UNUSABLE;

    const int retired = lu->position_slot[p], slot = lu->m + lu->updates;
    const double expected = pivot / lu->reciprocal[retired], diagonal = add_eta(lu, retired);
    lu->updates++;
    lu->reciprocal[retired] = 0.0;
    lu->reciprocal[slot] = 1.0 / diagonal;
    lu->position_slot[p] = slot;
    lu->slot_position[slot] = p;
    if (!add_spike(lu, retired, slot) || !add_eta_by_columns(lu, retired, slot) ||
        !(fabs(diagonal - expected) < PIVOT_AGREEMENT * fabs(expected)))
        return LU_UNUSABLE;
    return lu->update_work > lu->factor_work || lu->updates == lu->most_updates ? LU_STALE
                                                                                : LU_FINE;
}
