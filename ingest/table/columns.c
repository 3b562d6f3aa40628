#include "ingest/table/columns.h"

#include "core/memory.h"
#include "core/text.h"

#include <ctype.h>

static const struct {
    const char *name;
    const char *headings; // best first, so that track_id wins over an id that numbers the rows
} ROLES[ROLE_COUNT] = {
    [ROLE_ID] =
        {"id",
         "footfallid persid pedid pedestrianid personid trackid agentid trajectoryid trajid "
         "trackingid trackerid objectid objid idped idperson participantid subjectid "
         "userid tagid globalid targetid person pedestrian ped agent track trajectory particle "
         "participant subject tid trackno tracknumber personnumber personindex identity id pid "
         "uid uuid no nr tag object name"},
    [ROLE_FRAME] = {"frame", "frame frameid framenumber frameno framenr framenum frameidx "
                             "frameindex frames fr f framecount imageid imgid timestep image "
                             "imagename framename videoframe step tick"},
    [ROLE_TIME] =
        {"t", "footfallt t time timestamp datetime simtime simsec unixtime epoch ts seconds secs "
              "sec elapsed elapsedtime isotime utc timeutc timestamputc zeit temps timesteptime "
              "timedelta timeofday videotime clock duration"},
    [ROLE_X] = {"x", "xest x posx xpos positionx xposition xcenter xcentre centerx centrex coordx "
                     "xcoord xcoordinate coordcentx worldx xworld locx locationx easting east utmx "
                     "startx cx px personx footx feetx groundx centroidx xcentroid xc xmid midx"},
    [ROLE_Y] = {"y",
                "yest y posy ypos positiony yposition ycenter ycentre centery centrey coordy "
                "ycoord ycoordinate coordcenty worldy yworld locy locationy northing north "
                "utmy starty cy py persony footy feety groundy centroidy ycentroid yc ymid midy"},
    [ROLE_Z] = {"z", "z posz zpos positionz zposition coordcentz"},
    [ROLE_DATE] = {"date", "date"},
    [ROLE_CLASS] = {"class", "classid cls clsid classidx classindex categoryid labelid class "
                             "objectclass objclass detclass "
                             "label type agenttype objecttype category"},
    [ROLE_CLASS_NAME] = {"class-name",
                         "classname clsname classlabel labelname categoryname objectname"},
    [ROLE_LATITUDE] = {"lat", "latitude lat latdeg latitudedeg gpslat gpslatitude "
                              "locationlat positionlat"},
    [ROLE_LONGITUDE] = {"lon", "longitude lon lng long londeg longitudedeg gpslon gpslongitude "
                               "locationlon locationlong locationlng positionlon positionlong"},
    [ROLE_POINT] = {"point", "coordcent position pos point xy centroid center centre coordinates "
                             "coords location geometry coordfront"},
    [ROLE_UNIT] = {"unit", "unit units"},
    [ROLE_DATASET] = {"dataset", "dataset"},
    [ROLE_KIND] = {"kind", "kind"},
    [ROLE_LEFT] =
        {"left",
         "left xmin minx x0 x1 xtl tlx topleftx xtopleft xleft leftx upperleftx u1 bodyleft"},
    [ROLE_TOP] = {"top",
                  "top ymin miny y0 y1 ytl tly toplefty ytopleft ytop topy upperlefty v1 bodytop"},
    [ROLE_RIGHT] =
        {"right",
         "right xmax maxx x2 xbr brx bottomrightx xbottomright xright rightx lowerrightx u2 "
         "bodyright"},
    [ROLE_BOTTOM] =
        {"bottom",
         "bottom ymax maxy y2 ybr bry bottomrighty ybottomright ybottom bottomy lowerrighty v2 "
         "bodybottom"},
    [ROLE_WIDTH] = {"box-width", "width w bw sizex"},
    [ROLE_HEIGHT] = {"box-height", "height h bh sizey"},
    [ROLE_BOX] = {"box", "xyxy xyxyn tlbr ltrb tlwh ltwh xywh xywhn bbox box boundingbox bb"},
    [ROLE_LOST] = {"lost", "lost outside"},
    [ROLE_COUNTS] = {"counts", "notignored consider conf"},
    [ROLE_VISIBILITY] = {"visibility", "visibility vis"},
    [ROLE_END_TIME] = {"end-t", ""},
    [ROLE_END_X] = {"end-x", ""},
    [ROLE_END_Y] = {"end-y", ""},
    [ROLE_RIDES] = {"rides", ""},
};

