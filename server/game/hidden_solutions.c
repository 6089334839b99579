#include "game/hidden_solutions.h"

#include "engine/opponent.h"
#include "store/course/assignments.h"

struct listing {
    const json_t *catalog;
    struct store *store;
    struct challenge_list list;
};

static void add_problem(void *context, const char *id) {
    struct listing *listing = context;
    struct challenge *challenge = challenge_find(listing->catalog, listing->store, id);
    if (challenge)
        challenge_list_add(&listing->list, challenge);
}

struct challenge_list hidden_solutions_list(const json_t *catalog, struct store *store,
                                            int64_t now) {
    struct listing listing = {catalog, store, challenge_list_hiding(store, now)};
    assignments_each_hidden_problem(store, now, add_problem, &listing);
    return listing.list;
}

static bool in_proportion(const struct weights *first, const struct weights *second) {
    bool same = first->count == second->count;
    mpq_t left, right;
    mpq_inits(left, right, NULL);
    for (uint32_t i = 1; same && i < first->count; i++) {
        mpq_mul(left, first->values[i], second->values[0]);
        mpq_mul(right, second->values[i], first->values[0]);
        same = mpq_equal(left, right);
    }
    mpq_clears(left, right, NULL);
    return same;
}

static bool covers(const struct challenge *hidden, enum kind kind, const struct rules *rules) {
    return hidden->kind == kind &&
           (kind != KIND_GAME || hidden->rules.opponent == rules->opponent) &&
           (hidden->any_weights || in_proportion(&hidden->rules.weights, &rules->weights));
}

bool hidden_solutions_cover(const struct challenge_list *hiding, enum kind kind,
                            const struct rules *rules) {
    /* The transcript of a game against a player's algorithm holds its table. */
    if (kind == KIND_GAME && rules->opponent->algorithm)
        kind = KIND_ALGORITHM;
    for (size_t i = 0; i < hiding->count; i++)
        if (covers(hiding->items[i], kind, rules))
            return true;
    return false;
}

static bool same_bias_and_spans(const struct rules *first, const struct rules *second) {
    return first->has_p == second->has_p && (!first->has_p || mpq_equal(first->p, second->p)) &&
           first->max_span == second->max_span &&
           (first->min_span == second->min_span || (first->min_span <= 1 && second->min_span <= 1));
}

bool hidden_solutions_cover_hint(const struct challenge_list *hiding,
                                 const struct challenge *challenge) {
    for (size_t i = 0; i < hiding->count; i++) {
        const struct challenge *hidden = hiding->items[i];
        if (covers(hidden, challenge->kind, &challenge->rules) &&
            hidden->any_weights == challenge->any_weights &&
            same_bias_and_spans(&hidden->rules, &challenge->rules))
            return true;
    }
    return false;
}

const struct challenge *hidden_solutions_solved_by(const struct challenge_list *hiding,
                                                   const struct rules *rules, bool only_games) {
    for (size_t i = 0; i < hiding->count; i++) {
        const struct challenge *hidden = hiding->items[i];
        if ((!only_games || hidden->kind == KIND_GAME) &&
            (hidden->any_weights || in_proportion(&hidden->rules.weights, &rules->weights)))
            return hidden;
    }
    return NULL;
}
