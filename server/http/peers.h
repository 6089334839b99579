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

struct peer {
    int socket;
    bool dropped;
    size_t bytes;
    int64_t waiting_since_us;
    struct peer *older, *newer; /* NULL unless it waits */
};

struct peers {
    size_t most, most_bytes;
    int64_t timeout_us;
    size_t count, bytes;
    uint64_t dropped;
    struct peer line;
};

void peers_init(struct peers *peers, size_t most, size_t most_bytes, int64_t timeout_seconds);

/* A new connection, which waits for its first request. */
struct peer *peers_add(struct peers *peers, int socket);
void peers_remove(struct peers *peers, struct peer *peer);

/* Sends it to the end of the line, with fresh time and no bytes. */
void peers_wait(struct peers *peers, struct peer *peer);

/* Notes the size of the body or reply that a waiting connection holds. */
void peers_hold(struct peers *peers, struct peer *peer, size_t bytes);

/* Takes it out of the line while the server works on its request. */
void peers_serve(struct peers *peers, struct peer *peer);

void peers_drop_overdue(struct peers *peers);
