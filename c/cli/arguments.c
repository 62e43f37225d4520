/* The command line. */
#include "cli/command.h"
#include "cli/source/source.h"
#include "minos.h"

#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Usage: minos [OPTION]... [FILE]...\n"
    "   or: minos STUB[.nl] -AMPL [KEYWORD=VALUE]...\n"
    "   or: minos compare [--tolerance T] [--html PATH] [--json PATH] [--top N] [--partial] OLD "
    "NEW\n"
    "   or: minos verify OLD [--tolerance T] [--html PATH] [OPTION]... FILE...\n"
    "Solve linear programs, and nonlinear ones, as MINOS 3.3 did.\n"
    "\n"
    "Each FILE is told by its suffix, in any letter case:\n"
    "  .f .for .ftn .f77 .f90    your routines (CALCFG, FUNOBJ, GO, ...), compiled for the run\n"
    "  .f95 .c\n"
    "  .o .a .so                 routines that are compiled already\n"
    "  .mps .qps, also with .gz  the MPS file\n"
    "  .nl                       a model from AMPL, Pyomo or JuMP\n"
    "  anything else             the deck on unit 5: SPECS, MPS cards, data, more problems\n"
    "With no deck and no model file, unit 5 is standard input.\n"
    "\n"
    "  -u N=PATH       bind unit N, as a DD card did; other units are fort.N\n"
    "  -s 'CARD'       one more SPECS card, read after the deck's; repeatable\n"
    "  --period        the algorithm and defaults of 1977 (default with a deck)\n"
    "  --modern        today's speed and accuracy (default for an MPS or .nl file alone)\n"
    "  --ibm370        round the data to System/360 REAL*4, as 3.3 stored them\n"
    "  --restart PATH  start from a bit map, a PUNCH or DUMP file, or a printout\n"
    "  --save PATH     write the final basis as a bit map\n"
    "  --punch PATH    write it as a PUNCH file\n"
    "  --dump PATH     write it as a DUMP file\n"
    "  -o PATH         write the listing to PATH\n"
    "  -q              print only one result line per problem\n"
    "  --json PATH     write one line of JSON per problem\n"
    "  --csv PATH      write one line per row and column, for a spreadsheet\n"
    "  --ranging       for an LP, how far each cost and limit may move before the basis changes\n"
    "  --conflict      reduce an infeasible problem's conflict until no member can be left out\n"
    "  --set 'RHS ROW 20'  change a datum after input; also COST, LOWER, UPPER and DPARM 1;\n"
    "                  repeatable. A value 10:30:5 or 10,20,50 is a sweep\n"
    "  --html PATH     draw a sweep as a page\n"
    "  --core WORDS    the size of the work array Z (default: whatever is needed)\n"
    "  -L DIR, -l NAME libraries that your routines call\n"
    "  --single        your routines are from a single-precision MINOS\n"
    "  --own-common NAME  your COMMON of that name is not the solver's; repeatable\n"
    "  --fflags        print the flags that old Fortran is compiled with\n"
    "  -h, --help      print this help\n"
    "  --version       print the version, and the libraries built in\n"
    "\n"
    "FC and FFLAGS choose the Fortran compiler and add to its flags; CC and CFLAGS, for C.\n"
    "\n"
    "Exit status: 0 if every problem is optimal, else the first of 1 infeasible, 2 unbounded,\n"
    "3 iteration or time limit, 4 other stop, 30 core, 40 bad input; 64 for bad arguments,\n"
    "a missing file, or a routine that does not compile.\n"
    "\n"
    "Examples:\n"
    "  minos model.mps\n"
    "  minos model.mps -q --set 'RHS DEMAND 100:200:10' --csv cases.csv --html cases.html\n"
    "  minos job.spc CALCFG.FOR --restart old.map --save new.map -o job.lst";

static const char libraries[] = ""
#ifdef HAVE_ZLIB
                                ", zlib"
#endif
#ifdef HAVE_AMPL
                                ", AMPL solver library"
#endif
#ifdef HAVE_SUITESPARSE
                                ", SuiteSparse"
#endif
#ifdef HAVE_METIS
                                ", METIS"
#endif
    ;

