#include "cli/body_export.h"

#include "cli/bodies.h"
#include "core/csv_field.h"
#include "core/file.h"
#include "core/text.h"
#include "ingest/export/bvh.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define INDEX_FILE "people.csv"

enum { LONGEST_STEM = 64 };

typedef struct {
    char text[LONGEST_STEM + sizeof "+18446744073709551615.bvh"];
} FileName;

// An id is anyone's text. Unless it is a safe name as it stands, even where case is ignored, the
// person's place in the dataset keeps what remains of it apart from the others.
static FileName file_name_for(const char *person, size_t index) {
    FileName name = {0};
    size_t length = 0;
    bool intact = person[0] != '\0';
    for (; person[length] && length < LONGEST_STEM; length++) {
        char letter = person[length];
        bool safe = isascii(letter) && (isalnum(letter) || (length > 0 && strchr("._-", letter)));
        name.text[length] = (char)(safe ? letter : '_');
        intact = intact && safe && !isupper(letter);
    }
    if (intact && !person[length])
        snprintf(name.text + length, sizeof name.text - length, ".bvh");
    else
        snprintf(name.text + length, sizeof name.text - length, "+%zu.bvh", index + 1);
    return name;
}

static bool write_file(const Clip *clip, const char *path, Error *error) {
    NewFile file;
    if (!new_file_open(&file, path, error))
        return false;
    bvh_write(clip, file.stream);
    return new_file_close(&file, true, error);
}

// Only one person's poses are in memory at a time.
static bool write_member(Cli *cli, BodyTrack *body, FileName name, const char *folder, FILE *index,
                         Error *error) {
    char *path = NULL;
    bool ok = bodies_load_poses(cli, body, error) &&
              text_format(&path, error, "%s/%s", folder, name.text) &&
              write_file(&body->clip, path, error);
    free(path);
    free(body->clip.poses);
    body->clip.poses = NULL;
    fprintf(index, "%s,", name.text);
    csv_write_text(index, body->person);
    fprintf(index, ",%.2f,%zu,%d,%" PRIu32 "\n", body->start, body->clip.count, body->mishaps.fell,
            body->mishaps.contacts);
    return ok;
}

// `only` is NULL for everyone.
static bool write_folder(Cli *cli, BodyTracks *bodies, const BodyTrack *only, const char *folder,
                         Error *error) {
    char *path = NULL;
    NewFile index;
    bool ok = folder_create(folder, error) && text_format(&path, error, "%s/" INDEX_FILE, folder) &&
              new_file_open(&index, path, error);
    free(path);
    if (!ok)
        return false;
    fputs("file,person,t_start,frames,fell,contacts\n", index.stream);
    for (size_t i = 0; ok && i < bodies->count; i++) {
        BodyTrack *body = &bodies->items[i];
        ok = (only && body != only) ||
             write_member(cli, body, file_name_for(body->person, i), folder, index.stream, error);
    }
    return new_file_close(&index, ok, error);
}

static bool is_folder(const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    return path && !(dot && strcasecmp(dot, ".bvh") == 0);
}

static bool write_bodies(Cli *cli, NamedBodies *named, const char *person, const char *path,
                         Error *error) {
    BodyTrack *body = NULL;
    size_t count = person ? 1 : named->bodies.count;
    if (count > 1 && !is_folder(path))
        return FAIL(error,
                    "'%s' has %zu bodies and a BVH file holds one; choose it with --person, or "
                    "give --output FOLDER",
                    named->dataset.name, count);
    if (!bodies_choose(cli, named, person, &body, error))
        return false;
    if (!path)
        bvh_write(&body->clip, stdout);
    else if (!(is_folder(path)
                   ? write_folder(cli, &named->bodies, person ? body : NULL, path, error)
                   : write_file(&body->clip, path, error)))
        return false;
    cli_note(cli, "wrote %zu %s of %s%s to %s as bvh, in centimetres with y up", count,
             count == 1 ? "body" : "bodies", named->dataset.name, dataset_caveat(&named->dataset),
             path ? path : "standard output");
    return true;
}

bool body_export(Cli *cli, const char *name, const char *person, const char *path, Error *error) {
    NamedBodies named;
    bool ok =
        bodies_open(cli, name, &named, error) && write_bodies(cli, &named, person, path, error);
    bodies_close(cli, &named);
    return ok;
}
