/* What the failures suggest about the datum that has changed. */
#include "cli/verify/tests.h"

/* The relative rounding of System/360's REAL*4, in which 3.3 kept the data. */
static const double REAL4_ROUNDING = 0x1p-21;

/* A wrong element upsets both its row's activity and its column's reduced gradient, and the two
 * errors then give the same old value for it. */
static void find_suspect(const Audit *audit)
{
    const TestTally *rows = &audit->evidence->tally[TEST_ACTIVITIES];
    const TestTally *columns = &audit->evidence->tally[TEST_REDUCED_GRADIENTS];
    for (const Case *row = rows->worst; row < rows->worst + at_most(rows->failed, KEPT_CASES);
         row++)
        for (const Case *column = columns->worst;
             column < columns->worst + at_most(columns->failed, KEPT_CASES); column++) {
            const int i = row_of(audit->model, row->variable), j = column->variable;
            if (is_row(audit->model, j) || is_in_corner(audit->model, i, j))
                continue;
            const double x = audit->o->point.x[j], change = (row->printed - row->computed) / x;
            const double error = column->allowed + fabs(audit->dual[i] / x) * row->allowed;
            if (!(fabs(column->computed - change * audit->dual[i] - column->printed) <= error) ||
                x == 0.0)
                continue;
            const double element = element_at(&audit->model->a, i, j);
            snprintf(audit->evidence->suspect, sizeof audit->evidence->suspect,
                     "The element of column %s in row %s is %.10g. The printout suits about %.5g.",
                     minos_shortened(variable_name(audit->o->pb, j + 1)).text,
                     minos_shortened(variable_name(audit->o->pb, row->variable + 1)).text, element,
                     element + change);
            return;
        }
}

static bool is_like_real4(const Audit *audit)
{
    for (Test test = 0; test < TEST_COMPLEMENTARITY; test++) {
        const TestTally *tally = &audit->evidence->tally[test];
        for (const Case *c = tally->worst; c < tally->worst + at_most(tally->failed, KEPT_CASES);
             c++) {
            const int j = c->variable < 0 && audit->model->objective_row >= 0
                              ? logical_column(&audit->model->a, audit->model->objective_row)
                              : c->variable;
            const double terms = j < 0 ? 0.0
                                 : is_row(audit->model, j)
                                     ? audit->activity[row_of(audit->model, j)].terms
                                     : audit->column_terms[j];
            if (!(fabs(c->printed - c->computed) <=
                  c->allowed + REAL4_ROUNDING * fmax(terms, fabs(c->computed))))
                return false;
        }
    }
    return true;
}

void minos_explain_failures(const Audit *audit)
{
    find_suspect(audit);
    audit->evidence->is_real4 = minos_is_foreign(audit->evidence) && is_like_real4(audit);
}
