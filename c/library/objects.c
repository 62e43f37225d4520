#include "library/objects.h"

#include <dlfcn.h>
#include <link.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uintptr_t address; /* the one sought */
    int place;         /* in the order of loading, from 0 for the executable; -1 if not found */
    uintptr_t base;
    const ElfW(Dyn) * dynamic; /* NULL in a static program */
    bool writable;
} Object;

static const char in_solver;

static const void *at(uintptr_t address)
{
    return (const void *)address; /* NOLINT(performance-no-int-to-ptr): ELF keeps integers */
}

static int look_in(struct dl_phdr_info *info, size_t size, void *sought)
{
    Object *object = sought;
    bool found = false;
    (void)size;
    object->place++;
    object->base = info->dlpi_addr;
    object->dynamic = NULL;
    for (int k = 0; k < info->dlpi_phnum; k++) {
        const ElfW(Phdr) *segment = &info->dlpi_phdr[k];
        const uintptr_t start = info->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_DYNAMIC)
            object->dynamic = at(start);
        if (segment->p_type == PT_LOAD && object->address - start < segment->p_memsz) {
            object->writable = segment->p_flags & PF_W;
            found = true;
        }
    }
    return found;
}

static Object object_holding(const void *address)
{
    Object object = {.address = (uintptr_t)address, .place = -1};
    return dl_iterate_phdr(look_in, &object) ? object : (Object){.place = -1};
}

static uintptr_t dynamic_value(const Object *object, int tag)
{
    for (const ElfW(Dyn) *entry = object->dynamic; entry && entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag)
            return entry->d_un.d_val;
    return 0;
}

/* Some loaders relocate these addresses, and others do not. */
static const char *dynamic_table(const Object *object, int tag)
{
    const uintptr_t address = dynamic_value(object, tag);
    return address ? at(address < object->base ? address + object->base : address) : NULL;
}

bool minos_is_linked_with_solver(const void *address)
{
    return object_holding(address).place == object_holding(&in_solver).place;
}

bool minos_solver_is_shared(void)
{
    return object_holding(&in_solver).place > 0;
}

bool minos_object_names(const void *address, const char *name)
{
    const Object object = object_holding(address);
    const char *names = dynamic_table(&object, DT_STRTAB);
    return names && memmem(names, dynamic_value(&object, DT_STRSZ), name, strlen(name) + 1);
}

/* Both kinds of relocation start with the address that they change. */
static bool relocates(const Object *object, int table_tag, int size_tag, size_t entry_size)
{
    const char *table = dynamic_table(object, table_tag);
    const size_t size = table ? dynamic_value(object, size_tag) : 0;
    for (size_t k = 0; k < size; k += entry_size)
        if (object->base + ((const ElfW(Rel) *)(table + k))->r_offset == object->address)
            return true;
    return false;
}

bool minos_is_imported(const void *variable)
{
    const Object object = object_holding(variable);
    return object.place == 0 && (relocates(&object, DT_RELA, DT_RELASZ, sizeof(ElfW(Rela))) ||
                                 relocates(&object, DT_REL, DT_RELSZ, sizeof(ElfW(Rel))));
}

static bool is_part_of(const char *variable, size_t offset)
{
    Dl_info info;
    return dladdr(variable + offset, &info) && info.dli_saddr == variable;
}

size_t minos_writable_size(const void *variable, size_t most)
{
    const Object object = object_holding(variable);
    if (!object.writable)
        return 0;
    if (!minos_is_linked_with_solver(variable) && is_part_of(variable, 0))
        while (!is_part_of(variable, most - 1))
            most--;
    return most;
}
