/* An entry is a shared object, named by a hash of the sources and the flags. At its end is a record
 * of all else that went into it, which is checked before it is loaded. */
#include "cli/source/cache.h"
#include "period/units/replace.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <unistd.h>

enum { ROOM_TO_BUILD = 4 << 20 };

static const char *work_folder;

static void hash_words(Hash *hash, const Words *words)
{
    for (int k = 0; k < words->count; k++)
        minos_hash_text(hash, words->at[k]);
    minos_hash_text(hash, "\n");
}

/* What the command makes of a source may change whenever it is built. */
static void hash_command(Hash *hash)
{
    struct stat self = {0};
    struct utsname system = {0};
    stat("/proc/self/exe", &self);
    uname(&system); /* one home may serve several kinds of machine */
    minos_hash_text(hash, minos_format("%s %jd %jd.%ld", system.machine, (intmax_t)self.st_size,
                                       (intmax_t)self.st_mtim.tv_sec, self.st_mtim.tv_nsec));
}

static const char *name_for(Hash hash)
{
    return minos_format("%016" PRIx64 "%016" PRIx64 ".so", hash.lane[0], hash.lane[1]);
}

static void name_entry(const Build *build, const char *names[2])
{
    static const char *const settings[] = {"CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH",
                                           "COMPILER_PATH", "GCC_EXEC_PREFIX"};
    const Arguments *arguments = build->arguments;
    const Words *const lists[] = {&build->tools.fc,      &build->tools.fflags,
                                  &build->tools.cc,      &build->tools.cflags,
                                  &arguments->libraries, &arguments->own_common};
    Hash hash = {0};
    hash_command(&hash);
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++)
        minos_hash_text(&hash, getenv(settings[k]));
    for (size_t k = 0; k < sizeof lists / sizeof(Words *); k++)
        hash_words(&hash, lists[k]);
    minos_hash_text(&hash, arguments->single ? "single" : "");
    minos_hash_text(&hash, arguments->bound.count > 0 ? "bound" : "");
    for (int k = 0; k < arguments->sources.count; k++) {
        const char *path = arguments->sources.at[k];
        const bool compiled = minos_file_kind(path) < FILE_OBJECT;
        minos_hash_text(&hash, compiled ? strrchr(path, '.') : path);
        if (compiled)
            minos_hash_file(&hash, path);
    }
    names[0] = name_for(hash);
    minos_hash_text(&hash, minos_absolute("."));
    hash_words(&hash, &arguments->sources);
    names[1] = name_for(hash);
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

static bool is_lack_of_room(int error)
{
    return error == ENOSPC || error == EDQUOT || error == EFBIG;
}

static bool can_run_from(const char *folder)
{
    struct statvfs system;
    return statvfs(folder, &system) != 0 || !(system.f_flag & ST_NOEXEC);
}

static bool has_room(const char *folder)
{
    struct statvfs system;
    return statvfs(folder, &system) != 0 || system.f_blocks == 0 ||
           (double)system.f_bavail * (double)system.f_frsize >= ROOM_TO_BUILD;
}

/* Code is loaded from the folder, so it must be the user's own. */
Cache minos_find_cache(const Build *build)
{
    const char *named = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    Cache cache = {.compiler = minos_find_program(build->tools.fc.at[0])};
    struct stat status;
    if (!(named && named[0]) && !(home && home[0]))
        return cache;
    char *folder =
        named && named[0] ? minos_format("%s/minos", named) : minos_format("%s/.cache/minos", home);
    if (stat(folder, &status) != 0 && (!make_folders(folder) || stat(folder, &status) != 0)) {
        cache.error = errno;
    } else if (status.st_uid == geteuid() && !(status.st_mode & S_IWOTH)) {
        cache.folder = folder;
        name_entry(build, cache.names);
    }
    return cache;
}

