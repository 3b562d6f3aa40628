// Times of day without a date, in a recording that runs past midnight.
#pragma once

#include "core/recording.h"

// Zero is before the first row.
typedef struct {
    bool started;
    bool out_of_order;  // some row is much earlier than the one before it
    bool hourless;      // times are minutes and seconds, as spreadsheets shorten them
    double last;        // s, as returned
    double first, most; // the least and the greatest that were returned
} Calendar;

// Adds the days that put a time near that of the row before, if midnight lies between them.
double calendar_place(Calendar *calendar, double time_of_day);

// Once all rows are in, and still in their order: times count from the first day's midnight. Also
// mends plain seconds that start again at 86,400, and minutes that do at 60. Says whether that
// moment was passed.
bool calendar_settle(const Calendar *calendar, Recording *recording);
