#include "store/checkpoint.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "store/query.h"

#include <stdlib.h>
#include <unistd.h>

/* In pages of the log, which are 4 KiB. A batch of finishes writes hundreds, and a page that is
 * written several times between two checkpoints is copied only once. */
enum { USUAL_PAGES = 1900, LONG_PAGES = 4000 };

/* After the last commit: when the log is copied into the file, and when it is cut to nothing. Syncs
 * are slower while it grows again, so it is not cut at every pause in a lesson. */
enum { COPY_AFTER_US = 2000000, CUT_AFTER_US = 60000000 };

enum { RETRY_US = 1000000, POLL_US = 500 };

/* How long the writer waits for readers: at first, and at the most after it has waited in vain. A
 * backup may read for minutes, so a wait in vain is followed by nine times as long of work. */
enum { LEAST_PATIENCE_US = 100000, MOST_PATIENCE_US = 800000, WORK_PER_WAIT = 9 };

struct checkpoints {
    sqlite3 *db;
    bool committed;                /* since the last call */
    int pages;                     /* in the log, as of the last commit */
    int64_t copy_at_us, cut_at_us; /* INT64_MAX once it is done */
    int64_t may_wait_at_us, patience_us;
};

static int note_commit(void *context, sqlite3 *db, const char *name, int pages) {
    (void)db, (void)name;
    struct checkpoints *checkpoints = context;
    checkpoints->committed = true;
    checkpoints->pages = pages;
    return SQLITE_OK;
}

struct checkpoints *checkpoints_new(struct store *writer) {
    struct checkpoints *checkpoints = alloc_zeroed(1, sizeof *checkpoints);
    checkpoints->db = writer->db;
    /* A crash may have left a log. */
    checkpoints->copy_at_us = INT64_MAX;
    checkpoints->cut_at_us = clock_steady_us() + COPY_AFTER_US;
    checkpoints->patience_us = LEAST_PATIENCE_US;
    sqlite3_wal_hook(writer->db, note_commit, checkpoints);
    return checkpoints;
}

void checkpoints_free(struct checkpoints *checkpoints) {
    sqlite3_wal_autocheckpoint(checkpoints->db, USUAL_PAGES);
    free(checkpoints);
}

/* SQLite's own waiting is not used: it waits for one reader's lock, which the next reader may take
 * over, where a fresh attempt sees that the new reader is not in the way. */
static bool attempt_until(sqlite3 *db, int mode, int64_t end_us) {
    sqlite3_busy_timeout(db, 0);
    int status;
    while ((status = sqlite3_wal_checkpoint_v2(db, NULL, mode, NULL, NULL)) == SQLITE_BUSY &&
           clock_steady_us() < end_us)
        usleep(POLL_US);
    sqlite3_busy_timeout(db, STORE_BUSY_MS);
    return status == SQLITE_OK;
}

static void restart_log(struct checkpoints *checkpoints, int64_t now_us) {
    if (attempt_until(checkpoints->db, SQLITE_CHECKPOINT_RESTART,
                      now_us + checkpoints->patience_us)) {
        checkpoints->patience_us = LEAST_PATIENCE_US;
        return;
    }
    checkpoints->may_wait_at_us = clock_steady_us() + WORK_PER_WAIT * checkpoints->patience_us;
    if (checkpoints->patience_us < MOST_PATIENCE_US)
        checkpoints->patience_us *= 2;
}

static void attempt_while_idle(sqlite3 *db, int mode, int64_t *due_us, int64_t now_us) {
    if (now_us >= *due_us)
        *due_us =
            attempt_until(db, mode, now_us + LEAST_PATIENCE_US) ? INT64_MAX : now_us + RETRY_US;
}

void checkpoints_run_if_due(struct checkpoints *checkpoints) {
    int64_t now_us = clock_steady_us();
    if (checkpoints->committed) {
        checkpoints->committed = false;
        checkpoints->copy_at_us = now_us + COPY_AFTER_US;
        checkpoints->cut_at_us = now_us + CUT_AFTER_US;
        if (checkpoints->pages >= LONG_PAGES && now_us >= checkpoints->may_wait_at_us)
            restart_log(checkpoints, now_us);
        else if (checkpoints->pages >= USUAL_PAGES)
            sqlite3_wal_checkpoint(checkpoints->db, NULL);
        return;
    }
    attempt_while_idle(checkpoints->db, SQLITE_CHECKPOINT_FULL, &checkpoints->copy_at_us, now_us);
    attempt_while_idle(checkpoints->db, SQLITE_CHECKPOINT_TRUNCATE, &checkpoints->cut_at_us,
                       now_us);
}
