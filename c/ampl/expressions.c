/* Turns the library's expression trees into the graph. A tree may be very deep, so the walk keeps
 * its own stack. A defined variable is translated once, where it is first used. */
#ifdef HAVE_AMPL
#include "period/units/units.h"

#include <stddef.h>

#include "ampl/model.h"

/* The opcodes of the format that need more than one operator of the graph. The library's reader
 * turns some powers into NL_CONSTANT_POWER, NL_SQUARE and NL_POWER_OF_CONSTANT. */
// clang-format off
enum {
    NL_LESS = 6, NL_MIN = 11, NL_MAX = 12, NL_OR = 20, NL_AND = 21, NL_AT_LEAST = 28,
    NL_GREATER = 29, NL_NOT = 34, NL_IF = 35, NL_SUM = 54, NL_COUNT = 59, NL_NUMBEROF = 60,
    NL_ATMOST = 63, NL_PIECEWISE = 64, NL_NOT_ATLEAST = 67, NL_FORALL = 70, NL_EXISTS = 71,
    NL_IMPLIES = 72, NL_IFF = 73, NL_ALLDIFF = 74, NL_NOT_ALLDIFF = 75, NL_CONSTANT_POWER = 76,
    NL_SQUARE = 77, NL_POWER_OF_CONSTANT = 78, NL_CALL = 79, NL_NUMBER = 80, NL_STRING = 81,
    NL_VARIABLE = 82, NL_OPCODES
};

static const unsigned char OPERATOR[NL_OPCODES] = {
    [0] = OP_ADD, [1] = OP_SUBTRACT, [2] = OP_MULTIPLY, [3] = OP_DIVIDE, [4] = OP_REMAINDER,
    [5] = OP_POWER, [13] = OP_FLOOR, [14] = OP_CEIL, [15] = OP_ABS, [16] = OP_NEGATE,
    [22] = OP_LESS, [23] = OP_AT_MOST, [24] = OP_EQUAL, [30] = OP_UNEQUAL, [37] = OP_TANH,
    [38] = OP_TAN, [39] = OP_SQRT, [40] = OP_SINH, [41] = OP_SIN, [42] = OP_LOG10, [43] = OP_LOG,
    [44] = OP_EXP, [45] = OP_COSH, [46] = OP_COS, [47] = OP_ATANH, [48] = OP_ATAN2, [49] = OP_ATAN,
    [50] = OP_ASINH, [51] = OP_ASIN, [52] = OP_ACOSH, [53] = OP_ACOS, [55] = OP_QUOTIENT,
    [56] = OP_PRECISION, [57] = OP_ROUND, [58] = OP_TRUNC, [62] = OP_AT_MOST, [66] = OP_EQUAL,
    [68] = OP_LESS, [69] = OP_UNEQUAL, [NL_CONSTANT_POWER] = OP_POWER,
    [NL_SQUARE] = OP_SQUARE, [NL_POWER_OF_CONSTANT] = OP_POWER};

static const char *const REFUSED[NL_OPCODES] = {
    [61] = "numberof, WITH STRINGS", [65] = "if, WITH STRINGS"};
// clang-format on

/* The library's classes of opcodes, by the form of their nodes. */
enum { UNARY = 1, BINARY, EXTREMUM, PIECEWISE, CONDITION, SUM, CALL, COUNT = 11 };

enum { NOT_YET = -1, UNDER_WAY = -2 };

typedef struct {
    const expr *e;
    int next; /* operand */
    int base; /* where its operands' nodes start among the results */
} Visit;

typedef struct {
    NlModel *model;
    const ASL_fg *asl;
    Graph *graph;
    int *defined; /* the node of each defined variable */
    LIST(Visit) visits;
    IntList results;
    const char *refused; /* the operator */
    bool is_damaged;
} Translator;

/* The reader stores in each node what its table has for the opcode. These bytes' addresses stand
 * for the opcodes. */
static char opcodes[NL_OPCODES];

void minos_ask_for_opcodes(ASL *asl)
{
    static efunc *table[NL_OPCODES];
    for (int k = 0; k < NL_OPCODES; k++)
        table[k] = (efunc *)&opcodes[k];
    ((ASL_fg *)asl)->I.r_ops_ = table;
    want_derivs = 0;
}

