#include "ingest/table/table.h"

#include "core/memory.h"
#include "ingest/table/preamble.h"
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
    const Unit *x = unit_of_column(plan, ROLE_X), *y = unit_of_column(plan, ROLE_Y);
    if (x && y && x != y)
        return FAIL(error, "%s:%zu: x is in %s but y in %s; convert one of them", reader->name,
                    plan->layout.header.line, x->name, y->name);
    const Unit *unit = x ? x : y ? y : length_unit(first_cell(plan, ROLE_UNIT));
    Claims *claims = &reader->claims;
    if (unit) {
        claims->unit = unit;
        claims->unit_from = "file";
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

static bool make_plan(Reader *reader, Lines *lines, TablePlan *plan, Error *error) {
    const Layout *layout = &plan->layout;
    if (!layout_find(lines, &plan->layout, error) ||
        !preamble_read(reader, lines, layout->first.line, error))
        return false;
    const Dialect *dialect = plan->dialect = dialect_of(layout, reader);
    if (!plan_columns(reader, plan, error) || !claim_unit(reader, plan, error) ||
        (dialect->read_before && !dialect->read_before(reader, error)))
        return false;
    if (strcmp(dialect->name, "mot") == 0 && span_among(first_cell(plan, ROLE_ID), "-1"))
        return FAIL(error,
                    "%s:%zu: the id is -1, so these are MOT detections, not tracks; ingest gt.txt "
                    "or a tracker's result",
                    reader->name, layout->first.line);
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

bool table_read(Reader *reader, Lines *lines, Error *error) {
    TablePlan *plan = NULL;
    bool ok = ALLOCATE(plan, 1, error) && make_plan(reader, lines, plan, error) &&
              table_read_rows(reader, lines, plan, error) &&
              (!plan->dialect->read_after || plan->dialect->read_after(reader, error));
    if (ok)
        warn_of_floors(reader, plan);
    free(plan);
    return ok;
}
