// "CVAT for video": tracks, each with a label and a box or a point for every frame.
#include "ingest/formats/xml.h"

#include "ingest/text/packed.h"
#include "ingest/tracks/tidy.h"

static void claim(Reader *reader) {
    reader->claims = (Claims){.unit = length_unit(span_of("px")),
                              .unit_from = "format",
                              .counts_frames = true,
                              .rate_advice = "it is the video's"};
    reader->classes.wanted = reader->options->classes;
    reader->classes.of_detector = true;
}

static bool read_position(Reader *reader, XmlElement element, Vec2 *at, Error *error) {
    static const char *const CORNERS[BOX_NUMBERS] = {"xtl", "ytl", "xbr", "ybr"};
    double numbers[BOX_NUMBERS] = {0};
    if (strcmp(element.name, "points") == 0) {
        bool ok = packed_numbers(xml_attribute(element, "points"), numbers, 2);
        *at = (Vec2){numbers[0], numbers[1]};
        return ok || FAIL(error, "<points> has no points=\"X,Y\"");
    }
    for (size_t i = 0; i < BOX_NUMBERS; i++)
        if (!xml_number(element, CORNERS[i], &numbers[i], error))
            return false;
    reader->claims.of_boxes = reader->options->box_point ? reader->options->box_point : BOX_AT_FEET;
    *at = box_locate(numbers, BOX_TWO_CORNERS, reader->claims.of_boxes, (Vec2){1, 1});
    return true;
}

static XmlOutcome read_shape(Reader *reader, const XmlState *state, XmlElement element,
                             Error *error) {
    size_t *dropped = reader->ingested->dropped;
    Sample sample = {0};
    if (!state->within) {
        dropped[DROP_NO_ID]++;
        return XML_READ;
    }
    if (!xml_number(element, "frame", &sample.t, error) ||
        !read_position(reader, element, &sample.at, error))
        return XML_BROKEN;
    if (!classes_admit(&reader->classes, span_of(state->label.text), span_of(""), &reader->people,
                       reader->ingested)) {
        dropped[DROP_NOT_PEDESTRIAN]++;
        return XML_READ;
    }
    if (span_equals(xml_attribute(element, "outside"), span_of("1")) || isnan(sample.at.x)) {
        dropped[DROP_LOST]++;
        sample = sample_out_of_view(sample.t);
    }
    return collector_add(&reader->people, span_of(state->person), sample, error) ? XML_READ
                                                                                 : XML_FAILED;
}

static XmlOutcome read_element(Reader *reader, XmlState *state, XmlElement element, Error *error) {
    if (strcmp(element.name, "box") == 0 || strcmp(element.name, "points") == 0)
        return read_shape(reader, state, element, error);
    if (strcmp(element.name, "track") != 0)
        return XML_READ;
    Span person = xml_attribute(element, "id");
    state->within = person_is_valid(person) ||
                    FAIL(error, "<track> has no id of up to %d printable bytes", MAX_ID_BYTES);
    snprintf(state->person, sizeof state->person, "%.*s", (int)person.size, person.at);
    state->label = span_excerpt(xml_attribute(element, "label"));
    return state->within ? XML_READ : XML_BROKEN;
}

const XmlFormat CVAT_FORMAT = {"cvat", "annotations", claim, read_element};
