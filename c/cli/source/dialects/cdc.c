/* CDC: RUN and FTN on the 6000, 7600 and Cyber, and decks kept by UPDATE. */
#include "cli/source/dialects/forms.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char dialect[] = "CDC";

/* The name on an UPDATE card of the given kind, or NULL. */
static const char *deck_name(const Line *line, const char *pattern)
{
    Match match;
    const bool may_be = minos_begins(line->text, "*C") || minos_begins(line->text, "*D");
    return may_be && minos_match(line->text, pattern, &match) ? match.part[2] : NULL;
}

static const char any_deck[] = "^\\*(DECK|COMDECK)[ ,]+([A-Z0-9]+)";
static const char common_deck[] = "^\\*(COMDECK)[ ,]+([A-Z0-9]+)";
static const char deck_call[] = "^\\*(CALL)[ ,]+([A-Z0-9]+) *($|         )";

static bool has_card(const Text *text, const char *pattern)
{
    for (const Line *line = text->lines; line; line = line->next)
        if (deck_name(line, pattern))
            return true;
    return false;
}

/* gfortran takes UPDATE's cards for comments. */
static bool calls_decks(const Text *text)
{
    return has_card(text, any_deck) && has_card(text, deck_call);
}

static bool misleads(const Text *text)
{
    for (const Statement *each = text->statements; each; each = each->next)
        if (strstr(each->text, SPACED_DOLLAR))
            return true;
    return calls_decks(text);
}

/* Returns the last of the cards that now stand for the call. */
static Line *copy_common_deck(Text *text, Line *call, const char *name)
{
    const Line *from = text->lines;
    for (const char *found; from != call; from = from->next)
        if ((found = deck_name(from, common_deck)) && !strcmp(found, name))
            break;
    const Line *last = from;
    while (last != call && !deck_name(last->next, any_deck))
        last = last->next;
    call->text = "";
    if (last == call) {
        minos_obstruct(text, call, dialect, minos_format("UPDATE's *CALL %s", name),
                       "Put that *COMDECK earlier in this file, or write an INCLUDE");
        return call;
    }
    minos_note_form(call, dialect, "UPDATE's *CALL");
    minos_take_in(text, call, (Intake){.includes = 1});
    return last == from ? call : minos_repeat_lines(text, call, from->next, last);
}

static void edit_cards(Text *text)
{
    bool common = false;
    if (!calls_decks(text))
        return;
    text->edited = true;
    for (Line *line = text->lines; line; line = line->next)
        if (deck_name(line, deck_call))
            line = copy_common_deck(text, line, deck_name(line, deck_call));
    for (Line *line = text->lines; line; line = line->next) {
        common = deck_name(line, any_deck) ? deck_name(line, common_deck) != NULL : common;
        line->text = common ? "" : line->text;
    }
}

/* A $ with no blanks round it may be part of an IBM name. It is not if it follows a parenthesis or
 * a number, or stands between two assignments. */
static bool parts_statements(const char *start, const char *sign)
{
    if (*sign != '$')
        return *sign == *SPACED_DOLLAR;
    const char *before = minos_between(start, sign);
    const char *next = minos_between(sign + 1, sign + 1 + strcspn(sign + 1, "$" SPACED_DOLLAR));
    return isalpha((unsigned char)*next) &&
           (minos_match(before, "[)'\"]$|(^GOTO|[=+*/,.-])[0-9.]+([ED][0-9]+|B)?$", NULL) ||
            (minos_is_assignment(before) && minos_split(next, '=').count > 1));
}

static void part_statements(Text *text, Statement *statement)
{
    const char *start = statement->text;
    for (const char *c = start; *c; c = *c == '(' ? minos_after_group(c) : c + 1)
        if (parts_statements(start, c)) {
            minos_note_form(statement->line, dialect, "$ between statements");
            minos_set_body(text, statement, minos_between(start, c));
            minos_insert_after(text, statement, 0, c + 1);
            return;
        }
}

/* From right to left, each value converted to the type of the variable that takes it. */
static void part_assignments(Text *text, Statement *statement)
{
    const Words sides = minos_split(statement->text, '=');
    Words steps = {0};
    if (sides.count < 3 || !minos_is_assignment(statement->text) ||
        minos_match(statement->text, "==|[<>/]=", NULL))
        return;
    for (int k = sides.count - 2; k >= 0; k--)
        minos_add_word(&steps, minos_format("%s=%s", sides.at[k], sides.at[k + 1]));
    minos_note_form(statement->line, dialect, "multiple assignment");
    minos_expand_statement(text, statement, &steps);
}

static bool is_logical(const Statement *statement, const char *expression)
{
    return minos_match(expression, "\\.[A-Z]{2,5}\\.", NULL) ||
           minos_declared(statement, minos_leading_name(expression)).type == TYPE_LOGICAL;
}

