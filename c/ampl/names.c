/* The names of a model, from its .row and .col files, and the choice of its objective. */
#ifdef HAVE_AMPL
#include "period/core/options.h"
#include "period/units/units.h"

#include <strings.h>
#include <unistd.h>

#include "ampl/model.h"

static bool has_file(const NlModel *model, const char *suffix)
{
    const int stem = (int)(strlen(model->path) - strlen("nl"));
    return access(minos_format("%.*s%s", stem, model->path, suffix), R_OK) == 0;
}

void minos_look_for_column_names(NlModel *model)
{
    model->has_column_names = has_file(model, "col");
}

/* Without the CR of a DOS line. A long name keeps its start, and gains its number. */
static const char *usable(char *name, int k)
{
    name[strcspn(name, "\r")] = '\0';
    if (!*name || strlen(name) > MAX_NAME_LENGTH)
        return minos_format("%.*s#%d", MAX_NAME_LENGTH - 16, name, k + 1);
    return name;
}

static const char *const *name_list(const NlModel *model, int count, char *name(ASL *, int))
{
    const char **names = model_array(model, count, sizeof *names);
    for (int k = 0; k < count; k++)
        names[k] = usable(name(model->asl, k), k);
    return names;
}

bool minos_sets_column(const NlModel *model, Datum datum, int j)
{
    ASL *asl = model->asl;
    char numbered[16];
    for (int k = 0; k < model->changes.count; k++) {
        const Change *change = &model->changes.change[k];
        if (change->datum != datum)
            continue;
        snprintf(numbered, sizeof numbered, "C%d", j + 1);
        if (!strcmp(change->name, model->has_column_names ? usable(var_name(j), j) : numbered))
            return true;
    }
    return false;
}

static bool find_objective(NlModel *model, const char *wanted)
{
    ASL *asl = model->asl;
    model->objective = -1;
    for (int k = 0; k < n_obj; k++)
        if (!strcmp(usable(obj_name(k), k), wanted))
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
    ASL *asl = model->asl;
    const bool rows_named = has_file(model, "row");
    if (!choose_objective(model, objno))
        return false;
    if (rows_named)
        model->problem.row_names = name_list(model, n_con, con_name_ASL);
    if (rows_named && model->objective >= 0)
        model->objective_name = usable(obj_name(model->objective), model->objective);
    if (model->has_column_names)
        model->problem.column_names = name_list(model, n_var, var_name_ASL);
    return true;
}
#endif
