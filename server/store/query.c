#include "store/query.h"

#include <assert.h>
#include <stdarg.h>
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

static sqlite3_stmt *prepare(struct store *store, const char *sql) {
    for (size_t i = 0; i < store->prepared_count; i++)
        if (store->prepared[i].sql == sql)
            return store->prepared[i].statement;
    sqlite3_stmt *statement = NULL;
    assert(store->prepared_count < MOST_STATEMENTS);
    if (sqlite3_prepare_v3(store->db, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement, NULL)) {
        query_note_error(store);
        return NULL;
    }
    store->prepared[store->prepared_count].sql = sql;
    store->prepared[store->prepared_count++].statement = statement;
    return statement;
}

static bool begin(struct store *store) {
    if (!store->in_transaction && !store_failed(store)) {
        store->in_transaction = true;
        query_row(store, prepare(store, store->lock < 0 ? "BEGIN" : "BEGIN IMMEDIATE"));
    }
    return !store_failed(store);
}

static sqlite3_stmt *start(struct store *store, const char *sql, const char *types,
                           va_list arguments) {
    sqlite3_stmt *statement = begin(store) ? prepare(store, sql) : NULL;
    for (int i = 0; statement && types[i]; i++) {
        int status;
        if (types[i] == 's') {
            status = sqlite3_bind_text(statement, i + 1, va_arg(arguments, const char *), -1,
                                       SQLITE_STATIC);
        } else if (types[i] == 'b') {
            status = sqlite3_bind_int(statement, i + 1, va_arg(arguments, int));
        } else {
            int64_t value = va_arg(arguments, int64_t);
            status = types[i] == 'n' && !value ? sqlite3_bind_null(statement, i + 1)
                                               : sqlite3_bind_int64(statement, i + 1, value);
        }
        if (status != SQLITE_OK)
            query_note_error(store);
    }
    return statement;
}

sqlite3_stmt *query_start(struct store *store, const char *sql, const char *types, ...) {
    va_list arguments;
    va_start(arguments, types);
    sqlite3_stmt *statement = start(store, sql, types, arguments);
    va_end(arguments);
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

static int64_t run(struct store *store, const char *sql, const char *types, va_list arguments) {
    sqlite3_stmt *statement = start(store, sql, types, arguments);
    if (!query_row(store, statement))
        return 0;
    int64_t first = sqlite3_column_int64(statement, 0);
    while (query_row(store, statement))
        continue;
    return first;
}

void query_run(struct store *store, const char *sql, const char *types, ...) {
    va_list arguments;
    va_start(arguments, types);
    run(store, sql, types, arguments);
    va_end(arguments);
}

int64_t query_insert(struct store *store, const char *sql, const char *types, ...) {
    va_list arguments;
    va_start(arguments, types);
    run(store, sql, types, arguments);
    va_end(arguments);
    return sqlite3_last_insert_rowid(store->db);
}

int64_t query_integer(struct store *store, const char *sql, const char *types, ...) {
    va_list arguments;
    va_start(arguments, types);
    int64_t value = run(store, sql, types, arguments);
    va_end(arguments);
    return value;
}

void query_script(struct store *store, const char *sql) {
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
    if (store->in_transaction && !store_failed(store))
        query_row(store, prepare(store, "COMMIT"));
    store->in_transaction = false;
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
