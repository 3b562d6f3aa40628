#include "cli/serve/guard.h"

#include "core/memory.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { HTTP_PORT = 80 };

static const char *header(struct MHD_Connection *connection, const char *name) {
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

// Whether the text is `scheme` followed by this server's address.
static bool names_us(const char *text, const char *scheme, uint16_t port) {
    static const char *const HOSTS[] = {"127.0.0.1", "localhost"};
    for (size_t i = 0; text && i < COUNT_OF(HOSTS); i++) {
        char ours[64];
        snprintf(ours, sizeof ours, "%s%s:%u", scheme, HOSTS[i], port);
        if (strcasecmp(text, ours) == 0)
            return true;
        *strrchr(ours, ':') = '\0';
        if (port == HTTP_PORT && strcasecmp(text, ours) == 0)
            return true;
    }
    return false;
}

typedef struct {
    uint16_t port;
    int hosts;
    bool foreign;
} Census;

// Looks at every header, because a lookup would see only one of two with the same name.
static enum MHD_Result inspect(void *context, enum MHD_ValueKind kind, const char *name,
                               const char *value) {
    (void)kind;
    Census *census = context;
    if (strcasecmp(name, MHD_HTTP_HEADER_HOST) == 0) {
        census->hosts++;
        census->foreign |= !names_us(value, "", census->port);
    } else if (strcasecmp(name, MHD_HTTP_HEADER_ORIGIN) == 0) {
        census->foreign |= !names_us(value, "http://", census->port);
    }
    return MHD_YES;
}

// No other site can send this type without asking first, and nothing here says yes.
static bool is_json(const char *type) {
    static const char JSON[] = "application/json";
    return type && strcspn(type, "; ") == strlen(JSON) &&
           strncasecmp(type, JSON, strlen(JSON)) == 0;
}

unsigned guard_check(struct MHD_Connection *connection, const char *method, uint16_t port,
                     Error *error) {
    Census census = {.port = port};
    MHD_get_connection_values(connection, MHD_HEADER_KIND, inspect, &census);
    const char *length = header(connection, MHD_HTTP_HEADER_CONTENT_LENGTH);
    if (census.hosts != 1 || census.foreign) {
        error_set(error, "foreign Host or Origin; open http://127.0.0.1:%u/", port);
        return MHD_HTTP_FORBIDDEN;
    }
    if (header(connection, MHD_HTTP_HEADER_TRANSFER_ENCODING)) {
        error_set(error, "a request must state its Content-Length");
        return MHD_HTTP_LENGTH_REQUIRED;
    }
    if (length && strtoull(length, NULL, 10) > LARGEST_BODY) {
        error_set(error, "a request has at most %d bytes", LARGEST_BODY);
        return MHD_HTTP_CONTENT_TOO_LARGE;
    }
    if (strcmp(method, MHD_HTTP_METHOD_POST) == 0 &&
        !is_json(header(connection, MHD_HTTP_HEADER_CONTENT_TYPE))) {
        error_set(error, "an order's Content-Type is application/json");
        return MHD_HTTP_UNSUPPORTED_MEDIA_TYPE;
    }
    return MHD_HTTP_OK;
}
