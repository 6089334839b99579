/* Reading the boards. Strings handed to a visitor last until it returns. */
#pragma once

#include "base/text.h"
#include "store/rank_key.h"
#include "store/rows.h"
#include "store/store.h"

/* A board in one of its two orders. */
struct board_order {
    int64_t board;
    bool realized;
};

struct board_best {
    int64_t finish;
    char rank_key[RANK_KEY_BYTES];
};

struct board_entry {
    const char *rank_key;
    const char *player;
    bool guest;
    const char *id; /* of the session, mixture or algorithm */
    const char *alpha;
    int64_t job_count;
    const char *ratio, *realized_ratio; /* figures as JSON; only a game has the second */
    int64_t games, finished_at;
};

typedef void board_entry_visitor(void *context, const struct board_entry *entry);

/* The board's number, or 0 if nothing has been finished under its rules. */
int64_t boards_find(struct store *store, const char *id);

/* Adds the board's rules to `rules` and returns its kind. */
enum kind boards_describe(struct store *store, int64_t board, struct text *rules);

int64_t boards_count_players(struct store *store, struct board_order order);

/* How many entries stand at `rank_key` or above it. */
int64_t boards_rank(struct store *store, struct board_order order, const char *rank_key);

bool boards_find_best(struct store *store, struct board_order order, int64_t player,
                      struct board_best *best);

/* The keys of the first and the last entry. False if there is none. */
bool boards_find_ends(struct store *store, struct board_order order, struct board_best *first,
                      struct board_best *last);

/* The key of the entry with this rank, which is "" for 0. False if there are fewer entries. */
bool boards_find_rank(struct store *store, struct board_order order, int64_t rank,
                      struct board_best *best);

/* Visits up to `most` entries below the rank key `after`, which is "" for the top. */
void boards_each_entry(struct store *store, struct board_order order, const char *after,
                       int64_t most, board_entry_visitor *visit, void *context);

/* Visits the player's entry, if there is one. */
void boards_visit_entry(struct store *store, struct board_order order, int64_t player,
                        board_entry_visitor *visit, void *context);

struct listed_board {
    int64_t number;
    const char *id, *kind, *title;
    int64_t players;
};

/* Visits up to `most` boards that have players, the fullest first: either the parts of `classic`,
 * or the others. Boards with a name get their room first. Among equally full others their leaders
 * take turns, so that one player's many boards leave room for other players'. */
void boards_each_listed(struct store *store, bool alphas, int64_t most,
                        void (*visit)(void *, const struct listed_board *), void *context);
