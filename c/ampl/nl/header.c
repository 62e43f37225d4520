/* The header of a .nl file: its form, AMPL's options, and the counts. */
#ifdef HAVE_AMPL
#include <limits.h>

#include "ampl/nl/nl.h"

enum { MOST_OPTIONS = 9, TOLERANCE_FOLLOWS = 3, MOST_COUNTS = 6 };

/* Returns the letter of the form. */
static char read_first_line(Scanner *s, ASL *asl)
{
    const char form = upper_case(minos_scan_letter(s));
    if (!form || !strchr("GBZH", form))
        minos_scan_damage(s, "IT DOES NOT START WITH g OR b");
    if (minos_scan_has_word(s))
        ampl_options[0] = minos_scan_index(s, MOST_OPTIONS + 1, "AMPL'S OPTIONS");
    for (int k = 1; k <= ampl_options[0] && minos_scan_has_word(s); k++)
        ampl_options[k] = (fint)minos_scan_integer(s, 0);
    if (ampl_options[2] == TOLERANCE_FOLLOWS && minos_scan_has_word(s))
        ampl_vbtol = minos_scan_real(s);
    return form;
}

/* Older writers leave out all but the first few counts of a line. */
static void read_counts(Scanner *s, int needed, int *const counts[MOST_COUNTS])
{
    minos_scan_line(s);
    for (int k = 0; k < MOST_COUNTS && counts[k] && (k < needed || minos_scan_has_word(s)); k++)
        *counts[k] = minos_scan_index(s, INT_MAX, "ANYTHING IN A MODEL");
}

#define READ_COUNTS(s, needed, ...) read_counts(s, needed, (int *const[MOST_COUNTS]){__VA_ARGS__})

/* The kind of arithmetic is 0 if it is not known, 1 for IEEE with the low byte first, and 2 for
 * IEEE with the high byte first. */
static void begin_binary(Scanner *s, ASL *asl, char form, int arithmetic)
{
    if (arithmetic > 2)
        minos_scan_refusal(s, "IS BINARY, AND ITS NUMBERS ARE NOT IEEE. WRITE IT AS TEXT");
    minos_scan_binary(s);
    s->is_reversed = arithmetic != 0 && arithmetic != Arith_Kind_ASL;
    s->integer_bytes = form == 'H' ? sizeof(int64_t) : sizeof(int32_t);
    s->opcode_bytes = form == 'B' ? sizeof(int32_t) : sizeof(int16_t);
    binary_nl = !s->is_reversed; /* Another machine gets its answer as text. */
}

static void refuse_constraints(Scanner *s, int count, const char *kind)
{
    if (count > 0)
        minos_scan_refusal(s, "HAS %d %s CONSTRAINT%s, WHICH MINOS CANNOT SOLVE", count, kind,
                           count == 1 ? "" : "S");
}

/* Each row and column takes at least a byte, so a count beyond the file's size is damage. */
static void check_counts(Scanner *s, const ASL *asl)
{
    const double items = (double)n_var + n_con + n_obj + nfunc + comb + comc + como + comc1 + como1;
    if (items > (double)(s->end - s->first))
        minos_scan_damage(s, "THE HEADER COUNTS MORE THAN THE FILE CAN HOLD");
    if (nlc > n_con || nlvc > n_var || nlvo > n_var ||
        (double)nbv + niv + nlvbi + nlvci + nlvoi > INT_MAX)
        minos_scan_damage(s, "THE HEADER'S COUNTS DO NOT AGREE");
    refuse_constraints(s, n_cc, "COMPLEMENTARITY");
    refuse_constraints(s, n_lcon, "LOGICAL");
}

void minos_read_header(NlFile *file)
{
    Scanner *s = &file->scanner;
    ASL *asl = file->model->asl;
    int arithmetic = 0, unused;
    const char form = read_first_line(s, asl);
    READ_COUNTS(s, 3, &n_var, &n_con, &n_obj, &unused, &unused, &n_lcon);
    READ_COUNTS(s, 2, &nlc, &nlo, &n_cc);
    READ_COUNTS(s, 2, &nlnc, &lnc);
    READ_COUNTS(s, 2, &nlvc, &nlvo, &nlvb);
    READ_COUNTS(s, 2, &nwv, &nfunc, &arithmetic, &asl->i.flags);
    READ_COUNTS(s, 2, &nbv, &niv, &nlvbi, &nlvci, &nlvoi);
    READ_COUNTS(s, 2, &nzc, &nzo);
    READ_COUNTS(s, 2, &maxrownamelen, &maxcolnamelen);
    READ_COUNTS(s, 5, &comb, &comc, &como, &comc1, &como1);
    if (form != 'G')
        begin_binary(s, asl, form, arithmetic);
    const char *last_line = s->item;
    s->item = NULL;
    check_counts(s, asl);
    s->item = last_line;
    if (s->fault)
        return;
    nlc = (int)min_of((double)nlc + nlnc, n_con); /* Writers may count network rows apart. */
    asl->i.n_var0 = asl->i.n_var1 = n_var;
    asl->i.n_con0 = asl->i.n_con1 = n_con;
    file->variables = n_var + comb + comc + como + comc1 + como1;
}
#endif
