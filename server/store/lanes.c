#include "store/lanes.h"

#include "base/alloc.h"
#include "store/posts.h"
#include "store/query.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <unistd.h>

static const struct lane_shape {
    size_t threads;
    size_t room; /* how many may wait before others are refused */
    int nice;
} shapes[LANE_DONE] = {
    [LANE_WRITER] = {1, SIZE_MAX, 0}, [LANE_READER] = {2, SIZE_MAX, 0}, [LANE_GAMES] = {2, 32, 2},
    [LANE_ONE_CALL] = {1, 32, 5},     [LANE_ANALYSIS] = {1, 32, 10},    [LANE_SOLVER] = {1, 4, 15},
};

enum { MOST_THREADS = 8 };

struct queue {
    pthread_mutex_t mutex;
    pthread_cond_t filled;
    struct task_list tasks;
    bool closed;
};

struct thread {
    struct lanes *lanes;
    enum lane lane;
    struct store *store;
    pthread_t id;
};

struct lanes {
    struct queue queues[LANE_DONE + 1];
    struct thread threads[MOST_THREADS];
    size_t thread_count;
    int done;
    struct task_list runnable; /* the writer's own */
    atomic_uint_fast64_t boards_version, commits, failed_commits;
    atomic_bool failing;
};

void lanes_submit(struct lanes *lanes, struct task_list *tasks) {
    struct task_list sorted[LANE_DONE + 1] = {0};
    for (struct task *task; (task = task_list_pop(tasks));)
        task_list_push(&sorted[task->lane], task);
    for (size_t lane = 0; lane <= LANE_DONE; lane++) {
        if (!sorted[lane].first)
            continue;
        struct queue *queue = &lanes->queues[lane];
        pthread_mutex_lock(&queue->mutex);
        bool was_empty = !queue->tasks.first;
        task_list_join(&queue->tasks, &sorted[lane]);
        pthread_mutex_unlock(&queue->mutex);
        if (lane != LANE_DONE)
            pthread_cond_broadcast(&queue->filled);
        else if (was_empty)
            eventfd_write(lanes->done, 1);
    }
}

/* Waits for tasks and moves one, or all, to `taken`. False once the queue is closed. */
static bool take(struct queue *queue, bool all, struct task_list *taken) {
    pthread_mutex_lock(&queue->mutex);
    while (!queue->tasks.first && !queue->closed)
        pthread_cond_wait(&queue->filled, &queue->mutex);
    bool any = queue->tasks.first;
    if (all)
        task_list_join(taken, &queue->tasks);
    else if (any)
        task_list_push(taken, task_list_pop(&queue->tasks));
    pthread_mutex_unlock(&queue->mutex);
    return any;
}

/* Runs the task's steps for as long as they stay on this thread. */
static void run_steps(const struct thread *thread, struct task *task) {
    do
        task->lane = task->step(task, thread->store);
    while (task->lane == thread->lane && !store_failed(thread->store));
}

static enum lane undo_task(struct task *task, struct store *store) {
    (void)store;
    if (task->undo)
        task->undo(task);
    return LANE_DONE;
}

static void fail_task(struct task *task, const struct fault *cause) {
    fault_fill(
        &task->fault, FAULT_STORAGE, NULL,
        "The server could not use its database (%s), so it did not accept this request. Send "
        "it again shortly, and tell the host if this goes on.",
        cause->detail);
}

static void run_reader(const struct thread *thread) {
    struct task_list taken = {0};
    while (take(&thread->lanes->queues[thread->lane], false, &taken)) {
        struct task *task = taken.first;
        run_steps(thread, task);
        struct fault cause;
        if (!store_commit(thread->store, &cause)) {
            fprintf(stderr, "barely: cannot read the database: %s\n", cause.detail);
            fail_task(task, &cause);
            task->step = undo_task;
            task->lane = task->undo ? LANE_WRITER : LANE_DONE;
        }
        lanes_submit(thread->lanes, &taken);
    }
}

static void fail_batch(struct lanes *lanes, const struct task_list *batch,
                       const struct fault *cause) {
    lanes->failed_commits++;
    if (!atomic_exchange(&lanes->failing, true))
        fprintf(stderr, "barely: cannot write the database: %s\n", cause->detail);
    for (struct task *task = batch->first; task; task = task->next) {
        fail_task(task, cause);
        task->lane = undo_task(task, NULL);
    }
}

