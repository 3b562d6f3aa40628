#include "ingest/table/table.h"

#include "core/csv_field.h"
#include "ingest/text/timestamp.h"
#include "ingest/tracks/tidy.h"

// Where a format does not say which classes are pedestrians, all but these are.
static const char VEHICLES[] = "veh vehicle car van truck truck_bus bus trailer tram cart bicycle "
                               "bike biker cyclist motorcycle motorbike scooter skater";
// What spreadsheets call the row under a table.
static const char SUMMARY_ROWS[] =
    "total,totals,subtotal,grand total,sum,summe,gesamt,average,mean";
static const double FLOOR_REACH_METRES = 1;

static Span cell_of(const TablePlan *plan, Role role) {
    return row_cell(&plan->row, plan->columns.of[role]);
}

static bool has(const TablePlan *plan, Role role) {
    return columns_have(&plan->columns, role);
}

static bool bad_cell(const TablePlan *plan, Role role, const char *expected, Error *error) {
    size_t column = plan->columns.of[role];
    if (cell_of(plan, role).size == 0)
        return FAIL(error, "column %zu (%s) is %s", column + 1, role_name(role),
                    column < plan->row.count ? "empty" : "missing");
    return FAIL(error, "column %zu (%s) is '%s', not %s", column + 1, role_name(role),
                span_excerpt(cell_of(plan, role)).text, expected);
}

static bool read_number(const TablePlan *plan, Role role, double *value, Error *error) {
    if (number_parse(cell_of(plan, role), plan->marks[role], value))
        return true;
    bool other_mark = number_parse(cell_of(plan, role), DECIMAL_UNKNOWN, value);
    return bad_cell(
        plan, role,
        other_mark ? "a number with the decimal mark of the rest (--decimal)" : "a number", error);
}

static bool read_time(const TablePlan *plan, double *time, Error *error) {
    if (plan->clock == ROLE_FRAME)
        return read_number(plan, ROLE_FRAME, time, error);
    Span cell = cell_of(plan, ROLE_TIME);
    if (!number_parse(cell, plan->marks[ROLE_TIME], time) && !timestamp_parse(cell, time))
        return bad_cell(plan, ROLE_TIME, "a number or a time like 2024-05-17T10:30:00.04", error);
    double midnight = 0;
    if (has(plan, ROLE_DATE) && !date_parse(cell_of(plan, ROLE_DATE), &midnight))
        return bad_cell(plan, ROLE_DATE, "a date like 2024-05-17", error);
    *time += midnight;
    return true;
}

// The centre of a box seen from above, and the middle of its foot for one seen from the side.
static bool read_position(const TablePlan *plan, Vec2 *at, Error *error) {
    if (!read_number(plan, ROLE_X, &at->x, error) || !read_number(plan, ROLE_Y, &at->y, error))
        return false;
    Vec2 other;
    if (has(plan, ROLE_RIGHT) && has(plan, ROLE_BOTTOM)) {
        if (!read_number(plan, ROLE_RIGHT, &other.x, error) ||
            !read_number(plan, ROLE_BOTTOM, &other.y, error))
            return false;
        *at = vec2_add(vec2_scale(*at, 0.5), vec2_scale(other, 0.5));
    } else if (has(plan, ROLE_WIDTH) && has(plan, ROLE_HEIGHT)) {
        if (!read_number(plan, ROLE_WIDTH, &other.x, error) ||
            !read_number(plan, ROLE_HEIGHT, &other.y, error))
            return false;
        *at = (Vec2){at->x + other.x / 2, at->y + other.y};
    }
    return true;
}

