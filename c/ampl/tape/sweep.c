/* Runs the batches' programs. Both branches of a condition are evaluated, so an operator's result
 * that is not finite becomes 0, and the tape notes that: faults.c decides whether it matters. */
#include "ampl/tape/parts.h"

#include <string.h>

typedef struct {
    Tape *tape;
    double *kept, *scratch;
    int lanes, row_length;
} Frame;

static Frame frame_of(Tape *t, const Batch *b)
{
    return (Frame){t, b->registers, t->scratch, b->lanes, row_length(b)};
}

static inline double *row(const Frame *f, int at)
{
    return at >= 0 ? f->kept + at * f->row_length : f->scratch + ~at * MOST_LANES;
}

/* Two lanes at a time, which the compiler makes one vector instruction. */
static inline void arithmetic(Opcode opcode, int length, const double *restrict a,
                              const double *restrict b, double *restrict result)
{
    for (int k = 0; k < length; k += 2)
        for (int lane = k; lane < k + 2; lane++)
            result[lane] = opcode == MULTIPLY   ? a[lane] * b[lane]
                           : opcode == ADD      ? a[lane] + b[lane]
                           : opcode == SUBTRACT ? a[lane] - b[lane]
                                                : -a[lane];
}

static void mask(int length, const double *a, const double *b, double *result)
{
    for (int lane = 0; lane < length; lane++)
        result[lane] = masked_product(a[lane], b[lane]);
}

static void find_partials(const Frame *f, const Instruction *in)
{
    double *rows[REGISTERS_USED];
    for (int k = 0; k < REGISTERS_USED; k++)
        rows[k] = row(f, in->at[k]);
    f->tape->all_finite &= in->opcode == FIRST_PARTIALS
                               ? minos_first_order_rows(in->op, f->lanes, rows)
                               : minos_second_order_rows(in->op, f->lanes, rows);
}

static void run(const Frame *f, const Instruction *in, const Instruction *end)
{
    for (; in < end; in++) {
        const double *a = row(f, in->at[R_A]), *b = row(f, in->at[R_B]);
        double *result = row(f, in->at[R_VALUE]);
        if (in->opcode == MULTIPLY)
            arithmetic(MULTIPLY, f->row_length, a, b, result);
        else if (in->opcode == ADD)
            arithmetic(ADD, f->row_length, a, b, result);
        else if (in->opcode == SUBTRACT)
            arithmetic(SUBTRACT, f->row_length, a, b, result);
        else if (in->opcode == NEGATE)
            arithmetic(NEGATE, f->row_length, a, b, result);
        else if (in->opcode == MASK)
            mask(f->row_length, a, b, result);
        else
            find_partials(f, in);
    }
}

static void run_calls(const Frame *f, const Shape *shape, int order)
{
    bool *ok = &f->tape->all_finite;
    for (int lane = 0; lane < f->lanes; lane++) {
        Call *call = f->tape->graph->calls.at[(int)f->kept[lane]];
        for (int p = 0; p < shape->inputs; p++)
            call->arguments[p] = row(f, shape->input_at[p])[lane];
        call->evaluate(call, order);
        row(f, shape->value.at)[lane] = finite_part(call->value, ok);
        for (int k = 0; k < shape->slopes; k++)
            row(f, shape->slope[k].at)[lane] = finite_part(call->first[k], ok);
        for (int k = 0; order == 2 && k < shape->curvatures; k++)
            row(f, shape->curvature[k].at)[lane] = finite_part(call->second[k], ok);
    }
}

static inline void scatter(const Frame *f, const Output *output, const double *weight,
                           const int *place, double *target)
{
    const double *result = row(f, output->at);
    if (output->sign > 0)
        for (int lane = 0; lane < f->lanes; lane++)
            target[place[lane]] += weight[lane] * result[lane];
    else
        for (int lane = 0; lane < f->lanes; lane++)
            target[place[lane]] -= weight[lane] * result[lane];
}

static void sweep_batch(Tape *t, const Batch *b)
{
    const Shape *shape = b->shape;
    const Frame f = frame_of(t, b);
    const double *value = t->value;
    for (int p = 0; p < shape->inputs; p++) {
        double *input = row(&f, shape->input_at[p]);
        const int *slot = b->input + p * f.lanes;
        for (int lane = 0; lane < f.lanes; lane++)
            input[lane] = value[slot[lane]];
    }
    if (shape->program)
        run(&f, shape->program, shape->program + shape->first_order_length);
    else
        run_calls(&f, shape, 1);
    scatter(&f, &shape->value, b->weight, b->sum, t->value);
    for (int k = 0; k < shape->slopes; k++)
        scatter(&f, &shape->slope[k], b->weight, b->edge + k * f.lanes, t->edge_values);
}

void minos_sweep_first_order(Tape *t)
{
    memcpy(t->value + t->columns, t->constant + t->columns,
           (t->slots - t->columns) * sizeof *t->value);
    memset(t->edge_values, 0, t->edge_count * sizeof *t->edge_values);
    for (int k = 0; k < t->batch_count; k++)
        sweep_batch(t, &t->batches[k]);
}

/* A sum that only an untaken branch uses has a weight of 0, and may have overflowed. */
static void scatter_masked(const Frame *f, const Output *output, const double *weight,
                           const int *place, double *target)
{
    const double *result = row(f, output->at);
    for (int lane = 0; lane < f->lanes; lane++)
        target[place[lane]] += output->sign * masked_product(weight[lane], result[lane]);
}

void minos_sweep_second_order(Tape *t, const double *adjoint, bool masks, double *values)
{
    double weight[MOST_LANES] = {0};
    for (const Batch *b = t->batches; b < t->batches + t->batch_count; b++) {
        const Shape *shape = b->shape;
        if (shape->curvatures == 0)
            continue;
        const Frame f = frame_of(t, b);
        for (int lane = 0; lane < f.lanes; lane++)
            weight[lane] = b->weight[lane] * adjoint[b->sum[lane]];
        if (shape->program)
            run(&f, shape->program + shape->first_order_length, shape->program + shape->length);
        else
            run_calls(&f, shape, 2);
        for (int k = 0; k < shape->curvatures; k++)
            if (masks)
                scatter_masked(&f, &shape->curvature[k], weight, b->place + k * f.lanes, values);
            else
                scatter(&f, &shape->curvature[k], weight, b->place + k * f.lanes, values);
    }
}
