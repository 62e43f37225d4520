/* What a deck of MINOS 5 has beyond one of 3.3: cycles, phantom columns, and arrays in Z that its
 * routines find by way of COMMON. */
#include "library/api.h"
#include "linalg/vector.h"
#include "minos5/blocks.h"
#include "minos5/cycles.h"
#include "minos5/kept.h"
#include "period/core/user.h"
#include "period/driver/driver.h"
#include "period/units/units.h"

#include <string.h>

/* The arrays beside those of MINOSS that /M3LOC/ and /M5LOC/ lead to. */
typedef struct {
    double *ascale, *zeros;
} Extras;

/* Elements 1 to count of what minos_take gives, which begin on a word of Z. */
static void *take(Workspace *z, size_t count, size_t size)
{
    char *array = minos_take(z, count, size);
    return array ? memset(array + size, 0, count * size) : NULL;
}

static bool take_vectors(Workspace *z, Arrays *x, Extras *extras)
{
    const size_t nb = (size_t)x->n + x->m;
    double **const reals[] = {&x->bl, &x->bu, &x->xn, &x->rc, &extras->ascale, &extras->zeros};
    for (size_t k = 0; k < sizeof reals / sizeof *reals; k++)
        *reals[k] = take(z, nb, sizeof(double));
    x->pi = take(z, x->m, sizeof *x->pi);
    x->hs = take(z, nb, sizeof *x->hs);
    x->kb = take(z, nb, sizeof *x->kb);
    return minos_fits(z);
}

static bool take_matrix(Workspace *z, Arrays *x)
{
    x->a = take(z, x->ne, sizeof *x->a);
    x->ha = take(z, x->ne, sizeof *x->ha);
    x->ka = take(z, (size_t)x->n + 1, sizeof *x->ka);
    x->name1 = take(z, x->nname, sizeof *x->name1);
    x->name2 = take(z, x->nname, sizeof *x->name2);
    return minos_fits(z);
}

/* The work arrays of MINOS 5's own method have no counterpart, and read as zeros. */
static void show_places(const Workspace *z, const Arrays *x, const Extras *extras)
{
    LaterBlocks *b = &minos_later;
    const int zeros = z_address(z, extras->zeros);
    b->m3loc.lascal = z_address(z, extras->ascale);
    b->m3loc.lbl = z_address(z, x->bl);
    b->m3loc.lbu = z_address(z, x->bu);
    b->m3loc.lhs = z_address(z, x->hs);
    b->m3loc.lkb = z_address(z, x->kb);
    b->m3loc.lbbl = b->m3loc.lbbu = b->m3loc.lhrtyp = zeros;
    b->m5loc.lpi = z_address(z, x->pi);
    b->m5loc.lxn = z_address(z, x->xn);
    for (size_t k = 0; k < sizeof b->m5loc.work / sizeof *b->m5loc.work; k++)
        b->m5loc.work[k] = zeros;
}

/* A report must find them in the Z that it sees, which under MINOS1 is not the solver's. */
static bool lay_out_vectors(Problem *pb, Arrays *x, Extras *extras)
{
    const Options *o = &minos_options;
    Workspace users = {minos_user.z, (size_t)max_of(minos_user.nwcore, 0), .used = o->user_words};
    if (o->total_words > o->user_words && (size_t)o->total_words < users.maxz)
        users.maxz = o->total_words;
    const Presence places = minos_user.z ? minos_blocks_of_places() : BLOCKS_ABSENT;
    const bool is_in_users = places != BLOCKS_ABSENT && take_vectors(&users, x, extras);
    if (!is_in_users && (places == BLOCKS_PRESENT || !take_vectors(&pb->z, x, extras))) {
        minos_lack_core(places == BLOCKS_PRESENT ? &users : &pb->z);
        return false;
    }
    fill_reals(extras->ascale, 1.0, x->n + x->m);
    minos_unload_bounds(pb, x);
    minos_unload_start(pb, x);
    if (is_in_users || !minos_user.z)
        show_places(is_in_users ? &users : &pb->z, x, extras);
    else if (places == BLOCKS_UNKNOWN)
        minos_list_remark("/M3LOC/ AND /M5LOC/ ARE NOT SET, AS THEY NEED A Z OF %zu WORDS",
                          users.peak);
    return true;
}

/* The problem as the cards gave it stays in Z, below the arrays. */
static void cycle(Problem *pb, Arrays *x, bool print_solution)
{
    const Problem source = *pb;
    Extras extras;
    x->source = &source;
    if (!lay_out_vectors(pb, x, &extras))
        return;
    if (!take_matrix(&pb->z, x)) {
        minos_lack_core(&pb->z);
        return;
    }
    minos_unload_matrix(&source, x);
    minos_unload_names(&source, x);
    minos_keep_options();
    minos_run_cycles(pb, (Cycles){x, extras.ascale, false, print_solution});
    x->source = NULL;
}

static void drive(Problem *pb, bool print_solution)
{
    const CycleCards *cards = &minos_options.cycle;
    const bool cycles = cards->limit > 1 || cards->phantom_columns > 0;
    const bool is_later = cycles || uses_funobj() || uses_funcon();
    Arrays x = minos_measure_problem(pb);
    Extras extras;
    if (is_later) {
        minos_adopt_linked_blocks();
        minos_adopt_linked_matmod();
    }
    if (cycles) {
        cycle(pb, &x, print_solution);
        return;
    }
    if (is_later && !minos_user.own_go && minos_blocks_of_places() != BLOCKS_ABSENT &&
        !lay_out_vectors(pb, &x, &extras))
        return;
    minos_show_sizes(x.m, x.n);
    minos_report_to(&x);
    minos_driver(pb, print_solution);
    minos_report_to(NULL);
}

/* The Makefile sees that a static link has this file whenever it has MAIN, GO or MINOS. */
__attribute__((constructor)) static void hand_down_driver(void)
{
    minos_later_driver = drive;
}
