/* Which board a set of rules belongs to, and what a board's id stands for. */
#pragma once

#include "game/challenge.h"
#include "store/boards.h"

/* The part of `classic` with one α has the id "classic:" and then α. */
#define ALPHA_BOARD CLASSIC ":"

/* The id of the board for these rules: their challenge's, "classic", or "rules-" and a hash.
 * An adaptive game points to the board that it would have been on. */
void board_id(char id[LIMIT_CHALLENGE_ID + 1], enum kind kind, const struct rules *rules);

/* Adds the id of the classic board for this α. */
void board_alpha_id(struct text *id, const mpq_t alpha);

/* The board's number, making it if it is new. */
int64_t board_ensure(struct store *store, const char *id, enum kind kind,
                     const struct rules *rules);

struct board {
    int64_t number; /* 0 while nothing has been finished on it */
    char id[LIMIT_CHALLENGE_ID + 1];
    enum kind kind;
    bool classic; /* then `rules` say nothing */
    struct rules rules;
    struct challenge *challenge; /* or NULL */
    struct text title;
};

/* NULL if there is no such board. */
struct board *board_new(const json_t *catalog, struct store *store, const char *id);
void board_free(struct board *board);