enum { MAX_BOUND_UNITS = 100 };
enum {
    PERIOD = 256,
    MODERN,
    IBM370,
    RESTART,
    SAVE,
    PUNCH,
    DUMP,
    JSON,
    CSV,
    HTML,
    RANGING,
    CONFLICT,
    SET,
    CORE,
    SINGLE,
    OWN_COMMON,
    FFLAGS,
    VERSION,
    OWN /* plus an OwnOption */
};

/* The first few are a subcommand's. */
enum { OWN_OPTIONS = 3 };
static const struct option options[] = {
    {"tolerance", required_argument, NULL, OWN + OPTION_TOLERANCE},
    {"time-limit", required_argument, NULL, OWN + OPTION_TIME_LIMIT},
    {"partial", no_argument, NULL, OWN + OPTION_PARTIAL},
    {"period", no_argument, NULL, PERIOD},
    {"modern", no_argument, NULL, MODERN},
    {"ibm370", no_argument, NULL, IBM370},
    {"restart", required_argument, NULL, RESTART},
    {"save", required_argument, NULL, SAVE},
    {"punch", required_argument, NULL, PUNCH},
    {"dump", required_argument, NULL, DUMP},
    {"json", required_argument, NULL, JSON},
    {"csv", required_argument, NULL, CSV},
    {"html", required_argument, NULL, HTML},
    {"ranging", no_argument, NULL, RANGING},
    {"conflict", no_argument, NULL, CONFLICT},
    {"set", required_argument, NULL, SET},
    {"core", required_argument, NULL, CORE},
    {"single", no_argument, NULL, SINGLE},
    {"own-common", required_argument, NULL, OWN_COMMON},
    {"fflags", no_argument, NULL, FFLAGS},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, VERSION},
    /* Scripts may use these abbreviations, which later options have made ambiguous. */
    {"c", required_argument, NULL, CORE},
    {"co", required_argument, NULL, CORE},
    {"r", required_argument, NULL, RESTART},
    {"h", no_argument, NULL, 'h'},
    {0}};

static _Noreturn void print_and_exit(const char *text)
{
    if (puts(text) == EOF || fflush(stdout) != 0) {
        perror("minos: cannot write to standard output");
        exit(IERROR_OTHER);
    }
    exit(EXIT_SUCCESS);
}

static void set_once(const char **place, const char *path, const char *what)
{
    if (*place)
        minos_refuse("only one %s can be given: %s or %s", what, *place, path);
    if (!*path)
        minos_refuse("the name of the %s is empty", what);
    *place = path;
}

static size_t read_core(const char *text)
{
    char *end;
    const double words = strtod(text, &end);
    if (*end || !(words >= 1 && words <= INT_MAX) || words != floor(words))
        minos_refuse("--core needs a whole number of words from 1 to %d, not '%s'", INT_MAX, text);
    return (size_t)words;
}

void minos_take_binding(const char *binding, Arguments *arguments)
{
    static bool bound[MAX_USER_UNIT + 1];
    char *end;
    const long unit = strtol(binding, &end, 10);
    if (*end != '=' || !end[1] || unit < 1 || unit > MAX_USER_UNIT)
        minos_refuse("-u needs N=PATH, with N from 1 to %d, not '%s'", MAX_USER_UNIT, binding);
    if (bound[unit])
        minos_refuse("unit %ld is bound twice", unit);
    bound[unit] = true;

    const char *path = end + 1;
    if (unit == CARD_READER) {
        minos_add_word(&arguments->decks, path);
    } else if (unit == PRINTER) {
        set_once(&arguments->listing, path, "listing file");
    } else {
        minos_add_word(&arguments->bound, path);
        if (arguments->bound.count > MAX_BOUND_UNITS || !minos_bind_unit((int)unit, path))
            minos_refuse("at most %d units can be bound", MAX_BOUND_UNITS);
    }
}

static void add_library(int option, const char *name, Arguments *arguments)
{
    if (!*name)
        minos_refuse("-%c needs a name", option);
    if (option == 'L' || strcmp(name, "minos") != 0) /* which the command itself stands for */
        minos_add_word(&arguments->libraries, minos_format("-%c%s", option, name));
}

/* TOLS, /TOLS/ or TOLS,FILES. */
static void add_own_common(const char *names, Arguments *arguments)
{
    const int count = arguments->own_common.count;
    for (char *rest = minos_lower(names); rest;) {
        const char *name = strsep(&rest, "/, ");
        if (*name)
            minos_add_word(&arguments->own_common, name);
    }
    if (arguments->own_common.count == count)
        minos_refuse("--own-common needs the name of a COMMON block");
}