static void run_batch(const struct thread *writer) {
    struct lanes *lanes = writer->lanes;
    struct task_list batch = {0};
    bool changes_boards = false;
    int64_t changes = sqlite3_total_changes64(writer->store->db);
    for (struct task *task;
         !store_failed(writer->store) && (task = task_list_pop(&lanes->runnable));) {
        run_steps(writer, task);
        changes_boards |= task->changes_boards;
        if (task->lane != LANE_PARKED)
            task_list_push(&batch, task);
    }
    posts_settle_if_due(writer->store);
    struct fault cause;
    if (!store_commit(writer->store, &cause)) {
        fail_batch(lanes, &batch, &cause);
    } else if (changes != sqlite3_total_changes64(writer->store->db)) {
        lanes->commits++;
        lanes->boards_version += changes_boards;
        if (atomic_exchange(&lanes->failing, false))
            fputs("barely: writing to the database works again\n", stderr);
    }
    lanes_submit(lanes, &batch);
}

static void *run_thread(void *argument) {
    const struct thread *thread = argument;
    struct lanes *lanes = thread->lanes;
    /* On Linux this lowers the priority of the one thread. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + shapes[thread->lane].nice);
    if (thread->lane != LANE_WRITER)
        run_reader(thread);
    else
        while (lanes->runnable.first || take(&lanes->queues[LANE_WRITER], true, &lanes->runnable))
            run_batch(thread);
    return NULL;
}

void lanes_wake(struct lanes *lanes, struct task_list *tasks) {
    for (struct task *task = tasks->first; task; task = task->next)
        task->lane = LANE_WRITER;
    task_list_join(tasks, &lanes->runnable);
    task_list_join(&lanes->runnable, tasks);
}

static bool start_thread(struct lanes *lanes, enum lane lane, const char *path,
                         struct fault *fault) {
    struct thread *thread = &lanes->threads[lanes->thread_count];
    *thread = (struct thread){.lanes = lanes, .lane = lane};
    thread->store =
        lane == LANE_WRITER ? store_new_writer(path, true, fault) : store_new_reader(path, fault);
    if (!thread->store)
        return false;
    int error = pthread_create(&thread->id, NULL, run_thread, thread);
    if (error) {
        store_free(thread->store);
        return fault_set(fault, FAULT_BUSY, NULL, "Cannot start a thread: %s.", strerror(error));
    }
    lanes->thread_count++;
    return true;
}

struct lanes *lanes_new(const char *path, struct fault *fault) {
    struct lanes *lanes = alloc_zeroed(1, sizeof *lanes);
    for (size_t lane = 0; lane <= LANE_DONE; lane++) {
        pthread_mutex_init(&lanes->queues[lane].mutex, NULL);
        pthread_cond_init(&lanes->queues[lane].filled, NULL);
    }
    lanes->done = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    bool started = lanes->done >= 0 || fault_set(fault, FAULT_BUSY, NULL,
                                                 "Cannot open a descriptor: %s.", strerror(errno));
    for (enum lane lane = LANE_WRITER; lane < LANE_DONE; lane++)
        for (size_t i = 0; started && i < shapes[lane].threads; i++)
            started = start_thread(lanes, lane, path, fault);
    if (started)
        return lanes;
    lanes_free(lanes);
    return NULL;
}

void lanes_free(struct lanes *lanes) {
    if (!lanes)
        return;
    /* The writer goes last: the last connection to close folds the log into the file. */
    while (lanes->thread_count) {
        struct thread *thread = &lanes->threads[--lanes->thread_count];
        struct queue *queue = &lanes->queues[thread->lane];
        pthread_mutex_lock(&queue->mutex);
        queue->closed = true;
        pthread_mutex_unlock(&queue->mutex);
        pthread_cond_broadcast(&queue->filled);
        pthread_join(thread->id, NULL);
        store_free(thread->store);
    }
    if (lanes->done >= 0)
        close(lanes->done);
    free(lanes);
}

static size_t count_waiting(struct queue *queue) {
    pthread_mutex_lock(&queue->mutex);
    size_t count = queue->tasks.count;
    pthread_mutex_unlock(&queue->mutex);
    return count;
}

bool lanes_have_room(struct lanes *lanes, enum lane lane) {
    return shapes[lane].room == SIZE_MAX || count_waiting(&lanes->queues[lane]) < shapes[lane].room;
}

int lanes_done_descriptor(const struct lanes *lanes) {
    return lanes->done;
}

struct task_list lanes_take_done(struct lanes *lanes) {
    eventfd_t ignored;
    eventfd_read(lanes->done, &ignored);
    struct queue *queue = &lanes->queues[LANE_DONE];
    struct task_list done = {0};
    pthread_mutex_lock(&queue->mutex);
    task_list_join(&done, &queue->tasks);
    pthread_mutex_unlock(&queue->mutex);
    return done;
}

uint64_t lanes_boards_version(const struct lanes *lanes) {
    return lanes->boards_version;
}

struct lanes_status lanes_status(struct lanes *lanes) {
    struct lanes_status status = {.commits = lanes->commits,
                                  .failed_commits = lanes->failed_commits,
                                  .failing = lanes->failing};
    for (size_t lane = 0; lane < LANE_DONE; lane++)
        status.waiting[lane] = count_waiting(&lanes->queues[lane]);
    return status;
}
