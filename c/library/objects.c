#include "library/objects.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    uintptr_t address; /* the one sought */
    int place;         /* in the order of loading, from 0 for the executable; -1 if not found */
    uintptr_t base;
    const char *path;
    unsigned long long loads;  /* and unloads, of objects in the process so far */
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
    object->path = info->dlpi_name;
    object->loads = info->dlpi_adds + info->dlpi_subs;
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

static bool read_at(int file, void *to, size_t size, size_t offset)
{
    return pread(file, to, size, (off_t)offset) == (ssize_t)size;
}

static size_t size_in_table(int file, const ElfW(Shdr) * table, uintptr_t value)
{
    ElfW(Sym) symbols[256];
    for (size_t done = 0; done < table->sh_size; done += sizeof symbols) {
        const size_t left = table->sh_size - done;
        const size_t bytes = left < sizeof symbols ? left : sizeof symbols;
        if (!read_at(file, symbols, bytes, table->sh_offset + done))
            break;
        for (size_t k = 0; k < bytes / sizeof *symbols; k++)
            if (symbols[k].st_value == value && ELF32_ST_TYPE(symbols[k].st_info) == STT_OBJECT &&
                ELF32_ST_BIND(symbols[k].st_info) != STB_LOCAL)
                return symbols[k].st_size;
    }
    return 0;
}

/* The loader knows only the names that are exported. The rest are in the file, until it is
 * stripped. */
static size_t size_in_file(const Object *object)
{
    const int file =
        open(object->place == 0 ? "/proc/self/exe" : object->path, O_RDONLY | O_CLOEXEC);
    ElfW(Ehdr) head;
    ElfW(Shdr) section;
    size_t size = 0;
    if (file < 0)
        return 0;
    const int sections = read_at(file, &head, sizeof head, 0) ? head.e_shnum : 0;
    for (int k = 0; k < sections; k++)
        if (read_at(file, &section, sizeof section, head.e_shoff + k * sizeof section) &&
            section.sh_type == SHT_SYMTAB)
            size = size_in_table(file, &section, object->address - object->base);
    close(file);
    return size;
}

size_t minos_declared_size(const void *variable)
{
    enum { LONGEST = 256 };
    const Object object = object_holding(variable);
    size_t size = 0;
    if (!object.writable)
        return 0;
    while (size < LONGEST && is_part_of(variable, size))
        size += sizeof(int32_t);
    return size > 0 && is_part_of(variable, size - 1) ? size : size_in_file(&object);
}

bool minos_is_new_caller(const void *address, Caller *last)
{
    const Object object = object_holding(address);
    const Caller now = {object.place + 1, object.loads};
    const bool is_new = now.place != last->place || now.loads != last->loads;
    *last = now;
    return is_new;
}

const char *minos_shared_object_path(const void *address)
{
    const Object object = object_holding(address);
    return object.place > 0 ? object.path : NULL;
}
