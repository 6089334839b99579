/* Work that goes from thread to thread in steps. */
#pragma once

#include "store/store.h"

#include <stddef.h>

/* Where a step runs. Each thread has a connection of its own; only the writer's can write. */
enum pool {
    POOL_WRITER,   /* one thread; short steps only. A task leaves it after the commit */
    POOL_READER,   /* short reads */
    POOL_TRIAL,    /* work that may be long, for a moment: most of it ends here */
    POOL_GAMES,    /* long work for a game in play */
    POOL_ONE_CALL, /* long games that come whole, and mixtures for a board */
    POOL_ANALYSIS, /* long work that no game waits for */
    POOL_SOLVER,
    POOL_DONE,   /* back to whoever submitted it */
    POOL_PARKED, /* the step has kept the task, and will hand it to pools_wake() */
};

/* Whether the pool is for work that may be long. Such a pool has a fair queue, which is bounded. */
static inline bool pool_is_fair(enum pool pool) {
    return pool >= POOL_TRIAL && pool < POOL_DONE;
}

/* Whose work a task is. Only equality matters. */
struct client {
    uint64_t address, player;
};

struct task {
    struct task *next;
    enum pool pool; /* where it is, or is going */

    /* Does one step and returns the pool of the next, which it has put in `step`. */
    enum pool (*step)(struct task *task, struct store *store);

    /* Called on the writer if the database fails the task or a queue turns it away, to make memory
     * agree with the disk again. May be NULL. */
    void (*undo)(struct task *task);

    /* May be NULL. Among thousands of games, a step on the writer mostly waits for memory, one
     * pointer after another. So the writer first calls this for all new tasks with `depth` 0, then
     * with 1, and so on while it returns true: the processor fetches each layer for all at once. */
    bool (*prefetch)(const struct task *task, int depth);

    /* For the fair queues. */
    struct client client;
    size_t size; /* of its input, in bytes of JSON or about that */
    struct {
        int64_t since_us, address_since_us, player_since_us;
        size_t of_address, of_player; /* how many wait, itself included */
    } waiting;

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

/* False if the task is not in the list. */
bool task_list_remove(struct task_list *list, const struct task *task);

/* Moves all of `more` to the end of `list`. */
void task_list_join(struct task_list *list, struct task_list *more);
