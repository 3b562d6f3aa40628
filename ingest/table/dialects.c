#include "ingest/table/dialects.h"

#include "ingest/table/companions.h"
#include "ingest/table/mot.h"
#include "ingest/text/text_file.h"

// NaN if the first row has no number there.
static double first_value(const Layout *layout, size_t column) {
    double value = 0;
    return number_parse(row_cell(&layout->first, column), DECIMAL_UNKNOWN, &value) ? value : NAN;
}

static bool starts_with_two_counters(const Layout *layout, const Reader *reader) {
    (void)reader;
    return first_value(layout, 0) == floor(first_value(layout, 0)) &&
           first_value(layout, 1) == floor(first_value(layout, 1));
}

static bool is_viswalk(const Layout *layout, const Reader *reader) {
    (void)reader;
    return layout->star_comments;
}

static bool labels_ped_or_veh(const Layout *layout, const Reader *reader) {
    (void)reader;
    Columns columns = columns_from_header(&layout->header);
    return span_among(row_cell(&layout->first, columns.of[ROLE_CLASS]), "ped veh");
}

static bool is_raw_dut(const Layout *layout, const Reader *reader) {
    return labels_ped_or_veh(layout, reader) && header_find(&layout->header, "frame") == 3;
}

static bool has_petrack_header(const Layout *layout, const Reader *reader) {
    (void)reader;
    Columns columns = columns_from_header(&layout->header);
    return layout->header_is_comment && columns.of[ROLE_FRAME] == 1 &&
           (columns.of[ROLE_ID] == 0 || columns.of[ROLE_X] == 2);
}

static bool states_rate_like_petrack(const Layout *layout, const Reader *reader) {
    return reader->claims.rate > 0 && starts_with_two_counters(layout, reader);
}

static bool is_cedrl(const Layout *layout, const Reader *reader) {
    return layout->delimiter == ';' && reader->path &&
           span_starts_with(span_of(file_name_of(reader->path)), "agent_");
}

static bool is_stanford(const Layout *layout, const Reader *reader) {
    return starts_with_two_counters(layout, reader) &&
           span_among(row_cell(&layout->first, 9), "pedestrian biker skater cart car bus");
}

// Its heights, and their speeds, are unused and zero.
static bool is_obsmat(const Layout *layout, const Reader *reader) {
    return starts_with_two_counters(layout, reader) && first_value(layout, 3) == 0 &&
           first_value(layout, 6) == 0;
}

// Unix times of the years 2010 to 2014.
static bool is_atc(const Layout *layout, const Reader *reader) {
    (void)reader;
    return first_value(layout, 0) > 1.26e9 && first_value(layout, 0) < 1.42e9;
}

static void find_column(const Layout *layout, Columns *columns, Role role, const char *heading) {
    columns->of[role] = header_find(&layout->header, heading);
    columns->rival[role] = NO_COLUMN;
}

static void find_ends_of_footsteps(const Layout *layout, Columns *columns) {
    find_column(layout, columns, ROLE_END_TIME, "endtime");
    find_column(layout, columns, ROLE_END_X, "endx");
    find_column(layout, columns, ROLE_END_Y, "endy");
}

static void find_riders(const Layout *layout, Columns *columns) {
    find_column(layout, columns, ROLE_RIDES, "personvehicle");
}

// Whatever the first column is called, for a later one may be a marker's "id".
static void take_first_as_id(const Layout *layout, Columns *columns) {
    if (layout->header_is_comment && columns->of[ROLE_FRAME] == 1 &&
        header_find(&layout->header, "footfallid") == NO_COLUMN) {
        columns->of[ROLE_ID] = 0;
        columns->rival[ROLE_ID] = NO_COLUMN;
    }
}

#define HEADERLESS(least, most) .headerless = true, .least_columns = (least), .most_columns = (most)
#define PETRACK_RATES "the Juelich experiments are mostly at 16 or 25"
#define MOT_RATES "it is frameRate in the sequence's seqinfo.ini"
#define MOT_BOXES                                                                                  \
    .columns = "frame,id,left,top,width,height", .refine_columns = mot_refine_columns,             \
    .rate_advice = MOT_RATES, .read_before = mot_read_sequence

