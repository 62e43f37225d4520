/* Memory for the tapes. No request fails: if there is no more, the run ends with a message. */
#ifndef MINOS_TAPE_MEMORY_H
#define MINOS_TAPE_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

/* Arrays that are freed together. All zeros is an empty arena. */
typedef struct {
    struct Chunk *chunks;
    char *next;
    size_t left;
} Arena;

/* Returns zeros. */
void *minos_arena_array(Arena *arena, size_t count, size_t size);
void *minos_duplicate(Arena *arena, const void *items, size_t count, size_t size);
void minos_free_arena(Arena *arena);

#define NEW(arena, type, count) ((type *)minos_arena_array(arena, count, sizeof(type)))

/* An array that grows, and that its owner gives to free. All zeros is an empty list. */
#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *at;                                                                                  \
        int count, room;                                                                           \
    }

typedef LIST(int) IntList;

void *minos_enlarge(void *items, int *room, size_t size);

/* The item must not refer to the list. */
#define APPEND(list, ...)                                                                          \
    do {                                                                                           \
        if ((list).count == (list).room)                                                           \
            (list).at = minos_enlarge((list).at, &(list).room, sizeof(__typeof__(*(list).at)));    \
        (list).at[(list).count++] = (__VA_ARGS__);                                                 \
    } while (0)

#endif
