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

/* True if the variable is a library's, which the executable has copied to refer to it. */
bool minos_is_imported(const void *variable);

/* The variable's size, or most if it is larger or cannot be told. 0 for a routine or a constant. */
size_t minos_writable_size(const void *variable, size_t most);

#endif
