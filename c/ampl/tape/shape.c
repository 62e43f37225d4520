/* Writes a shape's program: a forward sweep, a reverse sweep for the gradient, and edge pushing
 * (Gower and Mello, 2012) for the Hessian. The sweeps are symbolic, so zeros, ones and changes of
 * sign cost nothing when the program runs. */
#include "ampl/tape/shape.h"

#include <stdbool.h>

/* Zero, a register's number, or minus that for its negative. */
typedef int Symbol;

typedef struct {
    Operator op;
    int operand[2];
    bool varies;
    Symbol value, partial[2], adjoint;
    int instruction; /* that gives the partials, if one does */
} Vertex;

typedef struct {
    Vertex vertex[MOST_TOKENS]; /* the inputs come first */
    int vertices, inputs, constants, registers;
    Symbol *pairs; /* the second derivatives by the vertices that are left, in a triangle */
    Opcode product;
    LIST(Instruction) program;
} Writer;

static Symbol emit(Writer *w, Opcode opcode, Symbol a, Symbol b)
{
    const Symbol result = w->registers++;
    APPEND(w->program, (Instruction){.opcode = opcode, .at = {a, b, result}});
    return result;
}

static Symbol plus(Writer *w, Symbol a, Symbol b)
{
    if (!a || !b)
        return a + b;
    const Symbol size = emit(w, (a < 0) == (b < 0) ? ADD : SUBTRACT, abs(a), abs(b));
    return a < 0 ? -size : size;
}

static Symbol times(Writer *w, Symbol a, Symbol b)
{
    if (!a || !b)
        return 0;
    const Symbol size = abs(a) == ONES   ? abs(b)
                        : abs(b) == ONES ? abs(a)
                                         : emit(w, w->product, abs(a), abs(b));
    return (a < 0) == (b < 0) ? size : -size;
}

static Symbol unsigned_symbol(Writer *w, Symbol a)
{
    return a > 0 ? a : emit(w, NEGATE, -a, -a);
}

/* Those partials of the vertex that can be other than zero. */
static unsigned needed_partials(const Writer *w, const Vertex *v)
{
    unsigned needed = minos_operators[v->op].partials;
    if (!w->vertex[v->operand[0]].varies)
        needed &= ~(BY_A | BY_AA | BY_AB);
    if (!w->vertex[v->operand[1]].varies)
        needed &= ~(BY_B | BY_BB | BY_AB);
    return needed;
}

static Symbol register_if(Writer *w, unsigned needed)
{
    return needed ? w->registers++ : DISCARDED;
}

static void write_function(Writer *w, Vertex *v, Symbol a, Symbol b)
{
    const OperatorTraits *traits = &minos_operators[v->op];
    a = unsigned_symbol(w, a);
    b = traits->operands == 2 ? unsigned_symbol(w, b) : a;
    v->value = w->registers++;
    v->partial[0] = register_if(w, traits->partials & BY_A);
    v->partial[1] = register_if(w, traits->partials & BY_B);
    v->instruction = w->program.count;
    APPEND(w->program,
           (Instruction){FIRST_PARTIALS, v->op, {a, b, v->value, v->partial[0], v->partial[1]}});
}

static void write_forward(Writer *w, Vertex *v)
{
    const Symbol a = w->vertex[v->operand[0]].value, b = w->vertex[v->operand[1]].value;
    const unsigned needed = needed_partials(w, v);
    if (v->op == OP_ADD || v->op == OP_SUBTRACT) {
        v->value = plus(w, a, v->op == OP_ADD ? b : -b);
        v->partial[0] = ONES;
        v->partial[1] = v->op == OP_ADD ? ONES : -ONES;
    } else if (v->op == OP_NEGATE) {
        v->value = -a;
        v->partial[0] = -ONES;
    } else if (v->op == OP_MULTIPLY || v->op == OP_SQUARE) {
        v->value = times(w, a, b);
        v->partial[0] = v->op == OP_SQUARE ? plus(w, a, a) : b;
        v->partial[1] = a;
    } else {
        write_function(w, v, a, b);
    }
    v->partial[0] = needed & BY_A ? v->partial[0] : 0;
    v->partial[1] = needed & BY_B ? v->partial[1] : 0;
    v->varies = needed != 0;
}

