/* Finds whether results that were not finite matter, by evaluating the graph node by node. They do
 * not in a branch that is not taken; nor does a derivative by something that cannot move. In either
 * case the 0 that the sweep put in their place leaves the other derivatives right. */
#include "ampl/tape/parts.h"

#include <math.h>
#include <stdio.h>

enum { ORDERS = 3, NO_FAULT = -1 };

typedef struct Finding {
    double value;
    int fault[ORDERS]; /* a node that leaves this one with no value, gradient or Hessian */
    bool moves;        /* with the variables that are not fixed */
} Finding;

static void blame(Finding *f, int order, int node)
{
    if (f->fault[order] == NO_FAULT)
        f->fault[order] = node;
}

static void blame_unless_finite(Finding *f, int order, int node, double result)
{
    if (!isfinite(result))
        blame(f, order, node);
}

static void inherit(Finding *f, const Finding *operand, bool passes_derivatives)
{
    for (int order = 0; order < (passes_derivatives ? ORDERS : 1); order++)
        blame(f, order, operand->fault[order]);
    f->moves |= passes_derivatives;
}

static bool is_fixed_at_zero(const Finding *f)
{
    return !f->moves && f->value == 0.0;
}

/* BY_A and BY_B, for the operands whose motion reaches the result. */
static unsigned moving_operands(Operator op, const Finding *a, const Finding *b, FirstOrder first)
{
    const bool chooses = chooses_operand(op);
    if ((op == OP_MULTIPLY && is_fixed_at_zero(b)) ||
        ((op == OP_MULTIPLY || op == OP_DIVIDE) && is_fixed_at_zero(a)))
        return 0;
    const bool by_a = a->moves && (!chooses || first.a != 0.0);
    const bool by_b = b->moves && (!chooses || first.b != 0.0);
    return minos_operators[op].partials & ((by_a ? BY_A : 0) | (by_b ? BY_B : 0));
}

static void examine_operator(Finding *at, const Node *node, int i, int order)
{
    Finding *f = &at[i];
    const Finding *a = &at[node->a], *b = &at[node->b];
    const FirstOrder first = minos_first_order(node->op, a->value, b->value);
    const unsigned moving = moving_operands(node->op, a, b, first);
    f->value = first.value;
    inherit(f, b, moving & BY_B);
    if ((node->op != OP_WHEN && node->op != OP_UNLESS) || first.a != 0.0)
        inherit(f, a, moving & BY_A);
    blame_unless_finite(f, 0, i, first.value);
    blame_unless_finite(f, 1, i, moving & BY_A ? first.a : 0.0);
    blame_unless_finite(f, 1, i, moving & BY_B ? first.b : 0.0);
    if (order < 2 || !moving)
        return;
    const SecondOrder second = minos_second_order(node->op, a->value, b->value, first);
    blame_unless_finite(f, 2, i, moving & BY_A ? second.aa : 0.0);
    blame_unless_finite(f, 2, i, moving == (BY_A | BY_B) ? second.ab : 0.0);
    blame_unless_finite(f, 2, i, moving & BY_B ? second.bb : 0.0);
}

static void examine_call(Finding *at, Call *call, int i, int order)
{
    Finding *f = &at[i];
    const Finding *arguments = f - call->count;
    for (int q = 0; q < call->count; q++) {
        call->arguments[q] = arguments[q].value;
        inherit(f, &arguments[q], arguments[q].moves);
    }
    if (f->fault[0] != NO_FAULT)
        return;
    call->evaluate(call, order < 2 ? 1 : 2);
    f->value = call->value;
    blame_unless_finite(f, 0, i, call->value);
    for (int q = 0; q < call->count; q++)
        for (int p = 0; p <= q && arguments[q].moves; p++) {
            blame_unless_finite(f, 1, i, call->first[q]);
            if (order == 2 && arguments[p].moves)
                blame_unless_finite(f, 2, i, call->second[q * (q + 1) / 2 + p]);
        }
}

