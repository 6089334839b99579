/* A post is appended and its session's row is left alone, since updating that would write a page
 * for each post. The newest posts, the tail, are unsettled: finding a session means searching them
 * too. A post that leaves the tail is written to its session's row, unless a newer one of that
 * session is still in the tail, so a busy session's row is never written at all. */
#include "store/posts.h"

#include "base/alloc.h"
#include "base/text.h"
#include "store/query.h"

#include <stdlib.h>
#include <string.h>

enum { TAIL_POSTS = 8192, SETTLE_AT_ONCE = 256, TAIL_PLACES = 1 << 17 };
enum { LEAST_JOB_BYTES = sizeof "[0,1,0]" };

/* SQLite inserts several rows in one statement at half the cost of each alone. OR FAIL saves it
 * from keeping a journal for the statement; any failure undoes the whole transaction anyway. */
enum { POSTS_AT_ONCE = 8, POST_COLUMNS = 6, SMALL_JOBS_BYTES = 128 };
#define INSERT_POSTS                                                                               \
    "INSERT OR FAIL INTO posts (number, session, previous, slot, jobs, posted_at) VALUES "
#define ONE_POST "(?, ?, ?, ?, ?, ?)"
#define FOUR_POSTS ONE_POST "," ONE_POST "," ONE_POST "," ONE_POST

struct tail {
    int64_t settled, last; /* it holds the posts after the one, up to the other */
    struct newest {
        int64_t session, post;
    } newest[TAIL_PLACES]; /* of the sessions whose numbers leave each remainder */

    /* The last few, which wait to be inserted: see query_defer(). */
    size_t gathered;
    struct argument columns[POSTS_AT_ONCE * POST_COLUMNS + 1];
    char jobs[POSTS_AT_ONCE][SMALL_JOBS_BYTES];
};

static void note_post(struct tail *tail, int64_t session, int64_t post) {
    tail->newest[(uint64_t)session % TAIL_PLACES] = (struct newest){session, post};
    tail->last = post;
}

static struct newest newest_near(const struct tail *tail, int64_t session) {
    return tail->newest[(uint64_t)session % TAIL_PLACES];
}

static struct tail *tail_of(struct store *store) {
    if (store->tail)
        return store->tail;
    struct tail *tail = store->tail = alloc_zeroed(1, sizeof *tail);
    tail->last = tail->settled = query_integer(store, "SELECT post FROM settled");
    sqlite3_stmt *row = query_start(
        store, "SELECT session, number FROM posts WHERE number > ? ORDER BY number", tail->settled);
    while (query_row(store, row))
        note_post(tail, sqlite3_column_int64(row, 0), sqlite3_column_int64(row, 1));
    return tail;
}

static void settle_up_to(struct store *store, int64_t last) {
    struct tail *tail = tail_of(store);
    if (last <= tail->settled)
        return;
    sqlite3_stmt *row =
        query_start(store,
                    "SELECT session, number, posted_at FROM posts WHERE number > ? AND number <= ?"
                    " ORDER BY number",
                    tail->settled, last);
    while (query_row(store, row)) {
        int64_t session = sqlite3_column_int64(row, 0), post = sqlite3_column_int64(row, 1);
        struct newest newest = newest_near(tail, session);
        if (newest.session != session || newest.post == post)
            query_run(store,
                      "UPDATE sessions SET last_post = ?2, played_at = ?3"
                      " WHERE number = ?1 AND ifnull(last_post, 0) < ?2",
                      session, post, sqlite3_column_int64(row, 2));
    }
    query_run(store, "UPDATE settled SET post = ?", last);
    tail->settled = last;
}

void posts_settle(struct store *store) {
    settle_up_to(store, tail_of(store)->last);
}

void posts_settle_if_due(struct store *store) {
    const struct tail *tail = store->tail;
    if (tail && tail->last - tail->settled >= TAIL_POSTS + SETTLE_AT_ONCE)
        settle_up_to(store, tail->last - TAIL_POSTS);
}

void posts_probe(struct store *store) {
    query_run(store, "UPDATE settled SET probes = probes + 1");
}

void posts_catch_up(struct store *store, struct session_row *row) {
    /* A reader has to search. The writer can mostly name the post, or tell that there is none. */
    int64_t last = INT64_MAX;
    if (store->lock >= 0) {
        last = newest_near(tail_of(store), row->number).post;
        if (last <= store->tail->settled)
            return;
    }
    sqlite3_stmt *newest =
        query_start(store,
                    "SELECT number, posted_at FROM posts WHERE number > (SELECT post FROM settled)"
                    " AND number <= ? AND session = ? ORDER BY number DESC LIMIT 1",
                    last, row->number);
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

static void insert_gathered(struct store *store) {
    struct tail *tail = store->tail;
    size_t count = tail->gathered;
    tail->gathered = 0;
    if (count == POSTS_AT_ONCE) {
        query_finish(
            store, query_start_with(store, INSERT_POSTS FOUR_POSTS "," FOUR_POSTS, tail->columns));
        return;
    }
    for (size_t i = 0; i < count; i++) {
        struct argument one[POST_COLUMNS + 1] = {[POST_COLUMNS].type = ARGUMENT_END};
        memcpy(one, &tail->columns[i * POST_COLUMNS], POST_COLUMNS * sizeof *one);
        query_finish(store, query_start_with(store, INSERT_POSTS ONE_POST, one));
    }
}

void posts_add(struct store *store, struct session_row *row, const struct moves *moves) {
    struct tail *tail = tail_of(store);
    size_t index = moves->count - 1;
    int32_t slot = moves->posts[index].slot;
    struct text jobs = {0};
    write_jobs(&jobs, moves_jobs(moves, index), moves_job_count(moves, index));
    query_defer(store, insert_gathered);
    bool small = jobs.length < SMALL_JOBS_BYTES;
    const struct argument columns[POST_COLUMNS] = {
        /* Without a number, a row gets the next one, and SQLite need not search for its place. */
        null_if_zero(tail->gathered ? 0 : tail->last + 1),
        argument_integer(row->number),
        null_if_zero(row->last_post),
        slot == WHOLE_GAME ? argument_text(NULL) : argument_integer(slot),
        argument_text(small ? memcpy(tail->jobs[tail->gathered], jobs.data, jobs.length + 1)
                            : jobs.data),
        argument_integer(row->played_at),
    };
    memcpy(&tail->columns[tail->gathered++ * POST_COLUMNS], columns, sizeof columns);
    if (!small || tail->gathered == POSTS_AT_ONCE)
        insert_gathered(store);
    text_free(&jobs);
    row->last_post = tail->last + 1;
    note_post(tail, row->number, row->last_post);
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
                        number, session->number);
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
        moves_add(moves, post.slot, moves_jobs(&backwards, i), count);
    }
    moves_free(&backwards);
    return fits;
}

void posts_remove(struct store *store, int64_t last_post) {
    while (last_post)
        last_post = query_integer(store, "DELETE FROM posts WHERE number = ? RETURNING previous",
                                  last_post);
}

void posts_after_removal(struct store *store) {
    /* SQLite hands out the numbers of removed last rows again, and those posts are not settled. */
    query_run(store,
              "UPDATE settled SET post = min(post, (SELECT ifnull(max(number), 0) FROM posts))");
    free(store->tail);
    store->tail = NULL;
}
