/* Splits a graph into sums of elements. Equal shapes, and equal inner sums, are stored once. */
#include "ampl/tape/parts.h"

#include <stdint.h>
#include <string.h>

/* A linear operand with more leaves is an inner sum, so that it needs no place for each pair. */
enum { MOST_LEAVES = 10 };

typedef struct {
    unsigned char users, size, leaves; /* each stops rising once it is large */
    bool is_sum;
    bool is_inner;     /* it is shared, or a nonlinear operator reads its value */
    bool distributes;  /* it becomes terms of a sum, and is not evaluated as written */
    bool has_constant; /* among those terms */
} Usage;

typedef struct {
    int node;
    double weight;
} Term;

/* An entry of a hash table: a shape with its tokens, or a sum with its elements. */
typedef struct Entry {
    struct Entry *next;
    uint64_t hash;
    int number, count, first;
    const int *tokens;
} Entry;

typedef struct {
    Tape *tape;
    const Node *nodes;
    Elements *found;
    Arena arena;
    Usage *usage;
    int *level; /* of each slot */
    LIST(Term) pending;
    Entry **shapes, **sums;
    int buckets;
    int tokens[MOST_TOKENS], token_count;
} Splitter;

static bool is_leaf(const Node *node)
{
    return node->op == OP_VARIABLE || node->op == OP_CONSTANT;
}

static void add_user(Usage *usage, bool is_inner)
{
    usage->users += usage->users < 2;
    usage->is_inner |= is_inner || usage->users > 1;
}

static void count_users(const Splitter *s, int functions)
{
    for (int f = 0; f < functions; f++)
        add_user(&s->usage[s->tape->roots[f]], false);
    for (int i = s->tape->nodes - 1; i >= 0; i--) {
        const Node *node = &s->nodes[i];
        const int operands = s->usage[i].users ? minos_operators[node->op].operands : 0;
        const bool is_inner = s->usage[i].is_inner || !is_linear_operator(s->nodes, node);
        if (operands > 0)
            add_user(&s->usage[node->a], is_inner);
        if (operands > 1)
            add_user(&s->usage[node->b], is_inner);
        for (int k = 1; node->op == OP_CALL && s->usage[i].users && k <= node->b; k++)
            add_user(&s->usage[i - k], true);
    }
}

static bool is_too_large(const Splitter *s, int i)
{
    return s->usage[i].size > LARGEST_OPERAND ||
           (s->usage[i].leaves > MOST_LEAVES && is_linear_operator(s->nodes, &s->nodes[i]));
}

/* A sum starts from its constant, which would lose the guard in (1 - x) + 1e-20. A long sum with
 * just one constant is left so, since each residual of a least-squares model would take two sums.
 */
static bool must_precede_constant(const Splitter *s, int i)
{
    const Usage *usage = &s->usage[i];
    const bool adds = s->nodes[i].op == OP_ADD || s->nodes[i].op == OP_SUBTRACT;
    return usage->has_constant || (adds && usage->distributes && !is_too_large(s, i));
}

/* A comparison or a root may hang on the last bit of an inner sum, and 49 * (1/49) is not 1. */
static bool needs_written_order(const Splitter *s, const Node *node)
{
    const Node *a = &s->nodes[node->a], *b = &s->nodes[node->b];
    int exponent;
    if (node->op == OP_DIVIDE)
        return fabs(frexp(b->constant, &exponent)) != 0.5;
    if (node->op != OP_ADD && node->op != OP_SUBTRACT)
        return false;
    return (a->op == OP_CONSTANT && a->constant != 0.0 && must_precede_constant(s, node->b)) ||
           (b->op == OP_CONSTANT && b->constant != 0.0 && must_precede_constant(s, node->a));
}

static void choose_distribution(const Splitter *s, const Node *node, Usage *usage)
{
    usage->distributes =
        is_linear_operator(s->nodes, node) && !(usage->is_inner && needs_written_order(s, node));
    if (!usage->distributes)
        usage->has_constant = node->op == OP_CONSTANT && node->constant != 0.0;
    else
        usage->has_constant = (node->op != OP_MULTIPLY && s->usage[node->a].has_constant) ||
                              (node->op != OP_DIVIDE && s->usage[node->b].has_constant);
}

static void make_sum(Usage *usage)
{
    usage->size = usage->leaves = 1;
    usage->is_sum = true;
    usage->has_constant = false;
}

static unsigned char at_most_large(int count)
{
    return count > LARGEST_OPERAND ? LARGEST_OPERAND + 1 : count;
}