const char *role_name(Role role) {
    return ROLES[role].name;
}

static void keep_letters(Span text, char *kept) {
    size_t size = 0;
    for (size_t i = 0; i < text.size && size + 1 < LONGEST_HEADING; i++)
        if (isalnum((unsigned char)text.at[i]) || !isascii(text.at[i]))
            kept[size++] = (char)tolower((unsigned char)text.at[i]);
    kept[size] = '\0';
}

// Viswalk puts "$PEDESTRIAN:" before a heading, and Vadere "-PID1" after it.
static Span without_affixes(Span text) {
    const char *colon = span_starts_with(text, "$") ? memchr(text.at, ':', text.size) : NULL;
    text = colon ? span_after(text, (size_t)(colon + 1 - text.at)) : text;
    const char *suffix = memmem(text.at, text.size, "-PID", strlen("-PID"));
    return suffix ? (Span){text.at, (size_t)(suffix - text.at)} : text;
}

// The ends of "x_min" and "bbox_h" are not minutes and hours.
static bool only_looks_like_unit(Span name, Span unit) {
    return (span_among(unit, "min") && strchr("xXyY", name.at[name.size - 1])) ||
           (span_among(unit, "h") && span_among(name, "bb bbox box img image frame video"));
}

Heading heading_parse(Span text) {
    text = without_affixes(span_trimmed(text));
    Heading heading = {0};
    for (size_t cut = 1; cut < text.size && cut < LONGEST_HEADING; cut++) {
        if (!strchr("[(/_ .-", text.at[cut]))
            continue;
        bool says_in = span_starts_with(span_after(text, cut + 1), "in ") ||
                       span_starts_with(span_after(text, cut + 1), "in_");
        keep_letters(span_after(text, cut + (says_in ? strlen(" in") : 0)), heading.unit);
        Span unit = span_of(heading.unit);
        if (strchr("[(/", text.at[cut]) || length_unit(unit) ||
            (time_unit(unit) && !only_looks_like_unit((Span){text.at, cut}, unit))) {
            keep_letters((Span){text.at, cut}, heading.name);
            return heading;
        }
    }
    heading.unit[0] = '\0';
    keep_letters(text, heading.name);
    return heading;
}

// "bbox_left", "Person.BoundingBox.Left" and "x_center_norm" are "left" and "xcenter", and "bbox_x"
// is a corner.
static Span box_word(const Heading *heading) {
    static const char *const PREFIXES[] = {"boundingbox", "bbox", "box", "bb",
                                           "rectparams",  "rect", "det"};
    static const char *const SUFFIXES[] = {"normalized", "normalised", "norm"};
    const char *box = strstr(heading->name, "boundingbox");
    box = box ? box : strstr(heading->name, "bbox");
    Span word = span_of(box ? box : heading->name);
    for (size_t i = 0; i < COUNT_OF(SUFFIXES); i++) {
        size_t size = strlen(SUFFIXES[i]);
        if (word.size > size && span_among(span_after(word, word.size - size), SUFFIXES[i]))
            word.size -= size;
    }
    for (size_t i = 0; i < COUNT_OF(PREFIXES); i++)
        if (span_starts_with(word, PREFIXES[i])) {
            Span rest = span_after(word, strlen(PREFIXES[i]));
            return rest.size == 0            ? word
                   : span_among(rest, "x l") ? span_of("left")
                   : span_among(rest, "y t") ? span_of("top")
                                             : rest;
        }
    return word;
}

