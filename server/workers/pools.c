#include "workers/pools.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "base/thread.h"
#include "store/checkpoint.h"
#include "store/posts.h"
#include "workers/fair_queue.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

/* Long work yields to the network, the writer and the readers. Its pools are near each other in
 * priority, or a flood in one would starve the rest. */
static const struct pool_shape {
    const char *name;
    size_t threads;
    int nice;
    size_t room; /* of a fair queue */
} shapes[POOL_DONE + 1] = {
    [POOL_WRITER] = {"writer", 1, 0, 0},      [POOL_READER] = {"reader", 2, 0, 0},
    [POOL_TRIAL] = {"trial", 2, 3, 1024},     [POOL_GAMES] = {"games", 2, 4, 64},
    [POOL_ONE_CALL] = {"one_call", 1, 5, 32}, [POOL_ANALYSIS] = {"analysis", 1, 6, 32},
    [POOL_SOLVER] = {"solver", 1, 6, 4},
};

enum { MOST_THREADS = 10 };

/* A commit costs as much as dozens of small steps, so a young batch takes in late arrivals. */
enum { BATCH_OPEN_US = 1000 };

/* The clients of a large batch soon send more. So the next batch waits until it has as many tasks,
 * but only for as long as they would need if they came back at once. Heavy tasks keep the writer
 * busy, and any wait would be lost time. */
enum { LARGE_BATCH = 16, MOST_AWAITED = 256, AWAIT_EACH_US = 32, HEAVY_TASK_US = 24 };

enum { QUICK_COMMIT_US = 1000, IDLE_TURN_US = 1000000 };

struct queue {
    pthread_mutex_t mutex;
    pthread_cond_t filled;
    struct fair_queue waiting; /* in a pool that is not fair, only its list is used */
    bool closed;
};

struct thread {
    struct pools *pools;
    enum pool pool;
    struct store *store;
    pthread_t id;
};

struct batch {
    struct task_list tasks;
    int64_t started_us, waited_us;
};

struct pools {
    struct queue queues[POOL_DONE + 1];
    struct thread threads[MOST_THREADS];
    size_t thread_count;
    int done;
    struct task_list runnable; /* this and the next two are the writer's own */
    size_t awaited;            /* the size at which the next batch stops waiting */
    int64_t await_until_us;
    atomic_uint_fast64_t boards_version, commits, failed_commits;
    atomic_bool failing, in_rush;
};

static enum pool undo_task(struct task *task, struct store *store) {
    (void)store;
    if (task->undo)
        task->undo(task);
    return POOL_DONE;
}

/* Makes the task's next step its last, after a fault that came from outside it. */
static void abort_task(struct task *task) {
    task->step = undo_task;
    task->pool = task->undo ? POOL_WRITER : POOL_DONE;
}

static void turn_away(struct task *task) {
    fault_fill(&task->fault, FAULT_BUSY, NULL,
               "The server has too much long work waiting. Send this again in a moment, or run it "
               "on your own machine with the barely command.");
    abort_task(task);
}

/* Adds to `sorted`, which has a list for each pool, the tasks that are turned away. */
static void add_fairly(struct queue *queue, struct task *task, struct task_list *sorted) {
    pthread_mutex_lock(&queue->mutex);
    struct task_list refused = fair_queue_add(&queue->waiting, task, clock_steady_us());
    pthread_mutex_unlock(&queue->mutex);
    pthread_cond_signal(&queue->filled);
    while ((task = task_list_pop(&refused))) {
        turn_away(task);
        task_list_push(&sorted[task->pool], task);
    }
}

