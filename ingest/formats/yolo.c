// A file for each frame, whose number ends its name. A row is a class, a shape in fractions of the
// image, perhaps a confidence, and the track's id. The shape is a box as centre and size, such a
// box and a pose's key points, or an outline. FairMOT puts the id second instead.
#include "ingest/formats/formats.h"

#include "core/memory.h"
#include "ingest/text/text_file.h"
#include "ingest/tracks/calibrate.h"

enum {
    MOST_NUMBERS = MAX_LINE_BYTES / 2 + 1,
    POSE_NUMBERS = 17 * 3,
    LEAST_NUMBERS = 1 + BOX_NUMBERS
};
static const double LARGEST_FRACTION = 1.2; // a box may reach a little beyond the image

typedef struct {
    Span class_number;
    double id; // NaN for a detection that belongs to no track
    double box[BOX_NUMBERS];
    BoxForm form;
} Label;

static bool is_count(double number) {
    return number >= 0 && number == floor(number) && number < 1e15;
}

static bool split_numbers(Span line, double *numbers, size_t *count, Span *first) {
    for (*count = 0; (line = span_trimmed(line)).size > 0; ++*count) {
        Span word = {line.at, 0};
        while (word.size < line.size && line.at[word.size] != ' ' && line.at[word.size] != '\t')
            word.size++;
        if (*count == MOST_NUMBERS || !number_parse(word, DECIMAL_UNKNOWN, &numbers[*count]))
            return false;
        *first = *count == 0 ? word : *first;
        line = span_after(line, word.size);
    }
    return true;
}

static void take_outline(Label *label, const double *numbers, size_t count) {
    Box box = box_empty();
    for (size_t i = 0; i + 1 < count; i += 2)
        box = box_including(box, (Vec2){numbers[i], numbers[i + 1]});
    memcpy(label->box, (double[]){box.min.x, box.min.y, box.max.x, box.max.y}, sizeof label->box);
    label->form = BOX_TWO_CORNERS;
}

// A pose has as many numbers as one length of outline, but its key points lie about its box.
static bool is_pose(const double *shape, size_t count) {
    if (count < BOX_NUMBERS + POSE_NUMBERS || count > BOX_NUMBERS + POSE_NUMBERS + 1)
        return false;
    for (const double *point = shape + BOX_NUMBERS; point < shape + BOX_NUMBERS + POSE_NUMBERS;
         point += 3)
        if ((point[0] != 0 || point[1] != 0) && point[2] > 0.5 &&
            (fabs(point[0] - shape[0]) > shape[2] || fabs(point[1] - shape[1]) > shape[3]))
            return false;
    return true;
}

// `numbers` is room for MOST_NUMBERS.
static bool parse_label(Span line, double *numbers, Label *label) {
    size_t count = 0;
    *label = (Label){.id = NAN, .form = BOX_CENTRE_AND_SIZE};
    if (!split_numbers(line, numbers, &count, &label->class_number) || count < LEAST_NUMBERS ||
        !is_count(numbers[0]))
        return false;
    const double *shape = numbers + 1;
    size_t size = count - 1;
    // No box has its centre at exactly 0 or 1.
    if (size == BOX_NUMBERS + 1 && shape[0] == floor(shape[0])) {
        label->id = *shape++;
        size--;
    } else if (size > BOX_NUMBERS && shape[size - 1] == floor(shape[size - 1])) {
        label->id = shape[--size];
    } else if (size == BOX_NUMBERS + 2 && is_count(shape[BOX_NUMBERS])) {
        label->id = shape[BOX_NUMBERS]; // before the confidence
    }
    label->id = is_count(label->id) ? label->id : NAN;
    memcpy(label->box, shape, sizeof label->box);
    if (size > BOX_NUMBERS + 2 && !is_pose(shape, size))
        take_outline(label, shape, size);
    for (size_t i = 0; i < BOX_NUMBERS; i++)
        if (label->box[i] < 1 - LARGEST_FRACTION || label->box[i] > LARGEST_FRACTION)
            return false;
    return true;
}

static Span frame_of(const char *path) {
    return span_final_digits(file_stem_of(path));
}

