/* The segments of a .nl file, which may come in any order. */
#ifdef HAVE_AMPL
#include "cli/command.h"

#include <limits.h>

#include "ampl/nl/nl.h"

/* What has been met, to be compared with the header. */
typedef struct {
    bool has_bounds, has_ranges;
    int64_t row_elements, objective_elements;
} Tally;

static void refuse_repeat(Scanner *s, bool is_repeat)
{
    if (is_repeat)
        minos_scan_damage(s, "THE SEGMENT COMES A SECOND TIME");
}

static void begin_expression(NlFile *file, int *start)
{
    refuse_repeat(&file->scanner, *start > 0);
    *start = file->terms.count;
}

/* A line that gives a value to one of so many items. Returns the item. */
static int read_pair(Scanner *s, int items, const char *what, double *value)
{
    minos_scan_line(s);
    const int k = minos_scan_index(s, items, what);
    *value = minos_scan_real(s);
    return k;
}

/* F. The function itself, and not the file, says what arguments it takes. */
static void read_function(NlFile *file)
{
    ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    const int k = minos_scan_index(s, nfunc, "A FUNCTION");
    minos_scan_integer(s, s->integer_bytes);
    minos_scan_integer(s, s->integer_bytes);
    const Text name = minos_scan_name(s);
    if (s->fault)
        return;
    func_add(asl);
    const func_info *f = func_lookup(asl, minos_between(name.text, end_of(name)), 0);
    if (!f || !f->funcp)
        minos_scan_refusal(s, "CALLS A FUNCTION THAT AMPLFUNC DOES NOT PROVIDE: %s",
                           shown(name).text);
    else if ((f->ftype & FUNCADD_012ARGS) == FUNCADD_STRING_VALUED)
        minos_scan_refusal(s, "CALLS %s, WHOSE VALUE IS A STRING", f->name);
    file->functions[k] = f;
}

/* Gives a suffix its zeros. NULL if it is not one that minos_declare_suffixes asks for. */
static SufDesc *open_suffix(const NlModel *model, int kind, Text name, int items)
{
    SufDesc *d = model->asl->i.suffixes[kind];
    while (d && !same_text(text_of(d->sufname), name))
        d = d->next;
    if (!d || d->kind & ASL_Sufkind_outonly)
        return NULL;
    if (d->kind & ASL_Sufkind_real)
        d->u.r = model_array(model, items, sizeof *d->u.r);
    else
        d->u.i = model_array(model, items, sizeof *d->u.i);
    d->kind |= ASL_Sufkind_input;
    return d;
}

/* S. Pyomo may write a whole number as a real, whatever the kind. */
static void read_suffix(NlFile *file)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    const int bits = minos_scan_index(s, (int64_t)2 * ASL_Sufkind_real, "A KIND OF SUFFIX");
    const int kind = bits & ASL_Sufkind_mask, count = minos_scan_count(s);
    const int items = (int[]){n_var, n_con, n_obj, 1}[kind];
    const Text name = minos_scan_name(s);
    const SufDesc *d = count > 0 ? open_suffix(file->model, kind, name, items) : NULL;
    for (int line = 0; line < count && !s->fault; line++) {
        minos_scan_line(s);
        const int k = minos_scan_index(s, items, "AN ITEM OF THE SUFFIX");
        const double value = bits & ASL_Sufkind_real || !s->is_binary
                                 ? minos_scan_real(s)
                                 : (double)minos_scan_integer(s, s->integer_bytes);
        if (d && d->kind & ASL_Sufkind_real)
            d->u.r[k] = value;
        else if (d && fabs(value) < INT_MAX)
            d->u.i[k] = (int)round(value);
    }
}

