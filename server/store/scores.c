#include "store/scores.h"

#include "base/alloc.h"
#include "store/query.h"
#include "store/totals.h"

#include <stdlib.h>
#include <string.h>

int64_t scores_add_board(struct store *store, const char *id, enum kind kind, const char *title,
                         const char *rules) {
    return query_insert(store, "INSERT INTO boards (id, kind, title, rules) VALUES (?, ?, ?, ?)",
                        id, kind_names[kind], title, rules);
}

#define WHERE_BEST " WHERE board = ?1 AND player = ?2 AND realized = ?3"

/* A better rank key is a delete and an insert, which the triggers that count the blocks follow. */
static void offer(struct store *store, int64_t board, int64_t player, bool realized,
                  const char *rank_key, int64_t finish) {
    sqlite3_stmt *row =
        query_start(store, "SELECT place, games FROM bests" WHERE_BEST, board, player, realized);
    int64_t games = 0;
    if (query_row(store, row)) {
        bool better = strcmp(rank_key, column_text(row, 0)) < 0;
        games = sqlite3_column_int64(row, 1);
        query_end(row);
        if (!better) {
            query_run(store, "UPDATE bests SET games = games + 1" WHERE_BEST, board, player,
                      realized);
            return;
        }
        query_run(store, "DELETE FROM bests" WHERE_BEST, board, player, realized);
    }
    /* A statement that cannot fail half-way needs no copy of each page that it changes. */
    query_run(store,
              "INSERT OR IGNORE INTO bests (board, player, realized, place, finish, games, name,"
              " guest, id, alpha, job_count, ratio, realized_ratio, finished_at)"
              " SELECT ?1, ?2, ?3, ?4, ?5, ?6, name, guest, id, alpha, job_count, ratio,"
              " realized_ratio, finished_at FROM players p, finishes f, scores"
              " WHERE p.number = ?2 AND f.number = ?5 AND finish = ?5",
              board, player, realized, rank_key, finish, games + 1);
    if (!sqlite3_changes(store->db))
        store_report_damage(store, "board");
}

static void offer_everywhere(struct store *store, int64_t player, int64_t finish,
                             const struct score_row *score) {
    const int64_t boards[] = {score->board, score->alpha_board};
    for (size_t i = 0; i < 2 && boards[i]; i++) {
        offer(store, boards[i], player, false, score->rank_key, finish);
        if (score->realized_rank_key)
            offer(store, boards[i], player, true, score->realized_rank_key, finish);
    }
}

void scores_add(struct store *store, const struct finish *finish, const struct score_row *score) {
    query_run(store,
              "INSERT INTO scores (finish, board, alpha_board, alpha, job_count, ratio, place,"
              " realized_ratio, realized_place) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
              finish->number, score->board, null_if_zero(score->alpha_board), score->alpha,
              score->job_count, score->ratio, score->rank_key, score->realized_ratio,
              score->realized_rank_key);
    if (finish->late || finish->hidden || finish->player.hidden)
        return;
    offer_everywhere(store, finish->player.number, finish->number, score);
    if (totals_count_board(store, score->board))
        totals_refresh(store, finish->player.number);
}

#define PLAYERS_SCORES " FROM finishes f JOIN scores ON finish = f.number WHERE f.player = ?1"

void scores_refresh(struct store *store, int64_t player) {
    query_run(store,
              "DELETE FROM bests WHERE player = ?1 AND board IN"
              " (SELECT board" PLAYERS_SCORES " UNION SELECT alpha_board" PLAYERS_SCORES ")",
              player);
    sqlite3_stmt *row =
        query_start(store,
                    "SELECT finish, board, alpha_board, place, realized_place" PLAYERS_SCORES
                    " AND NOT f.late AND NOT f.hidden"
                    " AND NOT (SELECT hidden FROM players WHERE number = ?1)",
                    player);
    while (query_row(store, row))
        offer_everywhere(store, player, sqlite3_column_int64(row, 0),
                         &(struct score_row){.board = sqlite3_column_int64(row, 1),
                                             .alpha_board = sqlite3_column_int64(row, 2),
                                             .rank_key = column_text(row, 3),
                                             .realized_rank_key = column_text(row, 4)});
    totals_refresh(store, player);
}

#define NOW_IN_TIME                                                                                \
    " WHERE late AND ifnull(finished_at < ?2, 1)"                                                  \
    " AND (SELECT board FROM scores WHERE finish = finishes.number) = ?1"

void scores_admit_late(struct store *store, int64_t board, int64_t closes_at) {
    int64_t *players = NULL;
    size_t count = 0, capacity = 0;
    sqlite3_stmt *row = query_start(store, "SELECT DISTINCT +player FROM finishes" NOW_IN_TIME,
                                    board, null_if_zero(closes_at));
    while (query_row(store, row)) {
        players = alloc_grow(players, &capacity, count + 1, sizeof *players);
        players[count++] = sqlite3_column_int64(row, 0);
    }
    query_run(store, "UPDATE finishes SET late = 0" NOW_IN_TIME, board, null_if_zero(closes_at));
    for (size_t i = 0; i < count; i++)
        scores_refresh(store, players[i]);
    free(players);
}

void scores_clear(struct store *store) {
    query_script(store,
                 "DELETE FROM blocks; DELETE FROM bests; DELETE FROM scores; DELETE FROM boards");
}
