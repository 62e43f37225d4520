/* What the command, or the caller of minos.h, asks of every problem in a run. All zero means a
 * plain 3.3 job. */
#ifndef MINOS_JOB_H
#define MINOS_JOB_H

#include <errno.h>
#include <signal.h>
#include <stdbool.h>

struct Problem;

/* How the program has come in. MINOSS stands for every routine of MINOS 5 that takes no deck. */
typedef enum { ENTRY_3_3, ENTRY_MINOS1, ENTRY_MINOSS } Entry;

typedef struct {
    Entry entry;
    const char *const *cards; /* further SPECS cards, read after the deck's */
    int card_count;
    bool bare_mps; /* no deck: one problem, by default with modern settings and current dialect */

    /* Units that replace those the SPECS name; 0 for none. The restart unit may hold any form. */
    int mps_unit, restart_unit, save_unit, punch_unit, dump_unit;

    /* If set, it takes the place of any basis file. It sets pb->warm if it leaves a basis, and IERR
     * if the problem is not to be solved. */
    void (*start_from_printout)(struct Problem *pb);
    bool is_audited; /* that is to see every solve, even one that has a warm start of its own */

    /* May change the data of an MPS file before they are allocated for. False, with IERR set, if
     * the problem is not to be solved. */
    bool (*after_input)(struct Problem *pb);

    void (*after_iteration)(void);                   /* may read the COMMON blocks */
    void (*after_problem)(const struct Problem *pb); /* also called for a problem that failed */
    void (*after_error)(const char *text);           /* hears what minos_error prints */
    void (*after_caution)(const char *text);         /* and minos_caution */
    bool (*after_run)(void);                         /* false if its reports could not be written */
    void (*end_process)(int status); /* for a run that the user's code cannot continue */
    volatile sig_atomic_t stop; /* set by a signal: finish the iteration, then save and print */

    double started;       /* when the problem in hand was begun, by clock_seconds */
    int write_error;      /* the errno of the first write by the user's code that failed, or 0 */
    int problems, status; /* the problems met so far, and the first IERROR that was not 0 */
} Job;

extern Job minos_job;

/* True for an errno which says that output did not reach its file. */
static inline bool minos_is_write_failure(int error)
{
    return error == ENOSPC || error == EDQUOT || error == EFBIG || error == EIO || error == EPIPE;
}

#endif
