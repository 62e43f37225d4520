#include "cli/source/record.h"
#include "period/units/replace.h"

#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000, LARGEST_RECORD = 1 << 26 };

/* A file may change twice within one tick of its file system's clock, and show it only once. */
static const int64_t fine_tick = NANOSECONDS / 50, coarse_tick = 2LL * NANOSECONDS;
static const int64_t seal = 0x4d494e4f53726563;

typedef struct {
    int64_t size, modified, changed; /* size is -1 if there is no such file */
} Stamp;

/* In a file, each is followed by its text and a NUL. */
typedef struct {
    int32_t kind, length;
    Stamp stamp; /* if this is as it was, the content need not be read */
    Hash content;
} Entry;

typedef struct Fact {
    struct Fact *next;
    const char *text;
    Entry entry;
} Fact;

static Fact *facts, **end_of_facts = &facts;
static int64_t begun;
static bool unsettled;

static void mix(Hash *hash, uint64_t word)
{
    static const uint64_t odd[2] = {0x9E3779B97F4A7C15, 0xD6E8FEB86659FD93};
    for (int i = 0; i < 2; i++) {
        const uint64_t product = (hash->lane[i] ^ word) * odd[i];
        hash->lane[i] = product ^ (product >> (29 + 4 * i));
    }
}

static void hash_bytes(Hash *hash, const char *bytes, size_t size)
{
    uint64_t word;
    size_t k = 0;
    for (; k + sizeof word <= size; k += sizeof word) {
        memcpy(&word, bytes + k, sizeof word);
        mix(hash, word);
    }
    word = 0;
    memcpy(&word, bytes + k, size - k);
    mix(hash, word);
    mix(hash, size + 1);
}

void minos_hash_text(Hash *hash, const char *text)
{
    hash_bytes(hash, text ? text : "", text ? strlen(text) : 0);
}

void minos_hash_file(Hash *hash, const char *path)
{
    static char piece[1 << 16];
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return;
    for (ssize_t size; (size = read(descriptor, piece, sizeof piece)) > 0;)
        hash_bytes(hash, piece, size);
    close(descriptor);
}

static int64_t in_nanoseconds(struct timespec time)
{
    return (int64_t)time.tv_sec * NANOSECONDS + time.tv_nsec;
}

bool minos_is_system_file(const char *path)
{
    return minos_begins(path, "/usr/") || minos_begins(path, "/lib/") ||
           minos_begins(path, "/lib64/");
}

/* A cluster's nodes each have a copy of the system's files, made at a time of its own. */
static Stamp stamp_of(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return (Stamp){.size = -1};
    return (Stamp){file.st_size, in_nanoseconds(file.st_mtim),
                   in_nanoseconds(minos_is_system_file(path) ? file.st_mtim : file.st_ctim)};
}

static void forget_facts(void)
{
    facts = NULL;
    end_of_facts = &facts;
}

void minos_begin_record(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    begun = in_nanoseconds(now);
    forget_facts();
}

static Fact *append(Entry entry, const char *text)
{
    Fact *fact = minos_keep(sizeof *fact);
    *fact = (Fact){.text = text, .entry = entry};
    *end_of_facts = fact;
    end_of_facts = &fact->next;
    return fact;
}

/* NULL if it is known already. */
static Fact *add(FactKind kind, const char *text)
{
    for (const Fact *fact = facts; fact; fact = fact->next)
        if (fact->entry.kind == (int32_t)kind && !strcmp(fact->text, text))
            return NULL;
    return append((Entry){.kind = kind, .length = (int32_t)strlen(text)}, text);
}

void minos_watch(FactKind kind, const char *path)
{
    Fact *fact = add(kind, path);
    if (!fact)
        return;
    Stamp *stamp = &fact->entry.stamp;
    if (stamp_of(path).size >= 0)
        minos_hash_file(&fact->entry.content, path);
    *stamp = stamp_of(path);
    unsettled = unsettled || stamp->changed > begun;
    if (stamp->changed > begun - (stamp->changed % NANOSECONDS ? fine_tick : coarse_tick))
        stamp->changed = 0;
}

