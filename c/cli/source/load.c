/* Loading the user's routines, from the cache if they are there. */
#include "cli/source/source.h"
#include "core/user.h"

#include <ctype.h>
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define BLOCK(name)                                                                                \
    {                                                                                              \
#name, &(name), sizeof(name), NULL                                                         \
    }

/* The routines have COMMON blocks of their own, kept equal to ours whenever control passes. So an
 * object file need not be position-independent, and a block declared too long harms nothing. */
static struct {
    const char *name;
    void *ours;
    size_t size;
    void *theirs;
} blocks[] = {BLOCK(bgcom_),  BLOCK(cgcom_),  BLOCK(convcm_), BLOCK(core_),   BLOCK(djcom_),
              BLOCK(epscom_), BLOCK(files_),  BLOCK(freqs_),  BLOCK(fxcom_),  BLOCK(intcom_),
              BLOCK(invcom_), BLOCK(itnlg1_), BLOCK(itnlg2_), BLOCK(lpcom_),  BLOCK(lufile_),
              BLOCK(mpscom_), BLOCK(nlccom_), BLOCK(parmcm_), BLOCK(prccom_), BLOCK(prccm2_),
              BLOCK(rgtols_), BLOCK(solncm_), BLOCK(tols_),   BLOCK(wordsz_)};
static size_t blocks_used;

static void mirror_common(bool to_user)
{
    for (size_t k = 0; k < blocks_used; k++)
        memcpy(to_user ? blocks[k].theirs : blocks[k].ours,
               to_user ? blocks[k].ours : blocks[k].theirs, blocks[k].size);
}

/* The address of a routine (STT_FUNC) or a block (STT_OBJECT) of the user's, or NULL. */
static void *find(void *library, const char *name, int type, size_t *size)
{
    Dl_info info;
    const ElfW(Sym) *symbol = NULL;
    void *address = dlsym(library, name);
    if (!address || !dladdr1(address, &info, (void **)&symbol, RTLD_DL_SYMENT) || !symbol ||
        ELF64_ST_TYPE(symbol->st_info) != type)
        return NULL;
    if (size && symbol->st_size < *size)
        *size = symbol->st_size;
    return address;
}

static void share_common(void *library)
{
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++) {
        blocks[k].theirs = find(library, blocks[k].name, STT_OBJECT, &blocks[k].size);
        if (blocks[k].theirs)
            blocks[blocks_used++] = blocks[k];
    }
    minos_user.mirror_common = mirror_common;
    mirror_common(false); /* what BLOCK DATA has set */
}

/* What a main program compiled with -std=legacy tells libgfortran. */
static void allow_old_io(void)
{
    extern void set_options(int count, const int *options) __asm__("_gfortran_set_options");
    static const int warn_allow_pedantic_backtrace[] = {0, 0xFFF, 0, 0};
    set_options(4, warn_allow_pedantic_backtrace);
}

static bool make_folders(char *path)
{
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    return mkdir(path, 0700) == 0 || errno == EEXIST;
}

/* NULL if there is none. Code is loaded from it, so it must be the user's own. */
static const char *cache_folder(void)
{
    const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    struct stat status;
    struct statvfs system;
    if (!(cache && cache[0]) && !(home && home[0]))
        return NULL;
    char *folder =
        cache && cache[0] ? minos_format("%s/minos", cache) : minos_format("%s/.cache/minos", home);
    if (stat(folder, &status) != 0 && (!make_folders(folder) || stat(folder, &status) != 0))
        return NULL;
    const bool runnable = statvfs(folder, &system) != 0 || !(system.f_flag & ST_NOEXEC);
    return runnable && status.st_uid == geteuid() && !(status.st_mode & S_IWOTH) ? folder : NULL;
}

