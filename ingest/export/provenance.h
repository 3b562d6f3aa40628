// What an export says about where it came from, and the names under which readers find it again.
#pragma once

#include "core/dataset.h"

#define PROVENANCE_OWNER "footfall"
#define PROVENANCE_COMMENT "# " PROVENANCE_OWNER " " // then "KEY: VALUE"
#define PROVENANCE_KIND "kind"
#define PROVENANCE_CREDIT "credit"

// Extra columns, for what a format's whole-numbered ids and frames cannot hold.
#define PROVENANCE_PERSON "footfall_id"
#define PROVENANCE_TIME "footfall_t"

enum { MAX_FACTS = 10, FACT_CAPACITY = 512 };

// Values are one line of UTF-8.
typedef struct {
    struct {
        const char *key;
        char value[FACT_CAPACITY];
    } items[MAX_FACTS];
    size_t count;
} Facts;

Facts provenance_of(const Dataset *dataset);

// "real" or "simulated", then " synthetic" and " paced" where they apply.
typedef struct {
    char text[sizeof "simulated synthetic paced"];
} Label;
Label export_label(const Dataset *dataset);
