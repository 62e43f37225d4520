/* What a solver, or AMPL in its place, says of how a solve ended. */
#include "compat/listing/parts.h"

/* AMPL drops trailing zeros, so the objective has these digits however few it shows. */
enum { OBJECTIVE_DIGITS = 10 };

static bool has_any(const PrintLine *line, const char *const *words)
{
    while (*words && !says(line, *words))
        words++;
    return *words != NULL;
}

/* "MINOS 5.5: optimal solution found." The same start may come first with an option after it. */
int minos_ampl_message(const PrintLine *line)
{
    int message = 0;
    for (int k = minos_after_phrase(line, 0, "AMPL:");
         k + 2 < line->count && ends_with(line->word[k + 1], ":"); k += 2) {
        const Word version = line->word[k + 1];
        if (!minos_looks_numeric((Word){version.text, version.length - 1}) ||
            !minos_word_has(version, "."))
            break;
        message = k + 2;
    }
    if (message == 0 || minos_word_has(line->word[message], "="))
        return 0;
    static const char *const failures[] = {"FAIL",  "INVALID",   "EXCEEDED", "LICENS",
                                           "ABORT", "INTERRUPT", NULL};
    return minos_misread_letters(line->word[message - 2], "MINOS") <= 1 ||
                   has_any(line, failures) || minos_status_in(line, message) != LISTED_NO_STATUS
               ? message
               : 0;
}

ListedStatus minos_ampl_refusal(const PrintLine *line)
{
    static const char *const proofs[] = {"CANNOT HOLD", "IMPOSSIBLE DEDUCED",
                                         "INFEASIBLE CONSTRAINTS DETERMINED", NULL};
    static const char *const openings[] = {"SORRY,",           "CANNOT INVOKE",
                                           "EXIT CODE",        "EXIT VALUE",
                                           "TERMINATION CODE", "ERROR EXECUTING \"SOLVE\"",
                                           "IGNORING SOLVE"};
    if (has_any(line, proofs))
        return LISTED_INFEASIBLE;
    for (size_t k = 0; k < sizeof openings / sizeof *openings; k++)
        for (int start = 0; start <= 2; start++) /* The solver's name and version may come first. */
            if (minos_after_phrase(line, start, openings[k]))
                return LISTED_ERROR;
    return LISTED_NO_STATUS;
}

/* "4 iterations, objective 92.5", and "Objective = 92.5" after a failure. */
bool minos_read_ampl_figures(Scanner *scanner, bool first_line)
{
    const PrintLine *line = &scanner->line;
    ListedProblem *problem = last_problem(scanner->listing);
    const bool counts = line->count > 1 && minos_figure_count(line->word[0]) != NOT_LISTED &&
                        minos_word_has(line->word[1], "ITERATION");
    const int k = minos_after_label(line, "OBJECTIVE");
    if (counts)
        problem->iterations = minos_figure_count(line->word[0]);
    /* A message may also speak of the objective, as when it "has not changed". */
    const bool in_message =
        first_line && k < line->count &&
        strpbrk(minos_excerpt(line->word[k].text, line->word[k].length).text, "0123456789");
    if (k > 0 && (counts || in_message ||
                  (minos_after_phrase(line, 0, "OBJECTIVE =") &&
                   problem->objective.kind == PRINTED_NOTHING)))
        problem->objective = with_digits(minos_read_labelled(scanner, k, 0), OBJECTIVE_DIGITS);
    else if (counts && line->count == 4 && minos_looks_numeric(line->word[3]))
        minos_note_doubt(scanner, "its number has no label that is known");
    else
        return counts;
    return true;
}
