/* The store on a real file: its settings, and its chains of posts against a model. */
#include "base/alloc.h"
#include "engine/prng.h"
#include "game/session.h"
#include "store/query.h"
#include "support/cmocka_all.h"

#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SESSIONS = 6, STEPS = 1500 };

struct world {
    char folder[32], path[48];
    struct store *store;
    /* Each session's id and number of posts: as committed, and in the open transaction. */
    struct model {
        char ids[SESSIONS][ID_CHARACTERS + 1];
        size_t posts[SESSIONS];
    } committed, pending;
};

static void open_store(struct world *world) {
    struct fault fault;
    world->store = store_new_writer(world->path, true, &fault);
    assert_non_null(world->store);
}

static int set_up(void **state) {
    struct world *world = *state = alloc_zeroed(1, sizeof *world);
    snprintf(world->folder, sizeof world->folder, "/tmp/barely-store-XXXXXX");
    assert_non_null(mkdtemp(world->folder));
    snprintf(world->path, sizeof world->path, "%s/test.db", world->folder);
    open_store(world);
    return 0;
}

/* The folder can be removed only if the close left no log behind. */
static int tear_down(void **state) {
    struct world *world = *state;
    store_free(world->store);
    int failed = unlink(world->path) || rmdir(world->folder);
    free(world);
    return failed;
}

static void the_writer_syncs_every_commit(void **state) {
    struct store *store = ((struct world *)*state)->store;
    assert_int_equal(query_integer(store, "PRAGMA synchronous"), 2);
    assert_int_equal(query_integer(store, "PRAGMA foreign_keys"), 1);
    assert_true(query_integer(store, "SELECT journal_mode = 'wal' FROM pragma_journal_mode"));
}

static void nothing_is_written_after_an_error(void **state) {
    struct store *store = ((struct world *)*state)->store;
    struct fault fault;
    query_run(store, "PRAGMA max_page_count = 40");
    query_run(store, "INSERT INTO settled VALUES (1, 1)");
    query_run(store, "INSERT INTO boards VALUES (1, 'a', 'game', '', hex(zeroblob(500000)))");
    assert_true(store_failed(store));
    query_run(store, "INSERT INTO settled VALUES (2, 2)");
    assert_false(store_commit(store, &fault));
    assert_non_null(strstr(fault.detail, "full"));
    assert_int_equal(query_integer(store, "SELECT count(*) FROM settled"), 1);
    assert_true(store_commit(store, &fault));
}

/* Post k of any session is for slot 2k. Most are small enough to be gathered, and a few are not. */
enum { MOST_JOBS = 12 };

static size_t fill_post(struct job *jobs, size_t k) {
    int32_t slot = 2 * (int32_t)k;
    for (int32_t i = 0; i < MOST_JOBS; i++)
        jobs[i] = (struct job){slot, i % 2 ? LIMIT_DEADLINE : slot + 1 + i, (uint32_t)i % 2};
    return k % 23 == 22 ? MOST_JOBS : k % 3;
}

static void add_post(struct store *store, struct session *session) {
    struct job jobs[MOST_JOBS];
    size_t count = fill_post(jobs, session->moves.count);
    moves_add(&session->moves, jobs[0].release, jobs, count);
    posts_add(store, &session->row, &session->moves);
}

static struct session *load_checked(struct store *store, const struct model *model, size_t which) {
    struct session *session = session_find(store, model->ids[which]);
    assert_non_null(session);
    assert_true(session_load(store, session, false));
    assert_false(store_failed(store));
    assert_int_equal(session->moves.count, model->posts[which]);
    for (size_t k = 0; k < session->moves.count; k++) {
        assert_int_equal(session->moves.posts[k].slot, 2 * k);
        struct job jobs[MOST_JOBS];
        size_t count = fill_post(jobs, k);
        assert_int_equal(moves_job_count(&session->moves, k), count);
        assert_memory_equal(moves_jobs(&session->moves, k), jobs, count * sizeof *jobs);
    }
    return session;
}

/* With no posts, a new session takes its place. */
static void play_or_replace(struct world *world, size_t which, size_t posts) {
    struct model *model = &world->pending;
    struct session *session;
    if (!posts || !model->ids[which][0]) {
        sessions_remove(world->store, &model->ids[which], 1);
        session = session_new(1);
        session_insert(world->store, session);
        memcpy(model->ids[which], session->row.id, sizeof session->row.id);
    } else {
        session = load_checked(world->store, model, which);
        while (posts--)
            add_post(world->store, session);
    }
    model->posts[which] = session->moves.count;
    session_free(session);
}

static void end_transaction(struct world *world, bool fail) {
    struct fault fault;
    if (fail)
        store_report_damage(world->store, "test");
    assert_int_equal(store_commit(world->store, &fault), !fail);
    if (fail)
        world->pending = world->committed;
    world->committed = world->pending;
    struct store *reader = store_new_reader(world->path, &fault);
    for (size_t which = 0; which < SESSIONS; which++)
        if (world->committed.ids[which][0])
            session_free(load_checked(reader, &world->committed, which));
    store_free(reader);
}

static void posts_survive_settling_rollbacks_removals_and_restarts(void **state) {
    struct world *world = *state;
    struct prng prng = {1};
    for (int step = 0; step < STEPS; step++) {
        uint32_t roll = prng_below(&prng, 100);
        if (roll < 78) {
            size_t posts = roll < 8 ? 0 : roll < 28 ? roll - 7 : 1;
            play_or_replace(world, prng_below(&prng, SESSIONS), posts);
        } else if (roll < 86) {
            posts_settle(world->store);
        } else {
            end_transaction(world, roll < 90);
            if (roll >= 98) {
                store_free(world->store);
                open_store(world);
            }
        }
    }
    end_transaction(world, false);
    size_t posts = 0;
    for (size_t which = 0; which < SESSIONS; which++)
        posts += world->committed.posts[which];
    assert_int_equal(query_integer(world->store, "SELECT count(*) FROM posts"), posts);
}

/* Session 0 stays busy throughout. The others fall silent in turn, and their posts leave the tail.
 */
static void only_silent_sessions_are_written_back(void **state) {
    struct world *world = *state;
    struct session *sessions[SESSIONS];
    for (size_t which = 0; which < SESSIONS; which++) {
        play_or_replace(world, which, 0);
        sessions[which] = load_checked(world->store, &world->pending, which);
    }
    for (size_t turn = 0; turn < 12000; turn++) {
        size_t which = turn % SESSIONS * 500 > turn ? turn % SESSIONS : 0;
        add_post(world->store, sessions[which]);
        world->pending.posts[which]++;
        posts_settle_if_due(world->store);
    }
    end_transaction(world, false);
    assert_int_equal(query_integer(world->store, "SELECT count(last_post) FROM sessions"),
                     SESSIONS - 1);
    for (size_t which = 0; which < SESSIONS; which++) {
        session_free(sessions[which]);
        session_free(load_checked(world->store, &world->committed, which));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_writer_syncs_every_commit, set_up, tear_down),
        cmocka_unit_test_setup_teardown(only_silent_sessions_are_written_back, set_up, tear_down),
        cmocka_unit_test_setup_teardown(nothing_is_written_after_an_error, set_up, tear_down),
        cmocka_unit_test_setup_teardown(posts_survive_settling_rollbacks_removals_and_restarts,
                                        set_up, tear_down),
    };
    return sodium_init() < 0 || cmocka_run_group_tests(tests, NULL, NULL);
}
