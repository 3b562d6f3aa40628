#include "cli/ingest/report.h"

#include "cli/output.h"
#include "core/json.h"
#include "core/machine.h"
#include "ingest/export/provenance.h"

#include <stdio.h>

enum { TEXT_CAPACITY = 512 };

void ingest_report_remarks(const Cli *cli, const Ingested *ingested) {
    for (const Remark *remark = ingested->remarks;
         remark < ingested->remarks + ingested->remark_count; remark++)
        if (remark->level == REMARK_WARNING)
            cli_warn("%s: %s", ingested->dataset.name, remark->text);
        else
            cli_note(cli, "%s: %s", ingested->dataset.name, remark->text);
}

void ingest_report_download(const char *dataset, double bytes) {
    static const double SECONDS_BETWEEN_LINES = 3;
    static double last = -INFINITY;
    if (machine_seconds() < last + SECONDS_BETWEEN_LINES)
        return;
    last = machine_seconds();
    fprintf(stderr, "%s: downloading, %.2f MB so far\n", dataset, bytes / 1e6);
}

static const char *scene_text(const Dataset *dataset) {
    if (dataset->walkable)
        return dataset->obstacles ? "walkable area and obstacles" : "walkable area";
    return dataset->obstacles ? "obstacles" : "none";
}

// The same for people and programs.
static json_t *record_of_clips(IngestOutcome outcome) {
    const ClipSet *set = &outcome.ingested->clips;
    const Dataset *about = &outcome.ingested->dataset;
    size_t frames = 0;
    double duration = 0;
    for (size_t i = 0; i < set->count; i++) {
        frames += set->clips[i].count;
        duration += clip_duration(&set->clips[i]);
    }
    return json_pack("{so ss ss sI sI sf sf so}", "name", json_text(about->name), "status",
                     outcome.status, "kind", "clips", "clips", (json_int_t)set->count, "samples",
                     (json_int_t)frames, "duration", duration, "rate", about->rate, "credit",
                     json_text(about->credit));
}

// NULL for an empty one.
static json_t *listing_text(const Listing *listing) {
    return listing->text[0] ? json_text(listing->text) : NULL;
}

static json_t *record_for_programs(IngestOutcome outcome) {
    const Ingested *ingested = outcome.ingested;
    if (ingested->clips.count > 0)
        return record_of_clips(outcome);
    const Dataset *dataset = &ingested->dataset;
    const Summary *summary = &ingested->summary;
    double sample_rate = 1 / summary->step;
    json_t *record = json_pack(
        "{so ss ss sb so sI sI so so so so so so so so so so so so so sI ss}", "name",
        json_text(dataset->name), "status", outcome.status, "kind",
        dataset_kind_name(dataset->kind), "synthetic", dataset->synthetic, "format",
        json_text(dataset->format), "people", (json_int_t)summary->people, "samples",
        (json_int_t)summary->samples, "duration", json_measured(summary->end - summary->start),
        "rate", json_measured(dataset->rate > 0 ? dataset->rate : sample_rate), "rate_from",
        json_text(dataset->rate_from), "sample_rate", json_measured(sample_rate), "unit",
        json_text(dataset->unit), "unit_from", json_text(dataset->unit_from), "x_min",
        json_measured(summary->extent.min.x), "x_max", json_measured(summary->extent.max.x),
        "y_min", json_measured(summary->extent.min.y), "y_max",
        json_measured(summary->extent.max.y), "median_speed", json_measured(summary->median_speed),
        "mean_speed", json_measured(summary->mean_speed), "time_origin",
        json_measured(dataset->time_origin), "splits", (json_int_t)ingested->splits, "scene",
        scene_text(dataset));
    for (DropCause cause = 0; cause < DROP_CAUSE_COUNT; cause++) {
        char key[TEXT_CAPACITY];
        snprintf(key, sizeof key, "dropped_%s", DROP_CAUSE_NAMES[cause]);
        json_object_set_new(record, key, json_integer((json_int_t)ingested->dropped[cause]));
    }
    json_object_set_new(record, "classes_left_out", json_text(ingested->other_classes.text));
    json_object_set_new(record, "columns_left_out", json_text(ingested->unused_columns.text));
    return record;
}

