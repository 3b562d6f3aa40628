#include "ingest/catalogue/catalogue.h"

#include "core/checksum.h"
#include "core/file.h"
#include "core/text.h"
#include "ingest/catalogue/sample.h"
#include "ingest/tracks/tidy.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

static bool read_person(const char *path, Checksum *listing, Recording *recording, Error *error) {
    const char *name = strrchr(path, '/') + 1;
    char line[512];
    snprintf(line, sizeof line, "%ld", strtol(name + strcspn(name, "0123456789"), NULL, 10));
    Bytes bytes;
    bool ok =
        file_read(path, 1 << 24, &bytes, error) && recording_add_track(recording, line, error);
    for (char *row, *rest = bytes.data; ok && (row = strsep(&rest, "\n"));) {
        Sample sample;
        if (sscanf(row, "%lf;%lf;%lf", &sample.t, &sample.at.x, &sample.at.y) == 3)
            ok = track_append(&recording->tracks[recording->count - 1], sample, error);
        if (rest)
            rest[-1] = '\n';
    }
    snprintf(line, sizeof line, "%s  %s\n", checksum_of(bytes.data, bytes.size).hex, name);
    checksum_add(listing, line, strlen(line));
    bytes_free(&bytes);
    return ok;
}

static bool read_mirror(const Manifest *manifest, Ingested *ingested, Error *error) {
    const char *mirror = getenv("FOOTFALL_MIRROR");
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/%s/*.csv", mirror ? mirror : "", manifest->name);
    glob_t files;
    if (!mirror || glob(pattern, 0, NULL, &files) != 0)
        return FAIL(error, "%s: not found; set FOOTFALL_MIRROR", manifest->name);
    Checksum listing;
    checksum_begin(&listing);
    bool ok = true;
    for (size_t i = 0; ok && i < files.gl_pathc; i++)
        ok = read_person(files.gl_pathv[i], &listing, &ingested->recording, error);
    globfree(&files);
    if (ok && strcmp(checksum_end(&listing).hex, manifest->sha256) != 0)
        return FAIL(error, "%s: the checksum differs; copy the folder again", pattern);
    return ok && tracks_tidy(ingested, 0, error);
}

bool catalogue_ingest(const Manifest *manifest, Ingested *ingested, Error *error) {
    Dataset *dataset = &ingested->dataset;
    dataset->rate = manifest->rate;
    dataset->synthetic = manifest->generated;
    dataset->kind = manifest->generated ? DATASET_SIMULATED : DATASET_REAL;
    return (manifest->generated ? sample_generate(&ingested->recording, error)
                                : read_mirror(manifest, ingested, error)) &&
           text_copy(&dataset->checksum, manifest->sha256, error) &&
           text_copy(&dataset->credit, manifest->credit, error) &&
           text_copy(&dataset->obstacles, manifest->obstacles, error);
}
