#include "cli/ingest/request.h"

#include "ingest/limits.h"

#include <stdint.h>
#include <unistd.h>

enum { NOT_CHOSEN = -1 };
static const char *const LENGTHS[] = {"m", "cm", "mm", "ft", "px", NULL};
static const char *const TIMES[] = {"s", "ms", "us", "ns", "min", "days", NULL};
// These are in the order of their enums, whose first member leaves the choice to the file.
static const char *const MARKS[] = {"point", "comma", NULL};
static const char *const ORDERS[] = {"xy", "yx", NULL};
static const char *const POINTS[] = {"feet", "centre", NULL};
static const char *const READINGS[] = {"walkable", "obstacles", NULL};

static bool describes_file(const IngestOptions *file) {
    return file->format || file->columns || file->encoding || file->decimal || file->fps > 0 ||
           file->unit || file->time_unit || file->scale > 0 || file->homography || file->classes ||
           file->project || file->repair || file->smooth || file->box_point ||
           file->image_size.x > 0 || file->one_floor || file->cropped || file->max_gap > 0 ||
           file->scene || file->picture || file->simulated || file->synthetic || file->credit;
}

bool ingest_request_means_catalogue(const IngestRequest *request, const char *source) {
    const Manifest *entry = catalogue_find(&request->catalogue, source);
    if (!entry && !catalogue_has_set(&request->catalogue, source))
        return false;
    // Sets have everyday names, such as "doors", which a user's own folder may well have.
    bool yields = !entry || entry->set[0] || request->name || describes_file(&request->options);
    return !(yields && access(source, F_OK) == 0);
}

static void check_image_scale(const Cli *cli, const char *flag, const char *path, ImageScale own) {
    if (own.scale > 0 && own.homography)
        cli_misuse(cli, "give either --%s-scale or --%s-homography", flag, flag);
    if ((own.scale > 0 || own.homography) && !path)
        cli_misuse(cli, "--%s-%s needs --%s FILE", flag, own.homography ? "homography" : "scale",
                   flag);
}

static void check_request(const Cli *cli, const IngestRequest *request) {
    const IngestOptions *file = &request->options;
    // Beside a unit, a scale or homography can still be an image's.
    bool imaged = file->scene || file->picture, scaled = file->scale > 0 || file->homography;
    if ((file->unit && !imaged) + (file->scale > 0) + (file->homography != NULL) > 1)
        cli_misuse(cli, "give only one of --unit, --scale and --homography");
    if (file->in_pixels && !scaled)
        cli_misuse(cli, "--unit px needs --scale or --homography");
    check_image_scale(cli, "scene", file->scene, file->scene_scale);
    check_image_scale(cli, "picture", file->picture, file->picture_scale);
    if (file->project && (file->unit || (scaled && !imaged)))
        cli_misuse(cli, "--project settles the unit; leave out --unit, --scale and --homography");
    if (request->replace && request->if_missing)
        cli_misuse(cli, "give either --replace or --if-missing");
    if (file->scene_reading && !file->scene)
        cli_misuse(cli, "--scene-is needs --scene FILE");
    if (request->name && request->sources.count > 1)
        cli_misuse(cli, "--name goes with one source; to join files, ingest their folder");
    for (size_t i = 0; i < request->sources.count; i++) {
        const char *source = request->sources.items[i];
        if (strcmp(source, "-") == 0 && !request->name && !request->dry_run)
            cli_misuse(cli, "standard input needs --name NAME");
        if (ingest_request_means_catalogue(request, source) && describes_file(file))
            cli_misuse(cli, "%s is in the catalogue, which settles its format, units and scene",
                       source);
    }
}

static void take_origin(const Cli *cli, const char *text, IngestOptions *file) {
    double degrees[2] = {0};
    if (!numbers_parse(text, degrees, 2) || fabs(degrees[0]) > 90 || fabs(degrees[1]) > 360)
        cli_misuse(cli, "--origin takes a latitude and a longitude, such as 47.3769,8.5417");
    file->origin = (Vec2){degrees[1], degrees[0]};
    file->project = file->has_origin = true;
}