static int opcode_of(const expr *e)
{
    return (int)((const char *)e->op - opcodes);
}

static int constant(const Translator *t, double value)
{
    return minos_constant_node(t->graph, value);
}

static int apply(const Translator *t, Operator op, int a, int b)
{
    return minos_operator_node(t->graph, op, a, b);
}

static bool is_variable(const ASL_fg *asl, const expr *e)
{
    return (uintptr_t)e - (uintptr_t)var_e < sizeof(expr_v) * (n_var + ncom0 + ncom1);
}

static cexp1 definition(const ASL_fg *asl, const expr *variable)
{
    const ptrdiff_t k = (const expr_v *)variable - var_e - n_var;
    return k < ncom0 ? (cexp1){cexps[k].e, cexps[k].nlin, cexps[k].L} : cexps1[k - ncom0];
}

/* A definition's operands are its expression, and then the variables of its linear terms. */
static const expr *operand_of_definition(Translator *t, const expr *variable, int k)
{
    const cexp1 d = definition(t->asl, variable);
    t->is_damaged |= !d.e;
    if (k == 0 || k > d.nlin)
        return k == 0 ? d.e : NULL;
    const expr *term = (const expr *)((const char *)d.L[k - 1].v.rp - offsetof(expr_v, v));
    t->is_damaged |= !is_variable(t->asl, term);
    return t->is_damaged ? NULL : term;
}

/* NULL after the last. */
static const expr *operand(Translator *t, const expr *e, int k)
{
    const int opcode = opcode_of(e);
    const expr_if *condition = (const expr_if *)e;
    if (opcode == NL_VARIABLE)
        return operand_of_definition(t, e, k);
    switch (opcode == NL_CONSTANT_POWER || opcode == NL_POWER_OF_CONSTANT ? BINARY
                                                                          : optype[opcode]) {
    case UNARY:
        return k == 0 ? e->L.e : NULL;
    case BINARY:
        return k == 0 ? e->L.e : k == 1 ? e->R.e : NULL;
    case EXTREMUM:
        return ((const expr_va *)e)->L.d[k].e;
    case PIECEWISE:
        return k == 0 ? e->R.e : NULL;
    case CONDITION:
        return k == 0 ? condition->e : k == 1 ? condition->T : k == 2 ? condition->F : NULL;
    case SUM:
    case COUNT:
        return e->L.ep + k < e->R.ep ? e->L.ep[k] : NULL;
    default:
        return k < ((const expr_f *)e)->al->n ? ((const expr_f *)e)->args[k] : NULL;
    }
}

static int define(const Translator *t, const expr *variable, const int *nodes)
{
    const ASL_fg *asl = t->asl;
    const cexp1 d = definition(asl, variable);
    int sum = nodes[0];
    for (int k = 0; k < d.nlin; k++)
        sum = apply(t, OP_ADD, sum, apply(t, OP_MULTIPLY, constant(t, d.L[k].fac), nodes[k + 1]));
    return t->defined[(const expr_v *)variable - var_e - n_var] = sum;
}

typedef struct {
    double lower, upper;
} Interval;

/* The point of the piece that is nearest to x. The pieces at the ends of x's bounds go on beyond
 * them. A tie goes to the first operand, so a breakpoint belongs to the piece nearer 0. */
static int nearest_in_piece(const Translator *t, int x, Interval piece, Interval bounds)
{
    if (piece.upper <= bounds.lower)
        return constant(t, piece.upper);
    if (piece.lower > bounds.lower) {
        const int end = constant(t, piece.lower);
        if (piece.lower >= bounds.upper)
            return end;
        x = piece.lower > 0.0 ? apply(t, OP_MAX, end, x) : apply(t, OP_MAX, x, end);
    }
    if (piece.upper >= bounds.upper)
        return x;
    const int end = constant(t, piece.upper);
    return piece.upper > 0.0 ? apply(t, OP_MIN, x, end) : apply(t, OP_MIN, end, x);
}

