/* A post is appended and its session's row is left alone, since updating that would write a page
 * for each post. Rows are settled in bulk instead. Until then, finding a session means searching
 * the unsettled posts too; the writer skips the search where its bitmap rules a session out. */
#include "store/posts.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "base/text.h"
#include "store/query.h"

#include <stdlib.h>
#include <string.h>

enum { SETTLE_AFTER_POSTS = 8192, LEAST_JOB_BYTES = sizeof "[0,1,0]" };

static void mark_unsettled(struct store *store, int64_t session) {
    store->unsettled[session % UNSETTLED_BITS / 8] |= (uint8_t)(1 << session % 8);
    store->unsettled_posts++;
    /* A settling earlier in this transaction no longer covers everything. */
    store->settling = false;
}

static bool may_be_unsettled(const struct store *store, int64_t session) {
    return !store->unsettled || store->unsettled[session % UNSETTLED_BITS / 8] >> session % 8 & 1;
}

void posts_note_unsettled(struct store *store) {
    sqlite3_stmt *row = query_start(
        store, "SELECT session FROM posts WHERE number > (SELECT post FROM settled)", "");
    while (query_row(store, row))
        mark_unsettled(store, sqlite3_column_int64(row, 0));
}

void posts_settle(struct store *store) {
    query_run(store,
              "UPDATE sessions SET last_post = newest.post, played_at = newest.posted_at"
              " FROM (SELECT session, max(number) AS post, posted_at FROM posts"
              "       WHERE number > (SELECT post FROM settled) GROUP BY session) AS newest"
              " WHERE sessions.number = newest.session AND finish IS NULL",
              "");
    query_run(store,
              "UPDATE settled SET post = (SELECT ifnull(max(number), 0) FROM posts),"
              " settled_at = max(?, settled_at + 1)",
              "i", clock_wall_ms());
    store->settling = true;
}

void posts_catch_up(struct store *store, struct session_row *row) {
    if (!may_be_unsettled(store, row->number))
        return;
    sqlite3_stmt *newest =
        query_start(store,
                    "SELECT number, posted_at FROM posts WHERE number > (SELECT post FROM settled)"
                    " AND session = ? ORDER BY number DESC LIMIT 1",
                    "i", row->number);
    if (query_row(store, newest)) {
        row->last_post = sqlite3_column_int64(newest, 0);
        row->played_at = sqlite3_column_int64(newest, 1);
        query_end(newest);
    }
}

static void write_jobs(struct text *out, const struct job *jobs, size_t count) {
    text_add_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        text_add_string(out, i ? ",[" : "[");
        text_add_integer(out, jobs[i].release);
        text_add_char(out, ',');
        text_add_integer(out, jobs[i].deadline);
        text_add_char(out, ',');
        text_add_integer(out, jobs[i].weight);
        text_add_char(out, ']');
    }
    text_add_char(out, ']');
}

void posts_add(struct store *store, struct session_row *row, const struct moves *moves) {
    struct post post = moves->posts[moves->count - 1];
    size_t count = moves_job_count(moves, moves->count - 1);
    struct text jobs = {0};
    write_jobs(&jobs, count ? moves->instance.jobs + post.first_job : NULL, count);
    row->last_post = query_insert(store,
                                  "INSERT INTO posts (session, previous, slot, jobs, posted_at)"
                                  " VALUES (?, ?, nullif(?, -1), ?, ?)",
                                  "inisi", row->number, row->last_post, (int64_t)post.slot,
                                  jobs.data, row->played_at);
    text_free(&jobs);
    mark_unsettled(store, row->number);
}

static bool read_jobs(struct instance *instance, const char *text) {
    while ((text = strpbrk(text, "0123456789"))) {
        long long values[3];
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            char *end;
            values[i] = strtoll(text, &end, 10);
            if (*end != (i < 2 ? ',' : ']') || values[i] < 0 || values[i] > LIMIT_DEADLINE)
                return false;
            text = end + 1;
        }
        instance_add(instance,
                     (struct job){(int32_t)values[0], (int32_t)values[1], (uint32_t)values[2]});
    }
    return true;
}

/* Reads the chain, so the newest post comes first. */
static bool load_backwards(struct store *store, const struct session_row *session, size_t most,
                           struct moves *backwards) {
    for (int64_t number = session->last_post; number;) {
        sqlite3_stmt *row =
            query_start(store,
                        "SELECT previous, ifnull(slot, -1), jobs FROM posts WHERE"
                        " number = ? AND session = ? AND ifnull(previous, 0) < number",
                        "ii", number, session->number);
        if (!query_row(store, row)) {
            store_report_damage(store, "chain of posts");
            return true;
        }
        size_t jobs_at_most = (size_t)sqlite3_column_bytes(row, 2) / LEAST_JOB_BYTES;
        bool fits = backwards->count + backwards->instance.count + jobs_at_most < most;
        if (fits) {
            moves_add(backwards, sqlite3_column_int(row, 1), NULL, 0);
            if (!read_jobs(&backwards->instance, column_text(row, 2)))
                store_report_damage(store, "post");
        }
        number = sqlite3_column_int64(row, 0);
        query_end(row);
        if (!fits)
            return false;
    }
    return true;
}

bool posts_load(struct store *store, const struct session_row *row, size_t most,
                struct moves *moves) {
    struct moves backwards = {0};
    bool fits = load_backwards(store, row, most, &backwards);
    for (size_t i = backwards.count; fits && i-- > 0;) {
        struct post post = backwards.posts[i];
        size_t count = moves_job_count(&backwards, i);
        moves_add(moves, post.slot, count ? backwards.instance.jobs + post.first_job : NULL, count);
    }
    moves_free(&backwards);
    return fits;
}

void posts_remove(struct store *store, int64_t last_post) {
    while (last_post)
        last_post = query_integer(store, "DELETE FROM posts WHERE number = ? RETURNING previous",
                                  "i", last_post);
    /* SQLite hands out the numbers of removed last rows again, and those posts are not settled. */
    query_run(store,
              "UPDATE settled SET post = min(post, (SELECT ifnull(max(number), 0) FROM posts))",
              "");
}

void posts_settle_if_due(struct store *store) {
    if (store->unsettled_posts >= SETTLE_AFTER_POSTS)
        posts_settle(store);
}
