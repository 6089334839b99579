/* What would give away a challenge whose solutions are hidden. Scaling every weight changes no
 * ratio, so weights count as the same when they are in proportion. */
#pragma once

#include "game/challenge.h"

/* The challenges whose entries are hidden at `now`: by their own setting, or by that of a running
 * assignment. */
struct challenge_list hidden_solutions_list(const json_t *catalog, struct store *store,
                                            int64_t now);

/* Whether entries under these rules would: the same kind, weights and opponent.
 * Spans and caps do not count, as a small entry fits under many of them. */
bool hidden_solutions_cover(const struct challenge_list *hiding, enum kind kind,
                            const struct rules *rules);

/* Whether this challenge's hint would. A hint is written for one set of rules, so the bias and the
 * spans must be the same too. */
bool hidden_solutions_cover_hint(const struct challenge_list *hiding,
                                 const struct challenge *challenge);

/* The challenge that solving these rules would give away, or NULL. The weights alone decide, since
 * a slightly different bias, span or cap has much the same worst case. `only_games` is for a solver
 * whose answer is a game, and no mixture or algorithm. */
const struct challenge *hidden_solutions_solved_by(const struct challenge_list *hiding,
                                                   const struct rules *rules, bool only_games);
