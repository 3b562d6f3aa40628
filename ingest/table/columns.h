// What a table's columns mean, from their headings or from a list.
#pragma once

#include "ingest/text/row.h"
#include "ingest/units.h"

typedef enum {
    ROLE_ID,
    ROLE_FRAME,
    ROLE_TIME,
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_DATE,  // added to a time of day
    ROLE_CLASS, // of road user
    ROLE_UNIT,  // these three are in Footfall's own CSV
    ROLE_DATASET,
    ROLE_KIND,
    ROLE_CLASS_NAME, // beside a class's number
    ROLE_LATITUDE,
    ROLE_LONGITUDE,
    ROLE_POINT, // x and y in one cell
    // Of a box in an image. Without left and top, x and y are its corner or its centre.
    ROLE_LEFT,
    ROLE_TOP,
    ROLE_RIGHT,
    ROLE_BOTTOM,
    ROLE_WIDTH,
    ROLE_HEIGHT,
    ROLE_BOX, // its four numbers in one cell
    // These count only beside a box, or in a list.
    ROLE_LOST,       // not 0 while out of view
    ROLE_COUNTS,     // 0 in rows to ignore
    ROLE_VISIBILITY, // marks MOT's ground truth
    // Only a dialect gives the rest.
    ROLE_END_TIME, // of a footstep, like the next two
    ROLE_END_X,
    ROLE_END_Y,
    ROLE_RIDES, // the vehicle that a person is in
    ROLE_COUNT
} Role;

enum { NO_COLUMN = MAX_COLUMNS, LONGEST_HEADING = 64 };

typedef struct {
    size_t of[ROLE_COUNT];        // NO_COLUMN for a role that none has
    const Unit *unit[ROLE_COUNT]; // where the heading names one
    size_t rival[ROLE_COUNT];     // another column with just as good a claim, or NO_COLUMN
    bool named[ROLE_COUNT];       // by a list, and not by a heading
    bool centred;                 // x is called a centre
} Columns;

// A heading in lower case without punctuation, and the unit that was attached: "Pos_X [cm]" has the
// name "posx" and the unit "cm".
typedef struct {
    char name[LONGEST_HEADING], unit[LONGEST_HEADING];
} Heading;

Heading heading_parse(Span text);
const char *role_name(Role role);

static inline bool columns_have(const Columns *columns, Role role) {
    return columns->of[role] != NO_COLUMN;
}

// Whether they hold a position in any form.
bool columns_have_position(const Columns *columns);

Columns columns_none(void);
Columns columns_from_header(const Row *header);
// The column whose heading has that name; NO_COLUMN if there is none.
size_t header_find(const Row *header, const char *name);

// A list in order, such as "frame,id,x,-,y", replaces all columns. One such as "id=Ped,x=3" changes
// those it names. `header` has no cells where the table has none.
bool columns_apply_list(Columns *columns, const char *list, const Row *header, Error *error);
