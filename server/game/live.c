#include "game/live.h"

#include "base/alloc.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 128 << 20 };

struct live {
    struct seat **buckets;
    size_t bucket_count, most_sessions, bytes;
    atomic_size_t count;
    struct seat idle; /* the head of the ring of seats that nobody holds */
};

struct live *live_new(size_t most_sessions) {
    struct live *live = alloc_zeroed(1, sizeof *live);
    live->most_sessions = most_sessions;
    live->bucket_count = most_sessions + 1;
    live->buckets = alloc_zeroed(live->bucket_count, sizeof(struct seat *));
    live->idle.older = live->idle.newer = &live->idle;
    return live;
}

void live_free(struct live *live) {
    if (!live)
        return;
    for (size_t i = 0; i < live->bucket_count; i++)
        while (live->buckets[i])
            live_drop(live, live->buckets[i]);
    free(live->buckets);
    free(live);
}

/* The link that points, or would point, to the seat. Stored ids are random, so any hash does. */
static struct seat **link_to(struct live *live, const char *id) {
    size_t hash = 0;
    for (const char *character = id; *character; character++)
        hash = hash * 31 + (unsigned char)*character;
    struct seat **link = &live->buckets[hash % live->bucket_count];
    while (*link && strcmp((*link)->session->row.id, id) != 0)
        link = &(*link)->same_bucket;
    return link;
}

struct seat *live_find(struct live *live, const char *id) {
    return *link_to(live, id);
}

struct seat *live_add(struct live *live, struct session *session) {
    struct seat *seat = alloc_zeroed(1, sizeof *seat);
    seat->session = session;
    seat->held = true;
    *link_to(live, session->row.id) = seat;
    live->count++;
    return seat;
}

void live_hold(struct live *live, struct seat *seat) {
    seat->older->newer = seat->newer;
    seat->newer->older = seat->older;
    live->bytes -= seat->bytes;
    seat->held = true;
}

struct task_list live_drop(struct live *live, struct seat *seat) {
    if (!seat->held)
        live_hold(live, seat);
    struct task_list waiting = seat->waiting;
    *link_to(live, seat->session->row.id) = seat->same_bucket;
    live->count--;
    session_free(seat->session);
    free(seat);
    return waiting;
}

static void make_room(struct live *live) {
    struct seat *oldest = live->idle.newer;
    while (oldest != &live->idle &&
           (live->count > live->most_sessions || live->bytes > MOST_BYTES)) {
        struct seat *next = oldest->newer;
        live_drop(live, oldest);
        oldest = next;
    }
}

struct task_list live_release(struct live *live, struct seat *seat) {
    const struct session *session = seat->session;
    if (session->row.finish)
        return live_drop(live, seat);
    make_room(live);
    struct task_list waiting = seat->waiting;
    seat->waiting = (struct task_list){0};
    seat->held = false;
    seat->bytes = session_bytes(session);
    live->bytes += seat->bytes;
    seat->newer = &live->idle;
    seat->older = live->idle.older;
    seat->older->newer = live->idle.older = seat;
    return waiting;
}

size_t live_count(const struct live *live) {
    return live->count;
}
