#include "engine/progress.h"

#include <stdarg.h>
#include <stdio.h>

void minos_log_note(const Engine *engine, const char *format, ...)
{
    if (!engine->hooks.note)
        return;
    char text[160];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    engine->hooks.note(engine->hooks.context, text);
}
