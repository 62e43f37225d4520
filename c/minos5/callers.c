#include "minos5/callers.h"

#include "library/objects.h"

#include <dlfcn.h>

void *minos_symbol_of_caller(const void *address, const char *name)
{
    const char *path = minos_shared_object_path(address);
    void *handle = path ? dlopen(path, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!handle)
        return NULL;
    void *symbol = dlsym(handle, name);
    dlclose(handle);
    return symbol;
}
