/* Random .nl models, with every operator, defined variables and long sums. Each expression is
 * worked out as it is written, in long double, at a point and at four others around it. The model's
 * values, gradients and Hessian must agree with those values and their differences. */
#include "tests/support/check.h"

#include <stdio.h>

#ifdef HAVE_AMPL
#include "ampl/model.h"

enum { MOST_COLUMNS = 200, MOST_ROWS = 50, MOST_DEFINED = 12, MODELS = 500 };

/* The points are x, and x plus or minus STEP times each of two directions. */
enum { POINTS = 5 };
static const int ALONG[POINTS][2] = {{0, 0}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}};
static const long double STEP = 1e-5L;

typedef struct {
    long double at[POINTS];
    const char *text; /* a semicolon ends a line */
    bool is_exact;    /* a constant or a whole number, which rounding cannot move */
} Expression;

static struct {
    int columns, rows, defined;
    double x[MOST_COLUMNS], direction[2][MOST_COLUMNS];
    Expression definition[MOST_DEFINED];
    Expression function[MOST_ROWS + 1]; /* the objective is last */
} m;

enum { O_PLUS, O_MINUS, O_TIMES, O_DIVIDE, O_POWER = 5, O_IF = 35, O_PIECEWISE = 64 };
enum { O_IMPORTED = 79, OPCODES };

/* How often each opcode has been written. */
static int uses[OPCODES];

/* The imported function takes a string between its two numbers. */
static real imported(arglist *al)
{
    const double a = al->ra[0], b = al->ra[1];
    if (al->derivs)
        memcpy(al->derivs, (double[]){2 * a * sin(b), a * a * cos(b)}, 2 * sizeof a);
    if (al->hes)
        memcpy(al->hes, (double[]){2 * sin(b), 2 * a * cos(b), -a * a * sin(b)}, 3 * sizeof a);
    return strcmp(al->sa[0], "sin") ? NAN : a * a * sin(b);
}

/* This takes the place of the library's own, which would look at AMPLFUNC. */
void funcadd(AmplExports *ae)
{
    ae->Addfunc("imported", imported, FUNCADD_STRING_ARGS, 3, NULL, ae);
}

static long double in_units(long double (*whole)(long double), long double a, long double places)
{
    return whole(a * powl(10, places)) / powl(10, places);
}

// clang-format off
static const int UNARY[] = {13, 14, 15, 16, 34, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 49, 50,
                            51, 52, 53, O_PIECEWISE, 77};
static const int BINARY[] = {0, 1, 2, 3, 4, 5, 6, 11, 12, 20, 21, 22, 23, 24, 28, 29, 30, 48, 55,
                             56, 57, 58, 70, 71, 73, O_IMPORTED};

static long double value_of(int opcode, long double a, long double b)
{
    switch (opcode) {
    case 0: return a + b;           case 1: return a - b;           case 2: return a * b;
    case 3: return a / b;           case 4: return fmodl(a, b);     case 5: return powl(a, b);
    case 6: return a > b ? a - b : 0;
    case 11: return a < b ? a : b;  case 12: return a > b ? a : b;  case 13: return floorl(a);
    case 14: return ceill(a);       case 15: return fabsl(a);       case 16: return -a;
    case 20: case 71: return a != 0 || b != 0;
    case 21: case 70: return a != 0 && b != 0;
    case 22: return a < b;          case 23: return a <= b;         case 24: return a == b;
    case 28: return a >= b;         case 29: return a > b;          case 30: return a != b;
    case 34: return a == 0;         case 37: return tanhl(a);       case 38: return tanl(a);
    case 39: return sqrtl(a);       case 40: return sinhl(a);       case 41: return sinl(a);
    case 42: return log10l(a);      case 43: return logl(a);        case 44: return expl(a);
    case 45: return coshl(a);       case 46: return cosl(a);        case 47: return atanhl(a);
    case 48: return atan2l(a, b);   case 49: return atanl(a);       case 50: return asinhl(a);
    case 51: return asinl(a);       case 52: return acoshl(a);      case 53: return acosl(a);
    case 55: return truncl(a / b);
    case 56: return in_units(roundl, a, b - 1 - floorl(log10l(fabsl(a))));
    case 57: return in_units(roundl, a, b);
    case 58: return in_units(truncl, a, b);
    case 73: return (a != 0) == (b != 0);
    case 77: return a * a;
    case O_PIECEWISE: return a < -0.5 ? -1 - (a + 0.5) : a < 0.25 ? 2 * a : 0.5 + 3 * (a - 0.25);
    default: return a * a * sinl(b);
    }
}
// clang-format on

