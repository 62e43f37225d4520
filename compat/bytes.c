/* The memory that holds a file's text, and the refusal of a file. */
#include "compat/bytes.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

bool minos_refuse_file(CardFile *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(file->error, sizeof file->error, format, arguments);
    va_end(arguments);
    minos_close_cards(file);
    return false;
}

bool minos_refuse_size(CardFile *file)
{
    return minos_refuse_file(file, "THE FILE HOLDS MORE THAN THE LIMIT OF %d BYTES", MAX_FILE_SIZE);
}

char *minos_text_room(CardFile *file, char *old, size_t size)
{
    if (size > MAX_FILE_SIZE) {
        minos_refuse_size(file);
        return NULL;
    }
    char *text = realloc(old, size + 1);
    file->lacks_memory = !text;
    if (!text)
        minos_refuse_file(file, "NOT ENOUGH MEMORY FOR %zu BYTES OF CARDS", size);
    return text;
}

void minos_replace_text(CardFile *file, char *text, size_t size)
{
    free(file->text);
    file->text = text;
    file->size = size;
}

void minos_close_cards(CardFile *file)
{
    minos_replace_text(file, NULL, 0);
    file->next = 0;
}
