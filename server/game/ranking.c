#include "game/ranking.h"

#include "engine/algorithm/table.h"
#include "format/emit.h"
#include "game/player.h"
#include "store/course/activity.h"
#include "store/finishes.h"
#include "store/rank_key.h"
#include "store/scores.h"

#include <stdio.h>
#include <string.h>

enum reason { RANKED, NO_JOBS, ADAPTIVE, ESTIMATE, NO_PLAYER, LATE, HIDDEN };

static const struct {
    const char *name, *detail;
} reasons[] = {
    [RANKED] = {NULL, NULL},
    [NO_JOBS] = {"no_jobs", "Not ranked, because no job was released."},
    [ADAPTIVE] = {"adaptive", "Not ranked, because adaptive mode shows the opponent's real moves."},
    [ESTIMATE] = {"estimate", "Not ranked, because the expectation was too costly to compute and "
                              "had to be estimated. Fewer jobs, or shorter spans, keep it exact."},
    [LATE] = {"late", "Kept but not ranked, because it was finished after the challenge closed."},
    [NO_PLAYER] =
        {"no_player",
         "Not ranked, because it has no player name. Give one next time to be on the board."},
    [HIDDEN] = {"hidden", "Not ranked, because the host has hidden this entry or its player."},
};

static enum reason reason_for(const struct finish *finish, const struct outcome *outcome) {
    if (!outcome->job_count)
        return NO_JOBS;
    if (finish->kind == KIND_GAME && outcome->rules->mode == MODE_ADAPTIVE)
        return ADAPTIVE;
    if (outcome->estimated)
        return ESTIMATE;
    if (!finish->player.number)
        return NO_PLAYER;
    if (finish->late)
        return LATE;
    return finish->hidden || finish->player.hidden ? HIDDEN : RANKED;
}

struct outcome outcome_of_game(const struct rules *rules, const struct score *score) {
    return (struct outcome){rules, score->job_count, &score->ratio, &score->realized.ratio,
                            score->estimate.samples > 0};
}

struct outcome outcome_of_mixture(const struct mixture *mixture, const struct bound *bound) {
    return (struct outcome){&mixture->rules, mixture_job_count(mixture), &bound->ratio, NULL,
                            false};
}

void ranking_add(const json_t *catalog, struct store *store, struct finish *finish,
                 const struct outcome *outcome) {
    struct challenge *challenge = challenge_find(catalog, store, outcome->rules->challenge);
    finish->late = challenge && challenge_is_closed(challenge, finish->finished_at);
    challenge_free(challenge);
    player_enrol(store, &finish->player);
    finishes_add(store, finish);
    activity_note_finish(store, finish, outcome->rules->challenge);
    ranking_record(store, finish, outcome);
}

/* Among algorithms with one ratio, fewer branches come first, and then less memory. */
static void write_rank_key(char rank_key[RANK_KEY_BYTES], const struct finish *finish,
                           const struct outcome *outcome) {
    if (finish->kind != KIND_ALGORITHM) {
        rank_key_write(rank_key, outcome->ratio->value, outcome->job_count, finish->number);
        return;
    }
    const struct algorithm_table *table = algorithm_table_of(outcome->rules);
    size_t size =
        table->algorithm.odds.count * (TABLE_MAX_MEMORY + 1) + algorithm_table_memory(table);
    rank_key_write_lowest_first(rank_key, outcome->ratio->value, size, finish->number);
}

static void add_score(struct store *store, const struct finish *finish,
                      const struct outcome *outcome, struct score_row row) {
    char rank_key[RANK_KEY_BYTES], realized_rank_key[RANK_KEY_BYTES];
    struct text ratio = {0}, realized_ratio = {0};
    write_rank_key(rank_key, finish, outcome);
    emit_figure(&ratio, NULL, outcome->ratio);
    row.job_count = (int64_t)outcome->job_count;
    row.rank_key = rank_key;
    row.ratio = ratio.data;
    if (outcome->realized_ratio) {
        rank_key_write(realized_rank_key, outcome->realized_ratio->value, outcome->job_count,
                       finish->number);
        emit_figure(&realized_ratio, NULL, outcome->realized_ratio);
        row.realized_rank_key = realized_rank_key;
        row.realized_ratio = realized_ratio.data;
    }
    scores_add(store, finish, &row);
    text_free(&ratio);
    text_free(&realized_ratio);
}

