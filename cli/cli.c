#include "cli/cli.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 200 };

static void tell_of_waiting(const char *path) {
    cli_warn("%s: waiting until another process has finished with it", path);
}

bool cli_open_store(Cli *cli, StoreMode mode, Error *error) {
    if (!cli->store && !store_open(cli->database, mode, &cli->store, error))
        return false;
    store_on_long_wait(cli->store, tell_of_waiting);
    return true;
}

bool cli_begin(Cli *cli, const uint64_t *seed, Error *error) {
    return store_begin(cli->store, (Provenance){cli->command->name, cli->command_line, seed},
                       error);
}

void cli_note(const Cli *cli, const char *format, ...) {
    if (cli->quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

void cli_warn(const char *format, ...) {
    fputs("footfall: warning: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

bool cli_check_name(const char *name, Error *error) {
    size_t length = strlen(name);
    bool printable = true;
    for (size_t i = 0; i < length; i++)
        printable = printable && !iscntrl((unsigned char)name[i]);
    if (length == 0 || length > LONGEST_NAME || !printable)
        return FAIL(error,
                    "--name: a name is 1 to %d bytes with no control characters; choose another",
                    LONGEST_NAME);
    return true;
}
