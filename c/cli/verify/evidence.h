/* What minos verify finds, before it is put into words. Evidence holds no pointers, since it is
 * written by the job's process and read by the command's. */
#ifndef MINOS_EVIDENCE_H
#define MINOS_EVIDENCE_H

#include "cli/command.h"
#include "cli/compare/page.h"
#include "cli/compare/summary.h"

#include <limits.h>

/* In the order in which a failure points most directly to the datum that has changed. */
typedef enum {
    TEST_NAMES,
    TEST_LIMITS,
    TEST_COSTS,
    TEST_STATES,
    TEST_ACTIVITIES,
    TEST_OBJECTIVE,
    TEST_REDUCED_GRADIENTS,
    TEST_BASIS_VALUES,
    TEST_BASIS_DUALS,
    TEST_FEASIBILITY,
    TEST_COMPLEMENTARITY, /* from here on, a failure need not mean another model */
    TEST_TODAY,
    TESTS
} Test;

enum { KEPT_CASES = 10, TEXT_BYTES = 200 };

/* One figure, as printed and as worked out. Both are NaN where the text says it all. */
typedef struct {
    char text[TEXT_BYTES];
    int variable; /* the model's column, or -1 */
    double printed, computed, allowed;
} Case;

/* The cases are those with the least margin, in order. */
typedef struct {
    int made, failed, kept;
    Case worst[KEPT_CASES];
} TestTally;

typedef enum {
    STAGE_UNTRIED,
    STAGE_FOREIGN, /* its figures do not fit the problem that it was tried on */
    STAGE_BELONGS,
    STAGE_SOLVED /* and today's run from it has ended */
} Stage;

typedef struct {
    ListedStatus status;
    double objective; /* for a run, NaN unless its point is feasible beyond doubt */
    double gap, primal_infeasibility, dual_infeasibility;
    int iterations;
    bool is_doubted, is_local;
} Outcome;

typedef struct {
    Stage stage;
    bool is_namesake;      /* the printout has the name of the job's problem */
    char name[TEXT_BYTES]; /* of that problem */
    int rows, columns, sense;
    TestTally tally[TESTS];

    /* An element that would explain both a row's failure and a column's. */
    char suspect[2 * TEXT_BYTES];
    bool is_real4; /* every failure is as small as rounding the data to REAL*4 could make it */

    int lines, respelt, unsorted;
    int missing; /* the lines that should be there and are not */
    char first_missing[TEXT_BYTES];
    bool lacks_functions; /* they had no value at the printed point, or could not be called */
    bool is_infeasible;   /* that point, in a run that did not claim an optimum */
    bool is_objective_tested;
    double objective, objective_radius; /* the old run's, or NaN */

    Outcome recovered; /* the closing check of the printed point, whose refusal is LISTED_ERROR */
    Outcome today;     /* the run from there */
} Evidence;

/* In rising order of precedence, when a file holds several problems. */
typedef enum { CONFIRMED, UNDECIDED, SUBOPTIMAL, MISMATCH } Decision;

typedef struct {
    const char *role, *path;
    char sha256[65]; /* empty if the file cannot be read again */
} Input;

/* One printout and its job. */
typedef struct {
    const char *old;
    Arguments job;
    double tolerance, seconds;
    bool partial;
    bool keeps_tolerance; /* the FEASIBILITY TOLERANCE of 1977 is not to be tightened */

    Listing listing;
    const char *unwritten; /* the job's message about a file that it could not write, or NULL */
    const char *trouble;   /* why there is no evidence at all, or NULL */
    Evidence *evidence;    /* for each problem of the listing */
    int unprinted;         /* the job's problems that the printout has nothing for */
    Words messages;        /* what the job wrote on standard error */
    const char *error;     /* what is most likely to say why it failed, or NULL */
    Input *input;
    int inputs;
} Trial;

/* trial.c */
void minos_hold_trial(Trial *trial);
void minos_end_trial(Trial *trial);

/* audit.c: has each problem of the job tested, once that is run in this process. */

typedef struct {
    int problems, solved; /* those that it met, and those that a printed one belongs to */
    char model[PATH_MAX]; /* an MPS file that it found by its unit */
} Tidings;

void minos_audit_job(const Trial *trial, Tidings *tidings);

/* ruling.c */

typedef struct {
    Decision verdict;
    const char *reason;
} Judgement;

extern const char *const minos_verdict_names[], *const minos_test_names[TESTS];
bool minos_has_result(const ListedProblem *listed);
Judgement minos_judge_problem(const Trial *trial, int problem);
Judgement minos_judge_trial(const Trial *trial);

/* The share of its allowance that a case uses. */
double minos_share_used(const Case *figure);

/* report.c and record.c */
void minos_report_trial(const Page *page, const Trial *trial);
void minos_record_trial(FILE *out, const Trial *trial);

/* sha256.c: the digest of a regular file, in hexadecimal. False if it cannot be read. */
bool minos_sha256_of_file(const char *path, char text[65]);

#endif
