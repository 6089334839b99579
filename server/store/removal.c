#include "store/removal.h"

#include "store/finishes.h"
#include "store/players.h"
#include "store/posts.h"
#include "store/query.h"
#include "store/scores.h"

enum { AT_ONCE = 200 };

/* About what an entry's small rows take with their indexes, and the same for a post. */
enum { ENTRY_BYTES = 600, POST_BYTES = 30 };

/* Of the player `p`, and the time `at`. The parameters are the members of a removal_choice. */
#define IS_CHOSEN(at)                                                                              \
    " (CASE WHEN ?2 THEN p.number = ?2 ELSE ifnull(p.guest, 1) END)"                               \
    " AND " at " >= ?3 AND (NOT ?4 OR " at " < ?4)"

/* A damaged game can be pruned too. */
#define SESSION_CHALLENGE "iif(json_valid(s.rules), json_extract(s.rules, '$.challenge'), NULL)"
#define MIXTURE_CHALLENGE                                                                          \
    "iif(json_valid(document), json_extract(document, '$.rules.challenge'), NULL)"

static void choose_finishes(struct store *store, const struct removal_choice *choice) {
    query_run(store,
              "INSERT INTO chosen (kind, finish, session, player, challenge, ranked, bytes)"
              " SELECT f.kind, f.number, s.number, f.player,"
              "  coalesce(" SESSION_CHALLENGE ", " MIXTURE_CHALLENGE ", a.challenge),"
              "  ifnull(scores.finish AND NOT (f.hidden OR f.late OR p.hidden), 0),"
              "  coalesce(length(s.rules), length(m.document), length(a.moves), 0)"
              " FROM finishes f LEFT JOIN players p ON p.number = f.player"
              " LEFT JOIN scores ON scores.finish = f.number"
              " LEFT JOIN sessions s ON f.kind = 'game' AND s.id = f.id"
              " LEFT JOIN mixtures m ON m.finish = f.number"
              " LEFT JOIN algorithms a ON a.finish = f.number"
              " WHERE (NOT ?1 OR scores.finish IS NULL OR f.hidden OR p.hidden)"
              " AND" IS_CHOSEN("f.finished_at") " ORDER BY f.number",
              choice->only_unranked, choice->player, choice->since, choice->before);
}

static void spare_opponents(struct store *store) {
    query_run(store, "DELETE FROM chosen WHERE kind = 'algorithm'"
                     " AND 'algorithm:' || (SELECT id FROM finishes WHERE number = finish) IN ("
                     "  SELECT json_extract(rules, '$.opponent') FROM sessions"
                     "  WHERE instr(rules, 'algorithm:') AND number NOT IN"
                     "   (SELECT session FROM chosen WHERE session IS NOT NULL))");
}

static void choose_open_games(struct store *store, const struct removal_choice *choice) {
    query_run(store,
              "INSERT INTO chosen (kind, session, player, challenge, ranked, bytes)"
              " SELECT 'open', s.number, s.player, " SESSION_CHALLENGE ", 0, length(s.rules)"
              " FROM sessions s LEFT JOIN players p ON p.number = s.player"
              " WHERE s.finish IS NULL AND (NOT ?1 OR ifnull(p.hidden, 1))"
              " AND" IS_CHOSEN("s.created_at"),
              choice->only_unranked, choice->player, choice->since, choice->before);
}

void removal_choose(struct store *store, const struct removal_choice *choice) {
    query_script(store, "CREATE TEMP TABLE chosen (number INTEGER PRIMARY KEY, kind TEXT,"
                        " finish INTEGER, session INTEGER UNIQUE, player INTEGER,"
                        " challenge TEXT, ranked INTEGER, bytes INTEGER)");
    choose_finishes(store, choice);
    choose_open_games(store, choice);
    spare_opponents(store);
    query_run(store, "UPDATE chosen SET bytes = bytes + ?", ENTRY_BYTES);
    query_run(store,
              "UPDATE chosen SET bytes = chosen.bytes + played.bytes"
              " FROM (SELECT session, sum(length(jobs) + ?) AS bytes FROM posts GROUP BY session)"
              " AS played WHERE played.session = chosen.session",
              POST_BYTES);
}

struct removal_tally removal_count(struct store *store) {
    struct removal_tally tally = {0};
    sqlite3_stmt *row =
        query_start(store, "SELECT sum(kind = 'game'), sum(kind = 'open'), sum(kind = 'bound'),"
                           " sum(kind = 'algorithm'), sum(ranked), sum(bytes) FROM chosen");
    while (query_row(store, row))
        tally = (struct removal_tally){sqlite3_column_int64(row, 0), sqlite3_column_int64(row, 1),
                                       sqlite3_column_int64(row, 2), sqlite3_column_int64(row, 3),
                                       sqlite3_column_int64(row, 4), sqlite3_column_int64(row, 5)};
    return tally;
}