static void count_leaves(Writer *w, const int *tokens, int count)
{
    for (int k = 0; k < count; k++) {
        w->constants += tokens[k] == OP_CONSTANT;
        w->inputs += ~tokens[k] == w->inputs;
    }
    w->registers = FIRST_FREE_REGISTER + w->constants;
    for (int p = 0; p < w->inputs; p++)
        w->vertex[w->vertices++] = (Vertex){OP_VARIABLE, .varies = true, .value = w->registers++};
}

/* The last vertex is the element's result. */
static void sweep_forward(Writer *w, const int *tokens, int count)
{
    int stack[MOST_TOKENS] = {0}, depth = 0;
    Symbol constant = FIRST_FREE_REGISTER;
    for (int k = 0; k < count; k++) {
        if (tokens[k] < 0) {
            stack[depth++] = ~tokens[k];
            continue;
        }
        Vertex *v = &w->vertex[w->vertices];
        *v = (Vertex){.op = tokens[k]};
        if (v->op == OP_CONSTANT) {
            v->value = constant++;
        } else {
            v->operand[1] = stack[depth - 1];
            depth -= minos_operators[v->op].operands;
            v->operand[0] = stack[depth];
            write_forward(w, v);
        }
        stack[depth++] = w->vertices++;
    }
}

static void sweep_back(Writer *w)
{
    w->vertex[w->vertices - 1].adjoint = ONES;
    for (int i = w->vertices - 1; i >= w->inputs; i--)
        for (int side = 0; side < 2; side++) {
            const Vertex *v = &w->vertex[i];
            Vertex *operand = &w->vertex[v->operand[side]];
            operand->adjoint = plus(w, operand->adjoint, times(w, v->adjoint, v->partial[side]));
        }
}

static Symbol *pair(const Writer *w, int i, int j)
{
    return &w->pairs[i > j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i];
}

static void add_to_diagonal(Writer *w, int i, Symbol term)
{
    *pair(w, i, i) = plus(w, *pair(w, i, i), term);
}

/* Adds the term at (i, j) and at (j, i), which may be one place. */
static void add_to_both(Writer *w, int i, int j, Symbol term)
{
    *pair(w, i, j) = plus(w, *pair(w, i, j), i == j ? plus(w, term, term) : term);
}

static void add_operand_pairs(Writer *w, const Vertex *v, Symbol aa, Symbol ab, Symbol bb)
{
    add_to_diagonal(w, v->operand[0], aa);
    add_to_both(w, v->operand[0], v->operand[1], ab);
    add_to_diagonal(w, v->operand[1], bb);
}

/* Hands the second derivatives by vertex i on to its operands. */
static void push_pairs(Writer *w, int i)
{
    const Vertex *v = &w->vertex[i];
    for (int j = 0; j < i; j++)
        for (int side = 0; side < 2 && *pair(w, i, j); side++)
            add_to_both(w, v->operand[side], j, times(w, *pair(w, i, j), v->partial[side]));
    const Symbol a = times(w, *pair(w, i, i), v->partial[0]);
    const Symbol b = times(w, *pair(w, i, i), v->partial[1]);
    const Symbol aa = times(w, a, v->partial[0]), ab = times(w, a, v->partial[1]);
    add_operand_pairs(w, v, aa, ab, times(w, b, v->partial[1]));
}

/* Adds the vertex's own curvature. */
static void create_pairs(Writer *w, const Vertex *v)
{
    const unsigned needed = needed_partials(w, v);
    Symbol second[] = {TWOS, ONES, 0};
    if (!v->adjoint || needed < BY_AA)
        return;
    if (v->op != OP_MULTIPLY && v->op != OP_SQUARE) {
        Instruction instruction = w->program.at[v->instruction];
        instruction.opcode = SECOND_PARTIALS;
        for (int k = 0; k < 3; k++)
            instruction.at[R_BY_AA + k] = second[k] = register_if(w, needed & (BY_AA << k));
        APPEND(w->program, instruction);
    }
    for (int k = 0; k < 3; k++)
        second[k] = needed & (BY_AA << k) ? times(w, v->adjoint, second[k]) : 0;
    add_operand_pairs(w, v, second[0], second[1], second[2]);
}

static Output output(int p, int q, Symbol symbol)
{
    return (Output){p, q, abs(symbol), symbol < 0 ? -1 : 1};
}

