/* factors QP: milliseconds to analyse and to factorize the QP's KKT matrix, by each library. */
#include "library/run.h"
#include "modern/newton/kkt.h"
#include "modern/newton/model.h"
#include "period/core/job.h"
#include "period/input/input.h"
#include "period/units/units.h"

#include <cholmod.h>
#include <dmumps_c.h>
#include <stdlib.h>
#include <time.h>

enum { REPEATS = 3, WORLD = -987654, SYMMETRIC = 2 };
typedef enum { MUMPS_START = -1, MUMPS_ANALYSE = 1, MUMPS_FACTORIZE = 2 } MumpsJob;

static Problem pb;

/* Since the last call. */
static double lap(void)
{
    static clock_t last;
    const clock_t before = last;
    last = clock();
    return 1e3 * (double)(last - before) / CLOCKS_PER_SEC;
}

static void time_cholmod(const Kkt *kkt)
{
    const size_t n = kkt->size;
    cholmod_sparse a = {.nrow = n,
                        .ncol = n,
                        .nzmax = kkt->upper.start[n],
                        .p = kkt->upper.start,
                        .i = kkt->upper.row,
                        .x = kkt->upper.value,
                        .stype = 1,
                        .xtype = CHOLMOD_REAL,
                        .packed = true};
    cholmod_common common;
    cholmod_start(&common);
    common.supernodal = CHOLMOD_SIMPLICIAL; /* its supernodal method is for definite matrices */
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_NATURAL;
    cholmod_factor *l = cholmod_analyze(&a, &common);
    lap();
    for (int k = 0; k < REPEATS; k++)
        cholmod_factorize(&a, l, &common);
    printf(" %.1f |", lap() / REPEATS);
}

static bool run_mumps(DMUMPS_STRUC_C *mumps, MumpsJob job)
{
    mumps->job = job;
    dmumps_c(mumps);
    return mumps->infog[0] >= 0;
}

static bool time_mumps(const Kkt *kkt)
{
    const int count = kkt->upper.start[kkt->size];
    DMUMPS_STRUC_C mumps = {.sym = SYMMETRIC, .par = 1, .comm_fortran = WORLD};
    bool done = run_mumps(&mumps, MUMPS_START);
    mumps.icntl[2] = mumps.icntl[3] = 0; /* no printing */
    mumps.icntl[13] = 1000;              /* per cent more room, and the threshold, as Ipopt has */
    mumps.cntl[0] = 1e-6;
    mumps.n = kkt->size;
    mumps.nnz = count;
    mumps.irn = take_ints(&pb.z, count);
    mumps.jcn = take_ints(&pb.z, count);
    mumps.a = kkt->upper.value;
    for (int p = 0; p < kkt->size; p++)
        for (int k = kkt->upper.start[p]; k < kkt->upper.start[p + 1]; k++) {
            mumps.irn[k] = kkt->upper.row[k] + 1;
            mumps.jcn[k] = p + 1;
        }
    lap();
    done = done && run_mumps(&mumps, MUMPS_ANALYSE);
    printf(" %.1f |", lap());
    for (int k = 0; k < REPEATS; k++)
        done = done && run_mumps(&mumps, MUMPS_FACTORIZE);
    printf(" %.1f |\n", lap() / REPEATS);
    return done;
}

int main(int argc, char **argv)
{
    Model model;
    Kkt kkt;
    pb.z = minos_reserve_core(0);
    minos_set_listing(NULL);
    minos_initlz();
    minos_job.bare_mps = true;
    if (argc < 2 || !minos_bind_unit(minos_job.mps_unit = 10, argv[1]) ||
        minos_specs(0) != SPECS_READ || (minos_mpsin(&pb), lpcom_.ierr) ||
        !minos_old_open_model(&pb, &model) || !minos_old_open_hessian(&model, NULL))
        return EXIT_FAILURE;
    double *ones = take_reals(&pb.z, model.nlp.n);
    fill_reals(ones, 1.0, model.nlp.n);
    model.nlp.curve(&model.nlp, ones, 1.0, NULL);

    lap();
    if (!minos_old_analyse_kkt(&pb.z, &model.nlp, &kkt) || !minos_old_take_kkt(&pb.z, &kkt))
        return EXIT_FAILURE;
    printf(" %d | %.0f | %.1f |", kkt.size, kkt.ldl.elements, lap());
    for (int k = 0; k < REPEATS; k++)
        minos_old_factorize_kkt(&kkt, 1.0, ones, 0.0);
    printf(" %.1f |", lap() / REPEATS);
    time_cholmod(&kkt);
    return time_mumps(&kkt) ? EXIT_SUCCESS : EXIT_FAILURE;
}
