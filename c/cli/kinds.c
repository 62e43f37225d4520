/* What a file is, by its suffix. */
#include "cli/command.h"

#include <string.h>

/* Without a version after the suffix: VMS's ;3, or a shared library's .1.2 */
static const char *unversioned(const char *path)
{
    const char *version = strrchr(path, ';'), *shared = strstr(path, ".so.");
    if (version && !version[1 + strspn(version + 1, "0123456789")])
        return minos_between(path, version);
    if (shared && !shared[3 + strspn(shared + 3, ".0123456789")])
        return minos_between(path, shared + 3);
    return path;
}

FileKind minos_file_kind(const char *path)
{
    static const struct {
        const char *suffix;
        FileKind kind;
    } kinds[] = {{".f", FILE_FIXED_FORM},
                 {".for", FILE_FIXED_FORM},
                 {".ftn", FILE_FIXED_FORM},
                 {".f77", FILE_FIXED_FORM},
                 {".f90", FILE_FREE_FORM},
                 {".f95", FILE_FREE_FORM},
                 {".c", FILE_C},
                 {".o", FILE_OBJECT},
                 {".a", FILE_ARCHIVE},
                 {".so", FILE_SHARED},
                 {".nl", FILE_NL},
                 {".mps", FILE_MPS},
                 {".mps.gz", FILE_MPS},
                 {".qps", FILE_MPS},
                 {".qps.gz", FILE_MPS}};
    path = unversioned(minos_lower(path));
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++)
        if (minos_ends(path, kinds[k].suffix))
            return kinds[k].kind;
    return FILE_DECK;
}
