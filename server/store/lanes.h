/* The threads that run tasks. The writer commits all that has queued as one transaction, so many
 * requests share one sync, and none of them moves on before it. */
#pragma once

#include "store/task.h"

#include <stdint.h>

struct lanes;

/* Opens, or creates, the database and starts the threads. */
struct lanes *lanes_new(const char *path, struct fault *fault);

/* Every task must have come back. */
void lanes_free(struct lanes *lanes);

/* Sends each task to its `lane`, and empties the list. */
void lanes_submit(struct lanes *lanes, struct task_list *tasks);

/* From a step on the writer: runs parked tasks again, ahead of those that came later. */
void lanes_wake(struct lanes *lanes, struct task_list *tasks);

/* Whether a task that may be refused should be let into the lane's queue. */
bool lanes_have_room(struct lanes *lanes, enum lane lane);

/* A descriptor that is readable when tasks are done, and the call that collects them. */
int lanes_done_descriptor(const struct lanes *lanes);
struct task_list lanes_take_done(struct lanes *lanes);

/* Rises after each commit that may have changed a board, before any of its tasks is done. */
uint64_t lanes_boards_version(const struct lanes *lanes);

struct lanes_status {
    uint64_t commits, failed_commits;
    bool failing; /* a commit failed, and nothing has been written since */
    size_t waiting[LANE_DONE];
};

struct lanes_status lanes_status(struct lanes *lanes);
