#include "store/boards.h"

#include "store/query.h"

#define IN_ORDER " board = ?1 AND realized = ?2"

int64_t boards_find(struct store *store, const char *id) {
    return query_integer(store, "SELECT number FROM boards WHERE id = ?", id);
}

enum kind boards_describe(struct store *store, int64_t board, struct text *rules) {
    sqlite3_stmt *row =
        query_start(store, "SELECT kind, rules FROM boards WHERE number = ?", board);
    if (!query_row(store, row))
        return KIND_GAME;
    enum kind kind = kind_named(column_text(row, 0));
    text_add_string(rules, column_text(row, 1));
    query_end(row);
    return kind;
}

int64_t boards_count_players(struct store *store, struct board_order order) {
    return query_integer(store, "SELECT sum(size) FROM blocks WHERE" IN_ORDER, order.board,
                         order.realized);
}

int64_t boards_rank(struct store *store, struct board_order order, const char *rank_key) {
    return query_integer(
        store,
        "SELECT (SELECT ifnull(sum(size), 0) FROM blocks WHERE" IN_ORDER " AND first < own.first)"
        " + (SELECT count(*) FROM bests WHERE" IN_ORDER " AND place BETWEEN own.first AND ?3)"
        " FROM (SELECT max(first) AS first FROM blocks WHERE" IN_ORDER " AND first <= ?3) AS own",
        order.board, order.realized, rank_key);
}

#define SELECT_BEST "SELECT finish, place FROM bests WHERE" IN_ORDER

static bool only_best(struct store *store, sqlite3_stmt *row, struct board_best *best) {
    if (!query_row(store, row))
        return false;
    best->finish = sqlite3_column_int64(row, 0);
    column_copy(row, 1, best->rank_key, sizeof best->rank_key);
    query_end(row);
    return true;
}

bool boards_find_best(struct store *store, struct board_order order, int64_t player,
                      struct board_best *best) {
    return only_best(
        store,
        query_start(store, SELECT_BEST " AND player = ?3", order.board, order.realized, player),
        best);
}

bool boards_find_ends(struct store *store, struct board_order order, struct board_best *first,
                      struct board_best *last) {
    return only_best(store,
                     query_start(store, SELECT_BEST " ORDER BY place", order.board, order.realized),
                     first) &&
           only_best(
               store,
               query_start(store, SELECT_BEST " ORDER BY place DESC", order.board, order.realized),
               last);
}

bool boards_find_rank(struct store *store, struct board_order order, int64_t rank,
                      struct board_best *best) {
    *best = (struct board_best){0};
    if (!rank)
        return true;
    sqlite3_stmt *block =
        query_start(store, "SELECT first, size FROM blocks WHERE" IN_ORDER " ORDER BY first",
                    order.board, order.realized);
    for (; query_row(store, block); rank -= sqlite3_column_int64(block, 1)) {
        if (rank > sqlite3_column_int64(block, 1))
            continue;
        bool found = only_best(
            store,
            query_start(store, SELECT_BEST " AND place >= ?3 ORDER BY place LIMIT 1 OFFSET ?4",
                        order.board, order.realized, column_text(block, 0), rank - 1),
            best);
        query_end(block);
        return found;
    }
    return false;
}

#define SELECT_ENTRY                                                                               \
    "SELECT place, name, guest, id, alpha, job_count, ratio, realized_ratio, games, finished_at"   \
    " FROM bests WHERE" IN_ORDER

static void visit_entries(struct store *store, sqlite3_stmt *row, board_entry_visitor *visit,
                          void *context) {
    while (query_row(store, row))
        visit(context, &(struct board_entry){.rank_key = column_text(row, 0),
                                             .player = column_text(row, 1),
                                             .guest = sqlite3_column_int(row, 2),
                                             .id = column_text(row, 3),
                                             .alpha = column_text(row, 4),
                                             .job_count = sqlite3_column_int64(row, 5),
                                             .ratio = column_text(row, 6),
                                             .realized_ratio = column_text(row, 7),
                                             .games = sqlite3_column_int64(row, 8),
                                             .finished_at = sqlite3_column_int64(row, 9)});
}

void boards_each_entry(struct store *store, struct board_order order, const char *after,
                       int64_t most, board_entry_visitor *visit, void *context) {
    visit_entries(store,
                  query_start(store, SELECT_ENTRY " AND place > ?3 ORDER BY place LIMIT ?4",
                              order.board, order.realized, after, most),
                  visit, context);
}

void boards_visit_entry(struct store *store, struct board_order order, int64_t player,
                        board_entry_visitor *visit, void *context) {
    visit_entries(
        store,
        query_start(store, SELECT_ENTRY " AND player = ?3", order.board, order.realized, player),
        visit, context);
}

void boards_each_listed(struct store *store, bool alphas, int64_t most,
                        void (*visit)(void *, const struct listed_board *), void *context) {
    sqlite3_stmt *row = query_start(
        store,
        "WITH played AS MATERIALIZED ("
        "  SELECT number, id, sum(size) AS players, id NOT LIKE 'rules-%' AND NOT ?1 AS named,"
        "  (SELECT player FROM bests WHERE board = number AND realized = 0 ORDER BY place) AS "
        "leader"
        "  FROM boards JOIN blocks ON board = number AND realized = 0"
        "  WHERE (instr(id, ':') > 0) = ?1 GROUP BY number HAVING players),"
        " chosen AS (SELECT * FROM played ORDER BY named * number DESC, players DESC,"
        "  row_number() OVER (PARTITION BY leader, players ORDER BY id), id LIMIT ?2)"
        " SELECT number, boards.id, kind, title, players FROM chosen JOIN boards USING (number)"
        " ORDER BY players DESC, boards.id",
        alphas, most);
    while (query_row(store, row))
        visit(context, &(struct listed_board){sqlite3_column_int64(row, 0), column_text(row, 1),
                                              column_text(row, 2), column_text(row, 3),
                                              sqlite3_column_int64(row, 4)});
}
