#include "game/session_cache.h"

#include "base/alloc.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 128 << 20 };

struct session_cache {
    struct cached_session **buckets;
    size_t bucket_count, most_sessions, bytes;
    atomic_size_t count;
    struct cached_session idle; /* the head of the ring of sessions that nobody holds */
};

struct session_cache *session_cache_new(size_t most_sessions) {
    struct session_cache *cache = alloc_zeroed(1, sizeof *cache);
    cache->most_sessions = most_sessions;
    cache->bucket_count = most_sessions + 1;
    cache->buckets = alloc_zeroed(cache->bucket_count, sizeof(struct cached_session *));
    cache->idle.older = cache->idle.newer = &cache->idle;
    return cache;
}

void session_cache_free(struct session_cache *cache) {
    if (!cache)
        return;
    for (size_t i = 0; i < cache->bucket_count; i++)
        while (cache->buckets[i])
            session_cache_drop(cache, cache->buckets[i]);
    free(cache->buckets);
    free(cache);
}

/* Stored ids are random, so any hash of their first characters does. */
static struct cached_session **bucket_of(struct session_cache *cache, const char *id) {
    enum { HASHED = 8 };
    uint32_t hash = 0;
    for (size_t i = 0; i < HASHED && id[i]; i++)
        hash = hash * 61 + (unsigned char)id[i];
    return &cache->buckets[hash % cache->bucket_count];
}

/* The link that points, or would point, to the cached session. */
static struct cached_session **link_to(struct session_cache *cache, const char *id) {
    struct cached_session **link = bucket_of(cache, id);
    while (*link && strcmp((*link)->session->row.id, id) != 0)
        link = &(*link)->same_bucket;
    return link;
}

struct cached_session *session_cache_find(struct session_cache *cache, const char *id) {
    return *link_to(cache, id);
}

bool session_cache_prefetch(struct session_cache *cache, const char *id, int depth) {
    struct cached_session **bucket = bucket_of(cache, id);
    if (depth < 2) {
        __builtin_prefetch(depth ? (void *)*bucket : (void *)bucket);
        return true;
    }
    /* Another thread may be changing a locked one. */
    return *bucket && !(*bucket)->locked && session_prefetch((*bucket)->session, depth - 2);
}

struct cached_session *session_cache_add(struct session_cache *cache, struct session *session) {
    struct cached_session *cached = alloc_zeroed(1, sizeof *cached);
    cached->session = session;
    cached->locked = true;
    *link_to(cache, session->row.id) = cached;
    cache->count++;
    return cached;
}

void session_cache_lock(struct session_cache *cache, struct cached_session *cached) {
    cached->older->newer = cached->newer;
    cached->newer->older = cached->older;
    cache->bytes -= cached->bytes;
    cached->locked = true;
}

struct task_list session_cache_drop(struct session_cache *cache, struct cached_session *cached) {
    if (!cached->locked)
        session_cache_lock(cache, cached);
    struct task_list waiting = cached->waiting;
    *link_to(cache, cached->session->row.id) = cached->same_bucket;
    cache->count--;
    session_free(cached->session);
    free(cached);
    return waiting;
}

static void make_room(struct session_cache *cache) {
    struct cached_session *oldest = cache->idle.newer;
    while (oldest != &cache->idle &&
           (cache->count > cache->most_sessions || cache->bytes > MOST_BYTES)) {
        struct cached_session *next = oldest->newer;
        session_cache_drop(cache, oldest);
        oldest = next;
    }
}

struct task_list session_cache_unlock(struct session_cache *cache, struct cached_session *cached) {
    const struct session *session = cached->session;
    if (session->row.finish)
        return session_cache_drop(cache, cached);
    make_room(cache);
    struct task_list waiting = cached->waiting;
    cached->waiting = (struct task_list){0};
    cached->locked = false;
    cached->bytes = session_bytes(session);
    cache->bytes += cached->bytes;
    cached->newer = &cache->idle;
    cached->older = cache->idle.older;
    cached->older->newer = cache->idle.older = cached;
    return waiting;
}

size_t session_cache_count(const struct session_cache *cache) {
    return cache->count;
}
