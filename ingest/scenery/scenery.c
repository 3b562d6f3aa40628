#include "ingest/scenery/scenery.h"

#include "core/text.h"
#include "ingest/scenery/geojson.h"
#include "ingest/scenery/outlines.h"
#include "ingest/scenery/tracing.h"
#include "ingest/scenery/wkt.h"
#include "ingest/text/text_file.h"

#include <stdlib.h>

static const double SHARE_WORTH_A_WARNING = 0.05;

static Span span_of_bytes(const Bytes *bytes) {
    return (Span){bytes->data ? bytes->data : "", bytes->size};
}

static bool is_given(ImageScale own) {
    return own.scale > 0 || own.homography;
}

bool scenery_open(Scenery *scenery, Reader *reader, Error *error) {
    const IngestOptions *options = reader->options;
    Bytes *file = &scenery->scene_file, *picture = &reader->ingested->picture_file;
    if ((options->scene && !file_read(options->scene, MAX_SCENE_BYTES, file, error)) ||
        (options->picture && !file_read(options->picture, MAX_PICTURE_BYTES, picture, error)))
        return false;
    if (image_recognise(span_of_bytes(file)) &&
        !image_decode(span_of_bytes(file), &scenery->scene_image, error))
        return FAIL_AT(error, "%s", options->scene);
    if (options->picture && !image_decode(span_of_bytes(picture), &scenery->picture, error))
        return FAIL_AT(error, "%s", options->picture);
    bool shares_picture = options->picture && !is_given(options->picture_scale);
    reader->has_image =
        shares_picture || (scenery->scene_image.pixels && !is_given(options->scene_scale));
    if (shares_picture)
        reader->image_size =
            (Vec2){(double)scenery->picture.width, (double)scenery->picture.height};
    return true;
}

void scenery_free(Scenery *scenery) {
    bytes_free(&scenery->scene_file);
    free(scenery->scene_image.pixels);
    free(scenery->picture.pixels);
    *scenery = (Scenery){0};
}

// People keep within the image and, in a plan, to one of its colours.
static double misfit(const Mask *mask, bool is_plan, const Projector *projector,
                     const Recording *tracks) {
    Coverage coverage = coverage_of(mask, projector, tracks);
    return coverage.outside + (is_plan ? lesser(coverage.on_dark, coverage.on_light) : 0);
}

// A scale does not say which way y points, nor a homography whether it takes the row first. The
// usual way stands unless the other fits the tracks far better.
static bool choose_projector(const Reader *reader, ImageScale given, const Mask *mask, bool is_plan,
                             Projector *projector, Error *error) {
    static const double FAR_BETTER = 0.5, SLIGHT = 0.002;
    const Recording *tracks = &reader->ingested->recording;
    PixelOrder order = reader->options->pixel_order;
    Homography other = homography_scaling(given.scale), usual = other;
    usual.rows[1][1] = -given.scale;
    usual.rows[1][2] = given.scale * (double)mask->image->height;
    if (given.homography && !homography_read(given.homography, &usual, error))
        return false;
    if (given.homography)
        other = homography_swapped(usual);
    Projector first = projector_of(usual, tracks), second = projector_of(other, tracks);
    bool turned = given.homography && order
                      ? order == PIXELS_Y_X
                      : misfit(mask, is_plan, &second, tracks) + SLIGHT <
                            FAR_BETTER * misfit(mask, is_plan, &first, tracks);
    *projector = turned ? second : first;
    if (!given.homography)
        ingested_remark(reader->ingested, REMARK_NOTE,
                        "laid the %s with (0, 0) at its %s; a homography can lay it otherwise",
                        is_plan ? "scene" : "picture",
                        turned ? "top left corner and y down" : "bottom left corner and y up");
    else if (turned && !order)
        ingested_remark(reader->ingested, REMARK_NOTE,
                        "gave the homography the %s's pixels as (y, x), which fits the tracks "
                        "better (--pixel-order)",
                        is_plan ? "scene" : "picture");
    return true;
}

