// What only the rows themselves can tell.
#include "ingest/table/table.h"

#include "core/memory.h"
#include "ingest/table/survey.h"

enum { ROWS_FOR_MARKS = 1000, ENOUGH_VOTES = 8, ROWS_FOR_ORDER = 400 };

typedef struct {
    size_t point, comma; // numbers that make sense with that decimal mark only
    Excerpt doubtful;    // one such as 1,234, which makes sense with both
} Votes;

static void vote(Votes *votes, Span cell) {
    double with_point = 0, with_comma = 0;
    bool point = number_parse(cell, DECIMAL_POINT, &with_point);
    bool comma = number_parse(cell, DECIMAL_COMMA, &with_comma);
    votes->point += point && !comma;
    votes->comma += comma && !point;
    if (point && comma && with_point != with_comma && !votes->doubtful.text[0])
        votes->doubtful = span_excerpt(cell);
}

static DecimalMark winner(const Votes *votes) {
    if (votes->point + votes->comma == 0)
        return DECIMAL_UNKNOWN;
    return votes->comma > votes->point ? DECIMAL_COMMA : DECIMAL_POINT;
}

// A column's own numbers decide its mark, and failing that those of the others.
void plan_decimal_marks(Reader *reader, Lines *lines, TablePlan *plan) {
    enum { VOTERS = 3 };
    const Role *roles = plan->position.roles;
    const Role voters[VOTERS] = {plan->clock, roles[0], roles[1] ? roles[1] : roles[0]};
    Votes all = {0}, own[VOTERS] = {0};
    lines_rewind(lines);
    for (size_t rows = 0; rows < ROWS_FOR_MARKS && all.point + all.comma < VOTERS * ENOUGH_VOTES &&
                          layout_next_row(&plan->layout, lines, &plan->row);
         rows++)
        for (size_t i = 0; i < VOTERS; i++) {
            vote(&all, row_cell(&plan->row, plan->columns.of[voters[i]]));
            vote(&own[i], row_cell(&plan->row, plan->columns.of[voters[i]]));
        }
    DecimalMark given = reader->options->decimal;
    for (Role role = 0; role < ROLE_COUNT; role++)
        plan->marks[role] = given ? given : winner(&all);
    for (size_t i = 0; !given && i < VOTERS; i++)
        plan->marks[voters[i]] = winner(&own[i]) ? winner(&own[i]) : winner(&all);
    if (!given && !winner(&all) && strchr(all.doubtful.text, ',') && plan->layout.delimiter != ';')
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "read the comma in %s as a decimal mark; if it groups thousands, give "
                        "--decimal point",
                        all.doubtful.text);
}

static bool is_headed(const TablePlan *plan, Role role, const char *names) {
    Heading heading = heading_parse(row_cell(&plan->layout.header, plan->columns.of[role]));
    return !plan->columns.named[role] && span_among(span_of(heading.name), names);
}

// In other tables, these headings may mean anything.
static void keep_columns_of_detectors(TablePlan *plan, bool boxed) {
    Columns *columns = &plan->columns;
    const Role roles[] = {ROLE_LOST, ROLE_COUNTS, ROLE_VISIBILITY};
    for (size_t i = 0; !boxed && i < COUNT_OF(roles); i++)
        if (!columns->named[roles[i]])
            columns->of[roles[i]] = NO_COLUMN;
    if (is_headed(plan, ROLE_COUNTS, "conf") &&
        !(column_survey(&plan->layout, columns->of[ROLE_COUNTS]).most > 0))
        columns->of[ROLE_COUNTS] = NO_COLUMN;
    // YOLO's "name" is a class's.
    size_t name = boxed ? header_find(&plan->layout.header, "name") : NO_COLUMN;
    if (name == NO_COLUMN || (columns->of[ROLE_ID] == name && columns->named[ROLE_ID]))
        return;
    if (columns->of[ROLE_ID] == name)
        columns->of[ROLE_ID] = NO_COLUMN;
    if (!columns_have(columns, ROLE_CLASS_NAME) && !columns->named[ROLE_CLASS])
        columns->of[ROLE_CLASS_NAME] = name;
}

