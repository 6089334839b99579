/* The sessions in play: a bounded cache, for the writer's thread alone. A task holds a session
 * while it works on it, on whichever thread; others wait for it in the order that they came. */
#pragma once

#include "game/session.h"
#include "workers/task.h"

struct session_cache;

struct cached_session {
    struct session *session;
    bool locked;
    struct task_list waiting;

    struct cached_session *same_bucket, *older, *newer;
    size_t bytes;
};

struct session_cache *session_cache_new(size_t most_sessions);
void session_cache_free(struct session_cache *cache);

/* NULL if the session is not in memory. */
struct cached_session *session_cache_find(struct session_cache *cache, const char *id);

/* A task's `prefetch` for the session that is probably this one. */
bool session_cache_prefetch(struct session_cache *cache, const char *id, int depth);

/* Takes over the session, and returns its cached session, locked. */
struct cached_session *session_cache_add(struct session_cache *cache, struct session *session);

void session_cache_lock(struct session_cache *cache, struct cached_session *cached);

/* Both return the tasks that waited. A released session stays while it is open and there is room;
 * a dropped one is freed, so that the next request reads it from the disk. */
struct task_list session_cache_unlock(struct session_cache *cache, struct cached_session *cached);
struct task_list session_cache_drop(struct session_cache *cache, struct cached_session *cached);

/* Any thread may ask. */
size_t session_cache_count(const struct session_cache *cache);
