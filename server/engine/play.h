/* A game in progress: arrivals go in slot by slot, and each branch answers. */
#pragma once

#include "engine/opponent.h"

struct play;

/* What one branch did in the slot last played. */
struct move {
    const char *name;
    uint32_t job;      /* NO_JOB if it was idle */
    mpq_srcptr profit; /* so far; valid until the play next changes */
};

/* Borrows `rules`. `coin` is copied; it is NULL in oblivious mode, so no work can depend on it. */
struct play *play_new(const struct rules *rules, const struct coin *coin);
void play_free(struct play *play);

/* Plays the idle slots since the last call, then the later `slot` itself with these arrivals.
 * The jobs are valid under the rules, are released at `slot`, and take the next ids. */
void play_slot(struct play *play, int32_t slot, const struct job *jobs, size_t count);

/* Whether that call is sure to take no more than about a millisecond. */
bool play_slot_is_quick(const struct play *play, int32_t slot, size_t count);

/* Asks the processor for what the next slot needs, `depth` pointers away. True if there is more. */
bool play_prefetch(const struct play *play, int depth);

/* About how much memory it takes. */
size_t play_bytes(const struct play *play);

/* Two for Barely-Random, one for a deterministic opponent, none for RMix and ReMix. */
size_t play_branch_count(const struct play *play);
struct move play_branch_move(const struct play *play, size_t branch);

/* The move under the coin; only for a play that was given one. */
struct move play_real_move(const struct play *play);
