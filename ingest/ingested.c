#include "ingest/ingested.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *const DROP_CAUSE_NAMES[DROP_CAUSE_COUNT] = {
    [DROP_REPEAT] = "repeat",
    [DROP_BROKEN] = "broken",
    [DROP_NO_POSITION] = "no_position",
    [DROP_LOST] = "lost",
    [DROP_NOT_PEDESTRIAN] = "not_pedestrian",
    [DROP_IGNORED] = "ignored",
    [DROP_FORECAST] = "forecast",
    [DROP_OTHER_FLOOR] = "other_floor",
    [DROP_OUTSIDE] = "outside",
};

void ingested_remark(Ingested *ingested, RemarkLevel level, const char *format, ...) {
    if (ingested->remark_count == MAX_REMARKS)
        return;
    Remark remark = {.level = level};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(remark.text, sizeof remark.text, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < ingested->remark_count; i++)
        if (strcmp(ingested->remarks[i].text, remark.text) == 0)
            return;
    ingested->remarks[ingested->remark_count++] = remark;
}

void ingested_free(Ingested *ingested) {
    dataset_free(&ingested->dataset);
    recording_free(&ingested->recording);
    clip_set_free(&ingested->clips);
    *ingested = (Ingested){0};
}
