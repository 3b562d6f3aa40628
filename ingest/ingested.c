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
    [DROP_NO_ID] = "no_id",
    [DROP_RIDING] = "riding",
    [DROP_JUMP] = "jump",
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

void listing_append(Listing *listing, const char *format, ...) {
    static const char MORE[] = "...";
    char item[sizeof listing->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(item, sizeof item, format, arguments);
    va_end(arguments);
    size_t used = strlen(listing->text), room = sizeof listing->text - used;
    if (used >= strlen(MORE) && strcmp(listing->text + used - strlen(MORE), MORE) == 0 &&
        room < sizeof item / 2)
        return;
    bool fits = strlen(item) + 2 * strlen(", ") + sizeof MORE <= room;
    snprintf(listing->text + used, room, "%s%s", used ? ", " : "", fits ? item : MORE);
}

void ingested_free(Ingested *ingested) {
    dataset_free(&ingested->dataset);
    recording_free(&ingested->recording);
    bytes_free(&ingested->picture_file);
    bytes_free(&ingested->picture.png);
    clip_set_free(&ingested->clips);
    *ingested = (Ingested){0};
}
