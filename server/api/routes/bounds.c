/* Submitting and reading mixtures. The mixture is stored; its bound is computed each time. */
#include "api/call.h"
#include "api/common_fields.h"
#include "api/new_entry.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/mixture_json.h"
#include "format/timestamp.h"
#include "game/ranking.h"
#include "game/stored_json.h"
#include "game/token.h"
#include "solver/lower_bound/best_probabilities.h"
#include "store/finishes.h"

struct state {
    struct mixture *mixture;
    struct bound *bound;
    struct finish finish; /* without an id if the mixture is not to be stored */
    struct text document;
    bool best_probabilities;
};

static void clear_state(void *memory) {
    struct state *state = memory;
    if (state->bound)
        bound_free(state->bound);
    if (state->mixture)
        mixture_free(state->mixture);
    text_free(&state->document);
}

/* Computes the bound, and writes all of the reply but its ranking. */
static bool compute(struct call *call, struct store *store) {
    struct state *state = call->state;
    store_release(store);
    if (!state->best_probabilities ||
        best_probabilities_set(state->mixture, BOUND_DEFAULT_WORK, &call->watch, &call->task.fault))
        state->bound = bound_new(state->mixture, &call->watch, &call->task.fault);
    if (!state->bound) {
        if (call->api->draining)
            call_interrupt(call);
        return false;
    }
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_string(out, "id", state->finish.id[0] ? state->finish.id : NULL);
    player_emit_fields(out, &state->finish.player);
    mixture_emit_fields(out, state->mixture);
    bound_emit_fields(out, state->mixture, state->bound);
    timestamp_emit(out, "created_at", state->finish.finished_at);
    return true;
}

static enum pool reply(struct call *call, struct store *store, int status) {
    const struct state *state = call->state;
    return common_reply_ranked(call, store, &state->finish,
                               outcome_of_mixture(state->mixture, state->bound), status);
}

static enum pool insert(struct call *call, struct store *store) {
    struct state *state = call->state;
    if (!new_entry_admit(call, store, &state->finish.player, &state->mixture->rules))
        return call_fail(call);
    struct outcome outcome = outcome_of_mixture(state->mixture, state->bound);
    ranking_add(call->api->catalog, store, &state->finish, &outcome);
    mixtures_add(store, &state->finish, state->document.data);
    snprintf(call->response.location, sizeof call->response.location, "bounds/%s",
             state->finish.id);
    return reply(call, store, 201);
}

static enum pool compute_new(struct call *call, struct store *store) {
    struct state *state = call->state;
    if (!compute(call, store))
        return call_fail(call);
    if (!state->finish.id[0])
        return reply(call, store, 200);
    emit_object(&state->document, NULL);
    mixture_emit_fields(&state->document, state->mixture);
    emit_object_end(&state->document);
    return call_then(call, POOL_WRITER, insert);
}

static enum pool create(struct call *call, struct store *store) {
    struct state *state = call_keep(call, sizeof *state, clear_state);
    struct challenge *challenge = NULL;
    bool stored = true;
    if (field_bool(call->fields, "store", &stored, &call->task.fault) &&
        field_bool(call->fields, "best_probabilities", &state->best_probabilities,
                   &call->task.fault) &&
        (!state->best_probabilities || common_solvers_allowed(call, store)) &&
        common_challenge(call, store, KIND_BOUND, stored, &challenge) &&
        common_player(call, store, &state->finish.player))
        state->mixture = mixture_read(call->fields, challenge ? &challenge->rules : NULL,
                                      challenge && challenge->any_weights, &call->task.fault);
    challenge_free(challenge);
    call_drop_fields(call);
    if (!state->mixture)
        return call_fail(call);
    if (stored) {
        state->finish.kind = KIND_BOUND;
        state->finish.finished_at = call->now;
        token_draw(state->finish.id, ID_CHARACTERS);
    }
    /* An entry for a board does not wait behind replays and evaluations. */
    return call_then_work(call, false, stored ? POOL_ONE_CALL : POOL_ANALYSIS, compute_new);
}

static enum pool compute_stored(struct call *call, struct store *store) {
    struct state *state = call->state;
    if (!state->mixture) /* its trial has read it already */
        state->mixture = stored_mixture(store, call->id);
    if (!state->mixture)
        store_report_damage(store, "mixture");
    return state->mixture && compute(call, store) ? reply(call, store, 200) : call_fail(call);
}

static enum pool get(struct call *call, struct store *store) {
    struct state *state = call_keep(call, sizeof *state, clear_state);
    if (!finishes_find(store, call->id, &state->finish) || state->finish.kind != KIND_BOUND)
        return call_refuse(call, FAULT_NOT_FOUND, NULL,
                           "There is no mixture with this id. Check it against the reply to "
                           "POST /api/v1/bounds.");
    return call_then_work(call, false, POOL_ANALYSIS, compute_stored);
}

const struct route bounds_routes[] = {
    {"POST", V1 "/bounds", create, POOL_READER, COST_NEW,
     FIELDS(RULE_FIELDS, "instances", "player", "store", "best_probabilities"),
     .large_pool = POOL_ANALYSIS},
    {"GET", V1 "/bounds/{id}", get, POOL_READER, COST_MOVE, NO_FIELDS},
    {0},
};
