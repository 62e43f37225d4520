/* Strings and lists that last as long as the command. */
#include "cli/command.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <wordexp.h>

void minos_refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("minos: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_USAGE);
}

/* The blocks are chained, so that a leak checker sees that they are kept on purpose. */
static void *keep(size_t size)
{
    static void *last;
    void **block = malloc(sizeof(void *) + size);
    if (!block)
        minos_refuse("out of memory");
    *block = last;
    last = block;
    return block + 1;
}

void minos_add_word(Words *words, const char *word)
{
    const int count = words->count++;
    if ((count & (count - 1)) == 0) { /* room doubles at each power of two */
        const char **at = keep((2 * (size_t)count + 2) * sizeof(char *));
        for (int k = 0; k < count; k++)
            at[k] = words->at[k];
        words->at = at;
    }
    words->at[count] = word;
    words->at[count + 1] = NULL;
}

char *minos_format(const char *format, ...)
{
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    char *text = keep(size);
    vsnprintf(text, size, format, again);
    va_end(again);
    va_end(arguments);
    return text;
}

void minos_add_setting(Words *words, const char *variable, const char *fallback)
{
    const char *value = variable ? getenv(variable) : NULL;
    wordexp_t split;
    if (!value || !value[strspn(value, " \t")])
        value = fallback;
    if (wordexp(value, &split, WRDE_NOCMD) != 0)
        minos_refuse("%s cannot be split into words: %s", variable, value);
    for (size_t k = 0; k < split.we_wordc; k++)
        minos_add_word(words, minos_format("%s", split.we_wordv[k]));
    wordfree(&split);
}

const char *minos_folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? minos_format("%.*s", (int)(slash + 1 - path), path) : "./";
}
