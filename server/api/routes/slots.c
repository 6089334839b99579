/* POST /sessions/{id}/slots: check the post, play it, store it. A repeat of an earlier post is
 * played again from the moves, which gives the first answer again. */
#include "api/routes/slots.h"

#include "api/quota.h"
#include "api/session_lock.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/job_check.h"
#include "format/jobs_json.h"
#include "format/slot_fast_path.h"

#include <string.h>

struct state {
    int64_t slot;            /* -1: the next */
    const char *client_seed; /* or NULL */
    struct instance arrivals;
    size_t post;
    bool repeat;
};

static void clear_state(void *state) {
    instance_free(&((struct state *)state)->arrivals);
}

static void emit_move(struct text *out, const char *key, struct move move) {
    emit_object(out, key);
    emit_string(out, "name", move.name);
    if (move.job == NO_JOB)
        emit_null(out, "job");
    else
        emit_integer(out, "job", move.job);
    emit_exact(out, "profit", move.profit);
    emit_object_end(out);
}

static void emit_answer(struct text *out, const struct session *session, size_t index) {
    struct post post = session->moves.posts[index];
    emit_object(out, NULL);
    emit_integer(out, "slot", post.slot);
    emit_integer(out, "next_slot", post.slot + 1);
    emit_array(out, "job_ids");
    for (size_t i = 0; i < moves_job_count(&session->moves, index); i++)
        emit_integer(out, NULL, (int64_t)(post.first_job + i));
    emit_array_end(out);
    emit_array(out, "branches");
    for (size_t branch = 0; branch < play_branch_count(session->play); branch++)
        emit_move(out, NULL, play_branch_move(session->play, branch));
    emit_array_end(out);
    if (session->rules.mode == MODE_ADAPTIVE)
        emit_move(out, "move", play_real_move(session->play));
    emit_object_end(out);
}

static enum pool record(struct call *call, struct store *store) {
    struct session *session = call->cached->session;
    session->row.played_at = call->now;
    posts_add(store, &session->row, &session->moves);
    if (session->moves.count == 1 && session->row.coin.client_seed[0])
        sessions_update(store, &session->row);
    return call_reply(call, 200);
}

static enum pool play(struct call *call, struct store *store) {
    (void)store;
    const struct state *state = call->state;
    call_drop_fields(call);
    session_play_to(call->cached->session, state->post);
    emit_answer(&call->response.body, call->cached->session, state->post);
    return state->repeat ? call_reply(call, 200) : call_then(call, POOL_WRITER, record);
}

static bool read_arrivals(struct call *call, size_t earlier) {
    struct state *state = call->state;
    const struct rules *rules = &call->cached->session->rules;
    if (!call->fields)
        return job_check_count(earlier + state->arrivals.count, rules, LIMIT_SESSION_JOBS,
                               &call->task.fault);
    return jobs_read_slot(&state->arrivals, json_object_get(call->fields, "jobs"), rules,
                          (int32_t)state->slot, earlier, &call->task.fault);
}

/* The first post fixes the seed, as empty if it gave none; a later one need not say it again. */
static bool same_seed(const struct state *state, const struct session *session) {
    if (!state->client_seed && state->post > 0)
        return true;
    return !strcmp(state->client_seed ? state->client_seed : "", session->row.coin.client_seed);
}

static bool accept_repeat(struct call *call, const struct session *session) {
    struct state *state = call->state;
    const struct moves *moves = &session->moves;
    state->repeat =
        session_find_post(session, (int32_t)state->slot, &state->post) &&
        same_seed(state, session) && read_arrivals(call, moves->posts[state->post].first_job) &&
        state->arrivals.count == moves_job_count(moves, state->post) &&
        (!state->arrivals.count || !memcmp(state->arrivals.jobs, moves_jobs(moves, state->post),
                                           state->arrivals.count * sizeof(struct job)));
    return state->repeat ||
           fault_set(&call->task.fault, FAULT_SLOT_PLAYED, "slot",
                     "Slot %lld has been played, with other jobs or another client seed than "
                     "these. Only the same post can be repeated. The next slot is %d%s.",
                     (long long)state->slot, session_next_slot(session),
                     session->row.finish ? ", but the game is finished" : "");
}

static bool accept_new(struct call *call, struct store *store, struct session *session) {
    struct state *state = call->state;
    struct fault *fault = &call->task.fault;
    state->post = session->moves.count;
    if (session->row.finish)
        return fault_set(fault, FAULT_SESSION_FINISHED, NULL,
                         "This game is finished and takes no more slots. Start another with "
                         "POST /api/v1/sessions.");
    if (state->post >= LIMIT_SESSION_POSTS || state->slot >= LIMIT_DEADLINE)
        return fault_set(fault, FAULT_OVER_LIMIT, "slot",
                         "A game takes at most %d posts, for slots below %d. Finish this one.",
                         LIMIT_SESSION_POSTS, LIMIT_DEADLINE);
    if (state->post > 0 && !same_seed(state, session))
        return fault_set(fault, FAULT_SLOT_PLAYED, "client_seed",
                         "The client seed was fixed by the first slot. Leave `client_seed` out.");
    if (!read_arrivals(call, session->moves.instance.count) ||
        !quota_admit_post(call, store, &session->row.player, state->arrivals.count))
        return false;
    if (state->client_seed)
        memcpy(session->row.coin.client_seed, state->client_seed, strlen(state->client_seed) + 1);
    moves_add(&session->moves, (int32_t)state->slot, state->arrivals.jobs, state->arrivals.count);
    return true;
}

bool slots_read_plain_body(struct call *call) {
    const struct session *session = call->cached->session;
    struct state plain = {.slot = session_next_slot(session)};
    if (plain.slot >= LIMIT_DEADLINE ||
        !slot_fast_path_read(&plain.arrivals, call->request.body, call->request.body_length,
                             &session->rules, (int32_t)plain.slot))
        return false;
    *(struct state *)call_keep(call, sizeof plain, clear_state) = plain;
    return true;
}

/* All but the jobs, which are read once their slot is known. */
static bool read_fields(struct call *call) {
    struct state *state = call_keep(call, sizeof *state, clear_state);
    struct fault *fault = &call->task.fault;
    state->slot = -1;
    return field_require(call->fields, "jobs",
                         "this slot's arrivals, such as [{\"weight\":\"heavy\",\"span\":2}], or [] "
                         "for none.",
                         fault) &&
           field_integer(call->fields, "slot", 0, LIMIT_DEADLINE - 1, &state->slot, fault) &&
           field_string(call->fields, "client_seed", LIMIT_CLIENT_SEED_BYTES, &state->client_seed,
                        fault);
}

enum pool slots_post(struct call *call, struct store *store) {
    if (call->fields && !read_fields(call))
        return call_fail(call);
    struct state *state = call->state;
    struct session *session = call->cached->session;
    int32_t next_slot = session_next_slot(session);
    if (state->slot < 0)
        state->slot = next_slot;
    if (!(state->slot < next_slot ? accept_repeat(call, session)
                                  : accept_new(call, store, session)))
        return call_fail(call);
    return session_lock_then_work(call, session_play_is_quick(session, state->post), play);
}
