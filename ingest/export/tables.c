// The two exports that are tables.
#include "ingest/export/writers.h"

#include "core/csv_field.h"
#include "ingest/export/provenance.h"
#include "ingest/text/number.h"

#include <inttypes.h>

// An id that starts like a comment is quoted, so that its row is not taken for one.
static void write_person(FILE *stream, const char *person) {
    bool quoted = strchr("#%/`", person[0]) && !strpbrk(person, ",;\"");
    fputs(quoted ? "\"" : "", stream);
    csv_write_text(stream, person);
    fputs(quoted ? "\"" : "", stream);
}

// CSV has no comments that every reader skips, so the unit and the labels are columns.
void write_csv(const Export *export) {
    FILE *stream = export->stream;
    Label label = export_label(export->dataset);
    fputs("person,t,x,y,unit,dataset,kind\n", stream);
    for (size_t i = 0; i < export->recording->count; i++) {
        const Track *track = &export->recording->tracks[i];
        for (const Sample *sample = track->samples; sample < track->samples + track->count;
             sample++) {
            write_person(stream, track->person);
            fprintf(stream, ",%s,%s,%s,m,", number_text(sample->t).text,
                    number_text(sample->at.x).text, number_text(sample->at.y).text);
            csv_write_text(stream, export->dataset->name);
            fprintf(stream, ",%s\n", label.text);
        }
    }
}

// PedPy takes the rate from the first comment that has one and the unit from the last, so users'
// text between the two can mislead it about neither. It reads only the first four columns.
void write_petrack(const Export *export) {
    FILE *stream = export->stream;
    const Framing *framing = &export->framing;
    fprintf(stream, "# framerate: %s fps\n", number_text(framing->rate).text);
    Facts facts = provenance_of(export->dataset);
    for (size_t i = 0; i < facts.count; i++)
        fprintf(stream, "%s%s: %s\n", PROVENANCE_COMMENT, facts.items[i].key, facts.items[i].value);
    fprintf(stream, "# id frame x/m y/m z/m%s%s\n", framing->needs_times ? " " PROVENANCE_TIME : "",
            framing->needs_ids ? " " PROVENANCE_PERSON : "");
    for (size_t i = 0; i < export->recording->count; i++) {
        const Track *track = &export->recording->tracks[i];
        int64_t id = framing_id(framing, export->recording, i);
        for (size_t k = 0; k < track->count; k++) {
            Sample sample = track->samples[k];
            fprintf(stream, "%" PRId64 "\t%" PRId64 "\t%s\t%s\t0", id,
                    framing_frame(framing, track, k), number_text(sample.at.x).text,
                    number_text(sample.at.y).text);
            if (framing->needs_times)
                fprintf(stream, "\t%s", number_text(sample.t).text);
            if (framing->needs_ids) {
                fputc('\t', stream);
                write_person(stream, track->person);
            }
            fputc('\n', stream);
        }
    }
}
