/* The open connections, and dropping those that would keep players out.
 *
 * A connection is either being served or waiting for its client: to send a request, or to take a
 * reply. Waiting ones stand in a line, longest first, and are dropped from its head when their time
 * is up, when there are too many connections, or when they hold too many bytes between them.
 * libmicrohttpd's own timeout measures silence, which a byte a second defeats. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct connection {
    int socket;
    bool dropped;
    bool between_requests; /* the last one was read to its end, and no other has begun */
    size_t bytes;
    int64_t waiting_since_us;
    struct exchange *exchange;        /* for http/exchange.c */
    struct connection *older, *newer; /* NULL unless it waits */
};

struct connections {
    size_t most, most_bytes;
    int64_t timeout_us;
    size_t count, bytes;
    uint64_t dropped;
    struct connection line;
};

void connections_init(struct connections *connections, size_t most, size_t most_bytes,
                      int64_t timeout_seconds);

/* A new connection, which waits for its first request. */
struct connection *connections_add(struct connections *connections, int socket);
void connections_remove(struct connections *connections, struct connection *connection);

/* Sends it to the end of the line, with fresh time and no bytes. */
void connections_wait(struct connections *connections, struct connection *connection);

/* Notes the size of the body or reply that a waiting connection holds. */
void connections_hold(struct connections *connections, struct connection *connection, size_t bytes);

/* Takes it out of the line while the server works on its request. */
void connections_serve(struct connections *connections, struct connection *connection);

void connections_drop_overdue(struct connections *connections);
