#include "api/session_lock.h"

/* The calls that wait for a session each keep their body, and only their connections bound them. So
 * few may be large, and those whose connection has closed are cleared out now and then. */
enum { MOST_WAITING_WITH_LARGE_BODY = 4, WAITING_BETWEEN_CLEARINGS = 64 };

enum { JOB_BYTES = 40, WEIGHT_BYTES = 8 }; /* about what each takes in a body */

bool session_lock_check(struct call *call, const struct session *session) {
    int64_t expiry = call->api->options.session_expiry;
    if (session && (session->row.finish || call->now < session->row.played_at + expiry * 1000))
        return true;
    return fault_set(&call->task.fault, FAULT_NOT_FOUND, NULL,
                     "There is no game with this id. Check it against the reply that started "
                     "the game. One that is left open expires %lld seconds after its last post.",
                     (long long)expiry);
}

static enum pool unlock(struct call *call, struct store *store) {
    (void)store;
    struct task_list waiting = session_cache_unlock(call->api->session_cache, call->cached);
    call->cached = NULL;
    pools_wake(call->api->pools, &waiting);
    return POOL_DONE;
}

/* The session in memory may be ahead of the disk. If another call holds it now, that call is in the
 * same failed transaction, and drops it in its turn. */
static void forget(struct task *task) {
    struct call *call = (struct call *)task;
    struct cached_session *cached = session_cache_find(call->api->session_cache, call->id);
    if (cached && (!cached->locked || cached == call->cached)) {
        struct task_list waiting = session_cache_drop(call->api->session_cache, cached);
        pools_wake(call->api->pools, &waiting);
    }
    call->cached = NULL;
}

void session_lock_describe_work(struct call *call, const struct session *session) {
    call_set_player(call, session->row.player.name);
    size_t size =
        session->moves.instance.count * JOB_BYTES + session->rules.weights.count * WEIGHT_BYTES;
    if (call->task.size < size)
        call->task.size = size;
}

enum pool session_lock_then_work(struct call *call, bool quick, step *next) {
    const struct session *session = call->cached->session;
    call->outlives_client = !session->row.finish;
    if (!quick)
        session_lock_describe_work(call, session);
    return call_then_work(call, quick, session->row.finish ? POOL_ANALYSIS : POOL_GAMES, next);
}

static enum pool load_long_game(struct call *call, struct store *store) {
    session_load(store, call->cached->session, false);
    return call_then(call, POOL_WRITER, call->after_lock);
}

static enum pool give_up(struct call *call, struct store *store) {
    (void)store;
    return call_interrupt(call);
}

static void clear_out_abandoned(struct pools *pools, struct task_list *waiting) {
    struct task_list kept = {0}, abandoned = {0};
    for (struct task *task; (task = task_list_pop(waiting));) {
        struct call *call = (struct call *)task;
        bool gone = call->abandoned;
        if (gone)
            call->next = give_up;
        task_list_push(gone ? &abandoned : &kept, task);
    }
    *waiting = kept;
    pools_wake(pools, &abandoned);
}

static enum pool wait_for(struct call *call, struct cached_session *cached, step *again) {
    if (call->request.body_length > SMALL_BODY &&
        cached->waiting.count >= MOST_WAITING_WITH_LARGE_BODY)
        return call_refuse(call, FAULT_BUSY, NULL,
                           "Other posts to this game are still being played. Send this one "
                           "again when they have been answered.");
    if ((cached->waiting.count + 1) % WAITING_BETWEEN_CLEARINGS == 0)
        clear_out_abandoned(call->api->pools, &cached->waiting);
    task_list_push(&cached->waiting, &call->task);
    return call_then(call, POOL_PARKED, again);
}

static enum pool take_lock(struct call *call, struct store *store) {
    struct session_cache *cache = call->api->session_cache;
    struct cached_session *cached = session_cache_find(cache, call->id);
    if (cached && cached->locked)
        return wait_for(call, cached, take_lock);
    struct session *session = cached ? cached->session : session_find(store, call->id);
    if (!session) {
        session_lock_check(call, NULL);
        return call_fail(call);
    }
    if (cached)
        session_cache_lock(cache, cached);
    else
        cached = session_cache_add(cache, session);
    call->cached = cached;
    call->last_step = unlock;
    call->task.undo = forget;
    if (!session_lock_check(call, session))
        return call_fail(call);
    bool loaded = session_load(store, session, true);
    if (call->route->on_lock)
        call->route->on_lock(call, store);
    return loaded ? call_then(call, POOL_WRITER, call->after_lock)
                  : session_lock_then_work(call, false, load_long_game);
}

static bool prefetch(const struct task *task, int depth) {
    const struct call *call = (const struct call *)task;
    if (!depth)
        call_prefetch(call);
    return session_cache_prefetch(call->api->session_cache, call->id, depth);
}

enum pool session_lock_take(struct call *call, step *next) {
    call->task.prefetch = prefetch;
    call->after_lock = next;
    return call_then(call, POOL_WRITER, take_lock);
}
