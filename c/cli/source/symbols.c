#include "cli/source/symbols.h"

#include <ar.h>
#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    const char *bytes;
    size_t size;
} Image;

/* By copying, since an archive's members are not aligned. False if it lies outside the image. */
static bool fetch(Image image, size_t offset, void *item, size_t size)
{
    if (offset > image.size || size > image.size - offset)
        return false;
    memcpy(item, image.bytes + offset, size);
    return true;
}

static bool fetch_section(Image image, const ElfW(Ehdr) * file, size_t index, ElfW(Shdr) * section)
{
    return index < file->e_shnum &&
           fetch(image, file->e_shoff + index * sizeof *section, section, sizeof *section);
}

static const char *string_at(Image image, const ElfW(Ehdr) * file, size_t table, size_t offset)
{
    ElfW(Shdr) strings;
    if (!fetch_section(image, file, table, &strings) || strings.sh_offset + offset >= image.size)
        return "";
    const char *start = image.bytes + strings.sh_offset + offset;
    return minos_between(start, start + strnlen(start, image.bytes + image.size - start));
}

static void read_table(Image image, const ElfW(Ehdr) * file, const ElfW(Shdr) * table,
                       Symbols *symbols)
{
    ElfW(Sym) symbol;
    for (size_t at = 0;
         at < table->sh_size && fetch(image, table->sh_offset + at, &symbol, sizeof symbol);
         at += sizeof symbol) {
        const int binding = ELF64_ST_BIND(symbol.st_info), type = ELF64_ST_TYPE(symbol.st_info);
        const bool defined = symbol.st_shndx != SHN_UNDEF;
        if (binding == STB_LOCAL || (!defined && binding == STB_WEAK))
            continue;
        Words *list =
            type == STT_FUNC || type == STT_GNU_IFUNC ? &symbols->routines : &symbols->data;
        minos_add_word(defined ? list : &symbols->wanted,
                       string_at(image, file, table->sh_link, symbol.st_name));
    }
}

static void read_calls(Image image, const ElfW(Ehdr) * file, const ElfW(Shdr) * calls,
                       Symbols *symbols)
{
    ElfW(Shdr) table;
    ElfW(Rel) call;
    ElfW(Sym) symbol;
    if (calls->sh_entsize == 0 || !fetch_section(image, file, calls->sh_link, &table))
        return;
    for (size_t at = 0;
         at < calls->sh_size && fetch(image, calls->sh_offset + at, &call, sizeof call);
         at += calls->sh_entsize) {
        const size_t index =
            sizeof call.r_info == 8 ? ELF64_R_SYM((uint64_t)call.r_info) : ELF32_R_SYM(call.r_info);
        if (fetch(image, table.sh_offset + index * sizeof symbol, &symbol, sizeof symbol))
            minos_add_word(&symbols->called, string_at(image, file, table.sh_link, symbol.st_name));
    }
}

static void read_object(Image image, Symbols *symbols)
{
    ElfW(Ehdr) file;
    ElfW(Shdr) section;
    if (!fetch(image, 0, &file, sizeof file) || memcmp(file.e_ident, ELFMAG, SELFMAG) != 0 ||
        file.e_shentsize != sizeof section)
        return;
    for (size_t k = 0; fetch_section(image, &file, k, &section); k++)
        if (section.sh_type == (file.e_type == ET_DYN ? SHT_DYNSYM : SHT_SYMTAB))
            read_table(image, &file, &section, symbols);
        else if (file.e_type == ET_DYN &&
                 (section.sh_type == SHT_RELA || section.sh_type == SHT_REL) &&
                 minos_ends(string_at(image, &file, file.e_shstrndx, section.sh_name), ".plt"))
            read_calls(image, &file, &section, symbols);
}

static void read_archive(Image image, Symbols *symbols)
{
    struct ar_hdr member;
    for (size_t at = SARMAG; fetch(image, at, &member, sizeof member);) {
        member.ar_fmag[0] = '\0'; /* which ends ar_size */
        const size_t size =
            strtoul((const char *)&member + offsetof(struct ar_hdr, ar_size), NULL, 10);
        at += sizeof member;
        if (size > image.size - at)
            return;
        read_object((Image){image.bytes + at, size}, symbols);
        at += size + size % 2;
    }
}

void minos_read_symbols(const char *path, Symbols *symbols)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return;
    const off_t size = lseek(descriptor, 0, SEEK_END);
    void *bytes =
        size > SARMAG ? mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0) : MAP_FAILED;
    close(descriptor);
    if (bytes == MAP_FAILED)
        return;
    if (!memcmp(bytes, ARMAG, SARMAG))
        read_archive((Image){bytes, size}, symbols);
    else
        read_object((Image){bytes, size}, symbols);
    munmap(bytes, size);
}
