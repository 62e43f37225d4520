/* The name under which compiled routines are cached: a hash of all that goes into them. */
#include "cli/command.h"
#include "minos.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/utsname.h>
#include <unistd.h>

enum { MAX_INCLUDED = 1000 };

/* Raise this when compile.c or adapt.c changes what it makes of a source. */
static const char recipe[] = MINOS_VERSION " recipe 1";

typedef struct {
    uint64_t lane[2];
    Words folders;  /* where INCLUDE looks, after the folder of the file that says it */
    Words included; /* files met so far */
} Key;

static void mix(Key *key, const char *bytes, size_t size)
{
    static const uint64_t odd[2] = {0x9E3779B97F4A7C15, 0xD6E8FEB86659FD93};
    for (size_t k = 0; k <= size; k++)
        for (int i = 0; i < 2; i++) {
            const uint64_t value = k < size ? (unsigned char)bytes[k] : 256 + size;
            const uint64_t product = (key->lane[i] ^ value) * odd[i];
            key->lane[i] = product ^ (product >> 29);
        }
}

static void mix_string(Key *key, const char *text)
{
    mix(key, text ? text : "", text ? strlen(text) : 0);
}

/* The file that a Fortran INCLUDE line or an #include names, or NULL. */
static const char *included_name(const char *line)
{
    line += strspn(line, " \t#");
    if (strncasecmp(line, "include", strlen("include")) != 0)
        return NULL;
    line += strlen("include");
    line += strspn(line, " \t");
    if (!*line || !strchr("'\"<", *line))
        return NULL;
    return minos_format("%.*s", (int)strcspn(line + 1, "'\">"), line + 1);
}

static void note_included(Key *key, const char *folder, const char *name)
{
    const char *path = name[0] == '/' ? name : minos_format("%s/%s", folder, name);
    char *real = realpath(path, NULL);
    bool known = !real || key->included.count >= MAX_INCLUDED;
    for (int k = 0; !known && k < key->included.count; k++)
        known = !strcmp(real, key->included.at[k]);
    if (!known)
        minos_add_word(&key->included, minos_format("%s", real));
    free(real);
}

static void mix_file(Key *key, const char *path)
{
    char *line = NULL;
    size_t room = 0;
    FILE *file = fopen(path, "r");
    minos_protect_file(path, "a source file");
    mix_string(key, "file");
    if (!file)
        return;
    for (ssize_t length; (length = getline(&line, &room, file)) > 0;) {
        mix(key, line, length);
        const char *name = included_name(line);
        if (name)
            note_included(key, minos_folder_of(path), name);
        for (int k = 0; name && k < key->folders.count; k++)
            note_included(key, key->folders.at[k], name);
    }
    free(line);
    fclose(file);
}

static void add_include_folders(Words *folders, const char *variable)
{
    Words flags = {0};
    minos_add_setting(&flags, variable, "");
    for (int k = 0; k < flags.count && flags.at[k]; k++)
        if (!strncmp(flags.at[k], "-I", 2) && (flags.at[k][2] || flags.at[k + 1]))
            minos_add_word(folders, flags.at[k][2] ? flags.at[k] + 2 : flags.at[k + 1]);
}

const char *minos_cache_key(const Words *sources)
{
    static const char *const settings[] = {"FC", "FFLAGS", "CC", "CFLAGS"};
    Key key = {0};
    struct utsname system = {0};
    uname(&system); /* one home may serve several kinds of machine */
    mix_string(&key, system.machine);
    mix_string(&key, recipe);
    mix_string(&key, minos_fortran_flags);
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++)
        mix_string(&key, getenv(settings[k]));

    minos_add_word(&key.folders, ".");
    add_include_folders(&key.folders, "FFLAGS");
    add_include_folders(&key.folders, "CFLAGS");
    for (int k = 0; k < sources->count; k++)
        minos_add_word(&key.folders, minos_folder_of(sources->at[k]));
    for (int k = 0; k < sources->count; k++) {
        mix_string(&key, strrchr(sources->at[k], '.'));
        mix_file(&key, sources->at[k]);
    }
    for (int k = 0; k < key.included.count; k++)
        mix_file(&key, key.included.at[k]);
    return minos_format("%016" PRIx64 "%016" PRIx64, key.lane[0], key.lane[1]);
}
