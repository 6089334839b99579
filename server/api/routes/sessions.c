/* Creating, finishing and reading sessions. All three end in the same reply, whose long part is
 * written where the game is scored, and whose ranking is added where the database is asked. */
#include "api/call.h"
#include "api/common_fields.h"
#include "api/new_entry.h"
#include "api/quota.h"
#include "api/routes/slots.h"
#include "api/session_lock.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/jobs_json.h"
#include "format/opponent_table.h"
#include "format/result_json.h"
#include "format/timestamp.h"
#include "game/ranking.h"
#include "store/finishes.h"
#include "store/players.h"

#include <string.h>

enum { MANY_WEIGHTS = 64 };

struct state {
    struct session *session;
    bool owned; /* not the one in the cache */
    struct finish finish;
    struct score *score;
};

static void clear_state(void *memory) {
    struct state *state = memory;
    if (state->score)
        score_free(state->score);
    if (state->owned)
        session_free(state->session);
}

static struct state *keep(struct call *call, struct session *session, bool owned) {
    struct state *state = call_keep(call, sizeof *state, clear_state);
    state->session = session;
    state->owned = owned;
    return state;
}

static void emit_moves(struct text *out, const struct session *session, bool finished) {
    uint8_t commitment[COIN_COMMITMENT_BYTES];
    coin_commitment(&session->row.coin, commitment);
    emit_object(out, NULL);
    emit_string(out, "id", session->row.id);
    emit_string(out, "state", finished ? "finished" : "open");
    player_emit_fields(out, &session->row.player);
    rules_emit(out, "rules", &session->rules);
    emit_hex(out, "commitment", commitment, sizeof commitment);
    emit_integer(out, "next_slot", session_next_slot(session));
    jobs_emit(out, "jobs", &session->moves.instance, &session->rules);
    timestamp_emit(out, "created_at", session->row.created_at);
}

static enum pool reply_open(struct call *call, const struct session *session, int status) {
    struct text *out = &call->response.body;
    emit_moves(out, session, false);
    timestamp_emit(out, "expires_at",
                   session->row.played_at + call->api->options.session_expiry * 1000);
    emit_null(out, "finished_at");
    emit_null(out, "result");
    emit_null(out, "ranking");
    if (session->rules.mode == MODE_ADAPTIVE) {
        struct schedule moves = {0};
        score_moves(&moves, &session->rules, &session->moves.instance, &session->row.coin,
                    session_next_slot(session));
        schedule_emit(out, "moves", &moves);
        schedule_free(&moves);
    }
    emit_object_end(out);
    return call_reply(call, status);
}

static bool emit_result(struct call *call, struct store *store) {
    struct state *state = call->state;
    store_release(store);
    state->score = session_score(state->session, &call->watch);
    if (!state->score)
        return false;
    struct text *out = &call->response.body;
    emit_moves(out, state->session, true);
    emit_null(out, "expires_at");
    timestamp_emit(out, "finished_at", state->finish.finished_at);
    result_emit(out, "result", &state->session->rules, state->score);
    opponent_table_emit(out, &state->session->rules);
    return true;
}

static enum pool reply_finished(struct call *call, struct store *store, int status) {
    const struct state *state = call->state;
    return common_reply_ranked(call, store, &state->finish,
                               outcome_of_game(&state->session->rules, state->score), status);
}

static void record_finish(struct call *call, struct store *store) {
    struct state *state = call->state;
    struct session_row *row = &state->session->row;
    memcpy(state->finish.id, row->id, sizeof row->id);
    /* Read again, as the host may have hidden the player since. */
    players_get(store, row->player.number, &state->finish.player);
    struct outcome outcome = outcome_of_game(&state->session->rules, state->score);
    ranking_add(call->api->catalog, store, &state->finish, &outcome);
    row->finish = state->finish.number;
    sessions_update(store, row);
}

static void load_finish(struct call *call, struct store *store) {
    struct state *state = call->state;
    int64_t number = state->session->row.finish;
    if (!finishes_from(store, number, &state->finish) || state->finish.number != number)
        store_report_damage(store, "finish");
}

/* POST /sessions */

static enum pool insert(struct call *call, struct store *store) {
    const struct state *state = call->state;
    if (!new_entry_admit(call, store, &state->session->row.player, &state->session->rules))
        return call_fail(call);
    session_insert(store, state->session);
    snprintf(call->response.location, sizeof call->response.location, "sessions/%s",
             state->session->row.id);
    if (!state->score)
        return reply_open(call, state->session, 201);
    record_finish(call, store);
    return reply_finished(call, store, 201);
}

static enum pool score_whole_game(struct call *call, struct store *store) {
    return emit_result(call, store) ? call_then(call, POOL_WRITER, insert) : call_interrupt(call);
}

