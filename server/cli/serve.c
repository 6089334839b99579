/* barely serve */
#include "base/limits.h"
#include "base/thread.h"
#include "cli/commands.h"
#include "cli/database_flag.h"
#include "format/fields.h"
#include "http/daemon.h"
#include "http/listener.h"
#include "http/origins.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

enum { SHORTEST_ADMIN_TOKEN = 16, DAY_SECONDS = 86400, MEGABYTE = 1000000 };

static const struct flag flags[] = {
    {"host", "ADDRESS", "where to listen (default 127.0.0.1); 0.0.0.0 lets others in"},
    {"port", "N", "the port (default 8080); 0 picks a free one"},
    {"db", "FILE", "the database, made if it is missing (default barely.db)"},
    {"admin-token", "TOKEN", "turns the host's routes on; 16 characters or more"},
    {"rate-limit", "N", "requests a second from one address (default 1000); 0 for no limit"},
    {"store-limit", "MB", "what one address may store in a day (default 1000); 0 for no limit"},
    {"disk-reserve", "MB",
     "free space that guests may not use\n(default: a tenth of the disk, up to 1000)"},
    {"trusted-proxy", "LIST", "addresses or ranges whose X-Forwarded-For counts"},
    {"frame-ancestors", "LIST", "sites that may show the page in a frame"},
    {"allow-origin", "LIST", "sites whose pages may read the boards; * for all"},
    {"max-body", "BYTES", "the largest request body (default 1048576)"},
    {"session-expiry", "S", "seconds that an open game lasts after its last post (default 604800)"},
    {"request-timeout", "S", "seconds that a client may idle, or take over a request (default 30)"},
    {"max-connections", "N", "past this the longest-waiting connection is dropped (default 4096)"},
    {"cache-sessions", "N", "open games kept in memory (default 20000)"},
    {"log", "FILE", "append a line for each request; - is standard error"},
    {0},
};

static const struct usage usage = {
    .command = "serve",
    .summary = "Run the game server: the page, the API and the boards.",
    .examples = "  barely serve\n"
                "  BARELY_ADMIN_TOKEN=$(cat admin-token) barely serve --host 0.0.0.0\n",
    .flags = flags,
    .environment = true,
};

struct settings {
    const char *host, *log;
    int64_t port;
    struct api_options api;
    struct daemon_options daemon;
};

static bool check_admin_token(const char *token, struct fault *fault) {
    size_t length = 0;
    while (token && token[length] > ' ' && token[length] <= '~')
        length++;
    return !token || (length >= SHORTEST_ADMIN_TOKEN && !token[length]) ||
           fault_set(fault, FAULT_INVALID_VALUE, "admin_token",
                     "`admin_token` needs at least %d characters, all ASCII and none a space.",
                     SHORTEST_ADMIN_TOKEN);
}

static bool read_megabytes(const json_t *given, const char *name, int64_t *bytes,
                           struct fault *fault) {
    int64_t megabytes = -1;
    if (!field_integer(given, name, 0, INT32_MAX, &megabytes, fault))
        return false;
    if (megabytes >= 0)
        *bytes = megabytes * MEGABYTE;
    return true;
}

/* --rate-limit 0 lifts the limit on stored bytes too, unless that is given. */
static bool read_limits(struct api_options *api, const json_t *given, struct fault *fault) {
    if (!field_integer(given, "rate_limit", 0, 10000000, &api->rate_limit, fault))
        return false;
    api->store_limit = api->rate_limit ? 1000L * MEGABYTE : 0;
    api->disk_reserve = DISK_RESERVE_USUAL;
    return read_megabytes(given, "store_limit", &api->store_limit, fault) &&
           read_megabytes(given, "disk_reserve", &api->disk_reserve, fault);
}

static bool read_origins(const json_t *given, const char *name, const char **list,
                         struct fault *fault) {
    return field_string(given, name, PATH_MAX, list, fault) && origins_check(*list, name, fault);
}