static const char *text_of(int opcode, const char *a, const char *b)
{
    if (opcode == O_IMPORTED)
        return minos_format("f0 3;%sh3:sin;%s", a, b);
    if (opcode == O_PIECEWISE)
        return minos_format("o64;3;n-1;n-0.5;n2;n0.25;n3;%s", a);
    if (opcode == 70 || opcode == 71) /* The reader wants three operands. */
        return minos_format("o%d;3;%s%sn%d;", opcode, a, b, opcode == 70);
    return minos_format("o%d;%s%s%s", opcode, opcode == 11 || opcode == 12 ? "2;" : "", a, b);
}

static Expression number(double value)
{
    return (Expression){{value, value, value, value, value}, minos_format("n%.17g;", value), true};
}

static Expression variable(int j)
{
    Expression e = {.text = minos_format("v%d;", j)};
    for (int k = 0; k < POINTS; k++)
        e.at[k] = j >= m.columns ? m.definition[j - m.columns].at[k]
                                 : m.x[j] + STEP * (ALONG[k][0] * (long double)m.direction[0][j] +
                                                    ALONG[k][1] * (long double)m.direction[1][j]);
    return e;
}

static const Expression NOTHING = {.text = "", .is_exact = true};

static Expression operation(int opcode, Expression a, Expression b)
{
    Expression e = {.text = text_of(opcode, a.text, b.text),
                    .is_exact = opcode == 13 || opcode == 14};
    for (int k = 0; k < POINTS; k++)
        e.at[k] = value_of(opcode, a.at[k], b.at[k]);
    return e;
}

static long double slope_of(const Expression *e)
{
    return (e->at[1] - e->at[2]) / (2 * STEP);
}

static long double curvature_of(const Expression *e)
{
    return (e->at[1] + e->at[2] - e->at[3] - e->at[4]) / (4 * STEP * STEP);
}

/* Whether the operation is moderate, and far from any jump, kink or edge of its domain. */
static bool is_tame(int opcode, const Expression *a, const Expression *b, const Expression *e)
{
    const long double reach_a = a->is_exact ? 0 : 0.003, reach_b = b->is_exact ? 0 : 0.001;
    const long double above = value_of(opcode, a->at[0] + reach_a, b->at[0] + reach_b);
    const long double below = value_of(opcode, a->at[0] - reach_a, b->at[0] - reach_b);
    return fabsl(above - e->at[0]) + fabsl(below - e->at[0]) < 0.05 &&
           fabsl(above + below - 2 * e->at[0]) < 2e-4 && fabsl(e->at[0]) < 20 &&
           fabsl(slope_of(e)) < 20 && fabsl(e->at[1] + e->at[2] - 2 * e->at[0]) < 1e-8 &&
           fabsl(e->at[3] + e->at[4] - 2 * e->at[0]) < 1e-8;
}

/* Factors of 1 and -1 are special cases of the graph. */
static Expression coefficient(void)
{
    return number(random_int(0, 3) ? random_real(-2.0, 2.0) : 2 * random_int(0, 1) - 1);
}

static Expression leaf(void)
{
    if (m.defined > 0 && random_int(0, 2) == 0) {
        const Expression e = variable(m.columns + random_int(0, m.defined - 1));
        if (isfinite(e.at[0]))
            return e;
    }
    return random_int(0, 4) ? variable(random_int(0, m.columns - 1)) : coefficient();
}

