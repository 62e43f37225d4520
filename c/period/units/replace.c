/* Replacing a file so that, whenever the process dies, it is either the old one or the new. */
#include "period/units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000 };

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

static void folder_of(const char *path, char folder[static PATH_MAX + 2])
{
    snprintf(folder, PATH_MAX + 2, "%.*s.", folder_length(path), path);
}

/* The name at the end of any symbolic links, whether or not a file is there yet. */
static bool follow_links(const char *path, char target[static PATH_MAX])
{
    char link[PATH_MAX];
    errno = ENAMETOOLONG;
    if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
        return false;
    for (int k = 0; k < MAX_LINKS; k++) {
        const ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            return true;
        const int kept = link[0] == '/' ? 0 : folder_length(target);
        errno = ENAMETOOLONG;
        if (kept + length >= PATH_MAX)
            return false;
        memcpy(target + kept, link, length);
        target[kept + length] = '\0';
    }
    errno = ELOOP;
    return false;
}

bool minos_full_path(const char *path, char full[static PATH_MAX])
{
    char target[PATH_MAX], folder[PATH_MAX + 2];
    if (!follow_links(path, target))
        return false;
    folder_of(target, folder);
    if (!realpath(folder, full))
        return false;
    const size_t length = strlen(full), room = PATH_MAX - length;
    errno = ENAMETOOLONG;
    return (size_t)snprintf(full + length, room, "%s%s", length > 1 ? "/" : "",
                            target + folder_length(target)) < room;
}

static int why_forbidden(const char *path)
{
    return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0 ? 0 : errno;
}

int minos_why_unwritable(const char *path)
{
    char target[PATH_MAX], folder[PATH_MAX + 2];
    struct stat file;
    if (stat(path, &file) == 0)
        return S_ISDIR(file.st_mode) ? EISDIR : why_forbidden(path);
    if (errno != ENOENT || !path[0] || !follow_links(path, target))
        return errno;
    folder_of(target, folder);
    return why_forbidden(folder);
}

static void descriptor_path(int descriptor, char path[static 32])
{
    snprintf(path, 32, "/proc/self/fd/%d", descriptor);
}

/* Links the nameless file, or for -1 creates one, under a name that no other run can have. */
static int name_temporary(Replacement *replacement, int descriptor)
{
    char *name = replacement->temporary, nameless[32];
    descriptor_path(descriptor, nameless);
    for (int k = 0; k < MAX_NAME_TRIES; k++) {
        snprintf(name, sizeof replacement->temporary, "%.*s.minos-%d-%d",
                 folder_length(replacement->target), replacement->target, (int)getpid(), k);
        const int result = descriptor < 0
                               ? open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                               : linkat(AT_FDCWD, nameless, AT_FDCWD, name, AT_SYMLINK_FOLLOW);
        if (result >= 0)
            return result;
        if (errno != EEXIST)
            break;
    }
    name[0] = '\0';
    return -1;
}

/* Where the system allows, the file has no name until it is whole: kill -9 leaves no litter. */
static int create_temporary(Replacement *replacement)
{
#ifdef O_TMPFILE
    char folder[PATH_MAX + 2], nameless[32];
    folder_of(replacement->target, folder);
    const int descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (descriptor >= 0) {
        descriptor_path(descriptor, nameless);
        if (access(nameless, F_OK) == 0)
            return descriptor;
        close(descriptor);
    }
#endif
    return name_temporary(replacement, -1);
}

/* The file may be ours to write though its name is not: in a folder that is read-only or sticky, or
 * mounted by itself in a container. */
static bool forbids_only_name(int error)
{
    return error == EACCES || error == EPERM || error == EROFS || error == EBUSY || error == EXDEV;
}

bool minos_names_descriptor(const char *path)
{
    return strstr(path, "/dev/fd/") == path || strstr(path, "/proc/self/fd/") == path;
}

static FILE *start_in_place(Replacement *replacement, const char *path)
{
    replacement->way = REPLACE_IN_PLACE;
    snprintf(replacement->target, sizeof replacement->target, "%s", path);
    return open_memstream(&replacement->bytes, &replacement->size);
}

/* Only root may give a file away, and only a member may give it to a group. */
static void copy_permissions(int descriptor, const struct stat *old)
{
    const bool in_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                          fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    const mode_t others = old->st_mode & S_IRWXO;
    const mode_t group = in_group ? old->st_mode & S_IRWXG : others << 3;
    fchmod(descriptor, (old->st_mode & S_IRWXU) | group | others);
}

FILE *minos_start_replacement(Replacement *replacement, const char *path)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    *replacement = (Replacement){.way = REPLACE_DIRECTLY};
    if (exists && !S_ISREG(old.st_mode))
        return fopen(path, "we");
    if (exists && (errno = why_forbidden(path)) != 0)
        return NULL;
    if (exists && minos_names_descriptor(path))
        return start_in_place(replacement, path);
    if (!follow_links(path, replacement->target))
        return NULL;

    const int descriptor = create_temporary(replacement);
    if (descriptor < 0)
        return exists && forbids_only_name(errno) ? start_in_place(replacement, path) : NULL;
    if (exists)
        copy_permissions(descriptor, &old);
    replacement->way = REPLACE_BY_RENAMING;
    return fdopen(descriptor, "w");
}

static int copy_in_place(int descriptor, const char *target)
{
    const size_t size = (size_t)lseek(descriptor, 0, SEEK_END);
    char *bytes = mmap(NULL, size + 1, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (bytes == MAP_FAILED)
        return errno;
    const int error = minos_overwrite(target, bytes, size);
    munmap(bytes, size + 1);
    return error;
}

/* The new file is on the disk before it takes the name. */
static int put_in_place(Replacement *replacement, int descriptor)
{
    if (fdatasync(descriptor) != 0 && errno != EINVAL)
        return errno;
    if (!replacement->temporary[0] && name_temporary(replacement, descriptor) < 0)
        return errno;
    if (rename(replacement->temporary, replacement->target) != 0)
        return forbids_only_name(errno) ? copy_in_place(descriptor, replacement->target) : errno;
    replacement->temporary[0] = '\0';
    return 0;
}

int minos_finish_replacement(Replacement *replacement, FILE *stream, int error)
{
    if (error == 0 && (fflush(stream) != 0 || ferror(stream)))
        error = errno ? errno : EIO;
    if (error == 0 && replacement->way == REPLACE_BY_RENAMING)
        error = put_in_place(replacement, fileno(stream));
    if (fclose(stream) != 0 && error == 0)
        error = errno;
    if (error == 0 && replacement->way == REPLACE_IN_PLACE)
        error = minos_overwrite(replacement->target, replacement->bytes, replacement->size);
    if (replacement->temporary[0])
        unlink(replacement->temporary);
    free(replacement->bytes);
    return error;
}
