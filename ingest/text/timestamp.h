// Dates and times in ISO 8601.
#pragma once

#include "ingest/text/span.h"

// 2024-05-17, 17.05.2024, 17/05/2024 or 05/17/2024, as the Unix time of its midnight in UTC.
bool date_parse(Span text, double *seconds);
// Whether it starts like 01/02/2024, which is refused since the day may be either number.
bool date_is_ambiguous(Span text);

// 2024-05-17T10:30:00.04+02:00 or 20240517T103000Z as Unix time, where no zone means UTC and a
// space will do for the T. Or 10:30:00.04 or 30:00.04, as seconds since midnight, with or
// without AM and PM. Or a duration: "0 days 00:00:01.04", "1 day, 0:00:01" or P0DT0H0M1.04S.
bool timestamp_parse(Span text, double *seconds);
// Whether a text that the above accepts is hours, minutes and seconds with no day.
bool is_time_of_day(Span text);
// Or minutes and seconds with no hour.
bool is_time_in_hour(Span text);
