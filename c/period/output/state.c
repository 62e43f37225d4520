/* The words and numbers in which the outcome of a run is told. */
#include "period/output/output.h"

const char *minos_state(bool proceeding)
{
    static const char *const STATES[] = {"OPTIMAL SOLN", "INFEASIBLE  ", "UNBOUNDED   ",
                                         "EXCESS ITNS ", "ERROR CONDN "};
    return proceeding ? "PROCEEDING  " : STATES[(int)min_of(minos_ierror(), IERR_ITERATIONS + 1)];
}

int minos_ierror(void)
{
    const int ierr = lpcom_.ierr;
    const bool itself = (ierr >= IERR_NONE && ierr <= IERR_ITERATIONS) || ierr >= IERR_CORE_INPUT;
    return itself ? ierr : IERR_ITERATIONS + 1;
}

const char *minos_status_word(void)
{
    static const char *const WORDS[] = {"optimal", "infeasible", "unbounded", "iteration_limit",
                                        "error"};
    return WORDS[(int)min_of(minos_ierror(), IERR_ITERATIONS + 1)];
}

const char *minos_solution_state(VariableState state)
{
    static const char *const KEYS[] = {"LL", "UL", "SBS", "BS", "EQ", "FR", "--", "++"};
    return KEYS[state];
}
