/* The routines have COMMON blocks of their own, kept equal to ours whenever control passes. So an
 * object file need not be position-independent, and a block declared too long harms nothing. */
#include "cli/source/blocks.h"
#include "library/objects.h"
#include "library/program_common.h"
#include "minos5/minos5.h"
#include "period/core/common.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    void *ours;
    size_t size;
    const char *members; /* with the types of IMPLICIT REAL*8 (C-G,O-Z); ? LOGICAL, ' text */
} Block;

#define BLOCK(name, members)                                                                       \
    {                                                                                              \
#name, &name##_, sizeof name##_, members                                                   \
    }

static const Block blocks[] = {
    BLOCK(bgcom, "tolswp nbump nspike mspk"),
    BLOCK(cgcom, "cgbeta itncg msgcg modcg restrt?"),
    BLOCK(convcm, "etash etarg conv?(4) lvltol nxtphs nfail"),
    BLOCK(core, "kz1 kz2 kz3"),
    BLOCK(djcom, "toldj1 toldj2 toldj3 toldj"),
    BLOCK(epscom, "eps eps0 eps1 eps2 eps3 eps4 eps5 plinfy"),
    BLOCK(files, "iscr input ioldb inewb insrt ipnch iload idump"),
    BLOCK(freqs, "kchk kinv ksav klog i1freq i2freq"),
    BLOCK(fxcom, "fx sinf wtobj minimz nfx ninf iobj nprob"),
    BLOCK(intcom, "itn itnlim nphs kmodlu kmodpi"),
    BLOCK(invcom, "invrq invitn invmod nbelem khl kdl khu kdu kff"),
    BLOCK(itnlg1, "djq theta pivot cond nonopt jp jq kadd ksub"),
    BLOCK(itnlg2, "ihead jq1 jq2 jr1 jr2"),
    BLOCK(lpcom, "krhs ns1 maxr ierr idebug"),
    BLOCK(lufile, "imbed netal netar netau kl ku lbgn jlbgn"),
    BLOCK(mpscom, "aijtol bstruc(2) minmax' mlst mer name'(2) mobj'(2) mrhs'(2) mrng'(2) mbnd'(2)"),
    BLOCK(nlccom, "nnlfcn lderiv lprint"),
    BLOCK(parmcm, "dparm(9) iparm(9)"),
    BLOCK(prccom, "nparpr nprc jprc kprc mrej nrej jrej(20)"),
    BLOCK(prccm2, "nmulpr newsb"),
    BLOCK(rgtols, "xtol(3) ftol(3) gtol(3) pinorm rgnorm tolrg"),
    BLOCK(solncm, "isoln ksoln msoln nstate lchkgr"),
    BLOCK(tols, "tolx tolpiv trpiv1 trpiv2 tolrow xnorm"),
    BLOCK(wordsz, "nwordr nwordi nwordh")};
enum { BLOCKS = sizeof blocks / sizeof *blocks, LARGEST_BLOCK = 128 };
_Static_assert((int)BLOCKS <= MAX_LOADED_BLOCKS, "the exchange has room for each block");

/* NULL if the user has no such block to share. *size is cut down to that of the user's. */
static void *find_block(void *library, const Words *own, const char *name, size_t *size)
{
    char symbol[sizeof "itnlg1_"];
    memcpy(stpcpy(symbol, name), "_", 2);
    void *block = minos_has_word(own, name) ? NULL : dlsym(library, symbol);
    *size = block ? minos_writable_size(block, *size) : 0;
    return *size > 0 ? block : NULL;
}

/* A block byte by byte: d and r for reals of 8 and 4 bytes, i for integers and logicals of 4, ' for
 * text, and x for the rest. */
typedef struct {
    char types[LARGEST_BLOCK + 1];
    const char *starts[LARGEST_BLOCK]; /* the member that starts at each */
    size_t size;
} ByteLayout;

static void add_member(ByteLayout *layout, const char *name, char type, size_t bytes)
{
    if (layout->size < LARGEST_BLOCK) {
        const size_t room = LARGEST_BLOCK - layout->size;
        layout->starts[layout->size] = name;
        memset(layout->types + layout->size, type, bytes < room ? bytes : room);
    }
    layout->size += bytes;
}

static ByteLayout our_layout(const Block *block)
{
    const Words members = minos_split(block->members, ' ');
    ByteLayout layout = {0};
    for (int k = 0; k < members.count; k++) {
        const char *name = members.at[k], *mark = name + strcspn(name, "?'(");
        const char *open = strchr(name, '(');
        const char type = *mark == '\''                                    ? '\''
                          : *mark == '?' || (*name >= 'i' && *name <= 'n') ? 'i'
                          : strchr("abh", *name)                           ? 'r'
                                                                           : 'd';
        add_member(&layout, minos_between(name, mark), type,
                   (type == 'd' ? 8 : 4) * (open ? strtoul(open + 1, NULL, 10) : 1));
    }
    return layout;
}

static ByteLayout their_layout(const Scope *scope, const char *list, bool *initialised)
{
    const Words members = minos_split(list, ',');
    ByteLayout layout = {0};
    for (int k = 0; k < members.count; k++) {
        const Symbol *member = minos_find_symbol(scope, members.at[k] + strspn(members.at[k], " "));
        if (!member)
            continue;
        const bool word = member->bytes == 4;
        const bool whole = member->type == TYPE_INTEGER || member->type == TYPE_LOGICAL;
        const char real = word ? 'r' : member->bytes == 8 ? 'd' : 'x';
        add_member(&layout, member->name,
                   member->type == TYPE_REAL ? real
                   : whole && word           ? 'i'
                                             : 'x',
                   member->bytes * member->elements);
        *initialised = *initialised || minos_has_attribute(member, "DATA");
    }
    return layout;
}

