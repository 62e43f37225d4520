/* DEC: the DEC-10 and 20, the PDP-11 and the VAX. gfortran's -fdec does the rest. */
#include "cli/source/dialects/forms.h"

#include <string.h>

static const char dialect[] = "DEC";

static void edit_cards(Text *text)
{
    const Line *first = NULL;
    for (Line *line = text->lines; line; line = line->next) {
        if (!minos_match(line->text, "^[Dd]([ 0-9]{4}|[ 0-9]*(\t|$))", NULL))
            continue;
        first = first ? first : line;
        line->text = text->debug_lines ? minos_format(" %s", line->text + 1) : "";
        text->edited = true;
    }
    if (first && !text->debug_lines)
        minos_remark(FACT_CAUTION,
                     "%s, CARD %d: CARDS WITH D IN COLUMN 1 ARE TAKEN AS COMMENTS. "
                     "FFLAGS=-fd-lines-as-code COMPILES THEM",
                     first->file, first->number);
}

static const char no_width[] = "[^A-Z][IFEDGLOZ][,)/]";

/* On the DEC-10 that meant free format. The VAX's fixed fields read the same, if blanks part them.
 */
static void read_without_widths(Text *text, Statement *statement, const Transfer *transfer)
{
    if (minos_match(transfer->format->text, "^FORMAT\\(([0-9]*[IFEDGL],?)+\\)$", NULL)) {
        minos_note_form(statement->line, dialect, "input without widths, as free format");
        minos_set_body(text, statement, minos_format("%s*%s", transfer->before, transfer->after));
    } else {
        minos_remark(FACT_CAUTION,
                     "%s, CARD %d: FIELDS WITHOUT WIDTHS ARE READ AS ON THE VAX, TO A COMMA OR TO "
                     "THE DEFAULT WIDTH. FOR THE DEC-10'S FREE FORMAT, WRITE READ(U,*)",
                     statement->line->file, statement->line->number);
    }
}

static const char *quoted(const char *squeezed)
{
    return minos_format("'%s'", minos_hide(minos_substitute(minos_reveal(squeezed), "'", "''")));
}

static bool sets_a_name(const Transfer *transfer, const char *expression)
{
    for (Match name; minos_match(expression, NAME, &name); expression = name.after) {
        const size_t length = strlen(name.part[0]);
        for (const char *c = transfer->after; (c = strstr(c, name.part[0])); c++)
            if (strchr("(),", c[-1]) &&
                (c[length] == '=' ||
                 (transfer->reading && c[-1] != '(' && !strchr(c, '=') && strchr(",", c[length]))))
                return true;
    }
    return false;
}

/* <N> is a number to be worked out. The statement is given a format that spells out its digits. */
static void spell_out_format(Text *text, Statement *statement, const Transfer *transfer)
{
    const char *rest = transfer->format->text + strlen("FORMAT");
    Words pieces = {0};
    for (Match match; minos_match(rest, "<([^>]+)>", &match); rest = match.after) {
        if (sets_a_name(transfer, match.part[1]))
            minos_obstruct(text, statement->line, dialect,
                           minos_format("the variable format <%s>", match.part[1]),
                           "It changes during the transfer: give each record a statement");
        minos_add_word(&pieces, quoted(match.before));
        for (int place = 1000; place > 0; place /= 10)
            minos_add_word(&pieces,
                           minos_format("ACHAR(48+MOD(INT(%s)/%d,10))", match.part[1], place));
    }
    minos_add_word(&pieces, quoted(rest));
    minos_note_form(transfer->format->line, dialect, "variable format expressions");
    minos_set_body(
        text, statement,
        minos_format("%s%s%s", transfer->before, minos_join(&pieces, "//"), transfer->after));
}

static bool is_variable_format(const Statement *statement)
{
    return minos_match(statement->text, "^FORMAT\\(.*<.*>", NULL);
}

static void edit_formats(Text *text, Statement *unit)
{
    Transfer transfer;
    for (Statement *each = unit; each; each = next_in_unit(each)) {
        if (!minos_split_transfer(each, &transfer))
            continue;
        if (is_variable_format(transfer.format))
            spell_out_format(text, each, &transfer);
        else if (transfer.reading && minos_match(transfer.format->text, no_width, NULL))
            read_without_widths(text, each, &transfer);
    }
    for (Statement *each = unit; each; each = next_in_unit(each))
        if (is_variable_format(each)) {
            each->label = 0; /* so that a use that was missed does not compile */
            minos_set_statement(text, each, "");
        }
}

