#include "store/challenges.h"

#include "store/query.h"

/* A draft opens at the end of time. */
#define PRIVATE_UNTIL                                                                              \
    "(SELECT min(iif(draft, 0x7fffffffffffffff, ifnull(a.opens_at, 0))) FROM problems"             \
    " JOIN assignments a ON a.number = assignment WHERE problems.challenge = challenges.id)"

#define SELECT_CHALLENGE                                                                           \
    "SELECT definition, opens_at, closes_at, hide_solutions, revealed, " PRIVATE_UNTIL             \
    " FROM challenges "

void challenges_save(struct store *store, const char *id, const char *definition,
                     const struct availability *availability) {
    query_run(store,
              "INSERT INTO challenges (id, definition, opens_at, closes_at, hide_solutions,"
              " revealed) VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT (id) DO UPDATE SET"
              " definition = ?2, opens_at = ?3, closes_at = ?4, hide_solutions = ?5, revealed = ?6",
              id, definition, null_if_zero(availability->opens_at),
              null_if_zero(availability->closes_at), availability->hide_solutions,
              availability->revealed);
}

bool challenges_exists(struct store *store, const char *id) {
    return query_integer(store, "SELECT number FROM challenges WHERE id = ?", id);
}

void challenges_find_newest(struct store *store, const char *level, char *id, size_t size) {
    sqlite3_stmt *row = query_start(store,
                                    "SELECT id FROM challenges"
                                    " WHERE json_extract(definition, '$.level') = ?"
                                    " ORDER BY number DESC",
                                    level);
    if (query_row(store, row))
        column_copy(row, 0, id, size);
    query_end(row);
}

int64_t challenges_count_unseen_pars(struct store *store, int64_t now) {
    return query_integer(store,
                         "SELECT count(*) FROM challenges JOIN pars ON pars.challenge = id"
                         " WHERE ? < " PRIVATE_UNTIL " AND NOT EXISTS (SELECT 1 FROM boards"
                         " JOIN bests ON board = boards.number WHERE boards.id = challenges.id)",
                         now);
}

void challenges_remove(struct store *store, const char *id) {
    query_run(store, "DELETE FROM challenges WHERE id = ?", id);
    query_run(store, "DELETE FROM activity WHERE challenge = ?", id);
    query_run(store, "DELETE FROM boards WHERE id = ?", id);
}

static void visit_rows(struct store *store, sqlite3_stmt *row, challenge_visitor *visit,
                       void *context) {
    while (query_row(store, row))
        visit(context, column_text(row, 0),
              &(struct availability){.opens_at = sqlite3_column_int64(row, 1),
                                     .closes_at = sqlite3_column_int64(row, 2),
                                     .hide_solutions = sqlite3_column_int(row, 3),
                                     .revealed = sqlite3_column_int(row, 4),
                                     .private_until = sqlite3_column_int64(row, 5)});
}

void challenges_each(struct store *store, const char *id, challenge_visitor *visit, void *context) {
    visit_rows(store,
               id ? query_start(store, SELECT_CHALLENGE "WHERE id = ?", id)
                  : query_start(store, SELECT_CHALLENGE "ORDER BY number"),
               visit, context);
}

void challenges_each_hiding(struct store *store, int64_t now, challenge_visitor *visit,
                            void *context) {
    visit_rows(store,
               query_start(store,
                           SELECT_CHALLENGE "WHERE hide_solutions AND ifnull(closes_at > ?1, 1)"
                                            " AND ifnull(" PRIVATE_UNTIL " <= ?1, 1)",
                           now),
               visit, context);
}
