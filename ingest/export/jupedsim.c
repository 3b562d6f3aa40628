#include "ingest/export/writers.h"

#include "core/memory.h"
#include "core/resource.h"
#include "ingest/export/provenance.h"
#include "ingest/export/walkable.h"
#include "ingest/formats/scratch_file.h"
#include "ingest/text/number.h"

#include <sqlite3.h>
#include <stdarg.h>

// The format is SQLite's own, in which %Q quotes a text.
static bool execute(sqlite3 *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *sql = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    bool ok = sql && sqlite3_exec(file, sql, NULL, NULL, NULL) == SQLITE_OK;
    sqlite3_free(sql);
    return ok;
}

// People face the way they move, and keep facing it while they stand.
static bool stage_track(const Export *export, size_t index, sqlite3_stmt *insert) {
    const Track *track = &export->recording->tracks[index];
    Vec2 facing = {1, 0};
    sqlite3_bind_int64(insert, 2, framing_id(&export->framing, export->recording, index));
    sqlite3_bind_text(insert, 8, track->person, -1, SQLITE_STATIC);
    for (size_t i = 0; i < track->count; i++) {
        Sample sample = track->samples[i];
        if (i + 1 < track->count)
            facing = vec2_direction(vec2_sub(track->samples[i + 1].at, sample.at), facing);
        const double values[] = {sample.at.x, sample.at.y, facing.x, facing.y, sample.t};
        sqlite3_bind_int64(insert, 1, framing_frame(&export->framing, track, i));
        for (size_t k = 0; k < COUNT_OF(values); k++)
            sqlite3_bind_double(insert, 3 + (int)k, values[k]);
        if (sqlite3_step(insert) != SQLITE_DONE || sqlite3_reset(insert) != SQLITE_OK)
            return false;
    }
    return true;
}

static bool write_samples(const Export *export, sqlite3 *file) {
    sqlite3_stmt *insert = NULL;
    bool ok = sqlite3_prepare_v2(file, "INSERT INTO staged VALUES (?, ?, ?, ?, ?, ?, ?, ?)", -1,
                                 &insert, NULL) == SQLITE_OK;
    for (size_t i = 0; ok && i < export->recording->count; i++)
        ok = stage_track(export, i, insert);
    sqlite3_finalize(insert);
    bool times = export->framing.needs_times, ids = export->framing.needs_ids;
    return ok &&
           (!times || execute(file, "ALTER TABLE trajectory_data ADD " PROVENANCE_TIME " REAL")) &&
           (!ids || execute(file, "ALTER TABLE trajectory_data ADD " PROVENANCE_PERSON " TEXT")) &&
           execute(file,
                   "INSERT INTO trajectory_data SELECT frame, id, pos_x, pos_y, ori_x, ori_y%s%s "
                   "FROM staged ORDER BY frame, id",
                   times ? ", t" : "", ids ? ", person" : "");
}

static bool write_geometry(sqlite3 *file, const Walkable *area) {
    return execute(file,
                   "INSERT INTO geometry VALUES (1, %Q);"
                   "WITH RECURSIVE frames (frame) AS (SELECT 0 UNION ALL SELECT frame + 1 FROM "
                   "frames WHERE frame < (SELECT max(frame) FROM trajectory_data)) "
                   "INSERT INTO frame_data SELECT frame, 1 FROM frames",
                   area->wkt);
}

static bool write_metadata(const Export *export, sqlite3 *file, Box bounds) {
    bool ok = execute(file,
                      "INSERT INTO metadata VALUES ('version', '2'), ('fps', %Q), ('xmin', %Q), "
                      "('xmax', %Q), ('ymin', %Q), ('ymax', %Q)",
                      number_text(export->framing.rate).text, number_text(bounds.min.x).text,
                      number_text(bounds.max.x).text, number_text(bounds.min.y).text,
                      number_text(bounds.max.y).text);
    Facts facts = provenance_of(export->dataset);
    for (size_t i = 0; ok && i < facts.count; i++)
        ok = execute(file, "INSERT INTO metadata VALUES ('" PROVENANCE_OWNER "_%q', %Q)",
                     facts.items[i].key, facts.items[i].value);
    return ok;
}

static bool build_file(const Export *export, const Walkable *area, const char *path, Error *error) {
    sqlite3 *file = NULL;
    bool ok = sqlite3_open(path, &file) == SQLITE_OK &&
              execute(file, "%s", resource_find("ingest/export/jupedsim.sql")->bytes) &&
              write_samples(export, file) && write_geometry(file, area) &&
              write_metadata(export, file, area->bounds) && execute(file, "COMMIT");
    if (!ok)
        error_set(error, "%s: cannot build the file: %s; set TMPDIR to a folder with room", path,
                  sqlite3_errmsg(file));
    sqlite3_close(file);
    return ok;
}

bool write_jupedsim(const Export *export, Error *error) {
    Walkable area = {0};
    ScratchFile draft = {0};
    bool ok = walkable_polygon(export->dataset, export->recording, &area, error) &&
              scratch_file_create(&draft, error) && build_file(export, &area, draft.path, error);
    while (ok && !feof(draft.stream)) {
        char block[BUFSIZ];
        fwrite(block, 1, fread(block, 1, sizeof block, draft.stream), export->stream);
        ok = !ferror(draft.stream) || FAIL(error, "%s: cannot read it back", draft.path);
    }
    scratch_file_remove(&draft);
    free(area.wkt);
    return ok;
}