// The options whose values need another form.
typedef struct {
    const char *formats[MAX_FORMATS];
    int format, length, time, mark, reading, order, point; // indices into their choices
    const char *within, *image_size, *origin;
} Typed;

static void take_typed(const Cli *cli, const Typed *typed, IngestOptions *file) {
    file->format = typed->format == NOT_CHOSEN ? NULL : typed->formats[typed->format];
    file->unit = typed->length == NOT_CHOSEN ? NULL : length_unit(span_of(LENGTHS[typed->length]));
    file->in_pixels = unit_is_pixels(file->unit);
    file->unit = file->in_pixels ? NULL : file->unit;
    file->time_unit = typed->time == NOT_CHOSEN ? NULL : time_unit(span_of(TIMES[typed->time]));
    file->decimal = (DecimalMark)(typed->mark + 1);
    file->scene_reading = (SceneReading)(typed->reading + 1);
    file->pixel_order = (PixelOrder)(typed->order + 1);
    file->one_floor = !isnan(file->floor_height);
    file->cropped = typed->within != NULL;
    if (typed->within && !box_parse(typed->within, &file->within))
        cli_misuse(cli, "--within takes XMIN,YMIN,XMAX,YMAX in metres, such as 0,0,20,10");
    if (typed->image_size && !size_parse(typed->image_size, &file->image_size))
        cli_misuse(cli, "--image-size takes a width and a height in pixels, such as 1920x1080");
    if (typed->origin)
        take_origin(cli, typed->origin, file);
    file->box_point = (BoxPoint)(typed->point + 1);
    file->smooth = file->smooth || file->smooth_window > 0;
}

static bool list_sources(IngestRequest *request, Operands operands, Error *error) {
    bool ok = catalogue_load(&request->catalogue, error);
    for (size_t i = 0; ok && i < operands.count; i++) {
        const char *source = operands.items[i];
        ok = catalogue_has_set(&request->catalogue, source) &&
                     ingest_request_means_catalogue(request, source)
                 ? name_list_add_runs(&request->sources, &request->catalogue, source, false, error)
                 : name_list_add(&request->sources, source, error);
    }
    return ok;
}

