#include "tests/cli/serve/client.h"

#include "core/file.h"

#include <netinet/in.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t server;
static int port;

int served_start(const char *arguments) {
    char command[512], line[64] = "";
    snprintf(command, sizeof command, "exec footfall serve --port 0 --threads 1 %s 2>serve.log",
             arguments);
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    server = fork();
    if (server == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execlp("sh", "sh", "-c", command, NULL);
        _exit(EXIT_FAILURE);
    }
    close(ends[1]);
    ck_assert_msg(read(ends[0], line, sizeof line - 1) > 0, "%s", read_text("serve.log"));
    close(ends[0]);
    assert_contains(line, "http://127.0.0.1:");
    return port = (int)strtol(strrchr(line, ':') + 1, NULL, 10);
}

void served_stop(void) {
    int status = 0;
    ck_assert(server > 0 && kill(server, SIGINT) == 0 && waitpid(server, &status, 0) == server);
    ck_assert_msg(status == 0, "status %d: %.3000s", status, read_text("serve.log"));
}

Reply served_send(const char *format, ...) {
    static Bytes received;
    char *request = NULL, piece[4096];
    va_list arguments;
    va_start(arguments, format);
    int size = vasprintf(&request, format, arguments);
    va_end(arguments);
    struct sockaddr_in address = {AF_INET, htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    int connection = socket(AF_INET, SOCK_STREAM, 0);
    ck_assert(size >= 0 && connect(connection, (struct sockaddr *)&address, sizeof address) == 0);
    send(connection, request, (size_t)size, MSG_NOSIGNAL); // a refusal may cut it short
    free(request);
    Error error;
    received.size = 0;
    for (ssize_t count = 0; (count = read(connection, piece, sizeof piece)) > 0;)
        assert_ok(bytes_append(&received, piece, (size_t)count, &error), error);
    close(connection);
    char *gap = received.size ? strstr(received.data, "\r\n\r\n") : NULL;
    if (!gap)
        return (Reply){0, "", "", 0};
    *gap = '\0';
    return (Reply){(int)strtol(received.data + strlen("HTTP/1.1"), NULL, 10), received.data,
                   gap + 4, received.size - (size_t)(gap + 4 - received.data)};
}

Reply served_request(const char *line, const char *headers, const char *body) {
    return served_send(
        "%s HTTP/1.1\r\nHost: 127.0.0.1:%d\r\nConnection: close\r\n%sContent-Length: %zu\r\n\r\n%s",
        line, port, headers, strlen(body), body);
}

Reply served_order(const char *order) {
    char json[512];
    snprintf(json, sizeof json, "%s", order);
    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    return served_request("POST /order", "Content-Type: application/json\r\n", json);
}

const json_t *served_obey(const char *order) {
    Reply reply = served_order(order);
    ck_assert_msg(reply.status == 200, "%s: %d %s", order, reply.status, reply.body);
    return parse_json(reply.body);
}

const json_t *served_state(void) {
    return parse_json(served_request("GET /state", "", "").body);
}
