/* Writing the derived tables: boards, scores and each player's bests. */
#pragma once

#include "store/rows.h"
#include "store/store.h"

struct score_row {
    int64_t board, alpha_board;
    const char *alpha;
    int64_t job_count;
    const char *ratio, *rank_key; /* a figure as JSON; a rank key as in rank_key.h */
    const char *realized_ratio, *realized_rank_key; /* NULL unless it is a game */
};

/* Returns the new board's number. */
int64_t scores_add_board(struct store *store, const char *id, enum kind kind, const char *title,
                         const char *rules);

/* Stores the score and, unless it is late or it or its player is hidden, puts it on its boards. */
void scores_add(struct store *store, const struct finish *finish, const struct score_row *score);

/* Works out a player's bests again, after hiding or showing something of theirs. */
void scores_refresh(struct store *store, int64_t player);

/* Ranks the late finishes on a board that are in time for a new closing time (0: none). */
void scores_admit_late(struct store *store, int64_t board, int64_t closes_at);

void scores_clear(struct store *store);
