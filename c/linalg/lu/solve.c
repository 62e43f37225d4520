/* FTRAN and BTRAN. Each sweep has two forms: one visits every slot, and one marks the slots that it
 * fills in a bit map and visits only those. The map gives them in order, so no search is needed. */
#include "linalg/lu/kernel.h"

#define SPECIALIZED static inline __attribute__((always_inline))

enum { MARK_STRIDE = 8 }; /* words of the bit map that a search passes at once */

/* Above this density of the result, marking costs more than visiting every slot. The density is
 * predicted by a running mean, in which the last solve has the second weight (Hall and McKinnon,
 * 2005). */
static const double SPARSE_SHARE = 0.15, DENSITY_WEIGHT = 0.1;

/* Copies of what the inner loops use, which the compiler may keep in registers. */
typedef struct {
    const int *index;
    const double *value;
    double *work;
    uint64_t *marks;
    double tiny;
    bool marking;
} Sweep;

SPECIALIZED Sweep start_sweep(const Lu *lu, bool marking, double tiny)
{
    return (Sweep){lu->file.index, lu->file.value, lu->work, lu->marks, tiny, marking};
}

SPECIALIZED void mark(Sweep w, unsigned slot)
{
    if (w.marking)
        w.marks[slot / 64] |= UINT64_C(1) << slot % 64;
}

SPECIALIZED void subtract(Sweep w, Span line, double t)
{
    for (long e = line.start; e < line.end; e++) {
        const unsigned slot = w.index[e];
        w.work[slot] -= t * w.value[e];
        mark(w, slot);
    }
}

/* Whether the MARK_STRIDE words from here on are all zero. */
SPECIALIZED bool are_clear(const uint64_t *marks)
{
    uint64_t bits = 0;
#pragma GCC unroll 8
    for (int k = 0; k < MARK_STRIDE; k++)
        bits |= marks[k];
    return bits == 0;
}

/* The first slot to visit from this one on; `end` or more if there is none. */
SPECIALIZED int next_slot(Sweep w, int slot, int end)
{
    if (!w.marking)
        return slot;
    unsigned word = (unsigned)slot / 64;
    uint64_t bits = w.marks[word] & ~UINT64_C(0) << (unsigned)slot % 64;
    while (bits == 0) {
        if (++word > (unsigned)end / 64)
            return end;
        while (word % MARK_STRIDE == 0 && word + MARK_STRIDE <= (unsigned)end / 64 &&
               are_clear(w.marks + word))
            word += MARK_STRIDE;
        bits = w.marks[word];
    }
    return (int)word * 64 + __builtin_ctzll(bits);
}

/* The last slot to visit up to this one, which is then unmarked; NONE if there is none. No later
 * slot may be marked. */
SPECIALIZED int take_slot(Sweep w, int slot)
{
    if (!w.marking)
        return slot;
    for (int word = slot / 64; word >= 0; word--) {
        if (w.marks[word] != 0) {
            const int bit = 63 - __builtin_clzll(w.marks[word]);
            w.marks[word] ^= UINT64_C(1) << bit;
            return word * 64 + bit;
        }
        while (word % MARK_STRIDE == 0 && word > 0 && are_clear(w.marks + word - MARK_STRIDE))
            word -= MARK_STRIDE;
    }
    return NONE;
}

SPECIALIZED void load(Sweep w, const int *slot_of, Sparse *v)
{
    for (int k = 0, count = v->count; k < count; k++) {
        const int i = v->index[k];
        w.work[slot_of[i]] = v->value[i];
        v->value[i] = 0.0;
        mark(w, slot_of[i]);
    }
}

SPECIALIZED void solve_l(const Lu *lu, Sweep w)
{
    const int end = lu->m;
    for (int s = next_slot(w, lu->upper, end); s < end; s = next_slot(w, s + 1, end))
        if (fabs(w.work[s]) > w.tiny)
            subtract(w, lu->l_column[s], w.work[s]);
}

SPECIALIZED void apply_etas(const Lu *lu, Sweep w)
{
    for (int u = 0, updates = lu->updates; u < updates; u++) {
        const Span eta = lu->eta[u];
        double even = w.work[lu->eta_slot[u]], odd = 0.0;
        w.work[lu->eta_slot[u]] = 0.0;
        long e = eta.start;
        for (; e + 1 < eta.end; e += 2) {
            even -= w.value[e] * w.work[w.index[e]];
            odd -= w.value[e + 1] * w.work[w.index[e + 1]];
        }
        if (e < eta.end)
            even -= w.value[e] * w.work[w.index[e]];
        w.work[lu->m + u] = even + odd;
    }
}

