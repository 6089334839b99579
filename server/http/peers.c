#include "http/peers.h"

#include "base/alloc.h"
#include "base/clock.h"

#include <stdlib.h>
#include <sys/socket.h>

/* Below SMALL_BYTES a connection holds too little to be dropped for it. SLOWEST_BYTES_A_SECOND
 * earns a large body or reply more time. */
enum { SMALL_BYTES = 16384, SLOWEST_BYTES_A_SECOND = 32768 };

void peers_init(struct peers *peers, size_t most, size_t most_bytes, int64_t timeout_seconds) {
    *peers = (struct peers){
        .most = most, .most_bytes = most_bytes, .timeout_us = timeout_seconds * 1000000};
    peers->line.older = peers->line.newer = &peers->line;
}

void peers_serve(struct peers *peers, struct peer *peer) {
    if (!peer->newer)
        return;
    peer->older->newer = peer->newer;
    peer->newer->older = peer->older;
    peer->older = peer->newer = NULL;
    peers->bytes -= peer->bytes;
    peer->bytes = 0;
}

void peers_wait(struct peers *peers, struct peer *peer) {
    peers_serve(peers, peer);
    if (peer->dropped)
        return;
    peer->waiting_since_us = clock_steady_us();
    peer->newer = &peers->line;
    peer->older = peers->line.older;
    peer->older->newer = peers->line.older = peer;
}

/* libmicrohttpd owns the descriptor; it sees the end of the stream and closes it. */
static void drop(struct peers *peers, struct peer *peer) {
    peers_serve(peers, peer);
    shutdown(peer->socket, SHUT_RDWR);
    peer->dropped = true;
    peers->count--;
    peers->dropped++;
}

struct peer *peers_add(struct peers *peers, int socket) {
    if (peers->count >= peers->most && peers->line.newer != &peers->line)
        drop(peers, peers->line.newer);
    struct peer *peer = alloc_zeroed(1, sizeof *peer);
    peer->socket = socket;
    peers->count++;
    peers_wait(peers, peer);
    return peer;
}

void peers_remove(struct peers *peers, struct peer *peer) {
    peers_serve(peers, peer);
    peers->count -= !peer->dropped;
    free(peer);
}

void peers_hold(struct peers *peers, struct peer *peer, size_t bytes) {
    if (!peer->newer || bytes < SMALL_BYTES)
        return;
    peers->bytes += bytes - peer->bytes;
    peer->bytes = bytes;
    for (struct peer *other = peers->line.newer, *next;
         other != &peers->line && peers->bytes > peers->most_bytes; other = next) {
        next = other->newer;
        if (other->bytes && other != peer)
            drop(peers, other);
    }
}

void peers_drop_overdue(struct peers *peers) {
    int64_t limit = clock_steady_us() - peers->timeout_us;
    for (struct peer *peer = peers->line.newer, *next;
         peer != &peers->line && peer->waiting_since_us < limit; peer = next) {
        next = peer->newer;
        if (peer->waiting_since_us + (int64_t)peer->bytes * 1000000 / SLOWEST_BYTES_A_SECOND <
            limit)
            drop(peers, peer);
    }
}
