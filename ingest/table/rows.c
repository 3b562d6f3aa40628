#include "ingest/table/table.h"

#include "core/csv_field.h"
#include "core/memory.h"
#include "ingest/text/packed.h"
#include "ingest/text/timestamp.h"
#include "ingest/tracks/tidy.h"

// What spreadsheets call the row under a table.
static const char SUMMARY_ROWS[] =
    "total,totals,subtotal,grand total,sum,summe,gesamt,average,mean";
static const double FLOOR_REACH_METRES = 1;

static bool has(const TablePlan *plan, Role role) {
    return columns_have(&plan->columns, role);
}

bool plan_bad_cell(const TablePlan *plan, Role role, const char *expected, Error *error) {
    size_t column = plan->columns.of[role];
    if (plan_cell(plan, role).size == 0)
        return FAIL(error, "column %zu (%s) is %s", column + 1, role_name(role),
                    column < plan->row.count ? "empty" : "missing");
    return FAIL(error, "column %zu (%s) is '%s', not %s", column + 1, role_name(role),
                span_excerpt(plan_cell(plan, role)).text, expected);
}

bool plan_number(const TablePlan *plan, Role role, double *value, Error *error) {
    Span cell = plan_cell(plan, role);
    if (number_parse(cell, plan->marks[role], value) ||
        number_parse(unwrapped(cell), plan->marks[role], value))
        return true;
    bool other_mark = number_parse(cell, DECIMAL_UNKNOWN, value);
    return plan_bad_cell(
        plan, role,
        other_mark ? "a number with the decimal mark of the rest (--decimal)" : "a number", error);
}

// As in frame_00012.jpg.
static bool read_image_name(Span cell, double *frame) {
    const char *dot = memrchr(cell.at, '.', cell.size);
    Span stem = {cell.at, dot ? (size_t)(dot - cell.at) : 0};
    return dot && span_among(span_after(cell, stem.size), ".jpg .jpeg .png") &&
           number_parse(span_final_digits(stem), DECIMAL_POINT, frame);
}

static bool read_time(Reader *reader, const TablePlan *plan, double *time, Error *error) {
    if (plan->clock == ROLE_FRAME)
        return plan_number(plan, ROLE_FRAME, time, error) ||
               read_image_name(plan_cell(plan, ROLE_FRAME), time);
    Span cell = plan_cell(plan, ROLE_TIME);
    bool plain = number_parse(cell, plan->marks[ROLE_TIME], time);
    if (!plain && !timestamp_parse(cell, time))
        return plan_bad_cell(
            plan, ROLE_TIME,
            date_is_ambiguous(cell)
                ? "a date whose day can be told from its month, as in 2024-05-17T10:30"
                : "a number or a time like 2024-05-17T10:30:00.04",
            error);
    double midnight = 0;
    if (has(plan, ROLE_DATE) && !date_parse(plan_cell(plan, ROLE_DATE), &midnight))
        return plan_bad_cell(plan, ROLE_DATE, "a date like 2024-05-17", error);
    *time += midnight;
    if (!plain && !has(plan, ROLE_DATE) && is_time_of_day(cell))
        *time = calendar_place(&reader->calendar, *time);
    else if (!plain && !has(plan, ROLE_DATE) && is_time_in_hour(cell))
        reader->calendar.hourless = true;
    return true;
}

