/* Builds the graph, folding constants and choosing the cheapest operator as it goes. */
#include "ampl/tape/graph.h"

#include <math.h>

static int add_node(Graph *graph, Node node)
{
    APPEND(graph->nodes, node);
    return graph->nodes.count - 1;
}

void minos_begin_graph(Graph *graph, int variables)
{
    for (int j = 0; j < variables; j++)
        add_node(graph, (Node){.op = OP_VARIABLE, .degree = LINEAR, .columns = j + 1});
}

void minos_free_graph(Graph *graph)
{
    free(graph->nodes.at);
    free(graph->calls.at);
    *graph = (Graph){0};
}

int minos_constant_node(Graph *graph, double constant)
{
    return add_node(graph, (Node){.op = OP_CONSTANT, .degree = CONSTANT, .constant = constant});
}

static Degree degree_of(const Node *nodes, const Node *node)
{
    const int a = nodes[node->a].degree, b = nodes[node->b].degree;
    if (is_linear_operator(nodes, node))
        return larger(larger(a, b), LINEAR);
    const bool is_product = node->op == OP_MULTIPLY || node->op == OP_SQUARE;
    return is_product && a == LINEAR && b == LINEAR ? QUADRATIC : GENERAL;
}

static int add_operator(Graph *graph, Operator op, int a, int b)
{
    const Node *nodes = graph->nodes.at;
    Node node = {.op = op, .columns = larger(nodes[a].columns, nodes[b].columns), .a = a, .b = b};
    node.degree = degree_of(nodes, &node);
    return add_node(graph, node);
}

static int multiple(Graph *graph, int factor, int a)
{
    const double constant = graph->nodes.at[factor].constant;
    if (constant == 1.0)
        return a;
    return constant == -1.0 ? add_operator(graph, OP_NEGATE, a, a)
                            : add_operator(graph, OP_MULTIPLY, factor, a);
}

static int constant_power(Graph *graph, int a, int exponent)
{
    const double constant = graph->nodes.at[exponent].constant;
    if (constant == 1.0)
        return a;
    return constant == 2.0 ? add_operator(graph, OP_SQUARE, a, a)
                           : add_operator(graph, OP_CONSTANT_POWER, a, exponent);
}

int minos_operator_node(Graph *graph, Operator op, int a, int b)
{
    const Node left = graph->nodes.at[a], right = graph->nodes.at[b];
    const bool constant_a = left.op == OP_CONSTANT, constant_b = right.op == OP_CONSTANT;
    if (constant_a && constant_b) {
        const double value = minos_first_order(op, left.constant, right.constant).value;
        if (isfinite(value))
            return minos_constant_node(graph, value);
    }
    if (op == OP_MULTIPLY && (constant_a || constant_b))
        return constant_a ? multiple(graph, a, b) : multiple(graph, b, a);
    if (op == OP_POWER && constant_b)
        return constant_power(graph, a, b);
    return add_operator(graph, op == OP_MULTIPLY && a == b ? OP_SQUARE : op, a, b);
}

int minos_call_node(Graph *graph, Call *call, const int *arguments)
{
    Node node = {.op = OP_CALL, .degree = GENERAL, .a = graph->calls.count, .b = call->count};
    APPEND(graph->calls, call);
    for (int k = 0; k < call->count; k++) {
        add_operator(graph, OP_ARGUMENT, arguments[k], arguments[k]);
        node.columns = larger(node.columns, graph->nodes.at[arguments[k]].columns);
    }
    return add_node(graph, node);
}