static const char *make_work_folder(const char *cache)
{
    const char *const places[] = {cache, getenv("TMPDIR"), "/tmp"};
    for (size_t k = 0; k < sizeof places / sizeof *places; k++) {
        char *folder = places[k] ? minos_format("%s/minos-XXXXXX", places[k]) : NULL;
        if (folder && places[k][0] && mkdtemp(folder))
            return folder;
    }
    minos_refuse("no folder to compile in: %s. Set TMPDIR", strerror(errno));
}

static void remove_work_folder(const char *folder)
{
    DIR *entries = opendir(folder);
    if (!entries)
        return;
    for (const struct dirent *entry; (entry = readdir(entries));)
        unlinkat(dirfd(entries), entry->d_name, 0);
    closedir(entries);
    rmdir(folder);
}

/* The rename is atomic, so runs that race each see a whole file or none. */
static void store(const char *built, const char *cached)
{
    const int descriptor = open(built, O_RDONLY);
    if (descriptor < 0)
        return;
    if (fdatasync(descriptor) == 0)
        rename(built, cached);
    close(descriptor);
}

/* Loading a file that has been cut short would be a crash. Its section headers come last. */
static bool is_whole(const char *path)
{
    ElfW(Ehdr) header;
    const int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return false;
    const bool whole = read(descriptor, &header, sizeof header) == sizeof header &&
                       (size_t)lseek(descriptor, 0, SEEK_END) >=
                           header.e_shoff + (size_t)header.e_shnum * header.e_shentsize;
    close(descriptor);
    return whole;
}

static _Noreturn void refuse_to_load(const char *cause)
{
    static const char undefined[] = "undefined symbol: ";
    const char *symbol = strstr(cause, undefined);
    if (!symbol)
        minos_refuse("the routines cannot be loaded: %s", cause);
    char *name = minos_format("%s", symbol + strlen(undefined));
    const size_t length = strlen(name);
    if (length > 1 && name[length - 1] == '_') {
        name[length - 1] = '\0';
        for (char *c = name; *c; c++)
            *c = (char)toupper((unsigned char)*c);
    }
    minos_refuse("the routines call %s, which is in none of the files given (%s)", name, symbol);
}

static void *build(const Words *sources, const char *cache, const char *key)
{
    const char *folder = make_work_folder(cache);
    const char *built = minos_compile(sources, folder);
    void *library = built ? dlopen(built, RTLD_NOW) : NULL;
    const char *cause = built && !library ? minos_format("%s", dlerror()) : NULL;
    if (library && cache && !strcmp(key, minos_cache_key(sources))) /* not edited meanwhile */
        store(built, minos_format("%s/%s.so", cache, key));
    remove_work_folder(folder);
    if (cause)
        refuse_to_load(cause);
    if (!library)
        exit(EXIT_USAGE);
    return library;
}

Program minos_load_routines(const Arguments *arguments)
{
    const Words *sources = &arguments->sources;
    if (sources->count == 0)
        return (Program){0};
    const char *cache = cache_folder(), *key = minos_cache_key(sources);
    const char *cached = cache ? minos_format("%s/%s.so", cache, key) : NULL;
    void *library = cached && is_whole(cached) ? dlopen(cached, RTLD_NOW) : NULL;
    if (!library)
        library = build(sources, cache, key);

    share_common(library);
    allow_old_io();
    minos_user.shares_units = true;
    minos_user.calcfg = (Calcfg *)find(library, "calcfg_", STT_FUNC, NULL);
    minos_user.calcon = (Calcon *)find(library, "calcon_", STT_FUNC, NULL);
    minos_user.funobj = (Funobj *)find(library, "funobj_", STT_FUNC, NULL);
    minos_user.funcon = (Funcon *)find(library, "funcon_", STT_FUNC, NULL);
    Go *go = (Go *)find(library, "go_", STT_FUNC, NULL);
    return (Program){.main = (int (*)(int, char **))find(library, "main", STT_FUNC, NULL),
                     .go = go && minos_go_drives(go) ? go : NULL};
}

void minos_start_routines(void)
{
}
