/* What every method does between its iterations. */
#ifndef MINOS_ENGINE_PROGRESS_H
#define MINOS_ENGINE_PROGRESS_H

#include "engine/engine.h"

static inline bool must_stop(const Engine *engine)
{
    return (engine->gives_up_at > 0 && engine->iterations >= engine->gives_up_at) ||
           (engine->hooks.stop && engine->hooks.stop(engine->hooks.context));
}

/* Rounding at huge values can make a stage cycle, and it must then leave iterations for a remedy.
 * A sound one takes a few for each column. Returns the earlier limit, for minos_end_stage. */
int minos_begin_stage(Engine *engine);

/* Returns the status, or STATUS_INACCURATE if the stage was stopped for cycling. */
Status minos_end_stage(Engine *engine, int earlier, Status status);

/* For a start that the engine has made itself. */
static inline void set_start(Engine *engine, Start start)
{
    engine->start = start;
    engine->is_inferred = false;
}

/* Whether the iteration that is about to be counted needs its line. */
static inline bool line_is_due(const Engine *engine)
{
    const int frequency = engine->settings->log_frequency;
    return frequency > 0 && (engine->iterations + 1) % frequency == 0;
}

/* The line may be NULL unless it is due. */
static inline void count_iteration(Engine *engine, const Iteration *line)
{
    const bool due = line_is_due(engine);
    engine->iterations++;
    if (engine->hooks.iteration)
        engine->hooks.iteration(engine->hooks.context, due ? line : NULL);
}

/* Whether hooks.save should be called, now that an iteration has been counted. */
static inline bool save_is_due(const Engine *engine)
{
    const int frequency = engine->settings->save_frequency;
    return engine->hooks.save && frequency > 0 && engine->iterations % frequency == 0;
}

/* The hook may call the model's functions elsewhere, and may lead to a stop. */
static inline void report_first_point(Engine *engine, const FirstPoint *point)
{
    if (!engine->has_first_point && engine->hooks.first_point)
        engine->hooks.first_point(engine->hooks.context, point);
    engine->has_first_point = true;
}

void minos_log_note(const Engine *engine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
