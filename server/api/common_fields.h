/* The fields that several routes share: the challenge, the rules and the player.
 * Each returns false with the call's fault set. */
#pragma once

#include "api/call.h"
#include "game/challenge.h"
#include "game/ranking.h"

/* The challenge with this id, if the caller may see it. Otherwise NULL, with a fault of this code
 * that does not tell a private challenge from none. The caller frees it. */
struct challenge *common_find_challenge(struct call *call, struct store *store, const char *id,
                                        enum fault_code code);

/* Whether the caller may see the challenge. Sets no fault. */
static inline bool common_may_see(const struct call *call, const struct challenge *challenge) {
    return call->admin || !challenge_is_private(challenge, call->now);
}

/* The challenge that the call names, which must be of this kind, or NULL for none and for
 * `classic`. If the call `enters` it, it must have opened. The caller frees it. */
bool common_challenge(struct call *call, struct store *store, enum kind kind, bool enters,
                      struct challenge **challenge);

/* Reads a game's rules, through its challenge if it names one. */
bool common_rules(struct call *call, struct store *store, bool enters, struct rules *rules);

/* Refuses all but the host while an assignment has the solvers turned off. Every route that solves
 * asks this first. */
bool common_solvers_allowed(struct call *call, struct store *store);

/* Refuses all but the host if solving these rules would give away a challenge whose own setting
 * hides its solutions. `only_games` is for a solver whose answer is a game and nothing more. */
bool common_weights_not_hidden(struct call *call, struct store *store, const struct rules *rules,
                               bool only_games);

/* Who plays, and whose results to show; see game/player.h. The host tries a private challenge under
 * no name, so that no board shows it. */
bool common_player(struct call *call, struct store *store, struct player *player);
bool common_viewer(struct call *call, struct store *store, struct player *player);

/* The `player` field as typed, or NULL. */
bool common_name(struct call *call, const char **typed);

/* Reads `opens_at` and `closes_at` over the times given, and checks their order. */
bool common_times(struct call *call, const json_t *fields, int64_t *opens_at, int64_t *closes_at);

/* Ends a call whose body holds all of a game, a mixture or an algorithm but its `ranking`. */
enum pool common_reply_ranked(struct call *call, struct store *store, const struct finish *finish,
                              struct outcome outcome, int status);

/* Ends a call that has deleted what had this id. */
enum pool common_reply_deleted(struct call *call, const char *id);

/* Writes `player` and `guest`. */
void player_emit_fields(struct text *out, const struct player *player);