/* V. Its last field says which functions use it, and the graph shows that better. */
static void read_definition(NlFile *file)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    const int j = minos_scan_index(s, file->variables, "A DEFINED VARIABLE");
    const int count = minos_scan_count(s);
    minos_scan_integer(s, s->integer_bytes);
    if (j < n_var || count >= INT_MAX / 2)
        minos_scan_damage(s, "NO SUCH VARIABLE CAN BE DEFINED");
    if (s->fault)
        return;
    begin_expression(file, &file->definition[j - n_var]);
    APPEND(file->terms, (Term){NL_DEFINITION, 2 * count + 1, .variable = j});
    for (int k = 0; k < count && !s->fault; k++) {
        double coefficient;
        const int variable = read_pair(s, file->variables, "A VARIABLE", &coefficient);
        APPEND(file->terms, (Term){NL_NUMBER, .number = coefficient});
        APPEND(file->terms, (Term){NL_VARIABLE, .variable = variable});
    }
    minos_read_expression(file);
}

/* C. */
static void read_row(NlFile *file)
{
    const ASL *asl = file->model->asl;
    begin_expression(file, &file->root[minos_scan_index(&file->scanner, n_con, "A ROW")]);
    minos_read_expression(file);
}

/* O. */
static void read_objective(NlFile *file)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    const int k = minos_scan_index(s, n_obj, "AN OBJECTIVE");
    objtype[k] = (char)(minos_scan_integer(s, s->integer_bytes) != 0);
    begin_expression(file, &file->root[n_con + k]);
    minos_read_expression(file);
}

/* x and d. */
static void read_guesses(Scanner *s, int items, const char *what, double *guess, char *is_given)
{
    for (int left = minos_scan_count(s); left > 0 && !s->fault; left--) {
        double value;
        const int k = read_pair(s, items, what, &value);
        guess[k] = value;
        is_given[k] = true;
    }
}

/* b and r. */
static void read_limits(Scanner *s, int items, double *lower, double *upper, bool *is_read)
{
    enum { BOTH, UPPER, LOWER, FREE, FIXED, COMPLEMENTS };
    refuse_repeat(s, *is_read);
    *is_read = true;
    for (int k = 0; k < items && !s->fault; k++) {
        minos_scan_line(s);
        const int64_t kind = s->is_binary ? minos_scan_letter(s) - '0' : minos_scan_integer(s, 0);
        if (kind == COMPLEMENTS)
            minos_scan_refusal(s, "HAS A COMPLEMENTARITY CONSTRAINT, WHICH MINOS CANNOT SOLVE");
        else if (kind < BOTH || kind > FIXED)
            minos_scan_damage(s, "A KIND OF BOUND IS EXPECTED");
        lower[k] = kind == UPPER || kind == FREE ? -INFINITY : minos_scan_real(s);
        upper[k] = kind == FIXED ? lower[k] : kind <= UPPER ? minos_scan_real(s) : INFINITY;
    }
}

/* k and K. The lengths of the columns are found again from the rows. */
static void skip_column_lengths(Scanner *s)
{
    for (int64_t left = minos_scan_integer(s, s->integer_bytes); left > 0 && !s->fault; left--) {
        minos_scan_line(s);
        minos_scan_integer(s, s->integer_bytes);
    }
}

/* J. Returns the number of its terms. */
static int read_row_terms(NlFile *file)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    cgrad **link = &Cgrad[minos_scan_index(s, n_con, "A ROW")];
    refuse_repeat(s, *link != NULL);
    const int count = minos_scan_count(s);
    cgrad *terms = NEW(&file->model->arena, cgrad, count);
    for (cgrad *term = terms; term < terms + count && !s->fault; link = &term++->next) {
        term->varno = read_pair(s, n_var, "A VARIABLE", &term->coef);
        *link = term;
    }
    return count;
}

/* G. The library's list for an objective is of another type than that for a row. */
static int read_objective_terms(NlFile *file)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    const int k = minos_scan_index(s, n_obj, "AN OBJECTIVE"), count = minos_scan_count(s);
    refuse_repeat(s, Ograd[k] != NULL);
    ograd *terms = NEW(&file->model->arena, ograd, count);
    Ograd[k] = count > 0 ? terms : NULL;
    for (int t = 0; t < count && !s->fault; t++) {
        terms[t].varno = read_pair(s, n_var, "A VARIABLE", &terms[t].coef);
        terms[t].next = t + 1 < count ? &terms[t + 1] : NULL;
    }
    return count;
}