/* Returns a bound on the number of inner sums. */
static int choose_sums(const Splitter *s)
{
    int sums = 0;
    for (int i = 0; i < s->tape->nodes; i++) {
        const Node *node = &s->nodes[i];
        Usage *usage = &s->usage[i];
        if (!usage->users)
            continue;
        choose_distribution(s, node, usage);
        int size = 1, leaves = node->op == OP_VARIABLE;
        for (int k = 0; k < minos_operators[node->op].operands; k++) {
            const int operand = k == 0 ? node->a : node->b;
            if (is_too_large(s, operand) && !usage->distributes)
                make_sum(&s->usage[operand]), sums++;
            size += s->usage[operand].size;
            leaves += s->usage[operand].leaves;
        }
        usage->size = at_most_large(size);
        usage->leaves = at_most_large(leaves);
        if ((usage->users > 1 && !is_leaf(node)) || node->op == OP_CALL || node->op == OP_ARGUMENT)
            make_sum(usage), sums++;
    }
    return sums;
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15u;
    return hash ^ hash >> 32;
}

static Entry *add_entry(Splitter *s, Entry **table, Entry entry)
{
    Entry **head = &table[entry.hash & (s->buckets - 1)];
    entry.next = *head;
    return *head = minos_duplicate(&s->arena, &entry, 1, sizeof entry);
}

static int shape_of_tokens(Splitter *s)
{
    const int count = s->token_count, *tokens = s->tokens;
    uint64_t hash = 0;
    for (int k = 0; k < count; k++)
        hash = hash * 131 + tokens[k];
    hash = mix(hash, count);
    for (const Entry *e = s->shapes[hash & (s->buckets - 1)]; e; e = e->next)
        if (e->hash == hash && e->count == count && !memcmp(e->tokens, tokens, count * sizeof(int)))
            return e->number;
    const Entry entry = {.hash = hash,
                         .number = s->found->shapes.count,
                         .count = count,
                         .tokens = minos_duplicate(&s->arena, tokens, count, sizeof *tokens)};
    Arena *arena = s->tape->arena;
    APPEND(s->found->shapes, tokens[0] == OP_CALL ? minos_call_shape(arena, tokens[1])
                                                  : minos_compile_shape(arena, tokens, count));
    return add_entry(s, s->shapes, entry)->number;
}

/* Returns the slot's place among the element's inputs. */
static int add_input(Splitter *s, Element *element, int slot)
{
    IntList *inputs = &s->found->inputs;
    for (int k = element->inputs; k < inputs->count; k++)
        if (inputs->at[k] == slot)
            return k - element->inputs;
    APPEND(*inputs, slot);
    if (s->level[slot] > element->level)
        element->level = s->level[slot];
    return inputs->count - 1 - element->inputs;
}

/* The depth of this recursion is at most LARGEST_OPERAND. */
static void write_tokens(Splitter *s, Element *element, int i)
{
    const Node *node = &s->nodes[i];
    int token = node->op;
    if (s->tape->slot_of[i] >= 0) {
        token = ~add_input(s, element, s->tape->slot_of[i]);
    } else if (node->op == OP_CONSTANT) {
        APPEND(s->found->constants, node->constant);
    } else {
        write_tokens(s, element, node->a);
        if (minos_operators[node->op].operands == 2)
            write_tokens(s, element, node->b);
    }
    s->tokens[s->token_count++] = token;
}

static void write_call(Splitter *s, Element *element, int i)
{
    const Node *node = &s->nodes[i];
    for (int k = i - node->b; k < i; k++)
        add_input(s, element, s->tape->slot_of[k]);
    APPEND(s->found->constants, node->a);
    s->tokens[s->token_count++] = OP_CALL;
    s->tokens[s->token_count++] = node->b;
}

static void add_element(Splitter *s, int sum, Term term)
{
    Elements *found = s->found;
    Element element = {.sum = sum,
                       .inputs = found->inputs.count,
                       .constants = found->constants.count,
                       .weight = term.weight};
    s->token_count = 0;
    if (s->nodes[term.node].op == OP_CALL && s->tape->slot_of[term.node] < 0)
        write_call(s, &element, term.node);
    else
        write_tokens(s, &element, term.node);
    element.shape = shape_of_tokens(s);
    APPEND(found->elements, element);
    if (element.level >= s->level[sum])
        s->level[sum] = element.level + 1;
    if (element.level >= found->levels)
        found->levels = element.level + 1;
}

/* Returns the first term of a linear operator, and leaves any second for later. */
static Term distribute(Splitter *s, Term term)
{
    const Node *node = &s->nodes[term.node];
    switch (node->op) {
    case OP_ADD:
    case OP_SUBTRACT:
        APPEND(s->pending, (Term){node->b, node->op == OP_ADD ? term.weight : -term.weight});
        return (Term){node->a, term.weight};
    case OP_MULTIPLY:
        return (Term){node->b, term.weight * s->nodes[node->a].constant};
    case OP_DIVIDE:
        return (Term){node->a, term.weight / s->nodes[node->b].constant};
    default:
        return (Term){node->a, node->op == OP_NEGATE ? -term.weight : term.weight};
    }
}

