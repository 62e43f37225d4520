/* Z as address space: only the words that a problem touches ever become memory. */
#include "library/run.h"

#include <stdint.h>
#include <sys/mman.h>

enum { LEAST_WORDS = 1 << 13, WORDS_KEPT = 1 << 19 };

/* Z addresses are INTEGERs. */
static const size_t most_words = SIZE_MAX > UINT32_MAX ? 2140000000 : 1 << 27;

static Workspace map_words(size_t words)
{
    void *z = mmap(NULL, words * sizeof(double), PROT_READ | PROT_WRITE,
                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return z == MAP_FAILED ? (Workspace){0} : (Workspace){.z = z, .maxz = words, .mapped = true};
}

static void release(const Workspace *z)
{
    if (z->z)
        munmap(z->z, z->maxz * sizeof(double));
}

Workspace minos_reserve_core(size_t words)
{
    if (words > 0)
        return map_words(words);

    /* Under a limit, a third of what there is stays free for the cards and the user's arrays. */
    for (words = most_words; words >= LEAST_WORDS; words -= words / 8) {
        const Workspace whole = map_words(words + words / 2);
        release(&whole);
        if (whole.z)
            return map_words(words);
    }
    return (Workspace){0};
}

void minos_trim_core(Workspace *z)
{
    if (z->maxz == most_words) {
        madvise(z->z + WORDS_KEPT, (z->maxz - WORDS_KEPT) * sizeof(double), MADV_DONTNEED);
    } else {
        release(z);
        *z = (Workspace){0};
    }
}
