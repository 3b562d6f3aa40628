#include "env/scenario/forecasts.h"

static const double MOMENT = 0.5; // s
static const double ELBOW = 0.6;  // m, the gap between two parties at which trouble fades
static const double HORIZON = 10; // s, over which trust in a forecast fades
// In m/s. Trouble grows with the speed at which two pass, and one who keeps pace counts as this.
static const double KEEPING_PACE = 0.3;

void forecast_lane(const Lane *lane, const double *waits, double start, double speed, double width,
                   Forecast *forecast) {
    forecast->count = lane->count;
    forecast->width = width;
    double t = start;
    for (size_t i = 0; i < lane->count; i++) {
        const LanePoint *point = &lane->points[i];
        t += i > 0 ? vec2_distance(point[-1].at, point->at) / (speed * point->pace) : 0;
        forecast->points[i].at = point->at;
        forecast->points[i].come = t;
        forecast->points[i].leave = t += point->stop == NO_STOP ? 0 : waits[point->stop];
    }
}

static double end_of(const Forecast *forecast) {
    return forecast->points[forecast->count - 1].leave;
}

void forecasts_add(Forecasts *forecasts, const Forecast *forecast) {
    size_t slot = 0;
    for (size_t i = 1; i < forecasts->count; i++)
        slot = end_of(&forecasts->parties[i]) < end_of(&forecasts->parties[slot]) ? i : slot;
    bool is_done =
        forecasts->count > 0 && end_of(&forecasts->parties[slot]) < forecast->points[0].come;
    slot = is_done || forecasts->count == REMEMBERED_PARTIES ? slot : forecasts->count++;
    forecasts->parties[slot] = *forecast;
}

static void trace(const Forecast *forecast, double now, Body ahead[FORESEEN_MOMENTS]) {
    for (size_t moment = 0, next = 1; moment < FORESEEN_MOMENTS; moment++) {
        double t = now + (double)moment * MOMENT;
        while (next < forecast->count && forecast->points[next].leave < t)
            next++;
        ahead[moment] = (Body){.position = {NAN, NAN}};
        if (next == forecast->count)
            continue;
        double left = forecast->points[next - 1].leave;
        double seconds = forecast->points[next].come - left + 1e-9;
        Vec2 from = forecast->points[next - 1].at,
             piece = vec2_sub(forecast->points[next].at, from);
        ahead[moment] = (Body){vec2_add_scaled(from, piece, clamp((t - left) / seconds, 0, 1)),
                               vec2_scale(piece, t < left + seconds ? 1 / seconds : 0)};
    }
}

void forecasts_look_ahead(Forecasts *forecasts, double now) {
    for (size_t i = 0; i < forecasts->count; i++)
        trace(&forecasts->parties[i], now, forecasts->ahead[i]);
}

static double trouble_at(const Forecasts *forecasts, size_t moment, Body party, double width) {
    double trouble = 0;
    for (size_t i = 0; i < forecasts->count; i++) {
        const Body *other = &forecasts->ahead[i][moment];
        double gap =
            vec2_distance(party.position, other->position) - width - forecasts->parties[i].width;
        if (gap < 2 * ELBOW)
            trouble += exp(-pow(greater(gap, 0) / ELBOW, 2)) *
                       (KEEPING_PACE + vec2_distance(party.velocity, other->velocity));
    }
    return trouble * MOMENT * exp(-(double)moment * MOMENT / HORIZON);
}

double forecasts_trouble(const Forecasts *forecasts, const Forecast *forecast) {
    Body own[FORESEEN_MOMENTS];
    trace(forecast, forecast->points[0].come, own);
    double trouble = 0;
    for (size_t moment = 0; moment < FORESEEN_MOMENTS && !isnan(own[moment].position.x); moment++)
        trouble += trouble_at(forecasts, moment, own[moment], forecast->width);
    return trouble;
}