// 7.0 and 7.000e+00 are person 7, and the apostrophe that guards an id in a spreadsheet goes.
static bool read_person(const TablePlan *plan, NumberText *storage, Span *person, Error *error) {
    *person = has(plan, ROLE_ID) ? unwrapped(plan_cell(plan, ROLE_ID)) : span_of(plan->person);
    size_t digits = 0;
    while (digits < person->size && is_digit(person->at[digits]))
        digits++;
    if (digits == person->size && digits > 0 && digits <= MAX_ID_BYTES)
        return true;
    double number = 0;
    if (digits < person->size && (person->at[digits] == '.' || person->at[digits] == ',') &&
        (number_parse(*person, plan->marks[ROLE_ID], &number) ||
         number_parse(*person, DECIMAL_UNKNOWN, &number)) &&
        number == floor(number) && number < 1e15) {
        char *end = storage->text + sizeof storage->text, *start = end;
        for (uint64_t rest = (uint64_t)number; rest > 0 || start == end; rest /= 10)
            *--start = (char)('0' + rest % 10);
        *person = (Span){start, (size_t)(end - start)};
    } else if (span_starts_with(*person, "'") &&
               csv_looks_like_formula(span_excerpt(span_after(*person, 1)).text)) {
        *person = span_after(*person, 1);
    }
    if (span_rank(*person, SUMMARY_ROWS, ',') >= 0)
        return plan_bad_cell(plan, ROLE_ID, "a person", error);
    if (person_is_valid(*person))
        return true;
    return has(plan, ROLE_ID)
               ? plan_bad_cell(plan, ROLE_ID, "an id of up to 200 printable bytes", error)
               : FAIL(error, "the file's name has control characters");
}

// A cell too many or too few shifts the others, which would be read without complaint.
static bool check_width(const TablePlan *plan, Error *error) {
    const Row *row = &plan->row;
    if (row->count == plan->width || plan->dialect->ragged)
        return true;
    size_t count = row_filled_width(row);
    double number = 0;
    bool harmless = plan->layout.delimiter == BLANKS
                        ? !number_parse(row_cell(row, count - 1), DECIMAL_UNKNOWN, &number)
                        : count <= plan->width;
    return harmless || FAIL(error, "the row ends at column %zu, but the table at column %zu", count,
                            plan->width);
}

static bool is_zero(const TablePlan *plan, Role role) {
    double value = 0;
    Span cell = plan_cell(plan, role);
    return number_parse(cell, plan->marks[role], &value) ? value == 0 : span_among(cell, "false");
}

static bool is_on_another_floor(Reader *reader, const TablePlan *plan) {
    double point[3] = {0};
    if (!(has(plan, ROLE_Z) ? number_parse(plan_cell(plan, ROLE_Z), plan->marks[ROLE_Z], &point[2])
                            : packed_numbers(plan_cell(plan, ROLE_POINT), point, COUNT_OF(point))))
        return false;
    double height = point[2];
    reader->lowest = lesser(reader->lowest, height);
    reader->highest = greater(reader->highest, height);
    const IngestOptions *options = reader->options;
    const Unit *unit = options->unit ? options->unit : reader->claims.unit;
    return options->one_floor &&
           fabs(height - options->floor_height) > FLOOR_REACH_METRES * (unit ? unit->per_base : 1);
}

// A tracker writes these for a detection that it has not joined to any track.
static bool lacks_id(const Reader *reader, const TablePlan *plan) {
    Span id = unwrapped(plan_cell(plan, ROLE_ID));
    if (!has(plan, ROLE_ID) || (id.size > 0 && is_digit(id.at[0])) || reader->claims.is_export)
        return false;
    double number = 0;
    return id.size == 0
               ? plan->id_may_be_empty
               : span_among(id, "nan none null <na> #n/a n/a unknown untracked unassigned") ||
                     (number_parse(id, DECIMAL_UNKNOWN, &number) && number == -1);
}

static bool is_pedestrian(Reader *reader, const TablePlan *plan, bool ignored) {
    Span name = plan_cell(plan, ROLE_CLASS_NAME), number = unwrapped(plan_cell(plan, ROLE_CLASS));
    // VisDrone marks regions to ignore as class 0, which is no sign of COCO's numbers.
    if (ignored && span_equals(number, span_of("0")))
        return true;
    return classes_admit(&reader->classes, name, number, &reader->people, reader->ingested);
}

