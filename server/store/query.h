/* Statements, for the files of store/ alone. */
#pragma once

#include "store/query_arguments.h"
#include "store/store.h"

#include <sqlite3.h>
#include <stddef.h>
#include <stdint.h>

enum { STORE_BUSY_MS = 2000 }; /* how long a connection waits for a lock */

struct prepared {
    const char *sql;
    sqlite3_stmt *statement;
    bool changes_boards;
};

struct store {
    sqlite3 *db;
    int lock;    /* the writer's descriptor that holds the file's lock; else -1 */
    bool is_new; /* the writer found the file missing or empty */
    bool in_transaction;
    struct fault error;
    int64_t page_bytes; /* 0 until store/space.c asks */
    struct prepared *prepared;
    size_t prepared_count, prepared_capacity;
    bool preparing_changes_boards;
    bool changed_boards; /* in this transaction */

    /* What the writer knows of the posts that are not settled; see store/posts.c. NULL after a
     * rollback, until it is read again. */
    struct tail *tail;

    void (*deferred)(struct store *store); /* see query_defer() */
};

/* query_start(store, sql, arguments...) starts `sql`, a literal, which is prepared once. It takes
 * one argument for each of its parameters, or else the transaction fails. Step the statement with
 * query_row() until that is false, or stop early with query_end(). */
#define query_start(store, ...) query_start_with(store, SQL_AND_ARGUMENTS(__VA_ARGS__))
bool query_row(struct store *store, sqlite3_stmt *statement);
void query_end(sqlite3_stmt *statement);

/* Runs a statement to its end. */
#define query_run(store, ...) ((void)query_integer(store, __VA_ARGS__))

/* Runs an INSERT and returns the new row's number. */
#define query_insert(store, ...)                                                                   \
    (query_run(store, __VA_ARGS__), sqlite3_last_insert_rowid((store)->db))

/* Runs a statement to its end, and returns the first column of its first row; 0 if there is none.
 */
#define query_integer(store, ...) query_finish(store, query_start(store, __VA_ARGS__))

/* For the macros above. */
sqlite3_stmt *query_start_with(struct store *store, const char *sql,
                               const struct argument *arguments);
int64_t query_finish(struct store *store, sqlite3_stmt *statement);

/* Starts the transaction, and has `write` called once, before its next statement or its commit. So
 * rows can be gathered and written together, and no query finds them missing. */
void query_defer(struct store *store, void (*write)(struct store *store));

/* Runs several statements that take no arguments. */
void query_script(struct store *store, const char *sql);

/* Valid until the next row; NULL for NULL. */
const char *column_text(sqlite3_stmt *statement, int column);

/* Copies a column, with "" for NULL. */
void column_copy(sqlite3_stmt *statement, int column, char *to, size_t size);

/* Makes store_changed_boards() work on this connection. */
void query_watch_writes(struct store *store);

/* Notes the connection's last error as the transaction's. */
void query_note_error(struct store *store);