/* Members may be renamed, or left off the end. A block that does both is taken for another, and so
 * is one that renames them all and gives them values. */
static bool is_our_layout(const ByteLayout *ours, const ByteLayout *theirs, bool initialised)
{
    bool named_alike = false;
    if (theirs->size > ours->size)
        return false;
    for (size_t at = 0; at < theirs->size; at++) {
        if (theirs->types[at] != ours->types[at] && ours->types[at] != '\'')
            return false;
        for (size_t place = 0; theirs->starts[at] && place < ours->size; place++) {
            if (!ours->starts[place] || strcmp(ours->starts[place], theirs->starts[at]) != 0)
                continue;
            if (place != at)
                return false;
            named_alike = true;
        }
    }
    return named_alike || (theirs->size == ours->size && !initialised);
}

/* The first unit that declares the block otherwise than we do, or NULL. */
static const char *other_layout(const Build *build, const Block *block, bool *declared)
{
    const ByteLayout ours = our_layout(block);
    const char *heading = minos_format("/%s/", block->name);
    for (int p = 0; p < build->piece_count; p++)
        for (const Scope *scope = build->pieces[p].scopes; scope; scope = scope->next)
            for (int k = 0; k < scope->blocks.count; k++) {
                bool initialised = false;
                if (!minos_begins(scope->blocks.at[k], heading))
                    continue;
                const ByteLayout theirs =
                    their_layout(scope, scope->blocks.at[k] + strlen(heading), &initialised);
                *declared = true;
                if (!is_our_layout(&ours, &theirs, initialised))
                    return build->pieces[p].text.path;
            }
    return NULL;
}

static void check_block(const Build *build, void *library, const Block *block)
{
    size_t size = block->size + 1;
    bool declared = false;
    if (!find_block(library, &build->arguments->own_common, block->name, &size))
        return;
    const char *where = other_layout(build, block, &declared), *name = minos_upper(block->name);
    if (!declared && size != block->size && size != our_layout(block).size)
        where = "YOUR ROUTINES";
    if (where)
        minos_remark(FACT_CAUTION,
                     "COMMON /%s/ IN %s IS NOT LAID OUT AS THE SOLVER'S, AND EACH OVERWRITES THE "
                     "OTHER. IF THE BLOCK IS YOUR OWN, ADD --own-common %s",
                     name, where, name);
}

static void check_later_blocks(const Build *build)
{
    Match name;
    for (int p = 0; p < build->piece_count; p++)
        for (const Scope *scope = build->pieces[p].scopes; scope; scope = scope->next)
            for (int k = 0; k < scope->blocks.count; k++)
                if (minos_match(
                        scope->blocks.at[k],
                        "^/(m1(word|savz|tim|env)|m2(map[az]|lu[1-4]|len)|m3(mps[1-5]|scal)|"
                        "m5(len|freq|inf|log[2-4]|lp2|prc|step|tols)|"
                        "m7(loc|cg[12]|conv|phes|tols)|m8(loc|al2|veri)|cycle2)/",
                        &name) &&
                    !minos_has_word(&build->arguments->own_common, name.part[1]))
                    minos_remark(
                        FACT_CAUTION,
                        "COMMON /%s/ IS A BLOCK OF MINOS 5, WHICH THIS SOLVER NEITHER SETS "
                        "NOR READS",
                        minos_upper(name.part[1]));
}

void minos_check_blocks(const Build *build, void *library, bool is_later)
{
    const Words *own = &build->arguments->own_common;
    Words names = {0};
    for (int k = 0; k < BLOCKS; k++) {
        if (!is_later)
            check_block(build, library, &blocks[k]);
        minos_add_word(&names, blocks[k].name);
    }
    check_later_blocks(build);
    for (int k = 0; k < own->count; k++)
        if (!minos_has_word(&names, own->at[k]) && !dlsym(library, minos_format("%s_", own->at[k])))
            minos_remark(FACT_CAUTION, "--own-common %s NAMES NO BLOCK OF YOURS OR THE SOLVER'S",
                         minos_upper(own->at[k]));
}

typedef struct {
    void *library;
    const Words *own;
    bool is_later;
} Loaded;

/* A routine in C may take a block from the command, by an extern declaration. */
static void *find_later_block(const char *name, const void *context)
{
    const Loaded *loaded = context;
    if (minos_has_word(loaded->own, name))
        return NULL;
    void *block = dlsym(loaded->library, minos_format("%s_", name));
    return block || !loaded->is_later ? block : minos_linked_block(name, NULL);
}

void minos_share_blocks(void *library, const Words *own, bool is_later)
{
    for (const Block *block = blocks; block < blocks + BLOCKS && !is_later; block++) {
        size_t size = block->size + 1;
        void *theirs = find_block(library, own, block->name, &size);
        if (theirs)
            minos_share_loaded_block(
                (CommonCopy){block->ours, theirs, size < block->size ? size : block->size,
                             minos_is_full_length(block->ours, block->size, size)});
    }
    for (int k = 0; k < own->count; k++)
        minos_keep_common_apart(minos_format("%s_", own->at[k]));
    minos_adopt_later_blocks(find_later_block, &(Loaded){library, own, is_later});
}
