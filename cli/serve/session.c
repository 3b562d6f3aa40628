#include "cli/serve/session.h"

#include "cli/store_sink.h"
#include "core/machine.h"
#include "core/text.h"

// In seconds. A short stall is made up for; on a machine that is too slow, the crowd slows down.
static const double MOST_ARREARS = 0.25;

bool session_step(Session *session, Error *error) {
    Live *live = session->live;
    bool was_full = live->tape.full;
    uint32_t walls = live->run.walls_raised;
    session->model->used = true;
    bool ok = live_step(live, error);
    session->revision += live->tape.full != was_full || live->run.walls_raised != walls;
    return ok;
}

static bool collect_save(Session *session, bool wait) {
    Saver *saver = &session->saver;
    if (!saver_collect(saver, wait))
        return false;
    if (saver->state == SAVER_SAVED)
        cli_note(session->cli, "Saved %zu tracks as '%s'%s in %s", saver->people,
                 saver->dataset.name, dataset_caveat(&saver->dataset), session->cli->database);
    session->revision++;
    return true;
}

bool session_attend(Session *session, double *idle_seconds, Error *error) {
    collect_save(session, false);
    double now = machine_seconds();
    if (session->paused || session->due == 0)
        session->due = now + TICK_SECONDS;
    if (now >= session->due) {
        session->due = greater(session->due, now - MOST_ARREARS) + TICK_SECONDS;
        if (!session_step(session, error))
            return false;
    }
    *idle_seconds = greater(session->due - machine_seconds(), 0);
    return true;
}

bool session_restart(Session *session, Error *error) {
    if (!live_restart(&session->live, error))
        return false;
    for (size_t i = 0; i < session->shelf.count; i++)
        session->shelf.items[i].used = false;
    session->restarts++;
    return true;
}

bool session_save(Session *session, const char *name, Error *error) {
    Live *live = session->live;
    if (session->saver.state == SAVER_BUSY)
        return FAIL(error, "'%s' is still being saved; wait for it", session->saver.dataset.name);
    if (!cli_check_name(name, error))
        return FAIL(error,
                    "that name is empty, too long or has control characters; choose another");
    if (live_seconds(live) == 0)
        return FAIL(error, "nobody has moved yet; let the crowd run first");
    Dataset dataset;
    Tape tape;
    if (!simulated_describe(session->scene, name, NULL, live->run.settings.seed, &dataset, error) ||
        !shelf_used_names(&session->shelf, &dataset.model, error) ||
        !text_format(&dataset.settings, error, LIVE_SETTING "%s", name) ||
        !text_copy(&dataset.obstacles, live->scenario.obstacles, error) ||
        !live_copy_tape(live, &tape, error)) {
        dataset_free(&dataset);
        return false;
    }
    saver_start(&session->saver, session->cli, dataset, tape);
    return true;
}

bool session_finish(Session *session, Error *error) {
    Saver *saver = &session->saver;
    if (saver->state == SAVER_BUSY)
        cli_note(session->cli, "Finishing the save of '%s'; Ctrl-C again abandons it",
                 saver->dataset.name);
    return !collect_save(session, true) || saver->state == SAVER_SAVED ||
           FAIL(error, "%s", saver->failure.message);
}

void session_free(Session *session) {
    saver_collect(&session->saver, true);
    saver_free(&session->saver);
    live_free(session->live);
    shelf_free(&session->shelf);
}
