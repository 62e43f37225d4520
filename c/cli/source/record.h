/* What a build looked at and what it had to say. Both are kept with its result, so that a later run
 * can tell whether that still stands, and say the same. */
#ifndef MINOS_RECORD_H
#define MINOS_RECORD_H

#include "cli/command.h"

#include <stdint.h>

typedef struct {
    uint64_t lane[2];
} Hash;

void minos_hash_text(Hash *hash, const char *text); /* which may be NULL */
void minos_hash_file(Hash *hash, const char *path);

typedef enum {
    FACT_SOURCE,   /* a file that the compiler read, or looked for */
    FACT_LIBRARY,  /* the same for the linker */
    FACT_COMPILER, /* the file that FC names */
    FACT_NOTE,     /* for the listing */
    FACT_CAUTION,  /* for minos_caution */
    FACT_TRAIT     /* something about the routines that loading them must heed */
} FactKind;

bool minos_is_system_file(const char *path);

/* Call this before the first file is read. */
void minos_begin_record(void);

void minos_watch(FactKind kind, const char *path);
void minos_remark(FactKind kind, const char *format, ...) PRINTF_LIKE(2);

/* The texts of one kind, in order. */
Words minos_facts(FactKind kind);
bool minos_has_trait(const char *trait);

/* False if a file has changed since the record was begun. */
bool minos_record_is_settled(void);

/* True if the record holds only for these file names in this folder. */
bool minos_record_is_local(void);

/* Adds the record to the end of a file. */
bool minos_write_record(int descriptor);

/* Takes up the record at the end of a file. False if there is none, or if it no longer holds.
 * compiler is the file that FC now names, or NULL on a machine that has none. */
bool minos_read_record(int descriptor, const char *compiler);

#endif
