/* While a call is pending, its connection is at first only held: the handler returns without a
 * reply, and libmicrohttpd asks again on every turn of the loop. Most calls are done within a few
 * turns. Only one that takes longer is suspended, since suspending and resuming cost more system
 * calls than all the rest of a request.
 *
 * An exchange owns all that its request points to, and serves its connection's requests in turn, so
 * that a small one needs no new buffer. If the connection closes first, the exchange lasts until
 * its call is done. */
#include "http/exchange.h"

#include "base/alloc.h"
#include "http/headers.h"
#include "http/origins.h"
#include "http/reply.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

/* A chunked body that is too large is read to its end and thrown away, which keeps its connection
 * open, unless it runs this far past the limit. */
enum { MOST_DISCARDED_BYTES = 16 << 20 };

enum { SMALL_UPLOAD_BYTES = 2048 }; /* the library reads so much at once */
enum { LONGEST_HOLD_US = 25000 };

enum stage { AWAITING_HEADERS, AWAITING_BODY, HELD, SUSPENDED, DESERTED, DONE };

struct exchange {
    struct site *site;
    struct MHD_Connection *connection; /* NULL once it has closed */
    struct connection *tracked;
    enum stage stage;
    struct headers headers;
    struct text target, body;
    size_t received;
    struct call *call;
    bool started, pending; /* of the call */
    bool probed;           /* see is_deserted() */
    int64_t held_since_us;
    LIST_ENTRY(exchange) suspended;
    char method[16];
};

static struct exchange *exchange_new(struct site *site, struct MHD_Connection *connection,
                                     struct connection *tracked) {
    struct exchange *exchange = alloc_zeroed(1, sizeof *exchange);
    exchange->site = site;
    exchange->connection = connection;
    exchange->tracked = tracked;
    exchange->call = call_new(site->api);
    return exchange;
}

static void exchange_recycle(struct exchange *exchange) {
    call_end(exchange->call);
    headers_recycle(&exchange->headers);
    text_recycle(&exchange->target);
    text_recycle(&exchange->body);
    exchange->stage = AWAITING_HEADERS;
    exchange->received = 0;
    exchange->started = exchange->probed = false;
}

static void exchange_free(struct exchange *exchange) {
    if (!exchange)
        return;
    call_free(exchange->call);
    headers_free(&exchange->headers);
    text_free(&exchange->target);
    text_free(&exchange->body);
    free(exchange);
}

void exchange_connection(void *closure, struct MHD_Connection *connection, void **context,
                         enum MHD_ConnectionNotificationCode event) {
    struct site *site = closure;
    struct connection *tracked = *context;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *context = connections_add(
            &site->connections,
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd);
        return;
    }
    if (!tracked->between_requests && !tracked->dropped && !site->closing)
        lingering_add(&site->lingering, tracked->socket,
                      site->now_us + site->connections.timeout_us);
    exchange_free(tracked->exchange);
    connections_remove(&site->connections, tracked);
}

void *exchange_begin(void *closure, const char *target, struct MHD_Connection *connection) {
    struct site *site = closure;
    /* A client that takes us for a proxy sends the whole URL. */
    const char *scheme = target && target[0] != '/' ? strstr(target, "://") : NULL;
    if (scheme)
        target = strchr(scheme + strlen("://"), '/');
    if (!target)
        target = "/";
    struct connection *tracked =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    if (!tracked->exchange)
        tracked->exchange = exchange_new(site, connection, tracked);
    struct exchange *exchange = tracked->exchange;
    text_add_string(&exchange->target, target);
    tracked->between_requests = false;
    connections_wait(&site->connections, tracked);
    headers_prepare(connection);
    return exchange;
}

/* Keeps the site's count of held exchanges and its list of suspended ones. */
static void set_stage(struct exchange *exchange, enum stage stage) {
    struct site *site = exchange->site;
    site->held -= exchange->stage == HELD;
    site->held += stage == HELD;
    if (exchange->stage == SUSPENDED) {
        LIST_REMOVE(exchange, suspended);
        MHD_resume_connection(exchange->connection);
    } else if (stage == SUSPENDED) {
        LIST_INSERT_HEAD(&site->suspended, exchange, suspended);
        MHD_suspend_connection(exchange->connection);
    }
    exchange->stage = stage;
}

static bool method_is(const struct exchange *exchange, const char *method) {
    return !strcmp(exchange->method, method);
}

/* The other site that sent the request, if it may read the reply. */
static const char *find_reader(const struct exchange *exchange) {
    const char *origin = headers_get(&exchange->headers, HEADER_ORIGIN);
    return origins_include(exchange->site->options.allowed_origins, origin) &&
                   !method_is(exchange, "POST")
               ? origin
               : NULL;
}

static enum MHD_Result send_reply(struct exchange *exchange) {
    struct site *site = exchange->site;
    const struct response *response = call_response(exchange->call);
    site->has_more = true;
    connections_wait(&site->connections, exchange->tracked);
    connections_hold(&site->connections, exchange->tracked, response->body.length);
    text_recycle(&exchange->body);
    return reply_queue(site, exchange->connection, response, find_reader(exchange));
}

