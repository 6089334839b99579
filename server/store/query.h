/* Statements, for the files of store/ alone. */
#pragma once

#include "store/store.h"

#include <sqlite3.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_STATEMENTS = 96 };

struct store {
    sqlite3 *db;
    int lock; /* the writer's descriptor that holds the file's lock; else -1 */
    bool in_transaction;
    struct fault error;
    struct {
        const char *sql;
        sqlite3_stmt *statement;
    } prepared[MOST_STATEMENTS];
    size_t prepared_count;

    /* What the writer knows of the posts that are not settled; see store/posts.c. NULL after a
     * rollback, until it is read again. */
    struct tail *tail;
};

/* Starts `sql`, a literal, which is prepared once. `types` has a letter for each argument:
 *   i int64_t    n int64_t, with 0 for NULL    b bool    s string or NULL, borrowed until the end
 * Step the statement with query_row() until that is false, or stop early with query_end(). */
sqlite3_stmt *query_start(struct store *store, const char *sql, const char *types, ...);
bool query_row(struct store *store, sqlite3_stmt *statement);
void query_end(sqlite3_stmt *statement);

/* Runs a statement to its end. */
void query_run(struct store *store, const char *sql, const char *types, ...);

/* Runs an INSERT and returns the new row's number. */
int64_t query_insert(struct store *store, const char *sql, const char *types, ...);

/* The first column of the first row; 0 if there is none. */
int64_t query_integer(struct store *store, const char *sql, const char *types, ...);

/* Runs several statements that take no arguments. */
void query_script(struct store *store, const char *sql);

/* Valid until the next row; NULL for NULL. */
const char *column_text(sqlite3_stmt *statement, int column);

/* Copies a column, with "" for NULL. */
void column_copy(sqlite3_stmt *statement, int column, char *to, size_t size);

/* Notes the connection's last error as the transaction's. */
void query_note_error(struct store *store);
