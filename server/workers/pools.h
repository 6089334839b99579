/* The threads that run tasks. The writer commits all that has queued as one transaction, so many
 * requests share one sync, and none of them moves on before it. */
#pragma once

#include "workers/task.h"

#include <stdint.h>

struct pools;

/* Takes over the writing connection, opens more to the same file, and starts the threads. */
struct pools *pools_new(struct store *writer, const char *path, struct fault *fault);

/* Every task must have come back. */
void pools_free(struct pools *pools);

/* Sends each task to its `pool`, and empties the list. A task that a fair queue turns away, now or
 * while it waits, comes back with a fault. */
void pools_submit(struct pools *pools, struct task_list *tasks);

/* From a step on the writer: runs parked tasks again, ahead of those that came later. */
void pools_wake(struct pools *pools, struct task_list *tasks);

/* Turns the task away if it waits in a fair queue. */
void pools_withdraw(struct pools *pools, struct task *task);

/* A descriptor that is readable when tasks are done, and the call that collects them. */
int pools_done_descriptor(const struct pools *pools);
struct task_list pools_take_done(struct pools *pools);

/* Whether the writer's last batch had many light tasks, and a quick commit. */
bool pools_in_rush(const struct pools *pools);

/* Rises after each commit that may have changed a board, before any of its tasks is done. */
uint64_t pools_boards_version(const struct pools *pools);

/* As /metrics has it. */
const char *pools_name(enum pool pool);

struct pools_status {
    uint64_t commits, failed_commits;
    bool failing; /* a commit failed, and nothing has been written since */
    size_t waiting[POOL_DONE];
};

struct pools_status pools_status(struct pools *pools);
