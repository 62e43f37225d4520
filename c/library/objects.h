/* The executable and the shared objects of this process. */
#ifndef MINOS_OBJECTS_H
#define MINOS_OBJECTS_H

#include <stdbool.h>
#include <stddef.h>

/* Also true in a program that was linked statically. */
bool minos_is_linked_with_solver(const void *address);

/* True if the solver is in a shared library, and not in the executable. */
bool minos_solver_is_shared(void);

/* True if the object that holds the address imports or exports this name. */
bool minos_object_names(const void *address, const char *name);

/* The variable's size, or most if it is larger or cannot be told. 0 for a routine or a constant. */
size_t minos_writable_size(const void *variable, size_t most);

/* The variable's size if that is a few whole INTEGERs, and otherwise another. 0 if it cannot be
 * told, as in a stripped program that does not export it. */
size_t minos_declared_size(const void *variable);

/* What a look-up on behalf of a caller depends on. It starts as zero. */
typedef struct {
    int place;
    unsigned long long loads;
} Caller;

/* True if the code at this address is not in the last caller's object, or objects have been loaded
 * or unloaded since. Then it becomes the last. */
bool minos_is_new_caller(const void *address, Caller *last);

/* The file of the shared object that holds the address; NULL for the executable. */
const char *minos_shared_object_path(const void *address);

#endif