// UCY's pixels count from the middle of the image, upwards.
static Homography from_image_corner(Homography map, const Image *image) {
    for (size_t i = 0; i < 3; i++) {
        double *row = map.rows[i];
        row[2] += (row[1] * (double)image->height - row[0] * (double)image->width) / 2;
        row[1] = -row[1];
    }
    return map;
}

static bool lay_image(const Reader *reader, ImageScale own, const Mask *mask, bool is_plan,
                      Projector *projector, Error *error) {
    const IngestOptions *options = reader->options;
    const Ingested *ingested = reader->ingested;
    ImageScale shared = {options->scale, options->homography};
    if (!is_given(own) && ingested->is_mapped) {
        Homography map = ingested->homography;
        *projector =
            projector_of(reader->claims.pixels_point_up ? from_image_corner(map, mask->image) : map,
                         &ingested->recording);
        return true;
    }
    const char *flag = is_plan ? "scene" : "picture";
    if (!is_given(own) && !is_given(shared))
        return FAIL(error,
                    "it is an image, so it needs a size on the ground; give --%s-scale M_PER_PIXEL "
                    "or --%s-homography FILE",
                    flag, flag);
    return choose_projector(reader, is_given(own) ? own : shared, mask, is_plan, projector, error);
}

static void warn_if_uncovered(Ingested *ingested, const char *path, Coverage coverage) {
    if (coverage.outside > SHARE_WORTH_A_WARNING)
        ingested_remark(ingested, REMARK_WARNING,
                        "%.0f%% of the samples lie outside %s; check its scale or homography",
                        100 * coverage.outside, path);
}

// The colour that people walk on is free ground.
static bool take_plan(const Scenery *scenery, const Reader *reader, Projector *projector,
                      Error *error) {
    static const double MOST_GREY = 0.25, REACH = 100; // a share, and m
    const IngestOptions *options = reader->options;
    Ingested *ingested = reader->ingested;
    Mask mask = mask_of(&scenery->scene_image);
    if (!lay_image(reader, options->scene_scale, &mask, true, projector, error))
        return false;
    Coverage coverage = coverage_of(&mask, projector, &ingested->recording);
    if (coverage.outside == 1)
        return FAIL(error, "no sample lies within it; check its scale or homography");
    warn_if_uncovered(ingested, options->scene, coverage);
    if (mask.grey_share > MOST_GREY)
        ingested_remark(ingested, REMARK_WARNING,
                        "%.0f%% of %s is neither black nor white; give a photograph as --picture",
                        100 * mask.grey_share, options->scene);
    bool dark_walls = coverage.on_dark <= coverage.on_light,
         as_ground = options->scene_reading == SCENE_AS_WALKABLE;
    ingested_remark(ingested, REMARK_NOTE,
                    "read the scene's %s as walls, since people walk on the %s",
                    dark_walls ? "black" : "white", dark_walls ? "white" : "black");
    char *wkt = NULL;
    bool ok = mask_trace(&mask, dark_walls, as_ground, projector,
                         box_grown(ingested->summary.extent, REACH), &wkt, error) &&
              (wkt || FAIL(error, "it shows no walls near the tracks; draw them black on white")) &&
              wkt_to_metres(&wkt, &projector->to_ground, (Vec2){0}, error) &&
              outlines_take(ingested, wkt, false,
                            as_ground ? SCENE_AS_WALKABLE : SCENE_AS_OBSTACLES, error);
    free(wkt);
    return ok;
}