void minos_remark(FactKind kind, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add(kind, minos_format("%s", text));
}

Words minos_facts(FactKind kind)
{
    Words texts = {0};
    for (const Fact *fact = facts; fact; fact = fact->next)
        if (fact->entry.kind == (int32_t)kind)
            minos_add_word(&texts, fact->text);
    return texts;
}

static bool still_holds(const Fact *fact)
{
    if (fact->entry.kind > FACT_COMPILER)
        return true;
    const Stamp then = fact->entry.stamp, now = stamp_of(fact->text);
    if (now.size != then.size || !memcmp(&now, &then, sizeof now))
        return now.size == then.size;
    Hash content = {0};
    minos_hash_file(&content, fact->text);
    return !memcmp(&content, &fact->entry.content, sizeof content);
}

bool minos_record_is_settled(void)
{
    for (const Fact *fact = facts; fact; fact = fact->next)
        if (!still_holds(fact))
            return false;
    return !unsettled;
}

bool minos_has_trait(const char *trait)
{
    const Words traits = minos_facts(FACT_TRAIT);
    return minos_has_word(&traits, trait);
}

bool minos_record_is_local(void)
{
    for (const Fact *fact = facts; fact; fact = fact->next)
        if (fact->entry.kind != FACT_COMPILER && fact->entry.kind != FACT_TRAIT &&
            (fact->entry.kind != FACT_LIBRARY || fact->text[0] != '/'))
            return true;
    return false;
}

bool minos_write_record(int descriptor)
{
    int64_t footer[2] = {0, seal};
    for (const Fact *fact = facts; fact; fact = fact->next) {
        const ssize_t size = fact->entry.length + 1;
        if (minos_write_all(descriptor, (const char *)&fact->entry, sizeof(Entry)) != 0 ||
            minos_write_all(descriptor, fact->text, size) != 0)
            return false;
        footer[0] += (int64_t)sizeof(Entry) + size;
    }
    return minos_write_all(descriptor, (const char *)footer, sizeof footer) == 0;
}

static bool parse_record(const char *bytes, const char *end)
{
    for (Entry entry; bytes < end; bytes += entry.length + 1) {
        if (end - bytes < (ssize_t)sizeof entry)
            return false;
        memcpy(&entry, bytes, sizeof entry);
        bytes += sizeof entry;
        if (entry.length < 0 || entry.length >= end - bytes || bytes[entry.length])
            return false;
        append(entry, bytes);
    }
    return true;
}

/* A cluster's nodes may share a home folder and have no compiler, nor the files that come with it.
 */
static bool is_excused(const Fact *fact, const char *compiler)
{
    return !compiler && fact->entry.kind != FACT_SOURCE && stamp_of(fact->text).size < 0 &&
           (fact->entry.kind == FACT_COMPILER || minos_is_system_file(fact->text));
}

bool minos_read_record(int descriptor, const char *compiler)
{
    int64_t footer[2];
    const off_t end = lseek(descriptor, 0, SEEK_END) - (off_t)sizeof footer;
    if (pread(descriptor, footer, sizeof footer, end) != sizeof footer || footer[1] != seal ||
        footer[0] < 0 || footer[0] > LARGEST_RECORD)
        return false;
    char *bytes = minos_keep(footer[0]);
    forget_facts();
    if (pread(descriptor, bytes, footer[0], end - footer[0]) != footer[0] ||
        !parse_record(bytes, bytes + footer[0]))
        return false;
    for (const Fact *fact = facts; fact; fact = fact->next) {
        if (fact->entry.kind == FACT_COMPILER && compiler && strcmp(compiler, fact->text) != 0)
            return false;
        if (!still_holds(fact) && !is_excused(fact, compiler))
            return false;
    }
    return true;
}
