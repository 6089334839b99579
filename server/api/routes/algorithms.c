/* Submitting and reading players' algorithms. Only a table arrives here: no player's code is run.
 */
#include "api/algorithm_access.h"
#include "api/common_fields.h"
#include "api/new_entry.h"
#include "api/routes/algorithm_list.h"
#include "engine/algorithm/mistake.h"
#include "format/algorithm_json.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/jobs_json.h"
#include "format/result_json.h"
#include "format/timestamp.h"
#include "game/algorithm_entry.h"
#include "store/finishes.h"

struct state {
    struct algorithm_entry *entry;
    bool hides_witness;
    struct text moves;
};

static void clear_state(void *memory) {
    struct state *state = memory;
    algorithm_entry_free(state->entry);
    text_free(&state->moves);
}

static struct state *keep(struct call *call) {
    struct state *state = call_keep(call, sizeof *state, clear_state);
    state->entry = algorithm_entry_new();
    return state;
}

/* Any built-in opponent can be sent as a table, so there is no witness where /solve would refuse.
 */
static bool hides_witness(struct call *call, struct store *store, const struct rules *rules) {
    bool hidden = !common_solvers_allowed(call, store) ||
                  !common_weights_not_hidden(call, store, rules, true);
    call->task.fault = (struct fault){0};
    return hidden;
}

static void emit_mistake(struct text *out, const struct rules *rules,
                         const struct instance *witness, const struct score *score) {
    struct mistake mistake;
    if (!mistake_find(&mistake, rules, witness, score)) {
        emit_null(out, "mistake");
        return;
    }
    emit_object(out, "mistake");
    emit_integer(out, "branch", (int64_t)mistake.branch);
    emit_integer(out, "slot", mistake.slot);
    emit_integer(out, "ran", mistake.ran);
    emit_integer(out, "better", mistake.better);
    emit_object_end(out);
}

static void emit_witness(struct text *out, const struct rules *rules,
                         const struct instance *witness) {
    emit_object(out, "witness");
    rules_emit(out, "rules", rules);
    jobs_emit(out, "jobs", witness, rules);
    emit_object_end(out);
    struct score *score = score_new(rules, witness, &(struct score_options){.schedules = true});
    result_emit(out, "witness_result", rules, score);
    emit_mistake(out, rules, witness, score);
    score_free(score);
}

static void emit_algorithm(struct text *out, const struct rules *rules) {
    const struct algorithm_table *table = algorithm_table_of(rules);
    rules_emit(out, "rules", rules);
    emit_array(out, "odds");
    for (size_t i = 0; i < table->algorithm.odds.count; i++)
        emit_fraction(out, NULL, table->algorithm.odds.values[i]);
    emit_array_end(out);
    emit_integer(out, "branches", (int64_t)table->algorithm.odds.count);
    emit_integer(out, "memory", algorithm_table_memory(table));
}

/* Writes all of the reply but its ranking. */
static void emit_entry(struct text *out, const struct state *state) {
    const struct algorithm_entry *entry = state->entry;
    bool stored = entry->finish.id[0];
    struct rules game; /* of a session against it */
    rules_init(&game);
    rules_copy(&game, &entry->rules);
    game.challenge[0] = '\0';
    char attacks[LIMIT_CHALLENGE_ID + 1];
    board_id(attacks, KIND_GAME, &game);

    emit_object(out, NULL);
    emit_string(out, "id", stored ? entry->finish.id : NULL);
    emit_string(out, "title", entry->title);
    player_emit_fields(out, &entry->finish.player);
    emit_string(out, "challenge", entry->rules.challenge[0] ? entry->rules.challenge : NULL);
    emit_algorithm(out, &game);
    emit_figure(out, "ratio", &entry->ratio);
    emit_bool(out, "approached", entry->approached);
    if (state->hides_witness) {
        emit_null(out, "witness");
        emit_null(out, "witness_result");
        emit_null(out, "mistake");
    } else {
        emit_witness(out, &game, &entry->witness);
    }
    emit_string(out, "attack_board", stored ? attacks : NULL);
    emit_string(out, "source", entry->source);
    timestamp_emit(out, "created_at", entry->finish.finished_at);
    rules_clear(&game);
}

static enum pool reply(struct call *call, struct store *store, int status) {
    const struct algorithm_entry *entry = ((const struct state *)call->state)->entry;
    return common_reply_ranked(call, store, &entry->finish, algorithm_entry_outcome(entry), status);
}