/* IF (E) 10,20 goes to 10 if E is true, or not zero. */
static void give_third_branch(Text *text, Statement *statement)
{
    Match match;
    Words steps = {0};
    if (!minos_match(statement->text, "^IF\\((.*)\\)([0-9]+),([0-9]+)$", &match))
        return;
    minos_note_form(statement->line, dialect, "IF with two branches");
    if (!is_logical(statement, match.part[1])) {
        minos_set_body(text, statement, minos_format("%s,%s", statement->text, match.part[2]));
        return;
    }
    minos_add_word(&steps, minos_format("IF(%s)GOTO%s", match.part[1], match.part[2]));
    minos_add_word(&steps, minos_format("GOTO%s", match.part[3]));
    minos_expand_statement(text, statement, &steps);
}

static void requote_format(Text *text, Statement *statement)
{
    if (!minos_begins(statement->text, "FORMAT("))
        return;
    for (Match match; minos_match(statement->text, "\\*([^ -~]+)\\*", &match);) {
        const char *string = minos_substitute(minos_reveal(match.part[1]), "'", "''");
        const bool adjacent = minos_ends(match.before, "'");
        minos_note_form(statement->line, dialect, "strings between asterisks");
        minos_set_statement(text, statement,
                            minos_format("%s%s'%s'%s", match.before, adjacent ? "," : "",
                                         minos_hide(string), match.after));
    }
}

/* The list of files is dropped. Only units 5 and 6 are the card reader and the printer here. */
static void drop_file_list(Text *text, Statement *statement)
{
    Match match, unit;
    if (!minos_match(statement->text, "^(PROGRAM" NAME ")(\\(.*\\))$", &match) ||
        minos_is_assignment(statement->text))
        return;
    for (const char *rest = match.part[2]; minos_match(rest, "TAPE([0-9]+)=(INPUT|OUTPUT)", &unit);
         rest = unit.after)
        if (strcmp(unit.part[1], unit.part[2][0] == 'I' ? "5" : "6") != 0)
            minos_remark(FACT_CAUTION,
                         "%s, CARD %d: %s IS IGNORED. BIND THE UNIT WITH -u %s=PATH, OR CHANGE IT "
                         "TO 5 OR 6",
                         statement->line->file, statement->line->number, unit.part[0],
                         unit.part[1]);
    minos_note_form(statement->line, dialect, "files on the PROGRAM card");
    minos_set_statement(text, statement, match.part[1]);
}

/* DATA (A=1.0),(B=2,3) */
static void reorder_data(Text *text, Statement *statement)
{
    if (!minos_match(statement->text, "^DATA\\([^/]*\\)$", NULL) ||
        minos_is_assignment(statement->text))
        return;
    Words groups = minos_split(statement->text + strlen("DATA"), ',');
    for (int k = 0; k < groups.count; k++) {
        const Words sides = minos_split(minos_inside(groups.at[k]), '=');
        if (sides.count != 2)
            return;
        groups.at[k] = minos_format("%s/%s/", sides.at[0], sides.at[1]);
    }
    minos_note_form(statement->line, dialect, "DATA in parentheses");
    minos_set_statement(text, statement, minos_format("DATA%s", minos_join(&groups, ",")));
}

/* In ones' complement: a sign, a biased exponent of 2, and an integer of 48 bits. */
static bool real_value(const char *digits, int bytes, double *value)
{
    enum { DIGITS = 20, COEFFICIENT = 48, BIAS = 02000, INDEFINITE = 01777, INFINITE = 03777 };
    const bool negative = digits[0] >= '4';
    const uint64_t word = strtoull(digits, NULL, 8) ^ (negative ? (1ULL << 3 * DIGITS) - 1 : 0);
    const int biased = (int)(word >> COEFFICIENT);
    (void)bytes;
    *value = ldexp((double)(word & ((1ULL << COEFFICIENT) - 1)), biased - BIAS + (biased < BIAS));
    *value = negative ? -*value : *value;
    return strlen(digits) == DIGITS && biased != INDEFINITE && biased != INFINITE &&
           isfinite(*value);
}

static void edit_statement(Text *text, Statement *statement)
{
    static const Notation octal = {dialect, "octal constant", "^([0-7]+)B$", 8, real_value};
    if (!minos_begins(statement->text, "FORMAT("))
        part_statements(text, statement);
    requote_format(text, statement);
    drop_file_list(text, statement);
    reorder_data(text, statement);
    minos_translate_data(text, statement, &octal);
    minos_translate_octal(text, statement, dialect, "([(,=+*/-]|[A-Z]\\.)([0-7]+)B([^A-Z0-9_$]|$)");
    give_third_branch(text, statement);
    part_assignments(text, statement);
}