static bool read_settings(struct settings *settings, const json_t *given, struct fault *fault) {
    *settings = (struct settings){
        .host = "127.0.0.1",
        .port = 8080,
        .api = {.database = database_path(given),
                .rate_limit = 1000,
                .max_body = LIMIT_BODY_BYTES,
                .session_expiry = 7L * DAY_SECONDS,
                .cache_sessions = 20000},
        .daemon = {.max_connections = 4096, .request_timeout = 30},
    };
    struct api_options *api = &settings->api;
    struct daemon_options *daemon = &settings->daemon;
    const char *proxies = "";
    bool read =
        field_string(given, "host", PATH_MAX, &settings->host, fault) &&
        field_integer(given, "port", 0, UINT16_MAX, &settings->port, fault) &&
        field_string(given, "admin_token", PATH_MAX, &api->admin_token, fault) &&
        check_admin_token(api->admin_token, fault) && read_limits(api, given, fault) &&
        field_string(given, "trusted_proxy", PATH_MAX, &proxies, fault) &&
        proxies_read(&daemon->proxies, proxies, fault) &&
        read_origins(given, "frame_ancestors", &daemon->frame_ancestors, fault) &&
        read_origins(given, "allow_origin", &daemon->allowed_origins, fault) &&
        field_integer(given, "max_body", 1, 1 << 30, &api->max_body, fault) &&
        field_integer(given, "session_expiry", 1, 3650L * DAY_SECONDS, &api->session_expiry,
                      fault) &&
        field_integer(given, "request_timeout", 1, DAY_SECONDS, &daemon->request_timeout, fault) &&
        field_integer(given, "max_connections", 1, 1000000, &daemon->max_connections, fault) &&
        field_integer(given, "cache_sessions", 1, 10000000, &api->cache_sessions, fault) &&
        field_string(given, "log", PATH_MAX, &settings->log, fault);
    daemon->max_body = api->max_body;
    return read;
}

/* Standard error gets a stream of its own, so that lines are buffered until the end of a turn. */
static bool open_log(struct settings *settings, struct fault *fault) {
    if (!settings->log)
        return true;
    int file = strcmp(settings->log, "-") != 0
                   ? open(settings->log, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600)
                   : dup(STDERR_FILENO);
    settings->api.log = file < 0 ? NULL : fdopen(file, "w");
    return settings->api.log ||
           fault_set(fault, FAULT_STORAGE, NULL, "Cannot write the log %s: %s.", settings->log,
                     strerror(errno));
}

/* Returns a descriptor that is readable once the server is told to stop. Called before any thread
 * starts, so that all of them block these signals. */
static int catch_signals(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then a failed write */
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGTERM);
    sigaddset(&stopping, SIGINT);
    /* A closed terminal stops the server too, unless nohup has asked otherwise. */
    struct sigaction hangup;
    if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
        sigaddset(&stopping, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &stopping, NULL);
    return signalfd(-1, &stopping, SFD_CLOEXEC);
}

/* Scripts read the first line, so that stays first, and alone on standard output. */
static void announce(const struct settings *settings, int port, const struct api *api) {
    bool ipv6 = strchr(settings->host, ':');
    printf("listening on http://%s%s%s:%d\n", ipv6 ? "[" : "", settings->host, ipv6 ? "]" : "",
           port);
    fflush(stdout);
    fprintf(stderr, "serving %s\n", api_describe_database(api));
}

static bool serve(struct settings *settings, int stop, struct fault *fault) {
    int port = (int)settings->port;
    /* The port comes first, so that a failed start leaves no new database behind. */
    int listener = listener_open(settings->host, &port, fault);
    struct api *api =
        listener >= 0 && open_log(settings, fault) ? api_new(&settings->api, fault) : NULL;
    struct daemon *daemon = api ? daemon_new(api, listener, &settings->daemon, fault) : NULL;
    bool started = daemon;
    if (started) {
        announce(settings, port, api);
        daemon_run(daemon, stop);
    }
    daemon_free(daemon);
    api_free(api);
    if (settings->api.log)
        fclose(settings->api.log);
    return started;
}

struct service {
    struct settings *settings;
    int stop;
    struct fault *fault;
    bool started;
};

static void *run_service(void *argument) {
    struct service *service = argument;
    service->started = serve(service->settings, service->stop, service->fault);
    return NULL;
}

/* The network's loop reads requests too, so it gets a stack of a known size like the pools. */
static bool serve_on_a_thread(struct settings *settings, struct fault *fault) {
    struct service service = {settings, catch_signals(), fault, false};
    pthread_t thread;
    if (thread_start(&thread, run_service, &service, fault))
        pthread_join(thread, NULL);
    return service.started;
}

static int run(json_t *given, const char *operand) {
    (void)operand;
    struct settings settings;
    struct fault fault;
    if (!read_settings(&settings, given, &fault))
        return options_refuse(&usage, &fault);
    return serve_on_a_thread(&settings, &fault) ? EXIT_DONE : options_fail(&usage, &fault);
}

const struct command command_serve = {&usage, run};
