/* Z as address space: only the words that a problem touches ever become memory. */
#include "library/lock.h"
#include "library/run.h"

#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LEAST_WORDS = 1 << 13, WORDS_KEPT = 1 << 19 };

/* Z addresses are INTEGERs. */
static const size_t most_words = SIZE_MAX > UINT32_MAX ? 2140000000 : 1 << 27;

static Workspace map_words(double *wanted_at, size_t words)
{
    void *z = mmap(wanted_at, words * sizeof(double), PROT_READ | PROT_WRITE,
                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return z == MAP_FAILED ? (Workspace){0} : (Workspace){.z = z, .maxz = words, .mapped = true};
}

void minos_release_core(Workspace *z)
{
    const Workspace old = *z;
    *z = (Workspace){0};
    if (old.z)
        munmap(old.z, old.maxz * sizeof(double));
}

static size_t in_whole_pages(size_t words)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE) / sizeof(double);
    return words / page * page;
}

/* Under a limit, a third of what there is stays free: for the cards, the libraries and the user's
 * arrays. */
static size_t words_to_be_had(size_t most)
{
    for (size_t words = most; words >= LEAST_WORDS; words = in_whole_pages(words - words / 16)) {
        Workspace whole = map_words(NULL, words + words / 2);
        const bool fits = whole.z != NULL;
        minos_release_core(&whole);
        if (fits)
            return words;
    }
    return 0;
}

Workspace minos_reserve_core(size_t words)
{
    return map_words(NULL, words > 0 ? words : words_to_be_had(most_words));
}

static bool is_limited(const Workspace *z)
{
    struct rlimit space, data;
    return z->maxz < most_words || getrlimit(RLIMIT_AS, &space) != 0 ||
           getrlimit(RLIMIT_DATA, &data) != 0 || space.rlim_cur != RLIM_INFINITY ||
           data.rlim_cur != RLIM_INFINITY;
}

static Workspace lent;

Workspace minos_borrow_core(void)
{
    if (!lent.z)
        lent = minos_reserve_core(0);
    return lent;
}

void minos_return_core(size_t peak)
{
    if (!lent.z || (peak <= WORDS_KEPT && lent.maxz >= most_words))
        return;
    if (is_limited(&lent))
        minos_release_core(&lent);
    else
        madvise(lent.z + WORDS_KEPT, (lent.maxz - WORDS_KEPT) * sizeof(double), MADV_DONTNEED);
}

static void release_lent(void)
{
    minos_release_core(&lent);
}

__attribute__((destructor)) static void on_unloading(void)
{
    minos_call_if_unlocked(release_lent);
}

void minos_shrink_core(Workspace *z, size_t words)
{
    const size_t kept = in_whole_pages(words + WORDS_KEPT);
    if (kept >= z->maxz || !is_limited(z))
        return;
    minos_release_core(&(Workspace){.z = z->z + kept, .maxz = z->maxz - kept});
    z->maxz = kept;
}

/* Some of the space may have been taken meanwhile, and the system then offers another. */
void minos_regrow_core(Workspace *z)
{
    double *end = z->z + z->maxz;
    size_t words = words_to_be_had(most_words - z->maxz);
    for (; words >= LEAST_WORDS; words = in_whole_pages(words - words / 4)) {
        Workspace more = map_words(end, words);
        if (more.z == end) {
            z->maxz += words;
            return;
        }
        minos_release_core(&more);
    }
}
