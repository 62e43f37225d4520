/* Univac: FORTRAN V and ASCII FORTRAN on the 1100 series. */
#include "cli/source/dialects/forms.h"

#include <stdlib.h>
#include <string.h>

static const char dialect[] = "Univac";

/* Without its blanks, PARAMETER N = 10 is an assignment, and gfortran reads it so. */
static bool is_bare_parameter(const Statement *statement)
{
    return minos_begins(statement->text, "PARAMETER") &&
           minos_match(minos_upper(statement->line->text),
                       "^[ \t]+PARAMETER[ \t]+" NAME " *=", NULL);
}

static bool has_free_format(const Statement *statement, Transfer *transfer)
{
    return minos_split_transfer(statement, transfer) && transfer->has_list &&
           !strcmp(transfer->format->text, "FORMAT()");
}

static bool misleads(const Text *text)
{
    for (const Statement *each = text->statements; each; each = each->next)
        if (is_bare_parameter(each) || has_free_format(each, &(Transfer){0}))
            return true;
    return false;
}

static const char *type_of_value(const Statement *statement, const char *value)
{
    bool real = strchr(value, '.'), twice = false;
    if (minos_match(value, "['\"]|\\.[A-Z]{2,}\\.", NULL))
        return NULL;
    for (Match word; minos_match(value, "[0-9.]+([DE])[+-]?[0-9]+|(" NAME ")", &word);
         value = word.after) {
        const Declared named = minos_declared(statement, word.part[2]);
        real = real || *word.part[1] || named.type == TYPE_REAL;
        twice = twice || *word.part[1] == 'D' || (*word.part[2] && named.bytes == 8);
    }
    return !real ? "INTEGER" : twice ? "DOUBLEPRECISION" : "REAL";
}

/* Such a name has the type of its value, whatever its first letter. */
static void bracket_parameters(Text *text, Statement *statement)
{
    const Words items = minos_split(statement->text + strlen("PARAMETER"), ',');
    minos_note_form(statement->line, "Univac or DEC", "PARAMETER without parentheses");
    minos_set_statement(text, statement, "");
    for (int k = 0; k < items.count; k++) {
        const char *name = minos_leading_name(items.at[k]);
        const char *type = type_of_value(statement, items.at[k] + strlen(name));
        const Declared implied = minos_declared(statement, name);
        Declared wanted = implied;
        if (type && !implied.typed && minos_type_length(type, &wanted) &&
            (wanted.type != implied.type || wanted.bytes > implied.bytes))
            statement = minos_insert_after(text, statement, 0, minos_format("%s%s", type, name));
        statement =
            minos_insert_after(text, statement, 0, minos_format("PARAMETER(%s)", items.at[k]));
    }
}

/* Which of the labels is the argument at a place, from 1; or 0 if that is no label. */
static int label_number(const Words *arguments, long place)
{
    int number = 0;
    if (place < 1 || place > arguments->count || strcmp(arguments->at[place - 1], "$") != 0)
        return 0;
    for (int k = 0; k < place; k++)
        number += !strcmp(arguments->at[k], "$");
    return number;
}

/* FORTRAN V's RETURN k counts all of the arguments, and ASCII FORTRAN's only the labels. */
static void renumber_returns(Text *text, Statement *header, const Words *arguments)
{
    Match match;
    bool fortran_v = true, ascii = true, differ = false;
    long labels = 0;
    for (int k = 0; k < arguments->count; k++)
        labels += !strcmp(arguments->at[k], "$");
    for (const Statement *each = header; each; each = next_in_unit(each)) {
        if (!minos_match(each->text, "^RETURN([^=]+)$", &match))
            continue;
        const long k = strtol(match.part[1], NULL, 10);
        if (k == 0 && label_number(arguments, labels) != labels)
            minos_obstruct(text, each->line, dialect, "RETURN with a variable or 0",
                           "Write * for each $ argument, and have RETURN count only those");
        fortran_v = fortran_v && label_number(arguments, k);
        ascii = ascii && k <= labels;
        differ = differ || label_number(arguments, k) != k;
    }
    if (fortran_v && ascii && differ)
        minos_remark(FACT_CAUTION,
                     "%s, CARD %d: RETURN K IS TAKEN TO COUNT ALL OF THE ARGUMENTS, AS IN FORTRAN "
                     "V. IF IT COUNTS ONLY THE LABELS, WRITE * FOR EACH $",
                     header->line->file, header->line->number);
    for (Statement *each = header; fortran_v && each; each = next_in_unit(each))
        if (minos_match(each->text, "^RETURN([0-9]+)$", &match))
            minos_set_body(
                text, each,
                minos_format("RETURN%d", label_number(arguments, strtol(match.part[1], NULL, 10))));
}

static void mark_label_arguments(Text *text, Statement *statement)
{
    Match header;
    if (!minos_match(statement->text, "^(SUBROUTINE" NAME ")\\((.*)\\)$", &header))
        return;
    Words arguments = minos_split(header.part[2], ',');
    if (!minos_has_word(&arguments, "$"))
        return;
    renumber_returns(text, statement, &arguments);
    for (int k = 0; k < arguments.count; k++)
        arguments.at[k] = strcmp(arguments.at[k], "$") ? arguments.at[k] : "*";
    minos_note_form(statement->line, dialect, "$ for a label");
    minos_set_statement(text, statement,
                        minos_format("%s(%s)", header.part[1], minos_join(&arguments, ",")));
}

static void edit_statement(Text *text, Statement *statement)
{
    static const Notation octal = {"Univac or DEC", "octal constant", "^O([0-7]+)$", 8,
                                   minos_real_of_36_bits};
    Transfer transfer;
    if (statement->text[strlen("PARAMETER") * minos_begins(statement->text, "PARAMETER")] != '(' &&
        is_bare_parameter(statement))
        bracket_parameters(text, statement);
    if (has_free_format(statement, &transfer)) {
        minos_note_form(statement->line, dialect, "an empty FORMAT for free format");
        minos_set_body(text, statement, minos_format("%s*%s", transfer.before, transfer.after));
    }
    mark_label_arguments(text, statement);
    minos_translate_data(text, statement, &octal);
}

static void edit_cards(Text *text)
{
    for (Line *line = text->lines; line; line = line->next)
        if (minos_match(line->text, "^[ \t]+DEFINE +" NAME " *\\([^=]*\\) *=", NULL)) {
            minos_note_form(line, dialect, "DEFINE for a statement function");
            line->text = minos_substitute(line->text, "^([ \t]+)DEFINE", "\\1      ");
            text->edited = true;
        }
}

static const Rewrite rewrites[] = {
    {"comments after @", AT_COMMENT, "", NULL},
    {"$ for a label", "([(,])\\$([0-9])", "\\1*\\2", "^CALL"},
    {"COMPILER and ABNORMAL", "^(COMPILER\\(.*\\)|ABNORMAL[A-Z0-9,]*)$", "", NULL},
    {0}};

static const Obstacle obstacles[] = {
    {"FLD on the left of an assignment", "FLD\\(.*\\)=",
     "Write CALL MVBITS, for words of 32 bits that are numbered from the right", NULL},
    {"DELETE or EDIT", "^(DELETE[0-9]|(START|STOP)EDIT)",
     "Delete this card, and any that it leaves out", NULL},
    {0}};

const Dialect minos_univac = {.name = dialect,
                              .job_card = "^@([^P]|P[^R]|PR[^O]|$)",
                              .rewrites = rewrites,
                              .obstacles = obstacles,
                              .misleads = misleads,
                              .edit_cards = edit_cards,
                              .edit_statement = edit_statement};
