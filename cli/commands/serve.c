#include "cli/commands.h"
#include "cli/models.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/scenes.h"
#include "cli/serve/server.h"

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <unistd.h>

enum { USUAL_PORT = 8642, PORT_UNSTATED = -1 };

// In bytes of temporary file: about 44 million samples.
static const uint64_t TAPE_LIMIT = UINT64_C(1) << 30;

typedef struct {
    const char *scene, *model;
    SceneRequest asked;
    int64_t port;
    bool paused, no_browser;
} Request;

static volatile sig_atomic_t interrupted;

static Request parse(Cli *cli) {
    Request request = {
        .model = DEFAULT_MODEL, .asked.seconds = LONGEST_TIME, .port = PORT_UNSTATED};
    int64_t seed = 1;
    const Option options[] = {
        {"model", "M", "The model to begin with (default " DEFAULT_MODEL ")",
         .text = &request.model},
        {"port", "N", "Listen here on 127.0.0.1; 0 takes any free port (default 8642 if free)",
         .integer = &request.port, .most = UINT16_MAX},
        {"agents", "N", "The size of a built-in scene; elsewhere, the most people in a round",
         .integer = &request.asked.agents, .least = 1, .most = LIVE_MOST_AGENTS},
        {"w-comp", "X|DATASET", "Complexity to begin with, 0 to 1, or a dataset to draw it from",
         .text = &request.asked.w_comp},
        SEED_OPTION(&seed),
        {"paused", NULL, "Wait at the first tick", .flag = &request.paused},
        {"no-browser", NULL, "Only print the address", .flag = &request.no_browser},
        {0},
    };
    const char *example = "footfall serve square --model natural";
    request.scene = cli_parse(cli, &(Syntax){"SCENE", 1, 1, example, options}).items[0];
    request.asked.seed = (uint64_t)seed;
    scenes_check_w_comp(cli, request.asked.w_comp);
    return request;
}

static void interrupt(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

// The first signal asks for a tidy end; a second one is not caught.
static void catch_signals(void) {
    struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESETHAND | SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

// Only for someone at a desktop's terminal. The browser gets its own session, so that it outlives
// our Ctrl-C. If it does not start, the address has been printed anyway.
static void open_browser(char *url) {
    char program[] = "xdg-open";
    posix_spawnattr_t attributes;
    if (!isatty(STDOUT_FILENO) || (!getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY")) ||
        posix_spawnattr_init(&attributes) != 0)
        return;
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    pid_t child = 0;
    posix_spawnp(&child, program, NULL, &attributes, (char *[]){program, url, NULL}, environ);
    posix_spawnattr_destroy(&attributes);
}

static bool announce(const Cli *cli, const Request *request, uint16_t port, Error *error) {
    char url[sizeof "http://127.0.0.1:65535/"];
    snprintf(url, sizeof url, "http://127.0.0.1:%u/", port);
    if (cli->format == OUTPUT_TABLE)
        puts(url);
    else if (!output_record(cli, json_pack("{ss si}", "url", url, "port", port), error))
        return false;
    fflush(stdout);
    cli_note(cli,
             "Open that address to steer the crowd. Ctrl-C ends it; only saved runs are kept.");
    if (!request->no_browser)
        open_browser(url);
    return true;
}

static bool serve(const Request *request, Session *session, Error *error) {
    Server server;
    bool ok = request->port == PORT_UNSTATED
                  ? server_start(&server, session, USUAL_PORT, error) ||
                        server_start(&server, session, 0, error)
                  : server_start(&server, session, (uint16_t)request->port, error);
    catch_signals();
    ok = ok && announce(session->cli, request, server.port, error);
    for (double idle = 0; ok && !interrupted;)
        ok = session_attend(session, &idle, error) && server_attend(&server, idle, error);
    server_stop(&server);
    return ok && session_finish(session, error);
}

static bool run(Cli *cli, Error *error) {
    Request request = parse(cli);
    LoadedScene loaded = {0};
    Session session = {cli, &loaded.scored.dataset, .paused = request.paused};
    bool ok =
        scenes_load(cli, request.scene, &request.asked, &loaded, error) &&
        shelf_fill(cli, request.model, request.scene, &loaded.scenario, &session.shelf, error);
    recording_free(&loaded.scored.recording); // the journeys are all that is needed from here on
    store_close(cli->store);
    cli->store = NULL;
    if (ok) {
        scenes_warn(request.scene, &loaded);
        session.model = &session.shelf.items[0];
        SimulationSettings settings = {
            .model = session.model->model, .seed = request.asked.seed, .threads = cli->threads};
        ok = live_create(&loaded.scenario, settings, TAPE_LIMIT, &session.live, error) &&
             serve(&request, &session, error);
    }
    session_free(&session);
    scenes_free(&loaded);
    return ok;
}

const Command SERVE_COMMAND = {"serve", "Run a crowd live and steer it from a browser", run};
