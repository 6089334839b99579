#include "game/secret.h"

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

bool secret_covers(const struct challenge_list *secret, enum kind kind, const struct rules *rules) {
    for (size_t i = 0; i < secret->count; i++) {
        const struct challenge *challenge = secret->items[i];
        if (challenge->kind == kind &&
            (kind == KIND_BOUND || challenge->rules.opponent == rules->opponent) &&
            (challenge->any_weights || in_proportion(&challenge->rules.weights, &rules->weights)))
            return true;
    }
    return false;
}

const struct challenge *secret_solved_by(const struct challenge_list *secret,
                                         const struct rules *rules) {
    for (size_t i = 0; i < secret->count; i++)
        if (secret->items[i]->kind == KIND_GAME &&
            in_proportion(&secret->items[i]->rules.weights, &rules->weights))
            return secret->items[i];
    return NULL;
}
