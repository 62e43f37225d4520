/* Fortran source as it was kept, made fit for gfortran. The edits are made on a copy, and leave
 * every card and column in its place, so the compiler's messages still point at the user's file. */
#include "cli/command.h"
#include "cli/source/fixed_form.h"
#include "units/private.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Intrinsic in gfortran but not in FORTRAN 77, so an old program may have routines of its own by
 * these names, and gfortran would call the wrong ones. */
static const char later_intrinsics[] =
    " ABORT ACCESS ACOSH ALARM ALGAMA ALL ANY ASINH ATANH BESJ0 BESJ1 BESJN BESY0 BESY1 BESYN BGE "
    "BGT BLE BLT BTEST CHDIR CHMOD COSD COTAN COUNT CSHIFT CTIME DCOTAN DERF DERFC DGAMMA DIGITS "
    "DLGAMA DTIME EPSILON ERF ERFC ETIME EXPONENT FDATE FGET FLOOR FPUT FRACTION FREE GAMMA GERROR "
    "GETARG GETENV HUGE HYPOT IALL IAND IANY IDATE IEOR IERRNO INT2 INT8 IOR IRAND ISHFT ITIME "
    "KILL LINK LOC LSHIFT LTIME MATMUL MAXLOC MAXVAL MERGE MINLOC MINVAL MODULO MVBITS NORM2 PACK "
    "PARITY PERROR PRODUCT RADIX RAN RAND RANGE RANK RENAME REPEAT RSHIFT SCALE SCAN SECNDS SECOND "
    "SHAPE SIGNAL SIND SIZE SLEEP SPACING SPREAD SRAND STAT SUM SYSTEM TAND TIME TINY TRANSFER "
    "TRIM UNLINK UNPACK VERIFY XOR ";

/* IBM's names for ASIN and ACOS. Each becomes the standard one when its R is blanked. */
static const char *const ibm_functions[] = {"ARSIN", "ARCOS", "DARSIN", "DARCOS"};

typedef struct {
    char *text, *end;
    bool changed;
} Text;

static SourceStatement statement;

static bool read_source(const char *path, Text *source)
{
    CardFile cards;
    struct stat file;
    const int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return false;
    bool loaded = false;
    source->changed = !minos_is_plain_text(path);
    if (source->changed && (loaded = minos_cards_from_descriptor(&cards, descriptor))) {
        source->text = minos_format("%.*s", (int)cards.size, cards.text);
        minos_close_cards(&cards);
    } else if (!source->changed && fstat(descriptor, &file) == 0 && file.st_size < INT_MAX) {
        source->text = minos_format("%*s", (int)file.st_size, "");
        loaded = read(descriptor, source->text, file.st_size) == file.st_size;
    }
    close(descriptor);
    if (loaded)
        source->end = source->text + strlen(source->text);
    return loaded;
}

static void edit(Text *source, char *place, char letter)
{
    *place = letter;
    source->changed = true;
}

static void comment_out_job_control(Text *source)
{
    for (char *line = source->text; line; line = strchr(line, '\n'), line += line != NULL)
        if (line[0] == '/' && (line[1] == '/' || line[1] == '*'))
            edit(source, line, 'C');
}

static bool begins(const char *text, const char *word)
{
    return !strncmp(text, word, strlen(word));
}

static bool in_name(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_' || letter == '$';
}

static int name_length(const char *text)
{
    int length = 0;
    while (in_name(text[length]))
        length++;
    return length;
}

/* The name in the first statement of a SUBROUTINE or a FUNCTION, or NULL. */
static const char *routine_name(const char *text)
{
    const char *function = strstr(text, "FUNCTION");
    if (strchr(text, '='))
        return NULL;
    if (begins(text, "SUBROUTINE"))
        return text + strlen("SUBROUTINE");
    return function && function < text + strcspn(text, "(") ? function + strlen("FUNCTION") : NULL;
}

/* Adds the names of the routines to a string in which blanks set them off. False if the source
 * has an INCLUDE line, and so may use them where we do not look. */
static bool list_routines(const char *path, const char **names)
{
    Text source;
    bool whole = minos_file_kind(path) == FILE_FIXED_FORM && read_source(path, &source);
    if (!whole)
        return false;
    bool first = true;
    for (char *next = source.text; minos_next_statement(&next, source.end, &statement);) {
        const char *name = first ? routine_name(statement.text) : NULL;
        if (name)
            *names = minos_format("%s%.*s ", *names, name_length(name), name);
        first = !strcmp(statement.text, "END");
        whole = whole && strcmp(statement.text, "INCLUDE'") != 0;
    }
    return whole && !strstr(source.text, "#include");
}

