/* Rewriting a file where it stands, for when no new file can take its name. Room is found before
 * any old byte is touched, and a failure after that puts the old bytes back. */
#include "period/units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <unistd.h>

/* Not by write, whose failures the command takes for those of the user's code. */
int minos_write_all(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t count = writev(descriptor, &(struct iovec){(void *)bytes, size}, 1);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            return count < 0 ? errno : EIO;
        bytes += count;
        size -= (size_t)count;
    }
    return 0;
}

static int write_at(int descriptor, size_t offset, const char *bytes, size_t size)
{
    if (lseek(descriptor, (off_t)offset, SEEK_SET) < 0)
        return errno;
    const int error = minos_write_all(descriptor, bytes, size);
    return error ? error : fdatasync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

static bool is_beyond_limit(size_t size)
{
    struct rlimit limit;
    return getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
           size > limit.rlim_cur;
}

static bool read_all(int descriptor, char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = pread(descriptor, bytes + done, size - done, (off_t)done);
        if (count <= 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

/* A copy that outlives the process, should that be killed in the middle of the write. The name is
 * left empty if there is no place for one. */
static void keep_copy(const char *path, const char *bytes, size_t size, char name[static PATH_MAX])
{
    const char *folder = getenv("TMPDIR"), *slash = strrchr(path, '/');
    snprintf(name, PATH_MAX, "%s/%.200s.old-XXXXXX", folder && folder[0] ? folder : "/tmp",
             slash ? slash + 1 : path);
    const int descriptor = mkostemp(name, O_CLOEXEC);
    if (descriptor < 0) {
        name[0] = '\0';
        return;
    }
    if (write_at(descriptor, 0, bytes, size) != 0) {
        unlink(name);
        name[0] = '\0';
    }
    close(descriptor);
}

/* Both images have the same length: the shorter file is filled out with blank cards, so that at
 * either end of the one write that matters the file is a whole one. */
static int exchange(int descriptor, const char *old, size_t old_size, const char *new,
                    size_t new_size, bool *old_is_lost)
{
    const size_t longer = old_size > new_size ? old_size : new_size;
    int error = write_at(descriptor, old_size, old + old_size, longer - old_size);
    if (error == 0 && (error = write_at(descriptor, 0, new, longer)) != 0)
        *old_is_lost = write_at(descriptor, 0, old, old_size) != 0;
    if (ftruncate(descriptor, (off_t)(error ? old_size : new_size)) != 0 && error == 0)
        error = errno;
    return error;
}

static int overwrite(int descriptor, const char *path, const char *bytes, size_t size)
{
    struct stat file;
    if (fstat(descriptor, &file) != 0)
        return errno;
    const size_t old_size = (size_t)file.st_size, longer = old_size > size ? old_size : size;
    if (is_beyond_limit(longer))
        return EFBIG;
    const size_t room = 2 * longer + 1;
    char *old = mmap(NULL, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (old == MAP_FAILED)
        return errno;
    memset(old, '\n', room);
    memcpy(old + longer, bytes, size);

    int error = EIO;
    if (read_all(descriptor, old, old_size)) {
        char copy[PATH_MAX];
        bool old_is_lost = false;
        keep_copy(path, old, old_size, copy);
        error = exchange(descriptor, old, old_size, old + longer, size, &old_is_lost);
        if (copy[0] && !old_is_lost)
            unlink(copy);
    }
    munmap(old, room);
    return error;
}

int minos_overwrite(const char *path, const char *bytes, size_t size)
{
    const int descriptor = open(path, O_RDWR | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    const int error = overwrite(descriptor, path, bytes, size);
    return close(descriptor) == 0 || error ? error : errno;
}
