/* What gfortran made of a source, from its -fdump-fortran-original. Names are in lower case. */
#ifndef MINOS_SURVEY_H
#define MINOS_SURVEY_H

#include "cli/source/text/text.h"

typedef struct Symbol {
    struct Symbol *next;
    const char *name, *attributes;
    BaseType type;
    int bytes;     /* of one element; 0 if it has none of those types */
    long elements; /* 0 if that is not a constant */
    bool assumed_shape;
    Words dummies;
} Symbol;

/* A program unit. */
typedef struct Scope {
    struct Scope *next;
    const char *name;
    bool contained, has_entries;
    Symbol *symbols;
    Words blocks; /* each as "/name/ member, member" */
    Words calls;  /* the subroutines called that were not taken for intrinsics */
    Words code;   /* its statements, where each name is written unit:name */
} Scope;

/* NULL if there is none. */
Scope *minos_read_survey(const char *path);

const Symbol *minos_find_symbol(const Scope *scope, const char *name);
bool minos_has_attribute(const Symbol *symbol, const char *attribute);

#endif
