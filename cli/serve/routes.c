#include "cli/serve/routes.h"

#include "cli/serve/orders.h"
#include "cli/serve/views.h"
#include "core/memory.h"
#include "core/resource.h"

#include <microhttpd.h>
#include <string.h>

#define PAGE "/cli/serve/page/"
#define JSON "application/json"

static const struct {
    const char *path, *type;
    bool (*write)(const Session *session, Bytes *body, Error *error);
} VIEWS[] = {
    {"/frame", "application/octet-stream", view_frame},
    {"/state", JSON, view_state},
    {"/scene", JSON, view_scene},
    {"/stops", JSON, view_stops},
};

static const struct {
    const char *ending, *type;
} TYPES[] = {
    {".html", "text/html; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"},
};

Answer answer_refusal(unsigned status, const char *reason) {
    Answer answer = {status, .type = "text/plain; charset=utf-8"};
    Error ignored; // the status says enough
    bytes_append(&answer.body, reason, strlen(reason), &ignored);
    return answer;
}

// The page's files keep their paths in the source tree, so that their imports mean the same to the
// browser and to the type checker. They come from the program, never from the disk.
static Answer answer_asset(const char *path) {
    path = strcmp(path, "/") == 0 ? PAGE "index.html" : path;
    bool offered =
        strncmp(path, PAGE, strlen(PAGE)) == 0 || strcmp(path, "/evaluate/report/drawing.js") == 0;
    const Resource *file = offered ? resource_find("%s", path + 1) : NULL;
    for (size_t i = 0; file && i < COUNT_OF(TYPES); i++) {
        Answer answer = {MHD_HTTP_OK, .type = TYPES[i].type};
        Error error;
        if (strstr(file->path, TYPES[i].ending))
            return bytes_append(&answer.body, file->bytes, file->size, &error)
                       ? answer
                       : answer_refusal(MHD_HTTP_INTERNAL_SERVER_ERROR, error.message);
    }
    return answer_refusal(MHD_HTTP_NOT_FOUND, "nothing is here; the page is at /");
}

static Answer answer_reading(const Session *session, const char *path) {
    for (size_t i = 0; i < COUNT_OF(VIEWS); i++) {
        if (strcmp(path, VIEWS[i].path) != 0)
            continue;
        Answer answer = {MHD_HTTP_OK, .type = VIEWS[i].type};
        Error error;
        if (VIEWS[i].write(session, &answer.body, &error))
            return answer;
        bytes_free(&answer.body);
        return answer_refusal(MHD_HTTP_INTERNAL_SERVER_ERROR, error.message);
    }
    return answer_asset(path);
}

static Answer answer_order(Session *session, const Bytes *body) {
    Error error;
    return orders_carry_out(session, body->data ? body->data : "", body->size, &error)
               ? answer_reading(session, "/state")
               : answer_refusal(MHD_HTTP_BAD_REQUEST, error.message);
}

Answer routes_answer(Session *session, const char *method, const char *path, const Bytes *body) {
    bool is_order = strcmp(path, "/order") == 0;
    if (is_order && strcmp(method, MHD_HTTP_METHOD_POST) == 0)
        return answer_order(session, body);
    if (!is_order &&
        (strcmp(method, MHD_HTTP_METHOD_GET) == 0 || strcmp(method, MHD_HTTP_METHOD_HEAD) == 0))
        return answer_reading(session, path);
    Answer answer = answer_refusal(MHD_HTTP_METHOD_NOT_ALLOWED, "POST to /order, and GET the rest");
    answer.allowed = is_order ? "POST" : "GET, HEAD";
    return answer;
}
