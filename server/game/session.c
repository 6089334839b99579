#include "game/session.h"

#include "base/alloc.h"
#include "engine/algorithm/table.h"
#include "format/rules_json.h"
#include "game/player.h"
#include "game/stored_json.h"
#include "store/course/activity.h"

#include <sodium.h>
#include <stdlib.h>

enum { QUICK_MOVES = 512 };  /* posts and jobs together */
enum { QUICK_CELLS = 4096 }; /* of a table that a transcript has to spell out */
enum { WEIGHT_BYTES = 96 };

static struct session *session_blank(void) {
    struct session *session = alloc_zeroed(1, sizeof *session);
    rules_init(&session->rules);
    return session;
}

struct session *session_new(int64_t now) {
    struct session *session = session_blank();
    token_draw(session->row.id, ID_CHARACTERS);
    randombytes_buf(session->row.coin.server_seed, COIN_SEED_BYTES);
    session->row.created_at = session->row.played_at = now;
    session->loaded = true;
    return session;
}

void session_free(struct session *session) {
    if (!session)
        return;
    if (session->play)
        play_free(session->play);
    moves_free(&session->moves);
    rules_clear(&session->rules);
    free(session);
}

void session_insert(struct store *store, struct session *session) {
    player_enrol(store, &session->row.player);
    struct text rules = {0};
    rules_emit(&rules, NULL, &session->rules);
    sessions_add(store, &session->row, rules.data);
    text_free(&rules);
    activity_note_start(store, &session->row, session->rules.challenge);
    if (session->moves.count)
        posts_add(store, &session->row, &session->moves);
}

struct session *session_find(struct store *store, const char *id) {
    struct session *session = session_blank();
    struct text rules = {0};
    if (!sessions_find(store, id, &session->row, &rules) ||
        !stored_rules(store, &rules, &session->rules)) {
        session_free(session);
        session = NULL;
    }
    text_free(&rules);
    return session;
}

/* The engine trusts its jobs, and the file may have been edited by hand. */
static bool moves_are_sound(const struct session *session) {
    const struct moves *moves = &session->moves;
    for (size_t post = 0; post < moves->count; post++) {
        int32_t slot = moves->posts[post].slot;
        if (slot == WHOLE_GAME ? !session->row.finish || moves->count > 1
                               : slot <= (post ? moves->posts[post - 1].slot : -1))
            return false;
        for (size_t i = 0; i < moves_job_count(moves, post); i++) {
            struct job job = moves_jobs(moves, post)[i];
            if (job.weight >= session->rules.weights.count || job.deadline <= job.release ||
                (slot != WHOLE_GAME && job.release != slot))
                return false;
        }
    }
    return true;
}

bool session_load(struct store *store, struct session *session, bool quickly) {
    if (session->loaded)
        return true;
    session->loaded =
        posts_load(store, &session->row, quickly ? QUICK_MOVES : SIZE_MAX, &session->moves);
    if (!moves_are_sound(session))
        store_report_damage(store, "game");
    return session->loaded;
}

static size_t count_cells(const struct session *session) {
    const struct algorithm_table *table = algorithm_table_of(&session->rules);
    return table ? algorithm_table_count_cells(table) : 0;
}

size_t session_bytes(const struct session *session) {
    const struct moves *moves = &session->moves;
    return sizeof *session + session->rules.weights.count * WEIGHT_BYTES +
           moves->capacity * sizeof(struct post) + moves->instance.capacity * sizeof(struct job) +
           count_cells(session) * sizeof(struct table_cell) +
           (session->play ? play_bytes(session->play) : 0);
}

bool session_prefetch(const struct session *session, int depth) {
    if (!depth) {
        alloc_prefetch(session, sizeof *session);
        return true;
    }
    if (!session->play)
        return false;
    const struct moves *moves = &session->moves;
    __builtin_prefetch(moves->posts + moves->count - 1);
    __builtin_prefetch(moves->instance.jobs ? moves->instance.jobs + moves->instance.count : NULL);
    return play_prefetch(session->play, depth - 1);
}

int32_t session_next_slot(const struct session *session) {
    const struct moves *moves = &session->moves;
    int32_t last = moves->count ? moves->posts[moves->count - 1].slot : -1;
    if (last == WHOLE_GAME)
        for (size_t i = 0; i < moves->instance.count; i++)
            if (moves->instance.jobs[i].release > last)
                last = moves->instance.jobs[i].release;
    return last + 1;
}

static int compare_slot(const void *slot, const void *post) {
    int32_t wanted = *(const int32_t *)slot, found = ((const struct post *)post)->slot;
    return (wanted > found) - (wanted < found);
}

bool session_find_post(const struct session *session, int32_t slot, size_t *post) {
    const struct moves *moves = &session->moves;
    const struct post *found =
        moves->count ? bsearch(&slot, moves->posts, moves->count, sizeof *found, compare_slot)
                     : NULL;
    if (found)
        *post = (size_t)(found - moves->posts);
    return found;
}

void session_play_to(struct session *session, size_t post) {
    if (session->play && session->played > post + 1) {
        play_free(session->play);
        session->play = NULL;
    }
    if (!session->play) {
        bool adaptive = session->rules.mode == MODE_ADAPTIVE;
        session->play = play_new(&session->rules, adaptive ? &session->row.coin : NULL);
        session->played = 0;
    }
    const struct moves *moves = &session->moves;
    for (; session->played <= post; session->played++) {
        play_slot(session->play, moves->posts[session->played].slot,
                  moves_jobs(moves, session->played), moves_job_count(moves, session->played));
    }
}

bool session_play_is_quick(const struct session *session, size_t post) {
    const struct moves *moves = &session->moves;
    if (session->play && session->played == post + 1)
        return true;
    if (session->play && session->played == post)
        return play_slot_is_quick(session->play, moves->posts[post].slot,
                                  moves_job_count(moves, post));
    return moves->count < QUICK_MOVES && session_score_is_quick(session);
}

struct score *session_score(const struct session *session, const struct watch *watch) {
    return score_new(
        &session->rules, &session->moves.instance,
        &(struct score_options){.coin = &session->row.coin, .schedules = true, .watch = watch});
}

bool result_is_quick(const struct rules *rules, size_t job_count) {
    return job_count < QUICK_MOVES && score_is_quick(rules, job_count);
}

bool session_score_is_quick(const struct session *session) {
    return count_cells(session) <= QUICK_CELLS &&
           result_is_quick(&session->rules, session->moves.instance.count);
}