void pools_submit(struct pools *pools, struct task_list *tasks) {
    struct task_list sorted[POOL_DONE + 1] = {0};
    for (struct task *task; (task = task_list_pop(tasks));) {
        if (pool_is_fair(task->pool))
            add_fairly(&pools->queues[task->pool], task, sorted);
        else
            task_list_push(&sorted[task->pool], task);
    }
    for (size_t pool = 0; pool <= POOL_DONE; pool++) {
        if (!sorted[pool].first)
            continue;
        struct queue *queue = &pools->queues[pool];
        pthread_mutex_lock(&queue->mutex);
        bool was_empty = !queue->waiting.tasks.first;
        task_list_join(&queue->waiting.tasks, &sorted[pool]);
        pthread_mutex_unlock(&queue->mutex);
        if (pool != POOL_DONE)
            pthread_cond_broadcast(&queue->filled);
        else if (was_empty)
            eventfd_write(pools->done, 1);
    }
}

void pools_withdraw(struct pools *pools, struct task *task) {
    struct task_list withdrawn = {0};
    for (enum pool pool = POOL_TRIAL; pool_is_fair(pool) && !withdrawn.first; pool++) {
        struct queue *queue = &pools->queues[pool];
        pthread_mutex_lock(&queue->mutex);
        if (fair_queue_remove(&queue->waiting, task)) {
            turn_away(task);
            task_list_push(&withdrawn, task);
        }
        pthread_mutex_unlock(&queue->mutex);
    }
    pools_submit(pools, &withdrawn);
}

/* Ends the turn of the client that the thread served last, if there was one, and waits for the next
 * task. NULL once the queue is closed. */
static struct task *take_one(const struct thread *thread, const struct client *served) {
    struct queue *queue = &thread->pools->queues[thread->pool];
    bool fair = pool_is_fair(thread->pool);
    pthread_mutex_lock(&queue->mutex);
    if (fair && served)
        fair_queue_end_turn(&queue->waiting, *served, clock_steady_us());
    while (!queue->waiting.tasks.first && !queue->closed)
        pthread_cond_wait(&queue->filled, &queue->mutex);
    struct task *task = fair ? fair_queue_take(&queue->waiting, clock_steady_us())
                             : task_list_pop(&queue->waiting.tasks);
    pthread_mutex_unlock(&queue->mutex);
    return task;
}

/* Moves all that waits to `taken`. If nothing does, it waits for a task until the time given. False
 * once the queue is closed. */
static bool take_all(struct queue *queue, struct task_list *taken, int64_t until_us) {
    const struct timespec until = {until_us / 1000000, until_us % 1000000 * 1000};
    pthread_mutex_lock(&queue->mutex);
    while (until_us && !queue->waiting.tasks.first && !queue->closed &&
           !pthread_cond_timedwait(&queue->filled, &queue->mutex, &until))
        continue;
    bool open = !queue->closed;
    task_list_join(taken, &queue->waiting.tasks);
    pthread_mutex_unlock(&queue->mutex);
    return open;
}

static size_t count_waiting(struct queue *queue) {
    pthread_mutex_lock(&queue->mutex);
    size_t count = queue->waiting.tasks.count;
    pthread_mutex_unlock(&queue->mutex);
    return count;
}

/* Runs the task's steps for as long as they stay on this thread. */
static void run_steps(const struct thread *thread, struct task *task) {
    do
        task->pool = task->step(task, thread->store);
    while (task->pool == thread->pool && !store_failed(thread->store));
}

static void fail_task(struct task *task, const struct fault *cause) {
    fault_fill(
        &task->fault, FAULT_STORAGE, NULL,
        "The server could not use its database (%s), so it did not accept this request. Send "
        "it again shortly, and tell the host if this goes on.",
        cause->detail);
}

static void run_reader(const struct thread *thread) {
    struct client served;
    for (struct task *task = take_one(thread, NULL); task; task = take_one(thread, &served)) {
        served = task->client;
        run_steps(thread, task);
        struct fault cause;
        if (!store_commit(thread->store, &cause)) {
            fprintf(stderr, "barely: cannot read the database: %s\n", cause.detail);
            fail_task(task, &cause);
            abort_task(task);
        }
        struct task_list moving = {0};
        task_list_push(&moving, task);
        pools_submit(thread->pools, &moving);
    }
}