SPECIALIZED void apply_etas_by_columns(Lu *lu, Sweep w)
{
    const int end = lu->m + lu->updates;
    long work = 0;
    for (int s = next_slot(w, 0, end); s < end; s = next_slot(w, s + 1, end)) {
        const Span line = lu->eta_column[s];
        if (line.start == line.end || w.work[s] == 0.0)
            continue;
        if (fabs(w.work[s]) > w.tiny) {
            subtract(w, line, w.work[s]);
            work += 10 + line.end - line.start;
        }
        if (lu->reciprocal[s] == 0.0)
            w.work[s] = 0.0;
    }
    lu->update_work += 2.0 * (double)work;
}

SPECIALIZED void keep_spike(Lu *lu, Sweep w)
{
    const int end = lu->m + lu->updates;
    Partial spike = lu->spike;
    spike.count = 0;
    for (int s = next_slot(w, 0, end); s < end; s = next_slot(w, s + 1, end)) {
        spike.slot[spike.count] = s;
        spike.value[spike.count] = w.work[s];
        spike.count += fabs(w.work[s]) > w.tiny;
    }
    lu->spike = spike;
}

/* The rest of a backward sweep, from slot s, where nothing is left to subtract. */
SPECIALIZED void unload(Sweep w, int s, const int *name_of_slot, const double *scale, Sparse *v)
{
    int count = v->count, *index = v->index;
    double *value = v->value;
    for (; s >= 0; s = take_slot(w, s - 1)) {
        const double t = scale ? w.work[s] * scale[s] : w.work[s];
        const bool counts = fabs(t) > w.tiny;
        const int i = name_of_slot[s];
        w.work[s] = 0.0;
        index[count] = i;
        value[i] += t * counts; /* a retired slot shares its position with a live one */
        count += counts;
    }
    v->count = count;
}

SPECIALIZED void solve_u(const Lu *lu, Sweep w, Sparse *v)
{
    const int logicals = lu->logicals;
    int count = 0, s = take_slot(w, lu->m + lu->updates - 1);
    for (; s >= logicals; s = take_slot(w, s - 1)) {
        const double t = w.work[s] * lu->reciprocal[s];
        w.work[s] = 0.0;
        if (fabs(t) > w.tiny) {
            const int p = lu->slot_position[s];
            v->index[count++] = p;
            v->value[p] = t;
            subtract(w, lu->u_column[s], t);
        }
    }
    v->count = count;
    unload(w, s, lu->slot_position, lu->reciprocal, v);
}

SPECIALIZED void solve_u_transposed(const Lu *lu, Sweep w, int first, Partial *keep)
{
    const int end = lu->m + lu->updates;
    int count = 0;
    for (int s = next_slot(w, first, end); s < end; s = next_slot(w, s + 1, end)) {
        const double t = w.work[s] * lu->reciprocal[s];
        w.work[s] = 0.0;
        if (fabs(t) > w.tiny) {
            w.work[s] = t;
            subtract(w, lu->u_row[s], t);
            if (keep) {
                keep->slot[count] = s;
                keep->value[count++] = t;
            }
        }
    }
    if (keep)
        keep->count = count;
}

SPECIALIZED void apply_etas_transposed(const Lu *lu, Sweep w)
{
    for (int s = take_slot(w, lu->m + lu->updates - 1); s >= 0; s = take_slot(w, s - 1)) {
        const int u = s - lu->m;
        if (u < 0) {
            mark(w, s);
            return;
        }
        const double t = w.work[s];
        w.work[s] = 0.0;
        if (fabs(t) > w.tiny) {
            w.work[lu->eta_slot[u]] = t;
            mark(w, lu->eta_slot[u]);
            subtract(w, lu->eta[u], t);
        }
    }
}

SPECIALIZED void solve_l_transposed(const Lu *lu, Sweep w, Sparse *v)
{
    const int upper = lu->upper;
    int count = 0, s = take_slot(w, lu->m - 1);
    for (; s >= upper; s = take_slot(w, s - 1)) {
        const double t = w.work[s];
        w.work[s] = 0.0;
        if (fabs(t) > w.tiny) {
            const int i = lu->slot_row[s];
            v->index[count++] = i;
            v->value[i] = t;
            subtract(w, lu->l_row[s], t);
        }
    }
    v->count = count;
    unload(w, s, lu->slot_row, NULL, v);
}

