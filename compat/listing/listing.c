/* The entry to the listing readers: which of them a file needs. */
#include "compat/listing/parts.h"

/* GAMS and AMPL may include the solver's own log, so that does not settle the form. Its solution
 * does, and their results are then in doubt. */
static ListedForm form_of(Scanner *scanner)
{
    bool gams = false, ampl = false, sol = false;
    while (minos_next_print_line(scanner)) {
        SolutionLine solution;
        if (minos_read_solution_line(scanner, (SolutionContext){false, false}, &solution) &&
            solution.exact && solution.name.length > 0)
            return FORM_MINOS;
        gams |= minos_is_gams_result(&scanner->line);
        ampl |= minos_ampl_message(&scanner->line) || minos_is_ampl_display(&scanner->line);
        sol |= minos_is_sol_mark(scanner);
    }
    return gams ? FORM_GAMS : sol ? FORM_SOL : ampl ? FORM_AMPL : FORM_MINOS;
}

static void read_text(CardFile *file, Listing *listing)
{
    CardFile preview = *file;
    Scanner scanner = {.file = &preview, .listing = listing};
    const ListedForm form = form_of(&scanner);
    minos_keep_notes(listing, NOTE_REPAIR, 0);
    scanner.file = file;
    if (!listing->failed)
        (form == FORM_GAMS   ? minos_read_gams
         : form == FORM_AMPL ? minos_read_ampl
         : form == FORM_SOL  ? minos_read_sol
                             : minos_read_printout)(&scanner);
}

bool minos_read_listing(CardFile *file, Listing *listing)
{
    *listing = (Listing){0};
    if (minos_is_binary_sol(file->text, file->size))
        minos_listing_fault(listing, 0,
                            "a binary .sol file cannot be read compressed, or from a pipe");
    else if (minos_is_json(file))
        minos_read_json_results(file, listing);
    else
        read_text(file, listing);
    for (int k = 0; k < listing->count; k++)
        minos_settle_failure(&listing->problem[k]);
    return !listing->failed;
}

static bool may_give_items(Scanner *scanner)
{
    const PrintLine *line = &scanner->line;
    SolutionLine solution;
    return minos_is_gams_result(line) || minos_ampl_message(line) || minos_is_ampl_display(line) ||
           minos_is_sol_mark(scanner) ||
           minos_read_solution_line(scanner, (SolutionContext){true, false}, &solution) ||
           minos_read_solution_line(scanner, (SolutionContext){true, true}, &solution);
}

bool minos_may_be_printout(const CardFile *file)
{
    CardFile preview = *file;
    Listing notes = {0};
    Scanner scanner = {.file = &preview, .listing = &notes};
    bool found = minos_is_json(file) || minos_is_binary_sol(file->text, file->size);
    while (!found && minos_next_print_line(&scanner))
        found = may_give_items(&scanner);
    minos_free_listing(&notes);
    return found;
}
