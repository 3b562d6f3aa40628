// Command lines, described as tables and parsed by argp. Wrong usage exits with status 2.
#pragma once

#include "cli/cli.h"
#include "core/file.h"

enum { MAX_REPEATS = 128 };

// The values of an option that may be given several times.
typedef struct {
    const char *items[MAX_REPEATS];
    size_t count;
} TextList;

// Exactly one target is set. It keeps its value unless the option is given.
typedef struct {
    const char *name;  // without the dashes
    const char *value; // its placeholder in --help; NULL for a flag
    const char *help;

    bool *flag;
    const char **text;
    TextList *list;
    int64_t *integer;
    double *number;
    int *choice; // receives an index into `choices`

    double least, most;         // for integers and numbers, inclusive
    const char *const *choices; // ends with NULL
    bool required;
} Option;

#define SEED_OPTION(target)                                                                        \
    { "seed", "S", "Seed of all randomness (default 1)", .integer = (target), .most = 0x1p53 }

typedef struct {
    const char *operands; // as in --help, such as "REAL OTHER..."
    size_t least, most;   // how many
    const char *example;
    const Option *options; // ends with a zero entry; may be NULL
} Syntax;

typedef struct {
    char *const *items;
    size_t count;
} Operands;

// Parses a command's arguments, with the options that all commands share.
Operands cli_parse(Cli *cli, const Syntax *syntax);

// Parses the shared options before the command's name, and returns that name's index in argv.
int cli_parse_program(Cli *cli, int argc, char **argv, const char *help);

// Points `value` at the contents of the file that it names, unless it is NULL or WKT itself.
bool option_resolve_wkt(const char **value, Bytes *contents, Error *error);

__attribute__((noreturn, format(printf, 2, 3))) void cli_misuse(const Cli *cli, const char *format,
                                                                ...);
