/* 3.3 spread the factors over all that was left of Z. Z is now mostly untouched address space, so
 * they get a share that grows with need; a small Z they still get whole. */
#include "period/lu/lu_file.h"

#include "period/core/progress.h"
#include "period/core/triangle.h"

/* NWORDI, but never more indices than a word really holds, whatever a user's routine has set. */
static int indices_per_word(void)
{
    return (int)max_of(min_of(wordsz_.nwordi, (double)sizeof(double) / sizeof(int)), 1.0);
}

/* A value and a row index. */
static double words_per_element(void)
{
    return 1.0 + 1.0 / indices_per_word();
}

static size_t words_left(const Problem *pb)
{
    return pb->z.maxz - (size_t)(core_.kz3 - 1);
}

void minos_open_factors(Problem *pb)
{
    core_.kz1 = core_.kz3 = (int)pb->z.used + 1;
    minos_run.inverts = 0;
    minos_run.lu_words = 2 * (size_t)pb->a.ne + 50 * (size_t)pb->a.m + 5000;
    /* Guesses at the ratio of U to L: a crash basis has no U yet, but it will grow fast. */
    lufile_.kl = 6;
    lufile_.ku = pb->warm ? 4 : 12;
}

bool minos_enlarge_factors(Problem *pb)
{
    if (minos_run.lu_words >= words_left(pb))
        return false;
    minos_run.lu_words *= 2;
    return true;
}

/* Returns the words after HL and DL, or HU and DU, for this many elements. */
static double *place_file(double *start, int elements, int **h, double **d)
{
    *h = (int *)(start + 1) - 1;
    *d = start + 1 + (elements + indices_per_word() - 1) / indices_per_word();
    return *d + elements + 1;
}

bool minos_place_factors(Problem *pb, int maxspk, double ratio)
{
    Factors *lu = &pb->lu;
    const int newspk = maxspk / 10 + (int)min_of(0.8 * freqs_.kinv, 100.0) + 2;
    bgcom_.mspk = (int)min_of(maxspk + newspk, pb->a.m + 1);
    while (minos_run.lu_words < 3 * diagonal(bgcom_.mspk) && minos_enlarge_factors(pb))
        continue;
    const double words = min_of((double)minos_run.lu_words, (double)words_left(pb));
    const int fewer = maxspk + newspk / 4 + 1;
    if (3.0 * (double)diagonal(bgcom_.mspk) > words) /* short of core: fewer updates */
        bgcom_.mspk = (int)min_of(fewer, bgcom_.mspk);

    const double elements = (words - (double)diagonal(bgcom_.mspk) - 8.0) / words_per_element();
    if (elements < 20.0)
        return false;
    lu->maxl = (int)(elements / (1.0 + ratio));
    lu->maxu = (int)elements - lu->maxl;

    double *next = place_file(pb->z.z + core_.kz3 - 1, lu->maxl, &lu->hl, &lu->dl);
    lu->f = place_file(next, lu->maxu, &lu->hu, &lu->du);
    pb->z.used = (size_t)(core_.kz3 - 1) + (size_t)words;
    invcom_.khl = z_address(&pb->z, lu->hl + 1);
    invcom_.kdl = z_address(&pb->z, lu->dl + 1);
    invcom_.khu = z_address(&pb->z, lu->hu + 1);
    invcom_.kdu = z_address(&pb->z, lu->du + 1);
    invcom_.kff = z_address(&pb->z, lu->f + 1);
    return true;
}

void minos_note_factor_words(Problem *pb)
{
    const size_t words = (size_t)core_.kz3 + diagonal(bgcom_.mspk) +
                         (size_t)(words_per_element() * ((double)lufile_.kl + lufile_.ku));
    if (words > pb->z.peak)
        pb->z.peak = words;
}
