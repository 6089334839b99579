/* The sessions in play: a bounded cache, for the writer's thread alone. A task holds a session
 * while it works on it, on whichever thread; others wait for it in the order that they came. */
#pragma once

#include "game/session.h"
#include "store/task.h"

struct live;

struct seat {
    struct session *session;
    bool held;
    struct task_list waiting;

    struct seat *same_bucket, *older, *newer;
    size_t bytes;
};

struct live *live_new(size_t most_sessions);
void live_free(struct live *live);

/* NULL if the session is not in memory. */
struct seat *live_find(struct live *live, const char *id);

/* Takes over the session, and returns its seat, held. */
struct seat *live_add(struct live *live, struct session *session);

void live_hold(struct live *live, struct seat *seat);

/* Both return the tasks that waited. A released session stays while it is open and there is room;
 * a dropped one is freed, so that the next request reads it from the disk. */
struct task_list live_release(struct live *live, struct seat *seat);
struct task_list live_drop(struct live *live, struct seat *seat);

/* Any thread may ask. */
size_t live_count(const struct live *live);