static Expression sum_of(const Expression *terms, int count)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    Expression sum = NOTHING;
    fprintf(out, "o54;%d;", count);
    for (int i = 0; i < count; i++) {
        fputs(terms[i].text, out);
        for (int k = 0; k < POINTS; k++)
            sum.at[k] += terms[i].at[k];
    }
    fclose(out);
    sum.text = minos_format("%s", text);
    sum.is_exact = false;
    free(text);
    return sum;
}

/* It has no value. It may be a defined variable, or hold a sum too long for one element. */
static Expression undefined(void)
{
    Expression terms[15];
    for (int k = 0; k < m.defined; k++)
        if (!isfinite(m.definition[k].at[0]) && random_int(0, 1))
            return variable(m.columns + k);
    for (int k = 0; k < 15; k++)
        terms[k] = operation(43, operation(O_MINUS, number(-30.0), leaf()), NOTHING);
    return random_int(0, 1) ? terms[0] : operation(41, sum_of(terms, 15), NOTHING);
}

static Expression branch(Expression taken, Expression other)
{
    const int opcode = random_int(0, 3) ? O_IF : 72, holds = random_int(0, 1);
    const Expression condition = operation(holds ? 22 : 29, leaf(), number(1e6));
    other = random_int(0, 1) ? other : undefined();
    taken.text = minos_format("o%d;%s%s%s", opcode, condition.text, holds ? taken.text : other.text,
                              holds ? other.text : taken.text);
    uses[opcode]++;
    return taken;
}

static Expression second_operand(int opcode, Expression usual)
{
    static const double POWERS[] = {2, 2, 3, 4, 1.5, 1, 0, -1, 0.5, 5, -2.3};
    if (opcode >= 56 && opcode <= 58)
        return number(random_int(opcode == 56 ? 1 : -1, 2));
    return opcode == O_POWER && random_int(0, 2) ? number(POWERS[random_int(0, 10)]) : usual;
}

/* Some tame operation on a, and perhaps b. Half are arithmetic, which keeps derivatives alive. */
static Expression operate_on(Expression a, Expression b)
{
    for (;;) {
        const int kind = random_int(0, 3);
        const int opcode = kind == 0   ? UNARY[random_int(0, sizeof UNARY / sizeof(int) - 1)]
                           : kind == 1 ? BINARY[random_int(0, sizeof BINARY / sizeof(int) - 1)]
                                       : random_int(O_PLUS, O_DIVIDE);
        const Expression second = kind == 0 ? NOTHING : second_operand(opcode, b);
        const Expression e = operation(opcode, a, second);
        if (is_tame(opcode, &a, &second, &e)) {
            uses[opcode]++;
            return e;
        }
        if (random_int(0, 30) == 0)
            return a;
    }
}

static Expression any_expression(int depth)
{
    if (depth == 0 || random_int(0, 9) == 0)
        return leaf();
    const Expression a = any_expression(depth - 1), b = any_expression(depth - 1);
    const int kind = random_int(0, 11);
    if (kind == 0)
        return branch(a, b);
    return kind == 1 ? sum_of((Expression[]){a, b, leaf()}, 3) : operate_on(a, b);
}

/* Of at most this degree, which is 1 or 2. */
static Expression polynomial(int degree, int depth)
{
    if (depth == 0)
        return variable(random_int(0, m.columns - 1));
    const int kind = random_int(0, degree == 2 ? 5 : 3);
    const Expression a = polynomial(kind > 3 ? 1 : degree, depth - 1);
    const Expression b = kind == 2   ? coefficient()
                         : kind == 3 ? number(random_real(1.0, 3.0))
                         : kind == 5 ? number(2.0)
                                     : polynomial(kind > 3 ? 1 : degree, depth - 1);
    return operation(kind == 4 ? O_TIMES : kind, a, b);
}

