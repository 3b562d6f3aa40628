#include "cli/commands.h"
#include "cli/options.h"
#include "core/text.h"
#include "db/datasets.h"
#include "db/tracks.h"
#include "ingest/catalogue/catalogue.h"

static bool ingest_one(Cli *cli, const char *name, bool replace, Error *error) {
    Dataset stored;
    if (!store_find_dataset(cli->store, name, &stored, error))
        return false;
    bool present = stored.id != 0;
    dataset_free(&stored);
    if (present && !replace)
        return true;
    Manifest manifest;
    Ingested ingested = {0};
    bool ok = manifest_load(name, &manifest, error) &&
              catalogue_ingest(&manifest, &ingested, error) &&
              text_copy(&ingested.dataset.name, name, error) &&
              store_put_dataset(cli->store, &ingested.dataset, error) &&
              store_put_recording(cli->store, &ingested.dataset, &ingested.recording, error) &&
              store_put_dropped_rows(cli->store, &ingested.dataset, DROP_CAUSE_NAMES[DROP_REPEAT],
                                     ingested.dropped[DROP_REPEAT], error);
    if (ok)
        cli_note(cli, "%s: %zu people, %zu samples, %zu repeats dropped", name,
                 ingested.recording.count, recording_sample_count(&ingested.recording),
                 ingested.dropped[DROP_REPEAT]);
    ingested_free(&ingested);
    return ok;
}

static bool run(Cli *cli, Error *error) {
    bool replace = false, if_missing = false;
    const Option options[] = {
        {"replace", NULL, "Replace a dataset of the same name", .flag = &replace},
        {"if-missing", NULL, "Leave a name that is in the database alone", .flag = &if_missing},
        {0}};
    Operands names =
        cli_parse(cli, &(Syntax){"NAME...", 1, SIZE_MAX, "footfall ingest ped1", options});
    bool ok = cli_open_store(cli, STORE_CREATE, error) && cli_begin(cli, NULL, error);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = ingest_one(cli, names.items[i], replace && !if_missing, error);
    return ok && store_commit(cli->store, error);
}

const Command INGEST_COMMAND = {"ingest", "Read recordings into the database", run};