static void fail_batch(struct pools *pools, const struct task_list *batch,
                       const struct fault *cause) {
    pools->failed_commits++;
    if (!atomic_exchange(&pools->failing, true))
        fprintf(stderr, "barely: cannot write the database: %s\n", cause->detail);
    for (struct task *task = batch->first; task; task = task->next) {
        fail_task(task, cause);
        task->pool = undo_task(task, NULL);
    }
}

static void prefetch_all(const struct task_list *tasks) {
    bool deeper = tasks->count > 1;
    for (int depth = 0; deeper; depth++) {
        deeper = false;
        for (const struct task *task = tasks->first; task; task = task->next)
            deeper |= task->prefetch && task->prefetch(task, depth);
    }
}

/* The next task of the batch, or NULL if it is complete. */
static struct task *take_for_batch(struct pools *pools, struct batch *batch) {
    if (pools->runnable.first)
        return task_list_pop(&pools->runnable);
    int64_t now_us = clock_steady_us();
    bool awaiting = batch->tasks.count < pools->awaited && now_us < pools->await_until_us;
    if (awaiting || now_us - batch->started_us < BATCH_OPEN_US)
        take_all(&pools->queues[POOL_WRITER], &pools->runnable,
                 awaiting ? pools->await_until_us : 0);
    batch->waited_us += clock_steady_us() - now_us;
    prefetch_all(&pools->runnable);
    return task_list_pop(&pools->runnable);
}

/* Notes what to expect after this batch, whose commit began at `commit_us`. */
static void expect_next_batch(struct pools *pools, const struct batch *batch, int64_t commit_us) {
    int64_t now_us = clock_steady_us();
    int64_t work_us = commit_us - batch->started_us - batch->waited_us;
    bool light = work_us < (int64_t)batch->tasks.count * HEAVY_TASK_US;
    size_t clients = batch->tasks.count + count_waiting(&pools->queues[POOL_WRITER]);
    pools->awaited = clients < MOST_AWAITED ? clients : MOST_AWAITED;
    if (clients < LARGE_BATCH || !light)
        pools->awaited = 0;
    pools->await_until_us = now_us + (int64_t)pools->awaited * AWAIT_EACH_US;
    pools->in_rush = pools->awaited && now_us - commit_us < QUICK_COMMIT_US;
}

static void run_batch(const struct thread *writer) {
    struct pools *pools = writer->pools;
    struct batch batch = {.started_us = clock_steady_us()};
    int64_t changes = store_count_changes(writer->store);
    prefetch_all(&pools->runnable);
    for (struct task *task;
         !store_failed(writer->store) && (task = take_for_batch(pools, &batch));) {
        run_steps(writer, task);
        if (task->pool != POOL_PARKED)
            task_list_push(&batch.tasks, task);
    }
    posts_settle_if_due(writer->store);
    bool changes_boards = store_changed_boards(writer->store);
    int64_t commit_us = clock_steady_us();
    struct fault cause;
    if (!store_commit(writer->store, &cause)) {
        fail_batch(pools, &batch.tasks, &cause);
    } else if (changes != store_count_changes(writer->store)) {
        pools->commits++;
        pools->boards_version += changes_boards;
        if (atomic_exchange(&pools->failing, false))
            fputs("barely: writing to the database works again\n", stderr);
    }
    expect_next_batch(pools, &batch, commit_us);
    pools_submit(pools, &batch.tasks);
}

static void run_writer(const struct thread *writer) {
    struct pools *pools = writer->pools;
    struct checkpoints *checkpoints = checkpoints_new(writer->store);
    while (pools->runnable.first || take_all(&pools->queues[POOL_WRITER], &pools->runnable,
                                             clock_steady_us() + IDLE_TURN_US)) {
        run_batch(writer);
        checkpoints_run_if_due(checkpoints);
    }
    checkpoints_free(checkpoints);
}