/* Each piece's slope times the part of the way from 0 to x that lies in it. A bound that --set
 * will move cuts off no piece. */
static int piecewise_linear(const Translator *t, const plterm *term, int x)
{
    const ASL_fg *asl = t->asl;
    const bool has_lower = x < n_var && !minos_sets_column(t->model, DATUM_LOWER, x);
    const bool has_upper = x < n_var && !minos_sets_column(t->model, DATUM_UPPER, x);
    const Interval bounds = {has_lower ? LUv[x] : -INFINITY, has_upper ? Uvx[x] : INFINITY};
    const double *slope = term->bs;
    int sum = constant(t, 0.0);
    for (int k = 0; k < term->n; k++, slope += 2) {
        const Interval piece = {k > 0 ? slope[-1] : -INFINITY,
                                k < term->n - 1 ? slope[1] : INFINITY};
        int part = nearest_in_piece(t, x, piece, bounds);
        part = apply(t, OP_SUBTRACT, part, constant(t, clamp(0.0, piece.lower, piece.upper)));
        sum = apply(t, OP_ADD, sum, apply(t, OP_MULTIPLY, constant(t, *slope), part));
    }
    return sum;
}

static int is_true(const Translator *t, int a)
{
    return apply(t, OP_UNEQUAL, a, constant(t, 0.0));
}

static int is_false(const Translator *t, int a)
{
    return apply(t, OP_EQUAL, a, constant(t, 0.0));
}

/* The number of the nodes that stand in this relation to a. */
static int count_related(const Translator *t, Operator relation, int a, const int *nodes, int count)
{
    int sum = constant(t, 0.0);
    for (int k = 0; k < count; k++)
        sum = apply(t, OP_ADD, sum, apply(t, relation, nodes[k], a));
    return sum;
}

static int count_equal_pairs(const Translator *t, const int *nodes, int count)
{
    int sum = constant(t, 0.0);
    for (int k = 1; k < count; k++)
        sum = apply(t, OP_ADD, sum, count_related(t, OP_EQUAL, nodes[k], nodes, k));
    return sum;
}

/* Takes one more operand into an operator that has any number. In `and` and `or`, b need have no
 * value if a decides. */
static int accumulate_operand(const Translator *t, int opcode, int a, int b)
{
    if (opcode == NL_AND || opcode == NL_FORALL)
        return apply(t, OP_WHEN, is_true(t, b), a);
    if (opcode == NL_OR || opcode == NL_EXISTS)
        return is_false(t, apply(t, OP_UNLESS, is_false(t, b), a));
    return apply(t, opcode == NL_SUM ? OP_ADD : opcode == NL_MIN ? OP_MIN : OP_MAX, a, b);
}

static int compound(const Translator *t, const expr *e, const int *nodes, int count)
{
    const int opcode = opcode_of(e), a = nodes[0], b = nodes[count > 1];
    int result = opcode == NL_FORALL || opcode == NL_EXISTS ? is_true(t, a) : a;
    switch (opcode) {
    case NL_VARIABLE:
        return define(t, e, nodes);
    case NL_LESS:
        result = apply(t, OP_SUBTRACT, a, b);
        return apply(t, OP_MAX, result, constant(t, 0.0));
    case NL_AT_LEAST:
    case NL_ATMOST:
        return apply(t, OP_AT_MOST, b, a);
    case NL_GREATER:
    case NL_NOT_ATLEAST:
        return apply(t, OP_LESS, b, a);
    case NL_COUNT:
        return count_related(t, OP_UNEQUAL, constant(t, 0.0), nodes, count);
    case NL_NUMBEROF:
        return count_related(t, OP_EQUAL, a, nodes + 1, count - 1);
    case NL_ALLDIFF:
        return is_false(t, count_equal_pairs(t, nodes, count));
    case NL_NOT_ALLDIFF:
        return is_true(t, count_equal_pairs(t, nodes, count));
    case NL_NOT:
        return is_false(t, a);
    case NL_IFF:
        result = is_false(t, a);
        return apply(t, OP_EQUAL, result, is_false(t, b));
    case NL_IF:
    case NL_IMPLIES:
        result = apply(t, OP_WHEN, b, a);
        return apply(t, OP_ADD, result, apply(t, OP_UNLESS, nodes[2], a));
    case NL_PIECEWISE:
        return piecewise_linear(t, e->L.p, a);
    default:
        for (int k = 1; k < count; k++)
            result = accumulate_operand(t, opcode, result, nodes[k]);
        return result;
    }
}