void *minos_fetch_routines(const Cache *cache)
{
    for (int k = 0; cache->folder && k < 2; k++) {
        const char *path = minos_format("%s/%s", cache->folder, cache->names[k]);
        const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
        if (descriptor < 0)
            continue;
        const bool current = minos_read_record(descriptor, cache->compiler);
        close(descriptor);
        if (current)
            return minos_open_shared_object(path);
    }
    return NULL;
}

static void remove_work_folder(void)
{
    DIR *entries = work_folder ? opendir(work_folder) : NULL;
    if (!entries)
        return;
    for (const struct dirent *entry; (entry = readdir(entries));)
        unlinkat(dirfd(entries), entry->d_name, 0);
    closedir(entries);
    rmdir(work_folder);
    work_folder = NULL;
}

static const char *make_work_folder(const Cache *cache)
{
    const char *const places[] = {getenv("TMPDIR"), "/tmp", cache->folder, "/var/tmp"};
    for (int choosy = 1; choosy >= 0; choosy--)
        for (size_t k = 0; k < sizeof places / sizeof *places; k++) {
            if (!places[k] || !places[k][0] || !can_run_from(places[k]) ||
                (choosy && !has_room(places[k])))
                continue;
            char *folder = minos_format("%s/minos-XXXXXX", minos_absolute(places[k]));
            if (mkdtemp(folder))
                return folder;
        }
    minos_refuse("no folder to compile in: %s. Set TMPDIR", strerror(errno));
}

/* A word of a setting may name a script, or after @ a file of flags. */
static void watch_named_files(const Words *words)
{
    for (int k = 0; k < words->count; k++) {
        const char *path = words->at[k] + (words->at[k][0] == '@');
        if (access(path, F_OK) == 0)
            minos_watch(FACT_LIBRARY, path);
    }
}

void minos_begin_build(const Cache *cache, Build *build)
{
    minos_begin_record();
    if (cache->compiler)
        minos_watch(FACT_COMPILER, cache->compiler);
    watch_named_files(&build->tools.fflags);
    watch_named_files(&build->tools.cc);
    watch_named_files(&build->tools.cflags);
    build->folder = work_folder = make_work_folder(cache);
    atexit(remove_work_folder);
}

/* The rename is atomic, so runs that race each see a whole file or none. Returns errno, or 0. */
static int store(const char *built, const char *folder, const char *name)
{
    size_t size;
    const char *bytes = minos_read_file(built, &size);
    char *temporary = minos_format("%s/new-XXXXXX", folder);
    const int descriptor = bytes ? mkstemp(temporary) : -1;
    if (descriptor < 0)
        return errno;
    const bool stored = minos_write_all(descriptor, bytes, size) == 0 &&
                        minos_write_record(descriptor) && fdatasync(descriptor) == 0 &&
                        rename(temporary, minos_format("%s/%s", folder, name)) == 0;
    const int error = stored ? 0 : errno;
    close(descriptor);
    if (!stored)
        unlink(temporary);
    return error;
}

static bool is_as_it_was(const Cache *cache, const Build *build)
{
    const char *names[2];
    name_entry(build, names);
    return !strcmp(names[1], cache->names[1]) && minos_record_is_settled();
}

void minos_end_build(const Cache *cache, const Build *build, const char *built)
{
    int error = cache->error;
    if (built && cache->folder && is_as_it_was(cache, build))
        error = store(built, cache->folder, cache->names[minos_record_is_local()]);
    if (built && is_lack_of_room(error))
        fprintf(stderr,
                "minos: cannot keep the compiled routines in the cache folder%s%s: %s. Each run "
                "will compile them, until you make room or set XDG_CACHE_HOME\n",
                cache->folder ? " " : "", cache->folder ? cache->folder : "", strerror(error));
    if (!built && !has_room(build->folder))
        fprintf(stderr, "minos: there is almost no room to compile in %s. Set TMPDIR\n",
                minos_folder_of(build->folder));
    if (!built && minos_largest_file() < ROOM_TO_BUILD)
        fprintf(
            stderr,
            "minos: ulimit -f allows files of only %ju bytes, which may be too few to compile\n",
            minos_largest_file());
    remove_work_folder();
}