/* Over a run of the columns. */
static Expression long_sum(void)
{
    Expression terms[MOST_COLUMNS];
    const int count = random_int(12, m.columns), first = random_int(0, m.columns - count);
    const bool is_linear = random_int(0, 1);
    for (int k = 0; k < count; k++) {
        const Expression x = variable(first + k);
        terms[k] = operation(O_TIMES, coefficient(), is_linear ? x : operate_on(x, coefficient()));
    }
    return operation(O_DIVIDE, sum_of(terms, count), number(sqrt(count) * 3));
}

/* A long sum with another, with itself written again, or with something small. */
static Expression dense_expression(void)
{
    const Expression a = long_sum();
    const int kind = random_int(0, 3);
    const Expression b = kind == 0 ? long_sum() : kind == 1 ? a : any_expression(kind);
    return operate_on(operate_on(a, b), leaf());
}

typedef enum { SMALL, DEEP, REPEATED, DENSE, POLYNOMIAL, KINDS } Kind;

/* The same shape in each row, with other variables and constants. */
static Expression repeated_expression(void)
{
    const Expression a = operation(O_TIMES, number(random_real(0.1, 1.0)), leaf());
    const Expression b = operation(41, operation(O_MINUS, a, leaf()), NOTHING);
    return operation(O_TIMES, b, variable(random_int(0, m.columns - 1)));
}

static Expression expression_for(Kind kind, int degree)
{
    if (kind == POLYNOMIAL)
        return polynomial(degree, random_int(0, 5));
    if (kind == DENSE && random_int(0, 2))
        return dense_expression();
    return kind == REPEATED ? repeated_expression() : any_expression(kind == DEEP ? 7 : 3);
}

/* Writes a segment's linear terms, and adds them to the expression's values. */
static void write_terms(FILE *out, Expression *e, int first, int count)
{
    for (int j = first; j < first + count; j++) {
        const Expression x = variable(j);
        const double factor = random_int(0, 1) ? random_real(-0.3, 0.3) : 0.0;
        fprintf(out, "%d %.17g\n", j, factor);
        for (int k = 0; k < POINTS; k++)
            e->at[k] += factor * x.at[k];
    }
}

static void write_lines(FILE *out, const char *text)
{
    for (; *text; text++)
        fputc(*text == ';' ? '\n' : *text, out);
}

static void write_definitions(FILE *out, Kind kind, int count)
{
    for (m.defined = 0; m.defined < count; m.defined++) {
        Expression *e = &m.definition[m.defined];
        const int terms = random_int(0, 2);
        *e = random_int(0, 9) ? expression_for(kind, 1) : undefined();
        fprintf(out, "V%d %d 0\n", m.columns + m.defined, terms);
        write_terms(out, e, random_int(0, m.columns + m.defined - terms), terms);
        write_lines(out, e->text);
    }
}

static void write_model(FILE *out, Kind kind)
{
    const int n = m.columns, rows = m.rows;
    const int defined = random_int(0, kind == DENSE ? 3 : MOST_DEFINED);
    write_lines(out, minos_format("g3 1 1 0;%d %d 1 0 0;%d 1;0 0;%d %d %d;0 1 0 1;0 0 0 0 0;%d %d;"
                                  "0 0;%d 0 0 0 0;F0 1 3 imported;",
                                  n, rows, rows, n, n, n, n * rows, n, defined));
    write_definitions(out, kind, defined);
    for (int i = 0; i <= rows; i++) {
        m.function[i] = expression_for(kind, i < rows ? 1 : 2);
        fprintf(out, i < rows ? "C%d\n" : "O0 0\n", i);
        write_lines(out, m.function[i].text);
    }
    for (int i = 0; i < rows; i++)
        fputs(i == 0 ? "r\n4 0\n" : "4 0\n", out);
    for (int j = 0; j < n; j++)
        fputs(j == 0 ? "b\n3\n" : "3\n", out);
    for (int j = 0; j < n; j++)
        fprintf(out, j == 0 ? "k%d\n" : "%d\n", j == 0 ? n - 1 : j * rows);
    for (int i = 0; i <= rows; i++) {
        fprintf(out, "%c%d %d\n", i < rows ? 'J' : 'G', i < rows ? i : 0, n);
        write_terms(out, &m.function[i], 0, n);
    }
}

