#include "api/common_fields.h"

#include "api/algorithm_access.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/timestamp.h"
#include "game/hidden_solutions.h"
#include "game/player.h"
#include "store/course/assignments.h"

#include <string.h>

enum { TYPED_NAME_BYTES = 1024 };

struct challenge *common_find_challenge(struct call *call, struct store *store, const char *id,
                                        enum fault_code code) {
    struct challenge *challenge = challenge_find(call->api->catalog, store, id);
    if (challenge && common_may_see(call, challenge))
        return challenge;
    challenge_free(challenge);
    challenge_report_unknown(call->api->catalog, store, id, code, &call->task.fault);
    return NULL;
}

static bool check_challenge(struct call *call, const struct challenge *challenge, enum kind kind,
                            bool enters) {
    static const char *const entries[] = {
        [KIND_GAME] = "a game: start one with POST /api/v1/sessions",
        [KIND_BOUND] = "a mixture: send one to POST /api/v1/bounds",
        [KIND_ALGORITHM] = "an algorithm: send one to POST /api/v1/algorithms",
    };
    struct fault *fault = &call->task.fault;
    if (challenge->kind != kind)
        return fault_set(fault, FAULT_AGAINST_RULES, "challenge",
                         "The challenge \"%s\" asks for %s.", challenge->id,
                         entries[challenge->kind]);
    if (!enters || !challenge_is_upcoming(challenge, call->now) ||
        challenge_is_private(challenge, call->now))
        return true;
    char opens[TIMESTAMP_BYTES];
    timestamp_format(opens, challenge->availability.opens_at);
    return fault_set(fault, FAULT_CHALLENGE_NOT_OPEN, "challenge",
                     "The challenge \"%s\" opens at %s. Come back then.", challenge->id, opens);
}

bool common_challenge(struct call *call, struct store *store, enum kind kind, bool enters,
                      struct challenge **challenge) {
    struct fault *fault = &call->task.fault;
    const char *id = NULL;
    *challenge = NULL;
    if (!field_string(call->fields, "challenge", LIMIT_CHALLENGE_ID, &id, fault))
        return false;
    if (!id)
        return true;
    if (!strcmp(id, CLASSIC))
        return check_challenge(call, &(struct challenge){.id = CLASSIC}, kind, false);
    *challenge = common_find_challenge(call, store, id, FAULT_INVALID_VALUE);
    return *challenge && check_challenge(call, *challenge, kind, enters);
}

/* Checks a claim to be `classic`, which is a board and no challenge, and drops the word. */
static bool settle_classic(struct call *call, struct rules *rules) {
    if (strcmp(rules->challenge, CLASSIC) != 0)
        return true;
    rules->challenge[0] = '\0';
    return rules_are_classic(rules) ||
           fault_set(&call->task.fault, FAULT_AGAINST_RULES, "challenge",
                     "A classic game is oblivious, against barely-random with two weights, and "
                     "has no other rule. Leave out `challenge`, or every rule but `alpha`.");
}

bool common_rules(struct call *call, struct store *store, bool enters, struct rules *rules) {
    if (algorithm_access_is_asked(call))
        return algorithm_access_rules(call, store, rules);
    struct challenge *challenge;
    bool read = common_challenge(call, store, KIND_GAME, enters, &challenge) &&
                rules_read(rules, call->fields, challenge ? &challenge->rules : NULL,
                           LIMIT_SESSION_WEIGHTS, &call->task.fault) &&
                settle_classic(call, rules);
    challenge_free(challenge);
    return read;
}

bool common_solvers_allowed(struct call *call, struct store *store) {
    struct assignment assignment;
    return call->admin ||
           !assignments_find_running_without_solvers(store, call->now, &assignment) ||
           fault_set(&call->task.fault, FAULT_SOLUTIONS_HIDDEN, NULL,
                     "The host has turned the solvers off until the last deadline of the "
                     "assignment \"%s\". You can still play, and score games of your own.",
                     assignment.title);
}

bool common_weights_not_hidden(struct call *call, struct store *store, const struct rules *rules,
                               bool only_games) {
    struct challenge_list hiding = challenge_list_hiding(store, call->now);
    const struct challenge *given_away = hidden_solutions_solved_by(&hiding, rules, only_games);
    bool allowed = !given_away || call->admin;
    if (!allowed)
        fault_fill(&call->task.fault, FAULT_SOLUTIONS_HIDDEN, NULL,
                   "These are the weights of the challenge \"%s\", whose solutions are hidden "
                   "until it closes.",
                   given_away->id);
    challenge_list_free(&hiding);
    return allowed;
}

bool common_name(struct call *call, const char **typed) {
    *typed = NULL;
    if (json_string_length(json_object_get(call->fields, "player")) > TYPED_NAME_BYTES)
        return fault_set(&call->task.fault, FAULT_OVER_LIMIT, "player",
                         "The name is far too long. Shorten it to %d characters.",
                         LIMIT_NAME_CHARACTERS);
    return field_string(call->fields, "player", TYPED_NAME_BYTES, typed, &call->task.fault);
}

static bool is_hosts_trial(struct call *call, struct store *store) {
    const char *id = json_string_value(json_object_get(call->fields, "challenge"));
    struct challenge *challenge =
        call->admin && id ? challenge_find(call->api->catalog, store, id) : NULL;
    bool trial = challenge && challenge_is_private(challenge, call->now);
    challenge_free(challenge);
    return trial;
}

bool common_player(struct call *call, struct store *store, struct player *player) {
    const char *typed;
    return common_name(call, &typed) &&
           player_identify(store, is_hosts_trial(call, store) ? NULL : typed, call->token, player,
                           &call->task.fault);
}

bool common_viewer(struct call *call, struct store *store, struct player *player) {
    const char *typed;
    return common_name(call, &typed) &&
           player_look_up(store, typed, call->token, player, &call->task.fault);
}

bool common_times(struct call *call, const json_t *fields, int64_t *opens_at, int64_t *closes_at) {
    struct fault *fault = &call->task.fault;
    return field_timestamp(fields, "opens_at", call->now, opens_at, fault) &&
           field_timestamp(fields, "closes_at", call->now, closes_at, fault) &&
           (!*closes_at || *opens_at <= *closes_at ||
            fault_set(fault, FAULT_INVALID_VALUE, "closes_at",
                      "It would close before it opens. Move the opening or the deadline."));
}

enum pool common_reply_ranked(struct call *call, struct store *store, const struct finish *finish,
                              struct outcome outcome, int status) {
    ranking_emit(&call->response.body, call->api->catalog, store, finish, &outcome);
    emit_object_end(&call->response.body);
    return call_reply(call, status);
}

enum pool common_reply_deleted(struct call *call, const char *id) {
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_string(out, "deleted", id);
    emit_object_end(out);
    return call_reply(call, 200);
}

void player_emit_fields(struct text *out, const struct player *player) {
    emit_string(out, "player", player->name[0] ? player->name : NULL);
    emit_bool(out, "guest", player->guest);
}