/* Text was kept in numeric variables, and compared with quoted strings. */
static void compare_as_hollerith(Text *text, Statement *statement)
{
    const char *rest = minos_whole(statement), *done = "";
    bool changed = false;
    for (Match match; minos_match(rest, "(" NAME ")(\\([^()]*\\))?\\.(EQ|NE)\\.'([^']+)'", &match);
         rest = match.after) {
        const Declared left = minos_declared(statement, match.part[1]);
        const char *string = minos_substitute(minos_reveal(match.part[4]), "''", "'");
        const bool numeric = left.type != TYPE_CHARACTER && (!*match.part[2] || left.elements != 1);
        done = numeric
                   ? minos_format("%s%s%s%s.%s.%zuH%s", done, match.before, match.part[1],
                                  match.part[2], match.part[3], strlen(string), minos_hide(string))
                   : minos_format("%s%s%s", done, match.before, match.part[0]);
        changed = changed || numeric;
    }
    if (!changed)
        return;
    minos_note_form(statement->line, dialect, "numbers compared with text");
    minos_set_statement(text, statement, minos_format("%s%s", done, rest));
}

/* The DEC-10's words for a sequential file of text, which is what OPEN gives anyway. */
static void drop_file_modes(Text *text, Statement *statement)
{
    Words kept = {0};
    if (!minos_match(statement->text, "^(OPEN|CLOSE)\\(.*\\)$", NULL) ||
        minos_is_assignment(statement->text))
        return;
    const char *open = strchr(statement->text, '(');
    const Words items = minos_split(minos_inside(open), ',');
    for (int k = 0; k < items.count; k++)
        if (!minos_match(minos_upper(minos_reveal(items.at[k])),
                         "^(ACCESS='SEQ(IN|OUT|INOUT)'|MODE='ASCII'|DEVICE='DSK:?'|NOSPANBLOCKS|"
                         "DISP(OSE)?='(SAVE|KEEP|PRINT)'|RECORDTYPE='VARIABLE'|"
                         "(BUFFERCOUNT|BLOCKSIZE|INITIALSIZE|EXTENDSIZE|PROTECTION)=.*)$",
                         NULL))
            minos_add_word(&kept, items.at[k]);
    if (kept.count == items.count)
        return;
    minos_note_form(statement->line, dialect, "keywords of OPEN and CLOSE");
    minos_set_body(
        text, statement,
        minos_format("%s(%s)", minos_between(statement->text, open), minos_join(&kept, ",")));
}

static void edit_statement(Text *text, Statement *statement)
{
    static const Notation octal = {dialect, "octal constant", "^\"([0-7]+)$", 8,
                                   minos_real_of_36_bits};
    minos_translate_data(text, statement, &octal);
    minos_translate_octal(text, statement, dialect, "([(,=+*/.-])\"([0-7]+)()");
    compare_as_hollerith(text, statement);
    drop_file_modes(text, statement);
    if (!next_in_unit(statement)) /* by now each TYPE and ACCEPT is rewritten */
        edit_formats(text, statement->unit);
}

static const Rewrite rewrites[] = {
    {"TYPE", "^TYPE([0-9*'\"]|" NAME ",)", "PRINT\\1", NULL},
    {"ACCEPT", "^ACCEPT([0-9*'\"A-Z])", "READ\\1", NULL},
    {"keywords of OPEN and CLOSE", "([(,])NAME=", "\\1FILE=", "^OPEN\\("},
    {"keywords of OPEN and CLOSE", "([(,])TYPE=", "\\1STATUS=", "^OPEN\\("},
    {"keywords of OPEN and CLOSE", "([(,])DISP(OSE)?=", "\\1STATUS=", "^CLOSE\\("},
    {"VIRTUAL", "^VIRTUAL([A-Z])", "DIMENSION\\1", NULL},
    {"OPTIONS", "^OPTIONS(/(CHECK[^/]*|NOCHECK|I4|F77|(NO)?G_FLOATING|(NO)?EXTEND[A-Z_]*))+$", "",
     NULL},
    {0}};

static const Obstacle obstacles[] = {
    {"a keyword of OPEN",
     "[(,](ASSOCIATEVARIABLE|RECORDSIZE|RECORDTYPE|MAXREC|ORGANIZATION|KEY|USEROPEN|DISP|DISPOSE|"
     "DEVICE|MODE|DIRECTORY|DIALOG|DEFAULTFILE)[=,)]",
     "Keep only UNIT, FILE, STATUS, FORM, ACCESS and RECL, which counts bytes", "^OPEN\\("},
    {"REREAD", "^REREAD", "Write BACKSPACE and READ, or read the card into a CHARACTER variable",
     NULL},
    {"the Q format", "[(,]Q[,)]", "Read with A, and take LEN_TRIM", "^FORMAT\\("},
    {"OPTIONS", "^OPTIONS/",
     "Delete it. For /NOF77, make each DO loop run at least once; for /NOI4, declare INTEGER*2",
     NULL},
    {"an INCLUDE whose file is not found", "^INCLUDE",
     "Put the file beside the source, or name its folder in FFLAGS=-I. Delete the INCLUDE of a VMS "
     "system library",
     NULL},
    {0}};

const Dialect minos_dec = {.name = dialect,
                           .job_card = "^\\$( |!|$|FORTRAN|LINK|RUN|DECK|EOD|EOJ|PASSWORD)",
                           .rewrites = rewrites,
                           .obstacles = obstacles,
                           .edit_cards = edit_cards,
                           .edit_statement = edit_statement};