static void list_outputs(Arena *arena, const Writer *w, Shape *s)
{
    int curvatures = 0;
    for (int k = 0; k < w->inputs * (w->inputs + 1) / 2; k++)
        curvatures += w->pairs[k] != 0;
    s->value = output(0, 0, w->vertex[w->vertices - 1].value);
    s->slope = NEW(arena, Output, w->inputs);
    s->curvature = NEW(arena, Output, curvatures);
    s->input_at = NEW(arena, int, w->inputs);
    for (int q = 0; q < w->inputs; q++) {
        s->input_at[q] = w->vertex[q].value;
        if (w->vertex[q].adjoint)
            s->slope[s->slopes++] = output(q, q, w->vertex[q].adjoint);
        for (int p = 0; p <= q; p++)
            if (*pair(w, p, q))
                s->curvature[s->curvatures++] = output(p, q, *pair(w, p, q));
    }
}

/* A batch keeps the constants, and what the Hessian reads of the first `early` registers. */
static void place_registers(Arena *scratch, Shape *s, int early, int registers)
{
    bool *is_late = NEW(scratch, bool, registers);
    int *at = NEW(scratch, int, registers);
    for (int k = s->first_order_length; k < s->length; k++)
        for (int r = 0; r < REGISTERS_USED; r++)
            is_late[s->program[k].at[r]] = true;
    for (int k = 0; k < s->curvatures; k++)
        is_late[s->curvature[k].at] = true;
    for (int r = 0; r < registers; r++) {
        const bool is_kept = r < FIRST_FREE_REGISTER + s->constants || (r < early && is_late[r]);
        at[r] = r >= FIRST_FREE_REGISTER && is_kept ? s->kept++ : ~s->scratch++;
    }
    for (int k = 0; k < s->length; k++)
        for (int r = 0; r < REGISTERS_USED; r++)
            s->program[k].at[r] = at[s->program[k].at[r]];
    s->value.at = at[s->value.at];
    for (int p = 0; p < s->inputs; p++)
        s->input_at[p] = at[s->input_at[p]];
    for (int k = 0; k < s->slopes; k++)
        s->slope[k].at = at[s->slope[k].at];
    for (int k = 0; k < s->curvatures; k++)
        s->curvature[k].at = at[s->curvature[k].at];
}

/* The adjoints in a branch that is not taken are 0, and must cancel any overflow there. */
static bool has_branches(const int *tokens, int count)
{
    for (int k = 0; k < count; k++)
        if (tokens[k] >= 0 && chooses_operand(tokens[k]))
            return true;
    return false;
}

Shape *minos_compile_shape(Arena *arena, const int *tokens, int count)
{
    Arena scratch = {0};
    Writer w = {.product = MULTIPLY};
    count_leaves(&w, tokens, count);
    sweep_forward(&w, tokens, count);
    w.product = has_branches(tokens, count) ? MASK : MULTIPLY;
    sweep_back(&w);
    const int early = w.registers;
    Shape *s = NEW(arena, Shape, 1);
    *s = (Shape){w.inputs, w.constants, .first_order_length = w.program.count};
    w.pairs = NEW(&scratch, Symbol, w.vertices * (w.vertices + 1) / 2);
    for (int i = w.vertices - 1; i >= w.inputs; i--)
        if (w.vertex[i].varies) {
            push_pairs(&w, i);
            create_pairs(&w, &w.vertex[i]);
        }
    s->length = w.program.count;
    s->program = minos_duplicate(arena, w.program.at, s->length, sizeof *s->program);
    list_outputs(arena, &w, s);
    place_registers(&scratch, s, early, w.registers);
    free(w.program.at);
    minos_free_arena(&scratch);
    return s;
}

Shape *minos_call_shape(Arena *arena, int arguments)
{
    Shape *s = NEW(arena, Shape, 1);
    *s = (Shape){.inputs = arguments,
                 .constants = 1,
                 .kept = 1,
                 .input_at = NEW(arena, int, arguments),
                 .slope = NEW(arena, Output, arguments),
                 .curvature = NEW(arena, Output, (size_t)arguments * (arguments + 1) / 2)};
    s->value = output(0, 0, s->kept++);
    for (int q = 0; q < arguments; q++) {
        s->input_at[q] = s->kept++;
        s->slope[s->slopes++] = output(q, q, s->kept++);
        for (int p = 0; p <= q; p++)
            s->curvature[s->curvatures++] = output(p, q, s->kept++);
    }
    return s;
}