void removal_each_player(struct store *store, int64_t most,
                         void (*visit)(void *, const struct player *, int64_t entries,
                                       int64_t bytes),
                         void *context) {
    sqlite3_stmt *row = query_start(store,
                                    "SELECT player, count(*), sum(bytes) FROM chosen"
                                    " GROUP BY player ORDER BY 3 DESC, player LIMIT ?",
                                    most);
    while (query_row(store, row)) {
        struct player player;
        players_get(store, sqlite3_column_int64(row, 0), &player);
        visit(context, &player, sqlite3_column_int64(row, 1), sqlite3_column_int64(row, 2));
    }
}

/* Some builds of SQLite overwrite what is deleted, which would send all of it through the log. */
void removal_prepare(struct store *store) {
    sqlite3_exec(store->db, "PRAGMA secure_delete = OFF", NULL, NULL, NULL);
    sqlite3_wal_autocheckpoint(store->db, 1);
}

void removal_hide(struct store *store) {
    posts_settle(store); /* so that each session's row names its last post */
    query_run(store, "UPDATE finishes SET hidden = 1 WHERE number IN"
                     " (SELECT finish FROM chosen WHERE ranked)");
    sqlite3_stmt *row = query_start(store, "SELECT DISTINCT player FROM chosen WHERE ranked");
    while (query_row(store, row))
        scores_refresh(store, sqlite3_column_int64(row, 0));
}

static void delete_entry(struct store *store, int64_t finish, int64_t session) {
    posts_remove(
        store,
        query_integer(store, "DELETE FROM sessions WHERE number = ? RETURNING last_post", session));
    query_run(store, "DELETE FROM mixtures WHERE finish = ?", finish);
    query_run(store, "DELETE FROM worst_cases WHERE finish = ?", finish);
    query_run(store, "DELETE FROM algorithms WHERE finish = ?", finish);
    query_run(store, "DELETE FROM scores WHERE finish = ?", finish);
    query_run(store, "DELETE FROM finishes WHERE number = ?", finish);
}

/* Takes the entries from `first` on out of the record of who has tried which challenge. */
static void forget_activity(struct store *store, int64_t first) {
    query_run(store,
              "UPDATE activity SET attempts = attempts - gone.finishes FROM"
              " (SELECT player, challenge, count(finish) AS finishes FROM chosen"
              "  WHERE number >= ? GROUP BY 1, 2) AS gone"
              " WHERE activity.player = gone.player AND activity.challenge = gone.challenge",
              first);
    query_run(store,
              "DELETE FROM activity WHERE attempts <= 0"
              " AND (player, challenge) IN (SELECT player, challenge FROM chosen WHERE number >= ?)"
              " AND NOT EXISTS (SELECT 1 FROM sessions WHERE id = activity.session)",
              first);
}

/* The last chosen go first, so a game goes before the algorithm that it was played against. */
bool removal_delete_some(struct store *store) {
    int64_t first = INT64_MAX;
    sqlite3_stmt *row = query_start(
        store, "SELECT number, finish, session FROM chosen ORDER BY number DESC LIMIT ?", AT_ONCE);
    while (query_row(store, row)) {
        first = sqlite3_column_int64(row, 0);
        delete_entry(store, sqlite3_column_int64(row, 1), sqlite3_column_int64(row, 2));
    }
    posts_after_removal(store);
    forget_activity(store, first);
    query_run(store, "DELETE FROM chosen WHERE number >= ?", first);
    return first != INT64_MAX;
}

void removal_delete_boards(struct store *store, removal_board_finder *find_board) {
    query_script(store, "CREATE TEMP TABLE unused (id TEXT PRIMARY KEY);"
                        "INSERT INTO unused SELECT id FROM boards"
                        " WHERE (id GLOB 'rules-*' OR id GLOB 'classic:*')"
                        " AND number NOT IN (SELECT board FROM scores"
                        "  UNION SELECT alpha_board FROM scores WHERE alpha_board IS NOT NULL)");
    sqlite3_stmt *row = query_start(
        store, "SELECT 'game', rules FROM sessions"
               " WHERE finish IS NOT NULL AND finish NOT IN (SELECT finish FROM scores)"
               " UNION SELECT 'bound', json_extract(document, '$.rules') FROM mixtures"
               " WHERE finish NOT IN (SELECT finish FROM scores)"
               " UNION SELECT 'algorithm', json_remove(moves, '$.moves') FROM algorithms"
               " WHERE finish NOT IN (SELECT finish FROM scores)");
    char id[LIMIT_CHALLENGE_ID + 1];
    while (query_row(store, row))
        if (column_text(row, 1) &&
            find_board(store, kind_named(column_text(row, 0)), column_text(row, 1), id))
            query_run(store, "DELETE FROM unused WHERE id = ?", id);
    query_script(store, "DELETE FROM blocks WHERE board IN"
                        " (SELECT number FROM boards WHERE id IN unused);"
                        "DELETE FROM boards WHERE id IN unused");
}

bool removal_shrink_file(struct store *store, struct fault *fault) {
    /* The copy would otherwise be made in memory. */
    return !sqlite3_exec(store->db, "PRAGMA temp_store = FILE; VACUUM", NULL, NULL, NULL) ||
           fault_set(fault, FAULT_STORAGE, NULL, "%s", sqlite3_errmsg(store->db));
}
