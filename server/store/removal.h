/* Deleting many entries. They are chosen first, into a temporary table of the connection, so that
 * what a preview shows is what would go. Choosing and showing work on a reading connection too. */
#pragma once

#include "store/rows.h"
#include "store/store.h"

struct removal_choice {
    int64_t player;        /* 0: every guest, and nobody else */
    bool only_unranked;    /* only what is nameless, hidden or of a kind that is never ranked */
    int64_t since, before; /* of the finish, or of the start of an open game; 0: no limit */
};

/* An algorithm is left out while a stored game has it as its opponent. */
void removal_choose(struct store *store, const struct removal_choice *choice);

struct removal_tally {
    int64_t games, open_games, mixtures, algorithms;
    int64_t ranked; /* how many of them count on a board */
    int64_t bytes;  /* an estimate */
};

struct removal_tally removal_count(struct store *store);

/* Visits up to `most` players, those with the most bytes first. Nameless entries count as one. */
void removal_each_player(struct store *store, int64_t most,
                         void (*visit)(void *, const struct player *, int64_t entries,
                                       int64_t bytes),
                         void *context);

/* Deleting takes these steps in this order, each with a commit, so that the log stays short on a
 * disk that is nearly full. The database is sound after each. */

/* Sets the connection up to use as little room as it can. */
void removal_prepare(struct store *store);

/* Hides the entries, which takes them off the boards. */
void removal_hide(struct store *store);

/* Deletes some of them. False once none was left. */
bool removal_delete_some(struct store *store);

/* Deletes the boards that no entry needs any more. An entry without a score still links to its
 * board, so `find_board` is asked for the id of the board of each such set of rules. */
typedef bool removal_board_finder(struct store *store, enum kind kind, const char *rules,
                                  char id[LIMIT_CHALLENGE_ID + 1]);
void removal_delete_boards(struct store *store, removal_board_finder *find_board);

/* Gives the freed pages back to the file system. It needs room for a copy of what is left. */
bool removal_shrink_file(struct store *store, struct fault *fault);