static void *run_thread(void *argument) {
    const struct thread *thread = argument;
    /* On Linux this lowers the priority of the one thread. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + shapes[thread->pool].nice);
    (thread->pool == POOL_WRITER ? run_writer : run_reader)(thread);
    return NULL;
}

void pools_wake(struct pools *pools, struct task_list *tasks) {
    for (struct task *task = tasks->first; task; task = task->next)
        task->pool = POOL_WRITER;
    task_list_join(tasks, &pools->runnable);
    task_list_join(&pools->runnable, tasks);
}

/* Takes over the connection, which is NULL if it could not be opened. */
static bool start_thread(struct pools *pools, enum pool pool, struct store *store,
                         struct fault *fault) {
    struct thread *thread = &pools->threads[pools->thread_count];
    *thread = (struct thread){.pools = pools, .pool = pool, .store = store};
    if (!store || !thread_start(&thread->id, run_thread, thread, fault)) {
        store_free(store);
        return false;
    }
    pools->thread_count++;
    return true;
}

static void queue_init(struct queue *queue, size_t room) {
    pthread_condattr_t steady;
    pthread_condattr_init(&steady);
    pthread_condattr_setclock(&steady, CLOCK_MONOTONIC);
    pthread_cond_init(&queue->filled, &steady);
    pthread_condattr_destroy(&steady);
    pthread_mutex_init(&queue->mutex, NULL);
    queue->waiting.room = room;
}

struct pools *pools_new(struct store *writer, const char *path, struct fault *fault) {
    struct pools *pools = alloc_zeroed(1, sizeof *pools);
    for (size_t pool = 0; pool <= POOL_DONE; pool++)
        queue_init(&pools->queues[pool], shapes[pool].room);
    pools->done = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    if (pools->done < 0)
        fault_fill(fault, FAULT_BUSY, NULL, "Cannot open a descriptor: %s.", strerror(errno));
    bool started = start_thread(pools, POOL_WRITER, writer, fault) && pools->done >= 0;
    for (enum pool pool = POOL_READER; pool < POOL_DONE; pool++)
        for (size_t i = 0; started && i < shapes[pool].threads; i++)
            started = start_thread(pools, pool, store_new_reader(path, fault), fault);
    if (started)
        return pools;
    pools_free(pools);
    return NULL;
}

void pools_free(struct pools *pools) {
    if (!pools)
        return;
    /* The writer goes last: the last connection to close folds the log into the file. */
    while (pools->thread_count) {
        struct thread *thread = &pools->threads[--pools->thread_count];
        struct queue *queue = &pools->queues[thread->pool];
        pthread_mutex_lock(&queue->mutex);
        queue->closed = true;
        pthread_mutex_unlock(&queue->mutex);
        pthread_cond_broadcast(&queue->filled);
        pthread_join(thread->id, NULL);
        store_free(thread->store);
    }
    if (pools->done >= 0)
        close(pools->done);
    free(pools);
}

const char *pools_name(enum pool pool) {
    return shapes[pool].name;
}

int pools_done_descriptor(const struct pools *pools) {
    return pools->done;
}

struct task_list pools_take_done(struct pools *pools) {
    eventfd_t ignored;
    eventfd_read(pools->done, &ignored);
    struct queue *queue = &pools->queues[POOL_DONE];
    struct task_list done = {0};
    pthread_mutex_lock(&queue->mutex);
    task_list_join(&done, &queue->waiting.tasks);
    pthread_mutex_unlock(&queue->mutex);
    return done;
}

bool pools_in_rush(const struct pools *pools) {
    return pools->in_rush;
}

uint64_t pools_boards_version(const struct pools *pools) {
    return pools->boards_version;
}

struct pools_status pools_status(struct pools *pools) {
    struct pools_status status = {.commits = pools->commits,
                                  .failed_commits = pools->failed_commits,
                                  .failing = pools->failing};
    for (size_t pool = 0; pool < POOL_DONE; pool++)
        status.waiting[pool] = count_waiting(&pools->queues[pool]);
    return status;
}
