#include "ingest/export/provenance.h"

#include "core/version.h"
#include "ingest/text/encoding.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

Label export_label(const Dataset *dataset) {
    Label label;
    snprintf(label.text, sizeof label.text, "%s%s%s", dataset_kind_name(dataset->kind),
             dataset->synthetic ? " synthetic" : "", dataset->paced ? " paced" : "");
    return label;
}

static void add_fact(Facts *facts, const char *key, const char *value) {
    if (!value)
        return;
    facts->items[facts->count].key = key;
    char *text = facts->items[facts->count++].value;
    snprintf(text, FACT_CAPACITY, "%s", value);
    bool valid = is_utf8(span_of(text));
    for (; *text; text++)
        if (iscntrl((unsigned char)*text) || (!valid && !isascii(*text)))
            *text = '?';
}

Facts provenance_of(const Dataset *dataset) {
    Facts facts = {0};
    char seed[32], origin[32];
    snprintf(seed, sizeof seed, "%" PRIu64, dataset->seed);
    snprintf(origin, sizeof origin, "%.6f", dataset->time_origin);
    add_fact(&facts, "version", FOOTFALL_VERSION);
    add_fact(&facts, "dataset", dataset->name);
    add_fact(&facts, PROVENANCE_KIND, export_label(dataset).text);
    add_fact(&facts, "source", dataset->source);
    add_fact(&facts, "sha256", dataset->checksum);
    add_fact(&facts, PROVENANCE_CREDIT, dataset->credit);
    add_fact(&facts, "time_origin", dataset->time_origin != 0 ? origin : NULL);
    add_fact(&facts, "origin", dataset->origin);
    add_fact(&facts, "model", dataset->model);
    add_fact(&facts, "seed", dataset->model ? seed : NULL);
    return facts;
}
