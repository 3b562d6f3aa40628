#include "ingest/table/table.h"

#include "core/memory.h"
#include "ingest/text/text_file.h"
#include "ingest/text/timestamp.h"

static const Role ESSENTIAL[] = {ROLE_ID, ROLE_FRAME, ROLE_TIME, ROLE_X, ROLE_Y, ROLE_COUNT};

// The file's name without its extensions. CEDRL's agent_7.0.csv is person 7.
static void name_person_after_file(const Reader *reader, TablePlan *plan) {
    Span name = file_stem_of(reader->path);
    if (span_starts_with(name, "agent_") && name.size > strlen("agent_"))
        name = span_after(name, strlen("agent_"));
    snprintf(plan->person, sizeof plan->person, "%.*s", (int)name.size, name.at);
}

static bool explain_missing(const Reader *reader, const TablePlan *plan, const char *missing,
                            Error *error) {
    const Row *header = &plan->layout.header;
    if (header->count == 0 && !reader->options->columns)
        return FAIL(error,
                    "%s:%zu: the table has no header, so the order of its %zu columns cannot be "
                    "known; give it, as in --columns id,t,x,y or --columns frame,id,x,-,y, or for "
                    "boxes --columns frame,id,left,top,width,height",
                    reader->name, plan->layout.first.line, plan->layout.first.count);
    if (header->count == 0 || (reader->options->columns && !strchr(reader->options->columns, '=')))
        return FAIL(error, "%s: --columns names no %s; it needs id, t or frame, x and y",
                    reader->name, missing);
    Listing headings = {0};
    for (size_t i = 0; i < header->count; i++)
        listing_append(&headings, "%s", span_excerpt(row_cell(header, i)).text);
    if (plan->position.form != NO_BOX && strcmp(missing, role_name(ROLE_ID)) == 0)
        return FAIL(error,
                    "%s:%zu: found no column for id among %s; name it, as in --columns id=HEADING, "
                    "or if these are bare detections, run a tracker on them first",
                    reader->name, header->line, headings.text);
    return FAIL(
        error,
        "%s:%zu: found no column for %s among %s; name it, as in --columns %s=HEADING, or "
        "give all in order, as in --columns id,t,x,y%s",
        reader->name, header->line, missing, headings.text, missing,
        strcmp(missing, role_name(ROLE_X)) == 0
            ? ". For boxes, the roles are left, top, and right and bottom or width and height"
            : "");
}

// Without an id column a file is one person, if it is one of many or has nothing but t, x and y.
static bool is_one_person(const Reader *reader, const TablePlan *plan) {
    return !columns_have(&plan->columns, ROLE_ID) && reader->path &&
           (reader->in_folder || plan->dialect->id_in_file_name || plan->width == 3);
}

static bool check_complete(const Reader *reader, TablePlan *plan, Error *error) {
    const Columns *columns = &plan->columns;
    const Role *roles = plan->position.roles;
    const Role needed[] = {roles[0], roles[1] ? roles[1] : roles[0], plan->clock, ROLE_ID};
    for (const Role *role = needed; role < needed + COUNT_OF(needed); role++) {
        if (*role == ROLE_ID && is_one_person(reader, plan))
            name_person_after_file(reader, plan);
        else if (!columns_have(columns, *role))
            return explain_missing(reader, plan, role_name(*role), error);
        else if (columns->rival[*role] != NO_COLUMN)
            return FAIL(error,
                        "%s:%zu: columns %zu and %zu could both be %s; choose, as in --columns "
                        "%s=%zu",
                        reader->name, plan->layout.header.line, columns->of[*role] + 1,
                        columns->rival[*role] + 1, role_name(*role), role_name(*role),
                        columns->of[*role] + 1);
    }
    if (reader->options->classes && !columns_have(columns, ROLE_CLASS) &&
        !columns_have(columns, ROLE_CLASS_NAME) && !plan->dialect->read_after)
        return FAIL(
            error,
            "%s: --classes needs a column of classes; name it, as in --columns class=HEADING",
            reader->name);
    return !reader->options->one_floor || columns_have(columns, ROLE_Z) ||
           columns_have(columns, ROLE_POINT) ||
           FAIL(error, "%s: --floor needs a column of heights; name it, as in --columns z=HEADING",
                reader->name);
}

