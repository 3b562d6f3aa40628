// Where in a row the position stands: in two columns, packed into one, or as a box in an image.
#include "core/memory.h"
#include "ingest/table/survey.h"
#include "ingest/table/table.h"
#include "ingest/text/packed.h"

// A box no taller than this is not in pixels: it is a body in metres, or fractions of the image.
static const double TALLEST_BODY = 3;
// Detectors let a box reach a little beyond the image.
static const double LARGEST_FRACTION = 1.2;

static const Role BOX_ROLES[] = {ROLE_LEFT,  ROLE_TOP,    ROLE_RIGHT, ROLE_BOTTOM,
                                 ROLE_WIDTH, ROLE_HEIGHT, ROLE_BOX};

static bool has(const TablePlan *plan, Role first, Role second) {
    return columns_have(&plan->columns, first) && columns_have(&plan->columns, second);
}

static bool read_numbers(const TablePlan *plan, double numbers[BOX_NUMBERS], Error *error) {
    const Position *position = &plan->position;
    size_t count = position->form == NO_BOX ? 2 : BOX_NUMBERS;
    Role first = position->roles[0];
    if (first == ROLE_POINT || first == ROLE_BOX)
        return packed_numbers(plan_cell(plan, first), numbers, count) ||
               plan_bad_cell(plan, first, count == 2 ? "two numbers" : "four numbers", error);
    for (size_t i = 0; i < count; i++)
        if (!plan_number(plan, position->roles[i], &numbers[i], error))
            return false;
    return true;
}

typedef struct {
    size_t rows;
    double largest, tallest;
    bool may_be_corners; // the last two numbers always exceed the first two
    Box sizes[2];        // the range of the last two, as they are and less the first two
} BoxSurvey;

static BoxSurvey survey_boxes(TablePlan *plan) {
    BoxSurvey survey = {.may_be_corners = true, .sizes = {box_empty(), box_empty()}};
    Lines *lines = plan->layout.preview;
    lines_rewind(lines);
    while (survey.rows < SURVEYED_ROWS && layout_next_row(&plan->layout, lines, &plan->row)) {
        double box[BOX_NUMBERS] = {0};
        Error ignored;
        if (!read_numbers(plan, box, &ignored) || box[2] <= 0 || box[3] <= 0)
            continue;
        Vec2 first = {box[0], box[1]}, last = {box[2], box[3]}, size = vec2_sub(last, first);
        survey.rows++;
        survey.may_be_corners = survey.may_be_corners && size.x > 0 && size.y > 0;
        survey.sizes[0] = box_including(survey.sizes[0], last);
        survey.sizes[1] = box_including(survey.sizes[1], size);
        survey.tallest =
            greater(survey.tallest, plan->position.form == BOX_TWO_CORNERS ? size.y : last.y);
        for (size_t i = 0; i < BOX_NUMBERS; i++)
            survey.largest = greater(survey.largest, fabs(box[i]));
    }
    return survey;
}

// A box changes its place more than its size.
static bool look_like_corners(const BoxSurvey *survey) {
    const Box *sizes = survey->sizes;
    return survey->rows > 0 && survey->may_be_corners &&
           vec2_distance(sizes[1].min, sizes[1].max) < vec2_distance(sizes[0].min, sizes[0].max);
}

static Position packed_box(const TablePlan *plan) {
    Heading heading = heading_parse(row_cell(&plan->layout.header, plan->columns.of[ROLE_BOX]));
    const char *name = heading.name;
    Position position = {BOX_CORNER_AND_SIZE, .roles = {ROLE_BOX}};
    if (strstr(name, "xyxy") || strstr(name, "tlbr") || strstr(name, "ltrb"))
        position.form = BOX_TWO_CORNERS;
    else if (strstr(name, "xywh"))
        position.form = BOX_CENTRE_AND_SIZE;
    else
        position.form_in_doubt = !strstr(name, "wh");
    return position;
}

// The form is NO_BOX if the columns make none.
static Position find_box(const Reader *reader, const TablePlan *plan) {
    bool cornered = has(plan, ROLE_LEFT, ROLE_TOP);
    Role x = cornered ? ROLE_LEFT : ROLE_X, y = cornered ? ROLE_TOP : ROLE_Y;
    bool centred = !cornered && plan->columns.centred;
    if (has(plan, x, y) && has(plan, ROLE_RIGHT, ROLE_BOTTOM) && !centred)
        return (Position){BOX_TWO_CORNERS, .roles = {x, y, ROLE_RIGHT, ROLE_BOTTOM}};
    if (has(plan, x, y) && has(plan, ROLE_WIDTH, ROLE_HEIGHT))
        return (Position){centred ? BOX_CENTRE_AND_SIZE : BOX_CORNER_AND_SIZE,
                          {x, y, ROLE_WIDTH, ROLE_HEIGHT},
                          .form_in_doubt = cornered && plan->layout.header.count == 0 &&
                                           !reader->options->columns};
    return columns_have(&plan->columns, ROLE_BOX) ? packed_box(plan) : (Position){.form = NO_BOX};
}

static bool is_placeholder(const TablePlan *plan, Role role) {
    ColumnSurvey survey = column_survey(&plan->layout, plan->columns.of[role]);
    return survey.numbers == 0 || (survey.least == survey.most && survey.most <= 0);
}