/* Returns the slot of a new sum, whose value is the node's. */
static int add_sum(Splitter *s, int root)
{
    Tape *t = s->tape;
    const int sum = t->slots++;
    t->constant[sum] = 0.0;
    s->level[sum] = 0;
    APPEND(s->pending, (Term){root, 1.0});
    while (s->pending.count > 0) {
        Term term = s->pending.at[--s->pending.count];
        while (t->slot_of[term.node] < 0 && s->usage[term.node].distributes)
            term = distribute(s, term);
        if (s->nodes[term.node].op == OP_CONSTANT)
            t->constant[sum] += term.weight * s->nodes[term.node].constant;
        else
            add_element(s, sum, term);
    }
    return sum;
}

static uint64_t mix_real(uint64_t hash, double real)
{
    uint64_t bits;
    memcpy(&bits, &real, sizeof bits);
    return mix(hash, bits);
}

/* Of the elements from this one to the last. */
static uint64_t hash_elements(const Elements *found, const Element *first, double constant)
{
    uint64_t hash = mix_real(0, constant);
    for (const Element *e = first; e < found->elements.at + found->elements.count; e++)
        hash = mix_real(hash + e->shape, e->weight);
    for (int k = first->inputs; k < found->inputs.count; k++)
        hash = mix(hash, found->inputs.at[k]);
    for (int k = first->constants; k < found->constants.count; k++)
        hash = mix_real(hash, found->constants.at[k]);
    return hash;
}

static bool are_equal(const Elements *found, const Element *a, const Element *b, int count)
{
    for (int k = 0; k < count; k++)
        if (a[k].shape != b[k].shape || a[k].weight != b[k].weight)
            return false;
    for (int k = 0; k < found->inputs.count - b->inputs; k++)
        if (found->inputs.at[a->inputs + k] != found->inputs.at[b->inputs + k])
            return false;
    for (int k = 0; k < found->constants.count - b->constants; k++)
        if (found->constants.at[a->constants + k] != found->constants.at[b->constants + k])
            return false;
    return true;
}

/* A modelling language may write a total out again wherever it is used. The arguments of a call
 * stay apart, since an element's inputs must differ. */
static int inner_sum(Splitter *s, int root)
{
    Elements *found = s->found;
    const int first = found->elements.count, sum = add_sum(s, root);
    const int count = found->elements.count - first;
    if (count == 0 || s->nodes[root].op == OP_ARGUMENT)
        return sum;
    const Element *terms = &found->elements.at[first];
    const double *constant = s->tape->constant;
    const uint64_t hash = hash_elements(found, terms, constant[sum]);
    for (const Entry *e = s->sums[hash & (s->buckets - 1)]; e; e = e->next)
        if (e->hash == hash && e->count == count && constant[e->number] == constant[sum] &&
            are_equal(found, &found->elements.at[e->first], terms, count)) {
            found->inputs.count = terms->inputs;
            found->constants.count = terms->constants;
            found->elements.count = first;
            s->tape->slots--;
            return e->number;
        }
    add_entry(s, s->sums, (Entry){.hash = hash, .number = sum, .count = count, .first = first});
    return sum;
}

void minos_split_graph(Tape *t, int functions, Elements *found)
{
    Splitter s = {.tape = t, .nodes = t->graph->nodes.at, .found = found, .buckets = 16};
    s.usage = NEW(&s.arena, Usage, t->nodes);
    count_users(&s, functions);
    const int sums = choose_sums(&s), most_slots = t->columns + sums + functions;
    while (s.buckets < sums || s.buckets < t->nodes / 256)
        s.buckets *= 2;
    s.shapes = NEW(&s.arena, Entry *, s.buckets);
    s.sums = NEW(&s.arena, Entry *, s.buckets);
    s.level = NEW(&s.arena, int, most_slots);
    t->constant = NEW(t->arena, double, most_slots);
    t->slot_of = NEW(t->arena, int, t->nodes);
    t->slots = t->columns;
    for (int i = 0; i < t->nodes; i++) {
        t->slot_of[i] = i < t->columns ? i : -1;
        if (s.usage[i].is_sum)
            t->slot_of[i] = inner_sum(&s, i);
    }
    t->first_function = t->slots;
    for (int f = 0; f < functions; f++)
        add_sum(&s, t->roots[f]);
    free(s.pending.at);
    minos_free_arena(&s.arena);
}
