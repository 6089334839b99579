/* A session in memory. One thread at a time uses it. */
#pragma once

#include "engine/score.h"
#include "store/posts.h"
#include "store/sessions.h"

struct session {
    struct session_row row;
    struct rules rules;
    bool loaded; /* whether `moves` has been read */
    struct moves moves;
    struct play *play; /* the branches after the first `played` posts; NULL until needed */
    size_t played;
};

/* An open session under the classic rules, with a fresh id and server seed. Not stored. */
struct session *session_new(int64_t now);
void session_free(struct session *session);

/* Stores a new session, with its moves if it was played in one call. */
void session_insert(struct store *store, struct session *session);

/* Reads all but the moves. NULL if there is none. */
struct session *session_find(struct store *store, const char *id);

/* Reads the moves. If `quickly`, gives up on a long game and returns false. */
bool session_load(struct store *store, struct session *session, bool quickly);

/* About how much memory it takes. */
size_t session_bytes(const struct session *session);

/* Asks the processor for what the next post needs, `depth` pointers away. True if there is more. */
bool session_prefetch(const struct session *session, int depth);

int32_t session_next_slot(const struct session *session);

/* Finds the post that was made for `slot`. */
bool session_find_post(const struct session *session, int32_t slot, size_t *post);

/* Brings `play` to just after the given post, starting over if it is past it. */
void session_play_to(struct session *session, size_t post);
bool session_play_is_quick(const struct session *session, size_t post);

/* Plays out the pending jobs and reveals the coin. NULL if the watch (may be NULL) stopped it. */
struct score *session_score(const struct session *session, const struct watch *watch);

/* Whether so many jobs can be scored, and their result written, on a pool for short work. */
bool result_is_quick(const struct rules *rules, size_t job_count);
bool session_score_is_quick(const struct session *session);
