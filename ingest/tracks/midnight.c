#include "ingest/tracks/midnight.h"

static const double MINUTE = 60, HOUR = 3600, DAY = 24 * 3600; // s
// Rows further apart than this across midnight are more likely one day's, in no order.
static const double LONGEST_NIGHT_PAUSE = 6 * 3600;

double calendar_place(Calendar *calendar, double time_of_day) {
    if (!calendar->started)
        *calendar = (Calendar){
            .started = true, .last = time_of_day, .first = time_of_day, .most = time_of_day};
    double time = time_of_day + DAY * floor(calendar->last / DAY);
    if (time_of_day >= DAY) // hours that go on counting
        time = time_of_day;
    else if (fabs(time - calendar->last) > DAY - LONGEST_NIGHT_PAUSE)
        time += time < calendar->last ? DAY : -DAY;
    calendar->out_of_order = calendar->out_of_order || time < calendar->last - HOUR;
    calendar->first = lesser(calendar->first, time);
    calendar->most = greater(calendar->most, time);
    return calendar->last = time;
}

static bool seconds_start_again(const Recording *recording, double period) {
    for (const Track *track = recording->tracks; track < recording->tracks + recording->count;
         track++)
        for (size_t i = 1; i < track->count; i++) {
            double before = track->samples[i - 1].t, after = track->samples[i].t;
            if (before > period - MINUTE && before <= period && after >= 0 && after < MINUTE)
                return true;
        }
    return false;
}

bool calendar_settle(const Calendar *calendar, Recording *recording) {
    double period = calendar->hourless ? HOUR : DAY;
    if (calendar->started ? calendar->first >= 0 && calendar->most < DAY
                          : !seconds_start_again(recording, period))
        return false;
    // Rows in no order that fill the clock cannot tell of several days.
    bool one_day = calendar->out_of_order && calendar->most - calendar->first > DAY;
    for (Track *track = recording->tracks; track < recording->tracks + recording->count; track++)
        for (Sample *sample = track->samples; sample < track->samples + track->count; sample++)
            if (!calendar->started)
                sample->t += sample->t < period / 2 ? period : 0;
            else
                sample->t -= DAY * floor((one_day ? sample->t : calendar->first) / DAY);
    return !one_day;
}
