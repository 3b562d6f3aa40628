// What only the rows themselves can tell.
#include "ingest/table/table.h"

#include "core/memory.h"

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
