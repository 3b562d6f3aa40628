#include "tests/safety/stages.h"

#include "core/memory.h"
#include "tests/support/support.h"
#include "tests/support/training.h"
#include "tests/support/walks.h"

enum { PEOPLE = 24 };

const char *const WRITING_STAGES[] = {
    "ingest crowd.csv --name walks --replace",
    "characterize walks crowd",
    (LEARN_SMALL " --data walks --name p --steps 256"),
    "simulate walks --model orca --name crowd --speed 1",
    "evaluate walks crowd --json --resamples 0",
    "remove walks crowd",
};
const size_t WRITING_STAGE_COUNT = COUNT_OF(WRITING_STAGES);

void stages_prepare(void) {
    store_walks((Dataset){.name = "walks"}, random_walks(1, PEOPLE));
    shell_ok("footfall simulate walks --model orca --name crowd && "
             "footfall export crowd --output crowd.csv && cp footfall.db prepared.db");
}

void stages_restore(void) {
    shell_ok("rm -f footfall.db* && cp prepared.db footfall.db");
}

const char *database_fingerprint(void) {
    // Times of day and speeds differ from run to run, and are left out.
    const char *text = shell_ok(
        "sqlite3 -bail footfall.db \"PRAGMA integrity_check; PRAGMA foreign_key_check; "
        "SELECT 'orphans', count(*) FROM samples WHERE track_id NOT IN (SELECT id FROM tracks); "
        "SELECT hex(sha3_query('SELECT stage FROM runs; SELECT * FROM datasets; "
        "  SELECT * FROM scenes; SELECT * FROM tracks; SELECT * FROM samples; "
        "  SELECT * FROM scorings; SELECT * FROM scores; SELECT * FROM evaluations; "
        "  SELECT name, file, checkpoint FROM policies; SELECT count(*) FROM training_curves'))\"");
    static const char SOUND[] = "ok\norphans|0\n";
    ck_assert_msg(strncmp(text, SOUND, strlen(SOUND)) == 0, "the database is damaged: %s", text);
    return text;
}