/* The node of an expression whose operands have these nodes. */
static int combine(Translator *t, const expr *e, const int *nodes, int count)
{
    const int opcode = opcode_of(e), op = OPERATOR[opcode];
    if (opcode == NL_CALL)
        return minos_imported_call(t->model, (const expr_f *)e, nodes);
    if (count == 0 || count < minos_operators[op].operands) {
        t->is_damaged = true;
        return 0;
    }
    return op ? apply(t, op, nodes[0], nodes[count - 1]) : compound(t, e, nodes, count);
}

/* The node of a variable, or NOT_YET if its definition is to be translated now. */
static int variable_node(Translator *t, const expr *e)
{
    const ASL_fg *asl = t->asl;
    const ptrdiff_t j = (const expr_v *)e - var_e;
    if (j < n_var)
        return (int)j;
    const int node = t->defined[j - n_var];
    t->is_damaged |= node == UNDER_WAY;
    if (node == NOT_YET)
        t->defined[j - n_var] = UNDER_WAY;
    return node;
}

/* Gives the expression's node as a result, or starts a visit to it. */
static void enter(Translator *t, const expr *e, bool may_be_string)
{
    if (!e || (uintptr_t)e->op - (uintptr_t)opcodes >= NL_OPCODES) {
        t->is_damaged = true;
        return;
    }
    const int opcode = opcode_of(e);
    int node = NOT_YET;
    if ((opcode == NL_STRING && !may_be_string) ||
        (opcode == NL_VARIABLE && !is_variable(t->asl, e)))
        t->is_damaged = true;
    else if (opcode == NL_NUMBER || opcode == NL_STRING)
        node = constant(t, opcode == NL_NUMBER ? ((const expr_n *)e)->v : 0.0);
    else if (opcode == NL_VARIABLE)
        node = variable_node(t, e);
    else
        t->refused = REFUSED[opcode];
    if (node >= 0)
        APPEND(t->results, node);
    else
        APPEND(t->visits, (Visit){e, 0, t->results.count});
}

static bool has_failed(const Translator *t)
{
    return t->is_damaged || t->refused;
}

static int translate(Translator *t, const expr *root)
{
    t->results.count = 0;
    enter(t, root, false);
    while (t->visits.count > 0 && !has_failed(t)) {
        Visit *v = &t->visits.at[t->visits.count - 1];
        const expr *next = operand(t, v->e, v->next++);
        if (t->is_damaged)
            break;
        if (next) {
            enter(t, next, opcode_of(v->e) == NL_CALL);
            continue;
        }
        const int node = combine(t, v->e, t->results.at + v->base, t->results.count - v->base);
        t->results.count = v->base;
        t->visits.count--;
        APPEND(t->results, node);
    }
    return has_failed(t) ? 0 : t->results.at[0];
}

bool minos_translate_expressions(NlModel *model, const char **refused)
{
    const ASL_fg *asl = (const ASL_fg *)model->asl;
    Translator t = {.model = model, .asl = asl, .graph = &model->graph};
    t.defined = model_array(model, ncom0 + ncom1, sizeof *t.defined);
    for (int k = 0; k < ncom0 + ncom1; k++)
        t.defined[k] = NOT_YET;
    minos_begin_graph(&model->graph, n_var > 0 ? n_var : 1);
    model->roots = model_array(model, n_con + n_obj, sizeof *model->roots);
    for (int i = 0; i < n_con + n_obj && !has_failed(&t); i++)
        model->roots[i] = translate(&t, i < n_con ? con_de[i].e : obj_de[i - n_con].e);
    free(t.visits.at);
    free(t.results.at);
    *refused = t.refused;
    return !has_failed(&t);
}
#endif