void ranking_record(struct store *store, const struct finish *finish,
                    const struct outcome *outcome) {
    char id[LIMIT_CHALLENGE_ID + 1];
    board_id(id, finish->kind, outcome->rules);
    /* Made even for an unranked finish, which links to it. */
    struct score_row row = {.board = board_ensure(store, id, finish->kind, outcome->rules)};
    enum reason reason = reason_for(finish, outcome);
    /* The host can still put a late or hidden one on the board. */
    if (reason != RANKED && reason != LATE && reason != HIDDEN)
        return;
    mpq_t alpha;
    mpq_init(alpha);
    rules_alpha(alpha, outcome->rules);
    struct text alpha_id = {0};
    board_alpha_id(&alpha_id, alpha);
    mpq_clear(alpha);
    if (finish->kind == KIND_GAME)
        row.alpha = alpha_id.data + strlen(ALPHA_BOARD);
    if (!strcmp(id, CLASSIC))
        row.alpha_board = board_ensure(store, alpha_id.data, KIND_GAME, outcome->rules);
    add_score(store, finish, outcome, row);
    text_free(&alpha_id);
}

static void emit_rank(struct text *out, struct store *store, const char *id,
                      const struct finish *finish, bool ranked) {
    struct board_order order = {ranked ? boards_find(store, id) : 0, false};
    struct board_best best;
    ranked = ranked && boards_find_best(store, order, finish->player.number, &best);
    if (ranked) {
        emit_integer(out, "rank", boards_rank(store, order, best.rank_key));
        emit_integer(out, "players", boards_count_players(store, order));
    } else {
        emit_null(out, "rank");
        emit_null(out, "players");
    }
    emit_bool(out, "personal_best", ranked && best.finish == finish->number);
}

/* The challenge's par, or the worst case of the player's algorithm that was attacked, or NULL. */
static mpq_srcptr par_of(const struct challenge *challenge, const struct finish *finish,
                         const struct outcome *outcome) {
    const struct algorithm *attacked = outcome->rules->opponent->algorithm;
    if (finish->kind == KIND_GAME && attacked)
        return attacked->worst_case;
    return challenge && challenge->par_status ? challenge->par : NULL;
}

static void emit_par(struct text *out, const struct challenge *challenge,
                     const struct finish *finish, const struct outcome *outcome) {
    mpq_srcptr par = par_of(challenge, finish, outcome);
    if (!par) {
        emit_null(out, "reached_par");
        return;
    }
    char rank_key[RANK_KEY_BYTES];
    write_rank_key(rank_key, finish, outcome);
    emit_bool(out, "reached_par",
              !outcome->estimated && rank_key_tenths(rank_key, par) == FULL_TENTHS);
}

void ranking_emit(struct text *out, const json_t *catalog, struct store *store,
                  const struct finish *finish, const struct outcome *outcome) {
    if (!finish->number) {
        emit_null(out, "ranking");
        return;
    }
    enum reason reason = reason_for(finish, outcome);
    struct challenge *challenge = challenge_find(catalog, store, outcome->rules->challenge);
    char id[LIMIT_CHALLENGE_ID + 1], url[sizeof id + sizeof "leaderboard?challenge="];
    board_id(id, finish->kind, outcome->rules);
    snprintf(url, sizeof url, "leaderboard?%s=%s",
             challenge || !strcmp(id, CLASSIC) ? "challenge" : "board", id);
    emit_object(out, "ranking");
    emit_bool(out, "ranked", reason == RANKED);
    emit_string(out, "reason", reasons[reason].name);
    emit_string(out, "detail", reasons[reason].detail);
    emit_string(out, "board", id);
    emit_string(out, "url", url);
    emit_rank(out, store, id, finish, reason == RANKED);
    emit_par(out, challenge, finish, outcome);
    emit_object_end(out);
    challenge_free(challenge);
}
