#include "cli/verify/tests.h"

#include <stdarg.h>
#include <string.h>

double minos_share_used(const Case *figure)
{
    const double gap = fabs(figure->printed - figure->computed);
    return figure->printed == figure->computed ? 0.0
           : isfinite(gap)                     ? gap / figure->allowed
                                               : INFINITY;
}

/* The place for a case that uses this share, or NULL if it is not among the worst. */
static Case *count_case(TestTally *tally, double share)
{
    tally->made++;
    tally->failed += share > 1.0;
    int k = tally->kept;
    while (k > 0 && share > minos_share_used(&tally->worst[k - 1]))
        k--;
    if (k == KEPT_CASES)
        return NULL;
    tally->kept += tally->kept < KEPT_CASES;
    memmove(&tally->worst[k + 1], &tally->worst[k], (tally->kept - 1 - k) * sizeof(Case));
    return &tally->worst[k];
}

/* Asterisks and NONE stand for a whole range of values, of which this is the nearest. */
static Case case_of(Printed printed, Estimate estimate)
{
    Case figure = {.printed = printed.value,
                   .computed = estimate.value,
                   .allowed = minos_printed_radius(printed) + estimate.radius};
    const double size = fabs(estimate.value);
    if (printed.kind == PRINTED_ASTERISKS)
        figure.printed = copysign(max_of(printed.value, size), estimate.value);
    else if (printed.kind == PRINTED_NOT_FINITE)
        figure.printed = size >= NO_LIMIT ? estimate.value : INFINITY;
    else if (isinf(size) && fabs(printed.value) >= NO_LIMIT)
        figure.printed = copysign(INFINITY, printed.value);
    return figure;
}

bool minos_figure_fits(Printed printed, Estimate estimate)
{
    const Case figure = case_of(printed, estimate);
    return minos_share_used(&figure) <= 1.0;
}

void minos_test_figure(const Audit *audit, Test test, const char *quantity, int j, Printed printed,
                       Estimate estimate)
{
    if (printed.kind == PRINTED_NOTHING || isnan(estimate.value) || isnan(estimate.radius))
        return;
    const Case figure = case_of(printed, estimate);
    Case *place = count_case(&audit->evidence->tally[test], minos_share_used(&figure));
    if (!place)
        return;
    *place = figure;
    place->variable = j;
    if (j < 0)
        snprintf(place->text, sizeof place->text, "%s", quantity);
    else
        snprintf(place->text, sizeof place->text, "%s of %s %s", quantity,
                 is_row(audit->model, j) ? "row" : "column",
                 minos_shortened(variable_name(audit->o->pb, j + 1)).text);
}

void minos_test_item(const Audit *audit, Test test, int j, ListedValue which, Estimate estimate)
{
    static const char *const quantities[][LISTED_FIELDS] = {
        {"value", "reduced gradient", "objective gradient", "lower limit", "upper limit"},
        {"activity", "dual", "slack", "lower limit", "upper limit"}};
    minos_test_figure(audit, test, quantities[is_row(audit->model, j)][which], j,
                      minos_printed_figure(audit->o, j, which), estimate);
}

void minos_fail_test(Evidence *evidence, Test test, const char *format, ...)
{
    Case *place = count_case(&evidence->tally[test], INFINITY);
    if (!place)
        return;
    *place = (Case){.variable = -1, .printed = NAN, .computed = NAN, .allowed = NAN};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place->text, sizeof place->text, format, arguments);
    va_end(arguments);
}

bool minos_is_foreign(const Evidence *evidence)
{
    for (Test test = 0; test < TEST_COMPLEMENTARITY; test++)
        if (evidence->tally[test].failed > 0)
            return true;
    return false;
}