// As in class_id beside label.
static void find_names_beside_numbers(TablePlan *plan) {
    static const char *const HEADINGS[] = {"class", "label", "category"};
    Columns *columns = &plan->columns;
    if (columns->named[ROLE_CLASS] && !columns->named[ROLE_CLASS_NAME])
        columns->of[ROLE_CLASS_NAME] = NO_COLUMN;
    for (size_t i = 0; i < COUNT_OF(HEADINGS) && !columns->named[ROLE_CLASS]; i++) {
        size_t column = header_find(&plan->layout.header, HEADINGS[i]);
        if (!columns_have(columns, ROLE_CLASS_NAME) && column != columns->of[ROLE_CLASS] &&
            column != columns->of[ROLE_ID] && column_survey(&plan->layout, column).words > 0)
            columns->of[ROLE_CLASS_NAME] = column;
    }
}

void plan_classes(Reader *reader, TablePlan *plan) {
    Classes *classes = &reader->classes;
    const Columns *columns = &plan->columns;
    bool boxed = plan->position.form != NO_BOX;
    keep_columns_of_detectors(plan, boxed);
    find_names_beside_numbers(plan);
    classes->wanted = reader->options->classes ? reader->options->classes : plan->dialect->classes;
    classes->of_detector =
        boxed || (reader_maps_pixels(reader) && is_headed(plan, ROLE_CLASS, "classid cls clsid"));
    classes->of_mot_truth = columns_have(columns, ROLE_VISIBILITY);
    // Outside a detector's table, numbers may as well be the groups of an experiment.
    ColumnSurvey numbers = column_survey(&plan->layout, columns->of[ROLE_CLASS]);
    bool vague = is_headed(plan, ROLE_CLASS, "label type agenttype objecttype category") &&
                 !reader_maps_pixels(reader);
    classes->numbered = classes->numbered || boxed || (!vague && numbers.least <= 1);
    if (!classes->numbered && !classes->wanted && numbers.least < numbers.most &&
        !columns_have(columns, ROLE_CLASS_NAME))
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "column %zu has classes from %g to %g, and all were kept as people; choose "
                        "with --classes, as in --classes %g",
                        columns->of[ROLE_CLASS] + 1, numbers.least, numbers.most, numbers.least);
    // pandas writes whole ids as 7.0 just when some are missing.
    Span id = row_cell(&plan->layout.first, columns->of[ROLE_ID]);
    plan->id_may_be_empty = boxed || is_headed(plan, ROLE_ID, "trackid trackerid trackingid") ||
                            (id.size > 2 && span_among(span_after(id, id.size - 2), ".0"));
}

typedef struct {
    double keys[2]; // the supposed id and the supposed frame
    Vec2 at;
} KeyedPoint;

// The mean distance from a row to the nearest earlier one with the same key; NaN if none has one.
static double mean_jump(const KeyedPoint *points, size_t count, size_t key) {
    double sum = 0, jumps = 0;
    for (size_t i = 1; i < count; i++)
        for (size_t k = i; k-- > 0;)
            if (points[k].keys[key] == points[i].keys[key]) {
                sum += vec2_distance(points[k].at, points[i].at);
                jumps++;
                break;
            }
    return jumps > 0 ? sum / jumps : NAN;
}

// One person's rows lie close together, and one frame's are spread over the scene.
bool plan_check_order(Lines *lines, TablePlan *plan, Error *error) {
    KeyedPoint points[ROWS_FOR_ORDER];
    size_t count = 0;
    lines_rewind(lines);
    while (count < ROWS_FOR_ORDER && layout_next_row(&plan->layout, lines, &plan->row)) {
        const Role roles[] = {ROLE_ID, ROLE_FRAME, plan->position.roles[0],
                              plan->position.roles[1]};
        KeyedPoint *point = &points[count];
        double *values[] = {&point->keys[0], &point->keys[1], &point->at.x, &point->at.y};
        bool whole = true;
        for (size_t i = 0; i < COUNT_OF(roles); i++)
            whole = whole && number_parse(row_cell(&plan->row, plan->columns.of[roles[i]]),
                                          plan->marks[roles[i]], values[i]);
        count += whole;
    }
    double by_id = mean_jump(points, count, 0), by_frame = mean_jump(points, count, 1);
    if (isnan(by_frame) || by_id <= by_frame)
        return true;
    bool id_first = plan->columns.of[ROLE_ID] == 0;
    return FAIL(
        error,
        "%s: the table has no header and the shape of the %s format, but column %d does not "
        "behave like its ids; give the order, as in --columns %s%s, or insist with "
        "--format %s",
        lines->name, plan->dialect->name, id_first ? 1 : 2, id_first ? "frame,id" : "id,frame",
        plan->dialect->columns + strlen("id,frame"), plan->dialect->name);
}
