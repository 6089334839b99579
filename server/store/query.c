#include "store/query.h"

#include "base/alloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool store_failed(const struct store *store) {
    return store->error.code != FAULT_NONE;
}

void store_report_damage(struct store *store, const char *what) {
    if (!store_failed(store))
        fault_fill(&store->error, FAULT_STORAGE, NULL, "the database holds a damaged %s", what);
}

void query_note_error(struct store *store) {
    if (store_failed(store))
        return;
    int system = sqlite3_errcode(store->db) == SQLITE_IOERR ? sqlite3_system_errno(store->db) : 0;
    fault_fill(&store->error, FAULT_STORAGE, NULL, "%s%s%s", sqlite3_errmsg(store->db),
               system ? ": " : "", system ? strerror(system) : "");
}

/* Whether a write can change a cached reply. Only those that every game makes are excused, so a new
 * table is safe until it is listed here. */
static bool write_changes_boards(int action, const char *table) {
    static const struct {
        const char *table;
        bool inserts_only;
    } excused[] = {
        {"sessions", false}, {"posts", false},   {"settled", false},         {"players", true},
        {"finishes", true},  {"mixtures", true}, {"scores", true},           {"boards", true},
        {"activity", false}, {"census", false},  {"finish_requests", false},
    };
    for (size_t i = 0; i < COUNT_OF(excused); i++)
        if (!strcmp(table, excused[i].table))
            return excused[i].inserts_only && action != SQLITE_INSERT;
    return true;
}

/* SQLite calls this, while it prepares a statement, for all that it and its triggers may do. */
static int note_action(void *changes_boards, int action, const char *table, const char *column,
                       const char *database, const char *trigger) {
    (void)column, (void)database, (void)trigger;
    if (action == SQLITE_INSERT || action == SQLITE_UPDATE || action == SQLITE_DELETE)
        *(bool *)changes_boards |= write_changes_boards(action, table);
    return SQLITE_OK;
}

static bool prepare_new(struct store *store, const char *sql) {
    store->prepared = alloc_grow(store->prepared, &store->prepared_capacity,
                                 store->prepared_count + 1, sizeof *store->prepared);
    store->preparing_changes_boards = false;
    sqlite3_stmt *statement = NULL;
    if (sqlite3_prepare_v3(store->db, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement, NULL)) {
        query_note_error(store);
        return false;
    }
    store->prepared[store->prepared_count++] =
        (struct prepared){sql, statement, store->preparing_changes_boards};
    return true;
}

static sqlite3_stmt *prepare(struct store *store, const char *sql) {
    size_t i = 0;
    while (i < store->prepared_count && store->prepared[i].sql != sql)
        i++;
    if (i == store->prepared_count && !prepare_new(store, sql))
        return NULL;
    store->changed_boards |= store->prepared[i].changes_boards;
    return store->prepared[i].statement;
}

void query_watch_writes(struct store *store) {
    sqlite3_set_authorizer(store->db, note_action, &store->preparing_changes_boards);
}

bool store_changed_boards(const struct store *store) {
    return store->changed_boards;
}

int64_t store_count_changes(const struct store *store) {
    return sqlite3_total_changes64(store->db);
}

static void write_deferred(struct store *store) {
    void (*write)(struct store *) = store->deferred;
    store->deferred = NULL;
    if (write)
        write(store);
}

static bool begin(struct store *store) {
    write_deferred(store);
    if (!store->in_transaction && !store_failed(store)) {
        store->in_transaction = true;
        query_row(store, prepare(store, store->lock < 0 ? "BEGIN" : "BEGIN IMMEDIATE"));
    }
    return !store_failed(store);
}

void query_defer(struct store *store, void (*write)(struct store *store)) {
    if (store->deferred != write)
        begin(store);
    store->deferred = write;
}

static int bind(sqlite3_stmt *statement, int position, struct argument argument) {
    if (argument.type == ARGUMENT_TEXT)
        return sqlite3_bind_text(statement, position, argument.text, -1, SQLITE_STATIC);
    return argument.type == ARGUMENT_INTEGER
               ? sqlite3_bind_int64(statement, position, argument.integer)
               : sqlite3_bind_null(statement, position);
}

sqlite3_stmt *query_start_with(struct store *store, const char *sql,
                               const struct argument *arguments) {
    sqlite3_stmt *statement = begin(store) ? prepare(store, sql) : NULL;
    if (!statement)
        return NULL;
    int count = 0;
    for (; arguments[count].type != ARGUMENT_END; count++)
        if (bind(statement, count + 1, arguments[count]) != SQLITE_OK)
            query_note_error(store);
    if (count != sqlite3_bind_parameter_count(statement))
        fault_fill(&store->error, FAULT_STORAGE, NULL,
                   "a fault in Barely: %d arguments do not fit %s", count, sql);
    return statement;
}

bool query_row(struct store *store, sqlite3_stmt *statement) {
    /* A full disk can end the transaction by itself, and a later write would then commit alone. */
    int status = store_failed(store) ? SQLITE_DONE : sqlite3_step(statement);
    if (status == SQLITE_ROW)
        return true;
    if (status != SQLITE_DONE)
        query_note_error(store);
    query_end(statement);
    return false;
}

void query_end(sqlite3_stmt *statement) {
    if (!statement)
        return;
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement); /* its strings were only borrowed */
}

int64_t query_finish(struct store *store, sqlite3_stmt *statement) {
    if (!query_row(store, statement))
        return 0;
    int64_t first = sqlite3_column_int64(statement, 0);
    while (query_row(store, statement))
        continue;
    return first;
}

void query_script(struct store *store, const char *sql) {
    store->changed_boards = true;
    if (begin(store) && sqlite3_exec(store->db, sql, NULL, NULL, NULL))
        query_note_error(store);
}

const char *column_text(sqlite3_stmt *statement, int column) {
    return (const char *)sqlite3_column_text(statement, column);
}

void column_copy(sqlite3_stmt *statement, int column, char *to, size_t size) {
    const char *text = column_text(statement, column);
    size_t length = text ? strnlen(text, size - 1) : 0;
    memcpy(to, text ? text : "", length);
    to[length] = '\0';
}

void store_release(struct store *store) {
    if (store->lock < 0 && store->in_transaction && !store_failed(store)) {
        query_row(store, prepare(store, "COMMIT"));
        store->in_transaction = false;
    }
}

bool store_commit(struct store *store, struct fault *fault) {
    write_deferred(store);
    if (store->in_transaction && !store_failed(store))
        query_row(store, prepare(store, "COMMIT"));
    store->in_transaction = store->changed_boards = false;
    if (!store_failed(store))
        return true;
    free(store->tail);
    store->tail = NULL;
    if (!sqlite3_get_autocommit(store->db))
        sqlite3_exec(store->db, "ROLLBACK", NULL, NULL, NULL);
    *fault = store->error;
    store->error.code = FAULT_NONE;
    return false;
}
