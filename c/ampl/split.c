/* Splits a model into A, the costs, Q, and a tape for the rest. */
#ifdef HAVE_AMPL
#include "period/units/units.h"

#include "ampl/model.h"

static const Node *row_node(const NlModel *model, int i)
{
    return &model->graph.nodes.at[model->roots[i]];
}

/* The header may call more functions nonlinear than are: JuMP's always counts the objective. If the
 * objective and the rows are both nonlinear, they see the same columns, and share one tape. */
static void count_nonlinear(NlModel *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    int columns = 1;
    for (int i = 0; i < n_con; i++)
        if (row_node(model, i)->degree > LINEAR)
            p->nonlinear_rows = i + 1;
    for (int i = 0; i < p->nonlinear_rows; i++)
        columns = larger(larger(columns, nlvc), row_node(model, i)->columns);
    if (model->objective >= 0 && objective_node(model)->degree > LINEAR) {
        columns = larger(larger(columns, nlvo), objective_node(model)->columns);
        p->nonlinear_columns = columns;
    }
    p->jacobian_columns = p->nonlinear_rows > 0 ? columns : 0;
    p->sparse_jacobian = p->nonlinear_rows > 0;
}

static bool header_agrees(const NlModel *model)
{
    const ASL *asl = model->asl;
    const MinosProblem *p = &model->problem;
    if (p->nonlinear_rows <= nlc && (p->nonlinear_columns == 0 || model->objective < nlo) &&
        tape_columns(model) <= n_var)
        return true;
    minos_error("%s %s", model->path,
                n_var == 0 ? "HAS NO VARIABLES, AND A FUNCTION THAT IS NOT A PLAIN NUMBER"
                           : "IS DAMAGED: MORE OF IT IS NONLINEAR THAN ITS HEADER SAYS");
    return false;
}

static void find_fixed_columns(NlModel *model)
{
    const MinosProblem *p = &model->problem;
    model->is_fixed = NEW(&model->arena, bool, p->columns);
    for (int j = 0; j < p->columns; j++)
        model->is_fixed[j] = p->lower[j] == p->upper[j];
}

static void compile_nonlinear(NlModel *model)
{
    const ASL *asl = model->asl;
    const MinosProblem *p = &model->problem;
    int *roots = model_array(model, p->nonlinear_rows + 1, sizeof *roots);
    memcpy(roots, model->roots, p->nonlinear_rows * sizeof *roots);
    if (p->nonlinear_columns > 0)
        roots[p->nonlinear_rows] = model->roots[n_con + model->objective];
    model->tape = minos_compile_tape(&model->arena, &model->graph, roots,
                                     p->nonlinear_rows + (p->nonlinear_columns > 0),
                                     tape_columns(model), model->is_fixed);
}

/* The expression of a function that is linear. Nearly always it is just a number. */
typedef struct {
    double constant;
    SparseVector terms;
} LinearPart;

static bool is_linear_function(const NlModel *model, int i)
{
    const ASL *asl = model->asl;
    return i >= model->problem.nonlinear_rows && (i < n_con || i == n_con + model->objective) &&
           row_node(model, i)->degree == LINEAR;
}

/* For the rows and the objectives, by a tape at the origin. */
static LinearPart *find_linear_parts(NlModel *model, Arena *scratch)
{
    const ASL *asl = model->asl;
    LinearPart *part = NEW(scratch, LinearPart, n_con + n_obj);
    int *roots = NEW(scratch, int, n_con + n_obj), count = 0;
    for (int i = 0; i < n_con + n_obj; i++)
        if (is_linear_function(model, i))
            roots[count++] = model->roots[i];
        else if (row_node(model, i)->op == OP_CONSTANT)
            part[i].constant = row_node(model, i)->constant;
    if (count == 0)
        return part;
    Tape *t = minos_compile_tape(scratch, &model->graph, roots, count, n_var, model->is_fixed);
    minos_evaluate_tape(t, NEW(scratch, double, n_var));
    for (int i = 0, k = 0; i < n_con + n_obj; i++)
        if (is_linear_function(model, i)) {
            part[i] = (LinearPart){minos_tape_values(t)[k], minos_tape_gradient(t, k)};
            k++;
        }
    return part;
}

/* Gives the row's list of terms a place for each variable of its expression, and adds the
 * expression's coefficients if it is linear. term_of is all NULL, before and after. */