static bool drawing_to_metres(const Reader *reader, char **wkt, Error *error) {
    static const double NEAR_DEGREES = 1, TINY = 0.02;
    const Ingested *ingested = reader->ingested;
    ImageScale own = reader->options->scene_scale;
    if (is_given(own)) {
        Homography map = homography_scaling(own.scale);
        if (own.homography && !homography_read(own.homography, &map, error))
            return false;
        map = own.homography && reader->options->pixel_order == PIXELS_Y_X ? homography_swapped(map)
                                                                           : map;
        Projector projector = projector_of(map, &ingested->recording);
        return wkt_to_metres(wkt, &projector.to_ground, (Vec2){0}, error);
    }
    Box box = wkt_bounds(*wkt);
    if (ingested->is_projected && vec2_distance(box.min, ingested->origin) < NEAR_DEGREES &&
        vec2_distance(box.max, ingested->origin) < NEAR_DEGREES)
        return wkt_to_metres(wkt, NULL, ingested->origin, error);
    double size = vec2_distance(box.min, box.max);
    return !(size > 0 && size < TINY) ||
           FAIL(error, "its coordinates look like degrees, which need tracks at the same longitude "
                       "and latitude and --project; or else give it in metres");
}

static bool take_drawing(const Scenery *scenery, const Reader *reader, Error *error) {
    Bytes text = {0}, lines = {0};
    size_t legacy_line = 0;
    char *wkt = NULL;
    bool ok = text_decode(span_of_bytes(&scenery->scene_file), &text, &legacy_line, error);
    bool is_json = ok && text.data[strspn(text.data, " \t\n")] == '{';
    ok = ok &&
         (is_json ? geojson_to_wkt(text.data, &lines, error) && text_copy(&wkt, lines.data, error)
                  : wkt_join(text.data, &wkt, error)) &&
         drawing_to_metres(reader, &wkt, error) &&
         outlines_take(reader->ingested, wkt, is_json, reader->options->scene_reading, error);
    free(wkt);
    bytes_free(&lines);
    bytes_free(&text);
    return ok;
}

// `plan` is how the scene's image was laid, if it is one.
static bool take_picture(const Scenery *scenery, const Reader *reader, Projector plan, Box walls,
                         Error *error) {
    static const double LEAST_MARGIN = 2, MARGIN = 0.15; // m, and of the tracks' extent
    const IngestOptions *options = reader->options;
    Ingested *ingested = reader->ingested;
    const Image *image = &scenery->picture, *scene = &scenery->scene_image;
    Mask mask = mask_of(image);
    Projector projector = plan;
    bool like_plan = image->width == scene->width && image->height == scene->height &&
                     !is_given(options->picture_scale) &&
                     !(is_given(options->scene_scale) &&
                       (ingested->is_mapped || options->scale > 0 || options->homography));
    if (!like_plan && !lay_image(reader, options->picture_scale, &mask, false, &projector, error))
        return false;
    warn_if_uncovered(ingested, options->picture,
                      coverage_of(&mask, &projector, &ingested->recording));
    Box tracks = ingested->summary.extent;
    double size = vec2_distance(tracks.min, tracks.max);
    Box near = box_intersection(walls, box_grown(tracks, size));
    Box view =
        box_is_empty(near) ? tracks : box_including(box_including(tracks, near.min), near.max);
    ingested->picture_homography = projector.to_ground;
    return picture_from_above(image, &projector,
                              box_grown(view, greater(LEAST_MARGIN, MARGIN * size)),
                              &ingested->picture, error);
}

bool scenery_attach(const Scenery *scenery, const Reader *reader, Error *error) {
    const IngestOptions *options = reader->options;
    Ingested *ingested = reader->ingested;
    Projector plan = {0};
    Box walls = box_empty();
    if (options->scene && !((scenery->scene_image.pixels ? take_plan(scenery, reader, &plan, error)
                                                         : take_drawing(scenery, reader, error)) &&
                            outlines_check(ingested, &walls, error)))
        return FAIL_AT(error, "%s", options->scene);
    if (!options->scene && ingested->dataset.walkable && !outlines_check(ingested, &walls, error))
        return FAIL_AT(error, "%s: its geometry, which --scene can replace",
                       ingested->dataset.source);
    return !options->picture || take_picture(scenery, reader, plan, walls, error) ||
           FAIL_AT(error, "%s", options->picture);
}
