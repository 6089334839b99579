#include "store/finishes.h"

#include "store/players.h"
#include "store/query.h"

#include <string.h>

#define FINISH_COLUMNS "f.number, f.kind, f.id, f.player, f.finished_at, f.late, f.hidden"

const char *const kind_names[] = {"game", "bound", "algorithm", NULL};

enum kind kind_named(const char *name) {
    for (int kind = 0; name && kind_names[kind]; kind++)
        if (!strcmp(name, kind_names[kind]))
            return (enum kind)kind;
    return KIND_GAME;
}

/* OR FAIL spares it a journal of its own; any failure undoes the whole transaction anyway. */
void finishes_add(struct store *store, struct finish *finish) {
    finish->number = query_insert(
        store,
        "INSERT OR FAIL INTO finishes (kind, id, player, finished_at, late) VALUES (?, ?, ?, ?, ?)",
        kind_names[finish->kind], finish->id, null_if_zero(finish->player.number),
        finish->finished_at, finish->late);
}

static bool next_finish(struct store *store, sqlite3_stmt *row, struct finish *finish) {
    if (!query_row(store, row))
        return false;
    finish->number = sqlite3_column_int64(row, 0);
    finish->kind = kind_named(column_text(row, 1));
    column_copy(row, 2, finish->id, sizeof finish->id);
    players_get(store, sqlite3_column_int64(row, 3), &finish->player);
    finish->finished_at = sqlite3_column_int64(row, 4);
    finish->late = sqlite3_column_int(row, 5);
    finish->hidden = sqlite3_column_int(row, 6);
    return true;
}

bool finishes_from(struct store *store, int64_t number, struct finish *finish) {
    sqlite3_stmt *row = query_start(
        store, "SELECT " FINISH_COLUMNS " FROM finishes f WHERE number >= ? ORDER BY number",
        number);
    bool found = next_finish(store, row, finish);
    query_end(row);
    return found;
}

bool finishes_find(struct store *store, const char *id, struct finish *finish) {
    int64_t number = query_integer(store,
                                   "SELECT finish FROM sessions WHERE id = ?1"
                                   " UNION ALL SELECT finish FROM mixtures WHERE id = ?1"
                                   " UNION ALL SELECT finish FROM algorithms WHERE id = ?1",
                                   id);
    return number && finishes_from(store, number, finish);
}

void finishes_set_hidden(struct store *store, int64_t number, bool hidden) {
    query_run(store, "UPDATE finishes SET hidden = ? WHERE number = ?", hidden, number);
}

void finishes_each_hidden(struct store *store,
                          void (*visit)(void *, const struct finish *, const char *board),
                          void *context) {
    sqlite3_stmt *row = query_start(store, "SELECT " FINISH_COLUMNS ", boards.id FROM finishes f"
                                           " LEFT JOIN scores ON scores.finish = f.number"
                                           " LEFT JOIN boards ON boards.number = scores.board"
                                           " WHERE f.hidden ORDER BY f.number");
    struct finish finish;
    while (next_finish(store, row, &finish))
        visit(context, &finish, column_text(row, 7));
}

void mixtures_add(struct store *store, const struct finish *finish, const char *document) {
    query_run(store, "INSERT INTO mixtures (id, document, finish) VALUES (?, ?, ?)", finish->id,
              document, finish->number);
}

bool mixtures_find(struct store *store, const char *id, struct text *document) {
    sqlite3_stmt *row = query_start(store, "SELECT document FROM mixtures WHERE id = ?", id);
    if (!query_row(store, row))
        return false;
    text_add_string(document, column_text(row, 0));
    query_end(row);
    return true;
}
