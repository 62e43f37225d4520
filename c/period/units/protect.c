/* The files that must never be written. */
#include "period/units/private.h"

#include <string.h>

enum { MAX_PROTECTED = 1024, MOST_RESULTS = 3 };

static struct {
    dev_t device;
    ino_t inode;
    const char *role;
} protected_files[MAX_PROTECTED];
static int protected_count;

/* The files that the run will make when it ends. */
static struct {
    char path[PATH_MAX];
    const char *role;
} promised[MOST_RESULTS];
static int promised_count;

static const char *role_of(const struct stat *file)
{
    for (int k = 0; k < protected_count; k++)
        if (protected_files[k].device == file->st_dev && protected_files[k].inode == file->st_ino)
            return protected_files[k].role;
    return NULL;
}

static void protect(const struct stat *file, const char *role)
{
    if (!S_ISREG(file->st_mode) || role_of(file) || protected_count == MAX_PROTECTED)
        return;
    protected_files[protected_count].device = file->st_dev;
    protected_files[protected_count].inode = file->st_ino;
    protected_files[protected_count++].role = role;
}

void minos_protect_file(const char *path, const char *role)
{
    struct stat file;
    if (stat(path, &file) == 0)
        protect(&file, role);
}

void minos_protect_descriptor(int descriptor, const char *role)
{
    struct stat file;
    if (fstat(descriptor, &file) == 0)
        protect(&file, role);
}

void minos_protect_result(const char *path, const char *role)
{
    minos_protect_file(path, role);
    if (promised_count < MOST_RESULTS && minos_full_path(path, promised[promised_count].path))
        promised[promised_count++].role = role;
}

const char *minos_protected_role(const char *path)
{
    struct stat file;
    char full[PATH_MAX];
    if (stat(path, &file) == 0)
        return role_of(&file);
    for (int k = 0; k < promised_count; k++)
        if (minos_full_path(path, full) && !strcmp(full, promised[k].path))
            return promised[k].role;
    return NULL;
}

void minos_forget_protected(void)
{
    protected_count = promised_count = 0;
}
