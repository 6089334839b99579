#include "store/course/assignments.h"

#include "store/query.h"

#define SELECT_ASSIGNMENT                                                                          \
    "SELECT number, id, title, opens_at, closes_at, draft, hide_solutions, solvers_off"            \
    " FROM assignments a "

#define RUNNING                                                                                    \
    " NOT draft AND ifnull(opens_at <= ?1, 1) AND (ifnull(closes_at > ?1, 1) OR EXISTS"            \
    " (SELECT 1 FROM extensions e WHERE e.assignment = a.number AND e.closes_at > ?1))"

void assignments_save(struct store *store, struct assignment *assignment) {
    assignment->number = query_integer(
        store,
        "INSERT INTO assignments (id, title, opens_at, closes_at, draft, hide_solutions,"
        " solvers_off) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT (id) DO UPDATE SET"
        " title = ?2, opens_at = ?3, closes_at = ?4, draft = ?5, hide_solutions = ?6,"
        " solvers_off = ?7 RETURNING number",
        assignment->id, assignment->title, null_if_zero(assignment->opens_at),
        null_if_zero(assignment->closes_at), assignment->draft, assignment->hide_solutions,
        assignment->solvers_off);
    query_run(store, "DELETE FROM problems WHERE assignment = ?", assignment->number);
    for (size_t i = 0; i < assignment->problem_count; i++)
        query_run(store, "INSERT INTO problems VALUES (?, ?, ?, ?)", assignment->number, i,
                  assignment->problems[i].challenge, assignment->problems[i].hundredths);
}

void assignments_remove(struct store *store, int64_t number) {
    query_run(store, "DELETE FROM assignments WHERE number = ?", number);
}

static void load_problems(struct store *store, struct assignment *assignment) {
    sqlite3_stmt *row = query_start(
        store,
        "SELECT challenge, hundredths FROM problems WHERE assignment = ? ORDER BY position LIMIT ?",
        assignment->number, MOST_PROBLEMS);
    for (assignment->problem_count = 0; query_row(store, row); assignment->problem_count++) {
        struct assigned_problem *problem = &assignment->problems[assignment->problem_count];
        column_copy(row, 0, problem->challenge, sizeof problem->challenge);
        problem->hundredths = sqlite3_column_int64(row, 1);
    }
}

static bool first_assignment(struct store *store, sqlite3_stmt *row,
                             struct assignment *assignment) {
    if (!query_row(store, row))
        return false;
    assignment->number = sqlite3_column_int64(row, 0);
    column_copy(row, 1, assignment->id, sizeof assignment->id);
    column_copy(row, 2, assignment->title, sizeof assignment->title);
    assignment->opens_at = sqlite3_column_int64(row, 3);
    assignment->closes_at = sqlite3_column_int64(row, 4);
    assignment->draft = sqlite3_column_int(row, 5);
    assignment->hide_solutions = sqlite3_column_int(row, 6);
    assignment->solvers_off = sqlite3_column_int(row, 7);
    query_end(row);
    load_problems(store, assignment);
    return true;
}

bool assignments_find(struct store *store, const char *id, struct assignment *assignment) {
    return first_assignment(store, query_start(store, SELECT_ASSIGNMENT "WHERE id = ?", id),
                            assignment);
}

bool assignments_find_with(struct store *store, const char *challenge,
                           struct assignment *assignment) {
    sqlite3_stmt *row = query_start(
        store, SELECT_ASSIGNMENT "JOIN problems ON assignment = number WHERE challenge = ?",
        challenge);
    return first_assignment(store, row, assignment);
}

bool assignments_next(struct store *store, struct assignment *assignment) {
    sqlite3_stmt *row = query_start(store, SELECT_ASSIGNMENT "WHERE number > ? ORDER BY number",
                                    assignment->number);
    return first_assignment(store, row, assignment);
}

bool assignments_find_running_without_solvers(struct store *store, int64_t now,
                                              struct assignment *assignment) {
    return first_assignment(
        store, query_start(store, SELECT_ASSIGNMENT "WHERE solvers_off AND" RUNNING, now),
        assignment);
}

void assignments_each_hidden_problem(struct store *store, int64_t now,
                                     void (*visit)(void *, const char *challenge), void *context) {
    sqlite3_stmt *row = query_start(store,
                                    "SELECT challenge FROM assignments a CROSS JOIN problems"
                                    " ON assignment = number WHERE hide_solutions AND" RUNNING,
                                    now);
    while (query_row(store, row))
        visit(context, column_text(row, 0));
}

bool assignments_any_will_hide(struct store *store, int64_t now) {
    return query_integer(
        store,
        "SELECT 1 FROM assignments a WHERE NOT draft AND opens_at > ? AND (hide_solutions OR EXISTS"
        " (SELECT 1 FROM problems JOIN challenges c ON c.id = challenge"
        "  WHERE assignment = a.number AND c.hide_solutions)) LIMIT 1",
        now);
}

#define WHERE_EXTENSION " WHERE assignment = ? AND player = ?"

int64_t extensions_get(struct store *store, int64_t assignment, int64_t player) {
    return query_integer(store, "SELECT closes_at FROM extensions" WHERE_EXTENSION, assignment,
                         player);
}

void extensions_set(struct store *store, int64_t assignment, int64_t player, int64_t closes_at) {
    query_run(store, "DELETE FROM extensions" WHERE_EXTENSION, assignment, player);
    if (closes_at)
        query_run(store, "INSERT INTO extensions VALUES (?, ?, ?)", assignment, player, closes_at);
}
