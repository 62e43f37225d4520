/* The questions that follow a solve, asked of c/check and answered in the user's terms: rows and
 * not their logicals, counted from 0 as in minos.h. */
#ifndef MINOS_BRIDGE_STUDY_H
#define MINOS_BRIDGE_STUDY_H

#include "minos.h"
#include "period/core/problem.h"

typedef struct {
    bool ranges, conflict;
    bool reduces;                  /* the conflict, which is then listed too */
    void (*progress)(int members); /* of that; may be NULL */
} StudyRequest;

typedef struct {
    Workspace z;
    MinosRange *cost, *limit; /* of each column and row; NULL if there are no ranges */
    MinosMember *conflict;    /* rows first; NULL unless the problem is infeasible */
    int members;
    bool is_local, is_irreducible;
} Study;

/* study.c: for a problem that DRIVER has finished with. Lists what was asked for, and gives a
 * caution for what cannot be had. The arrays last until the study is closed, and Z must not be used
 * till then. */
Study minos_open_study(const Problem *pb, StudyRequest request);
void minos_close_study(const Problem *pb, const Study *study);

/* study_listing.c. Each table stands between two lines that the reader of printouts knows. */
void minos_begin_study_table(const char *title);
void minos_end_study_table(void);
void minos_list_ranges(const Problem *pb, const Study *study);
void minos_list_conflict(const Problem *pb, const Study *study);

static inline const char *item_name(const Problem *pb, MinosKind kind, int index)
{
    return name_of(kind == MINOS_ROW ? &pb->rows : &pb->columns, index + 1);
}

#endif