static bool load_random_model(NlModel *model, Kind kind)
{
    m.columns =
        kind == DENSE ? random_int(50, MOST_COLUMNS) : random_int(2, kind == SMALL ? 4 : 30);
    m.rows = random_int(0, kind == REPEATED ? MOST_ROWS : 3);
    for (int j = 0; j < m.columns; j++) {
        m.x[j] = random_real(-1.5, 1.5);
        m.direction[0][j] = random_real(-1.0, 1.0);
        m.direction[1][j] = random_real(-1.0, 1.0);
    }
    FILE *out = fopen(model->path, "w");
    if (out)
        write_model(out, kind);
    if (!out || fclose(out) != 0 || !minos_read_nl(model) || !minos_name_model(model, 1) ||
        !minos_split_model(model))
        return false;
    minos_install_functions(model);
    return true;
}

/* u'Mv for the symmetric matrix whose upper triangle is in these columns. */
static double bilinear(int columns, const int *start, const int *index, const double *value,
                       const double *u, const double *v)
{
    double sum = 0.0;
    for (int j = 0; j < columns; j++)
        for (int k = start[j]; k < start[j + 1]; k++)
            sum += value[k] * (u[index[k]] * v[j] + (index[k] == j ? 0.0 : u[j] * v[index[k]]));
    return sum;
}

static double q_product(const MinosProblem *p, const double *u, const double *v)
{
    return p->q_start ? bilinear(p->columns, p->q_start, p->q_index, p->q_value, u, v) : 0.0;
}

/* Each function's value at x, and its slope along the sum of the directions. */
static void evaluate(const NlModel *model, const double *x, double *value, double *slope)
{
    static double jacobian[MOST_ROWS * MOST_COLUMNS];
    const MinosProblem *p = &model->problem;
    double gradient[MOST_COLUMNS] = {0}, d[MOST_COLUMNS] = {0};
    if (p->constraints)
        p->constraints(p->nonlinear_rows, m.columns, x, value, jacobian, MINOS_NORMAL_CALL, NULL);
    if (p->objective)
        p->objective(m.columns, x, &value[m.rows], gradient, MINOS_NORMAL_CALL, NULL);
    for (int j = 0, next = 0; j < m.columns; j++) {
        const double cost = p->cost ? p->cost[j] : 0.0;
        d[j] = m.direction[0][j] + m.direction[1][j];
        value[m.rows] += cost * x[j];
        slope[m.rows] += (cost + gradient[j]) * d[j];
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++) {
            const int i = p->row_index[k];
            value[i] += i < p->nonlinear_rows ? 0.0 : p->value[k] * x[j];
            slope[i] += (i < p->nonlinear_rows ? jacobian[next++] : p->value[k]) * d[j];
        }
    }
    for (int i = 0; i < m.rows; i++)
        value[i] -= p->row_lower[i];
    value[m.rows] += p->constant + 0.5 * q_product(p, x, x);
    slope[m.rows] += q_product(p, x, d);
}

typedef struct {
    int loaded, values, slopes, curvatures; /* the models that are wrong in each */
    int bordered, quadratic;
} Tally;

