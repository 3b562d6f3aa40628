#include "cli/field_output.h"

#include "cli/output.h"
#include "core/json.h"
#include "evaluate/field/quantities.h"

#include <ctype.h>
#include <stdio.h>

enum { MOST_STRAYS_NAMED = 10, LONGEST_PERSON_SHOWN = 40 };

static Heading key_of(const Cli *cli, Quantity quantity) {
    quantity.unit = cli->format == OUTPUT_TABLE ? quantity.unit : NULL;
    return quantity_heading(&quantity);
}

static json_t *value_of(Quantity quantity) {
    return quantity.whole ? json_integer((json_int_t)quantity.value)
                          : json_measured(quantity.value);
}

bool field_print_rows(const Cli *cli, const FieldSetup *setup, const Field *field, Error *error) {
    Table table = table_begin(cli);
    Quantities list = field_row_quantities(setup, &field->rows[0]);
    json_t *names = json_array();
    for (size_t i = 0; i < list.count; i++) {
        Heading key = key_of(cli, list.items[i]);
        json_array_append_new(names, json_string(key.text));
    }
    bool ok = table.receiver.columns(&table.receiver, names, error);
    for (size_t row = 0; ok && row < field->row_count; row++) {
        list = field_row_quantities(setup, &field->rows[row]);
        json_t *values = json_array();
        for (size_t i = 0; i < list.count; i++)
            json_array_append_new(values, value_of(list.items[i]));
        ok = table.receiver.row(&table.receiver, values, error);
    }
    return table_end(&table, ok);
}

bool field_print_summary(const Cli *cli, const FieldSetup *setup, const Field *field,
                         Error *error) {
    Quantities list = field_summary(setup, field);
    json_t *record = json_object();
    for (size_t i = 0; i < list.count; i++) {
        Heading key = key_of(cli, list.items[i]);
        json_object_set_new(record, key.text, value_of(list.items[i]));
    }
    return output_record(cli, record, error);
}

static void warn_of_strays(const Recording *recording, const FieldSetup *setup,
                           const Field *field) {
    size_t people = field_stray_people(field);
    cli_warn("%zu %s outside the walkable area or in an obstacle%s:", people,
             people == 1 ? "person is" : "people are",
             setup->method == FIELD_VORONOI ? ", with no Voronoi cell meanwhile" : "");
    for (size_t i = 0; i < field->stray_count && i < MOST_STRAYS_NAMED; i++) {
        const Stray *stray = &field->strays[i];
        const char *person = recording->tracks[stray->track].person;
        fputs("  person ", stderr);
        for (size_t k = 0; person[k] && k < LONGEST_PERSON_SHOWN; k++)
            fputc(iscntrl((unsigned char)person[k]) ? ' ' : person[k], stderr);
        if (stray->first_frame == stray->last_frame)
            fprintf(stderr, ", frame %lld\n", (long long)stray->first_frame);
        else
            fprintf(stderr, ", frames %lld to %lld\n", (long long)stray->first_frame,
                    (long long)stray->last_frame);
    }
    if (field->stray_count > MOST_STRAYS_NAMED)
        fprintf(stderr, "  and %zu more times; --report lists them all in outside.csv\n",
                field->stray_count - MOST_STRAYS_NAMED);
}

void field_warn(const Cli *cli, const Recording *recording, const FieldSetup *setup,
                const Field *field) {
    if (field->stray_count > 0)
        warn_of_strays(recording, setup, field);
    size_t most_people = 0;
    for (size_t i = 0; i < field->row_count; i++)
        most_people = field->rows[i].people > most_people ? field->rows[i].people : most_people;
    Box bounds = recording_bounds(recording);
    if (setup->area && most_people == 0)
        cli_warn("nobody enters the area; the tracks cover x %.1f to %.1f m and y %.1f to %.1f m",
                 bounds.min.x, bounds.max.x, bounds.min.y, bounds.max.y);
    if (setup->area && field->walkable_size < 0.999 * field->area_size)
        cli_warn("only %.4g of the area's %.4g m² are walkable, yet density is over all of it; "
                 "draw the area on free ground",
                 field->walkable_size, field->area_size);
    if (setup->line && field->crossing_count == 0)
        cli_warn("nobody crosses the line");
    if (setup->method == FIELD_VORONOI && !field->scene.enclosed && setup->cutoff == 0)
        cli_note(cli, "There is no walkable area, so Voronoi cells end 1 m beyond the box around "
                      "all tracks. Limit them with --walkable or --cutoff.");
}