bool ingest_request_parse(Cli *cli, IngestRequest *request, Error *error) {
    *request = (IngestRequest){.options.floor_height = NAN};
    IngestOptions *file = &request->options;
    Typed typed = {.format = NOT_CHOSEN,
                   .length = NOT_CHOSEN,
                   .time = NOT_CHOSEN,
                   .mark = NOT_CHOSEN,
                   .reading = NOT_CHOSEN,
                   .order = NOT_CHOSEN,
                   .point = NOT_CHOSEN};
    ingest_format_names(typed.formats);
    const Option options[] = {
        {"name", "NAME", "The dataset's name (default: the file's)", .text = &request->name},
        {"format", "F", "Such as csv, petrack or obsmat (default: recognised by content)",
         .choice = &typed.format, .choices = typed.formats},
        {"fps", "R", "Frame numbers per second", .number = &file->fps, .least = 1e-3, .most = 1e6},
        {"unit", "U", "Unit of x and y: m, cm, mm, ft or px", .choice = &typed.length,
         .choices = LENGTHS},
        {"time-unit", "U", "Unit of times: s, ms, us, ns, min or days", .choice = &typed.time,
         .choices = TIMES},
        {"columns", "LIST", "In order, as frame,id,x,-,y, or by heading, as id=Ped,x=East",
         .text = &file->columns},
        {"scale", "M_PER_PIXEL", "For positions in pixels", .number = &file->scale, .least = 1e-9,
         .most = 1e6},
        {"homography", "FILE", "3 x 3 numbers that map pixels to metres",
         .text = &file->homography},
        {"pixel-order", "ORDER", "xy, or yx for a homography that takes the row first",
         .choice = &typed.order, .choices = ORDERS},
        {"image-size", "WxH", "In pixels, for boxes that are fractions of the image, as YOLO's are",
         .text = &typed.image_size},
        {"box-point", "WHERE", "feet (default), or centre for a camera that looks straight down",
         .choice = &typed.point, .choices = POINTS},
        {"project", NULL, "Turn latitude and longitude into metres east and north",
         .flag = &file->project},
        {"origin", "LAT,LON", "The place that --project makes (0, 0) (default: amid the tracks)",
         .text = &typed.origin},
        {"scene", "FILE",
         "The walkable area or the obstacles: WKT, GeoJSON or a black-and-white PNG",
         .text = &file->scene},
        {"scene-is", "WHAT", "walkable or obstacles (default: by where the samples lie)",
         .choice = &typed.reading, .choices = READINGS},
        {"scene-scale", "M_PER_PIXEL", "For a scene in pixels (default: --scale)",
         .number = &file->scene_scale.scale, .least = 1e-9, .most = 1e6},
        {"scene-homography", "FILE", "Likewise (default: --homography)",
         .text = &file->scene_scale.homography},
        {"picture", "FILE", "A camera frame or floor plan to show behind the tracks: PNG or JPEG",
         .text = &file->picture},
        {"picture-scale", "M_PER_PIXEL", "For the picture alone (default: --scale)",
         .number = &file->picture_scale.scale, .least = 1e-9, .most = 1e6},
        {"picture-homography", "FILE", "Likewise (default: --homography)",
         .text = &file->picture_scale.homography},
        {"encoding", "NAME", "A code page, such as windows-1251", .text = &file->encoding},
        {"decimal", "MARK", "point or comma", .choice = &typed.mark, .choices = MARKS},
        {"classes", "LIST", "Classes to keep (default: pedestrians)", .text = &file->classes},
        {"floor", "Z", "Keep only samples within 1 m of this height", .number = &file->floor_height,
         .least = -1e9, .most = 1e9},
        {"within", "BOX", "Keep only samples in XMIN,YMIN,XMAX,YMAX, in metres",
         .text = &typed.within},
        {"max-gap", "S",
         "Cut a track where it has no sample for longer (default: 5 steps, 2 to 60)",
         .number = &file->max_gap, .least = 1e-3, .most = MAX_GAP_SECONDS},
        {"repair", NULL,
         "At jumps that no person could make, drop the stray samples or cut the track",
         .flag = &file->repair},
        {"smooth", NULL, "Remove a tracker's jitter", .flag = &file->smooth},
        {"smooth-window", "S", "Smooth over so many seconds (default: as the jitter needs)",
         .number = &file->smooth_window, .least = 0.01, .most = 60},
        {"skip-bad-rows", NULL, "Count broken rows and go on", .flag = &file->skip_bad_rows},
        {"simulated", NULL, "Mark it as a simulator's output", .flag = &file->simulated},
        {"synthetic", NULL, "Mark it as made up", .flag = &file->synthetic},
        {"credit", "TEXT", "Whom to credit for it", .text = &file->credit},
        {"replace", NULL, "Replace a dataset of that name, and drop its scores",
         .flag = &request->replace},
        {"if-missing", NULL, "Leave a name that is in the database alone",
         .flag = &request->if_missing},
        {"dry-run", NULL, "Report without storing", .flag = &request->dry_run},
        {0}};
    Operands operands = cli_parse(cli, &(Syntax){"NAME...|PATH", 1, SIZE_MAX,
                                                 "footfall ingest ped1 uc3\n  footfall ingest "
                                                 "hall.csv --name hall --fps 25 --unit cm",
                                                 options});
    take_typed(cli, &typed, file);
    if (!list_sources(request, operands, error))
        return false;
    check_request(cli, request);
    return true;
}

void ingest_request_free(IngestRequest *request) {
    name_list_free(&request->sources);
    catalogue_free(&request->catalogue);
}
