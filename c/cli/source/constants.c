#include "cli/source/constants.h"
#include "cli/command.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Comparing this many bytes takes about as long as the rest of a call to the user's code. */
enum { BYTES_PER_POLL = 1 << 14 };

/* The routines' last segment that cannot be written holds their constants. */
static struct {
    uintptr_t base;
    char *start;
    size_t size;
    int protection;
    const char *as_loaded; /* a copy, or NULL if there is nothing more to report */
} segment;

static int find_segment(struct dl_phdr_info *object, size_t size, void *unused)
{
    (void)size;
    (void)unused;
    for (int k = 0; object->dlpi_addr == segment.base && k < object->dlpi_phnum; k++) {
        const ElfW(Phdr) *header = &object->dlpi_phdr[k];
        const bool holds_code = header->p_flags & PF_X;
        if (header->p_type != PT_LOAD || (header->p_flags & PF_W))
            continue;
        segment.start = (char *)(segment.base + header->p_vaddr); /* NOLINT(*-no-int-to-ptr) */
        segment.size = header->p_memsz;
        segment.protection = PROT_READ | PROT_WRITE | (holds_code ? PROT_EXEC : 0);
    }
    return object->dlpi_addr == segment.base;
}

void minos_allow_stores_in_constants(void *library)
{
    struct link_map *object;
    if (dlinfo(library, RTLD_DI_LINKMAP, &object) != 0)
        return;
    segment.base = object->l_addr;
    if (!dl_iterate_phdr(find_segment, NULL) || segment.size == 0)
        return;
    const size_t offset = (uintptr_t)segment.start % (size_t)sysconf(_SC_PAGESIZE);
    if (mprotect(segment.start - offset, segment.size + offset, segment.protection) == 0)
        segment.as_loaded = memcpy(minos_keep(segment.size), segment.start, segment.size);
}

void minos_poll_stores_in_constants(void)
{
    static size_t polls;
    if (polls++ % (1 + segment.size / BYTES_PER_POLL) == 0)
        minos_report_stores_in_constants();
}

void minos_report_stores_in_constants(void)
{
    if (!segment.as_loaded || memcmp(segment.start, segment.as_loaded, segment.size) == 0)
        return;
    segment.as_loaded = NULL;
    minos_caution("YOUR CODE HAS STORED INTO AN ARGUMENT THAT IS A CONSTANT. AS ON THE OLD "
                  "MACHINES, THE CONSTANT KEEPS ITS NEW VALUE. PASS A VARIABLE INSTEAD");
}
