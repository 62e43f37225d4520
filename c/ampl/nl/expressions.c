/* Turns the file's terms into the graph. An expression may be very deep, so the walk keeps its own
 * stack. A defined variable is translated once, where it is first used. */
#ifdef HAVE_AMPL
#include "ampl/nl/nl.h"

/* The opcodes that are one operator of the graph. */
// clang-format off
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
// clang-format on

enum { NOT_YET = -1, UNDER_WAY = -2 };

typedef struct {
    const Term *term;
    const Term *resume; /* where the walk goes on after a definition */
    int base;           /* where its operands' nodes start among the results */
} Visit;

typedef struct {
    NlFile *file;
    const ASL *asl;
    Graph *graph;
    int *defined; /* the node of each defined variable */
    LIST(Visit) visits;
    IntList results;
    LIST(const char *) strings; /* for each result, NULL unless it is a string */
} Translator;

static int constant(const Translator *t, double value)
{
    return minos_constant_node(t->graph, value);
}

static int apply(const Translator *t, Operator op, int a, int b)
{
    return minos_operator_node(t->graph, op, a, b);
}

static int define(const Translator *t, const Term *definition, const int *nodes)
{
    const ASL *asl = t->asl;
    int sum = nodes[definition->operands - 1];
    for (int k = 1; k < definition->operands; k += 2)
        sum = apply(t, OP_ADD, sum, apply(t, OP_MULTIPLY, nodes[k - 1], nodes[k]));
    return t->defined[definition->variable - n_var] = sum;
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
static int piecewise_linear(const Translator *t, const Term *term, int x)
{
    const ASL *asl = t->asl;
    const bool has_lower = x < n_var && !minos_sets_column(t->file->model, DATUM_LOWER, x);
    const bool has_upper = x < n_var && !minos_sets_column(t->file->model, DATUM_UPPER, x);
    const Interval bounds = {has_lower ? LUv[x] : -INFINITY, has_upper ? Uvx[x] : INFINITY};
    const Term *first = term + 1, *last = term + term->operands - 1;
    int sum = constant(t, 0.0);
    for (const Term *slope = first; slope <= last; slope += 2) {
        const Interval piece = {slope > first ? slope[-1].number : -INFINITY,
                                slope < last ? slope[1].number : INFINITY};
        if (piece.lower > piece.upper)
            minos_scan_damage(&t->file->scanner,
                              "THE BREAKPOINTS OF A PIECEWISE-LINEAR TERM ARE OUT OF ORDER");
        int part = nearest_in_piece(t, x, piece, bounds);
        part = apply(t, OP_SUBTRACT, part, constant(t, clamp(0.0, piece.lower, piece.upper)));
        sum = apply(t, OP_ADD, sum, apply(t, OP_MULTIPLY, constant(t, slope->number), part));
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

static int compound(const Translator *t, const Term *term, const int *nodes)
{
    const int opcode = term->opcode, count = term->operands, a = nodes[0], b = nodes[count > 1];
    int result = opcode == NL_FORALL || opcode == NL_EXISTS ? is_true(t, a) : a;
    switch (opcode) {
    case NL_DEFINITION:
        return define(t, term, nodes);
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
        return piecewise_linear(t, term, nodes[count - 1]);
    default:
        for (int k = 1; k < count; k++)
            result = accumulate_operand(t, opcode, result, nodes[k]);
        return result;
    }
}

/* The node of a visit whose operands are all among the results. */
static int combine(const Translator *t, const Visit *v)
{
    const Term *term = v->term;
    const int *nodes = t->results.at + v->base, op = OPERATOR[term->opcode];
    if (term->opcode == NL_CALL)
        return minos_imported_call(t->file->model, term, nodes, t->strings.at + v->base);
    return op ? apply(t, op, nodes[0], nodes[term->operands - 1]) : compound(t, term, nodes);
}

static void give(Translator *t, int node, const char *string)
{
    t->strings.count = t->results.count;
    APPEND(t->results, node);
    APPEND(t->strings, string);
}

static void give_string(Translator *t, const char *string)
{
    const Term *user = t->visits.count > 0 ? t->visits.at[t->visits.count - 1].term : NULL;
    if (!user || user->opcode != NL_CALL)
        minos_scan_damage(&t->file->scanner, "A STRING STANDS WHERE A NUMBER IS NEEDED");
    else if (!(user->function->ftype & FUNCADD_STRING_ARGS))
        minos_scan_refusal(&t->file->scanner, "CALLS %s WITH A STRING, BUT IT TAKES ONLY NUMBERS",
                           user->function->name);
    give(t, constant(t, 0.0), string);
}

static const Term *enter_defined_variable(Translator *t, const Term *term)
{
    const ASL *asl = t->asl;
    const int k = term->variable - n_var;
    const Term *definition = &t->file->terms.at[t->file->definition[k]];
    if (t->defined[k] >= 0) {
        give(t, t->defined[k], NULL);
        return term + 1;
    }
    if (t->defined[k] == UNDER_WAY || definition->opcode != NL_DEFINITION)
        minos_scan_damage(&t->file->scanner, "THE VARIABLE v%d %s", term->variable,
                          t->defined[k] == UNDER_WAY ? "IS DEFINED BY ITSELF" : "IS NOT DEFINED");
    t->defined[k] = UNDER_WAY;
    APPEND(t->visits, (Visit){definition, term + 1, t->results.count});
    return definition + 1;
}

/* Gives the term's node as a result, or starts a visit to it. Returns the term that comes next. */
static const Term *enter(Translator *t, const Term *term)
{
    const ASL *asl = t->asl;
    if (term->opcode == NL_NUMBER)
        give(t, constant(t, term->number), NULL);
    else if (term->opcode == NL_STRING)
        give_string(t, term->string);
    else if (term->opcode != NL_VARIABLE)
        APPEND(t->visits, (Visit){term, NULL, t->results.count});
    else if (term->variable < n_var)
        give(t, term->variable, NULL);
    else
        return enter_defined_variable(t, term);
    return term + 1;
}

static int translate(Translator *t, const Term *next)
{
    t->results.count = 0;
    next = enter(t, next);
    while (t->visits.count > 0 && !t->file->scanner.fault) {
        const Visit *v = &t->visits.at[t->visits.count - 1];
        if (t->results.count - v->base < v->term->operands) {
            next = enter(t, next);
            continue;
        }
        const int node = combine(t, v);
        next = v->resume ? v->resume : next;
        t->results.count = v->base;
        t->visits.count--;
        give(t, node, NULL);
    }
    return t->results.at[0];
}

void minos_translate_expressions(NlFile *file)
{
    NlModel *model = file->model;
    const ASL *asl = model->asl;
    Translator t = {.file = file, .asl = asl, .graph = &model->graph};
    t.defined = model_array(model, file->variables - n_var, sizeof *t.defined);
    for (int k = 0; k < file->variables - n_var; k++)
        t.defined[k] = NOT_YET;
    give(&t, 0, NULL); /* The lists must exist even for a call that has no arguments. */
    minos_begin_graph(&model->graph, larger(n_var, 1));
    model->roots = model_array(model, n_con + n_obj, sizeof *model->roots);
    for (int i = 0; i < n_con + n_obj && !file->scanner.fault; i++)
        model->roots[i] = translate(&t, &file->terms.at[file->root[i]]);
    free(t.visits.at);
    free(t.results.at);
    free((void *)t.strings.at);
}
#endif