static json_t *dropped_text(const Ingested *ingested) {
    char text[TEXT_CAPACITY] = "none";
    size_t used = 0;
    for (DropCause cause = 0; cause < DROP_CAUSE_COUNT; cause++)
        if (ingested->dropped[cause] > 0)
            used += (size_t)snprintf(text + used, sizeof text - used, "%s%zu %s", used ? ", " : "",
                                     ingested->dropped[cause], DROP_CAUSE_NAMES[cause]);
    return json_string(text);
}

static json_t *rate_text(const Ingested *ingested) {
    const Dataset *dataset = &ingested->dataset;
    char samples[TEXT_CAPACITY] = "one sample each";
    if (!isnan(ingested->summary.step))
        snprintf(samples, sizeof samples, "%.4g samples/s", 1 / ingested->summary.step);
    return dataset->rate > 0 ? json_sprintf("%s; %g frames/s, from the %s", samples, dataset->rate,
                                            dataset->rate_from)
                             : json_string(samples);
}

static json_t *record_for_people(IngestOutcome outcome) {
    const Ingested *ingested = outcome.ingested;
    if (ingested->clips.count > 0)
        return record_of_clips(outcome);
    const Dataset *dataset = &ingested->dataset;
    const Summary *summary = &ingested->summary;
    Box box = summary->extent;
    char title[TEXT_CAPACITY];
    snprintf(title, sizeof title, "%s (%s), %s", dataset->name, export_label(dataset).text,
             outcome.status);
    return json_pack(
        "{so ss* sI sI so so so so* so so so so* so* ss so*}", "dataset", json_text(title),
        "format", dataset->format, "people", (json_int_t)summary->people, "samples",
        (json_int_t)summary->samples, "duration",
        json_sprintf("%.2f s", summary->end - summary->start), "rate", rate_text(ingested), "unit",
        json_sprintf("%s, from the %s", dataset->unit, dataset->unit_from), "position",
        ingested->located_at ? json_sprintf("each box's %s (--box-point)", ingested->located_at)
                             : NULL,
        "extent",
        json_sprintf("x %.2f to %.2f m, y %.2f to %.2f m", box.min.x, box.max.x, box.min.y,
                     box.max.y),
        "median speed",
        isnan(summary->median_speed)
            ? json_null()
            : json_sprintf("%.2f m/s (mean %.2f)", summary->median_speed, summary->mean_speed),
        "dropped rows", dropped_text(ingested), "classes left out",
        listing_text(&ingested->other_classes), "columns left out",
        listing_text(&ingested->unused_columns), "scene", scene_text(dataset), "credit",
        dataset->credit ? json_text(dataset->credit) : NULL);
}

// The first row names the columns, and clips and tracks differ in theirs.
static void widen_first_row(json_t *rows) {
    json_t *first = json_array_get(rows, 0);
    for (size_t i = 1; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i), *value = NULL;
        const char *key = NULL;
        json_object_foreach (row, key, value) {
            if (!json_object_get(first, key))
                json_object_set_new(first, key, json_null());
        }
    }
}

bool ingest_report(const Cli *cli, const IngestOutcome *outcomes, size_t count, Error *error) {
    bool ok = true;
    if (cli->format == OUTPUT_TABLE) {
        for (size_t i = 0; ok && i < count; i++) {
            fputs(i > 0 ? "\n" : "", stdout);
            ok = output_record(cli, record_for_people(outcomes[i]), error);
        }
        return ok;
    }
    if (count == 1)
        return output_record(cli, record_for_programs(outcomes[0]), error);
    json_t *rows = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(rows, record_for_programs(outcomes[i]));
    if (cli->format == OUTPUT_CSV)
        widen_first_row(rows);
    return output_rows(cli, rows, error);
}
