#include "api/hold.h"

/* No queue bounds the calls that wait for a session, and each keeps its body. */
enum { MOST_WAITING_WITH_LARGE_BODY = 4 };

bool hold_check(struct call *call, const struct session *session) {
    int64_t expiry = call->api->options.session_expiry;
    if (session && (session->row.finish || call->now < session->row.played_at + expiry * 1000))
        return true;
    return fault_set(&call->task.fault, FAULT_NOT_FOUND, NULL,
                     "There is no session with this id. Check it against the reply that created "
                     "the session. One that is left open expires %lld seconds after its last post.",
                     (long long)expiry);
}

enum lane hold_end(struct call *call, struct store *store) {
    (void)store;
    struct task_list waiting = live_release(call->api->live, call->seat);
    call->seat = NULL;
    lanes_wake(call->api->lanes, &waiting);
    return LANE_DONE;
}

/* The session in memory may be ahead of the disk. If another call holds it now, that call is in the
 * same failed transaction, and drops it in its turn. */
static void forget(struct task *task) {
    struct call *call = (struct call *)task;
    struct seat *seat = live_find(call->api->live, call->id);
    if (seat && (!seat->held || seat == call->seat)) {
        struct task_list waiting = live_drop(call->api->live, seat);
        lanes_wake(call->api->lanes, &waiting);
    }
    call->seat = NULL;
}

enum lane hold_then_work(struct call *call, bool quick, step *next) {
    if (call->seat->session->row.finish)
        return call_then_work(call, quick, LANE_ANALYSIS, next);
    return call_then(call, quick ? call->task.lane : LANE_GAMES, next);
}

static enum lane load_long_game(struct call *call, struct store *store) {
    session_load(store, call->seat->session, false);
    return call_then(call, LANE_WRITER, call->after_hold);
}

static enum lane wait_for(struct call *call, struct seat *seat, step *again) {
    if (call->request.body_length > SMALL_BODY &&
        seat->waiting.count >= MOST_WAITING_WITH_LARGE_BODY)
        return call_refuse(call, FAULT_BUSY, NULL,
                           "Other posts to this session are still being played. Send this one "
                           "again when they have been answered.");
    task_list_push(&seat->waiting, &call->task);
    return call_then(call, LANE_PARKED, again);
}

static enum lane take_seat(struct call *call, struct store *store) {
    struct live *live = call->api->live;
    struct seat *seat = live_find(live, call->id);
    if (seat && seat->held)
        return wait_for(call, seat, take_seat);
    struct session *session = seat ? seat->session : session_find(store, call->id);
    if (seat)
        live_hold(live, seat);
    else if (session)
        seat = live_add(live, session);
    call->seat = seat;
    call->task.undo = forget;
    if (!hold_check(call, session))
        return call_fail(call);
    return session_load(store, session, true) ? call_then(call, LANE_WRITER, call->after_hold)
                                              : hold_then_work(call, false, load_long_game);
}

enum lane hold_session(struct call *call, step *next) {
    call->after_hold = next;
    return call_then(call, LANE_WRITER, take_seat);
}