SPECIALIZED void ftran(Lu *lu, Sweep w, Sparse *v, bool entering)
{
    load(w, lu->row_slot, v);
    solve_l(lu, w);
    if (w.marking) {
        apply_etas_by_columns(lu, w);
    } else {
        apply_etas(lu, w);
        lu->update_work += lu->eta_count + 4.0 * lu->updates;
    }
    if (entering)
        keep_spike(lu, w);
    solve_u(lu, w, v);
}

SPECIALIZED void btran(const Lu *lu, Sweep w, Sparse *v, Partial *keep)
{
    const int first = v->count == 1 ? lu->position_slot[v->index[0]] : 0;
    load(w, lu->position_slot, v);
    solve_u_transposed(lu, w, first, keep);
    apply_etas_transposed(lu, w);
    solve_l_transposed(lu, w, v);
}

static bool expect_sparse(const Lu *lu, const Sparse *v)
{
    return v->density < SPARSE_SHARE && v->count < SPARSE_SHARE * lu->m;
}

/* Notes the density, and estimates what the updates added to the cost of the solve. */
static void account(Lu *lu, Sparse *v, bool forward)
{
    const double density = v->count / (lu->m + 1.0), share = min_of(1.0, 2.0 * density);
    v->density += DENSITY_WEIGHT * (density - v->density);
    lu->work_done += share * (lu->l_count + lu->u_count);
    lu->update_work += share * lu->spike_count;
    if (!forward) /* FTRAN counts its own work on the etas */
        lu->update_work += share * lu->eta_count;
}

static inline bool is_work_clear(const Lu *lu)
{
    for (int s = 0; s < lu->m + lu->most_updates; s++)
        if (lu->work[s] != 0.0 || lu->marks[s / 64] != 0)
            return false;
    return true;
}

static void forward(Lu *lu, Sparse *v, bool entering, double tiny)
{
    if (expect_sparse(lu, v))
        ftran(lu, start_sweep(lu, true, tiny), v, entering);
    else
        ftran(lu, start_sweep(lu, false, tiny), v, entering);
    account(lu, v, true);
    ENSURE(is_work_clear(lu));
}

static void backward(Lu *lu, Sparse *v, Partial *keep, double tiny)
{
    if (expect_sparse(lu, v))
        btran(lu, start_sweep(lu, true, tiny), v, keep);
    else
        btran(lu, start_sweep(lu, false, tiny), v, keep);
    account(lu, v, false);
    ENSURE(is_work_clear(lu));
}

void minos_lu_ftran(Lu *lu, Sparse *v)
{
    forward(lu, v, false, LU_TINY);
}

void minos_lu_btran(Lu *lu, Sparse *v)
{
    backward(lu, v, NULL, LU_TINY);
}

void minos_lu_ftran_column(Lu *lu, const SparseMatrix *a, int j, Sparse *v)
{
    sparse_clear(v);
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
        v->index[v->count++] = a->row[k];
        v->value[a->row[k]] = a->value[k];
    }
    forward(lu, v, true, LU_TINY);
}

void minos_lu_btran_unit(Lu *lu, int p, Sparse *v)
{
    sparse_clear(v);
    sparse_add(v, p, 1.0);
    backward(lu, v, &lu->row, LU_TINY);
    lu->row_position = p;
}

void minos_lu_keep_row(Lu *lu, int p)
{
    const Sweep w = start_sweep(lu, true, LU_TINY);
    const int slot = lu->position_slot[p];
    w.work[slot] = 1.0;
    mark(w, slot);
    solve_u_transposed(lu, w, slot, &lu->row);
    for (int s = take_slot(w, lu->m + lu->updates - 1); s >= 0; s = take_slot(w, s - 1))
        w.work[s] = 0.0;
}

static Sparse list_nonzeros(const Lu *lu, double *value)
{
    Sparse v = {.index = lu->list, .value = value, .density = 1.0};
    for (int i = 0; i < lu->m; i++) {
        v.index[v.count] = i;
        v.count += value[i] != 0.0;
    }
    return v;
}

void minos_lu_ftran_dense(Lu *lu, double *v)
{
    Sparse listed = list_nonzeros(lu, v);
    forward(lu, &listed, false, 0.0);
}

void minos_lu_btran_dense(Lu *lu, double *v)
{
    Sparse listed = list_nonzeros(lu, v);
    backward(lu, &listed, NULL, 0.0);
}
