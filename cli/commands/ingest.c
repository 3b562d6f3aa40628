#include "cli/commands.h"
#include "cli/ingest/report.h"
#include "cli/ingest/request.h"
#include "core/memory.h"
#include "core/text.h"
#include "db/clips.h"
#include "db/datasets.h"
#include "db/pictures.h"
#include "db/tracks.h"
#include "ingest/catalogue/catalogue.h"
#include "ingest/text/text_file.h"

#include <sys/stat.h>
#include <unistd.h>

// Without --name a file gives its stem, a folder its name, and anything else is a name already.
static bool choose_name(const IngestRequest *request, const char *source, char **name,
                        Error *error) {
    struct stat status;
    bool named = request->name || ingest_request_means_catalogue(request, source) ||
                 stat(source, &status) != 0;
    char *folder = !named && S_ISDIR(status.st_mode) ? realpath(source, NULL) : NULL;
    Span chosen = named    ? span_of(request->name ? request->name : source)
                  : folder ? span_of(file_name_of(folder))
                           : file_stem_of(source);
    bool ok = text_format(name, error, "%.*s", (int)chosen.size, chosen.at);
    free(folder);
    return ok && cli_check_name(*name, error);
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

// Whether the source need not even be read.
static bool is_settled(Cli *cli, const IngestRequest *request, const char *name,
                       const Manifest *manifest, bool *settled, Error *error) {
    Dataset stored = {0};
    Digest clips = {0};
    bool of_clips = manifest && manifest->clips;
    // A user's own dataset that has the name of the catalogue's clips is not missing.
    if (cli->store && ((of_clips && !store_find_clips(cli->store, name, &clips, error)) ||
                       !store_find_dataset(cli->store, name, &stored, error)))
        return false;
    bool verified =
        manifest && same_text(of_clips ? clips.hex : stored.checksum, manifest->sha256) &&
        (of_clips || (same_text(stored.obstacles, manifest->obstacles) &&
                      (!manifest->walkable || same_text(stored.walkable, manifest->walkable))));
    *settled =
        (stored.id || clips.hex[0]) && (request->if_missing || (verified && !request->replace));
    if (*settled)
        cli_note(cli, "%s%s is in the database already", name,
                 stored.synthetic ? " (synthetic)" : "");
    dataset_free(&stored);
    return true;
}

static bool no_such_source(const char *source, Error *error) {
    char names[ERROR_CAPACITY / 2];
    catalogue_names(names, sizeof names);
    return FAIL(error, "%s: no such file, folder or dataset%s; check the path, or take one of: %s",
                source, text_suggest(source, names).text, names);
}

// Leaves `ingested` empty if there is nothing to do.
static bool read_source(Cli *cli, const IngestRequest *request, const char *source,
                        Ingested *ingested, Error *error) {
    bool listed = ingest_request_means_catalogue(request, source), settled = false;
    const Manifest *manifest = listed ? catalogue_find(&request->catalogue, source) : NULL;
    const DownloadWatch watch = {USUAL_PATIENCE_SECONDS,
                                 cli->quiet ? NULL : ingest_report_download};
    char *name = NULL;
    bool ok = choose_name(request, source, &name, error) &&
              is_settled(cli, request, name, manifest, &settled, error);
    if (ok && !settled && listed)
        ok = catalogue_ingest(manifest, &watch, ingested, error);
    else if (ok && !settled)
        ok = strcmp(source, "-") == 0 || access(source, F_OK) == 0
                 ? ingest_path(source, &request->options, ingested, error)
                 : no_such_source(source, error);
    ingested->dataset.name = name;
    if (ok)
        ingest_report_remarks(cli, ingested);
    return ok;
}

static bool put_picture(Store *store, const Dataset *dataset, const Ingested *ingested,
                        Error *error) {
    HomographyText map = homography_text(&ingested->picture_homography);
    return ingested->picture.png.size == 0 ||
           store_put_picture(store, dataset, &ingested->picture_file, map.text, &ingested->picture,
                             error);
}

static bool put(Store *store, Ingested *ingested, Error *error) {
    HomographyText map = homography_text(&ingested->homography);
    bool ok =
        store_put_dataset(store, &ingested->dataset, error) &&
        store_put_calibration(store, &ingested->dataset, ingested->is_mapped ? map.text : NULL,
                              ingested->is_projected ? &ingested->origin : NULL, error) &&
        put_picture(store, &ingested->dataset, ingested, error) &&
        store_put_recording(store, &ingested->dataset, &ingested->recording, error);
    for (DropCause cause = 0; ok && cause < DROP_CAUSE_COUNT; cause++)
        ok = ingested->dropped[cause] == 0 ||
             store_put_dropped_rows(store, &ingested->dataset, DROP_CAUSE_NAMES[cause],
                                    ingested->dropped[cause], error);
    return ok;
}

static bool save_clips(Cli *cli, const IngestRequest *request, const Ingested *ingested,
                       const char **status, Error *error) {
    const Dataset *fresh = &ingested->dataset;
    Digest stored;
    if (!store_find_clips(cli->store, fresh->name, &stored, error))
        return false;
    *status = !stored.hex[0] ? "stored" : request->replace ? "replaced" : "unchanged";
    if (!stored.hex[0] || request->replace)
        return store_put_clips(cli->store, fresh, &ingested->clips, error);
    return request->if_missing || same_text(stored.hex, fresh->checksum) ||
           FAIL(error,
                "%s: different clips named '%s' exist already; give another --name, or --replace",
                cli->database, fresh->name);
}

static bool save(Cli *cli, const IngestRequest *request, Ingested *ingested, const char **status,
                 Error *error) {
    if (ingested->clips.count > 0)
        return save_clips(cli, request, ingested, status, error);
    const Dataset *fresh = &ingested->dataset;
    Dataset stored;
    if (!store_find_dataset(cli->store, fresh->name, &stored, error))
        return false;
    bool ok = true, same = stored.kind == fresh->kind && stored.synthetic == fresh->synthetic &&
                           same_text(stored.walkable, fresh->walkable) &&
                           same_text(stored.obstacles, fresh->obstacles) &&
                           (!request->options.credit || same_text(stored.credit, fresh->credit));
    *status = !stored.id ? "stored" : request->replace ? "replaced" : "unchanged";
    if (!stored.id || request->replace)
        ok = put(cli->store, ingested, error);
    else if (same &&
             !store_holds_recording(cli->store, &stored, &ingested->recording, &same, error))
        ok = false;
    else if (!same && !request->if_missing)
        ok = FAIL(error,
                  "%s: a different dataset named '%s' exists already; give another --name, or "
                  "--replace to drop it with its scores",
                  cli->database, fresh->name);
    else if (same && ingested->picture.png.size > 0) {
        // Nothing is computed from a picture, so a new one costs no scores.
        ok = put_picture(cli->store, &stored, ingested, error);
        cli_note(cli, "%s: its tracks are as they were, and it now has this picture", fresh->name);
    }
    dataset_free(&stored);
    return ok;
}

// Everything is read before the database is locked, and stored together or not at all.
static bool ingest_all(Cli *cli, const IngestRequest *request, Ingested *all,
                       IngestOutcome *outcomes, Error *error) {
    bool ok = request->dry_run || access(cli->database, F_OK) != 0 ||
              cli_open_store(cli, STORE_CREATE, error);
    size_t count = 0;
    for (size_t i = 0; ok && i < request->sources.count; i++) {
        ok = read_source(cli, request, request->sources.items[i], &all[i], error);
        if (all[i].recording.count > 0 || all[i].clips.count > 0)
            outcomes[count++] = (IngestOutcome){&all[i], "not stored"};
    }
    if (ok && count > 0 && !request->dry_run) {
        ok = cli_open_store(cli, STORE_CREATE, error) && cli_begin(cli, NULL, error);
        for (size_t i = 0; ok && i < count; i++)
            ok = save(cli, request, outcomes[i].ingested, &outcomes[i].status, error);
        ok = ok && store_commit(cli->store, error);
    }
    return ok && ingest_report(cli, outcomes, count, error);
}

static bool run(Cli *cli, Error *error) {
    IngestRequest request;
    bool ok = ingest_request_parse(cli, &request, error);
    size_t count = request.sources.count;
    Ingested *all = NULL;
    IngestOutcome *outcomes = NULL;
    ok = ok && ALLOCATE(all, count, error) && ALLOCATE(outcomes, count, error) &&
         ingest_all(cli, &request, all, outcomes, error);
    for (size_t i = 0; all && i < count; i++)
        ingested_free(&all[i]);
    free(all);
    free(outcomes);
    ingest_request_free(&request);
    return ok;
}

const Command INGEST_COMMAND = {"ingest", "Read the catalogue's recordings, or your own", run};