const Dialect DIALECTS[] = {
    {"viswalk", .recognise = is_viswalk, .unit = "m", .simulated = true, .has_floors = true},
    {"vadere", .headings = {"pedestrianid", "simtime"}, .unit = "m", .simulated = true,
     .gapless = true, .refine_columns = find_ends_of_footsteps},
    {"sumo", .headings = {"timesteptime", "personid", "personx"}, .unit = "m", .simulated = true,
     .others_lack_id = true, .refine_columns = find_riders},
    {"pathfinder", .headings = {"t", "name", "active"}, .simulated = true, .has_floors = true},
    {"ind", .headings = {"trackid", "xcenter", "recordingid"}, .unit = "m",
     .rate_advice = "it is frameRate in NN_recordingMeta.csv", .read_before = ind_read_rate,
     .read_after = ind_drop_vehicles},
    {"dut", .headings = {"label", "id", "x"}, .recognise = is_raw_dut, .unit = "px", .rate = 23.98},
    {"dut", .headings = {"xest", "label"}, .unit = "m", .rate = 23.98,
     .rate_doubt = "CITR's filtered files look the same and need --fps 29.97"},
    {"citr", .headings = {"frame", "id", "type"}, .recognise = labels_ped_or_veh, .unit = "m",
     .rate = 29.97, .rate_doubt = "if the file is not from CITR, give --fps"},
    {"cedrl", HEADERLESS(3, MAX_COLUMNS), .recognise = is_cedrl, .columns = "t,x,y", .unit = "m",
     .id_in_file_name = true},
    {"stanford", HEADERLESS(10, MAX_COLUMNS), .recognise = is_stanford,
     .columns = "id,x,y,right,bottom,frame,lost,-,-,class", .ragged = true, .unit = "px",
     .rate = 30, .classes = "pedestrian"},
    {"petrack", .recognise = has_petrack_header, .refine_columns = take_first_as_id,
     .rate_advice = PETRACK_RATES},
    {"petrack", HEADERLESS(4, MAX_COLUMNS), .recognise = states_rate_like_petrack,
     .columns = "id,frame,x,y", .order_in_doubt = true},
    {"petrack", HEADERLESS(5, 5), .recognise = starts_with_two_counters, .columns = "id,frame,x,y",
     .order_in_doubt = true, .rate_advice = PETRACK_RATES},
    {"atc", HEADERLESS(8, 8), .recognise = is_atc, .columns = "t,id,x,y", .unit = "mm"},
    {"obsmat", HEADERLESS(8, 8), .recognise = is_obsmat, .columns = "frame,id,x,-,y",
     .order_in_doubt = true, .unit = "m", .samples_per_second = 2.5},
    {"mot", HEADERLESS(10, 10), .recognise = mot_has_ground,
     .columns = "frame,id,-,-,-,-,counts,x,y", .unit = "m", .rate_advice = MOT_RATES,
     .read_before = mot_read_sequence},
    {"mot", HEADERLESS(9, 10), .recognise = mot_has_boxes, MOT_BOXES},
    {"mot", HEADERLESS(6, 12), .recognise = mot_has_boxes, .order_in_doubt = true, MOT_BOXES},
    {"social-gan", HEADERLESS(4, 4), .recognise = starts_with_two_counters,
     .columns = "frame,id,x,y", .order_in_doubt = true, .unit = "m",
     .rate_advice = "among Social-GAN's files it is 15 for biwi_eth, 25 for the other ETH and UCY "
                    "scenes and 30 for Stanford's"},
    {.name = "csv"},
    {0}};

static bool fits(const Dialect *dialect, const Layout *layout, const Reader *reader) {
    for (size_t i = 0; i < MOST_TELLING_HEADINGS && dialect->headings[i]; i++)
        if (header_find(&layout->header, dialect->headings[i]) == NO_COLUMN)
            return false;
    if (dialect->headerless &&
        (layout->header.count > 0 || layout->first.count < dialect->least_columns ||
         layout->first.count > dialect->most_columns))
        return false;
    return !dialect->recognise || dialect->recognise(layout, reader);
}

const Dialect *dialect_of(const Layout *layout, const Reader *reader) {
    const char *format = reader->options->format;
    const Dialect *last = NULL;
    for (const Dialect *dialect = DIALECTS; dialect->name; dialect++) {
        // Whoever lists the columns of bare numbers says that their order tells nothing.
        bool overruled = !format && reader->options->columns && dialect->headerless;
        if (overruled || (format && strcmp(format, dialect->name) != 0))
            continue;
        if (fits(dialect, layout, reader))
            return dialect;
        last = dialect;
    }
    return last;
}
