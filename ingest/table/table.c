#include "ingest/table/table.h"

#include "core/memory.h"
#include "ingest/table/preamble.h"
#include "ingest/table/survey.h"
#include "ingest/tracks/calibrate.h"

// From the heading, else from a row of units.
static const Unit *unit_of_column(const TablePlan *plan, Role role) {
    if (plan->columns.unit[role])
        return plan->columns.unit[role];
    Heading below = heading_parse(row_cell(&plan->layout.units, plan->columns.of[role]));
    return (role == ROLE_TIME ? time_unit : length_unit)(span_of(below.name));
}

static Span first_cell(const TablePlan *plan, Role role) {
    return row_cell(&plan->layout.first, plan->columns.of[role]);
}

static bool claim_unit(Reader *reader, const TablePlan *plan, Error *error) {
    const Unit *x = unit_of_column(plan, plan->position.roles[0]),
               *y = plan->position.roles[1] ? unit_of_column(plan, plan->position.roles[1]) : NULL;
    if (x && y && x != y)
        return FAIL(error, "%s:%zu: x is in %s but y in %s; convert one of them", reader->name,
                    plan->layout.header.line, x->name, y->name);
    const Unit *unit = x ? x : y ? y : length_unit(first_cell(plan, ROLE_UNIT));
    Claims *claims = &reader->claims;
    if (unit) {
        claims->unit = unit;
        claims->unit_from = "file";
    } else if (!claims->unit && plan->position.form != NO_BOX) {
        claims->unit = length_unit(span_of("px"));
        claims->unit_from = "format";
    } else if (!claims->unit && plan->dialect->unit) {
        claims->unit = length_unit(span_of(plan->dialect->unit));
        claims->unit_from = "format";
    }
    return true;
}

static void claim_clock(Reader *reader, const TablePlan *plan) {
    const Dialect *dialect = plan->dialect;
    Claims *claims = &reader->claims;
    claims->counts_frames = plan->clock == ROLE_FRAME;
    claims->time_unit = claims->counts_frames ? NULL : unit_of_column(plan, ROLE_TIME);
    claims->clock_column = plan->columns.of[plan->clock] + 1;
    claims->height_column = plan->columns.of[ROLE_Z] + 1;
    claims->rate_advice = dialect->rate_advice;
    if (claims->rate > 0)
        return;
    claims->rate = dialect->rate;
    claims->samples_per_second = dialect->samples_per_second;
    claims->rate_from = "format";
    if (dialect->rate_doubt && reader->options->fps == 0)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "the file states no rate, so the %s format's %g frames a second were "
                        "taken; %s",
                        dialect->name, dialect->rate, dialect->rate_doubt);
}

static void claim_origin(Reader *reader, const TablePlan *plan) {
    reader->claims.format = plan->dialect->name;
    reader->claims.gapless = reader->claims.gapless || plan->dialect->gapless;
    if (plan->dialect->simulated)
        reader->ingested->dataset.kind = DATASET_SIMULATED;
    if (columns_have(&plan->columns, ROLE_DATASET) && columns_have(&plan->columns, ROLE_UNIT) &&
        columns_have(&plan->columns, ROLE_KIND))
        reader_take_label(reader, first_cell(plan, ROLE_KIND));
}

static bool refuse_detections(const Reader *reader, const TablePlan *plan, Error *error) {
    if (!span_among(first_cell(plan, ROLE_ID), "-1") || reader->in_folder)
        return true;
    ColumnSurvey ids = column_survey(&plan->layout, plan->columns.of[ROLE_ID]);
    return plan->position.form == NO_BOX || !survey_is_within(ids, -1, -1) ||
           FAIL(error,
                "%s:%zu: the id is -1, so these are detections, not tracks; ingest gt.txt or a "
                "tracker's result",
                reader->name, plan->layout.first.line);
}

// CITR and DUT keep their vehicles in files of their own, with other columns.
static bool holds_vehicles(const Reader *reader, const Layout *layout) {
    Columns columns = columns_from_header(&layout->header);
    return reader->in_folder && !reader->options->classes &&
           header_find(&layout->header, "x") == NO_COLUMN &&
           header_find(&layout->header, "xest") == NO_COLUMN &&
           span_among(row_cell(&layout->first, columns.of[ROLE_CLASS]), "veh");
}

static bool pass_over_vehicles(Reader *reader, Lines *lines, TablePlan *plan) {
    size_t rows = 0;
    for (lines_end_preview(lines); layout_next_row(&plan->layout, lines, &plan->row);)
        rows++;
    reader->ingested->dropped[DROP_NOT_PEDESTRIAN] += rows;
    classes_count_others(&reader->classes, span_of("veh"), rows);
    return !lines->failed;
}

static bool make_plan(Reader *reader, Lines *lines, TablePlan *plan, Error *error) {
    const Layout *layout = &plan->layout;
    if (!preamble_read(reader, lines, layout->first.line, error))
        return false;
    const Dialect *dialect = plan->dialect = dialect_of(layout, reader);
    if ((dialect->read_before && !dialect->read_before(reader, error)) ||
        !plan_columns(reader, plan, error) || !claim_unit(reader, plan, error) ||
        !refuse_detections(reader, plan, error))
        return false;
    plan_name_unused(reader, plan);
    claim_clock(reader, plan);
    claim_origin(reader, plan);
    plan_decimal_marks(reader, lines, plan);
    bool order_given = reader->options->format || reader->options->columns;
    return (order_given || !dialect->order_in_doubt || plan_check_order(lines, plan, error)) &&
           calibration_is_possible(reader, error);
}

static void warn_of_floors(Reader *reader, const TablePlan *plan) {
    static const double STOREY_METRES = 2;
    const Unit *unit = reader->claims.unit;
    if (plan->dialect->has_floors && !reader->options->one_floor && unit &&
        reader->highest - reader->lowest > STOREY_METRES * unit->per_base)
        ingested_remark(reader->ingested, REMARK_WARNING,
                        "heights run from %g to %g, and floors that overlap in plan are read as "
                        "one crowd; choose a floor with --floor %g",
                        reader->lowest, reader->highest, reader->lowest);
}

static bool read_people(Reader *reader, Lines *lines, TablePlan *plan, Error *error) {
    if (!make_plan(reader, lines, plan, error) || !table_read_rows(reader, lines, plan, error) ||
        (plan->dialect->read_after && !plan->dialect->read_after(reader, error)))
        return false;
    warn_of_floors(reader, plan);
    return true;
}

bool table_read(Reader *reader, Lines *lines, Error *error) {
    TablePlan *plan = NULL;
    if (!ALLOCATE(plan, 1, error))
        return false;
    plan->layout.preview = lines;
    plan->layout.scratch = &plan->row;
    bool ok = layout_find(&plan->layout, error) &&
              (holds_vehicles(reader, &plan->layout) ? pass_over_vehicles(reader, lines, plan)
                                                     : read_people(reader, lines, plan, error));
    free(plan);
    return ok;
}