// DROP_CAUSE_COUNT for a row to keep.
static DropCause reason_to_drop(Reader *reader, const TablePlan *plan) {
    if (has(plan, ROLE_LOST) && !is_zero(plan, ROLE_LOST))
        return DROP_LOST;
    if (plan->dialect->others_lack_id && plan_cell(plan, ROLE_ID).size == 0) {
        classes_count_others(&reader->classes, span_of("vehicle"), 1);
        return DROP_NOT_PEDESTRIAN;
    }
    if (has(plan, ROLE_RIDES) && plan_cell(plan, ROLE_RIDES).size > 0)
        return DROP_RIDING;
    bool ignored = has(plan, ROLE_COUNTS) && is_zero(plan, ROLE_COUNTS);
    if ((has(plan, ROLE_CLASS) || has(plan, ROLE_CLASS_NAME)) &&
        !is_pedestrian(reader, plan, ignored))
        return DROP_NOT_PEDESTRIAN;
    if (ignored)
        return DROP_IGNORED;
    if (lacks_id(reader, plan))
        return DROP_NO_ID;
    if ((has(plan, ROLE_Z) || has(plan, ROLE_POINT)) && is_on_another_floor(reader, plan))
        return DROP_OTHER_FLOOR;
    return position_is_missing(plan) ? DROP_NO_POSITION : DROP_CAUSE_COUNT;
}

// As in files that were joined end to end.
static bool repeats_heading(const TablePlan *plan) {
    const Layout *layout = &plan->layout;
    size_t column = plan->columns.of[plan->position.roles[0]];
    Span cell = row_cell(&plan->row, column);
    return cell.size > 0 && (span_equals(cell, row_cell(&layout->header, column)) ||
                             span_equals(cell, row_cell(&layout->units, column)));
}

// A row is a footstep. Its end is a sample only until the next step starts from there.
static bool add_footstep(Reader *reader, const TablePlan *plan, Span person, Sample start,
                         Error *error) {
    Track *track = collector_find(&reader->people, person);
    if (track && track->count > 1) {
        const Sample *end = &track->samples[track->count - 1];
        track->count -= end->t > start.t - REPEAT_SECONDS && end[-1].t < start.t;
    }
    Sample end = {0};
    Error none; // a step that was never finished has no end
    bool ends = plan_number(plan, ROLE_END_TIME, &end.t, &none) && end.t > start.t &&
                plan_number(plan, ROLE_END_X, &end.at.x, &none) &&
                plan_number(plan, ROLE_END_Y, &end.at.y, &none);
    return collector_add(&reader->people, person, start, error) &&
           (!ends || collector_add(&reader->people, person, end, error));
}

static bool read_row(Reader *reader, const TablePlan *plan, Error *error) {
    NumberText storage;
    Span person = {0};
    Sample sample = sample_out_of_view(0);
    bool ok = check_width(plan, error) && read_time(reader, plan, &sample.t, error);
    DropCause cause = ok ? reason_to_drop(reader, plan) : DROP_BROKEN;
    bool kept = cause == DROP_CAUSE_COUNT;
    bool cuts = cause == DROP_LOST || cause == DROP_OTHER_FLOOR || cause == DROP_RIDING;
    if (!ok || (kept && !position_read(plan, &sample.at, error)) ||
        ((kept || cuts) && !read_person(plan, &storage, &person, error))) {
        error_locate(error, "%s:%zu", reader->name, plan->row.line);
        return repeats_heading(plan) || reader_reject_row(reader, error);
    }
    if (kept && isnan(sample.at.x)) {
        kept = false;
        cause = DROP_NO_POSITION;
    }
    if (!kept)
        reader->ingested->dropped[cause]++;
    if (!kept && !cuts)
        return true;
    return (kept && has(plan, ROLE_END_TIME)
                ? add_footstep(reader, plan, person, sample, error)
                : collector_add(&reader->people, person, sample, error)) ||
           FAIL_AT(error, "%s:%zu", reader->name, plan->row.line);
}

// SUMO writes such a row for a moment at which nobody is there.
static bool has_only_time(const TablePlan *plan) {
    for (size_t column = 0; column < plan->row.count; column++)
        if (column != plan->columns.of[plan->clock] && row_cell(&plan->row, column).size > 0)
            return false;
    return true;
}

bool table_read_rows(Reader *reader, Lines *lines, TablePlan *plan, Error *error) {
    lines_end_preview(lines);
    while (layout_next_row(&plan->layout, lines, &plan->row)) {
        if (!(plan->dialect->others_lack_id && has_only_time(plan)) &&
            !read_row(reader, plan, error))
            return false;
    }
    return !lines->failed;
}
