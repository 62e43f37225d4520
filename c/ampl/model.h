/* A .nl model, between the AMPL solver library and the arrays of minos.h. */
#ifndef MINOS_AMPL_MODEL_H
#define MINOS_AMPL_MODEL_H

#include "ampl/ampl.h"
#include "ampl/tape/tape.h"
#include "base/scalar.h"
#include "cli/studies/changes.h"
#include "minos.h"
#include "period/core/user.h"

#include <stdlib.h>
#include <string.h>

/* The library's macros take common names, so it comes last. They expect a variable called asl. */
#define NO_STDIO1
#include <nlp.h>
#undef exit
#undef getenv

typedef struct {
    ASL *asl;
    const char *path;
    Changes changes; /* that --set will make */
    int objective;   /* the library's number for it; -1 for none */
    const char *objective_name;
    Graph graph;
    int *roots; /* the graph's node for each row, and then for each objective */
    Arena arena;
    Tape *tape;     /* of the nonlinear rows, and then of the objective if it is nonlinear */
    bool *is_fixed; /* of each column, as the tape sees it */
    double *nonlinear_cost; /* the objective's linear terms in the nonlinear columns */
    double *quadratic_cost; /* the part of each cost that came with Q; NULL if there is none */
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

static inline const Node *objective_node(const NlModel *model)
{
    return &model->graph.nodes.at[model->roots[model->asl->i.n_con_ + model->objective]];
}

static inline int tape_columns(const NlModel *model)
{
    return (int)max_of(model->problem.nonlinear_columns, model->problem.jacobian_columns);
}

/* Reads model->path. False, after minos_error, if it is not a whole model that MINOS can take. */
bool minos_read_nl(NlModel *model);

void minos_free_model(NlModel *model);

void minos_declare_suffixes(ASL *asl);

/* Reads the .row and .col files beside model->path, if there are any. A .col file may go on to name
 * so many defined variables. */
void minos_read_names(NlModel *model, int defined);

/* Whether --set changes this datum of column j. */
bool minos_sets_column(const NlModel *model, Datum datum, int j);

/* Chooses the objective, and sets its name. False after minos_error. */
bool minos_name_model(NlModel *model, int objno);

/* Sets the rest of the problem, and compiles what is not linear or Q. False, after minos_error,
 * if the header's counts are wrong. */
bool minos_split_model(NlModel *model);

/* Sets Q and the constant, and adds to the costs, if the objective is a quadratic that suits the QP
 * path. */
bool minos_take_quadratic(NlModel *model, double *cost);

/* Sets the options' start, or their warm start. */
void minos_find_start(NlModel *model);

/* Tells the problem whether its start may be an earlier answer, and of the duals that came too. */
void minos_offer_as_answer(const NlModel *model, Problem *pb);

/* Makes the model's functions the user's routines. */
void minos_install_functions(NlModel *model);

/* Before each solve, since --set may have changed which columns are fixed. */
void minos_begin_case(const Problem *pb);

/* If an evaluation has failed, says where and why the last one did. */
void minos_explain_failure(void);

/* The rows at x, which has every column. False if there are no values there. */
bool minos_nl_activities(const NlModel *model, const double *x, double *activity);

/* Has errors and cautions kept for the message of the .sol file, and repeated on standard error. */
void minos_keep_messages(void);

/* Writes the outcome for the modelling language. False, after minos_error, if it could not. */
bool minos_write_sol(const NlModel *model, const Problem *pb, const AmplRequest *request);

#endif