static bool read_whole_game(struct call *call, struct session *session) {
    struct fault *fault = &call->task.fault;
    const char *seed = "";
    if (!field_string(call->fields, "client_seed", LIMIT_CLIENT_SEED_BYTES, &seed, fault))
        return false;
    memcpy(session->row.coin.client_seed, seed, strlen(seed) + 1);
    moves_add(&session->moves, WHOLE_GAME, NULL, 0);
    return jobs_read(&session->moves.instance, json_object_get(call->fields, "jobs"),
                     &session->rules, LIMIT_SESSION_JOBS, fault);
}

static enum pool create(struct call *call, struct store *store) {
    struct state *state = keep(call, session_new(call->now), true);
    struct session *session = state->session;
    if (!common_rules(call, store, true, &session->rules) ||
        !common_player(call, store, &session->row.player))
        return call_fail(call);
    if (!field_present(call->fields, "jobs"))
        return field_present(call->fields, "client_seed")
                   ? call_refuse(call, FAULT_AGAINST_RULES, "client_seed",
                                 "Send `client_seed` with the first slot, once you have seen the "
                                 "commitment. It comes here only with the `jobs` of a whole game.")
                   : call_then(call, POOL_WRITER, insert);
    if (!read_whole_game(call, session))
        return call_fail(call);
    call_drop_fields(call);
    call_set_player(call, session->row.player.name);
    state->finish.finished_at = call->now;
    return call_then_work(call, session_score_is_quick(session), POOL_ONE_CALL, score_whole_game);
}

/* POST /sessions/{id}/finish */

/* A finish can add a board, which holds the rules once more. That is little unless they have many
 * weights, so no other finish is refused for want of room. */
static bool admit_finish(struct call *call, struct store *store) {
    const struct session *session = call->cached->session;
    if (session->rules.weights.count > MANY_WEIGHTS)
        return quota_admit(call, store, &session->row.player);
    quota_meter(call, store, &session->row.player);
    return true;
}

static enum pool record(struct call *call, struct store *store) {
    if (!call->cached->session->row.finish) {
        if (!admit_finish(call, store))
            return call_fail(call);
        record_finish(call, store);
    }
    return reply_finished(call, store, 200);
}

static enum pool score_locked_game(struct call *call, struct store *store) {
    return emit_result(call, store) ? call_then(call, POOL_WRITER, record) : call_interrupt(call);
}

/* A finish that may be refused must not miss its challenge's deadline for that, so it counts from
 * when it was first asked for. */
static void keep_arrival(struct call *call, struct store *store) {
    const struct session *session = call->cached->session;
    if (session->rules.challenge[0] && !session->row.finish &&
        (!session->loaded || !session_score_is_quick(session) ||
         session->rules.weights.count > MANY_WEIGHTS))
        call->now = sessions_note_finish_request(store, &session->row, call->now);
}

static enum pool finish(struct call *call, struct store *store) {
    struct session *session = call->cached->session;
    struct state *state = keep(call, session, false);
    if (session->row.finish)
        load_finish(call, store);
    else
        state->finish.finished_at =
            call->now > session->row.played_at ? call->now : session->row.played_at;
    return session_lock_then_work(call, session_score_is_quick(session), score_locked_game);
}

/* GET /sessions/{id} reads what is on disk, and so needs neither the writer nor the cache. */

static enum pool show(struct call *call, struct store *store) {
    const struct state *state = call->state;
    if (!state->session->row.finish) {
        store_release(store);
        return reply_open(call, state->session, 200);
    }
    load_finish(call, store);
    return emit_result(call, store) ? reply_finished(call, store, 200) : call_interrupt(call);
}

/* Someone waits to go on with an open game; a finished one is a replay. */
static enum pool pool_for(const struct session *session) {
    return session->row.finish ? POOL_ANALYSIS : POOL_GAMES;
}

static enum pool load(struct call *call, struct store *store) {
    struct session *session = ((struct state *)call->state)->session;
    bool loaded = session_load(store, session, call->task.pool == POOL_READER);
    session_lock_describe_work(call, session);
    if (!loaded)
        return call_then_work(call, false, pool_for(session), load);
    return call_then_work(call, session_score_is_quick(session), pool_for(session), show);
}

static enum pool get(struct call *call, struct store *store) {
    const struct state *state = keep(call, session_find(store, call->id), true);
    return session_lock_check(call, state->session) ? load(call, store) : call_fail(call);
}

const struct route sessions_routes[] = {
    {"POST", V1 "/sessions", create, POOL_READER, COST_NEW,
     FIELDS(RULE_FIELDS, "player", "jobs", "client_seed"), .large_pool = POOL_ONE_CALL},
    {"POST", V1 "/sessions/{id}/slots", slots_post, POOL_WRITER, COST_MOVE,
     FIELDS("jobs", "slot", "client_seed"), .large_pool = POOL_GAMES, .locks_session = true,
     .read_plain_body = slots_read_plain_body},
    {"POST", V1 "/sessions/{id}/finish", finish, POOL_WRITER, COST_MOVE, NO_FIELDS,
     .locks_session = true, .on_lock = keep_arrival},
    {"GET", V1 "/sessions/{id}", get, POOL_READER, COST_MOVE, NO_FIELDS},
    {0},
};
