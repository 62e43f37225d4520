/* The arrays of the LU. Its files are reserved large and filled from the front, so that only what
 * the factors need is ever touched. */
#include "linalg/lu/kernel.h"

/* Sums of a few places in a file must fit an int. */
enum { LARGEST_FILE = 1 << 29 };

/* The usual compromise between stability and fill (Suhl and Suhl, 1990). */
static const double FIRST_THRESHOLD = 0.1;

/* Room for updates. The work that they cause usually calls for new factors sooner, but in a large
 * and very sparse basis they stay cheap for long. */
enum { LEAST_UPDATES = 100, ROWS_PER_UPDATE = 8 };

static void take_partial(Workspace *z, int m, Partial *v)
{
    v->slot = take_ints(z, m);
    v->value = take_reals(z, m);
}

static void take_slots(Workspace *z, Lu *lu)
{
    const int m = lu->m, slots = m + lu->most_updates;
    lu->rejected = take_ints(z, m);
    lu->repaired = take_ints(z, m);
    lu->row_slot = take_ints(z, m);
    lu->slot_row = take_ints(z, m);
    lu->position_slot = take_ints(z, m);
    lu->slot_position = take_ints(z, slots);
    lu->reciprocal = take_reals(z, slots);
    lu->l_column = minos_take(z, m, sizeof(Span));
    lu->l_row = minos_take(z, m, sizeof(Span));
    lu->u_column = minos_take(z, slots, sizeof(Span));
    lu->u_row = minos_take(z, slots, sizeof(Span));
    lu->u_row_limit = take_ints(z, slots);
    lu->eta = minos_take(z, lu->most_updates, sizeof(Span));
    lu->eta_slot = take_ints(z, lu->most_updates);
    lu->eta_column = minos_take(z, slots, sizeof(Span));
    lu->eta_column_limit = take_ints(z, slots);
    lu->work = minos_take_zeros(z, slots);
    lu->marks = (uint64_t *)minos_take_zeros(z, slots / 64 + 1);
    lu->list = take_ints(z, m);
    take_partial(z, m, &lu->spike);
    take_partial(z, m, &lu->row);
}

static void take_rings(Workspace *z, int m, Rings *rings)
{
    rings->next = take_ints(z, 2 * (size_t)m);
    rings->previous = take_ints(z, 2 * (size_t)m);
}

static void take_kernel(Workspace *z, int m, Kernel *k)
{
    k->row_of = take_ints(z, m);
    k->position_of = take_ints(z, m);
    k->row_pivot = take_ints(z, m);
    k->column_pivot = take_ints(z, m);
    k->column = minos_take(z, m, sizeof(Line));
    k->row = minos_take(z, m, sizeof(Line));
    k->largest = take_reals(z, m);
    k->table = minos_take(z, m, sizeof(Table));
    k->u_row = minos_take(z, m, sizeof(Span));
    k->seen = take_ints(z, m);
    take_rings(z, m, &k->columns_by_count);
    take_rings(z, m, &k->rows_by_count);
}

/* Elements in each of the three files, which together take 3.5 words for one. */
static int file_room(const Workspace *z, const SparseMatrix *a)
{
    const double m = a->m, least = 2.0 * min_of(element_count(a), m * m) + 12.0 * m + 100.0;
    const double ample = min_of(8.0 * m * m + 1000.0 * m, 100.0 * element_count(a) + 3e7);
    const double share = (double)free_words(z) / 2.0 / 3.5;
    return (int)min_of(max_of(least, min_of(ample, share)), LARGEST_FILE);
}

bool minos_take_lu(Workspace *z, const SparseMatrix *a, Lu *lu)
{
    *lu = (Lu){.threshold = FIRST_THRESHOLD, .singular = LU_SINGULAR, .z = z, .m = a->m};
    lu->most_updates = LEAST_UPDATES + a->m / ROWS_PER_UPDATE;
    take_slots(z, lu);
    Kernel kernel = {0};
    take_kernel(z, a->m, &kernel);
    lu->kernel = minos_take(z, 0, sizeof kernel);

    const int room = file_room(z, a);
    lu->file.room = kernel.file.room = kernel.pattern.room = room;
    lu->file.index = take_ints(z, room);
    lu->file.value = take_reals(z, room);
    kernel.file.index = take_ints(z, room);
    kernel.file.value = take_reals(z, room);
    kernel.pattern.index = take_ints(z, room);
    if (!minos_fits(z))
        return false;
    *lu->kernel = kernel;
    return true;
}
