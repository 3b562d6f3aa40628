// SUMO's floating car data: timesteps that hold vehicles, people and containers.
#include "ingest/formats/xml.h"

#include "ingest/text/timestamp.h"
#include "ingest/tracks/tidy.h"

static void claim(Reader *reader) {
    reader->claims = (Claims){.unit = length_unit(span_of("m")), .unit_from = "format"};
    reader->ingested->dataset.kind = DATASET_SIMULATED;
}

static bool read_position(XmlElement element, Vec2 *at, Error *error) {
    return xml_number(element, "x", &at->x, error) && xml_number(element, "y", &at->y, error);
}

// Unless it is asked for the attribute, SUMO shows a rider only by repeating the vehicle's
// position.
static bool is_riding(const XmlState *state, XmlElement element, Vec2 at) {
    return xml_attribute(element, "vehicle").size > 0 ||
           (state->has_vehicle && at.x == state->vehicle.x && at.y == state->vehicle.y);
}

static void name_unused(Listing *unused, XmlElement element) {
    for (const char *const *pair = element.attributes; *pair; pair += 2)
        if (!span_among(span_of(pair[0]), "id x y vehicle"))
            listing_append(unused, "%s", span_excerpt(span_of(pair[0])).text);
}

static XmlOutcome read_person(Reader *reader, const XmlState *state, XmlElement element,
                              Error *error) {
    Span person = xml_attribute(element, "id");
    Sample sample = {.t = state->time};
    if (!(state->within || FAIL(error, "<person> is not within a timestep that has a time")) ||
        !(person_is_valid(person) ||
          FAIL(error, "<person> has no id of up to %d printable bytes", MAX_ID_BYTES)) ||
        !read_position(element, &sample.at, error))
        return XML_BROKEN;
    if (reader->people.sample_count == 0)
        name_unused(&reader->ingested->unused_columns, element);
    if (is_riding(state, element, sample.at)) {
        reader->ingested->dropped[DROP_RIDING]++;
        sample = sample_out_of_view(sample.t);
    }
    return collector_add(&reader->people, person, sample, error) ? XML_READ : XML_FAILED;
}

static XmlOutcome read_element(Reader *reader, XmlState *state, XmlElement element, Error *error) {
    if (strcmp(element.name, "timestep") == 0) {
        state->has_vehicle = false;
        state->within = timestamp_parse(xml_attribute(element, "time"), &state->time) ||
                        xml_number(element, "time", &state->time, error);
        return state->within ? XML_READ : XML_BROKEN;
    }
    if (strcmp(element.name, "person") == 0)
        return read_person(reader, state, element, error);
    Error none;
    if (strcmp(element.name, "vehicle") == 0)
        state->has_vehicle = read_position(element, &state->vehicle, &none);
    if (span_among(span_of(element.name), "vehicle container")) {
        reader->ingested->dropped[DROP_NOT_PEDESTRIAN]++;
        classes_count_others(&reader->classes, span_of(element.name), 1);
    }
    return XML_READ;
}

const XmlFormat SUMO_FORMAT = {"sumo", "fcd-export", claim, read_element};
