/* The expressions of a model, as one graph in which each node comes after its operands. A defined
 * variable is a node with several users. The first nodes are the variables. */
#ifndef MINOS_TAPE_GRAPH_H
#define MINOS_TAPE_GRAPH_H

#include "ampl/tape/memory.h"
#include "ampl/tape/operators.h"

#include <stdbool.h>

typedef enum { CONSTANT, LINEAR, QUADRATIC, GENERAL } Degree;

typedef struct {
    unsigned char op, degree;
    int columns; /* one more than the last variable that it depends on */
    union {
        /* With one operand, b is a. A call's a is its place in the graph's calls, and its b
         * arguments are the nodes just before it. */
        struct {
            int a, b;
        };
        double constant;
    };
} Node;

/* One use of an imported function. */
typedef struct Call {
    const char *name;
    int count;
    double *arguments, value, *first;
    double *second; /* the upper triangle, by columns */
    char complaint[120];

    /* Sets the value and the derivatives up to this order, with NaN for those that it lacks. */
    void (*evaluate)(struct Call *call, int order);
} Call;

typedef struct {
    LIST(Node) nodes;
    LIST(Call *) calls;
} Graph;

void minos_begin_graph(Graph *graph, int variables);
void minos_free_graph(Graph *graph);

/* Each returns a node, which may be a simpler one with the same value. */
int minos_constant_node(Graph *graph, double constant);
int minos_operator_node(Graph *graph, Operator op, int a, int b);
int minos_call_node(Graph *graph, Call *call, const int *arguments);

static inline int larger(int i, int j)
{
    return i > j ? i : j;
}

/* Whether the node is a sum of its operands with constant weights. */
static inline bool is_linear_operator(const Node *nodes, const Node *node)
{
    switch (node->op) {
    case OP_ARGUMENT:
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_NEGATE:
        return true;
    case OP_MULTIPLY: /* A constant factor is always the first. */
        return nodes[node->a].op == OP_CONSTANT;
    case OP_DIVIDE:
        return nodes[node->b].op == OP_CONSTANT && nodes[node->b].constant != 0.0;
    default:
        return false;
    }
}

#endif