/* The Hessian of the Lagrangian, between the two directions. NaN if it breaks the contract. */
static double curvature(const double *weights, Tally *tally)
{
    const int *start, *index, n = m.columns, columns = minos_user.hessian.pattern(&start, &index);
    if (columns < n)
        return NAN;
    double *values = calloc(start[columns] + 1, sizeof *values), sum = NAN;
    if (values && minos_user.hessian.values(m.x, weights[m.rows], weights, values))
        sum = bilinear(n, start, index, values, m.direction[0], m.direction[1]);
    for (int j = n; values && j < columns; j++) {
        const int last = start[j + 1] - 1;
        double along[2] = {0.0, 0.0};
        for (int k = start[j]; k < last; k++)
            for (int side = 0; side < 2; side++)
                along[side] += index[k] < n ? values[k] * m.direction[side][index[k]] : NAN;
        sum -= index[last] == j && fabs(values[last]) == 1.0 ? along[0] * along[1] / values[last]
                                                             : NAN;
    }
    tally->bordered += columns > n;
    free(values);
    return sum;
}

static bool has_right_hessian(const MinosProblem *p, Tally *tally)
{
    double weights[MOST_ROWS + 1] = {0}, wanted = 0.0;
    for (int i = 0; i <= m.rows; i++) {
        weights[i] = random_int(0, 7) ? random_real(-2.0, 2.0) : 0.0;
        wanted += weights[i] * (double)curvature_of(&m.function[i]);
    }
    const double of_q = weights[m.rows] * q_product(p, m.direction[0], m.direction[1]);
    tally->quadratic += p->q_start != NULL;
    return near(of_q + (minos_user.hessian.pattern ? curvature(weights, tally) : 0.0), wanted,
                1e-5);
}

/* The model is first taken elsewhere, so that anything left over from there would show. */
static void compare(const NlModel *model, Tally *tally)
{
    double value[2][MOST_ROWS + 1] = {{0}}, slope[2][MOST_ROWS + 1] = {{0}};
    bool values_agree = true, slopes_agree = true;
    evaluate(model, m.direction[0], value[0], slope[0]);
    evaluate(model, m.x, value[1], slope[1]);
    for (int i = 0; i <= m.rows; i++) {
        values_agree &= near(value[1][i], (double)m.function[i].at[0], 1e-11);
        slopes_agree &= near(slope[1][i], (double)slope_of(&m.function[i]), 1e-6);
    }
    tally->values += !values_agree;
    tally->slopes += !slopes_agree;
    tally->curvatures += !has_right_hessian(&model->problem, tally);
    tally->curvatures += !has_right_hessian(&model->problem, &(Tally){0});
}

static void try_models(Kind kind, const char *title)
{
    Tally tally = {0};
    for (int k = 0; k < MODELS; k++) {
        NlModel model = {.path = "model.nl"};
        seed_random(KINDS * k + kind);
        if (load_random_model(&model, kind))
            compare(&model, &tally);
        else
            tally.loaded++;
        minos_free_model(&model);
    }
    check(tally.loaded == 0, "%s are read (%d are not)", title, tally.loaded);
    check(tally.values == 0, "%s have the right values (%d do not)", title, tally.values);
    check(tally.slopes == 0, "%s have the right gradients (%d do not)", title, tally.slopes);
    check(tally.curvatures == 0, "%s have the right Hessians (%d do not)", title, tally.curvatures);
    if (kind == DENSE)
        check(tally.bordered > MODELS / 4, "%s get borders (%d)", title, tally.bordered);
    if (kind == POLYNOMIAL)
        check(tally.quadratic > MODELS / 4, "%s get a Q (%d)", title, tally.quadratic);
}

static bool are_used(const int *opcodes, size_t bytes)
{
    for (size_t k = 0; k < bytes / sizeof *opcodes; k++)
        if (uses[opcodes[k]] < 20)
            return false;
    return true;
}

int main(void)
{
    try_models(SMALL, "small models");
    try_models(DEEP, "models with deep expressions");
    try_models(REPEATED, "models with many rows of one shape");
    try_models(DENSE, "models with long sums");
    try_models(POLYNOMIAL, "linear and quadratic models");
    check(are_used(UNARY, sizeof UNARY) && are_used(BINARY, sizeof BINARY),
          "the models use every operator");
    return 0;
}
#else
int main(void)
{
    puts("skip the derivatives of .nl models (needs libamplsolver-dev)");
    return 0;
}
#endif
