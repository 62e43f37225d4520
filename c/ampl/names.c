/* The names of a model, from its .row and .col files, and the choice of its objective. */
#ifdef HAVE_AMPL
#include "ampl/abandon.h"
#include "period/core/options.h"
#include "period/input/input.h"
#include "period/input/text.h"

#include <strings.h>
#include <unistd.h>

#include "ampl/model.h"

/* A name that is cut leaves this much room for its number. */
enum { NUMBER_ROOM = 16 };

/* The start of a name, in whole characters, and then its number. */
static char *numbered(const char *name, int k)
{
    const int length = minos_whole_characters(name, MAX_NAME_LENGTH - NUMBER_ROOM);
    return minos_format("%.*s#%d", length, name, k + 1);
}

/* The name is kept as the listing will show it, so that the listing can be read back. NULL if the
 * line is blank. */
static const char *name_on(const NlModel *model, Text line, int k)
{
    while (line.length > 0 && is_blank(*line.text))
        line = text_between(line.text + 1, end_of(line));
    char *name = memcpy(model_array(model, line.length, 1), line.text, line.length);
    minos_mask_controls(name);
    return line.length == 0 ? NULL : strlen(name) > MAX_NAME_LENGTH ? numbered(name, k) : name;
}

/* The names on the first so many lines of the file with this suffix. NULL if there is no such file.
 * It should have from least to most lines. */
static const char **read_list(const NlModel *model, const char *suffix, int count, int least,
                              int most)
{
    const int stem = (int)(strlen(model->path) - strlen("nl"));
    const char *path = minos_format("%.*s%s", stem, model->path, suffix);
    CardFile file = {0};
    if (access(path, F_OK) != 0)
        return NULL;
    if (!minos_load_file(&file, path, minos_lines_from_descriptor)) {
        if (file.lacks_memory)
            minos_abandon_for_memory();
        minos_caution("THE NAMES IN %s ARE NOT USED: %s", path, file.error);
        return NULL;
    }
    const char **names = model_array(model, count, sizeof *names);
    long lines = 0;
    for (Card card; minos_next_card(&file, &card) != CARD_END;) {
        const int k = (int)card.number - 1;
        if (k < count)
            names[k] = name_on(model, (Text){card.text, card.length}, k);
        if (card.length > 0 || k < least)
            lines = card.number;
    }
    minos_close_cards(&file);
    if (lines < least || lines > most)
        minos_caution("%s HAS %ld NAME%s, BUT THE MODEL NEEDS %d. THEY MAY BE ANOTHER MODEL'S",
                      path, lines, lines == 1 ? "" : "S", count);
    return names;
}

/* What has no name gets the one that AMPL knows it by, such as _svar[3]. */
static const char *name_or_synonym(const char *name, const char *synonym, int k)
{
    return name ? name : minos_format("%s[%d]", synonym, k + 1);
}

/* An empty table, with room for so many names of so many bytes in all. */
static NameList new_table(Arena *arena, int count, size_t bytes)
{
    NameList table;
    Workspace z = {0};
    minos_take_names(&z, &table, count, bytes);
    z = (Workspace){.z = NEW(arena, double, z.peak), .maxz = z.peak};
    minos_take_names(&z, &table, count, bytes);
    return table;
}

/* Basis files go by the names, so each row or column must have one of its own. */
static void complete_names(const char **names, int count, const char *synonym, const char *kind)
{
    size_t bytes = 0;
    for (int k = 0; k < count; k++) {
        names[k] = name_or_synonym(names[k], synonym, k);
        bytes += strlen(names[k]) + NUMBER_ROOM;
    }
    Arena scratch = {0};
    NameList table = new_table(&scratch, count, bytes);
    int repeats = 0, first = 0;
    for (int k = 0; k < count; k++) {
        const char *given = names[k];
        bool found = true;
        for (int number = k; found; number += count) {
            minos_hash(&table, names[k], (int)strlen(names[k]), &found);
            if (found)
                names[k] = numbered(given, number);
        }
        if (names[k] != given && repeats++ == 0)
            first = k;
    }
    minos_free_arena(&scratch);
    if (repeats > 0)
        minos_caution("%d %s THE NAME OF AN EARLIER ONE, SO A NUMBER IS ADDED, AS IN '%s'", repeats,
                      minos_format(repeats == 1 ? "%s HAS" : "%sS HAVE", kind),
                      shown(text_of(names[first])).text);
}

void minos_read_names(NlModel *model, int defined)
{
    const ASL *asl = model->asl;
    const char **rows = read_list(model, "row", n_con + n_obj, n_con, n_con + n_obj);
    const char **columns = read_list(model, "col", n_var, n_var, n_var + defined);
    if (rows)
        complete_names(rows, n_con, "_scon", "ROW");
    if (columns)
        complete_names(columns, n_var, "_svar", "COLUMN");
    model->problem.row_names = rows;
    model->problem.column_names = columns;
}

bool minos_sets_column(const NlModel *model, Datum datum, int j)
{
    const char *const *names = model->problem.column_names;
    char number[NUMBER_ROOM];
    for (int k = 0; k < model->changes.count; k++) {
        const Change *change = &model->changes.change[k];
        if (change->datum != datum)
            continue;
        snprintf(number, sizeof number, "C%d", j + 1);
        if (!strcmp(change->name, names ? names[j] : number))
            return true;
    }
    return false;
}

/* The objectives' names follow those of the rows. */
static const char *name_of_objective(const NlModel *model, int k)
{
    const char *const *names = model->problem.row_names;
    return name_or_synonym(names ? names[model->asl->i.n_con_ + k] : NULL, "_sobj", k);
}

static bool find_objective(NlModel *model, const char *wanted)
{
    const ASL *asl = model->asl;
    model->objective = -1;
    for (int k = 0; k < n_obj; k++)
        if (!strcmp(name_of_objective(model, k), wanted))
            model->objective = k;
    if (model->objective >= 0 || !strcasecmp(wanted, "NONE"))
        return true;
    minos_error("%s HAS NO OBJECTIVE NAMED '%s'. THE NAMES COME FROM ITS .row FILE", model->path,
                wanted);
    return false;
}

static bool choose_objective(NlModel *model, int objno)
{
    const ASL *asl = model->asl;
    if (objno == NOT_CHOSEN && minos_options.objective[0])
        return find_objective(model, minos_options.objective);
    if (objno > n_obj) {
        minos_error("objno IS %d, BUT %s HAS ONLY %d", objno, model->path, n_obj);
        return false;
    }
    if (objno == NOT_CHOSEN && n_obj > 1)
        minos_caution("THE MODEL HAS %d OBJECTIVES. THE FIRST IS USED", n_obj);
    model->objective = objno != NOT_CHOSEN ? objno - 1 : n_obj > 0 ? 0 : -1;
    return true;
}

bool minos_name_model(NlModel *model, int objno)
{
    if (!choose_objective(model, objno))
        return false;
    if (model->problem.row_names && model->objective >= 0)
        model->objective_name = name_of_objective(model, model->objective);
    return true;
}
#endif
