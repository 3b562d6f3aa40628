#include "cli/options.h"

#include "core/machine.h"
#include "core/text.h"
#include "core/version.h"
#include "ingest/text/text_file.h"

#include <argp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// argp treats keys beyond the characters as options without a short form.
enum { MAX_OPTIONS = 48, FIRST_KEY = 256, TEXT_CAPACITY = 2048 };

const char *argp_program_version = "footfall " FOOTFALL_VERSION;

typedef struct {
    Cli *cli;
    Option options[MAX_OPTIONS];
    bool given[MAX_OPTIONS];
    size_t count;
    bool json, csv;
    int64_t threads;
} Parser;

void cli_misuse(const Cli *cli, const char *format, ...) {
    const char *space = cli->command ? " " : "";
    const char *name = cli->command ? cli->command->name : "";
    fprintf(stderr, "footfall%s%s: ", space, name);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\nSee 'footfall%s%s --help'.\n", space, name);
    exit(EXIT_USAGE);
}

static int find_choice(const Cli *cli, const Option *option, const char *value) {
    char known[TEXT_CAPACITY] = "";
    for (int i = 0; option->choices[i]; i++) {
        if (strcmp(option->choices[i], value) == 0)
            return i;
        size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", i ? ", " : "", option->choices[i]);
    }
    cli_misuse(cli, "--%s is '%s'; it must be one of %s", option->name, value, known);
}

static void take_number(const Cli *cli, const Option *option, const char *value) {
    double number = 0;
    if (!text_to_number(value, &number) || number < option->least || number > option->most ||
        (option->integer && !text_to_integer(value, option->integer)))
        cli_misuse(cli, "--%s is '%s'; it must be a %snumber from %g to %g", option->name, value,
                   option->integer ? "whole " : "", option->least, option->most);
    if (option->number)
        *option->number = number;
}

static void take_value(const Cli *cli, const Option *option, const char *value) {
    if (option->flag) {
        *option->flag = true;
    } else if (option->text) {
        *option->text = value;
    } else if (option->choice) {
        *option->choice = find_choice(cli, option, value);
    } else if (option->list) {
        if (option->list->count == MAX_REPEATS)
            cli_misuse(cli, "--%s may be given at most %d times", option->name, MAX_REPEATS);
        option->list->items[option->list->count++] = value;
    } else {
        take_number(cli, option, value);
    }
}

static error_t on_key(int key, char *value, struct argp_state *state) {
    Parser *parser = state->input;
    if (key < FIRST_KEY || key >= FIRST_KEY + (int)parser->count)
        return ARGP_ERR_UNKNOWN;
    parser->given[key - FIRST_KEY] = true;
    take_value(parser->cli, &parser->options[key - FIRST_KEY], value);
    return 0;
}

static void add_options(Parser *parser, const Option *options) {
    for (; options && options->name && parser->count < MAX_OPTIONS; options++)
        parser->options[parser->count++] = *options;
}

static void apply_shared_options(const Parser *parser) {
    Cli *cli = parser->cli;
    if (parser->json && parser->csv)
        cli_misuse(cli, "give either --json or --csv");
    if (parser->json || parser->csv)
        cli->format = parser->json ? OUTPUT_JSON : OUTPUT_CSV;
    if (!cli->database[0])
        cli_misuse(cli, "--db needs a file name");
    cli->threads = (int)parser->threads;
}

// Returns the index of the first operand.
static int parse(Cli *cli, int argc, char **argv, const Syntax *syntax, const char *help,
                 unsigned flags) {
    Parser parser = {.cli = cli, .threads = cli->threads};
    add_options(&parser, syntax->options);
    size_t own_count = parser.count;
    add_options(&parser, (const Option[]){
                             {"db", "FILE", "The database (default $FOOTFALL_DB, else footfall.db)",
                              .text = &cli->database},
                             {"json", NULL, "Print results as JSON", .flag = &parser.json},
                             {"csv", NULL, "Print results as CSV", .flag = &parser.csv},
                             {"threads", "N", "Threads to use (default: one per core)",
                              .integer = &parser.threads, .least = 1, .most = MAX_THREADS},
                             {"quiet", NULL, "Show no progress or notes", .flag = &cli->quiet},
                             {0}});

    struct argp_option table[MAX_OPTIONS + 1] = {0};
    for (size_t i = 0; i < parser.count; i++)
        table[i] = (struct argp_option){.name = parser.options[i].name,
                                        .key = FIRST_KEY + (int)i,
                                        .arg = parser.options[i].value,
                                        .doc = parser.options[i].help,
                                        .group = i < own_count ? 1 : 2};
    struct argp argp = {
        .options = table, .parser = on_key, .args_doc = syntax->operands, .doc = help};
    int first_operand = argc;
    argp_err_exit_status = EXIT_USAGE;
    if (argp_parse(&argp, argc, argv, flags, &first_operand, &parser) != 0)
        cli_misuse(cli, "cannot parse the command line");

    for (size_t i = 0; i < parser.count; i++)
        if (parser.options[i].required && !parser.given[i])
            cli_misuse(cli, "--%s %s is required", parser.options[i].name, parser.options[i].value);
    apply_shared_options(&parser);
    return first_operand;
}

Operands cli_parse(Cli *cli, const Syntax *syntax) {
    char help[TEXT_CAPACITY], program[TEXT_CAPACITY];
    snprintf(help, sizeof help, "%s.\vExample:\n  %s", cli->command->summary, syntax->example);
    // argp names the program after argv[0].
    snprintf(program, sizeof program, "footfall %s", cli->command->name);
    char *name = cli->argv[0];
    cli->argv[0] = program;
    int first = parse(cli, cli->argc, cli->argv, syntax, help, 0);
    cli->argv[0] = name;

    Operands operands = {cli->argv + first, (size_t)(cli->argc - first)};
    if (operands.count < syntax->least)
        cli_misuse(cli, "expected %s, as in: %s", syntax->operands, syntax->example);
    if (operands.count > syntax->most)
        cli_misuse(cli, "unexpected argument '%s'", operands.items[syntax->most]);
    return operands;
}

int cli_parse_program(Cli *cli, int argc, char **argv, const char *help) {
    return parse(cli, argc, argv, &(Syntax){.operands = "COMMAND ..."}, help, ARGP_IN_ORDER);
}

bool option_resolve_wkt(const char **value, Bytes *contents, Error *error) {
    enum { LARGEST_WKT_FILE = 16 << 20 };
    if (!*value || (access(*value, F_OK) != 0 && (strchr(*value, '(') || strstr(*value, "EMPTY"))))
        return true;
    if (!ascii_file_read(*value, LARGEST_WKT_FILE, contents, error))
        return false;
    *value = contents->data ? contents->data : "";
    return true;
}
