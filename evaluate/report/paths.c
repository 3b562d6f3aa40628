// Every shown crowd's paths from above, side by side.
#include "core/memory.h"
#include "core/text.h"
#include "evaluate/report/sections.h"

// Per map. More would only blacken it, and swell the page.
enum { MOST_DRAWN_SAMPLES = 150 * 1000 };

typedef struct {
    Recording recording;
    double *w_comp;
    char *title;
    MapTracks tracks;
    Map map;
} Drawing;

static bool add_track(Recording *recording, const CrowdMember *member, Error *error) {
    bool ok = recording_add_track(recording, member->id, error);
    for (size_t i = 0; ok && i < member->count; i++) {
        double t = (double)(member->first_frame + (int64_t)i) * FRAME_SECONDS;
        ok = track_append(&recording->tracks[recording->count - 1],
                          (Sample){t, member->samples[i].at}, error);
    }
    return ok;
}

static bool prepare(Shown shown, Drawing *drawing, Error *error) {
    const Crowd *crowd = &shown.side->crowd;
    size_t stride = 1 + crowd->distributions[STATISTIC_SPEED].count / MOST_DRAWN_SAMPLES;
    bool ok = ALLOCATE(drawing->w_comp, crowd->count, error) &&
              (stride == 1 ? text_copy(&drawing->title, shown.label, error)
                           : text_format(&drawing->title, error, "%s, 1 in %zu people", shown.label,
                                         stride));
    for (size_t i = 0, seen = 0; ok && i < crowd->count; i++) {
        const CrowdMember *member = &crowd->members[i];
        if (!member->measured || member->count == 0 || seen++ % stride != 0)
            continue;
        drawing->w_comp[drawing->recording.count] = member->w_comp;
        ok = add_track(&drawing->recording, member, error);
    }
    drawing->tracks = (MapTracks){.recording = &drawing->recording, .values = drawing->w_comp};
    drawing->map =
        (Map){.scene = &shown.side->scene, .tracks = &drawing->tracks, .tracks_count = 1};
    return ok;
}

bool section_paths(const Report *report) {
    size_t count = shown_count(report);
    Drawing *drawings = NULL;
    Panel *panels = NULL;
    bool ok = ALLOCATE(drawings, count, report->error) && ALLOCATE(panels, count, report->error);
    bool one_place = true;
    for (size_t i = 0; ok && i < count; i++) {
        Shown shown = shown_at(report, i);
        ok = prepare(shown, &drawings[i], report->error);
        panels[i] = (Panel){.title = drawings[i].title, .map = &drawings[i].map};
        one_place = one_place && shown.same_place;
    }
    Figure figure = {.title = "Paths",
                     .panels = panels,
                     .panel_count = count,
                     .columns = count == 2 || count == 4 ? 2 : 3,
                     .shared_limits = one_place,
                     .colour = {"Complexity, w_comp", .max = 1},
                     .width = FIGURE_WIDTH};
    ok = ok && html_write_figure(report->page, &figure, report->folder, "paths", report->error);
    for (size_t i = 0; drawings && i < count; i++) {
        recording_free(&drawings[i].recording);
        free(drawings[i].w_comp);
        free(drawings[i].title);
    }
    free(drawings);
    free(panels);
    return ok;
}
