#include "ingest/table/mot.h"

#include "ingest/table/survey.h"

// By the names that they have in ground truth.
enum { FRAME, ID, LEFT, TOP, WIDTH, HEIGHT, FLAG, CLASS, VISIBILITY, LAST, MOT_COLUMNS };
enum { LEAST_BOX_PIXELS = 4, HIGHEST_CLASS = 999 };

bool mot_has_boxes(const Layout *layout, const Reader *reader) {
    (void)reader;
    ColumnSurvey frame = column_survey(layout, FRAME), id = column_survey(layout, ID);
    ColumnSurvey width = column_survey(layout, WIDTH), height = column_survey(layout, HEIGHT);
    if (frame.numbers == 0 || id.numbers == 0 || !frame.whole || !id.whole)
        return false;
    // Other counts of columns are common outside MOT too, so they need better evidence.
    if (layout->first.count == MOT_COLUMNS || layout->first.count == MOT_COLUMNS - 1)
        return width.most > 0 && height.most > 0;
    return width.least >= LEAST_BOX_PIXELS && height.least >= 2 * LEAST_BOX_PIXELS;
}

bool mot_has_ground(const Layout *layout, const Reader *reader) {
    if (reader_maps_pixels(reader) || !mot_has_boxes(layout, reader))
        return false;
    ColumnSurvey x = column_survey(layout, CLASS), y = column_survey(layout, VISIBILITY);
    if (x.numbers == 0 || y.numbers == 0 || survey_is_within(x, -1, -1) ||
        survey_is_within(y, -1, -1))
        return false;
    // A class is whole, and a confidence or a visibility lies between 0 and 1.
    return (!x.whole && !survey_is_within(x, 0, 1)) || (!y.whole && !survey_is_within(y, 0, 1));
}

static bool may_be_class(ColumnSurvey column) {
    return column.words > column.numbers ||
           (column.whole && survey_is_within(column, -1, HIGHEST_CLASS) && column.most >= 0);
}

static size_t find_class(const Layout *layout) {
    ColumnSurvey flag = column_survey(layout, FLAG), next = column_survey(layout, CLASS);
    bool score_comes_later = next.words == 0 && (next.numbers == 0 || !next.whole);
    if (flag.words > flag.numbers || (may_be_class(flag) && score_comes_later))
        return FLAG;
    // Only placeholders may stand before it.
    for (size_t column = CLASS; column < layout->first.count; column++) {
        ColumnSurvey survey = column_survey(layout, column);
        if (may_be_class(survey))
            return column;
        if (!survey_is_within(survey, -1, -1))
            break;
    }
    return NO_COLUMN;
}

void mot_refine_columns(const Layout *layout, Columns *columns) {
    size_t class_column = columns->of[ROLE_CLASS] = find_class(layout);
    ColumnSurvey flag = column_survey(layout, FLAG);
    bool is_truth = layout->first.count == VISIBILITY + 1 && class_column == CLASS && flag.whole &&
                    survey_is_within(column_survey(layout, VISIBILITY), 0, 1);
    if (is_truth)
        columns->of[ROLE_VISIBILITY] = VISIBILITY;
    // A tracker without scores may write 0 throughout, and ground truth may start with such rows.
    if (class_column != FLAG && flag.numbers > 0 && (is_truth || flag.most > 0))
        columns->of[ROLE_COUNTS] = FLAG;
}
