#include "env/scenario/forecasts.h"

static const double MOMENT = 0.5; // s
static const double ELBOW = 0.6;  // m, the gap between two parties at which trouble fades
static const double HORIZON = 10; // s, over which trust in a forecast fades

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

static void trace(const Forecast *forecast, double now, Vec2 at[FORESEEN_MOMENTS]) {
    for (size_t moment = 0, next = 1; moment < FORESEEN_MOMENTS; moment++) {
        double t = now + (double)moment * MOMENT;
        while (next < forecast->count && forecast->points[next].leave < t)
            next++;
        at[moment] = (Vec2){NAN, NAN};
        if (next == forecast->count)
            continue;
        double left = forecast->points[next - 1].leave;
        at[moment] =
            vec2_lerp(forecast->points[next - 1].at, forecast->points[next].at,
                      clamp((t - left) / (forecast->points[next].come - left + 1e-9), 0, 1));
    }
}

void forecasts_look_ahead(Forecasts *forecasts, double now) {
    for (size_t i = 0; i < forecasts->count; i++)
        trace(&forecasts->parties[i], now, forecasts->ahead[i]);
}

double forecasts_trouble(const Forecasts *forecasts, const Forecast *forecast) {
    Vec2 own[FORESEEN_MOMENTS];
    trace(forecast, forecast->points[0].come, own);
    double trouble = 0, elbow = ELBOW, horizon = HORIZON;
    for (size_t moment = 0; moment < FORESEEN_MOMENTS && !isnan(own[moment].x); moment++) {
        double trust = exp(-(double)moment * MOMENT / horizon);
        for (size_t i = 0; i < forecasts->count; i++) {
            double gap = vec2_distance(own[moment], forecasts->ahead[i][moment]) - forecast->width -
                         forecasts->parties[i].width;
            if (gap < 2 * elbow)
                trouble += MOMENT * trust * exp(-pow(greater(gap, 0) / elbow, 2));
        }
    }
    return trouble;
}
