// Which columns say what a row is, and how their classes are to be understood.
#include "core/memory.h"
#include "ingest/table/survey.h"
#include "ingest/table/table.h"
#include "ingest/text/packed.h"

#include <ctype.h>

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

static bool has_role(const Columns *columns, size_t column) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (columns->of[role] == column)
            return true;
    return false;
}

static bool names_people(TablePlan *plan, size_t column) {
    Lines *lines = plan->layout.preview;
    lines_rewind(lines);
    for (size_t rows = 0; rows < SURVEYED_ROWS && layout_next_row(&plan->layout, lines, &plan->row);
         rows++)
        if (span_among(row_cell(&plan->row, column), "person people pedestrian ped human"))
            return true;
    return false;
}

// Whatever its heading, a column that calls some rows a person is of classes.
static void find_class_names(TablePlan *plan) {
    Columns *columns = &plan->columns;
    const Row *first = &plan->layout.first;
    double number = 0;
    if (columns->named[ROLE_CLASS] && !columns->named[ROLE_CLASS_NAME])
        columns->of[ROLE_CLASS_NAME] = NO_COLUMN;
    Span own = row_cell(first, columns->of[ROLE_CLASS]);
    if (columns->named[ROLE_CLASS] ||
        (own.size > 0 && isalpha((unsigned char)own.at[0]) && unwrapped(own).size == own.size))
        return;
    for (size_t column = 0; column < first->count && !columns_have(columns, ROLE_CLASS_NAME);
         column++)
        if ((!has_role(columns, column) || column == columns->of[ROLE_KIND]) &&
            !number_parse(row_cell(first, column), DECIMAL_UNKNOWN, &number) &&
            names_people(plan, column))
            columns->of[ROLE_CLASS_NAME] = column;
}

// Beside boxes, a column of whole numbers is of classes if its heading so much as hints at that.
static void find_class_numbers(TablePlan *plan) {
    static const char *const HINTS[] = {"cls", "cat", "coco", "label", "objtype"};
    const Row *header = &plan->layout.header;
    Columns *columns = &plan->columns;
    for (size_t column = 0; column < header->count && !columns_have(columns, ROLE_CLASS);
         column++) {
        Heading heading = heading_parse(row_cell(header, column));
        bool hinted = strstr(heading.name, "class") || strstr(heading.name, "category");
        for (size_t i = 0; i < COUNT_OF(HINTS); i++)
            hinted = hinted || span_starts_with(span_of(heading.name), HINTS[i]);
        if (!hinted || has_role(columns, column) || strstr(heading.name, "conf") ||
            strstr(heading.name, "score") || strstr(heading.name, "prob"))
            continue;
        ColumnSurvey survey = column_survey(&plan->layout, column);
        if (survey.numbers > survey.words && survey.whole)
            columns->of[ROLE_CLASS] = column;
    }
}

// Under MOT's headings, trackers put the class where its unused x would be.
static void find_class_under_x(TablePlan *plan) {
    const Layout *layout = &plan->layout;
    size_t x = header_find(&layout->header, "x"), y = header_find(&layout->header, "y");
    if (columns_have(&plan->columns, ROLE_CLASS) || x == NO_COLUMN || has_role(&plan->columns, x) ||
        !survey_is_within(column_survey(layout, y), -1, -1))
        return;
    ColumnSurvey survey = column_survey(layout, x);
    if (survey.whole && survey.most >= 0)
        plan->columns.of[ROLE_CLASS] = x;
}

void plan_classes(Reader *reader, TablePlan *plan) {
    Classes *classes = &reader->classes;
    const Columns *columns = &plan->columns;
    bool boxed = plan->position.form != NO_BOX;
    keep_columns_of_detectors(plan, boxed);
    const char *list = reader->options->columns;
    if (boxed && (!list || strchr(list, '=')))
        find_class_numbers(plan);
    find_class_under_x(plan);
    find_class_names(plan);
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
