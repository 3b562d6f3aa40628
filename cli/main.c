#include "cli/commands.h"
#include "cli/options.h"
#include "core/file.h"
#include "core/machine.h"
#include "core/memory.h"
#include "core/text.h"
#include "learn/network/blas_threads.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#define COMMAND_ADDRESS(name) &(name),
static const Command *const COMMANDS[] = {FOR_EACH_COMMAND(COMMAND_ADDRESS)};

enum { HELP_CAPACITY = 4096 };

static void describe_program(char *help, size_t capacity) {
    size_t used = (size_t)snprintf(help, capacity,
                                   "Turn recordings of pedestrians into simulated crowds that move "
                                   "like them, and measure how close they come.\vCommands:\n");
    for (size_t i = 0; i < COUNT_OF(COMMANDS) && used < capacity; i++)
        used += (size_t)snprintf(help + used, capacity - used, "  %-13s %s\n", COMMANDS[i]->name,
                                 COMMANDS[i]->summary);
}

static const Command *find_command(const Cli *cli, const char *name) {
    const char *names[COUNT_OF(COMMANDS)];
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        names[i] = COMMANDS[i]->name;
        if (strcmp(names[i], name) == 0)
            return COMMANDS[i];
    }
    const char *nearest = text_nearest(name, names, COUNT_OF(names));
    if (nearest)
        cli_misuse(cli, "no command named '%s'; did you mean '%s'?", name, nearest);
    cli_misuse(cli, "no command named '%s'", name);
}

static bool append_shell_word(Bytes *line, const char *word, Error *error) {
    static const char SAFE[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/";
    if (word[0] && !word[strspn(word, SAFE)])
        return bytes_append(line, word, strlen(word), error);
    bool ok = bytes_append(line, "'", 1, error);
    for (; ok && *word; word++)
        ok = *word == '\'' ? bytes_append(line, "'\\''", 4, error)
                           : bytes_append(line, word, 1, error);
    return ok && bytes_append(line, "'", 1, error);
}

static bool quote_command_line(int argc, char **argv, Bytes *line, Error *error) {
    bool ok = append_shell_word(line, "footfall", error);
    for (int i = 1; ok && i < argc; i++)
        ok = bytes_append(line, " ", 1, error) && append_shell_word(line, argv[i], error);
    return ok;
}

int main(int argc, char **argv) {
    // A closed pipe ends the program quietly, even under a parent that ignores the signal. A limit
    // on file size is reported like a full disk.
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);

    const char *database = getenv("FOOTFALL_DB");
    // Static, so that what it owns is still reachable when wrong usage exits early.
    static Cli cli;
    cli.database = database && database[0] ? database : "footfall.db";
    cli.threads = machine_threads();
    blas_threads_switch_off();

    char help[HELP_CAPACITY];
    describe_program(help, sizeof help);
    int first = cli_parse_program(&cli, argc, argv, help);
    if (first == argc)
        cli_misuse(&cli, "expected a command, such as: footfall ingest sample");
    cli.command = find_command(&cli, argv[first]);
    cli.argc = argc - first;
    cli.argv = argv + first;

    Error error = {0};
    Bytes line = {0};
    bool ok = quote_command_line(argc, argv, &line, &error);
    cli.command_line = line.data;
    ok = ok && cli.command->run(&cli, &error);
    store_close(cli.store);
    bytes_free(&line);
    if (ok && (fflush(stdout) != 0 || ferror(stdout)))
        ok = FAIL(&error, "cannot write the result: %s", strerror(errno));
    if (!ok)
        fprintf(stderr, "footfall: %s\n", error.message);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