/* An inner sum takes the sweep's value, which was added up in another order. So each element sees
 * the very numbers that it saw in the sweep, and fails or not as it did there. */
static void examine(const Tape *t, Finding *at, int i, int order)
{
    const Node *node = &t->graph->nodes.at[i];
    const bool is_free_variable = i < t->columns && !t->is_fixed[i];
    at[i] = (Finding){.fault = {NO_FAULT, NO_FAULT, NO_FAULT}, .moves = is_free_variable};
    if (node->op == OP_CONSTANT)
        at[i].value = node->constant;
    else if (node->op == OP_CALL && t->slot_of[i] >= 0)
        examine_call(at, t->graph->calls.at[node->a], i, order);
    else if (minos_operators[node->op].operands > 0)
        examine_operator(at, node, i, order);
    if (t->slot_of[i] >= 0)
        at[i].value = t->value[t->slot_of[i]];
}

static const Finding *diagnose(Tape *t, int order)
{
    if (!t->findings)
        t->findings = NEW(t->arena, Finding, t->nodes);
    Finding *at = t->findings;
    if (t->diagnosed_order < order) {
        for (int i = 0; i < t->nodes; i++)
            examine(t, at, i, order);
        t->diagnosed_order = order < 2 ? 1 : 2;
    }
    return at;
}

/* The lowest order at which there is a fault; above `order` if there is none. */
static int failing_order(const Finding *f, int order)
{
    int lowest = 0;
    while (lowest <= order && f->fault[lowest] == NO_FAULT)
        lowest++;
    return lowest;
}

int minos_faulty_function(Tape *t, int first, int end, int order)
{
    if (t->all_finite)
        return -1;
    const Finding *at = diagnose(t, order);
    for (int function = first; function < end; function++)
        if (failing_order(&at[t->roots[function]], order) <= order)
            return function;
    return -1;
}

bool minos_lagrangian_is_faulty(Tape *t, const double *weights)
{
    const Finding *at = t->all_finite ? NULL : diagnose(t, 2);
    for (int function = 0; at && function < t->slots - t->first_function; function++)
        if (weights[function] != 0.0 && failing_order(&at[t->roots[function]], 2) <= 2)
            return true;
    return false;
}

bool minos_call_lacks_curvature(Tape *t)
{
    const Finding *at = t->graph->calls.count > 0 ? diagnose(t, 2) : NULL;
    for (int i = 0; at && i < t->nodes; i++)
        if (t->graph->nodes.at[i].op == OP_CALL && at[i].fault[2] == i &&
            failing_order(&at[i], 2) == 2)
            return true;
    return false;
}

static void describe_call(const Call *call, const char *primes, char *text, size_t size)
{
    snprintf(text, size, "can't evaluate %s%s(%g%s)%s%s", call->name, primes,
             call->count > 0 ? call->arguments[0] : 0.0, call->count > 1 ? ",..." : "",
             *call->complaint ? ": " : "", call->complaint);
}

void minos_describe_fault(Tape *t, int function, int order, char *text, size_t size)
{
    const Finding *at = diagnose(t, order), *root = &at[t->roots[function]];
    const int lowest = failing_order(root, order);
    if (lowest > order) {
        snprintf(text, size, "overflow");
        return;
    }
    const Node *node = &t->graph->nodes.at[root->fault[lowest]];
    const char *name = minos_operators[node->op].name, *primes = &"''"[2 - lowest];
    if (node->op == OP_CALL)
        describe_call(t->graph->calls.at[node->a], primes, text, size);
    else if (node->op == OP_DIVIDE && lowest == 0)
        snprintf(text, size, "can't compute %g/%g", at[node->a].value, at[node->b].value);
    else if (minos_operators[node->op].operands == 1)
        snprintf(text, size, "can't evaluate %s%s(%g)", name, primes, at[node->a].value);
    else
        snprintf(text, size, "can't evaluate %s%s(%g,%g)", name, primes, at[node->a].value,
                 at[node->b].value);
}