// How well the heading fits the role: 0 is best, and -1 not at all.
static int rank_of(const Heading *heading, Role role) {
    bool in_frames = span_among(span_of(heading->unit), "frame frames");
    if (in_frames && (role == ROLE_TIME || role == ROLE_FRAME))
        return role == ROLE_TIME ? -1 : 0;
    bool of_box = role == ROLE_X || role == ROLE_Y || (role >= ROLE_LEFT && role <= ROLE_BOX);
    return span_rank(of_box ? box_word(heading) : span_of(heading->name), ROLES[role].headings,
                     ' ');
}

static bool names_centre(const Heading *heading) {
    return strstr(heading->name, "cent") || span_among(box_word(heading), "cx xc xmid midx");
}

static void assign(Columns *columns, Role role, size_t column, const Heading *heading) {
    columns->of[role] = column;
    columns->rival[role] = NO_COLUMN;
    columns->unit[role] = (role == ROLE_TIME ? time_unit : length_unit)(span_of(heading->unit));
    if (role == ROLE_X)
        columns->centred = names_centre(heading);
}

bool columns_have_position(const Columns *columns) {
    return (columns_have(columns, ROLE_X) && columns_have(columns, ROLE_Y)) ||
           (columns_have(columns, ROLE_LEFT) && columns_have(columns, ROLE_TOP)) ||
           (columns_have(columns, ROLE_LATITUDE) && columns_have(columns, ROLE_LONGITUDE)) ||
           columns_have(columns, ROLE_POINT) || columns_have(columns, ROLE_BOX);
}

Columns columns_none(void) {
    Columns columns = {0};
    for (Role role = 0; role < ROLE_COUNT; role++)
        columns.of[role] = columns.rival[role] = NO_COLUMN;
    return columns;
}

// These headings are a box's only when all four are there.
static void find_box_by_all_headings(Columns *columns, const Row *header) {
    enum { SIDES = 4 };
    static const struct {
        const char *headings[SIDES];
        bool sized;
    } BOXES[] = {{{"x0", "y0", "x1", "y1"}, false},
                 {{"startx", "starty", "endx", "endy"}, false},
                 {{"xstart", "ystart", "xend", "yend"}, false},
                 {{"l", "t", "r", "b"}, false},
                 {{"l", "t", "w", "h"}, true}};
    // With a time for the end, start and end are those of a footstep.
    if (columns_have(columns, ROLE_RIGHT) || header_find(header, "endtime") != NO_COLUMN)
        return;
    for (size_t i = 0; i < COUNT_OF(BOXES); i++) {
        const Role roles[SIDES] = {ROLE_LEFT, ROLE_TOP, BOXES[i].sized ? ROLE_WIDTH : ROLE_RIGHT,
                                   BOXES[i].sized ? ROLE_HEIGHT : ROLE_BOTTOM};
        size_t found[SIDES], count = 0;
        while (count < SIDES &&
               (found[count] = header_find(header, BOXES[i].headings[count])) != NO_COLUMN)
            count++;
        for (size_t side = 0; count == SIDES && side < SIDES; side++) {
            columns->of[roles[side]] = found[side];
            if (columns->of[ROLE_TIME] == found[side])
                columns->of[ROLE_TIME] = header_find(header, "time");
        }
    }
}

Columns columns_from_header(const Row *header) {
    Columns columns = columns_none();
    int best[ROLE_COUNT] = {0};
    for (size_t column = 0; column < header->count; column++) {
        Heading heading = heading_parse(header->cells[column]);
        for (Role role = 0; role < ROLE_COUNT; role++) {
            int rank = rank_of(&heading, role);
            if (rank >= 0 && (!columns_have(&columns, role) || rank < best[role])) {
                assign(&columns, role, column, &heading);
                best[role] = rank;
            } else if (rank >= 0 && rank == best[role]) {
                columns.rival[role] = column;
            }
        }
    }
    find_box_by_all_headings(&columns, header);
    return columns;
}

