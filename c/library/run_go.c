/* GO, and MINOS as a Fortran caller sees it. */
#include "core/job.h"
#include "library/run.h"
#include "objective/user.h"
#include "units/private.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>

/* A user's GO may clear all of its Z, or count it in bytes. So it is shown only this much, while
 * MINOS goes on using all that is reserved. */
enum { WORDS_SHOWN = 1 << 24 };
enum { STANDARD_ISCRCH = 8 };

static Workspace reserved;
static int words_shown;

/* The MINOS entry. In a static link it is there only if the user's code calls it. */
__attribute__((weak)) void minos_(void);

static Workspace workspace_for(double *z, int nwcore)
{
    const bool to_end = reserved.z && z >= reserved.z && z + nwcore == reserved.z + words_shown;
    if (to_end)
        return (Workspace){.z = z, .maxz = reserved.maxz - (z - reserved.z)};
    return (Workspace){.z = z, .maxz = nwcore > 0 ? nwcore : 0};
}

typedef struct {
    const void *from;
    size_t bytes;
    int *address;
} Vector;

/* Moves the vectors to the front of Z, lowest first so that none overwrites another. Returns the
 * first free address. */
static int pack(double *z, Vector *vectors, int count)
{
    int next = 1;
    for (; count > 0; count--) {
        Vector *lowest = vectors;
        for (int k = 1; k < count; k++)
            if (vectors[k].from < lowest->from)
                lowest = &vectors[k];
        memmove(z + next - 1, lowest->from, lowest->bytes);
        *lowest->address = next;
        next += (int)((lowest->bytes + sizeof *z - 1) / sizeof *z);
        *lowest = vectors[count - 1];
    }
    return next;
}

static Layout lay_out_answer(const Problem *pb, int nwcore)
{
    Layout layout = {.lxs = 1, .lxl = 1, .lpi = 1, .lhs = 1, .lfree = 1};
    if (pb->solution.ready) {
        const size_t m = pb->a.m, n = pb->a.n;
        Vector vectors[] = {{pb->solution.y + 1, n * sizeof(double), &layout.lxs},
                            {pb->solution.pi + 1, m * sizeof(double), &layout.lpi},
                            {pb->p.hs + 1, n * sizeof(int16_t), &layout.lhs}};
        layout.lfree = pack(pb->z.z, vectors, 3);
        layout.nrows = pb->a.m;
        layout.ncols = lpcom_.krhs - 1;
        layout.lxl = layout.lxs + lpcom_.krhs;
    }
    layout.nfree = nwcore >= layout.lfree ? nwcore - layout.lfree + 1 : 0;
    return layout;
}

static void enter_from_fortran(void)
{
    minos_adopt_linked_routines();
    minos_user.shares_units = true;
    minos_leave_user();
    minos_watch_for_crashes(true);
}

static void return_to_fortran(void)
{
    minos_watch_for_crashes(false);
    minos_flush_listing();
    minos_enter_user(NULL);
}

int minos_entry(double *z, int nwcore, int ispecs, int iscrch, int ipsoln, Layout *layout)
{
    Problem pb = {.z = workspace_for(z, nwcore)};
    if (minos_user.running) {
        minos_error("MINOS CANNOT BE CALLED FROM %s", minos_user.running);
        *layout = lay_out_answer(&pb, nwcore);
        return IERROR_INPUT;
    }
    enter_from_fortran();
    minos_user.own_go = true;
    const int ierror = minos_minos(&pb, ispecs, iscrch, ipsoln > 0);
    *layout = lay_out_answer(&pb, nwcore);
    return_to_fortran();
    return ierror;
}

static void standard_go(Workspace z)
{
    for (int ierror = 0; ierror >= 0;) {
        Problem pb = {.z = z};
        ierror = minos_minos(&pb, CARD_READER, STANDARD_ISCRCH, true);
    }
}

void minos_go(double *z, int nwcore)
{
    enter_from_fortran();
    standard_go(workspace_for(z, nwcore));
    return_to_fortran();
}

static const struct link_map *object_holding(const void *address)
{
    Dl_info info;
    struct link_map *object = NULL;
    return dladdr1(address, &info, (void **)&object, RTLD_DL_LINKMAP) ? object : NULL;
}

static bool imports_minos(const struct link_map *object)
{
    ElfW(Addr) names = 0;
    size_t size = 0;
    for (const ElfW(Dyn) *entry = object->l_ld; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_STRTAB)
            names = entry->d_un.d_ptr;
        else if (entry->d_tag == DT_STRSZ)
            size = entry->d_un.d_val;
    }
    if (names < object->l_addr) /* not relocated on every processor */
        names += object->l_addr;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): ELF keeps addresses as integers */
    return names && memmem((const void *)names, size, "minos_", sizeof "minos_");
}

bool minos_go_drives(Go *go)
{
    if (!minos_have_calcfg() && !minos_have_calcon())
        return true;
    const struct link_map *object = object_holding((const void *)go);
    if (!object || object == object_holding(&reserved))
        return minos_ != NULL;
    return imports_minos(object);
}

bool minos_call_go(Go *go, size_t words)
{
    reserved = minos_reserve_core(words);
    if (!reserved.z) {
        minos_error("NOT ENOUGH MEMORY FOR Z");
        return false;
    }
    words_shown = words > 0 || reserved.maxz < WORDS_SHOWN ? (int)reserved.maxz : WORDS_SHOWN;
    if (go) {
        int nwcore = words_shown;
        minos_enter_user(NULL);
        go(reserved.z, &nwcore);
        return true;
    }
    standard_go(reserved);
    if (minos_job.problems == 0 && !minos_job.stop) {
        minos_error("%s HOLDS NO PROBLEM: THERE IS NO BEGIN CARD", minos_unit_label(CARD_READER));
        minos_job.status = IERROR_INPUT;
    }
    return true;
}

/* Weak, so that it is NULL unless the user has one or the library is shared. */
__attribute__((weak)) Go go_;

static bool is_standard(Go *go)
{
    const struct link_map *library = object_holding(&reserved);
    return library && library->l_name[0] && object_holding((const void *)go) == library;
}

int minos_main(void (*end_process)(int status))
{
    minos_job.end_process = end_process;
    minos_adopt_linked_routines();
    minos_user.shares_units = true;
    minos_supervise();
    const bool own_go = go_ && !is_standard(go_) && minos_go_drives(go_);
    return minos_call_go(own_go ? go_ : NULL, 0) ? minos_end_run() : IERROR_CORE;
}
