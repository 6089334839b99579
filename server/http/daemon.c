/* The event loop is ours, around libmicrohttpd's epoll set. The library's own epoll thread stalls
 * when 128 events are ready at once, because it then waits again before handling them; MHD_run()
 * never waits. Its poll thread pays for every idle connection on every turn. */
#include "http/daemon.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "base/thread.h"
#include "http/exchange.h"
#include "http/reply.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The program may meet an older library than it was built with, and the loop relies on its ways. */
#define LEAST_VERSION "0.9.75"

enum {
    TICK_MS = 250,
    HOLDING_TICK_MS = 10,
    MANY_HELD = 1024,
    FIRST_REPLIES = 16,
    LONGEST_SPIN_US = 600,
    LAST_REPLIES_US = 5000000, /* at the stop, for clients that are slow to take their reply */
    SPARE_CONNECTIONS = 64,    /* accepted while dropped ones are being closed */
    SPARE_DESCRIPTORS = 64 + MOST_LINGERING, /* for SQLite and the log */
    WAITING_BYTES = 64 << 20,
};

struct daemon {
    struct site site;
    struct MHD_Daemon *library;
    int64_t next_tick_us;
    struct back_off back_off;
    bool more_done; /* the last turn may have left calls that are done */
};

/* Raises the limit on descriptors, and returns how many connections fit under it. */
static size_t make_room(size_t wanted) {
    const size_t spare = SPARE_CONNECTIONS + SPARE_DESCRIPTORS;
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) || limit.rlim_cur >= wanted + spare)
        return wanted;
    limit.rlim_cur = limit.rlim_max < wanted + spare ? limit.rlim_max : wanted + spare;
    setrlimit(RLIMIT_NOFILE, &limit);
    size_t fitting = limit.rlim_cur > spare ? limit.rlim_cur - spare : 1;
    if (fitting < wanted)
        fprintf(stderr, "barely: the limit on open files leaves room for %zu connections\n",
                fitting);
    return fitting;
}

struct daemon *daemon_new(struct api *api, int listener, const struct daemon_options *options,
                          struct fault *fault) {
    if (strverscmp(MHD_get_version(), LEAST_VERSION) < 0) {
        fault_fill(fault, FAULT_BUSY, NULL,
                   "This system has libmicrohttpd %s; Barely needs " LEAST_VERSION " or later.",
                   MHD_get_version());
        return NULL;
    }
    struct daemon *daemon = alloc_zeroed(1, sizeof *daemon);
    struct site *site = &daemon->site;
    size_t most = make_room((size_t)options->max_connections);
    site->api = api;
    site->options = *options;
    site->page_policy = reply_page_policy(options->frame_ancestors);
    connections_init(&site->connections, most, WAITING_BYTES + 2 * (size_t)options->max_body,
                     options->request_timeout);
    // clang-format off
    daemon->library = MHD_start_daemon(
        MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, exchange_handle, site,
        MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)(most + SPARE_CONNECTIONS),
        MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1,
        MHD_OPTION_NOTIFY_CONNECTION, exchange_connection, site,
        MHD_OPTION_URI_LOG_CALLBACK, exchange_begin, site,
        MHD_OPTION_NOTIFY_COMPLETED, exchange_end, site,
        MHD_OPTION_END);
    // clang-format on
    if (daemon->library)
        return daemon;
    fault_fill(fault, FAULT_BUSY, NULL, "libmicrohttpd did not start. It needs Linux's epoll.");
    free(site->page_policy);
    free(daemon);
    return NULL;
}

void daemon_free(struct daemon *daemon) {
    if (!daemon)
        return;
    MHD_stop_daemon(daemon->library);
    lingering_discard(&daemon->site.lingering, INT64_MAX);
    free(daemon->site.page_policy);
    free(daemon);
}

/* The library counts a held connection as work that is ready, so its own timeout would then never
 * let the loop sleep. */
static int choose_wait_ms(const struct daemon *daemon) {
    const struct site *site = &daemon->site;
    if (daemon->more_done)
        return 0;
    if (site->held)
        return site->has_more ? 0 : HOLDING_TICK_MS;
    MHD_UNSIGNED_LONG_LONG wait_ms;
    bool soon = MHD_get_timeout(daemon->library, &wait_ms) == MHD_YES && wait_ms < TICK_MS;
    return soon ? (int)wait_ms : TICK_MS;
}

/* Every turn looks at every held connection. While many are held, a new request therefore does not
 * start a turn, but waits until some call is done. */
static int sockets_to_watch(const struct daemon *daemon) {
    return daemon->site.held < MANY_HELD
               ? MHD_get_daemon_info(daemon->library, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd
               : -1;
}

/* In a rush the writer's next batch is nearly done, and waking from a sleep would add a good part
 * of its time again. So the thread stays awake for a moment, unless the processor has other work.
 */
static void await(struct daemon *daemon, struct pollfd *watched, size_t count) {
    int wait_ms = choose_wait_ms(daemon);
    if (wait_ms && daemon->site.held && api_in_rush(daemon->site.api))
        for (int64_t end = clock_steady_us() + LONGEST_SPIN_US;
             clock_steady_us() < end && thread_give_way(&daemon->back_off);)
            if (poll(watched, count, 0))
                return;
    poll(watched, count, wait_ms);
}

/* The library prepares all of a turn's replies before it sends any. So the first few of a batch get
 * a turn of their own, and their clients can go on while the rest are prepared. */
static void resume_done(struct daemon *daemon) {
    size_t left = daemon->more_done ? SIZE_MAX : FIRST_REPLIES;
    for (struct call *call; left && (call = api_take_done(daemon->site.api)); left--)
        exchange_resume(call);
    daemon->more_done = !left;
}

/* One turn of the loop. True if `stop`, which may be -1, is readable. */
static bool turn(struct daemon *daemon, int stop) {
    enum { DONE, STOP, SOCKETS, LINGERING };
    struct site *site = &daemon->site;
    struct pollfd watched[LINGERING + MOST_LINGERING] = {
        [DONE] = {api_done_descriptor(site->api), POLLIN, 0},
        [STOP] = {stop, POLLIN, 0},
        [SOCKETS] = {sockets_to_watch(daemon), POLLIN, 0},
    };
    await(daemon, watched, LINGERING + lingering_watch(&site->lingering, watched + LINGERING));
    site->now_us = clock_steady_us();
    site->has_more = false;
    if (watched[DONE].revents || daemon->more_done)
        resume_done(daemon);
    if (site->now_us >= daemon->next_tick_us) {
        daemon->next_tick_us = site->now_us + TICK_MS * 1000L;
        exchange_close_deserted(site);
    }
    MHD_run(daemon->library);
    api_flush(site->api);
    lingering_discard(&site->lingering, site->now_us);
    connections_drop_overdue(&site->connections);
    api_note_connections(site->api, site->connections.count, site->connections.dropped);
    return watched[STOP].revents;
}

void daemon_run(struct daemon *daemon, int stop) {
    struct site *site = &daemon->site;
    while (!turn(daemon, stop))
        continue;
    /* MHD_stop_daemon() aborts on a suspended connection, and loses a reply that is not yet sent.
     */
    site->closing = true;
    api_drain(site->api);
    int listener = MHD_quiesce_daemon(daemon->library);
    if (listener >= 0)
        close(listener);
    while (api_pending(site->api))
        turn(daemon, -1);
    for (int64_t end = clock_steady_us() + LAST_REPLIES_US;
         site->unanswered && clock_steady_us() < end;)
        turn(daemon, -1);
}
