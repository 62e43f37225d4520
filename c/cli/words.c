/* Strings and lists that last as long as the command. */
#include "cli/command.h"
#include "period/core/job.h"

#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void minos_refuse(const char *format, ...)
{
    char text[2 * PATH_MAX];
    va_list arguments;
    va_start(arguments, format);
    minos_compose(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "minos: %s\n", text);
    exit(EXIT_USAGE);
}

/* The blocks are chained, so that a leak checker sees that they are kept on purpose. */
void *minos_keep(size_t size)
{
    static void *last;
    void **block = calloc(1, sizeof(void *) + size);
    if (!block) {
        minos_tell("minos: not enough memory");
        exit(IERROR_CORE);
    }
    *block = last;
    last = block;
    return block + 1;
}

void minos_add_word(Words *words, const char *word)
{
    const int count = words->count++;
    if ((count & (count - 1)) == 0) { /* room doubles at each power of two */
        const char **at = minos_keep((2 * (size_t)count + 2) * sizeof(char *));
        for (int k = 0; k < count; k++)
            at[k] = words->at[k];
        words->at = at;
    }
    words->at[count] = word;
    words->at[count + 1] = NULL;
}

char *minos_format(const char *format, ...)
{
    char first_try[256];
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(first_try, sizeof first_try, format, arguments) + 1;
    char *text = minos_keep(size);
    if (size <= sizeof first_try)
        memcpy(text, first_try, size);
    else
        vsnprintf(text, size, format, again);
    va_end(again);
    va_end(arguments);
    return text;
}

char *minos_between(const char *start, const char *end)
{
    return memcpy(minos_keep(end - start + 1), start, end - start);
}

void minos_add_words(Words *words, const Words *more)
{
    for (int k = 0; k < more->count; k++)
        minos_add_word(words, more->at[k]);
}

void minos_add_flags(Words *words, const char *flags)
{
    for (char *rest = minos_format("%s", flags); rest;)
        minos_add_word(words, strsep(&rest, " "));
}

char *minos_join(const Words *words, const char *separator)
{
    size_t size = 1;
    for (int k = 0; k < words->count; k++)
        size += strlen(words->at[k]) + strlen(separator);
    char *text = minos_keep(size), *end = text;
    for (int k = 0; k < words->count; k++)
        end = stpcpy(stpcpy(end, k > 0 ? separator : ""), words->at[k]);
    return text;
}

static char *recased(const char *text, int (*change)(int letter))
{
    char *copy = minos_between(text, text + strlen(text));
    for (char *c = copy; *c; c++)
        *c = (char)change((unsigned char)*c);
    return copy;
}

char *minos_upper(const char *text)
{
    return recased(text, toupper);
}

char *minos_lower(const char *text)
{
    return recased(text, tolower);
}

char *minos_read_file(const char *path, size_t *size)
{
    struct stat status;
    FILE *file = fopen(path, "r");
    if (!file)
        return NULL;
    char *bytes = fstat(fileno(file), &status) == 0 ? minos_keep(status.st_size + 1) : NULL;
    const size_t count = bytes ? fread(bytes, 1, status.st_size, file) : 0;
    fclose(file);
    if (size)
        *size = count;
    return bytes && count == (size_t)status.st_size ? bytes : NULL;
}

bool minos_has_word(const Words *words, const char *word)
{
    for (int k = 0; k < words->count; k++)
        if (!strcmp(words->at[k], word))
            return true;
    return false;
}

bool minos_begins(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

bool minos_ends(const char *text, const char *end)
{
    const size_t length = strlen(text), tail = strlen(end);
    return length >= tail && !strcmp(text + length - tail, end);
}

const char *minos_folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? minos_format("%.*s", (int)(slash + 1 - path), path) : "./";
}
