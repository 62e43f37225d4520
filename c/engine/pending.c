/* Each of these gives way to the method itself, as that moves into the engine. */
#include "engine/methods.h"

__attribute__((weak)) Status minos_interior_point(Engine *engine, Work *work, Solution *solution)
{
    (void)engine, (void)work, (void)solution;
    return STATUS_DECLINED;
}

__attribute__((weak)) Status minos_active_set(Engine *engine, Work *work, Solution *solution)
{
    (void)engine, (void)work, (void)solution;
    return STATUS_DECLINED;
}