// Beside x and y, a width and height may be a body's, and a box may be where x and y came from.
static bool box_is_the_position(const Reader *reader, const TablePlan *plan,
                                const BoxSurvey *boxes) {
    const Columns *columns = &plan->columns;
    const Position *box = &plan->position;
    if (!has(plan, ROLE_X, ROLE_Y))
        return true;
    if (box->roles[0] != ROLE_X)
        return columns->named[box->roles[0]] ||
               (!columns->named[ROLE_X] &&
                (reader_maps_pixels(reader) || columns->centred ||
                 (is_placeholder(plan, ROLE_X) && is_placeholder(plan, ROLE_Y))));
    if (columns->named[ROLE_X] && !columns->named[box->roles[2]] && !columns->centred)
        return false;
    const char *list = reader->options->columns;
    if (columns->named[box->roles[2]] &&
        (box->form == BOX_TWO_CORNERS || (list && strstr(list, "box-"))))
        return true;
    const Unit *unit = reader->options->unit   ? reader->options->unit
                       : columns->unit[ROLE_X] ? columns->unit[ROLE_X]
                                               : reader->claims.unit;
    bool in_lengths = (unit && !unit_is_pixels(unit)) || plan->dialect->unit;
    return (!in_lengths || reader_maps_pixels(reader)) && boxes->rows > 0 &&
           (boxes->tallest > TALLEST_BODY || boxes->largest <= LARGEST_FRACTION);
}

static void keep_only_position(TablePlan *plan) {
    Columns *columns = &plan->columns;
    const Columns all = *columns;
    const Position *position = &plan->position;
    for (size_t i = 0; i < COUNT_OF(BOX_ROLES); i++)
        columns->of[BOX_ROLES[i]] = NO_COLUMN;
    const Role others[] = {ROLE_X, ROLE_Y, ROLE_POINT, ROLE_LATITUDE, ROLE_LONGITUDE};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        columns->of[others[i]] = NO_COLUMN;
    for (size_t i = 0; i < BOX_NUMBERS; i++)
        columns->of[position->roles[i]] = all.of[position->roles[i]];
}

static Position find_point(Reader *reader, const TablePlan *plan) {
    bool plain = has(plan, ROLE_X, ROLE_Y);
    if (has(plan, ROLE_LONGITUDE, ROLE_LATITUDE) &&
        (!plain || (reader->options->project && !plan->columns.named[ROLE_X]))) {
        reader->claims.in_degrees = true;
        return (Position){NO_BOX, .roles = {ROLE_LONGITUDE, ROLE_LATITUDE}};
    }
    if (!plain && columns_have(&plan->columns, ROLE_POINT))
        return (Position){NO_BOX, .roles = {ROLE_POINT}};
    return (Position){NO_BOX, .roles = {ROLE_X, ROLE_Y}};
}

static bool settle_box(Reader *reader, TablePlan *plan, const BoxSurvey *boxes, Error *error) {
    Position *box = &plan->position;
    const Columns *columns = &plan->columns;
    bool in_fractions =
        boxes->rows > 0 && boxes->largest <= LARGEST_FRACTION && !reader->options->unit;
    if (box->form_in_doubt && look_like_corners(boxes)) {
        box->form = BOX_TWO_CORNERS;
        ingested_remark(
            reader->ingested, REMARK_NOTE,
            "read each box as two corners, since its last two numbers move with the first");
    }
    if (box->form == BOX_CORNER_AND_SIZE && box->roles[0] == ROLE_X && !columns->named[ROLE_X]) {
        // Fractions are YOLO's, which measures from the centre.
        box->form = in_fractions ? BOX_CENTRE_AND_SIZE : BOX_CORNER_AND_SIZE;
        ingested_remark(
            reader->ingested, REMARK_WARNING,
            "read x and y as a box's %s; if they are its %s, give --columns %s=%zu,%s=%zu",
            in_fractions ? "centre" : "top left corner",
            in_fractions ? "top left corner" : "centre, as in Ultralytics' xywh",
            in_fractions ? "left" : "cx", columns->of[ROLE_X] + 1, in_fractions ? "top" : "cy",
            columns->of[ROLE_Y] + 1);
    }
    // A list with x, y, right and bottom describes a view from above, like Stanford's.
    bool from_above =
        box->form == BOX_TWO_CORNERS && box->roles[0] == ROLE_X && columns->named[ROLE_RIGHT];
    BoxPoint asked = reader->options->box_point;
    box->point = asked ? asked : from_above ? BOX_AT_CENTRE : BOX_AT_FEET;
    box->pixels = (Vec2){1, 1};
    reader->claims.of_boxes = box->point;
    return !in_fractions || reader_image_size(reader, &box->pixels, error);
}

bool plan_position(Reader *reader, TablePlan *plan, Error *error) {
    plan->position = find_box(reader, plan);
    BoxSurvey boxes = {0};
    if (plan->position.form != NO_BOX)
        boxes = survey_boxes(plan);
    bool boxed = plan->position.form != NO_BOX && box_is_the_position(reader, plan, &boxes);
    if (!boxed)
        plan->position = find_point(reader, plan);
    keep_only_position(plan);
    return !boxed || settle_box(reader, plan, &boxes, error);
}

bool position_is_missing(const TablePlan *plan) {
    const Role *roles = plan->position.roles;
    Span first = plan_cell(plan, roles[0]);
    // Forecasting benchmarks hide the future behind question marks.
    if (span_equals(first, span_of("?")))
        return true;
    bool packed = roles[0] == ROLE_POINT || roles[0] == ROLE_BOX;
    return cell_is_missing(first) && plan->row.count >= plan->width &&
           (packed || cell_is_missing(plan_cell(plan, roles[1])));
}

bool position_read(const TablePlan *plan, Vec2 *at, Error *error) {
    const Position *position = &plan->position;
    double numbers[BOX_NUMBERS] = {0};
    if (!read_numbers(plan, numbers, error))
        return false;
    *at = position->form == NO_BOX
              ? (Vec2){numbers[0], numbers[1]}
              : box_locate(numbers, position->form, position->point, position->pixels);
    return true;
}
