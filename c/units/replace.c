/* Replacing a file so that, whenever the process dies, it is either the old one or the new. */
#include "units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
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

int minos_why_unwritable(const char *path)
{
    char target[PATH_MAX], folder[PATH_MAX + 2];
    struct stat file;
    if (stat(path, &file) == 0)
        return S_ISDIR(file.st_mode) ? EISDIR : access(path, W_OK) == 0 ? 0 : errno;
    if (!follow_links(path, target))
        return errno;
    folder_of(target, folder);
    return access(folder, W_OK) == 0 ? 0 : errno;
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
                               ? open(name, O_WRONLY | O_CREAT | O_EXCL, 0666)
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
    const int descriptor = open(folder, O_TMPFILE | O_WRONLY, 0666);
    if (descriptor >= 0) {
        descriptor_path(descriptor, nameless);
        if (access(nameless, F_OK) == 0)
            return descriptor;
        close(descriptor);
    }
#endif
    return name_temporary(replacement, -1);
}

FILE *minos_start_replacement(Replacement *replacement, const char *path)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    replacement->target[0] = replacement->temporary[0] = '\0';
    if ((exists && !S_ISREG(old.st_mode)) || strstr(path, "/dev/fd/") == path ||
        strstr(path, "/proc/self/fd/") == path)
        return fopen(path, "w");
    if ((exists && access(path, W_OK) != 0) || !follow_links(path, replacement->target))
        return NULL;

    const int descriptor = create_temporary(replacement);
    if (descriptor < 0 && exists && errno == EACCES) { /* our file, in a folder that is not ours */
        replacement->target[0] = '\0';
        return fopen(path, "w");
    }
    if (descriptor < 0)
        return NULL;
    if (exists)
        fchmod(descriptor, old.st_mode & 0777);
    return fdopen(descriptor, "w");
}

int minos_finish_replacement(Replacement *replacement, FILE *stream, int error)
{
    const bool replacing = replacement->target[0] != '\0';
    if (error == 0 && fflush(stream) != 0)
        error = errno;
    if (error == 0 && replacing && fdatasync(fileno(stream)) != 0 && errno != EINVAL)
        error = errno;
    if (error == 0 && replacing && !replacement->temporary[0] &&
        name_temporary(replacement, fileno(stream)) < 0)
        error = errno;
    if (fclose(stream) != 0 && error == 0)
        error = errno;
    if (error == 0 && replacing && rename(replacement->temporary, replacement->target) != 0)
        error = errno;
    if (error != 0 && replacement->temporary[0])
        unlink(replacement->temporary);
    return error;
}
