/* The entry to the listing readers: which of them a file needs. */
#include "compat/listing/parts.h"

/* GAMS and AMPL may include the solver's own log, so that does not settle the form. Its solution
 * does, and their results are then in doubt. */
static ListedForm form_of(Scanner *scanner)
{
    bool gams = false, ampl = false;
    while (minos_next_print_line(scanner)) {
        SolutionLine solution;
        if (minos_read_solution_line(scanner, (SolutionContext){false, false}, &solution) &&
            solution.exact && solution.name.length > 0)
            return FORM_MINOS;
        gams |= minos_is_gams_result(&scanner->line);
        ampl |= minos_ampl_message(&scanner->line) || minos_is_ampl_display(&scanner->line);
    }
    return gams ? FORM_GAMS : ampl ? FORM_AMPL : FORM_MINOS;
}

bool minos_read_listing(CardFile *file, Listing *listing)
{
    *listing = (Listing){0};
    if (minos_is_json(file))
        return minos_read_json_results(file, listing);
    CardFile preview = *file;
    Scanner scanner = {.file = &preview, .listing = listing};
    const ListedForm form = form_of(&scanner);
    minos_keep_notes(listing, NOTE_REPAIR, 0);
    scanner.file = file;
    if (!listing->failed)
        (form == FORM_GAMS   ? minos_read_gams
         : form == FORM_AMPL ? minos_read_ampl
                             : minos_read_printout)(&scanner);
    return !listing->failed;
}
