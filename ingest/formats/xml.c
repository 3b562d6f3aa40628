#include "ingest/formats/xml.h"

#include "core/memory.h"
#include "ingest/formats/formats.h"
#include "ingest/tracks/calibrate.h"

#include <expat.h>

enum { MOST_DEPTH = 64, MOST_BYTES_IN_A_TAG = MAX_SCENE_BYTES };

static const XmlFormat *const FORMATS[] = {&SUMO_FORMAT, &CVAT_FORMAT};

Span xml_attribute(XmlElement element, const char *name) {
    for (const char *const *pair = element.attributes; *pair; pair += 2)
        if (strcmp(pair[0], name) == 0)
            return span_trimmed(span_of(pair[1]));
    return span_of("");
}

bool xml_number(XmlElement element, const char *name, double *value, Error *error) {
    Span text = xml_attribute(element, name);
    return number_parse(text, DECIMAL_UNKNOWN, value) ||
           FAIL(error, "<%s> has %s=\"%s\", not a number", element.name, name,
                span_excerpt(text).text);
}

// In any encoding, so zeros and the bytes of a byte-order mark are passed over.
bool xml_recognise(Span start) {
    char opening[sizeof "<annotations"] = "";
    for (size_t i = 0, size = 0; i < start.size && size + 1 < sizeof opening; i++)
        if ((signed char)start.at[i] > ' ')
            opening[size++] = start.at[i];
    Span text = span_of(opening);
    return span_starts_with(text, "<?xml") || span_starts_with(text, "<!--") ||
           span_starts_with(text, "<fcd-export") || span_starts_with(text, "<annotations");
}

typedef struct {
    Reader *reader;
    XML_Parser parser;
    const XmlFormat *format; // NULL before the root
    XmlState state;
    size_t depth, bytes_since_tag;
    bool failed;
    Error *error;
} Document;

static bool locate(const Document *document) {
    return FAIL_AT(document->error, "%s:%lu", document->reader->name,
                   (unsigned long)XML_GetCurrentLineNumber(document->parser));
}

static bool take_root(Document *document, const char *root) {
    Reader *reader = document->reader;
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (strcmp(FORMATS[i]->root, root) == 0) {
            document->format = FORMATS[i];
            FORMATS[i]->claim(reader);
            reader->claims.format = FORMATS[i]->name;
            return calibration_is_possible(reader, document->error);
        }
    return FAIL(document->error,
                "%s: it is XML about <%s>, but neither SUMO's FCD output nor CVAT's for video; "
                "export the tracks as CSV with the columns id, t, x, y",
                reader->name, span_excerpt(span_of(root)).text);
}

static bool take_element(Document *document, XmlElement element) {
    if (!document->format)
        return take_root(document, element.name);
    if (document->depth > MOST_DEPTH) {
        error_set(document->error, "elements nest more than %d deep; export the file again",
                  MOST_DEPTH);
        return locate(document);
    }
    XmlOutcome outcome =
        document->format->read(document->reader, &document->state, element, document->error);
    if (outcome == XML_READ)
        return true;
    locate(document);
    return outcome == XML_BROKEN && reader_reject_row(document->reader, document->error);
}

static void XMLCALL on_start(void *user, const XML_Char *name, const XML_Char **attributes) {
    Document *document = user;
    document->depth++;
    document->bytes_since_tag = 0;
    if (!document->failed && !take_element(document, (XmlElement){name, attributes})) {
        document->failed = true;
        XML_StopParser(document->parser, XML_FALSE);
    }
}

static void XMLCALL on_end(void *user, const XML_Char *name) {
    (void)name;
    Document *document = user;
    // The root's children are the timesteps and tracks.
    if (--document->depth == 1)
        document->state.within = false;
}

static bool parse_block(Document *document, Span block) {
    if ((document->bytes_since_tag += block.size) > MOST_BYTES_IN_A_TAG) {
        error_set(document->error,
                  "no element starts for more than %d bytes; export the file again",
                  MOST_BYTES_IN_A_TAG);
        return locate(document);
    }
    if (XML_Parse(document->parser, block.at, (int)block.size, block.size == 0) == XML_STATUS_OK)
        return true;
    if (document->failed)
        return false;
    if (block.size == 0)
        error_set(document->error,
                  "the XML is cut short; let the program that writes it finish, or copy it again");
    else
        error_set(document->error, "not valid XML (%s); export the file again, in UTF-8",
                  XML_ErrorString(XML_GetErrorCode(document->parser)));
    return locate(document);
}

// An editor that saves the file in another encoding leaves its declaration as it was.
static const char *encoding_of(Span start) {
    const char *wide = wide_encoding_of(start);
    return wide && span_starts_with(span_of(wide), "UTF-16") ? wide : NULL;
}

bool xml_read(Reader *reader, ByteStream *bytes, Error *error) {
    Document document = {reader, XML_ParserCreate(encoding_of(bytes->block)), .error = error};
    if (!document.parser)
        return FAIL(error, "%s: out of memory for XML", reader->name);
    XML_SetUserData(document.parser, &document);
    XML_SetElementHandler(document.parser, on_start, on_end);
    bool ok = true;
    for (bool ended = false; ok && !ended;) {
        ended = bytes->block.size == 0;
        ok = parse_block(&document, bytes->block) &&
             (ended || byte_stream_advance(bytes, error) || FAIL_AT(error, "%s", reader->name));
    }
    XML_ParserFree(document.parser);
    return ok;
}