size_t header_find(const Row *header, const char *name) {
    for (size_t column = 0; column < header->count; column++)
        if (strcmp(heading_parse(header->cells[column]).name, name) == 0)
            return column;
    return NO_COLUMN;
}

// ROLE_COUNT if the word names none.
static Role role_named(Span word) {
    Heading heading = heading_parse(word);
    Role role = 0;
    while (role < ROLE_COUNT && !span_among(word, ROLES[role].name) && rank_of(&heading, role) < 0)
        role++;
    return role;
}

static size_t find_column(const Row *header, Span wanted) {
    for (size_t column = 0; column < header->count; column++)
        if (span_equals(row_cell(header, column), wanted))
            return column;
    int64_t number = 0;
    if (text_to_integer(span_excerpt(wanted).text, &number))
        return number >= 1 && number <= MAX_COLUMNS ? (size_t)number - 1 : NO_COLUMN;
    return wanted.size > 0 ? header_find(header, heading_parse(wanted).name) : NO_COLUMN;
}

static void take_name(Columns *columns, Role role, Span word) {
    Heading name = heading_parse(word);
    columns->named[role] = true;
    columns->centred = columns->centred || (role == ROLE_X && names_centre(&name));
}

static bool apply_pair(Columns *columns, Span pair, const Row *header, Error *error) {
    const char *equals = memchr(pair.at, '=', pair.size);
    size_t cut = equals ? (size_t)(equals - pair.at) : 0;
    Span word = span_trimmed((Span){pair.at, cut});
    Role role = equals ? role_named(word) : ROLE_COUNT;
    if (role == ROLE_COUNT)
        return FAIL(
            error,
            "--columns has '%s'; write ROLE=HEADING, where ROLE is id, t, frame, x, y, z, "
            "date, class, lat, lon, or a box's left, top, right, bottom, cx, cy, width or height",
            span_excerpt(pair).text);
    Span wanted = span_trimmed(span_after(pair, cut + 1));
    size_t column = find_column(header, wanted);
    if (column == NO_COLUMN)
        return FAIL(error,
                    "no column is headed '%s'; give --columns a heading or a column's number",
                    span_excerpt(wanted).text);
    for (Role other = 0; other < ROLE_COUNT; other++) {
        bool other_clock = (role == ROLE_TIME && other == ROLE_FRAME) ||
                           (role == ROLE_FRAME && other == ROLE_TIME);
        if (columns->of[other] == column || other_clock)
            columns->of[other] = NO_COLUMN;
    }
    Heading heading = heading_parse(row_cell(header, column));
    assign(columns, role, column, &heading);
    take_name(columns, role, word);
    return true;
}

static bool apply_place(Columns *columns, Span word, size_t column, const Row *header,
                        Error *error) {
    Role role = role_named(word);
    if (role == ROLE_COUNT || column >= MAX_COLUMNS)
        return true;
    if (columns_have(columns, role))
        return FAIL(error, "--columns names %s twice; write - for a column to pass over",
                    role_name(role));
    Heading heading = heading_parse(word);
    if (!heading.unit[0])
        heading = heading_parse(row_cell(header, column));
    assign(columns, role, column, &heading);
    take_name(columns, role, word);
    return true;
}

bool columns_apply_list(Columns *columns, const char *list, const Row *header, Error *error) {
    bool pairs = strchr(list, '=') != NULL, ok = true;
    if (!pairs)
        *columns = columns_none();
    for (size_t column = 0; ok && *list; column++) {
        Span item = {list, strcspn(list, ",")};
        list += item.size + (list[item.size] == ',');
        ok = pairs ? apply_pair(columns, item, header, error)
                   : apply_place(columns, span_trimmed(item), column, header, error);
    }
    return ok;
}