/* POST /algorithms */

static enum pool insert(struct call *call, struct store *store) {
    struct state *state = call->state;
    if (!new_entry_admit(call, store, &state->entry->finish.player, &state->entry->rules))
        return call_fail(call);
    algorithm_entry_insert(call->api->catalog, store, state->entry, state->moves.data);
    snprintf(call->response.location, sizeof call->response.location, "algorithms/%s",
             state->entry->finish.id);
    return reply(call, store, 201);
}

static enum pool solve(struct call *call, struct store *store) {
    struct state *state = call->state;
    struct algorithm_entry *entry = state->entry;
    store_release(store);
    if (!algorithm_entry_solve(entry, ALLOWANCE_NEW, &call->watch, &call->task.fault))
        return call->task.fault.code == FAULT_BUSY ? call_interrupt(call) : call_fail(call);
    emit_entry(&call->response.body, state);
    if (!entry->finish.id[0])
        return reply(call, store, 200);
    algorithm_table_emit(&state->moves, NULL, algorithm_table_of(&entry->rules));
    return call_then(call, POOL_WRITER, insert);
}

static enum pool create(struct call *call, struct store *store) {
    struct state *state = keep(call);
    struct algorithm_entry *entry = state->entry;
    struct challenge *challenge = NULL;
    bool stored = true;
    bool read = field_bool(call->fields, "store", &stored, &call->task.fault) &&
                common_challenge(call, store, KIND_ALGORITHM, stored, &challenge) &&
                common_player(call, store, &entry->finish.player) &&
                algorithm_entry_read(entry, call->fields, challenge, &call->task.fault);
    challenge_free(challenge);
    call_drop_fields(call);
    if (!read)
        return call_fail(call);
    state->hides_witness = hides_witness(call, store, &entry->rules);
    if (stored) {
        entry->finish.finished_at = call->now;
        algorithm_entry_name(entry);
    }
    /* An entry for a board does not wait behind trials. */
    return call_then_work(call, false, stored ? POOL_ONE_CALL : POOL_ANALYSIS, solve);
}

/* GET /algorithms/{id} and GET /algorithms/{id}/table */

static bool load(struct call *call, struct store *store) {
    struct algorithm_entry *entry = ((struct state *)call->state)->entry;
    return algorithm_entry_load(entry, store) &&
           algorithm_access_check(call, store, &entry->finish, &entry->rules);
}

static enum pool show_entry(struct call *call, struct store *store) {
    struct state *state = call->state;
    if (!load(call, store))
        return call_fail(call);
    state->hides_witness = hides_witness(call, store, &state->entry->rules);
    emit_entry(&call->response.body, state);
    return reply(call, store, 200);
}

static enum pool show_table(struct call *call, struct store *store) {
    const struct state *state = call->state;
    if (!load(call, store))
        return call_fail(call);
    algorithm_table_emit(&call->response.body, NULL, algorithm_table_of(&state->entry->rules));
    return call_reply(call, 200);
}

static enum pool find_then(struct call *call, struct store *store, step *show) {
    struct finish *finish = &keep(call)->entry->finish;
    if (!finishes_find(store, call->id, finish) || finish->kind != KIND_ALGORITHM)
        return call_refuse(call, FAULT_NOT_FOUND, NULL,
                           "There is no algorithm with this id. GET /api/v1/algorithms lists "
                           "them.");
    return call_then_work(call, false, POOL_ANALYSIS, show);
}

static enum pool get_entry(struct call *call, struct store *store) {
    return find_then(call, store, show_entry);
}

static enum pool get_table(struct call *call, struct store *store) {
    return find_then(call, store, show_table);
}

const struct route algorithms_routes[] = {
    {"POST", V1 "/algorithms", create, POOL_READER, COST_NEW, .large_pool = POOL_ANALYSIS,
     .fields = algorithm_table_fields, .check_kind = algorithm_check_not_optimal},
    {"GET", V1 "/algorithms", algorithm_list_get, POOL_READER, COST_MOVE,
     FIELDS("challenge", "board", "limit", "cursor"), .tagged = true},
    {"GET", V1 "/algorithms/{id}", get_entry, POOL_READER, COST_MOVE, NO_FIELDS},
    {"GET", V1 "/algorithms/{id}/table", get_table, POOL_READER, COST_MOVE, NO_FIELDS},
    {0},
};
