#include "cli/source/constants.h"
#include "period/units/units.h"

#include <dlfcn.h>
#include <link.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

/* The routines' last segment that cannot be written holds their constants. */
static struct {
    uintptr_t base, start, end, page;
    int protection;
} segment;

static struct sigaction earlier;
static volatile sig_atomic_t stored;

static int find_segment(struct dl_phdr_info *object, size_t size, void *unused)
{
    (void)size;
    (void)unused;
    for (int k = 0; object->dlpi_addr == segment.base && k < object->dlpi_phnum; k++) {
        const ElfW(Phdr) *header = &object->dlpi_phdr[k];
        const bool holds_code = header->p_flags & PF_X;
        if (header->p_type != PT_LOAD || (header->p_flags & PF_W))
            continue;
        segment.start = segment.base + header->p_vaddr;
        segment.end = segment.start + header->p_memsz;
        segment.protection = PROT_READ | PROT_WRITE | (holds_code ? PROT_EXEC : 0);
    }
    return object->dlpi_addr == segment.base;
}

static void on_bad_address(int number, siginfo_t *fault, void *context)
{
    const uintptr_t address = (uintptr_t)fault->si_addr;
    char *start = (char *)fault->si_addr - (address - (segment.start & -segment.page));
    if (!stored && address >= segment.start && address < segment.end &&
        mprotect(start, segment.end - (uintptr_t)start, segment.protection) == 0)
        stored = true;
    else if (earlier.sa_flags & SA_SIGINFO)
        earlier.sa_sigaction(number, fault, context);
    else if (earlier.sa_handler != SIG_DFL && earlier.sa_handler != SIG_IGN)
        earlier.sa_handler(number);
    else
        signal(number, SIG_DFL);
}

void minos_allow_stores_in_constants(void *library)
{
    const struct sigaction action = {.sa_sigaction = on_bad_address,
                                     .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
    struct link_map *object;
    if (dlinfo(library, RTLD_DI_LINKMAP, &object) != 0)
        return;
    segment.base = object->l_addr;
    segment.page = sysconf(_SC_PAGESIZE);
    dl_iterate_phdr(find_segment, NULL);
    sigaction(SIGSEGV, &action, &earlier);
}

void minos_report_stores_in_constants(void)
{
    static bool reported;
    if (!stored || reported)
        return;
    reported = true;
    minos_caution("YOUR CODE HAS STORED INTO AN ARGUMENT THAT IS A CONSTANT. AS ON THE OLD "
                  "MACHINES, THE CONSTANT KEEPS ITS NEW VALUE. PASS A VARIABLE INSTEAD");
}