// Slow walkers near the origin can look the same, but they have a clock in their first columns.
bool yolo_recognise(Lines *lines) {
    double *numbers = NULL;
    Error none;
    if (frame_of(lines->name).size == 0 || !ALLOCATE(numbers, MOST_NUMBERS, &none))
        return false;
    size_t rows = 0;
    bool fits = true;
    lines_rewind(lines);
    for (Span line; fits && lines_next(lines, &line);) {
        Label label;
        if (span_trimmed(line).size == 0)
            continue;
        fits = parse_label(line, numbers, &label) && label.box[0] != floor(label.box[0]) &&
               label.box[2] > 0 && label.box[3] > 0;
        rows++;
    }
    free(numbers);
    return fits && rows > 0;
}

static bool check_same_video(Reader *reader, Span frame, Error *error) {
    const char *name = file_name_of(reader->name);
    Excerpt video = span_excerpt((Span){name, (size_t)(frame.at - name)});
    if (frame.size == 0)
        return FAIL(error,
                    "%s: its name does not end in a frame's number, as the others' do; move it out "
                    "of the folder",
                    reader->name);
    if (!reader->has_video)
        reader->video = video;
    reader->has_video = true;
    return strcmp(video.text, reader->video.text) == 0 ||
           FAIL(error,
                "%s: the folder also holds frames named %s..., but a folder is one recording; give "
                "each video a folder of its own",
                reader->name, reader->video.text);
}

static bool read_class_names(Reader *reader, Error *error) {
    static const char *const PLACES[] = {"classes.txt", "../classes.txt", "obj.names",
                                         "../obj.names"};
    bool ok = true;
    for (size_t i = 0; ok && reader->path && i < COUNT_OF(PLACES); i++)
        ok = classes_read_names(&reader->classes, file_beside(reader->path, "%s", PLACES[i]), 0,
                                error);
    return ok;
}

static bool begin_frame(Reader *reader, double *frame, Vec2 *pixels, Error *error) {
    const IngestOptions *options = reader->options;
    reader->claims = (Claims){.format = "yolo",
                              .unit = length_unit(span_of("px")),
                              .unit_from = "format",
                              .of_boxes = options->box_point ? options->box_point : BOX_AT_FEET,
                              .counts_frames = true,
                              .rate_advice = "it is the video's"};
    reader->classes.wanted = options->classes;
    reader->classes.of_detector = reader->classes.numbered = true;
    if (!reader->in_folder)
        return FAIL(error, "%s: it holds YOLO's labels for one frame; ingest its whole folder",
                    reader->name);
    Span digits = frame_of(reader->name);
    return (reader->has_video || read_class_names(reader, error)) &&
           check_same_video(reader, digits, error) &&
           (number_parse(digits, DECIMAL_POINT, frame) ||
            FAIL(error, "%s: the frame's number is too long; rename it", reader->name)) &&
           reader_image_size(reader, pixels, error) && calibration_is_possible(reader, error);
}

static bool add_label(Reader *reader, const Label *label, double frame, Vec2 pixels, Error *error) {
    Vec2 at = box_locate(label->box, label->form, reader->claims.of_boxes, pixels);
    DropCause cause = !classes_admit(&reader->classes, span_of(""), label->class_number,
                                     &reader->people, reader->ingested)
                          ? DROP_NOT_PEDESTRIAN
                      : isnan(label->id) ? DROP_NO_ID
                      : isnan(at.x)      ? DROP_NO_POSITION
                                         : DROP_CAUSE_COUNT;
    if (cause == DROP_CAUSE_COUNT) {
        NumberText person = number_text(fabs(label->id));
        return collector_add(&reader->people, span_of(person.text), (Sample){frame, at}, error);
    }
    reader->ingested->dropped[cause]++;
    return true;
}

bool yolo_read(Reader *reader, Lines *lines, Error *error) {
    double frame = 0, *numbers = NULL;
    Vec2 pixels;
    bool ok = begin_frame(reader, &frame, &pixels, error) && ALLOCATE(numbers, MOST_NUMBERS, error);
    lines_end_preview(lines);
    for (Span line; ok && lines_next(lines, &line);) {
        Label label;
        if (parse_label(line, numbers, &label)) {
            ok =
                add_label(reader, &label, frame, pixels, error) || lines_fail(lines, lines->number);
        } else if (span_trimmed(line).size > 0) {
            error_set(error,
                      "%s:%zu: expected 'class x y width height id', in fractions of the image",
                      reader->name, lines->number);
            ok = reader_reject_row(reader, error);
        }
    }
    free(numbers);
    return ok && !lines->failed;
}