static bool is_listed(const char *names, const char *name, int length)
{
    for (const char *found = names; (found = memmem(found, strlen(found), name, length)); found++)
        if (found[-1] == ' ' && found[length] == ' ')
            return true;
    return false;
}

/* REAL FUNCTION F*8(X) becomes REAL*8 FUNCTION F(X). */
static void move_function_length(Text *source, const char *name)
{
    const int star = (int)(name - statement.text) + name_length(name);
    const int type_end = (int)(name - statement.text) - (int)strlen("FUNCTION");
    const int length = 1 + (int)strspn(statement.text + star + 1, "0123456789");
    if (statement.text[star] != '*' || begins(statement.text, "SUBROUTINE") || type_end == 0)
        return;
    char *from = statement.at[type_end - 1] + 1, *to = statement.at[star + length - 1] + 1;
    if (memchr(from, '\n', to - from))
        return;
    const int kept = (int)(statement.at[star] - from);
    const char *moved = minos_format("%.*s%.*s", (int)(to - from) - kept, from + kept, kept, from);
    for (int k = 0; moved[k]; k++)
        edit(source, from + k, moved[k]);
}

/* SUBROUTINE S(/A/) asks for an argument by location, as all of gfortran's are. */
static void blank_slashes(Text *source)
{
    for (int k = 0; k < statement.length; k++)
        if (statement.text[k] == '/')
            edit(source, statement.at[k], ' ');
}

/* CALL S(&10) becomes CALL S(*10). */
static void mark_return_labels(Text *source)
{
    const char *text = statement.text;
    for (int k = 1; k < statement.length; k++)
        if (text[k] == '&' && strchr("(,", text[k - 1]) && isdigit((unsigned char)text[k + 1]))
            edit(source, statement.at[k], '*');
}

/* A name as a reader would see it: blanks end it, though a compiler would read on. */
static int word_length(int start)
{
    int k = start + 1;
    while (k < statement.length && in_name(statement.text[k]) &&
           statement.at[k] == statement.at[k - 1] + 1)
        k++;
    return k - start;
}

static bool is_ibm_function(const char *word, int length)
{
    for (size_t k = 0; k < sizeof ibm_functions / sizeof *ibm_functions; k++)
        if (length == (int)strlen(ibm_functions[k]) && begins(word, ibm_functions[k]))
            return true;
    return false;
}

/* A routine that an intrinsic would hide gets a $ for its last letter, wherever it is named. */
static void rename_routines(Text *source, const char *routines, bool see_all)
{
    for (int k = 0, length; k < statement.length; k += length) {
        const char *word = statement.text + k;
        length = isalpha((unsigned char)*word) ? word_length(k) : 1;
        if (length < 3)
            continue;
        const bool own = is_listed(routines, word, length);
        if (own && see_all && is_listed(later_intrinsics, word, length))
            edit(source, statement.at[k + length - 1], '$');
        else if (!own && is_ibm_function(word, length))
            edit(source, statement.at[k + length - 4], ' ');
    }
}

static void adapt_statements(Text *source, const Words *sources)
{
    const char *routines = " ";
    bool see_all = true;
    for (int k = 0; k < sources->count; k++)
        see_all = list_routines(sources->at[k], &routines) && see_all;

    bool first = true;
    for (char *next = source->text; minos_next_statement(&next, source->end, &statement);) {
        const char *name = first ? routine_name(statement.text) : NULL;
        first = !strcmp(statement.text, "END");
        if (begins(statement.text, "FORMAT("))
            continue;
        rename_routines(source, routines, see_all);
        mark_return_labels(source);
        if (name || (begins(statement.text, "ENTRY") && !strchr(statement.text, '=')))
            blank_slashes(source);
        if (name)
            move_function_length(source, name);
    }
}

static bool has_card_layout(const char *path)
{
    const char *flags = getenv("FFLAGS");
    return minos_file_kind(path) == FILE_FIXED_FORM &&
           !(flags && (strstr(flags, "fixed-line-length") || strstr(flags, "free-form")));
}

bool minos_adapt_source(const Words *sources, const char *path, const char *copy)
{
    Text source;
    if (!read_source(path, &source))
        return false;
    if (has_card_layout(path)) {
        comment_out_job_control(&source);
        adapt_statements(&source, sources);
    }
    if (!source.changed)
        return false;
    FILE *out = fopen(copy, "w");
    if (!out)
        return false;
    fprintf(out, "# 1 \"%s\"\n%s", strpbrk(path, "\"\\\n") ? "source" : path, source.text);
    return fclose(out) == 0;
}