static bool apply_users_list(Reader *reader, TablePlan *plan, Error *error) {
    Columns own = plan->columns;
    if (!columns_apply_list(&plan->columns, reader->options->columns, &plan->layout.header, error))
        return FAIL_AT(error, "%s", reader->name);
    for (const Role *role = ESSENTIAL; *role != ROLE_COUNT; role++)
        if (columns_have(&own, *role) && columns_have(&plan->columns, *role) &&
            own.of[*role] != plan->columns.of[*role] && own.rival[*role] == NO_COLUMN)
            ingested_remark(reader->ingested, REMARK_WARNING,
                            "--columns overrides the file, which has %s in column %zu",
                            role_name(*role), own.of[*role] + 1);
    return true;
}

// Times are more exact than frames, unless the user gives the frames' rate.
static void choose_clock(Reader *reader, TablePlan *plan) {
    Columns *columns = &plan->columns;
    Span date = row_cell(&plan->layout.first, columns->of[ROLE_DATE]);
    Span time = row_cell(&plan->layout.first, columns->of[ROLE_TIME]);
    double seconds = 0;
    if (!columns_have(columns, ROLE_TIME) && timestamp_parse(date, &seconds))
        columns->of[ROLE_TIME] = columns->of[ROLE_DATE];
    bool time_of_day = timestamp_parse(time, &seconds) && seconds <= 24 * 3600;
    if (!time_of_day || !date_parse(date, &seconds))
        columns->of[ROLE_DATE] = NO_COLUMN;

    bool has_times = columns_have(columns, ROLE_TIME);
    bool by_frames = columns_have(columns, ROLE_FRAME) && (!has_times || reader->options->fps > 0);
    plan->clock = by_frames ? ROLE_FRAME : ROLE_TIME;
    if (by_frames && has_times)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "--fps overrides the file's column of times");
}

bool plan_columns(Reader *reader, TablePlan *plan, Error *error) {
    const Layout *layout = &plan->layout;
    const char *list = reader->options->columns;
    plan->columns = columns_from_header(&layout->header);
    bool headed = columns_have_position(&plan->columns);
    bool in_order = list && !strchr(list, '=');
    const Dialect *dialect = plan->dialect;
    if (dialect->columns && !headed &&
        !columns_apply_list(&plan->columns, dialect->columns, &layout->header, error))
        return false;
    if (dialect->refine_columns && !(dialect->headerless && headed))
        dialect->refine_columns(layout, &plan->columns);
    if (list && !apply_users_list(reader, plan, error))
        return false;
    bool header_is_binding = layout->header.count > 0 && !layout->header_is_comment && !in_order;
    plan->width = header_is_binding || layout->header.count > layout->first.count
                      ? layout->header.count
                      : layout->first.count;
    choose_clock(reader, plan);
    if (!plan_position(reader, plan, error))
        return false;
    plan_classes(reader, plan);
    return check_complete(reader, plan, error);
}

static bool is_read(const Reader *reader, const TablePlan *plan, size_t column) {
    for (Role role = 0; role < ROLE_COUNT; role++) {
        bool idle = role == ROLE_VISIBILITY || (role == ROLE_Z && !reader->options->one_floor) ||
                    ((role == ROLE_TIME || role == ROLE_FRAME) && role != plan->clock);
        if (plan->columns.of[role] == column && !idle)
            return true;
    }
    return false;
}

void plan_name_unused(Reader *reader, const TablePlan *plan) {
    const Layout *layout = &plan->layout;
    Listing *unused = &reader->ingested->unused_columns;
    if (unused->text[0])
        return;
    for (size_t column = 0; column < plan->width; column++) {
        Span heading = row_cell(&layout->header, column);
        if (is_read(reader, plan, column))
            continue;
        if (heading.size > 0)
            listing_append(unused, "%s", span_excerpt(heading).text);
        else if (row_cell(&layout->first, column).size > 0)
            listing_append(unused, "column %zu", column + 1);
    }
}
