/* Work that goes from thread to thread in steps. */
#pragma once

#include "store/store.h"

#include <stddef.h>

/* Where a step runs. Each thread has a connection of its own; only the writer's can write. */
enum lane {
    LANE_WRITER,   /* one thread; short steps only. A task leaves it after the commit */
    LANE_READER,   /* short reads */
    LANE_GAMES,    /* long work for a game in play */
    LANE_ONE_CALL, /* long games that come whole, and mixtures for a board */
    LANE_ANALYSIS, /* long work that no game waits for */
    LANE_SOLVER,
    LANE_DONE,   /* back to whoever submitted it */
    LANE_PARKED, /* the step has kept the task, and will hand it to lanes_wake() */
};

struct task {
    struct task *next;
    enum lane lane; /* where it is, or is going */

    /* Does one step and returns the lane of the next, which it has put in `step`. */
    enum lane (*step)(struct task *task, struct store *store);

    /* Called on the writer if the database fails the task, to make memory agree with the disk
     * again. May be NULL. */
    void (*undo)(struct task *task);

    bool changes_boards;
    struct fault fault;
};

/* First in, first out. Starts from {0}. */
struct task_list {
    struct task *first, *last;
    size_t count;
};

void task_list_push(struct task_list *list, struct task *task);

/* NULL if the list is empty. */
struct task *task_list_pop(struct task_list *list);

/* Moves all of `more` to the end of `list`. */
void task_list_join(struct task_list *list, struct task_list *more);
