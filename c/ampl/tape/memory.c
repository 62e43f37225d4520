/* Arenas and growing lists. */
#include "ampl/tape/memory.h"

#include "ampl/abandon.h"

#include <limits.h>
#include <string.h>

typedef struct Chunk {
    struct Chunk *next;
    double items[];
} Chunk;

enum { CHUNK_BYTES = 1 << 12, LEAST_ROOM = 16 };

static void *add_chunk(Arena *arena, size_t bytes)
{
    Chunk *chunk = calloc(1, sizeof *chunk + bytes);
    if (!chunk)
        minos_abandon_for_memory();
    chunk->next = arena->chunks;
    arena->chunks = chunk;
    return chunk->items;
}

void *minos_arena_array(Arena *arena, size_t count, size_t size)
{
    const size_t bytes = (count * size / sizeof(double) + 1) * sizeof(double);
    if (bytes > CHUNK_BYTES / 4)
        return add_chunk(arena, bytes);
    if (bytes > arena->left) {
        arena->next = add_chunk(arena, CHUNK_BYTES);
        arena->left = CHUNK_BYTES;
    }
    arena->left -= bytes;
    arena->next += bytes;
    return arena->next - bytes;
}

void *minos_duplicate(Arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = minos_arena_array(arena, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

void minos_free_arena(Arena *arena)
{
    for (Chunk *chunk = arena->chunks, *next; chunk; chunk = next) {
        next = chunk->next;
        free(chunk);
    }
    *arena = (Arena){0};
}

void *minos_enlarge(void *items, int *room, size_t size)
{
    if (*room > INT_MAX / 2)
        minos_abandon_for_memory();
    *room = *room > 0 ? 2 * *room : LEAST_ROOM;
    void *larger = realloc(items, *room * size);
    if (!larger)
        minos_abandon_for_memory();
    return larger;
}
