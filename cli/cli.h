// What every command is given, and what it shares with the others.
#pragma once

#include "core/error.h"
#include "db/store.h"

#include <stddef.h>

enum { EXIT_USAGE = 2 };

typedef enum { OUTPUT_TABLE, OUTPUT_JSON, OUTPUT_CSV } OutputFormat;

typedef struct Command Command;

typedef struct {
    const Command *command;
    int argc; // the command's own arguments, its name first
    char **argv;
    char *command_line; // all of it, quoted for a shell

    // From the options that every command takes.
    const char *database;
    OutputFormat format;
    int threads;
    bool quiet;

    Store *store; // set by cli_open_store, closed by main
} Cli;

struct Command {
    const char *name;
    const char *summary;
    bool (*run)(Cli *cli, Error *error);
};

// Does nothing if the store is open already.
bool cli_open_store(Cli *cli, StoreMode mode, Error *error);
// Starts the command's transaction. `seed` is NULL for a command without randomness.
bool cli_begin(Cli *cli, const uint64_t *seed, Error *error);

// One line to standard error. --quiet silences notes, never warnings.
__attribute__((format(printf, 2, 3))) void cli_note(const Cli *cli, const char *format, ...);
__attribute__((format(printf, 1, 2))) void cli_warn(const char *format, ...);

// Refuses a name for a dataset or policy that is empty, over-long or has control characters.
bool cli_check_name(const char *name, Error *error);
