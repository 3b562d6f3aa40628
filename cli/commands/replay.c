#include "cli/commands.h"
#include "cli/comparison.h"
#include "cli/options.h"
#include "evaluate/report/report.h"

#include <string.h>

static const double LATEST_TIME = 1e15; // s

static bool run(Cli *cli, Error *error) {
    Span span = ALL_TIME;
    const char *path = NULL;
    const Option options[] = {
        {"output", "FILE", "Where to write the page: .html", .text = &path, .required = true},
        {"from", "T", "Begin with the people who start at T seconds or later", .number = &span.from,
         .least = -LATEST_TIME, .most = LATEST_TIME},
        {0},
    };
    const char *example = "footfall replay ped1-orca --output replay.html";
    const char *name = cli_parse(cli, &(Syntax){"NAME", 1, 1, example, options}).items[0];
    const char *extension = strrchr(path, '.');
    if (!extension || strcasecmp(extension, ".html") != 0)
        cli_misuse(cli, "the replay is a web page; end the name after --output in .html");
    Side side = {0};
    bool ok = cli_open_store(cli, STORE_EXISTING, error) &&
              comparison_load_alone(cli, name, span, &side, error) &&
              report_write_playback(&side, cli->command_line, path, error);
    if (ok)
        cli_note(cli, "Wrote %s%s", path,
                 side.bodies.cut
                     ? "; its bodies stop early to keep it small, and --from shows later ones"
                     : "");
    side_free(&side);
    return ok;
}

const Command REPLAY_COMMAND = {"replay", "Write a page that plays one crowd, with any bodies",
                                run};
