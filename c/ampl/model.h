/* A .nl model, between the AMPL solver library and the arrays of minos.h. */
#ifndef MINOS_AMPL_MODEL_H
#define MINOS_AMPL_MODEL_H

#include "ampl/ampl.h"
#include "minos.h"
#include "period/core/user.h"

#include <stdlib.h>
#include <string.h>

/* The library's macros take common names, so it comes last. They expect a variable called asl. */
#define NO_STDIO1
#include <asl_pfgh.h>
#undef exit
#undef getenv

/* The upper triangle, by columns, for all the objectives and rows together. */
typedef struct {
    const int *start, *index; /* NULL until it is set up */
    double *weights, *multipliers;
    struct Sums *sums;
    int *place;
} Hessian;

typedef struct {
    ASL *asl;
    ASL *first_order; /* the same without second derivatives, if that has been needed */
    const char *path;
    int objective; /* the library's number for it; -1 for none */
    const char *objective_name;
    Hessian hessian;
    MinosProblem problem;
    MinosOptions options;
    MinosResult earlier; /* the basis of sstatus */
} NlModel;

/* Values of the sstatus suffix. */
typedef enum { NO_STATUS, BAS, SUP, LOW, UPP, EQU, BTW } Sstatus;

/* Zeros that last as long as the model. */
static inline void *model_array(const NlModel *model, size_t count, size_t size)
{
    return M1zapalloc_ASL(&model->asl->i, (count + 1) * size);
}

/* Turns counts in start[j + 2] into a start[j + 1] that rises as column j is filled. */
static inline void accumulate(int *start, int columns)
{
    for (int j = 2; j <= columns + 1; j++)
        start[j] += start[j - 1];
}

static inline bool has_defined_variables(const NlModel *model)
{
    return ((const ASL_pfgh *)model->asl)->P.ncom > 0;
}

/* Reads model->path. False, after minos_error, if it is not a whole model that MINOS can take. */
bool minos_read_nl(NlModel *model);

/* Opens the file and reads its counts. NULL, with errno, if it cannot be opened. */
FILE *minos_read_header(ASL *asl, const char *path);

/* What the library has said since the last call, on one line. */
const char *minos_asl_message(void);

/* The file read once more, by the library's reader for values and gradients alone; NULL if it
 * cannot be. That reader is right where the other is not: see README.md. */
ASL *minos_first_order(NlModel *model);

/* Sets the problem's names, and chooses the objective. False after minos_error. */
bool minos_name_model(NlModel *model, int objno);

/* Sets the rest of the problem, and leaves to the library only what is not linear or Q. False,
 * after minos_error, if the header's counts are wrong. */
bool minos_split_model(NlModel *model);

/* Leaves this reading of the model with CALCON's part of the rows, in CALCON's order. */
void minos_confine_rows(const NlModel *model, ASL *asl);

/* Sets Q, the constant and the costs if the objective is a quadratic that suits the QP path. */
bool minos_take_quadratic(NlModel *model, double *cost);

/* Sets the options' start, or their warm start. */
void minos_find_start(NlModel *model);

/* Makes the model's functions the user's routines. */
void minos_install_functions(NlModel *model);

/* If an evaluation has failed, says in the library's words where and why the last one did. */
void minos_explain_failure(void);

/* The rows at x, which has every column. False if there are no values there. */
bool minos_nl_activities(const NlModel *model, const double *x, double *activity);

/* False if the Hessian would be too large. */
bool minos_set_up_hessian(NlModel *model);

/* Of weight times the objective, plus the nonlinear rows times their multipliers, at an x that has
 * every column. False if there are none there. */
bool minos_second_derivatives(const NlModel *model, double *x, double weight,
                              const double *multiplier, double *values);

/* False if the Hessian of the objective and the nonlinear rows would have too many elements. */
bool minos_hessian_fits(const NlModel *model);

/* True if the Hessian, whose pattern is set up, disagrees with the gradients near the start. */
bool minos_hessian_fails_check(const NlModel *model, UserHessian hessian);

/* One more than the last column that a function's nonlinear terms refer to directly. */
int minos_columns_reached(const NlModel *model, const ps_func *function);

/* Has errors and cautions kept for the message of the .sol file, and repeated on standard error. */
void minos_keep_messages(void);

/* Writes the outcome for the modelling language. False, after minos_error, if it could not. */
bool minos_write_sol(const NlModel *model, const Problem *pb, const char *path);

#endif
