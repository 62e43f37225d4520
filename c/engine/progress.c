#include "engine/progress.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

enum { LEAST_PATIENCE = 500, PATIENCE_PER_COLUMN = 30 };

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

int minos_begin_stage(Engine *engine)
{
    const int earlier = engine->gives_up_at;
    const double patience = LEAST_PATIENCE + (double)PATIENCE_PER_COLUMN * engine->model->a.n;
    if (earlier == 0)
        engine->gives_up_at = (int)min_of(engine->iterations + patience, INT_MAX);
    return earlier;
}

Status minos_end_stage(Engine *engine, int earlier, Status status)
{
    engine->gives_up_at = earlier;
    return status == STATUS_STOPPED && !must_stop(engine) ? STATUS_INACCURATE : status;
}
