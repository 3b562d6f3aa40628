#include "cli/serve/server.h"

#include "cli/serve/guard.h"
#include "cli/serve/routes.h"
#include "core/memory.h"

#include <errno.h>
#include <netinet/in.h>
#include <string.h>
#include <unistd.h>

// The memory bounds a request's line and headers. Browsers send every cookie that any program on
// localhost has set, so it is not tight.
enum { MOST_CONNECTIONS = 64, CONNECTION_MEMORY = 64 * 1024, IDLE_SECONDS = 30 };

static const struct {
    const char *name, *value;
} HEADERS[] = {
    {"Content-Security-Policy", "default-src 'none'; script-src 'self'; style-src 'self'; "
                                "connect-src 'self'; img-src data:; base-uri 'none'; "
                                "form-action 'none'; frame-ancestors 'none'"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
    {"Cache-Control", "no-store"},
};

// Takes over the answer.
static enum MHD_Result respond(struct MHD_Connection *connection, Answer answer) {
    struct MHD_Response *response =
        MHD_create_response_from_buffer(answer.body.size, answer.body.data, MHD_RESPMEM_MUST_COPY);
    bytes_free(&answer.body);
    if (!response)
        return MHD_NO;
    bool ok = MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, answer.type) &&
              (!answer.allowed ||
               MHD_add_response_header(response, MHD_HTTP_HEADER_ALLOW, answer.allowed));
    for (size_t i = 0; ok && i < COUNT_OF(HEADERS); i++)
        ok = MHD_add_response_header(response, HEADERS[i].name, HEADERS[i].value);
    ok = ok && MHD_queue_response(connection, answer.status, response);
    MHD_destroy_response(response);
    return ok ? MHD_YES : MHD_NO;
}

// Called once with the headers, once per piece of the body, and once more. MHD_NO hangs up.
static enum MHD_Result receive(void *context, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *piece,
                               size_t *piece_size, void **request) {
    (void)version;
    Server *server = context;
    Bytes *body = *request;
    Error error;
    if (!body) {
        unsigned status = guard_check(connection, method, server->port, &error);
        if (status != MHD_HTTP_OK)
            return respond(connection, answer_refusal(status, error.message));
        bool ok = ALLOCATE(body, 1, &error);
        *request = body;
        return ok ? MHD_YES : MHD_NO;
    }
    size_t size = *piece_size;
    *piece_size = 0;
    if (size == 0)
        return respond(connection, routes_answer(server->session, method, path, body));
    return body->size + size <= LARGEST_BODY && bytes_append(body, piece, size, &error) ? MHD_YES
                                                                                        : MHD_NO;
}

static void forget(void *context, struct MHD_Connection *connection, void **request,
                   enum MHD_RequestTerminationCode why) {
    (void)context, (void)connection, (void)why;
    if (*request)
        bytes_free(*request);
    free(*request);
    *request = NULL;
}

// Our own socket, because the library does not say why it could not make one.
static bool listen_on_loopback(uint16_t *port, int *listener, Error *error) {
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons(*port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    const int yes = 1;
    *listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (*listener >= 0 && setsockopt(*listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) == 0 &&
        bind(*listener, (struct sockaddr *)&address, size) == 0 &&
        listen(*listener, MOST_CONNECTIONS) == 0 &&
        getsockname(*listener, (struct sockaddr *)&address, &size) == 0) {
        *port = ntohs(address.sin_port);
        return true;
    }
    error_set(error,
              "cannot listen on 127.0.0.1:%u: %s; give another --port, or 0 for any free one",
              *port, strerror(errno));
    if (*listener >= 0)
        close(*listener);
    return false;
}

bool server_start(Server *server, Session *session, uint16_t port, Error *error) {
    *server = (Server){.session = session, .port = port};
    int listener = -1;
    if (!listen_on_loopback(&server->port, &listener, error))
        return false;
    // clang-format off
    server->daemon = MHD_start_daemon(MHD_USE_AUTO, 0, NULL, NULL, receive, server,
        MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_NOTIFY_COMPLETED, forget, NULL,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)MOST_CONNECTIONS,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_MEMORY,
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS,
        MHD_OPTION_END);
    // clang-format on
    return server->daemon || FAIL(error, "cannot start the web server: %s", strerror(errno));
}

bool server_attend(Server *server, double seconds, Error *error) {
    return MHD_run_wait(server->daemon, (int32_t)ceil(seconds * 1000)) == MHD_YES ||
           FAIL(error, "the web server failed: %s", strerror(errno));
}

void server_stop(Server *server) {
    if (server->daemon)
        MHD_stop_daemon(server->daemon);
    server->daemon = NULL;
}