static void read_segment(NlFile *file, char letter, Tally *tally)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    // clang-format off
    switch (letter) {
    case 'F': read_function(file); break;
    case 'S': read_suffix(file); break;
    case 'V': read_definition(file); break;
    case 'C': read_row(file); break;
    case 'L': minos_scan_refusal(s, "HAS A LOGICAL CONSTRAINT, WHICH MINOS CANNOT SOLVE"); break;
    case 'O': read_objective(file); break;
    case 'd': read_guesses(s, n_con, "A ROW", pi0, havepi0); break;
    case 'x': read_guesses(s, n_var, "A VARIABLE", X0, havex0); break;
    case 'r': read_limits(s, n_con, LUrhs, Urhsx, &tally->has_ranges); break;
    case 'b': read_limits(s, n_var, LUv, Uvx, &tally->has_bounds); break;
    case 'k':
    case 'K': skip_column_lengths(s); break;
    case 'J': tally->row_elements += read_row_terms(file); break;
    case 'G': tally->objective_elements += read_objective_terms(file); break;
    case '\r':
    case '\n': break; /* as an editor adds to a binary file */
    default: minos_scan_damage(s, "NO SEGMENT STARTS WITH '%s'", shown((Text){&letter, 1}).text);
    }
    // clang-format on
}

static void provide_arrays(NlFile *file)
{
    const NlModel *model = file->model;
    ASL *asl = model->asl;
    minos_declare_suffixes(asl);
    LUv = model_array(model, n_var, sizeof *LUv);
    Uvx = model_array(model, n_var, sizeof *Uvx);
    LUrhs = model_array(model, n_con, sizeof *LUrhs);
    Urhsx = model_array(model, n_con, sizeof *Urhsx);
    X0 = model_array(model, n_var, sizeof *X0);
    havex0 = model_array(model, n_var, sizeof *havex0);
    pi0 = model_array(model, n_con, sizeof *pi0);
    havepi0 = model_array(model, n_con, sizeof *havepi0);
    Cgrad = model_array(model, n_con, sizeof(cgrad *));
    Ograd = model_array(model, n_obj, sizeof(ograd *));
    objtype = model_array(model, n_obj, sizeof *objtype);
    file->functions = model_array(model, nfunc, sizeof(func_info *));
    file->root = model_array(model, n_con + n_obj, sizeof *file->root);
    file->definition = model_array(model, file->variables - n_var, sizeof *file->definition);
    APPEND(file->terms, (Term){0});
}

/* A file that is cut between two segments has no other fault. */
static void check_whole(NlFile *file, const Tally *tally)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    for (int i = 0; i < n_con + n_obj && !s->fault; i++)
        if (!file->root[i])
            minos_scan_damage(s, "THE SEGMENT %c%d IS MISSING", i < n_con ? 'C' : 'O',
                              i < n_con ? i : i - n_con);
    if (n_con > 0 && !tally->has_ranges)
        minos_scan_damage(s, "THE SEGMENT r IS MISSING");
    if (n_var > 0 && !tally->has_bounds)
        minos_scan_damage(s, "THE SEGMENT b IS MISSING");
    if (tally->row_elements != nzc)
        minos_scan_damage(s, "THE J SEGMENTS HAVE %lld TERMS, BUT THE HEADER SAYS %d",
                          (long long)tally->row_elements, nzc);
    if (tally->objective_elements < nzo)
        minos_scan_damage(s, "THE G SEGMENTS HAVE %lld TERMS, BUT THE HEADER SAYS %d",
                          (long long)tally->objective_elements, nzo);
}

void minos_read_segments(NlFile *file)
{
    Scanner *s = &file->scanner;
    Tally tally = {0};
    provide_arrays(file);
    while (minos_scan_line(s))
        read_segment(file, *s->next++, &tally);
    check_whole(file, &tally);
}
#endif