/* libminos is passed over, as with -l. */
void minos_take_file(const char *path, Arguments *arguments)
{
    const FileKind kind = minos_file_kind(path);
    const char *slash = strrchr(path, '/');
    if (kind == FILE_MPS)
        set_once(&arguments->mps, path, "MPS file");
    else if (kind == FILE_NL)
        set_once(&arguments->nl, path, ".nl file");
    else if (kind < FILE_ARCHIVE || !minos_begins(slash ? slash + 1 : path, "libminos."))
        minos_add_word(kind == FILE_DECK ? &arguments->decks : &arguments->sources, path);
}

static void take_option(int option, Arguments *arguments)
{
    switch (option) {
    case 1:
        minos_take_file(optarg, arguments);
        break;
    case 'u':
        minos_take_binding(optarg, arguments);
        break;
    case 's':
        minos_add_word(&arguments->cards, optarg);
        break;
    case PERIOD:
        minos_add_word(&arguments->cards, "SETTINGS PERIOD");
        break;
    case MODERN:
        minos_add_word(&arguments->cards, "SETTINGS MODERN");
        break;
    case IBM370:
        minos_add_word(&arguments->cards, "MACHINE IBM370");
        break;
    case RESTART:
        set_once(&arguments->restart, optarg, "--restart file");
        break;
    case SAVE:
        set_once(&arguments->save, optarg, "--save file");
        break;
    case PUNCH:
        set_once(&arguments->punch, optarg, "--punch file");
        break;
    case DUMP:
        set_once(&arguments->dump, optarg, "--dump file");
        break;
    case 'o':
        set_once(&arguments->listing, optarg, "listing file");
        break;
    case JSON:
        set_once(&arguments->json, optarg, "--json file");
        break;
    case CSV:
        set_once(&arguments->csv, optarg, "--csv file");
        break;
    case HTML:
        set_once(&arguments->html, optarg, "--html file");
        break;
    case RANGING:
        arguments->ranging = true;
        break;
    case CONFLICT:
        arguments->conflict = true;
        break;
    case SET:
        minos_add_word(&arguments->changes, optarg);
        break;
    case 'q':
        arguments->quiet = true;
        break;
    case CORE:
        arguments->core = read_core(optarg);
        break;
    case 'L':
    case 'l':
        add_library(option, optarg, arguments);
        break;
    case SINGLE:
        arguments->single = true;
        break;
    case OWN_COMMON:
        add_own_common(optarg, arguments);
        break;
    case FFLAGS:
        print_and_exit(minos_fortran_flags());
    case 'h':
        print_and_exit(help);
    case VERSION:
        print_and_exit(
            minos_format("minos " MINOS_VERSION
                         ", an independent implementation of MINOS 3.3\nLibraries built in: %s",
                         libraries[0] ? &libraries[2] : "none"));
    default:
        minos_refuse("try 'minos --help'");
    }
}

static const char SHORT_OPTIONS[] = "-u:s:o:L:l:qh";

void minos_read_subcommand(int argc, char **argv, Arguments *arguments, const Subcommand *own)
{
    argv[0] = "minos"; /* for getopt's messages */
    for (int option; (option = getopt_long(argc, argv, SHORT_OPTIONS, options, NULL)) != -1;) {
        if (option == 'h')
            print_and_exit(own->help);
        option = option == HTML ? OWN + OPTION_HTML : option;
        if (option == 1 || option > OWN)
            own->take(option == 1 ? OPTION_FILE : option - OWN, optarg, own->context);
        else
            take_option(option, arguments);
    }
    while (optind < argc)
        own->take(OPTION_FILE, argv[optind++], own->context);
}

void minos_read_arguments(int argc, char **argv, Arguments *arguments)
{
    argv[0] = "minos"; /* for getopt's messages */
    for (int option;
         (option = getopt_long(argc, argv, SHORT_OPTIONS, options + OWN_OPTIONS, NULL)) != -1;)
        take_option(option, arguments);
    while (optind < argc)
        minos_take_file(argv[optind++], arguments);
    if (arguments->nl && arguments->mps)
        minos_refuse("only one model can be given: %s or %s", arguments->nl, arguments->mps);
}