/* Has the last READ of the unit before the test set the flag, where it would have ended the run. */
static bool flag_end_of_file(Text *text, const Statement *test, const char *unit, const char *flag)
{
    Statement *last = NULL;
    Words steps = {0};
    const char *spelled = NULL;
    for (Statement *each = test->unit; each != test; each = each->next) {
        const char *read = minos_substitute(each->text, "^READ([0-9]+|\\*),?", "READ(5,\\1)");
        if (minos_begins(read, "READ(") && !minos_is_assignment(each->text) &&
            !strcmp(minos_split(minos_inside(read + strlen("READ")), ',').at[0], unit)) {
            last = each;
            spelled = read;
        }
    }
    if (!last || strstr(spelled, "END="))
        return last;
    const char *list = minos_after_group(spelled + strlen("READ"));
    const int label = minos_new_label(test);
    minos_add_word(&steps, minos_format("%s=1", flag));
    minos_add_word(&steps,
                   minos_format("%s,END=%d)%s", minos_between(spelled, list - 1), label, list));
    minos_add_word(&steps, minos_format("%s=0", flag));
    minos_add_word(&steps, minos_format("%dCONTINUE", label));
    minos_expand_statement(text, last, &steps);
    return true;
}

static bool edit_function(Text *text, Statement *unit, const char *name)
{
    bool edited = false;
    if (strcmp(name, "EOF") != 0)
        return false;
    for (Statement *each = unit; each; each = next_in_unit(each)) {
        const char *whole = minos_whole(each), *call = minos_find_call(whole, whole, name);
        if (!call)
            continue;
        const char *file = minos_inside(call + strlen(name));
        const char *before = minos_between(whole, call), *after = minos_after_group(call + 3);
        const char *flag = minos_format("KEOF$%s", minos_substitute(file, "[^A-Z0-9]", "_"));
        if (!flag_end_of_file(text, each, file, flag))
            continue;
        const bool logical = minos_match(after, "^(\\)[A-Z]|\\.(AND|OR)\\.)", NULL) &&
                             minos_match(before, "(^IF\\(|\\.(NOT|AND|OR)\\.)$", NULL);
        minos_note_form(each->line, dialect, "the test for end of file");
        minos_set_statement(
            text, each, minos_format("%s(%s%s)%s", before, flag, logical ? ".NE.0" : "", after));
        edited = true;
    }
    return edited;
}

static const Rewrite rewrites[] = {
    {"the test for end of file", "^IF\\((EOF,|ENDFILE)([A-Z0-9]+)\\)([0-9])", "IF(EOF(\\2))\\3",
     NULL},
    {"left-justified text", "([0-9])L([^ -~])", "\\1H\\2", NULL},
    {"TYPE before a type", "^TYPE((REAL|INTEGER|DOUBLE|COMPLEX|LOGICAL)[A-Z])", "\\1", NULL},
    {"DOUBLE alone", "^(IMPLICIT)?DOUBLE([^PC]|P([^R]|$)|PR[^E]|C([^O]|$)|CO[^M])",
     "\\1DOUBLEPRECISION\\2", NULL},
    {"LEVEL", "^LEVEL[123],.*", "", NULL},
    {0}};

static const Obstacle obstacles[] = {
    {"BUFFER IN or BUFFER OUT", "^BUFFER(IN|OUT)\\(",
     "Write an unformatted READ or WRITE, and delete the test of UNIT", NULL},
    {"OVERLAY", "^OVERLAY\\(", "Delete the card, and make each overlay's PROGRAM a SUBROUTINE",
     NULL},
    {"a RETURNS list", ",RETURNS\\(",
     "Put * among the dummy arguments and *label among the actual ones, and write RETURN 1", NULL},
    {"right-justified text", "[0-9]R[^ -~]", "Use a CHARACTER variable, or ICHAR", NULL},
    {0}};

static const Synonym functions[] = {{"COMPL", "NOT"}, {0}};

static const Synonym operators[] = {{"A", "AND"},  {"O", "OR"},    {"N", "NOT"},
                                    {"T", "TRUE"}, {"F", "FALSE"}, {0}};

const Dialect minos_cdc = {.name = dialect,
                           .job_card = "^([*/~]?(EOR|EOF|EOI)|\\*WEOR|7/8/9|6/7/8/9)( |$)",
                           .heading_card = "^/?[A-Z][A-Z0-9]+([,(][^ ]*[.)]|\\.)( |$)|^/[A-Z]+$",
                           .rewrites = rewrites,
                           .obstacles = obstacles,
                           .functions = functions,
                           .operators = operators,
                           .misleads = misleads,
                           .edit_cards = edit_cards,
                           .edit_statement = edit_statement,
                           .edit_function = edit_function};