static void merge_terms(NlModel *model, int i, SparseVector terms, cgrad **term_of)
{
    const ASL *asl = model->asl;
    for (cgrad *term = Cgrad[i]; term; term = term->next)
        term_of[term->varno] = term;
    for (int k = 0; k < terms.count; k++) {
        cgrad *term = term_of[terms.index[k]];
        if (!term) {
            term = NEW(&model->arena, cgrad, 1);
            *term = (cgrad){.next = Cgrad[i], .varno = terms.index[k]};
            Cgrad[i] = term;
        }
        if (i >= model->problem.nonlinear_rows)
            term->coef += terms.value[k];
    }
    for (const cgrad *term = Cgrad[i]; term; term = term->next)
        term_of[term->varno] = NULL;
}

static void complete_rows(NlModel *model, const LinearPart *part, Arena *scratch)
{
    const ASL *asl = model->asl;
    cgrad **term_of = NEW(scratch, cgrad *, n_var);
    for (int i = 0; i < n_con; i++) {
        const bool is_linear = i >= model->problem.nonlinear_rows;
        const SparseVector terms = is_linear ? part[i].terms : minos_tape_gradient(model->tape, i);
        if (terms.count > 0)
            merge_terms(model, i, terms, term_of);
        if (is_linear) {
            LUrhs[i] -= part[i].constant;
            Urhsx[i] -= part[i].constant;
        }
    }
}

static bool in_corner(const MinosProblem *p, int i, int j)
{
    return i < p->nonlinear_rows && j < p->jacobian_columns;
}

static void set_matrix(NlModel *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    int *start = model_array(model, n_var + 1, sizeof *start);
    for (int i = 0; i < n_con; i++)
        for (const cgrad *term = Cgrad[i]; term; term = term->next)
            start[term->varno + 2] += term->coef != 0.0 || in_corner(p, i, term->varno);
    accumulate(start, n_var);
    int *row = model_array(model, start[n_var + 1], sizeof *row);
    double *value = model_array(model, start[n_var + 1], sizeof *value);
    for (int i = 0; i < n_con; i++)
        for (const cgrad *term = Cgrad[i]; term; term = term->next)
            if (term->coef != 0.0 || in_corner(p, i, term->varno)) {
                const int k = start[term->varno + 1]++;
                row[k] = i;
                value[k] = term->coef;
            }
    p->column_start = start;
    p->row_index = row;
    p->value = value;
}

/* The linear terms in the nonlinear columns belong to CALCFG. */
static void set_objective(NlModel *model, LinearPart part)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    double *cost = model_array(model, n_var, sizeof *cost);
    p->maximize = objtype[model->objective];
    p->constant = part.constant;
    for (int k = 0; k < part.terms.count; k++)
        cost[part.terms.index[k]] = part.terms.value[k];
    if (p->nonlinear_columns == 0 || minos_take_quadratic(model, cost))
        p->cost = cost;
    if (p->q_start)
        model->quadratic_cost =
            memcpy(model_array(model, n_var, sizeof *cost), cost, n_var * sizeof *cost);
    model->nonlinear_cost = model_array(model, p->nonlinear_columns, sizeof *cost);
    for (const ograd *term = Ograd[model->objective]; term; term = term->next)
        if (term->varno < p->nonlinear_columns) {
            model->nonlinear_cost[term->varno] += term->coef;
        } else {
            cost[term->varno] += term->coef;
            p->cost = cost;
        }
}

/* A cost that --set gives goes in the objective row, so there must be one, and CALCFG must not add
 * the old cost to it. */
static void prepare_for_new_costs(NlModel *model)
{
    MinosProblem *p = &model->problem;
    for (int j = 0; j < p->columns; j++) {
        if (!minos_sets_column(model, DATUM_COST, j))
            continue;
        p->cost = p->cost ? p->cost : model_array(model, p->columns, sizeof *p->cost);
        if (j < p->nonlinear_columns)
            model->nonlinear_cost[j] = 0.0;
    }
}

bool minos_split_model(NlModel *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    p->rows = n_con;
    p->columns = n_var;
    p->lower = LUv;
    p->upper = Uvx;
    p->row_lower = LUrhs;
    p->row_upper = Urhsx;
    find_fixed_columns(model);
    count_nonlinear(model);
    if (!header_agrees(model))
        return false;
    if (tape_columns(model) > 0)
        compile_nonlinear(model);
    Arena scratch = {0};
    const LinearPart *part = find_linear_parts(model, &scratch);
    complete_rows(model, part, &scratch);
    set_matrix(model);
    if (model->objective >= 0)
        set_objective(model, part[n_con + model->objective]);
    prepare_for_new_costs(model);
    minos_free_arena(&scratch);
    return true;
}
#endif
