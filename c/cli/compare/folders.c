#include "cli/compare/folders.h"

#include "cli/compare/files.h"
#include "period/units/replace.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef enum { MEMBER_FILE, MEMBER_FOLDER, MEMBER_OTHER } MemberKind;

typedef struct {
    const char *path, *name, *stem;
    MemberKind kind;
    bool taken;
} Member;

typedef struct {
    Member *member; /* in order of stem, whatever its letter case */
    int count;
} Folder;

typedef struct {
    const Archive *archive;
    FilePairs *pairs;
    const char *trouble;
} Survey;

static const char *stem_of(const char *name)
{
    char *stem = minos_format("%s", name), *version = strrchr(stem, ';');
    if (version && version > stem && !version[1 + strspn(version + 1, "0123456789")])
        *version = '\0';
    char *suffix = strrchr(stem, '.');
    if (suffix && strcasecmp(suffix, ".gz") == 0) {
        *suffix = '\0';
        suffix = strrchr(stem, '.');
    }
    if (suffix)
        *suffix = '\0';
    return stem;
}

static bool is_earlier_report(const char *path)
{
    size_t size;
    const char *text = minos_read_file(path, &size);
    return text && (size == 0 || minos_begins(text, "<!DOCTYPE html>") ||
                    (text[0] == '{' && strstr(text, "\"verdict\":")));
}

/* A report may be kept in a folder that is being read, but not in the place of an input. */
static bool is_output(Survey *survey, const char *path, const struct stat *file)
{
    const char *const report[] = {survey->archive->html, survey->archive->json};
    struct stat other;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &other) == 0 && same_file(file, &other))
            return true;
    for (int k = 0; k < 2; k++) {
        if (!report[k] || stat(report[k], &other) != 0 || !same_file(file, &other))
            continue;
        if (!is_earlier_report(path))
            survey->trouble = minos_would_overwrite(report[k], &(Words){&path, 1});
        return true;
    }
    return false;
}

static int by_stem(const void *left, const void *right)
{
    const Member *a = left, *b = right;
    const int order = strcasecmp(a->stem, b->stem);
    return order != 0 ? order : strcmp(a->name, b->name);
}

/* False, with errno, if it cannot be read. A dead link counts as a file, so that it is reported. */
static bool read_folder(Survey *survey, const char *path, Folder *folder)
{
    struct dirent **entry;
    const int count = scandir(path, &entry, NULL, NULL);
    if (count < 0)
        return false;
    *folder = (Folder){minos_keep((size_t)count * sizeof(Member)), 0};
    for (int k = 0; k < count; free(entry[k++])) {
        const char *full =
            minos_format("%s%s%s", path, minos_ends(path, "/") ? "" : "/", entry[k]->d_name);
        const char *name = strrchr(full, '/') + 1;
        struct stat file;
        const bool found = stat(full, &file) == 0;
        const MemberKind kind = !found || S_ISREG(file.st_mode) ? MEMBER_FILE
                                : S_ISDIR(file.st_mode)         ? MEMBER_FOLDER
                                                                : MEMBER_OTHER;
        if (name[0] != '.' && !(found && kind == MEMBER_FILE && is_output(survey, full, &file)))
            folder->member[folder->count++] =
                (Member){full, name, kind == MEMBER_FILE ? stem_of(name) : name, kind, false};
    }
    free((void *)entry);
    qsort(folder->member, folder->count, sizeof(Member), by_stem);
    return true;
}

static void take(Survey *survey, Member *member, Words *partners)
{
    Folder inside;
    if (member->kind == MEMBER_FILE) {
        minos_add_word(partners, member->path);
    } else if (read_folder(survey, member->path, &inside)) {
        for (const Member *m = inside.member; m < inside.member + inside.count; m++)
            if (m->kind == MEMBER_FILE)
                minos_add_word(partners, m->path);
            else if (!member->taken)
                minos_add_word(&survey->pairs->not_entered, m->path);
    } else {
        return;
    }
    member->taken = true;
}

/* From the closest. */
typedef enum {
    SAME_FILE_NAME,
    SUFFIX_IN_ANY_CASE,
    SAME_STEM,
    FILE_NAME_IN_ANY_CASE,
    STEM_IN_ANY_CASE,
    LIKENESSES
} Likeness;

static bool is_alike(const Archive *archive, const Member *old, const Member *other,
                     Likeness likeness)
{
    if (archive->takes_all)
        return other->kind != MEMBER_OTHER && strcmp(old->path, other->path) != 0 &&
               (likeness == STEM_IN_ANY_CASE ||
                (likeness == SAME_STEM && strcmp(old->stem, other->stem) == 0));
    const bool any_case = likeness >= FILE_NAME_IN_ANY_CASE;
    if (other->kind != MEMBER_FILE || (!any_case && strcmp(old->stem, other->stem) != 0))
        return false;
    return likeness == SAME_STEM || likeness == STEM_IN_ANY_CASE ||
           (likeness == SAME_FILE_NAME ? strcmp : strcasecmp)(old->name, other->name) == 0;
}

/* The candidates have the file's stem, but for letter case. The closest of them are taken. */
static void pair_file(Survey *survey, Member *old, Folder candidates)
{
    FilePair pair = {.old = old->path, .name = old->name};
    for (Likeness likeness = 0; likeness < LIKENESSES && pair.partners.count == 0; likeness++)
        for (int k = 0; k < candidates.count; k++)
            if (is_alike(survey->archive, old, &candidates.member[k], likeness))
                take(survey, &candidates.member[k], &pair.partners);
    pair.ambiguous = !survey->archive->takes_all && pair.partners.count > 1;
    old->taken = pair.partners.count > 0;
    if (old->taken)
        survey->pairs->pair[survey->pairs->count++] = pair;
}

const char *minos_pair_files(const Archive *archive, FilePairs *pairs)
{
    Survey survey = {archive, pairs, NULL};
    Folder folder[SIDES];
    for (int side = 0; side < SIDES; side++)
        if (!read_folder(&survey, archive->folder[side], &folder[side]))
            return minos_format("%s: %s", archive->folder[side], strerror(errno));
    *pairs = (FilePairs){.pair = minos_keep((size_t)folder[OLD].count * sizeof(FilePair))};
    Member *first = folder[NEW].member, *const end = first + folder[NEW].count;
    for (Member *old = folder[OLD].member; old < folder[OLD].member + folder[OLD].count; old++) {
        while (first < end && strcasecmp(first->stem, old->stem) < 0)
            first++;
        Folder candidates = {first, 0};
        while (first + candidates.count < end &&
               strcasecmp(first[candidates.count].stem, old->stem) == 0)
            candidates.count++;
        if (old->kind == MEMBER_FILE)
            pair_file(&survey, old, candidates);
    }
    for (int side = 0; side < SIDES; side++)
        for (const Member *m = folder[side].member; m < folder[side].member + folder[side].count;
             m++)
            if (!m->taken)
                minos_add_word(
                    m->kind == MEMBER_FILE ? &pairs->unpaired[side] : &pairs->not_entered, m->path);
    return survey.trouble;
}
