#include "ingest/folder.h"

#include "core/memory.h"
#include "core/text.h"
#include "ingest/text/text_file.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <unistd.h>

static const char *const TRACK_FILES[] = {"*.csv", "*.tsv",    "*.txt", "*.dat",    "*.traj",
                                          "*.pp",  "*.ndjson", "*.vsp", "*.sqlite", NULL};
// What the formats' own folders hold besides.
static const char *const OTHER_FILES[] = {
    "readme*",  "licen[cs]e*", "*Meta.csv",        "H.txt",       "*-H.txt",     "groups.txt",
    "info.txt", "~$*",         "destinations.txt", "*ratio*.txt", "classes.txt", "labels.txt",
    NULL};

static bool matches_any(const char *name, const char *const *patterns) {
    for (; *patterns; patterns++)
        if (fnmatch(*patterns, name, FNM_CASEFOLD) == 0)
            return true;
    return false;
}

static bool is_wanted(const char *name, const char *extension) {
    char plain[NAME_MAX + 1];
    snprintf(plain, sizeof plain, "%s", name);
    char *dot = strrchr(plain, '.');
    if (extension)
        return dot && strcmp(dot, extension) == 0;
    if (dot && strcasecmp(dot, ".gz") == 0)
        *dot = '\0';
    return matches_any(plain, TRACK_FILES) && !matches_any(plain, OTHER_FILES);
}

static int by_name(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

// Takes over `path`, which may be NULL.
static bool add_path(FileList *files, char *path, Error *error) {
    if (path && !RESERVE(files->paths, files->capacity, files->count + 1, error)) {
        free(path);
        return false;
    }
    if (path)
        files->paths[files->count++] = path;
    return true;
}

// `prefix` is the folder's path with a final slash.
static bool list_entries(DIR *folder, const char *prefix, const char *extension, FileList *files,
                         Ingested *ingested, Error *error) {
    size_t passed_over = 0;
    Excerpt example = {0};
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        char *path =
            is_wanted(name, extension) && name[0] != '.' ? file_beside(prefix, "%s", name) : NULL;
        if (!path && name[0] != '.' && (passed_over++ == 0 || strcmp(name, example.text) < 0))
            example = span_excerpt(span_of(name));
        if (!add_path(files, path, error))
            return false;
    }
    if (passed_over > 0 && !extension)
        ingested_remark(ingested, REMARK_NOTE,
                        "read tracks from %zu of the folder's %zu entries, and not from %s%s",
                        files->count, files->count + passed_over, example.text,
                        passed_over > 1 ? " and the like" : "");
    return true;
}

static bool list_folder(const char *folder, const char *extension, FileList *files,
                        Ingested *ingested, Error *error) {
    DIR *entries = opendir(folder);
    if (!entries)
        return FAIL(error, "%s: cannot list it: %s; check the path", folder, strerror(errno));
    char *prefix = NULL;
    bool ok = text_format(&prefix, error, "%s%s", folder, *file_name_of(folder) ? "/" : "");
    // A MOT sequence keeps its tracks one level down.
    ok = ok && add_path(files, file_beside(prefix, "gt/gt.txt"), error) &&
         (files->count > 0 || list_entries(entries, prefix, extension, files, ingested, error));
    free(prefix);
    closedir(entries);
    return ok;
}

bool folder_list(const char *folder, const char *extension, FileList *files, Ingested *ingested,
                 Error *error) {
    *files = (FileList){0};
    char *labels = NULL;
    size_t remarks = ingested->remark_count;
    bool ok = list_folder(folder, extension, files, ingested, error) &&
              text_format(&labels, error, "%s/labels", folder);
    // An Ultralytics run keeps them one level down, beside its video.
    if (ok && files->count == 0 && !extension && access(labels, X_OK) == 0) {
        ingested->remark_count = remarks;
        ok = list_folder(labels, NULL, files, ingested, error);
    }
    free(labels);
    if (ok && files->count == 0)
        return FAIL(error,
                    "%s: the folder holds no files of tracks, such as .csv or .txt, and folders "
                    "within it are not searched; name a file, or the folder that has them",
                    folder);
    if (ok)
        qsort(files->paths, files->count, sizeof *files->paths, by_name);
    return ok;
}

void file_list_free(FileList *files) {
    for (size_t i = 0; i < files->count; i++)
        free(files->paths[i]);
    free(files->paths);
    *files = (FileList){0};
}

void checksum_add_file(Checksum *listing, const char *path, Digest digest) {
    const char *parts[] = {digest.hex, "  ", file_name_of(path), "\n"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        checksum_add(listing, parts[i], strlen(parts[i]));
}
