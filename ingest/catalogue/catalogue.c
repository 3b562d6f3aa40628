#include "ingest/catalogue/catalogue.h"

#include "core/file.h"
#include "core/text.h"
#include "core/version.h"
#include "ingest/catalogue/sample.h"
#include "ingest/clips.h"
#include "ingest/text/text_file.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

// NULL if it is unset or empty.
static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && value[0] ? value : NULL;
}

static bool read_copy(const Manifest *manifest, const char *folder, Ingested *ingested,
                      Error *error) {
    ingested_free(ingested);
    IngestOptions options = manifest_options(manifest);
    if (!(manifest->clips ? clips_read_folder(folder, ingested, error)
                          : ingest_path(folder, &options, ingested, error)))
        return FAIL_AT(error, "this copy cannot match the catalogue's SHA-256 checksum");
    return strcmp(ingested->dataset.checksum, manifest->sha256) == 0 ||
           FAIL(error, "%s the SHA-256 checksum %.12s..., not the catalogue's %.12s...",
                manifest->file[0] ? "the file has" : "the files have", ingested->dataset.checksum,
                manifest->sha256);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type, (void)place;
    return remove(path);
}

static void remove_tree(const char *path) {
    enum { OPEN_FOLDERS = 16 };
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

// The cache gets the folder only once it is whole and checked. If another process got there first,
// its copy stays.
static bool download(const Manifest *manifest, const DownloadWatch *watch, const char *repository,
                     const char *cached, Ingested *ingested, Error *error) {
    char *workspace = NULL, *folder = NULL;
    bool made =
        text_format(&workspace, error, "%s.XXXXXX", cached) &&
        (mkdtemp(workspace) || FAIL(error, "cannot write to the cache: %s", strerror(errno)));
    bool ok = made && text_format(&folder, error, "%s/%s", workspace, manifest_path(manifest)) &&
              fetch_folder(manifest, repository, workspace, watch, error) &&
              read_copy(manifest, folder, ingested, error);
    if (ok && rename(folder, cached) == 0)
        ingested_remark(ingested, REMARK_NOTE, "downloaded it from %s into %s", repository, cached);
    if (made)
        remove_tree(workspace);
    free(workspace);
    free(folder);
    return ok || FAIL_AT(error, "%s", repository);
}

static bool download_from_any(const Manifest *manifest, const DownloadWatch *watch,
                              const char *cached, Ingested *ingested, Error *error) {
    Error causes = {0};
    for (size_t i = 0; i < manifest->repository_count; i++) {
        if (download(manifest, watch, manifest->repositories[i], cached, ingested, error))
            return true;
        Error earlier = causes;
        error_set(&causes, "%s%s%.300s", earlier.message, i ? "; " : "", error->message);
    }
    return FAIL(error, "the download failed (%s)", causes.message);
}

static bool find_cache(char **cache, Error *error) {
    if (setting("XDG_CACHE_HOME"))
        return text_format(cache, error, "%s/footfall", setting("XDG_CACHE_HOME"));
    return setting("HOME") ? text_format(cache, error, "%s/.cache/footfall", setting("HOME"))
                           : FAIL(error, "neither HOME nor XDG_CACHE_HOME says where the cache is");
}

static bool read_cached(const Manifest *manifest, const DownloadWatch *watch, const char *cached,
                        Ingested *ingested, Error *error) {
    bool present = access(cached, F_OK) == 0;
    if (present && read_copy(manifest, cached, ingested, error))
        return true;
    const char *offline = setting("FOOTFALL_OFFLINE");
    if (offline && strcmp(offline, "0") != 0)
        return FAIL(error, "%s %s, and FOOTFALL_OFFLINE forbids a download",
                    present ? "the checksum shows damage to" : "it is not in a mirror or in",
                    cached);
    remove_tree(cached);
    char parent[PATH_MAX];
    snprintf(parent, sizeof parent, "%.*s", (int)(file_name_of(cached) - cached), cached);
    return folder_create(parent, error) &&
           download_from_any(manifest, watch, cached, ingested, error);
}

static bool read_recorded(const Manifest *manifest, const DownloadWatch *watch, Ingested *ingested,
                          Error *error) {
    char *cache = NULL, *folder = NULL;
    const char *mirror = setting("FOOTFALL_MIRROR");
    // Within a mirror or the cache: a folder has its dataset's name, and a file lies in its set's.
    char place[2 * MANIFEST_TEXT];
    bool one_file = manifest->file[0];
    snprintf(place, sizeof place, "%s/%s",
             one_file && manifest->set[0] ? manifest->set : manifest->name,
             file_name_of(manifest->file));
    if (!one_file)
        place[strlen(place) - 1] = '\0';
    if (mirror && !text_format(&folder, error, "%s/%s", mirror, place))
        return false;
    bool mirrored = mirror && access(folder, F_OK) == 0;
    bool ok = mirrored ? read_copy(manifest, folder, ingested, error)
                       : find_cache(&cache, error) &&
                             text_format(&folder, error, "%s/%s", cache, place) &&
                             read_cached(manifest, watch, folder, ingested, error);
    Error cause = *error;
    if (!ok && mirrored)
        error_set(error, "%s: %s; copy the %s again, or unset FOOTFALL_MIRROR", folder,
                  cause.message, one_file ? "file" : "folder");
    else if (!ok)
        error_set(
            error,
            "%s: %s; run this once online, or set FOOTFALL_MIRROR to a folder that holds %s%s%s",
            manifest->name, cause.message, place, one_file ? "" : "/",
            manifest->clips ? "" : "; the synthetic 'sample' needs neither");
    free(cache);
    free(folder);
    return ok &&
           text_format(&ingested->dataset.source, error, "%s/%s/%s/%s", manifest->repositories[0],
                       one_file ? "blob" : "tree", manifest->commit, manifest_path(manifest));
}

static bool generate(Ingested *ingested, Error *error) {
    Dataset *dataset = &ingested->dataset;
    dataset->kind = DATASET_SIMULATED;
    dataset->synthetic = true;
    return sample_generate(&ingested->recording, error) &&
           summary_of(&ingested->recording, &ingested->summary, error) &&
           text_copy(&dataset->source, "generated by footfall " FOOTFALL_VERSION, error) &&
           text_copy(&dataset->unit, "m", error);
}

bool catalogue_ingest(const Manifest *manifest, const DownloadWatch *watch, Ingested *ingested,
                      Error *error) {
    if (!(manifest->generated ? generate(ingested, error)
                              : read_recorded(manifest, watch, ingested, error)))
        return false;
    Dataset *dataset = &ingested->dataset;
    if (manifest->rate > 0)
        dataset->rate = manifest->rate;
    return text_copy(&dataset->credit, manifest->credit, error) &&
           (!manifest->walkable || text_copy(&dataset->walkable, manifest->walkable, error)) &&
           text_copy(&dataset->obstacles, manifest->obstacles, error) &&
           text_copy(&dataset->unit_from, "catalogue", error) &&
           text_copy(&dataset->rate_from, "catalogue", error);
}
