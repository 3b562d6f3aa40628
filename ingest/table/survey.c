#include "ingest/table/survey.h"

#include "core/vec2.h"
#include "ingest/text/number.h"
#include "ingest/text/packed.h"

ColumnSurvey column_survey(const Layout *layout, size_t column) {
    ColumnSurvey survey = {.least = INFINITY, .most = -INFINITY, .whole = true};
    lines_rewind(layout->preview);
    for (size_t rows = 0; column < MAX_COLUMNS && rows < SURVEYED_ROWS &&
                          layout_next_row(layout, layout->preview, layout->scratch);
         rows++) {
        Span cell = unwrapped(row_cell(layout->scratch, column));
        double value = 0;
        if (number_parse(cell, DECIMAL_UNKNOWN, &value)) {
            survey.numbers++;
            survey.least = lesser(survey.least, value);
            survey.most = greater(survey.most, value);
            survey.whole = survey.whole && value == floor(value);
        } else {
            survey.words += !cell_is_missing(cell);
        }
    }
    return survey;
}
