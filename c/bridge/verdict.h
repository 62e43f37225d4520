/* The closing check as DRIVER sees it. */
#ifndef MINOS_BRIDGE_VERDICT_H
#define MINOS_BRIDGE_VERDICT_H

#include "check/check.h"
#include "period/core/problem.h"

/* How often a run goes on from a better point that the check has found: by the method that the
 * engine chooses, and in all. */
enum { DESCENTS_BY_CHOICE = 40, MOST_DESCENTS = 2 * DESCENTS_BY_CHOICE };

/* verdict.c: Method.check. */
bool minos_closing_check(Problem *pb);

/* verdict_run.c: runs c/check on the problem's answer, and sets the answer's violations. If
 * may_resume and the check finds a lower point, that is left in the problem as a start, and the
 * report says so. Z and its figures are left as they were. */
Status minos_check_answer(Problem *pb, Status claim, const Tolerances *tolerances, bool may_resume,
                          CheckReport *report);

/* verdict_words.c */

/* Lists a finding as a caution or an error, and changes IERR if it refutes the verdict. */
void minos_announce_finding(const Problem *pb, Finding finding);

/* Gives a reason why the verdict in IERR does not stand, and puts this in its place. */
void minos_withdraw_verdict(Ierr ierr, const char *reason);

/* Method.list_violations. */
void minos_list_violations(const Problem *pb);

#endif