/* True if the response is there at once, as it is for any excess. */
static bool start_call(struct exchange *exchange, enum excess excess) {
    struct site *site = exchange->site;
    struct request request = {.method = exchange->method,
                              .target = exchange->target.data,
                              .body = text_string(&exchange->body),
                              .body_length = exchange->body.length,
                              .excess = excess,
                              .owner = exchange};
    const struct sockaddr *peer =
        MHD_get_connection_info(exchange->connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)
            ->client_addr;
    headers_describe(&exchange->headers, &site->options.proxies, address_of_socket(peer), &request);
    call_begin(exchange->call, &request);
    exchange->started = true;
    site->unanswered++;
    exchange->pending = !api_start(exchange->call);
    set_stage(exchange, exchange->pending ? HELD : DONE);
    return !exchange->pending;
}

/* A reply to this first callback closes the connection, which suits only a refusal. */
static enum MHD_Result take_headers(struct exchange *exchange, const char *method) {
    strncpy(exchange->method, method, sizeof exchange->method - 1);
    exchange->stage = AWAITING_BODY;
    bool fit = headers_read(&exchange->headers, exchange->connection);
    bool body_fits = strtoull(text_string(&exchange->headers.values[HEADER_CONTENT_LENGTH]), NULL,
                              10) <= (size_t)exchange->site->options.max_body;
    if (fit && body_fits)
        return MHD_YES;
    start_call(exchange, body_fits ? EXCESS_HEADERS : EXCESS_BODY);
    return send_reply(exchange);
}

static enum MHD_Result take_upload(struct exchange *exchange, const char *upload, size_t *size) {
    struct site *site = exchange->site;
    size_t most = (size_t)site->options.max_body;
    exchange->received += *size;
    if (exchange->received <= most) {
        text_add(&exchange->body, upload, *size);
        connections_hold(&site->connections, exchange->tracked, exchange->received);
    } else {
        text_free(&exchange->body);
    }
    site->has_more |= exchange->received > SMALL_UPLOAD_BYTES;
    *size = 0;
    if (exchange->received <= most + MOST_DISCARDED_BYTES)
        return MHD_YES;
    start_call(exchange, EXCESS_BODY);
    reply_directly(exchange->tracked->socket, call_response(exchange->call));
    return MHD_NO;
}

static enum MHD_Result take_whole_request(struct exchange *exchange) {
    struct site *site = exchange->site;
    exchange->tracked->between_requests = true;
    const char *reader = find_reader(exchange);
    if (reader && method_is(exchange, "OPTIONS"))
        return reply_to_preflight(site, exchange->connection, reader);
    bool too_large = exchange->received > (size_t)site->options.max_body;
    if (start_call(exchange, too_large ? EXCESS_BODY : EXCESS_NONE))
        return send_reply(exchange);
    exchange->held_since_us = site->now_us;
    connections_serve(&site->connections, exchange->tracked);
    return MHD_YES;
}

enum MHD_Result exchange_handle(void *closure, struct MHD_Connection *connection, const char *url,
                                const char *method, const char *version, const char *upload,
                                size_t *upload_size, void **context) {
    (void)connection, (void)url, (void)version;
    const struct site *site = closure;
    struct exchange *exchange = *context;
    switch (exchange ? exchange->stage : DESERTED) {
    case AWAITING_HEADERS:
        return take_headers(exchange, method);
    case AWAITING_BODY:
        return *upload_size ? take_upload(exchange, upload, upload_size)
                            : take_whole_request(exchange);
    case HELD:
        if (site->now_us - exchange->held_since_us > LONGEST_HOLD_US)
            set_stage(exchange, SUSPENDED);
        return MHD_YES;
    case DONE:
        return send_reply(exchange);
    default:
        return MHD_NO;
    }
}

void exchange_resume(struct call *call) {
    struct exchange *exchange = call_request(call)->owner;
    exchange->pending = false;
    if (exchange->connection)
        set_stage(exchange, DONE);
    else
        exchange_free(exchange);
}

/* A client that has closed its socket looks like one that has only finished sending, as `nc` does.
 * So it is sent one byte of urgent data. That is no part of the stream, but a closed socket answers
 * it with a reset, which the next look finds. */
static bool is_deserted(struct exchange *exchange) {
    struct pollfd watched = {exchange->tracked->socket, POLLRDHUP, 0};
    poll(&watched, 1, 0);
    if (watched.revents == POLLRDHUP && !exchange->probed) {
        exchange->probed = true;
        send(watched.fd, "\n", 1, MSG_OOB | MSG_DONTWAIT | MSG_NOSIGNAL);
    }
    return watched.revents & (POLLHUP | POLLERR);
}

void exchange_close_deserted(struct site *site) {
    for (struct exchange *exchange = LIST_FIRST(&site->suspended), *next; exchange;
         exchange = next) {
        next = LIST_NEXT(exchange, suspended);
        if (is_deserted(exchange))
            set_stage(exchange, DESERTED);
    }
}

void exchange_end(void *closure, struct MHD_Connection *connection, void **context,
                  enum MHD_RequestTerminationCode how) {
    (void)connection, (void)how;
    struct site *site = closure;
    struct exchange *exchange = *context;
    if (!exchange)
        return;
    *context = NULL;
    site->unanswered -= exchange->started;
    connections_wait(&site->connections, exchange->tracked);
    if (!exchange->pending) {
        exchange_recycle(exchange);
        return;
    }
    set_stage(exchange, DESERTED);
    exchange->connection = NULL;
    exchange->tracked->exchange = NULL;
    api_abandon(exchange->call);
}