// 7.0 and 7.000e+00 are person 7, and the apostrophe that guards an id in a spreadsheet goes.
static bool read_person(const TablePlan *plan, NumberText *storage, Span *person, Error *error) {
    *person = has(plan, ROLE_ID) ? cell_of(plan, ROLE_ID) : span_of(plan->person);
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
        return bad_cell(plan, ROLE_ID, "a person", error);
    if (person_is_valid(*person))
        return true;
    return has(plan, ROLE_ID) ? bad_cell(plan, ROLE_ID, "an id of up to 200 printable bytes", error)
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

static bool is_pedestrian(const Reader *reader, const TablePlan *plan) {
    const char *wanted =
        reader->options->classes ? reader->options->classes : plan->dialect->classes;
    Span name = cell_of(plan, ROLE_CLASS);
    return wanted ? span_rank(name, wanted, ',') >= 0 : !span_among(name, VEHICLES);
}

static bool is_zero(const TablePlan *plan, Role role) {
    double value = 0;
    return number_parse(cell_of(plan, role), plan->marks[role], &value) && value == 0;
}

static bool is_on_another_floor(Reader *reader, const TablePlan *plan) {
    double height = 0;
    if (!number_parse(cell_of(plan, ROLE_Z), plan->marks[ROLE_Z], &height))
        return false;
    reader->lowest = lesser(reader->lowest, height);
    reader->highest = greater(reader->highest, height);
    const IngestOptions *options = reader->options;
    const Unit *unit = options->unit ? options->unit : reader->claims.unit;
    return options->one_floor &&
           fabs(height - options->floor_height) > FLOOR_REACH_METRES * (unit ? unit->per_base : 1);
}

// DROP_CAUSE_COUNT for a row to keep.
static DropCause reason_to_drop(Reader *reader, const TablePlan *plan) {
    if (has(plan, ROLE_LOST) && !is_zero(plan, ROLE_LOST))
        return DROP_LOST;
    if (has(plan, ROLE_CLASS) && !is_pedestrian(reader, plan))
        return DROP_NOT_PEDESTRIAN;
    if (has(plan, ROLE_COUNTS) && is_zero(plan, ROLE_COUNTS))
        return DROP_IGNORED;
    if (has(plan, ROLE_Z) && is_on_another_floor(reader, plan))
        return DROP_OTHER_FLOOR;
    // Forecasting benchmarks hide the future behind question marks.
    return span_equals(cell_of(plan, ROLE_X), span_of("?")) ? DROP_NO_POSITION : DROP_CAUSE_COUNT;
}

// As in files that were joined end to end.
static bool repeats_heading(const TablePlan *plan) {
    const Layout *layout = &plan->layout;
    size_t column = plan->columns.of[ROLE_X];
    Span cell = row_cell(&plan->row, column);
    return cell.size > 0 && (span_equals(cell, row_cell(&layout->header, column)) ||
                             span_equals(cell, row_cell(&layout->units, column)));
}

static bool read_row(Reader *reader, const TablePlan *plan, Error *error) {
    NumberText storage;
    Span person;
    Sample sample = sample_out_of_view(0);
    DropCause cause = reason_to_drop(reader, plan);
    bool kept = cause == DROP_CAUSE_COUNT;
    if (!check_width(plan, error) || !read_time(plan, &sample.t, error) ||
        (kept && !read_position(plan, &sample.at, error)) ||
        !read_person(plan, &storage, &person, error)) {
        error_locate(error, "%s:%zu", reader->name, plan->row.line);
        return repeats_heading(plan) || reader_reject_row(reader, error);
    }
    if (!kept)
        reader->ingested->dropped[cause]++;
    if (!kept && cause != DROP_LOST && cause != DROP_OTHER_FLOOR)
        return true;
    return collector_add(&reader->people, person, sample, error) ||
           FAIL_AT(error, "%s:%zu", reader->name, plan->row.line);
}

bool table_read_rows(Reader *reader, Lines *lines, TablePlan *plan, Error *error) {
    lines_end_preview(lines);
    while (layout_next_row(&plan->layout, lines, &plan->row))
        if (!read_row(reader, plan, error))
            return false;
    return !lines->failed;
}
