/* The request path, from routing to the database and back, with no socket.
 *
 * An input is a script of requests, separated by lines of "====". Each has the lines METHOD,
 * target, Authorization, If-None-Match and X-Forwarded-For, and then its body. "@" and a letter
 * stands for something that no fuzzer could guess: see `recalled`. A body that starts with "--b" is
 * sent as a form with that boundary. */
#include "checks.h"

#include "api/api.h"
#include "base/alloc.h"

#include <jansson.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SEPARATOR "\n====\n"
#define ADMIN_TOKEN "an-admin-token-for-fuzzing"

enum { MOST_REQUESTS = 8, SCRIPTS_PER_DATABASE = 500, PATIENCE_MS = 300 };

/* Each but the first is the latest value of that field in a reply. */
static struct {
    char letter;
    const char *field;
    char value[160];
} recalled[] = {
    {'A', "", ADMIN_TOKEN},   {'I', "id", ""},    {'T', "token", ""},
    {'C', "next_cursor", ""}, {'B', "board", ""}, {'E', "etag", ""},
};

static struct {
    char folder[32], database[48];
    struct proxies proxies;
    struct api *api;
    int scripts;
    bool drained;
} server;

static void close_server(void) {
    static const char *const endings[] = {"", "-wal", "-shm", "-lock"};
    api_free(server.api);
    server.api = NULL;
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        char path[64];
        snprintf(path, sizeof path, "%s%s", server.database, endings[i]);
        unlink(path);
    }
}

static void open_server(void) {
    struct api_options options = {.database = server.database,
                                  .admin_token = ADMIN_TOKEN,
                                  .max_body = 1 << 20,
                                  .session_expiry = 3600,
                                  .cache_sessions = 2};
    struct fault fault;
    server.api = api_new(&options, &fault);
    REQUIRE(server.api);
    server.scripts = 0;
    server.drained = false;
}

static void clean_up(void) {
    close_server();
    rmdir(server.folder);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    check_set_up();
    /* In memory if possible, as each write is synced. */
    snprintf(server.folder, sizeof server.folder, "%s/barely-fuzz-XXXXXX",
             access("/dev/shm", W_OK) ? "/tmp" : "/dev/shm");
    REQUIRE(mkdtemp(server.folder));
    snprintf(server.database, sizeof server.database, "%s/barely.db", server.folder);
    struct fault fault;
    REQUIRE(proxies_read(&server.proxies, "::/128,10.0.0.0/8", &fault));
    atexit(clean_up);
    return 0;
}

static void expand(struct text *out, const char *bytes, size_t length) {
    text_add(out, "", 0);
    for (size_t at = 0; at < length; at++) {
        const char *value = NULL;
        for (size_t i = 0; bytes[at] == '@' && at + 1 < length && i < COUNT_OF(recalled); i++)
            if (recalled[i].letter == bytes[at + 1])
                value = recalled[i].value;
        if (value)
            text_add_string(out, value);
        else
            text_add_char(out, bytes[at]);
        at += value != NULL;
    }
}

static void recall(const char *field, const char *value) {
    for (size_t i = 1; value && i < COUNT_OF(recalled); i++)
        if (!strcmp(recalled[i].field, field))
            snprintf(recalled[i].value, sizeof recalled[i].value, "%s", value);
}

static void check_response(const struct response *response) {
    REQUIRE(response->status >= 200);
    REQUIRE(response->status < 500 || (response->status == 503 && server.drained));
    REQUIRE(response->status != 405 || response->allow[0]);
    if (response->etag[0])
        recall("etag", response->etag);
    if (response->status == 304 || response->fixed_body || !strstr(response->type, "json")) {
        REQUIRE(response->status < 400);
        return;
    }
    json_t *body =
        json_loadb(response->body.data, response->body.length, JSON_REJECT_DUPLICATES, NULL);
    REQUIRE(json_is_object(body));
    REQUIRE(response->status < 400 || json_string_length(json_object_get(body, "detail")));
    for (size_t i = 0; i < COUNT_OF(recalled); i++)
        recall(recalled[i].field, json_string_value(json_object_get(body, recalled[i].field)));
    json_decref(body);
}

/* Long work, such as a solve, is cut short the way SIGTERM does it. */
static void wait_for_response(void) {
    struct pollfd done = {.fd = api_done_descriptor(server.api), .events = POLLIN};
    api_flush(server.api);
    while (api_pending(server.api)) {
        if (!poll(&done, 1, PATIENCE_MS)) {
            api_drain(server.api);
            server.drained = true;
        }
        while (api_take_done(server.api))
            ;
    }
}

/* NULL for an empty line. */
static const char *take_line(char **at, char *end) {
    char *line = *at;
    char *line_end = memchr(line, '\n', (size_t)(end - line));
    *at = line_end ? line_end + 1 : end;
    if (line_end)
        *line_end = '\0';
    return *line ? line : NULL;
}

static void send_request(const char *bytes, size_t length) {
    struct text text = {0};
    expand(&text, bytes, length);
    char *at = text.data;
    char *end = text.data + text.length;
    struct request request = {0};
    request.method = take_line(&at, end);
    request.target = take_line(&at, end);
    request.authorization = take_line(&at, end);
    request.if_none_match = take_line(&at, end);
    const char *forwarded = take_line(&at, end);
    request.client =
        proxies_find_client(&server.proxies, request.client, forwarded ? forwarded : "");
    request.body = at;
    request.body_length = (size_t)(end - at);
    if (!strncmp(at, "--b", strlen("--b")))
        request.content_type = "multipart/form-data; boundary=b";
    if (request.method && request.target) {
        struct call *call = call_new(server.api);
        call_begin(call, &request);
        if (!api_start(call))
            wait_for_response();
        check_response(call_response(call));
        call_free(call);
    }
    text_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!server.api)
        open_server();
    const char *at = (const char *)data;
    const char *end = at + size;
    for (int i = 0; i < MOST_REQUESTS && at < end; i++) {
        const char *separator = memmem(at, (size_t)(end - at), SEPARATOR, strlen(SEPARATOR));
        send_request(at, (size_t)((separator ? separator : end) - at));
        at = separator ? separator + strlen(SEPARATOR) : end;
    }
    if (server.drained || ++server.scripts == SCRIPTS_PER_DATABASE)
        close_server();
    return 0;
}
