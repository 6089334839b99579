/* The host's routes for challenges, and for hiding entries and players. */
#include "api/handlers.h"
#include "api/ladder.h"
#include "api/setup.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/moment.h"
#include "game/player.h"
#include "store/boards.h"
#include "store/finishes.h"
#include "store/scores.h"

#include <stdlib.h>

static bool read_term(struct call *call, struct term *term) {
    struct fault *fault = &call->task.fault;
    if (!field_moment(call->fields, "opens_at", call->now, &term->opens_at, fault) ||
        !field_moment(call->fields, "closes_at", call->now, &term->closes_at, fault) ||
        !field_bool(call->fields, "hide_solutions", &term->hide_solutions, fault))
        return false;
    return !term->closes_at || term->opens_at <= term->closes_at ||
           fault_set(fault, FAULT_INVALID_VALUE, "closes_at",
                     "The challenge would close before it opens. Move `opens_at` or `closes_at`.");
}

static bool check_id_is_free(struct call *call, struct store *store, const char *id) {
    struct challenge *other = challenge_find(call->api->catalog, store, id);
    bool taken = other;
    challenge_free(other);
    return !taken || fault_set(&call->task.fault, FAULT_NAME_TAKEN, "id",
                               "There is a challenge \"%s\" already. Choose another id.", id);
}

static void store_challenge(struct call *call, struct store *store,
                            const struct challenge *challenge) {
    static const char *const apart[] = {"opens_at", "closes_at", "hide_solutions", "challenge",
                                        NULL};
    for (const char *const *name = apart; *name; name++)
        json_object_del(call->fields, *name);
    char *definition = json_dumps(call->fields, JSON_COMPACT);
    challenges_add(store, challenge->id, definition, &challenge->term);
    free(definition);
}

static enum lane reply_challenge(struct call *call, struct store *store,
                                 struct challenge *challenge, int status) {
    if (!call->task.fault.code) {
        call->task.changes_boards = true;
        ladder_emit(call, store, challenge, 0);
    }
    challenge_free(challenge);
    return call->task.fault.code ? call_fail(call) : call_reply(call, status);
}

enum lane admin_add_challenge(struct call *call, struct store *store) {
    struct challenge *challenge = challenge_new(call->fields, &call->task.fault);
    if (challenge && read_term(call, &challenge->term) &&
        check_id_is_free(call, store, challenge->id))
        store_challenge(call, store, challenge);
    return reply_challenge(call, store, challenge, 201);
}

static void change_term(struct call *call, struct store *store, struct challenge *challenge) {
    /* Closing showed the solutions, so a late game may be a copy of one. */
    bool revealed = challenge->term.hide_solutions;
    if (!read_term(call, &challenge->term))
        return;
    if (!challenges_set_term(store, challenge->id, &challenge->term))
        fault_fill(&call->task.fault, FAULT_FORBIDDEN, NULL,
                   "A built-in challenge is always open. Add one of your own with its rules.");
    else if (!revealed)
        scores_admit_late(store, boards_find(store, challenge->id), challenge->term.closes_at);
}

enum lane admin_change_challenge(struct call *call, struct store *store) {
    struct challenge *challenge = ladder_find(call, store);
    if (challenge)
        change_term(call, store, challenge);
    return reply_challenge(call, store, challenge, 200);
}

static void add_hidden_player(void *out, const struct player *player) {
    emit_object(out, NULL);
    player_emit_fields(out, player);
    emit_object_end(out);
}

static void add_hidden_entry(void *out, const struct finish *finish, const char *board) {
    emit_object(out, NULL);
    emit_string(out, "entry", finish->id);
    emit_string(out, "player", finish->player.number ? finish->player.name : NULL);
    emit_string(out, "board", board);
    emit_object_end(out);
}

enum lane admin_hidden(struct call *call, struct store *store) {
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_array(out, "players");
    players_each_hidden(store, add_hidden_player, out);
    emit_array_end(out);
    emit_array(out, "entries");
    finishes_each_hidden(store, add_hidden_entry, out);
    emit_array_end(out);
    emit_object_end(out);
    return call_reply(call, 200);
}

static bool hide_entry(struct call *call, struct store *store, const char *id, bool hidden) {
    struct finish finish;
    if (!finishes_find(store, id, &finish))
        return fault_set(&call->task.fault, FAULT_NOT_FOUND, "entry",
                         "No finished game or mixture has this id. Take it from the `session` or "
                         "`mixture` of an entry on the board.");
    finishes_set_hidden(store, finish.number, hidden);
    scores_refresh(store, finish.player.number);
    return true;
}

static bool hide_player(struct call *call, struct store *store, const char *typed, bool hidden) {
    struct player player;
    bool guest = false;
    if (!field_bool(call->fields, "guest", &guest, &call->task.fault) ||
        !player_find(store, typed, guest, &player, &call->task.fault))
        return false;
    players_set_hidden(store, player.number, hidden);
    scores_refresh(store, player.number);
    return true;
}

enum lane admin_hide(struct call *call, struct store *store) {
    struct fault *fault = &call->task.fault;
    const char *entry = NULL, *typed;
    bool hidden = true;
    if (!field_string(call->fields, "entry", ID_CHARACTERS, &entry, fault) ||
        !setup_name(call, &typed) || !field_bool(call->fields, "hidden", &hidden, fault))
        return call_fail(call);
    if (!entry == !typed)
        return call_refuse(call, entry ? FAULT_INVALID_VALUE : FAULT_MISSING_FIELD, "entry",
                           "Give one of `entry` (the id of a session or mixture) and `player`.");
    if (!(entry ? hide_entry(call, store, entry, hidden) : hide_player(call, store, typed, hidden)))
        return call_fail(call);
    call->task.changes_boards = true;
    return admin_hidden(call, store);
}
