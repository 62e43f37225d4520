/* Reads an expression. It is in prefix order, so a count of the operands still owed finds its end.
 */
#ifdef HAVE_AMPL
#include "ampl/nl/nl.h"

/* For each opcode, the number of its operands. A + means that the number is on the next line, and a
 * dot that there is no such operator. */
static const char OPERANDS[NL_CALL + 1] = "2222222..."
                                          ".++1111..."
                                          "22222...22"
                                          "2...13.111"
                                          "1111111121"
                                          "1111+2222+"
                                          "++22+32222"
                                          "++32++212";

static Term number_term(double value)
{
    return (Term){NL_NUMBER, .number = value};
}

/* The file gives the number of slopes. Between them come the breakpoints, and last the argument. */
static Term list_term(Scanner *s, int opcode)
{
    minos_scan_line(s);
    const int count = minos_scan_count(s);
    if (count > 0)
        return (Term){opcode, .operands = opcode != NL_PIECEWISE   ? count
                                          : count <= INT32_MAX / 2 ? 2 * count
                                                                   : INT32_MAX};
    if (opcode == NL_MIN || opcode == NL_MAX || opcode == NL_NUMBEROF || opcode == NL_PIECEWISE)
        minos_scan_damage(s, "THE OPERATOR o%d HAS NO OPERANDS", opcode);
    return number_term(opcode == NL_FORALL || opcode == NL_ALLDIFF);
}

static Term operator_term(Scanner *s)
{
    const int64_t opcode = minos_scan_integer(s, s->opcode_bytes);
    if (opcode < 0 || opcode >= NL_CALL || OPERANDS[opcode] == '.')
        minos_scan_refusal(s, "HAS THE OPERATOR o%lld, WHICH MINOS DOES NOT KNOW",
                           (long long)opcode);
    else if (opcode == NL_NUMBEROF_STRINGS || opcode == NL_IF_STRINGS)
        minos_scan_refusal(s, "HAS THE OPERATOR %s, WITH STRINGS, WHICH MINOS CANNOT EVALUATE",
                           opcode == NL_IF_STRINGS ? "if" : "numberof");
    else if (OPERANDS[opcode] == '+')
        return list_term(s, (int)opcode);
    else
        return (Term){(int)opcode, .operands = OPERANDS[opcode] - '0'};
    return number_term(0.0);
}

/* A function that takes n or more arguments has -(n + 1) for their number. */
static Term call_term(NlFile *file)
{
    const ASL *asl = file->model->asl;
    Scanner *s = &file->scanner;
    const func_info *f = file->functions[minos_scan_index(s, nfunc, "A FUNCTION")];
    const int count = minos_scan_count(s);
    if (!f)
        minos_scan_damage(s, "THE FUNCTION HAS NOT BEEN DECLARED");
    else if (f->nargs >= 0 ? count != f->nargs : count < -(f->nargs + 1))
        minos_scan_refusal(s, "CALLS %s WITH %d ARGUMENT%s, BUT IT TAKES %s%d", f->name, count,
                           count == 1 ? "" : "S", f->nargs >= 0 ? "" : "AT LEAST ",
                           f->nargs >= 0 ? f->nargs : -(f->nargs + 1));
    return (Term){NL_CALL, count, .function = f};
}

static Term string_term(NlFile *file)
{
    const Text string = minos_scan_string(&file->scanner);
    char *copy = NEW(&file->model->arena, char, string.length + 1);
    return (Term){NL_STRING, .string = memcpy(copy, string.text, string.length)};
}

static Term next_term(NlFile *file)
{
    Scanner *s = &file->scanner;
    switch (minos_scan_letter(s)) {
    case 'o':
        return operator_term(s);
    case 'v':
        return (Term){NL_VARIABLE, .variable = minos_scan_index(s, file->variables, "A VARIABLE")};
    case 'n':
        return number_term(minos_scan_real(s));
    case 's':
        return number_term((double)minos_scan_integer(s, sizeof(int16_t)));
    case 'l':
        return number_term((double)minos_scan_integer(s, sizeof(int32_t)));
    case 'f':
        return call_term(file);
    case 'h':
        return string_term(file);
    default:
        minos_scan_damage(s, "AN OPERAND IS EXPECTED");
        return number_term(0.0);
    }
}

void minos_read_expression(NlFile *file)
{
    Scanner *s = &file->scanner;
    int numbers_owed = 0; /* to a piecewise-linear term */
    for (int64_t owed = 1; owed > 0 && !s->fault; owed--) {
        const Term term = next_term(file);
        if (numbers_owed > 0 && term.opcode != NL_NUMBER)
            minos_scan_damage(s, "A SLOPE OR A BREAKPOINT IS EXPECTED");
        numbers_owed =
            term.opcode == NL_PIECEWISE ? term.operands - 1 : larger(numbers_owed - 1, 0);
        owed += term.operands;
        APPEND(file->terms, term);
    }
}
#endif
